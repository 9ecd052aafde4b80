"""Prints one short entry for each kind of problem, the gravest first, on one screen."""

import re
import shutil
import textwrap
from collections.abc import Iterable, Sequence
from itertools import chain, dropwhile, zip_longest
from pathlib import Path

import click

from lido2rdf.cli.terminal import one_line
from lido2rdf.diagnostics import GRAVEST_FIRST, Diagnostic, Problem, counted
from lido2rdf.pipeline.report import Report
from lido2rdf.settings import SETTINGS_FILE

_COLUMNS, _LINES = 100, 40
_NARROWEST = 50
_ERRORS_ALWAYS_SHOWN = 8
_COLOURS = {"error": "red", "warning": "yellow", "info": "blue"}
_LONGEST_MESSAGE, _LONGEST_WORD = 380, 90
_SHORTEST_PLACE = 24
_LONG_QUOTE = re.compile(r"""(?<!\w)(['"])((?:(?!\1).){70})(?:(?!\1).){10,}\1""")
_MENDED_BY_FLAGS = {
    *("no-link", "no-rights", "no-media-type"),
    *("no-text-language", "no-data-provider", "no-provider"),
}
_MENDED_BY_SETTINGS = {*_MENDED_BY_FLAGS, "default-base", "unknown-term", "namesakes", "not-a-link"}


def screen_width() -> int:
    return max(_NARROWEST, min(shutil.get_terminal_size((_COLUMNS, _LINES)).columns, _COLUMNS))


def print_diagnostics(report: Report) -> bool:
    """True if there are more cases than were shown."""
    return print_summary(report.problems(), spare_lines=3)


def print_summary(
    problems: Sequence[Problem],
    spare_lines: int,
    sections: Sequence[Sequence[list[str]]] = (),
    *,
    err: bool = True,
) -> bool:
    """Leaves `spare_lines` of the screen to the caller. True if there is more than was shown.

    Each of `sections` follows in the longest of its forms that the entries leave room for. Where
    the screen is too short even for the entries, the least grave get only their names and counts.
    """
    width = screen_width()
    # One line is for the shell's prompt.
    room = max(shutil.get_terminal_size((_COLUMNS, _LINES)).lines, _LINES) - spare_lines - 1
    ordered = sorted(problems, key=_gravity)
    entries = [_entry(problem, width) for problem in ordered]
    errors = sum(problem.example.level == "error" for problem in problems)
    shortest = sum(len(forms[0]) for forms in sections)
    for shown in range(len(entries), min(errors, _ERRORS_ALWAYS_SHOWN) - 1, -1):
        lines = [*chain(*entries[:shown]), *_others(ordered[shown:], width)]
        if len(lines) + shortest <= room:
            break
    chosen = _fitting(sections, room - len(lines) - shortest)
    for line in dropwhile(lambda line: not line, chain(lines, *chosen)):
        click.echo(line, err=err)
    return (
        shown < len(entries)
        or any(problem.times > 1 for problem in problems)
        or any(form != forms[-1] for form, forms in zip(chosen, sections, strict=True))
    )


def _fitting(sections: Sequence[Sequence[list[str]]], spare: int) -> list[list[str]]:
    """All sections grow by one form in turn, so that none takes the room of the others."""
    chosen = [forms[0] for forms in sections]
    for longer in zip_longest(*(forms[1:] for forms in sections)):
        for position, form in enumerate(longer):
            if form is not None and (growth := len(form) - len(chosen[position])) <= spare:
                chosen[position], spare = form, spare - growth
    return chosen


def print_cases(cases: Iterable[Diagnostic], *, err: bool = True) -> None:
    """One line each, for grep."""
    for case in cases:
        click.echo(f"{_styled(case)}: {one_line(str(case))}", err=err)


def settings_hint(problems: Sequence[Problem]) -> str | None:
    """Where settings would help: how to get them, or that they take the flags that were named."""
    codes = {each.example.code for each in problems}
    if click.get_current_context().params.get("config") or Path(SETTINGS_FILE).exists():
        hint = "Each of these flags is also a setting: --default-rights is default_rights."
        return hint if codes & _MENDED_BY_FLAGS else None
    hint = "`lido2rdf init INPUT` prepares the settings that this export needs."
    return hint if codes & _MENDED_BY_SETTINGS else None


def _gravity(problem: Problem) -> tuple[int, int, int]:
    """A fault of a whole file may have cost any number of records."""
    level = problem.example.level
    lost_file = level == "error" and not problem.records
    return GRAVEST_FIRST.index(level), not lost_file, -(problem.records or problem.times)


def _entry(problem: Problem, width: int) -> list[str]:
    example = problem.example
    heading = f"{example.level}: {example.code}"
    rest = _extent(problem)
    if example.file or example.record:
        rest += ", e.g. " if (problem.records or problem.times) > 1 else " at "
        rest += _place(example, max(width - len(heading + rest) - 1, _SHORTEST_PLACE)) + ":"
    lines = textwrap.wrap(
        _shortened(example.message),
        width,
        initial_indent="  ",
        subsequent_indent="  ",
        break_on_hyphens=False,
    )
    return [_styled(example) + rest, *lines]


def _extent(problem: Problem) -> str:
    if problem.records:
        return f" ({counted(problem.records, 'record')})"
    return f" ({problem.times:,} times)" if problem.times > 1 else ""


def _others(problems: Sequence[Problem], width: int) -> list[str]:
    # No line may end between a code and its count.
    names = (f"{each.example.code}{_extent(each)}".replace(" ", "\0") for each in problems)
    text = f"Also: {', '.join(names)}." if problems else ""
    lines = textwrap.wrap(text, width, subsequent_indent="  ", break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]


def _place(example: Diagnostic, room: int) -> str:
    """The fullest form that fits. The folder goes first, and the line never."""
    line = f":{example.line}" if example.line else ""
    record = one_line(example.record or "")
    path = one_line(example.file or "")
    if not path:
        return _abridged(f"record {record}", room)
    name = re.split(r"[/\\]", path.rstrip("/\\"))[-1] or path
    record = record and f": record {record}"
    for place in (path + line + record, name + line + record, name + line):
        if len(place) <= room:
            return place
    return _abridged(name, room - len(line)) + line


def _shortened(message: str) -> str:
    """The record's own text gives way first, as the remedy stands at the end."""
    text = _LONG_QUOTE.sub(r"\1\2…\1", one_line(_abridged(message, 100 * _LONGEST_MESSAGE)))
    words = (_abridged(word, _LONGEST_WORD) for word in text.split(" "))
    return _abridged(" ".join(words), _LONGEST_MESSAGE)


def _abridged(text: str, longest: int) -> str:
    if len(text) <= longest:
        return text
    start = (longest - 1) // 2
    return f"{text[:start]}…{text[start + 1 - longest :]}"


def _styled(diagnostic: Diagnostic) -> str:
    level = diagnostic.level
    return click.style(f"{level}: {diagnostic.code}", fg=_COLOURS[level], bold=True)

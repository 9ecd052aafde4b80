"""Prints one short entry for each kind of problem, the gravest first, on one screen."""

import re
import shutil
import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path

import click

from lido2rdf.cli.terminal import harmless
from lido2rdf.diagnostics import GRAVEST_FIRST, Diagnostic, Problem, counted
from lido2rdf.pipeline.report import Report
from lido2rdf.settings import SETTINGS_FILE

_COLUMNS, _LINES = 100, 40
_NARROWEST = 50
_COLOURS = {"error": "red", "warning": "yellow", "info": "blue"}
_LONGEST_MESSAGE, _LONGEST_WORD = 380, 90
_SHORTEST_PLACE = 24
_LONG_QUOTE = re.compile(r"""(?<!\w)(['"])((?:(?!\1).){70})(?:(?!\1).){10,}\1""")
_MENDED_BY_SETTINGS = {
    *("default-base", "unknown-term", "namesakes", "not-a-link"),
    *("no-link", "no-rights", "no-media-type", "no-text-language", "no-provider"),
}


def screen_width() -> int:
    return max(_NARROWEST, min(shutil.get_terminal_size((_COLUMNS, _LINES)).columns, _COLUMNS))


def print_diagnostics(report: Report) -> bool:
    """True if there are more cases than were shown."""
    return print_summary(report.problems(), spare_lines=3)


def print_summary(problems: Sequence[Problem], spare_lines: int, *, err: bool = True) -> bool:
    """Leaves `spare_lines` of the screen to the caller. True if there are more cases.

    Where the screen is too short for all entries, the least grave get only their names and counts.
    An error always has its entry.
    """
    width = screen_width()
    # One line is for the shell's prompt.
    room = max(shutil.get_terminal_size((_COLUMNS, _LINES)).lines, _LINES) - spare_lines - 1
    ordered = sorted(problems, key=_gravity)
    entries = [_entry(problem, width) for problem in ordered]
    shown = len(entries)
    while shown > 1 and ordered[shown - 1].example.level != "error":
        if sum(map(len, entries[:shown])) + len(_others(ordered[shown:], width)) <= room:
            break
        shown -= 1
    for lines in (*entries[:shown], _others(ordered[shown:], width)):
        for line in lines:
            click.echo(line, err=err)
    return shown < len(entries) or any(problem.times > 1 for problem in problems)


def print_cases(cases: Iterable[Diagnostic], *, err: bool = True) -> None:
    """One line each, for grep."""
    for case in cases:
        click.echo(f"{_styled(case)}: {_one_line(str(case))}", err=err)


def init_hint(problems: Sequence[Problem]) -> str | None:
    """For a user who has no settings yet, and would be helped by them."""
    has_settings = click.get_current_context().params.get("config") or Path(SETTINGS_FILE).exists()
    if has_settings or not any(each.example.code in _MENDED_BY_SETTINGS for each in problems):
        return None
    return "`lido2rdf init INPUT` prepares the settings that this export needs."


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
    record = _one_line(example.record or "")
    path = _one_line(example.file or "")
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
    text = _LONG_QUOTE.sub(r"\1\2…\1", _one_line(_abridged(message, 100 * _LONGEST_MESSAGE)))
    words = (_abridged(word, _LONGEST_WORD) for word in text.split(" "))
    return _abridged(" ".join(words), _LONGEST_MESSAGE)


def _abridged(text: str, longest: int) -> str:
    if len(text) <= longest:
        return text
    start = (longest - 1) // 2
    return f"{text[:start]}…{text[start + 1 - longest :]}"


def _one_line(text: str) -> str:
    return harmless(" ".join(text.split()))


def _styled(diagnostic: Diagnostic) -> str:
    level = diagnostic.level
    return click.style(f"{level}: {diagnostic.code}", fg=_COLOURS[level], bold=True)

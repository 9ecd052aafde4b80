"""Prints the results in the terminal."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from lido2rdf.emitters.europeana.tiers import TIERS
from lido2rdf.validate.problem_patterns import PATTERNS
from lido2rdf.validate.results import CONTENT_TIERS, Results

_COLOURS = {"error": "red", "warning": "yellow", "info": "blue"}
_EXAMPLES = {"error": 5, "warning": 2, "info": 1}
_MOST_ROWS = 20
_LONGEST_EXAMPLE = 700


def print_results(results: Results, harmless: Callable[[str], str], stderr: bool = False) -> None:
    """`harmless` keeps a record's text from steering the terminal."""
    console = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = 120
    verdicts = results.verdicts()

    def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        grid = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
        grid.add_column(headings[0], overflow="fold")
        for heading in headings[1:]:
            grid.add_column(heading, justify="right", no_wrap=True)
        for row in rows:
            cells = (f"{cell:,}" if isinstance(cell, int) else str(cell or "") for cell in row)
            grid.add_row(*(Text(harmless(cell)) for cell in cells))
        console.print(grid, "")

    # The least grave come first, so that they push no error out of sight.
    if totals := results.pattern_totals():
        codes = ("records", *totals)
        table(("Problem patterns", "Records", *totals), _provider_rows(results.patterns(), codes))
        for code, records in totals.items():
            console.print(
                f"{code:>3}  {PATTERNS[code].meaning} ({records:,}). {PATTERNS[code].remedy}"
            )
        console.print()

    shown_all = _print_findings(console, results, harmless)
    if results.target != "lido" and verdicts.total() <= _MOST_ROWS:
        headings = ("Record", "Verdict", "Tier", "Language", "Elements", "Classes", "Content")
        table(
            headings, ((each.record, *each[4:9], each.content_tier) for each in results.records())
        )
    elif results.target != "lido":
        shown_all = False

    providers, columns = results.providers(), results.provider_columns
    shown_all = shown_all and len(providers) <= _MOST_ROWS
    table(
        ("Data provider", *(f"Tier {each}" if each in TIERS else each.title() for each in columns)),
        _provider_rows(providers, columns),
    )
    if verdicts["accepted"]:
        scores = results.scores().items()
        table(
            ("Accepted records (C is best)", *TIERS),
            (
                (name.replace("_", " ").capitalize(), *map(n.__getitem__, TIERS))
                for name, n in scores
            ),
        )
        content = map(results.content_tiers().__getitem__, CONTENT_TIERS)
        table(
            ("Accepted records (4 is best)", *CONTENT_TIERS), [("Content tier at best", *content)]
        )
        console.print(results.link_summary, end="\n\n")
    for advice in results.advice:
        console.print(Text(advice.change, "bold"), Padding.indent(Text(advice.remedy), 2))
    if results.advice:
        console.print()
    if not shown_all:
        console.print("-o report.html, .csv or .json has more.")
    console.print(Text(results.summary, "bold"), soft_wrap=True)


def _provider_rows(
    providers: Mapping[str, Counter[str]], columns: Sequence[str]
) -> Iterator[Sequence[object]]:
    rows = list(providers.items())
    if len(rows) > _MOST_ROWS:
        rest = [counts for _, counts in rows[_MOST_ROWS - 1 :]]
        rows[_MOST_ROWS - 1 :] = [(f"{len(rest):,} others", sum(rest, Counter[str]()))]
    return ((name, *(counts[each] for each in columns)) for name, counts in rows)


def _print_findings(console: Console, results: Results, harmless: Callable[[str], str]) -> bool:
    """The gravest come last, where they stay in sight. False if that is not all there is."""
    kinds = results.kinds(max(_EXAMPLES.values()))
    for level, code, times, examples in reversed(kinds):
        heading = Text(f"{level}: {code}", f"bold {_COLOURS[level]}")
        console.print(heading, Text(f"({times:,} times)" if times > 1 else ""))
        for example in examples[: _EXAMPLES[level]]:
            text = " ".join(harmless(str(example)).split("\n"))
            if len(text) > _LONGEST_EXAMPLE:
                text = f"{text[: _LONGEST_EXAMPLE // 2]} … {text[-_LONGEST_EXAMPLE // 2 :]}"
            console.print(Text(f"  {text}"), soft_wrap=True)
    if kinds:
        console.print()
    return all(kind.times <= _EXAMPLES[kind.level] for kind in kinds)

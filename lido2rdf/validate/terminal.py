"""Prints the results in the terminal."""

from collections.abc import Callable, Iterable, Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from lido2rdf.emitters.europeana.tiers import TIERS
from lido2rdf.validate.results import Results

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

    shown_all = _print_findings(console, results, harmless)
    if results.target != "lido" and verdicts.total() <= _MOST_ROWS:
        headings = ("Record", "Verdict", "Tier", "Language", "Elements", "Classes")
        table(headings, ((each.record, *each[4:9]) for each in results.records()))
    elif results.target != "lido":
        shown_all = False

    providers, columns = list(results.providers().items()), results.provider_columns
    rows = [(name, *(counts[each] for each in columns)) for name, counts in providers]
    if len(rows) > _MOST_ROWS:
        rest = rows[_MOST_ROWS - 1 :]
        sums = (sum(counts[each] for _, counts in providers[-len(rest) :]) for each in columns)
        rows[_MOST_ROWS - 1 :] = [(f"{len(rest):,} others", *sums)]
        shown_all = False
    table(
        ("Data provider", *(f"Tier {each}" if each in TIERS else each.title() for each in columns)),
        rows,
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
    for advice in results.advice:
        console.print(Text(advice.change, "bold"), Padding.indent(Text(advice.remedy), 2))
    if results.advice:
        console.print()
    if not shown_all:
        console.print("-o report.html, .csv or .json has more.")
    console.print(Text(results.summary, "bold"), soft_wrap=True)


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

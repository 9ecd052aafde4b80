"""Lays out the results' tables for the terminal, each in a short form and in longer ones."""

import textwrap
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from rich.cells import cell_len, set_cell_size

from lido2rdf.emitters.europeana.tiers import TIERS
from lido2rdf.validate.minimal.fullness import Fullness, fullness
from lido2rdf.validate.problem_patterns import PATTERNS
from lido2rdf.validate.results import CONTENT_TIERS, Results

Lines = list[str]
Section = list[Lines]
"""Its forms, from the shortest, which may be empty, to the one that has everything."""

_FEW_ROWS, _MANY_ROWS = 4, 20
_NARROWEST_NAME = 12
_ELEMENT_COLUMN, _PROVIDER_COLUMN = 33, 6


def sections(results: Results, width: int, one_line: Callable[[str], str]) -> list[Section]:
    """`one_line` keeps a record's text from steering the terminal."""
    layout = _Layout(width, one_line)
    providers = _providers(results, layout)
    if results.target == "lido":
        return [providers]
    if results.target == "minimal":
        return [_fullness(results, layout), providers]
    return [
        _records(results, layout),
        providers,
        _tiers(results, layout),
        _patterns(results, layout),
        _advice(results, layout),
    ]


class _Layout:
    def __init__(self, width: int, one_line: Callable[[str], str]) -> None:
        self.width = width
        self._one_line = one_line

    def paragraph(self, text: str, indent: str = "") -> Lines:
        return textwrap.wrap(
            text, self.width, initial_indent=indent, subsequent_indent="  ", break_on_hyphens=False
        )

    def fitted(self, text: str, width: int) -> str:
        text = self._one_line(text)
        if cell_len(text) > width:
            text = f"{set_cell_size(text, width - 1)}…"
        return set_cell_size(text, width)

    def table(self, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> Lines:
        """The first column holds names, and is cut where the others need the room."""
        cells = [list(map(_cell, row)) for row in (headings, *rows)]
        first, *others = (max(map(cell_len, column)) for column in zip(*cells, strict=True))
        first = min(first, max(self.width - sum(others) - 2 * len(others), _NARROWEST_NAME))
        lines = (
            "  ".join((self.fitted(name, first), *map(str.rjust, rest, others))).rstrip()
            for name, *rest in cells
        )
        return ["", *lines]


def _cell(value: object) -> str:
    return f"{value:,}" if isinstance(value, int) else str(value or "")


def _records(results: Results, layout: _Layout) -> Section:
    """A long list belongs in a report."""
    if results.verdicts().total() > _MANY_ROWS:
        return [[]]
    headings = ("Record", "Verdict", "Tier", "Language", "Elements", "Classes", "Content")
    rows = ((each.record, *each[4:9], each.content_tier) for each in results.records())
    return [[], layout.table(headings, rows)]


def _providers(results: Results, layout: _Layout) -> Section:
    columns, providers = results.provider_columns, results.providers()
    headings = (f"Tier {each}" if each in TIERS else each.title() for each in columns)
    return [[], *_by_provider(layout, ("Data provider", *headings), providers, columns)]


def _by_provider(
    layout: _Layout,
    headings: Sequence[str],
    providers: Mapping[str, Counter[str]],
    columns: Sequence[str],
) -> Iterator[Lines]:
    for most in sorted({min(each, len(providers)) for each in (_FEW_ROWS, _MANY_ROWS, 1 << 30)}):
        rows = list(providers.items())
        if len(rows) > most:
            rest = [counts for _, counts in rows[most - 1 :]]
            rows[most - 1 :] = [(f"{len(rest):,} others", sum(rest, Counter[str]()))]
        yield layout.table(headings, ((name, *map(n.__getitem__, columns)) for name, n in rows))


def _tiers(results: Results, layout: _Layout) -> Section:
    if not results.verdicts()["accepted"]:
        return [[]]
    scores, content = results.scores(), results.content_tiers()

    def spread(counts: Counter[str], tiers: Iterable[str]) -> str:
        return ", ".join(f"{counts[tier]:,} in {tier}" for tier in tiers if counts[tier])

    short = [
        *layout.paragraph(f"Metadata tier (C is best): {spread(scores['tier'], TIERS)}."),
        *layout.paragraph(f"Content tier at best (4 is best): {spread(content, CONTENT_TIERS)}."),
    ]
    links = layout.paragraph(results.link_summary)
    rows = (
        (name.replace("_", " ").capitalize(), *map(counts.__getitem__, TIERS))
        for name, counts in scores.items()
    )
    table = layout.table(("Accepted records (C is best)", *TIERS), rows)
    return [
        ["", *short, *(links if results.links is not None else ())],
        [*table, "", *short[1:], *links],
    ]


def _patterns(results: Results, layout: _Layout) -> Section:
    totals = results.pattern_totals()
    if not totals:
        return [[]]
    providers = results.patterns()
    affected = sum(counts["records"] for counts in providers.values())
    meanings = [
        line
        for code, records in totals.items()
        for line in layout.paragraph(
            f"{code}: {PATTERNS[code].meaning} ({records:,}). {PATTERNS[code].remedy}"
        )
    ]
    short = f"Europeana's Sandbox would remark on the title or description of {affected:,}."
    headings = ("Problem patterns", "Records", *totals)
    tables = _by_provider(layout, headings, providers, ("records", *totals))
    return [[short], [short, *meanings], *([*table, *meanings] for table in tables)]


def _advice(results: Results, layout: _Layout) -> Section:
    """What admits a record has had its remedy among the errors."""
    admits = [each for each in results.advice if each.effect == "admits"]
    lifts = [each for each in results.advice if each.effect != "admits"]
    lifts.sort(key=lambda each: -each.records)

    def lines(most_admits: int, most_lifts: int) -> Lines:
        texts = [each.change for each in admits[:most_admits]]
        texts += (f"{each.change} {each.remedy}" for each in lifts[:most_lifts])
        return ["", *(line for text in texts for line in layout.paragraph(text))] if texts else []

    return [lines(1, 0 if admits else 1), lines(len(admits), 2), lines(len(admits), len(lifts))]


def _fullness(results: Results, layout: _Layout) -> Section:
    rows = fullness(results)
    providers = list(rows[0].data_providers)
    if not providers:
        return [[]]
    gaps = [row for row in rows if not row.total.is_complete]
    forms = [_grid(layout, gaps, " The others are complete.") if gaps else [], _grid(layout, rows)]
    if len(providers) > 1:
        across = max(1, (layout.width - _ELEMENT_COLUMN) // _PROVIDER_COLUMN - 1)
        forms[1:] = [_matrix(layout, gaps, providers[:_FEW_ROWS], 0)] if gaps else []
        forms.append(
            [
                line
                for start in range(0, len(providers), across)
                for line in _matrix(layout, rows, providers[start : start + across], start)
            ]
        )
    return forms


def _label(row: Fullness) -> str:
    element = row.element
    return element.label + ("*" if element.is_demanded else "")


def _grid(layout: _Layout, rows: Sequence[Fullness], remark: str = "") -> Lines:
    cells = [f"{row.total!s:>4} {_label(row)}".ljust(_ELEMENT_COLUMN) for row in rows]
    height = -(-len(cells) // max(1, layout.width // _ELEMENT_COLUMN))
    heading = layout.paragraph(f"Records that have each element (* is mandatory).{remark}")
    return ["", *heading, *("".join(cells[line::height]).rstrip() for line in range(height))]


def _matrix(layout: _Layout, rows: Sequence[Fullness], names: Sequence[str], before: int) -> Lines:
    """The providers have numbers, as their names are too long for headings."""
    numbered = {f"({number})": name for number, name in enumerate(names, before + 1)}
    table = layout.table(
        ("Element (* is mandatory)", "All", *numbered),
        ((_label(row), row.total, *(row.data_providers[name] for name in names)) for row in rows),
    )
    legend = (layout.fitted(" ".join(each), layout.width).rstrip() for each in numbered.items())
    return [*table, *legend]

"""Shows a comparison as a few short tables."""

import textwrap
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from rich import box
from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from lido2rdf.compare.comparison import VERDICTS, Answer, Comparison, Outcome, Shown, Summary

_MOST_ELEMENTS = 10
_MODEL_COLUMN = 16
_NARROWEST = 27
_STYLES = {"kept": "green", "flattened": "yellow", "lost": "red"}
_LONGEST_VALUES = 70

Cell = str | Text


def tables(
    comparison: Comparison, with_records: bool, width: int, harmless: Callable[[str], str]
) -> Iterator[RenderableType]:
    models = list(comparison.models)
    room = max(width - 10 - _MODEL_COLUMN * len(models), _NARROWEST)
    differing = [element for element in comparison.elements if element.not_kept]
    rows: list[list[Cell]]
    if differing:
        rows = [
            [
                _folded(harmless(each.element), room),
                f"{each.values:,}",
                *map(_outcome, each.models.values()),
            ]
            for each in differing[:_MOST_ELEMENTS]
        ]
        title = "Biggest differences" if len(models) > 1 else "Biggest losses"
        yield _table([title, "values", *models], rows)
    if (more := len(differing) - _MOST_ELEMENTS) > 0:
        yield Text(f"… and {more:,} more that some model does not keep in full.\n", "dim")

    count = comparison.records.compared
    title = f"{count:,} {'record' if count == 1 else 'records'}"
    yield _table([title, *models], list(zip(*_summaries(comparison), strict=True)))
    rows = [
        [each.question, f"{each.stated:,}", *map(_answer, each.models.values())]
        for each in comparison.questions
    ]
    yield _table(["Records that answer (path length)", "LIDO", *models], rows)
    answers = (answer for each in comparison.questions for answer in each.models.values())
    if any(answer.sparql and answer.remark for answer in answers):
        yield Text("~ only roughly; the HTML and the JSON say why.\n", "dim")
    for record in comparison.shown if with_records else ():
        yield _record(record, harmless)
    for note in comparison.notes:
        yield Text(harmless(note))


def _table(heads: Sequence[str], rows: Sequence[Sequence[Cell]]) -> Table:
    """Every cell is a Text, so that nothing in it is read as markup."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, caption=" ")
    for number, head in enumerate(heads):
        table.add_column(Text(head), justify="right" if number else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(cell) if isinstance(cell, str) else cell for cell in row))
    return table


def _folded(path: str, width: int) -> str:
    """Broken after a slash, where the table would break it in a name."""
    lines = textwrap.wrap(path.replace("/", "/ "), width + path.count("/"), break_long_words=False)
    return "\n ".join(line.replace("/ ", "/") for line in lines)


def _outcome(outcome: Outcome) -> Text:
    if outcome.kept == outcome.total:
        return Text("kept", _STYLES["kept"])
    counts = ((verdict, getattr(outcome, verdict)) for verdict in VERDICTS[1:])
    parts = [Text(f"{n:,}\xa0{verdict}", _STYLES[verdict]) for verdict, n in counts if n]
    return Text("\n").join(parts)


def _summaries(comparison: Comparison) -> Iterator[list[Cell]]:
    """Column by column."""
    first = next(iter(comparison.models.values()))
    yield [
        f"kept, of {first.values:,} values",
        *VERDICTS[1:],
        *(f"{name} a record" for name in first.per_record),
        "classes, properties",
        *(
            f"{each.mentions:,} {kind} become (outside URI)"
            for kind, each in first.entities.items()
        ),
    ]
    yield from map(_summary, comparison.models.values())


def _summary(summary: Summary) -> list[Cell]:
    return [
        *(Text(summary.share(verdict), _STYLES[verdict]) for verdict in VERDICTS),
        *(f"{number:,.0f}" for number in summary.per_record.values()),
        f"{summary.classes:,}, {summary.properties:,}",
        *(f"{each.resources:,} ({each.with_outside_uri:,})" for each in summary.entities.values()),
    ]


def _answer(answer: Answer) -> str:
    if answer.records is None:
        return "not asked"
    if answer.sparql is None:
        return "no way"
    return f"{'~' if answer.remark else ''}{answer.records:,} ({answer.path_length})"


def _record(record: Shown, harmless: Callable[[str], str]) -> RenderableType:
    title = harmless(f"{record.id}: {record.title}")
    alike: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for value in record.values:
        verdicts = [result.verdict for result in value.models.values()]
        if set(verdicts) != {"kept"}:
            alike[value.element, *verdicts].append(value.value)
    rows = []
    for (element, *verdicts), values in alike.items():
        text = Text(harmless("; ".join(values)))
        text.truncate(_LONGEST_VALUES, overflow="ellipsis")
        cell = Text.assemble((harmless(element), "dim"), "\n", text)
        rows.append([cell, *(Text(verdict, _STYLES[verdict]) for verdict in verdicts)])
    if not rows:
        return Text(f"{title}\nEvery model keeps all its values.\n")
    return _table([title, *record.models], rows)

"""Writes the results as JSON, CSV or a page. docs/validate.md lists the fields."""

import csv
import io
import json
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from operator import attrgetter
from pathlib import Path, PurePath
from typing import Any, BinaryIO

from lido2rdf.csv_cells import never_a_formula
from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.emitters.europeana.tiers import TIERS
from lido2rdf.validate.minimal.elements import ELEMENTS, NAME, VERSION
from lido2rdf.validate.minimal.fullness import FILLED, LACKING, fullness
from lido2rdf.validate.problem_patterns import PATTERNS
from lido2rdf.validate.results import CONTENT_TIERS, NO_PROVIDER, Finding, Results, Verdict

FORMAT_VERSION = 1

Write = Callable[[Results, BinaryIO], None]

_FIELDS = (*Verdict._fields[:5], "reasons")
_EUROPEANA_FIELDS = tuple(name for name in Verdict._fields if name != "elements")
_ELEMENT_CELLS = {FILLED: "yes", LACKING: "no"}
_MOST_RECORDS_ON_PAGE, _MOST_EXAMPLES_ON_PAGE = 2000, 100


def writer_for(name: str) -> Write:
    suffix = ".json" if name == "-" else PurePath(name.lower().removesuffix(".gz")).suffix
    writers = {".json": _json, ".csv": _csv, ".html": _page, ".htm": _page}
    if suffix not in writers:
        raise Lido2RdfError(f"{name}: end the report's name in .html, .json or .csv.")
    return writers[suffix]


def _json(results: Results, stream: BinaryIO) -> None:
    verdicts = results.verdicts()
    europeana = results.target == "europeana"
    names = ("accepted", "refused", "repeated") if europeana else ("valid", "invalid")
    counts = {"records": verdicts.total(), **{name: verdicts[name] for name in names}}
    counts |= {f"{level}s": results.count(level) for level in ("error", "warning")}
    head: dict[str, Any] = {"version": FORMAT_VERSION, "for": results.target, "counts": counts}
    lists: dict[str, Iterable[object]] = {}
    if results.target == "minimal":
        head["recommendation"] = {"name": NAME, "version": VERSION}
        lists["elements"] = _elements(results)
    if europeana:
        head["scores"] = {
            name: {tier: counts[tier] for tier in TIERS}
            for name, counts in results.scores().items()
        }
        content_tiers = results.content_tiers()
        head["content_tiers"] = {tier: content_tiers[tier] for tier in CONTENT_TIERS}
        lists["advice"] = (each._asdict() for each in results.advice)
        lists["problem_patterns"] = _patterns(results)
    if results.links is not None:
        lists["links"] = ({"url": url, **each._asdict()} for url, each in results.links.items())
    lists["data_providers"] = (
        {"name": name, **{column: counts[column] for column in results.provider_columns}}
        for name, counts in results.providers().items()
    )
    lists["records"] = _records(results)
    lists["findings"] = (each._asdict() for each in results.findings())

    fields = ",\n".join(f'"{name}": {json.dumps(value)}' for name, value in head.items())
    stream.write(f"{{\n{fields}".encode())
    for name, entries in lists.items():
        stream.write(f',\n"{name}": ['.encode())
        for number, entry in enumerate(entries):
            line = json.dumps(entry, ensure_ascii=False)
            stream.write(f"{',' if number else ''}\n{line}".encode())
        stream.write(b"\n]")
    stream.write(b"\n}\n")


def _patterns(results: Results) -> Iterator[dict[str, Any]]:
    providers = results.patterns().items()
    for code, records in results.pattern_totals().items():
        counts = {name: counts[code] for name, counts in providers if counts[code]}
        yield {
            "code": code,
            **PATTERNS[code]._asdict(),
            "records": records,
            "data_providers": counts,
        }


def _elements(results: Results) -> Iterator[dict[str, Any]]:
    for element, total, providers in fullness(results):
        yield {
            "key": element.key,
            "name": element.label,
            "obligation": element.obligation,
            **total._asdict(),
            "data_providers": {name: share._asdict() for name, share in providers.items()},
        }


def _records(results: Results) -> Iterator[dict[str, Any]]:
    names = _EUROPEANA_FIELDS if results.target == "europeana" else _FIELDS
    for verdict in results.records():
        fields = verdict._asdict() | {"reasons": verdict.reasons.split()}
        fields["patterns"] = verdict.patterns.split()
        yield {name: fields[name] for name in names}


def _csv(results: Results, stream: BinaryIO) -> None:
    """For LIDO a row is a finding. Otherwise it is a record, or a file that was not read."""
    rows: Iterable[Iterable[object]] = chain([Finding._fields], results.findings())
    if results.target != "lido":
        unread = results.findings(
            "level = 'error' AND code NOT IN (SELECT reasons FROM verdicts) AND record IS NULL"
        )
        verdicts = chain(results.records(), map(_as_verdict, unread))
        rows = (_europeana_rows if results.target == "europeana" else _minimal_rows)(verdicts)
    stream.write("\ufeff".encode())  # Without it, Excel does not take the file for UTF-8.
    line = io.StringIO()
    writer = csv.writer(line)
    for row in rows:
        writer.writerow(map(_safe_cell, row))
        stream.write(line.getvalue().encode())
        line.seek(0)
        line.truncate()


def _europeana_rows(verdicts: Iterable[Verdict]) -> Iterator[Iterable[object]]:
    yield _EUROPEANA_FIELDS
    yield from map(attrgetter(*_EUROPEANA_FIELDS), verdicts)


def _minimal_rows(verdicts: Iterable[Verdict]) -> Iterator[Iterable[object]]:
    yield (*_FIELDS, *(element.key for element in ELEMENTS))
    for verdict in verdicts:
        states = verdict.elements.ljust(len(ELEMENTS))
        yield (*attrgetter(*_FIELDS)(verdict), *map(_ELEMENT_CELLS.get, states))


def _as_verdict(error: Finding) -> Verdict:
    place = (error.file or "", error.line or 1, None)
    return Verdict(*place, NO_PROVIDER, "unread", reasons=error.code, message=error.message)


def _safe_cell(cell: object) -> object:
    return never_a_formula(cell) if isinstance(cell, str) else cell


def _page(results: Results, stream: BinaryIO) -> None:
    from lido2rdf import theme  # Jinja is slow to import, and only a page needs it.

    for piece in (
        theme.environment(Path(__file__).parent)
        .get_template("page.html")
        .generate(
            results=results,
            europeana=results.target == "europeana",
            fullness=fullness(results) if results.target == "minimal" else [],
            verdicts=results.verdicts(),
            patterns=PATTERNS,
            kinds=results.kinds(_MOST_EXAMPLES_ON_PAGE),
            records=list(results.records(worst_first=True, limit=_MOST_RECORDS_ON_PAGE)),
        )
    ):
        stream.write(piece.encode())

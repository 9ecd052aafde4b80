"""Checks each record as LIDO in the workers, and their identifiers against each other here."""

import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import partial
from typing import NamedTuple

from lido2rdf.diagnostics import Diagnostic, Kind
from lido2rdf.emitters import Model
from lido2rdf.emitters.edm.aggregation import data_provider
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.batches import batches_of
from lido2rdf.pipeline.converter import RecordMapper
from lido2rdf.pipeline.failures import why_rejected
from lido2rdf.pipeline.workers import Workers
from lido2rdf.rdf.terms import parts_of
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord, Source
from lido2rdf.validate.elements import faults_of
from lido2rdf.validate.results import NO_PROVIDER, Results, Verdict
from lido2rdf.validate.schemas import Schemas

DUPLICATE_ID = Kind("error", "duplicate-id")
SHARED_ID = Kind("warning", "shared-id")

# `convert` reads past these with a warning. Other programs will not.
_NOT_LIDO = {
    *("unknown-element", "misplaced-element", "wrong-case", "stray-text", "unknown-attribute"),
    *("bare-ampersand", "html-entity", "undeclared-prefix", "end-tag-case"),
    *("concatenated-documents", "broken-wrapper"),
}
# The first is a gap in lido2rdf's tables, and the second is found again as a missing element.
_NO_FAULT = {"unknown-term", "missing-record-id"}
_NO_STATEMENTS = Model(lambda out, record: None)


class _Identifier(NamedTuple):
    """An identifier that no other record should have within `scope`."""

    element: str
    scope: str
    value: str


class _Checked(NamedTuple):
    id: str | None
    data_provider: str
    diagnostics: list[Diagnostic]
    names: list[_Identifier]


def check_records(
    results: Results,
    inputs: Sequence[Source],
    settings: Settings,
    schemas: Sequence[str],
    jobs: int,
    progress: Callable[[int], None] | None,
) -> None:
    for note in Schemas(schemas).notes:
        results.add_finding(note)
    results.database.execute(
        "CREATE TABLE names (element, scope, value, place, PRIMARY KEY (element, scope, value)) "
        "WITHOUT ROWID"
    )
    with closing(Workers(partial(_RecordChecker, settings, schemas), jobs)) as workers:
        tasks = ((batch, batch.records) for batch in batches_of(inputs, progress))
        for batch, checked in workers.map(tasks):
            for note in batch.notes:
                results.add_finding(_graded(note))
            for raw, found in zip(batch.records, checked, strict=True):
                _add(results, raw, found)


def _add(results: Results, raw: RawRecord, found: _Checked) -> None:
    diagnostics = [*found.diagnostics, *_duplicate(results.database, raw, found)]
    diagnostics.sort(key=lambda each: each.line or 0)
    for diagnostic in diagnostics:
        results.add_finding(diagnostic, found.data_provider)
    errors = dict.fromkeys(each.code for each in diagnostics if each.level == "error")
    verdict = "invalid" if errors else "valid"
    results.add_verdict(
        Verdict(
            raw.file, raw.line, found.id, found.data_provider, verdict, reasons=" ".join(errors)
        )
    )


def _duplicate(database: sqlite3.Connection, raw: RawRecord, found: _Checked) -> list[Diagnostic]:
    """Only the first identifier that recurs, as a repeated record repeats them all."""
    place = f"{raw.file}:{raw.line}"
    add = "INSERT OR IGNORE INTO names VALUES (?, ?, ?, ?)"
    taken = [name for name in found.names if not database.execute(add, (*name, place)).rowcount]
    if not taken:
        return []
    name = taken[0]
    query = "SELECT place FROM names WHERE element = ? AND scope = ? AND value = ?"
    (first,) = database.execute(query, name).fetchone()
    message = (
        f"The record at {first} has the same {name.element} '{name.value}'. "
        "Remove the repeat, or give each its own."
    )
    kind = DUPLICATE_ID if name.element == "lidoRecID" else SHARED_ID
    return [kind.at(message, raw.file, raw.line, found.id)]


class _RecordChecker:
    def __init__(self, settings: Settings, schemas: Sequence[str]) -> None:
        self._mapper = RecordMapper(settings)
        self._schemas = Schemas(schemas)

    def __call__(self, records: list[RawRecord]) -> list[_Checked]:
        return list(map(self._check, records))

    def _check(self, raw: RawRecord) -> _Checked:
        mapper = self._mapper
        found: list[Diagnostic] = []
        try:
            element = mapper.reader.element(raw, found.append)
            record = mapper.record_in(element, raw.file, raw.line, found.append)
        except Exception as error:
            reason = why_rejected(error, raw)
            return _Checked(reason.record, NO_PROVIDER, [*map(_graded, found), reason], [])
        diagnostics = [_graded(each) for each in found if each.code not in _NO_FAULT]
        # The schemas come first, as they must see the record before its names are mended.
        for kind, message, line in (*self._schemas.faults(element), *faults_of(element, record)):
            diagnostics.append(kind.at(message, raw.file, raw.line + (line or 1) - 1, record.id))
        out = mapper.statements(record, _NO_STATEMENTS)
        museum = data_provider(record)
        names = list(dict.fromkeys(_names(record, out.uris.museum)))
        return _Checked(
            record.id, parts_of(museum).value if museum else NO_PROVIDER, diagnostics, names
        )


def _names(record: Record, museum: str) -> Iterator[_Identifier]:
    for id in record.ids[:1]:
        yield _Identifier("lidoRecID", f"{museum}\n{id.source}", id.value)
    for id in record.local_ids[:1]:
        yield _Identifier("recordID", f"{museum}\n{id.source}", id.value)
    for id in record.published_ids:
        yield _Identifier("objectPublishedID", museum, id.iri or id.value)
    for repository in record.work.repositories:
        keeper = repository.keeper
        if repository.current and keeper and keeper.labels and not keeper.placeholder:
            for id in repository.work_ids[:1]:
                if any(map(str.isdigit, id.value)):
                    yield _Identifier("workID", f"{museum}\n{keeper.labels[0].value}", id.value)


def _graded(diagnostic: Diagnostic) -> Diagnostic:
    return diagnostic._replace(level="error") if diagnostic.code in _NOT_LIDO else diagnostic

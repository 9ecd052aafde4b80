"""Offers the public functions. docs/api.md shows them at work."""

import io
import os
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from lido2rdf.diagnostics import Diagnostic, Notify
from lido2rdf.emitters import load_model
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.convert import convert_into
from lido2rdf.pipeline.converter import RecordMapper
from lido2rdf.pipeline.failures import why_rejected
from lido2rdf.pipeline.output.files import Destination
from lido2rdf.pipeline.report import Report
from lido2rdf.rdf.namespaces import PREFIXES
from lido2rdf.rdf.writers import Turtle
from lido2rdf.settings import Settings
from lido2rdf.sources import Source, cut_records

if TYPE_CHECKING:
    import rdflib

Inputs = Source | Iterable[Source]


def _log(diagnostic: Diagnostic) -> None:
    import logging

    getattr(logging.getLogger("lido2rdf"), diagnostic.level)("%s", diagnostic)


def read_records(
    inputs: Inputs, *, settings: Settings | None = None, notify: Notify = _log
) -> Iterator[Record]:
    """Each record, one at a time. One that cannot be read goes to `notify` as an error."""
    mapper = RecordMapper(settings or Settings())
    for raw in cut_records(_listed(inputs), notify):
        notes: list[Diagnostic] = []  # What `notify` raises is the caller's, not the record's.
        try:
            records = [mapper.record(raw, notes.append)]
        except Exception as error:
            records, notes = [], [*notes, why_rejected(error, raw)]
        for note in notes:
            notify(note)
        yield from records


def convert(
    inputs: Inputs,
    output: Destination,
    *,
    model: str = "edm",
    syntax: str | None = None,
    settings: Settings | None = None,
    jobs: int = 1,
) -> Report:
    """Does what `lido2rdf convert` does. Raises Lido2RdfError where nothing can be converted."""
    return convert_into(_listed(inputs), output, model, syntax, settings or Settings(), jobs=jobs)


def to_graph(
    inputs: Inputs, *, model: str = "edm", settings: Settings | None = None, notify: Notify = _log
) -> "rdflib.Graph":
    """All statements in memory, so for thousands of records and not for millions."""
    import rdflib

    output, records = io.BytesIO(), load_model(model).json_records
    syntax = None if records else "ttl"
    report = convert(inputs, output, model=model, syntax=syntax, settings=settings)
    for diagnostic in report.diagnostics:
        notify(diagnostic)
    turtle = output.getvalue()
    if records:
        writer = Turtle(PREFIXES)
        turtle = writer.head.encode() + writer.encoded(records.triples(turtle), None)
    return rdflib.Graph(bind_namespaces="none").parse(data=turtle, format="turtle")


def _listed(inputs: Inputs) -> list[Source]:
    if isinstance(inputs, str | os.PathLike) or hasattr(inputs, "read"):
        return [inputs]  # type: ignore[list-item]
    return list(inputs)

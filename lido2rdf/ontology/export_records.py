"""Reads an export for the sake of its roles and relations."""

from collections.abc import Iterator, Sequence

from lido2rdf.api import read_records
from lido2rdf.diagnostics import Diagnostic, Lido2RdfError
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.convert import PLACEHOLDER_BASE
from lido2rdf.pipeline.report import Report
from lido2rdf.settings import DEFAULT_BASE, Settings


def readable_records(inputs: Sequence[str], settings: Settings, report: Report) -> Iterator[Record]:
    """Warnings about a record's values are left to `convert`, which uses those values."""

    def notify(diagnostic: Diagnostic) -> None:
        if diagnostic.level == "error":
            report.add(diagnostic)

    if settings.base == DEFAULT_BASE:
        message = f"Your own terms go under {DEFAULT_BASE}. Give the --base that you convert with."
        report.add(PLACEHOLDER_BASE.at(message))
    for record in read_records(inputs, settings=settings, notify=notify):
        report.read += 1
        yield record
    if not report.read:
        raise Lido2RdfError(
            "No record could be read, so nothing was written. Name a LIDO export, or leave "
            "INPUT out for the ontology alone."
        )

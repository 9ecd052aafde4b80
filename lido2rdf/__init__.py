"""Turns museums' LIDO XML into Linked Data. Only these names and `lido2rdf.plugin` are public."""

from lido2rdf.api import convert, read_records, to_graph
from lido2rdf.diagnostics import Diagnostic, Lido2RdfError
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.report import Report
from lido2rdf.settings import Settings

__all__ = [
    "Diagnostic",
    "Lido2RdfError",
    "Record",
    "Report",
    "Settings",
    "convert",
    "read_records",
    "to_graph",
]

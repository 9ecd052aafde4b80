"""Reads files and archives, and gives one XML element a record."""

from lido2rdf.sources.files.inputs import Source, cut_records, input_files
from lido2rdf.sources.records.lido_namespace import normalised
from lido2rdf.sources.records.raw_record import RawRecord
from lido2rdf.sources.records.reader import RecordReader
from lido2rdf.sources.records.rejects import RejectsFile

__all__ = [
    "RawRecord",
    "RecordReader",
    "RejectsFile",
    "Source",
    "cut_records",
    "input_files",
    "normalised",
]

"""From bytes to one XML element a record: files, archives, encodings, repairs and XSLT."""

from lido2rdf.sources.inputs import Source, cut_records, input_files
from lido2rdf.sources.names import normalised
from lido2rdf.sources.raw import RawRecord
from lido2rdf.sources.reader import RecordReader
from lido2rdf.sources.rejects import RejectsFile

__all__ = [
    "RawRecord",
    "RecordReader",
    "RejectsFile",
    "Source",
    "cut_records",
    "input_files",
    "normalised",
]

"""Saves rejected records for repair."""

import re
from contextlib import suppress
from typing import BinaryIO

from lido2rdf.diagnostics import RecordError
from lido2rdf.sources.records.doctype import expanded
from lido2rdf.sources.records.raw_record import RawRecord

_START = b'<?xml version="1.0" encoding="UTF-8"?>\n<lido:lidoWrap xmlns:lido="http://www.lido-schema.org">\n'


class RejectsFile:
    """A lidoWrap of records as they were read, each under a comment that says where it stood."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._closed = False
        stream.write(_START)

    def add(self, raw: RawRecord) -> None:
        data = raw.standalone()
        # The file has no DOCTYPE. Where the entities are the fault, their references stay.
        with suppress(RecordError):
            data = expanded(data, raw)
        note = f"{raw.file}, line {raw.line}" + (f": {raw.fault.message}" if raw.fault else "")
        note = re.sub(r"-(?=-)", "- ", note).replace("<", "").replace(">", "")
        self._stream.write(b"<!-- %s -->\n%s\n" % (note.encode("utf-8", "replace"), data))

    def close(self) -> None:
        """Ends the document. The stream stays open."""
        if not self._closed:
            self._closed = True
            self._stream.write(b"</lido:lidoWrap>\n")

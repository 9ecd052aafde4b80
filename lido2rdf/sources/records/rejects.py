"""Saves rejected records for repair, with a checksum that shows whether they were edited."""

import hashlib
import io
import re
from contextlib import suppress
from typing import BinaryIO

from lido2rdf.diagnostics import RecordError
from lido2rdf.sources.records.doctype import expanded
from lido2rdf.sources.records.raw_record import RawRecord

_START = b'<?xml version="1.0" encoding="UTF-8"?>\n<lido:lidoWrap xmlns:lido="http://www.lido-schema.org">\n'
BEGINNING = re.compile(
    re.escape(_START) + rb"(?:<!-- [^\n]*, line \d+|<!-- lido2rdf |</lido:lidoWrap>)"
)
"""Tells the file from an export that begins in the same way."""

_CHECKSUM = b"<!-- lido2rdf replaces this file only while it is unedited: "


class RejectsFile:
    """A lidoWrap of records as they were read, each under a comment that says where it stood."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._digest = hashlib.sha256()
        self._closed = False
        self._write(_START)

    def add(self, raw: RawRecord) -> None:
        data = raw.standalone()
        # The file has no DOCTYPE. Where the entities are the fault, their references stay.
        with suppress(RecordError):
            data = expanded(data, raw)
        note = f"{raw.file}, line {raw.line}" + (f": {raw.fault.message}" if raw.fault else "")
        note = re.sub(r"-(?=-)", "- ", note).replace("<", "").replace(">", "")
        self._write(b"<!-- %s -->\n%s\n" % (note.encode("utf-8", "replace"), data))

    def close(self) -> None:
        """Ends the document. The stream stays open."""
        if not self._closed:
            self._closed = True
            self._stream.write(_end(self._digest.hexdigest()))

    def _write(self, data: bytes) -> None:
        self._digest.update(data)
        self._stream.write(data)


def _end(digest: str) -> bytes:
    return b"%s%s -->\n</lido:lidoWrap>\n" % (_CHECKSUM, digest[:32].encode())


def checksum_is_right(file: io.BufferedIOBase) -> bool | None:
    """None if the file has no checksum."""
    digest = hashlib.sha256()
    for line in file:
        if line.startswith(_CHECKSUM):
            return line + file.read(100) == _end(digest.hexdigest())
        digest.update(line)
    return None

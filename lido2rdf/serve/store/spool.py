"""Holds the statements of a load in a file, and finds what was converted for an object or node."""

import re
import sqlite3
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import BinaryIO

from lido2rdf.rdf.namespaces import EDM

Span = tuple[int, int]
"""Where some lines begin and end in the spool."""

_STATEMENTS = "spool.nq"
_POSITIONS = "spool.sqlite"
_SCHEMA = """
PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
CREATE TABLE blocks (subject PRIMARY KEY, start, end) WITHOUT ROWID;
CREATE TABLE present (event, subject, PRIMARY KEY (event, subject)) WITHOUT ROWID;
"""
_OBJECT_NAMED = b"\n# <"
_BLOCK = re.compile(rb"(\S+) .*\n(?:\1 .*\n)*")
_PREDICATE = re.compile(rb"\S+ (\S+) .*\n")
_PRESENT = re.compile(rb" %s (<\S+)" % re.escape(EDM.wasPresentAt.encode()))


class Spool:
    """RDF input comes first, as N-Quads. What the conversion delivers follows it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.path = folder / _STATEMENTS
        self.file = self.path.open("wb")
        self.works: dict[str, list[Span]] = {}
        """What each object's records say of their own nodes. Nodes are N-Triples terms here."""
        self.predicates: set[str] = set()
        """Those of the shared resources."""
        self.converted_bytes = self.converted_statements = 0
        self._database = sqlite3.connect(folder / _POSITIONS)
        self._database.executescript(_SCHEMA)

    def add_converted(self, piece: bytes) -> None:
        """Takes N-Triples from a job with `name_objects`."""
        start = 0
        while end := piece.find(_OBJECT_NAMED, start) + 1:
            span = self._write(piece[start:end])
            start = piece.index(b"\n", end) + 1
            self.works.setdefault(piece[end + 2 : start - 1].decode(), []).append(span)
        if shared := piece[start:]:
            self._add_shared(shared)

    def finish(self) -> int:
        """Gives its size. From now on it can be read."""
        size = self.file.tell()
        self.file.close()
        self._database.commit()
        self._database.close()
        return size

    def close(self) -> None:
        try:
            self._database.close()
            self.file.close()
        finally:
            self.path.unlink()
            (self.folder / _POSITIONS).unlink()

    def _write(self, lines: bytes) -> Span:
        start = self.file.tell()
        self.converted_bytes += self.file.write(lines)
        self.converted_statements += lines.count(b"\n")
        return start, start + len(lines)

    def _add_shared(self, lines: bytes) -> None:
        offset, _ = self._write(lines)
        blocks = [(found[1].decode(), *found.span()) for found in _BLOCK.finditer(lines)]
        self._database.executemany(
            "INSERT INTO blocks VALUES (?, ?, ?)",
            ((subject, offset + start, offset + end) for subject, start, end in blocks),
        )
        self._database.executemany(
            "INSERT OR IGNORE INTO present VALUES (?, ?)",
            (
                (event.decode(), subject)
                for subject, start, end in blocks
                for event in _PRESENT.findall(lines, start, end)
            ),
        )
        self.predicates.update(each.decode() for each in set(_PREDICATE.findall(lines)))


class SpoolReader:
    """It opens its files when they are needed, also again after `close`."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    @cached_property
    def _file(self) -> BinaryIO:
        return (self._folder / _STATEMENTS).open("rb")

    @cached_property
    def _database(self) -> sqlite3.Connection:
        address = f"{(self._folder / _POSITIONS).resolve().as_uri()}?immutable=1&mode=ro"
        return sqlite3.connect(address, uri=True)

    def read(self, span: Span) -> bytes:
        self._file.seek(span[0])
        return self._file.read(span[1] - span[0])

    def has_shared(self, node: str) -> bool:
        return self._span(node) is not None

    def shared(self, node: str) -> bytes:
        """What the whole run says of a node, but for its links to a record's own nodes."""
        return self.read(span) if (span := self._span(node)) else b""

    def present_at(self, event: str) -> list[str]:
        """For an event with a URI of its own. EDM leads from the actor to it, and not back."""
        rows = self._database.execute("SELECT subject FROM present WHERE event = ?", (event,))
        return [subject for (subject,) in rows]

    def close(self) -> None:
        for name in ("_file", "_database"):
            if opened := vars(self).pop(name, None):
                opened.close()

    def _span(self, node: str) -> Span | None:
        query = "SELECT start, end FROM blocks WHERE subject = ?"
        span: Span | None = self._database.execute(query, (node,)).fetchone()
        return span


def spans_of(path: Path, start: int, end: int, size: int) -> Iterator[Span]:
    """Cuts a stretch of the spool into whole lines of at most about `size` bytes."""
    if start < end:
        size = (end - start) // ((end - start) // size + 1) + 1
    with path.open("rb") as file:
        while start < end:
            file.seek(start + size)
            file.readline()
            span = (start, min(file.tell(), end))
            yield span
            start = span[1]

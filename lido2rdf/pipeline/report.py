"""Collects a run's counts and diagnostics."""

import json
import weakref
from collections.abc import Iterator
from dataclasses import dataclass
from typing import BinaryIO

from lido2rdf.diagnostics import Diagnostic
from lido2rdf.pipeline.temp_database import temp_database

_SCHEMA = """
CREATE TABLE diagnostics (level, code, message, file, line, record, topic, times);
CREATE UNIQUE INDEX by_topic ON diagnostics (code, topic) WHERE topic IS NOT NULL
"""
_KEYS = ("level", "code", "file", "line", "record", "message")


@dataclass
class Tally:
    """The diagnostics of one kind."""

    first: Diagnostic
    count: int = 0


class Report:
    """Counts of records, and diagnostics. `read` is always `converted` plus `rejected`."""

    def __init__(self) -> None:
        self.read = self.converted = self.rejected = 0
        self._tallies: dict[tuple[str, str], Tally] = {}
        self._database = temp_database(_SCHEMA)
        weakref.finalize(self, self._database.close)

    def __repr__(self) -> str:
        return f"Report(read={self.read}, converted={self.converted}, rejected={self.rejected})"

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """In input order. What recurs, such as an unknown element, stands once with its count."""
        return list(self._each())

    def add(self, diagnostic: Diagnostic) -> None:
        kind = diagnostic[:2]
        if kind not in self._tallies:
            self._tallies[kind] = Tally(diagnostic)
        self._tallies[kind].count += 1
        self._database.execute(
            "INSERT INTO diagnostics VALUES (?, ?, ?, ?, ?, ?, ?, 1) ON CONFLICT (code, topic) "
            "WHERE topic IS NOT NULL DO UPDATE SET times = times + 1",
            diagnostic,
        )

    def tallies(self, level: str) -> list[Tally]:
        """The most frequent kind first."""
        found = [tally for (each, _), tally in self._tallies.items() if each == level]
        return sorted(found, key=lambda tally: -tally.count)

    def of_kind(self, code: str, limit: int) -> list[Diagnostic]:
        return list(self._each("WHERE code = ? ORDER BY times DESC, rowid LIMIT ?", (code, limit)))

    def write_json(self, stream: BinaryIO) -> None:
        counts = {"read": self.read, "converted": self.converted, "rejected": self.rejected}
        stream.write(f'{{\n"records": {json.dumps(counts)},\n"diagnostics": ['.encode())
        for number, diagnostic in enumerate(self._each()):
            entry = json.dumps({key: getattr(diagnostic, key) for key in _KEYS}, ensure_ascii=False)
            stream.write(f"{',' if number else ''}\n{entry}".encode())
        stream.write(b"\n]\n}\n")

    def _each(
        self, clause: str = "ORDER BY rowid", values: tuple[object, ...] = ()
    ) -> Iterator[Diagnostic]:
        for *fields, times in self._database.execute(f"SELECT * FROM diagnostics {clause}", values):
            diagnostic = Diagnostic(*fields)
            if times > 1:
                message = f"{diagnostic.message} ({times} times; this is the first.)"
                diagnostic = diagnostic._replace(message=message)
            yield diagnostic

"""Collects a run's counts and diagnostics."""

import json
import weakref
from collections.abc import Iterator
from dataclasses import dataclass
from typing import BinaryIO

from lido2rdf.diagnostics import Diagnostic, Problem
from lido2rdf.pipeline.temp_database import temp_database
from lido2rdf.sources import RawRecord

_SCHEMA = """
CREATE TABLE diagnostics (level, code, message, file, line, record, topic, times);
CREATE UNIQUE INDEX by_topic ON diagnostics (code, topic) WHERE topic IS NOT NULL;
CREATE TABLE affected (
    level, code, file, line, record, PRIMARY KEY (level, code, file, line, record)
) WITHOUT ROWID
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
        self._causes: dict[tuple[str, str], Tally] = {}
        self._record_start: tuple[str | None, int] = (None, 0)
        self._last_affected: tuple[object, ...] = ()
        self._database = temp_database(_SCHEMA)
        weakref.finalize(self, self._database.close)

    def __repr__(self) -> str:
        return f"Report(read={self.read}, converted={self.converted}, rejected={self.rejected})"

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """In input order. What recurs, such as an unknown element, stands once with its count."""
        return list(self._each())

    def begin_record(self, raw: RawRecord) -> None:
        """By this, records that share an identifier are counted apart."""
        self._record_start = (raw.file, raw.line)

    def add(self, diagnostic: Diagnostic) -> None:
        _count(self._tallies, diagnostic)
        for cause in diagnostic.causes():
            _count(self._causes, cause)
            if cause.record is not None or (cause.file, cause.line) == self._record_start:
                self._note_affected(cause)
        self._database.execute(
            "INSERT INTO diagnostics VALUES (?, ?, ?, ?, ?, ?, ?, 1) ON CONFLICT (code, topic) "
            "WHERE topic IS NOT NULL DO UPDATE SET times = times + 1",
            diagnostic,
        )

    def tallies(self, level: str) -> list[Tally]:
        """The most frequent kind first."""
        found = [tally for (each, _), tally in self._tallies.items() if each == level]
        return sorted(found, key=lambda tally: -tally.count)

    def problems(self) -> list[Problem]:
        """One for each kind. Its example is the case that recurs most, else the first."""
        affected = "SELECT count(*) FROM affected WHERE level = ? AND code = ?"
        commonest = (
            "SELECT level, code, message, file, line, record, topic FROM diagnostics "
            "WHERE code = ? AND topic IS NOT NULL AND times > 1 ORDER BY times DESC, rowid LIMIT 1"
        )
        problems = []
        for kind, tally in self._causes.items():
            (records,) = self._database.execute(affected, kind).fetchone()
            row = self._database.execute(commonest, kind[1:]).fetchone()
            problems.append(Problem(Diagnostic(*row) if row else tally.first, tally.count, records))
        return problems

    def cases(self) -> Iterator[Diagnostic]:
        """As `diagnostics`, without holding them all in memory."""
        return self._each()

    def of_kind(self, code: str, limit: int) -> list[Diagnostic]:
        return list(self._each("WHERE code = ? ORDER BY times DESC, rowid LIMIT ?", (code, limit)))

    def write_json(self, stream: BinaryIO) -> None:
        counts = {"read": self.read, "converted": self.converted, "rejected": self.rejected}
        stream.write(f'{{\n"records": {json.dumps(counts)},\n"diagnostics": ['.encode())
        for number, diagnostic in enumerate(self._each()):
            entry = json.dumps({key: getattr(diagnostic, key) for key in _KEYS}, ensure_ascii=False)
            stream.write(f"{',' if number else ''}\n{entry}".encode())
        stream.write(b"\n]\n}\n")

    def _note_affected(self, diagnostic: Diagnostic) -> None:
        level, code, _, file, line, record, _ = diagnostic
        current_file, start = self._record_start
        # What is found after the last record names the first line of an earlier one.
        start = min(start, line or 0) if file == current_file else line or 0
        row = (level, code, file or "", start if current_file else 0, record or "")
        if row != self._last_affected:
            self._last_affected = row
            self._database.execute("INSERT OR IGNORE INTO affected VALUES (?, ?, ?, ?, ?)", row)

    def _each(
        self, clause: str = "ORDER BY rowid", values: tuple[object, ...] = ()
    ) -> Iterator[Diagnostic]:
        for *fields, times in self._database.execute(f"SELECT * FROM diagnostics {clause}", values):
            diagnostic = Diagnostic(*fields)
            if times > 1:
                message = f"{diagnostic.message} ({times} times; this is the first.)"
                diagnostic = diagnostic._replace(message=message)
            yield diagnostic


def _count(tallies: dict[tuple[str, str], Tally], diagnostic: Diagnostic) -> None:
    kind = diagnostic[:2]
    if kind not in tallies:
        tallies[kind] = Tally(diagnostic)
    tallies[kind].count += 1

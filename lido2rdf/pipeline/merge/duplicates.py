"""Finds the records that describe the same object, or that only share its identifiers."""

import sqlite3
from collections.abc import Iterator
from typing import NamedTuple

from lido2rdf.diagnostics import Diagnostic, Kind, Notify
from lido2rdf.pipeline.converter import UNADJUSTED, Converted
from lido2rdf.pipeline.merge.record_keys import RecordKeys, unpacked_keys
from lido2rdf.pipeline.merge.spool import Spool
from lido2rdf.pipeline.merge.statement_hashes import WrittenStatements
from lido2rdf.uris import UriAdjustments

DUPLICATE_RECORD = Kind("warning", "duplicate-record")
RECORD_VERSIONS = Kind("warning", "record-versions")
SHARED_RECORD_ID = Kind("warning", "shared-record-id")
SHARED_PUBLISHED_ID = Kind("warning", "shared-published-id")
SAME_OBJECT = Kind("info", "same-object")

# A claim names the record that made it first, until that record is among the rivals.
_SCHEMA = (
    "CREATE TABLE claims (claim PRIMARY KEY, number) WITHOUT ROWID",
    "CREATE TABLE rivals (number INTEGER PRIMARY KEY, key, fingerprint, digest, twin, version, "
    "taken, object, id, museum, published, file, line)",
    "CREATE INDEX by_version ON rivals (key, fingerprint, version)",
    "CREATE INDEX by_digest ON rivals (digest, key, fingerprint)",
    "CREATE INDEX by_published ON rivals (published)",
)


class DuplicateCheck(NamedTuple):
    """Whether a record is new, a repeat, another version, or a twin with the same identifiers."""

    number: int
    object: int
    """The number of the first record that describes the same object."""
    adjustments: UriAdjustments = UNADJUSTED
    repeated: bool = False


class Duplicates:
    """Records that make the same claim are rivals. Only their keys are unpacked and compared."""

    def __init__(
        self, database: sqlite3.Connection, spool: Spool, notify: Notify, one_file_each: bool
    ) -> None:
        self.written = WrittenStatements(database)
        self._one_file_each = one_file_each
        self._execute = database.execute
        self._all_keys = spool
        self._notify = notify
        for statement in _SCHEMA:
            database.execute(statement)

    def add_if_unrivalled(self, converted: Converted) -> int | None:
        """Its number. Where that is None, `check` and `add_rival` must follow."""
        number, fresh = self._all_keys.end, 0
        for claim in converted.claims:
            query = "INSERT OR IGNORE INTO claims VALUES (?, ?)"
            fresh += self._execute(query, (claim, number)).rowcount
        if fresh == len(converted.claims):
            return self._all_keys.add(converted.packed_keys)
        for claim in converted.claims:
            query = "SELECT number FROM claims WHERE claim = ?"
            (first,) = self._execute(query, (claim,)).fetchone()
            if first not in (None, number) and not self.is_rival(first):
                keys = unpacked_keys(self._all_keys.get(first))
                self._insert_rival(keys, keys, DuplicateCheck(first, first))
                if not keys.references:  # Otherwise it still waits to be written.
                    self.written.add(keys.hashes)
            self._execute("UPDATE claims SET number = NULL WHERE claim = ?", (claim,))
        return None

    def check(self, keys: RecordKeys) -> DuplicateCheck:
        number, twin = self._all_keys.end, ""
        if self._execute("SELECT 1 FROM rivals WHERE key = ? LIMIT 1", (keys.key,)).fetchone():
            if same := self._same_record(number, keys):
                return same
            twin = keys.fingerprint
        if keys.published and (first := self._publisher(keys.work)):
            object, museum, fingerprint, place = first
            if not twin and (museum != keys.museum or fingerprint == keys.fingerprint):
                message = f"It has the objectPublishedID of the record at {place}: one object."
                self._tell(SAME_OBJECT, message, keys)
                if self._one_file_each:
                    # Europeana would let the second file about one URI replace the first.
                    return DuplicateCheck(number, number, UriAdjustments(published_uri_taken=True))
                return DuplicateCheck(number, object)
            message = (
                f"A different object at {place} has the same objectPublishedID {keys.work}, "
                "so this one gets a minted URI. Give each object its own."
            )
            self._tell(SHARED_PUBLISHED_ID, message, keys)
            return DuplicateCheck(number, number, UriAdjustments(twin, 0, True))
        return DuplicateCheck(number, number, UriAdjustments(twin))

    def _same_record(self, number: int, keys: RecordKeys) -> DuplicateCheck | None:
        query = (
            "SELECT twin, version, taken, object, file || ':' || line FROM rivals "
            "WHERE key = ? AND fingerprint = ?"
        )
        values = (keys.key, keys.fingerprint)
        if row := self._execute(f"{query} AND digest = ?", (*values, keys.digest)).fetchone():
            twin, version, taken, object, place = row
            message = f"It repeats the record at {place}, so the two give one object."
            self._tell(DUPLICATE_RECORD, message, keys)
            return DuplicateCheck(number, object, UriAdjustments(twin, version, bool(taken)), True)
        if row := self._execute(f"{query} ORDER BY version DESC LIMIT 1", values).fetchone():
            twin, version, taken, object, place = row
            message = (
                f"It is another version of the record at {place}, so the two describe one object. "
                "Keep only the newer one."
            )
            self._tell(RECORD_VERSIONS, message, keys)
            return DuplicateCheck(number, object, UriAdjustments(twin, version + 1, bool(taken)))
        return None

    def _publisher(self, work: str) -> tuple[int, str, str, str] | None:
        row: tuple[int, str, str, str] | None = self._execute(
            "SELECT object, museum, fingerprint, file || ':' || line FROM rivals "
            "WHERE published = ? ORDER BY number LIMIT 1",
            (work,),
        ).fetchone()
        return row

    def add_rival(self, alone: RecordKeys, adjusted: RecordKeys, check: DuplicateCheck) -> None:
        """With the record's keys before and after its URIs were adjusted."""
        self._all_keys.add(adjusted.packed())
        self._insert_rival(alone, adjusted, check)

    def _insert_rival(self, alone: RecordKeys, adjusted: RecordKeys, check: DuplicateCheck) -> None:
        twin, version, taken, _ = check.adjustments
        published = adjusted.work if adjusted.published else None
        self._execute(
            "INSERT INTO rivals VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (
                *(check.number, alone.key, alone.fingerprint, alone.digest, twin, version, taken),
                *(check.object, alone.id, alone.museum, published, alone.file, alone.line),
            ),
        )

    def is_rival(self, number: int) -> bool:
        return bool(self._execute("SELECT 1 FROM rivals WHERE number = ?", (number,)).fetchone())

    def object_of(self, number: int) -> int:
        row = self._execute("SELECT object FROM rivals WHERE number = ?", (number,)).fetchone()
        return row[0] if row else number

    def records(self) -> Iterator[tuple[int, RecordKeys]]:
        """All but the repeats, with their numbers."""
        return ((number, unpacked_keys(packed)) for number, packed in self._all_keys)

    def shared_record_ids(self) -> Iterator[Diagnostic]:
        for id, objects, file, line, _ in self._execute(
            "SELECT id, count(DISTINCT object) AS objects, file, line, min(number) AS first "
            "FROM rivals GROUP BY museum, id HAVING objects > 1 ORDER BY first"
        ):
            message = (
                f"{objects} different objects share this lidoRecID. They are kept apart, but "
                "their URIs may change with the next export. Give each its own."
            )
            yield SHARED_RECORD_ID.at(message, file, line, id)

    def _tell(self, kind: Kind, message: str, keys: RecordKeys) -> None:
        self._notify(kind.at(message, keys.file, keys.line, keys.id))

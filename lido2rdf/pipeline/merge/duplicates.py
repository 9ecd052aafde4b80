"""Finds the records that describe the same object, or that only share its identifiers."""

import sqlite3
from collections.abc import Iterator
from typing import Any, NamedTuple

from lido2rdf.diagnostics import Diagnostic, Kind, Notify
from lido2rdf.pipeline.converter import UNADJUSTED, Converted
from lido2rdf.pipeline.merge.record_keys import RecordKeys
from lido2rdf.pipeline.merge.statement_hashes import Hashes, unpacked
from lido2rdf.sources import RawRecord
from lido2rdf.uris import UriAdjustments

DUPLICATE_RECORD = Kind("warning", "duplicate-record")
RECORD_VERSIONS = Kind("warning", "record-versions")
SHARED_RECORD_ID = Kind("warning", "shared-record-id")
SHARED_PUBLISHED_ID = Kind("warning", "shared-published-id")
SAME_OBJECT = Kind("info", "same-object")

SCHEMA = """
CREATE TABLE records (
    number INTEGER PRIMARY KEY, key, fingerprint, digest, twin, version, taken, object,
    id, museum, work, aggregation, crm_class, file, line
);
CREATE INDEX by_key ON records (key, fingerprint);
CREATE TABLE published (work PRIMARY KEY, record) WITHOUT ROWID;
CREATE TABLE names (name, worldwide, record);
CREATE TABLE written (object, hashes);
CREATE INDEX by_object ON written (object);
"""
_INSERTS = {
    "records": f"INSERT INTO records VALUES ({', '.join('?' * 15)})",
    "published": "INSERT OR IGNORE INTO published VALUES (?, ?)",
    "names": "INSERT INTO names VALUES (?, ?, ?)",
    "written": "INSERT INTO written VALUES (?, ?)",
}
_PENDING_RECORDS = 500


class DuplicateCheck(NamedTuple):
    """Whether a record is new, a repeat, another version, or a twin with the same identifiers."""

    adjustments: UriAdjustments
    object: int
    """The number of the first record that describes the same object."""
    digest: bytes
    repeated: bool = False


class _BloomFilter:
    """A set of fixed size that spares most look-ups. It may claim a value that it never had."""

    def __init__(self, size: int) -> None:
        self._bytes, self._bits = bytearray(size), 8 * size

    def __contains__(self, value: object) -> bool:
        place, bit = divmod(hash(value) % self._bits, 8)
        return bool(self._bytes[place] >> bit & 1)

    def add(self, value: object) -> bool:
        """Whether it may have been there before."""
        place, bit = divmod(hash(value) % self._bits, 8)
        byte = self._bytes[place]
        self._bytes[place] = byte | 1 << bit
        return bool(byte >> bit & 1)


class Duplicates:
    def __init__(self, database: sqlite3.Connection, notify: Notify, one_file_each: bool) -> None:
        self._one_file_each = one_file_each
        self._database = database
        self._notify = notify
        self._count = 0
        self._pending: dict[str, list[tuple[object, ...]]] = {table: [] for table in _INSERTS}
        self._keys_and_uris = _BloomFilter(8_000_009)
        self._with_several_records = _BloomFilter(1_000_003)

    def _execute(self, query: str, values: Any = ()) -> sqlite3.Cursor:
        self.flush()
        return self._database.execute(query, values)

    def flush(self) -> None:
        for table, rows in self._pending.items():
            if rows:
                self._database.executemany(_INSERTS[table], rows)
                rows.clear()

    def check(self, raw: RawRecord, converted: Converted) -> DuplicateCheck:
        keys, digest = converted.keys, converted.digest
        twin = ""
        query = "SELECT 1 FROM records WHERE key = ?"
        if self._keys_and_uris.add(keys.key) and self._execute(query, (keys.key,)).fetchone():
            if same := self._same_record(raw, keys, digest):
                return same
            twin = keys.fingerprint
        if (
            keys.published
            and self._keys_and_uris.add(keys.work)
            and (first := self._publisher(keys.work))
        ):
            number, museum, fingerprint, place = first
            if not twin and (museum != keys.museum or fingerprint == keys.fingerprint):
                message = f"It has the objectPublishedID of the record at {place}: one object."
                self._tell(SAME_OBJECT, message, raw, keys)
                if self._one_file_each:
                    # Europeana would let the second file about one URI replace the first.
                    return DuplicateCheck(
                        UriAdjustments(published_uri_taken=True), self._count + 1, digest
                    )
                return DuplicateCheck(UNADJUSTED, number, digest)
            message = (
                f"A different object at {place} has the same objectPublishedID {keys.work}, "
                "so this one gets a minted URI. Give each object its own."
            )
            self._tell(SHARED_PUBLISHED_ID, message, raw, keys)
            return DuplicateCheck(UriAdjustments(twin, 0, True), self._count + 1, digest)
        return DuplicateCheck(UriAdjustments(twin) if twin else UNADJUSTED, self._count + 1, digest)

    def _same_record(
        self, raw: RawRecord, keys: RecordKeys, digest: bytes
    ) -> DuplicateCheck | None:
        row = self._execute(
            "SELECT digest, twin, version, taken, object, file || ':' || line FROM records "
            "WHERE key = ? AND fingerprint = ? ORDER BY digest = ? DESC, version DESC",
            (keys.key, keys.fingerprint, digest),
        ).fetchone()
        if row is None:
            return None
        earlier_digest, twin, version, taken, number, place = row
        if earlier_digest == digest:
            message = f"It repeats the record at {place}, so the two give one object."
            self._tell(DUPLICATE_RECORD, message, raw, keys)
            return DuplicateCheck(UriAdjustments(twin, version, bool(taken)), number, digest, True)
        message = (
            f"It is another version of the record at {place}, so the two describe one object. "
            "Keep only the newer one."
        )
        self._tell(RECORD_VERSIONS, message, raw, keys)
        return DuplicateCheck(UriAdjustments(twin, version + 1, bool(taken)), number, digest)

    def _publisher(self, work: str) -> tuple[int, str, str, str] | None:
        row: tuple[int, str, str, str] | None = self._execute(
            "SELECT object, museum, fingerprint, file || ':' || line FROM published "
            "JOIN records ON number = record WHERE published.work = ?",
            (work,),
        ).fetchone()
        return row

    def add(self, raw: RawRecord, key: bytes, keys: RecordKeys, check: DuplicateCheck) -> None:
        """`key` is the record's as if it were alone, `keys` its real one."""
        self._count += 1
        number = self._count
        twin, version, taken, _ = check.adjustments
        if check.object != number:
            self._with_several_records.add(check.object)
        pending = self._pending
        pending["records"].append(
            (
                *(number, key, keys.fingerprint, check.digest, twin, version, taken),
                *(check.object, keys.id, keys.museum, keys.work),
                *(keys.aggregation, keys.crm_class, raw.file, raw.line),
            )
        )
        pending["names"] += [(*name, number) for name in keys.names]
        if keys.published:
            pending["published"].append((keys.work, number))
        if len(pending["records"]) >= _PENDING_RECORDS:
            self.flush()

    def written_by_others(self, object: int) -> Hashes:
        """For a record that is about to be written. Most objects have no other."""
        return self.written(object) if object in self._with_several_records else set()

    def written(self, object: int) -> Hashes:
        rows = self._execute("SELECT hashes FROM written WHERE object = ?", (object,))
        return {checksum for (packed,) in rows for checksum in unpacked(packed)}

    def add_written(self, object: int, hashes: bytes) -> None:
        self._pending["written"].append((object, hashes))

    def shared_record_ids(self) -> Iterator[Diagnostic]:
        for id, objects, file, line, _ in self._execute(
            "SELECT id, count(DISTINCT object) AS objects, file, line, min(number) AS first "
            "FROM records GROUP BY museum, id HAVING objects > 1 ORDER BY first"
        ):
            message = (
                f"{objects} different objects share this lidoRecID. They are kept apart, but "
                "their URIs may change with the next export. Give each its own."
            )
            yield SHARED_RECORD_ID.at(message, file, line, id)

    def _tell(self, kind: Kind, message: str, raw: RawRecord, keys: RecordKeys) -> None:
        self._notify(kind.at(message, raw.file, raw.line, keys.id))

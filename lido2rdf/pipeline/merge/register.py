"""The objects of a run: which records describe the same one, and which refer to another."""

import sqlite3
from collections.abc import Iterator
from typing import Any, NamedTuple

from lido2rdf.diagnostics import Diagnostic, Kind, Notify
from lido2rdf.pipeline.converter import ALONE, Converted
from lido2rdf.pipeline.merge.checksums import Checksums, unpacked
from lido2rdf.pipeline.merge.record_keys import RecordKeys
from lido2rdf.sources import RawRecord
from lido2rdf.uris import RunContext, Target

DUPLICATE_RECORD = Kind("warning", "duplicate-record")
RECORD_VERSIONS = Kind("warning", "record-versions")
SHARED_RECORD_ID = Kind("warning", "shared-record-id")
SHARED_PUBLISHED_ID = Kind("warning", "shared-published-id")
SAME_OBJECT = Kind("info", "same-object")
AMBIGUOUS_REFERENCE = Kind("warning", "ambiguous-reference")

SCHEMA = """
CREATE TABLE records (
    number INTEGER PRIMARY KEY, key, fingerprint, digest, twin, version, taken, object,
    id, museum, work, aggregation, crm_class, file, line
);
CREATE INDEX by_key ON records (key, fingerprint);
CREATE TABLE published (work PRIMARY KEY, record) WITHOUT ROWID;
CREATE TABLE names (name, worldwide, record);
CREATE TABLE written (object, checksums);
CREATE INDEX by_object ON written (object);
"""
_INSERTS = {
    "records": f"INSERT INTO records VALUES ({', '.join('?' * 15)})",
    "published": "INSERT OR IGNORE INTO published VALUES (?, ?)",
    "names": "INSERT INTO names VALUES (?, ?, ?)",
    "written": "INSERT INTO written VALUES (?, ?)",
}
_PENDING_RECORDS = 500
_NAMES_A_QUERY = 50


class Registration(NamedTuple):
    """How a record stands to those before it."""

    run_context: RunContext
    object: int
    """The number of the first record that describes the same object."""
    digest: int
    repeated: bool = False


class _Traces:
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


class Register:
    def __init__(self, database: sqlite3.Connection, notify: Notify, one_file_each: bool) -> None:
        self._one_file_each = one_file_each
        self._database = database
        self._notify = notify
        self._count = 0
        self._pending: dict[str, list[tuple[object, ...]]] = {table: [] for table in _INSERTS}
        self._keys_and_uris = _Traces(8_000_009)
        self._with_several_records = _Traces(1_000_003)

    def _execute(self, query: str, values: Any = ()) -> sqlite3.Cursor:
        self._flush()
        return self._database.execute(query, values)

    def _flush(self) -> None:
        for table, rows in self._pending.items():
            if rows:
                self._database.executemany(_INSERTS[table], rows)
                rows.clear()

    def registration(self, raw: RawRecord, converted: Converted) -> Registration:
        identity, digest = converted.identity, converted.digest
        twin = ""
        query = "SELECT 1 FROM records WHERE key = ?"
        if (
            self._keys_and_uris.add(identity.key)
            and self._execute(query, (identity.key,)).fetchone()
        ):
            if same := self._same_record(raw, identity, digest):
                return same
            twin = identity.fingerprint
        if (
            identity.published
            and self._keys_and_uris.add(identity.work)
            and (first := self._publisher(identity.work))
        ):
            number, museum, fingerprint, place = first
            if not twin and (museum != identity.museum or fingerprint == identity.fingerprint):
                message = f"It has the objectPublishedID of the record at {place}: one object."
                self._tell(SAME_OBJECT, message, raw, identity)
                if self._one_file_each:
                    # Europeana would let the second file about one URI replace the first.
                    return Registration(
                        RunContext(published_uri_taken=True), self._count + 1, digest
                    )
                return Registration(ALONE, number, digest)
            message = (
                f"A different object at {place} has the same objectPublishedID {identity.work}, "
                "so this one gets a minted URI. Give each object its own."
            )
            self._tell(SHARED_PUBLISHED_ID, message, raw, identity)
            return Registration(RunContext(twin, 0, True), self._count + 1, digest)
        return Registration(RunContext(twin) if twin else ALONE, self._count + 1, digest)

    def _same_record(
        self, raw: RawRecord, identity: RecordKeys, digest: int
    ) -> Registration | None:
        row = self._execute(
            "SELECT digest, twin, version, taken, object, file || ':' || line FROM records "
            "WHERE key = ? AND fingerprint = ? ORDER BY digest = ? DESC, version DESC",
            (identity.key, identity.fingerprint, digest),
        ).fetchone()
        if row is None:
            return None
        earlier_digest, twin, version, taken, number, place = row
        if earlier_digest == digest:
            message = f"It repeats the record at {place}, so the two give one object."
            self._tell(DUPLICATE_RECORD, message, raw, identity)
            return Registration(RunContext(twin, version, bool(taken)), number, digest, True)
        message = (
            f"It is another version of the record at {place}, so the two describe one object. "
            "Keep only the newer one."
        )
        self._tell(RECORD_VERSIONS, message, raw, identity)
        return Registration(RunContext(twin, version + 1, bool(taken)), number, digest)

    def _publisher(self, work: str) -> tuple[int, str, str, str] | None:
        row: tuple[int, str, str, str] | None = self._execute(
            "SELECT object, museum, fingerprint, file || ':' || line FROM published "
            "JOIN records ON number = record WHERE published.work = ?",
            (work,),
        ).fetchone()
        return row

    def add(
        self, raw: RawRecord, key: bytes, identity: RecordKeys, registration: Registration
    ) -> None:
        """`key` is the record's as if it were alone, `identity` its real one."""
        self._count += 1
        number = self._count
        twin, version, taken, _ = registration.run_context
        if registration.object != number:
            self._with_several_records.add(registration.object)
        pending = self._pending
        pending["records"].append(
            (
                *(number, key, identity.fingerprint, registration.digest, twin, version, taken),
                *(registration.object, identity.id, identity.museum, identity.work),
                *(identity.aggregation, identity.crm_class, raw.file, raw.line),
            )
        )
        pending["names"] += [(*name, number) for name in identity.names]
        if identity.published:
            pending["published"].append((identity.work, number))
        if len(pending["records"]) >= _PENDING_RECORDS:
            self._flush()

    def written_by_others(self, object: int) -> Checksums:
        """For a record that is about to be written. Most objects have no other."""
        return self.written(object) if object in self._with_several_records else set()

    def written(self, object: int) -> Checksums:
        rows = self._execute("SELECT checksums FROM written WHERE object = ?", (object,))
        return {checksum for (packed,) in rows for checksum in unpacked(packed)}

    def add_written(self, object: int, checksums: bytes) -> None:
        self._pending["written"].append((object, checksums))

    def close_entries(self) -> None:
        """All records are in. Sorting once is cheaper than keeping these indexes in order."""
        self._execute("CREATE INDEX by_name ON names (name)")
        self._execute("CREATE INDEX by_work ON records (work, object)")

    def targets(self, raw: RawRecord, identity: RecordKeys) -> dict[str, Target]:
        targets = {}
        for name in self._known(identity.references):
            rows = self._execute(
                "SELECT work, aggregation, crm_class, museum = :museum AS near, min(number) "
                "FROM names JOIN records ON number = record "
                "WHERE name = :name AND (worldwide OR museum = :museum) "
                "GROUP BY near, object ORDER BY near DESC, object LIMIT 2",
                {"name": name, "museum": identity.museum},
            ).fetchall()
            if len(rows) == 2 and rows[0][3] == rows[1][3]:
                message = (
                    f"It refers to '{name}', which several objects have as their identifier, so "
                    "it is linked to none of them. Give each object its own."
                )
                self._tell(AMBIGUOUS_REFERENCE, message, raw, identity)
            elif rows and rows[0][0] != identity.work:
                targets[name] = Target(*rows[0][:3])
        return targets

    def _known(self, names: tuple[str, ...]) -> Iterator[str]:
        """Most references lead out of the run, so they are first looked for together."""
        for start in range(0, len(names), _NAMES_A_QUERY):
            some = names[start : start + _NAMES_A_QUERY]
            query = f"SELECT DISTINCT name FROM names WHERE name IN ({', '.join('?' * len(some))})"
            known = {name for (name,) in self._execute(query, some)}
            yield from filter(known.__contains__, some)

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

    def _tell(self, kind: Kind, message: str, raw: RawRecord, identity: RecordKeys) -> None:
        self._notify(kind.at(message, raw.file, raw.line, identity.id))

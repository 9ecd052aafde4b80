"""Remembers what was written about an object, as 128 bits a statement."""

import sqlite3
from collections.abc import Container, Iterable

from xxhash import xxh3_128_digest

from lido2rdf.rdf.namespaces import EDM, RDF, SKOS
from lido2rdf.rdf.terms import Descriptions, Iri

_HASH_BYTES = 16
_AN_EVENT = f"{RDF.type} {EDM.Event}"


def hashes_of(subject: Iri, pairs: Iterable[str]) -> bytes:
    return b"".join([xxh3_128_digest((subject + pair).encode()) for pair in pairs])


def unpacked(hashes: bytes) -> list[bytes]:
    return [hashes[at : at + _HASH_BYTES] for at in range(0, len(hashes), _HASH_BYTES)]


class WrittenStatements:
    """Those of the few records that may describe the same object as another."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        database.execute("CREATE TABLE written (hash PRIMARY KEY) WITHOUT ROWID")

    def __contains__(self, hash: object) -> bool:
        query = "SELECT 1 FROM written WHERE hash = ?"
        return self._database.execute(query, (hash,)).fetchone() is not None

    def has_any(self, hashes: bytes) -> bool:
        return any(map(self.__contains__, unpacked(hashes)))

    def add(self, hashes: bytes) -> None:
        query = "INSERT OR IGNORE INTO written VALUES (?)"
        self._database.executemany(query, zip(unpacked(hashes), strict=True))


def without(descriptions: Descriptions, written: Container[bytes]) -> Descriptions:
    def is_new(subject: str, pair: str) -> bool:
        return xxh3_128_digest(f"{subject}{pair}".encode()) not in written

    rest: Descriptions = {}
    for subject, pairs in descriptions.items():
        new = [pair for pair in pairs if is_new(subject, pair)]
        if not is_new(subject, _AN_EVENT):
            # It has had its preferred label.
            new = [pair.replace(SKOS.prefLabel, SKOS.altLabel, 1) for pair in new]
            new = [pair for pair in new if is_new(subject, pair)]
        if new:
            rest[subject] = dict.fromkeys(new)
    return rest

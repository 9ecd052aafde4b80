"""Measures what `convert` would write. The workers measure the pieces, and these are added up."""

import struct
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, closing
from itertools import pairwise

from xxhash import xxh3_64_intdigest, xxh3_128_digest

from lido2rdf.compare.comparison import Entities
from lido2rdf.compare.counting.mentions import KINDS, Resources
from lido2rdf.pipeline.converter import Job
from lido2rdf.pipeline.temp_database import temp_database
from lido2rdf.rdf.namespaces import RDF
from lido2rdf.rdf.terms import Descriptions, Iri
from lido2rdf.rdf.writers import NTriples, Writer

# A digest, by which duplicates are told; bytes; statements; the lengths of three lists of hashes.
_HEAD = struct.Struct("=16s5Q")
_HASHES_IN_MEMORY = 30_000
_RANGES = 256


class SizeJob(Job):
    def writer(self) -> Writer:
        return SizeWriter({})


class SizeWriter(NTriples):
    """Writes the size of a piece in place of its statements, which nobody needs."""

    def encoded(self, descriptions: Descriptions, graph: Iri | None) -> bytes:
        if not (ntriples := super().encoded(descriptions, graph)):
            return b""
        nodes: set[str] = set(descriptions)
        classes, properties = set(), set()
        a = RDF.type
        for pair in set().union(*descriptions.values()):
            predicate, _, value = pair.partition(" ")
            properties.add(predicate)
            if predicate == a:
                classes.add(value)
            elif value[0] != '"':
                nodes.add(value)
        lists = [array("Q", sorted(hashes(each))) for each in (nodes, classes, properties)]
        statements = sum(map(len, descriptions.values()))
        head = _HEAD.pack(xxh3_128_digest(ntriples), len(ntriples), statements, *map(len, lists))
        return b"".join((head, *lists))


def hashes(terms: Iterable[str]) -> Iterable[int]:
    return map(xxh3_64_intdigest, map(str.encode, terms))


class Size:
    """Of one model's output."""

    def __init__(self, stack: ExitStack) -> None:
        self.statements = self.bytes = 0
        self.classes: set[int] = set()
        self.properties: set[int] = set()
        self.nodes = DistinctCount(stack)
        self._resources = {
            kind: (DistinctCount(stack), DistinctCount(stack)) for kind in KINDS.values()
        }

    def add(self, pieces: bytes) -> None:
        """Takes what a SizeWriter has written."""
        counts: list[DistinctCount | set[int]] = [self.nodes, self.classes, self.properties]
        start = 0
        while start < len(pieces):
            _, size, statements, *lengths = _HEAD.unpack_from(pieces, start)
            self.bytes += size
            self.statements += statements
            start += _HEAD.size
            for seen, length in zip(counts, lengths, strict=True):
                seen.update(array("Q", pieces[start : start + 8 * length]))
                start += 8 * length

    def add_resources(self, resources: Resources) -> None:
        for (kind, outside), nodes in resources.items():
            for count in self._resources[kind][: 1 + outside]:
                count.update(hashes(nodes))

    def entities(self, mentions: Mapping[str, int]) -> dict[str, Entities]:
        return {
            kind: Entities(
                mentions=mentions[kind], resources=every.total(), with_outside_uri=outside.total()
            )
            for kind, (every, outside) in self._resources.items()
        }


class DistinctCount:
    """Counts different hashes. They go to disk by range, and are counted a range at a time."""

    def __init__(self, stack: ExitStack) -> None:
        self._latest: set[int] = set()
        schema = "CREATE TABLE hashes (range, packed); CREATE INDEX by_range ON hashes (range)"
        self._database = stack.enter_context(closing(temp_database(schema)))

    def update(self, hashes: Iterable[int]) -> None:
        self._latest.update(hashes)
        if len(self._latest) > _HASHES_IN_MEMORY:
            self._store()

    def total(self) -> int:
        self._store()
        total = 0
        for number in range(_RANGES):
            rows = self._database.execute("SELECT packed FROM hashes WHERE range = ?", (number,))
            total += len(set(array("Q", b"".join(packed for (packed,) in rows))))
        return total

    def _store(self) -> None:
        ordered = array("Q", sorted(self._latest))
        bounds = pairwise(bisect_left(ordered, (n << 64) // _RANGES) for n in range(_RANGES + 1))
        rows = [(n, ordered[a:b].tobytes()) for n, (a, b) in enumerate(bounds) if a < b]
        self._database.executemany("INSERT INTO hashes VALUES (?, ?)", rows)
        self._latest.clear()

"""Puts the workers' results together as `convert` would, and measures that output."""

import sqlite3
from collections.abc import Callable, Collection, Iterable
from contextlib import ExitStack, closing
from hashlib import blake2b

from lido2rdf.compare.comparison import Entities
from lido2rdf.compare.counting.mentions import KINDS, Resource
from lido2rdf.compare.tracing.graph import triples_in
from lido2rdf.emitters import Document
from lido2rdf.pipeline.converter import Converted, Converter, Job, Rejected
from lido2rdf.pipeline.merge.merger import Merger
from lido2rdf.pipeline.temp_database import temp_database
from lido2rdf.rdf.namespaces import RDF
from lido2rdf.sources import RawRecord
from lido2rdf.uris import UriAdjustments

_SCHEMA = """
CREATE TABLE nodes (digest INTEGER PRIMARY KEY);
CREATE TABLE resources (kind, digest, outside, PRIMARY KEY (kind, digest)) WITHOUT ROWID
"""
_WAITING_NODES = 10_000
_TYPE = RDF.type.encode()


class Conversion:
    """`deliver` is given N-Triples, also for a model that writes documents."""

    def __init__(self, job: Job, deliver: Callable[[bytes], None], stack: ExitStack) -> None:
        self.converter = Converter(job)
        self._deliver = deliver
        self._merger = Merger(job, self._as_ntriples, lambda _: None, lambda _: None, stack)

    @property
    def converted(self) -> int:
        return self._merger.converted

    def add(self, raw: RawRecord, result: Converted | Rejected) -> None:
        self._merger.add(raw, result)

    def finish(self, watched: Collection[RawRecord] = ()) -> dict[RawRecord, UriAdjustments]:
        """Gives the adjustments of those of `watched` that refer to other records of the run."""
        merger = self._merger
        linked = {}
        for batch in merger.waiting_batches():
            for raw, result, standing in batch:
                latest: Converted | Rejected = result
                if standing.adjustments.targets:
                    latest = self.converter.convert(raw, standing.adjustments)
                    merger.add_shared(raw, latest)
                    if raw in watched:
                        linked[raw] = standing.adjustments
                merger.write(raw, latest, standing)
        merger.finish()
        return linked

    def _as_ntriples(self, piece: bytes | Document) -> None:
        if isinstance(piece, Document):
            piece = "".join(f"{' '.join(triple)} .\n" for triple in triples_in(piece)).encode()
        self._deliver(piece)


class Size:
    """Measures N-Triples as they pass."""

    def __init__(self, stack: ExitStack) -> None:
        self.statements = self.bytes = 0
        self.classes: set[bytes] = set()
        self.properties: set[bytes] = set()
        self._nodes: set[bytes] = set()
        self._database: sqlite3.Connection = stack.enter_context(closing(temp_database(_SCHEMA)))

    def add(self, ntriples: bytes) -> None:
        self.bytes += len(ntriples)
        lines = ntriples.split(b" .\n")[:-1]
        self.statements += len(lines)
        nodes = self._nodes
        for line in lines:
            subject, predicate, value = line.split(b" ", 2)
            nodes.add(subject)
            self.properties.add(predicate)
            if predicate == _TYPE:
                self.classes.add(value)
            elif not value.startswith(b'"'):
                nodes.add(value)
        if len(nodes) > _WAITING_NODES:
            self._store_nodes()

    def add_resources(self, resources: Iterable[Resource]) -> None:
        self._database.executemany(
            "INSERT INTO resources VALUES (?, ?, ?) ON CONFLICT (kind, digest) "
            "DO UPDATE SET outside = max(outside, excluded.outside)",
            [(kind, _digest(node.encode()), outside) for kind, node, outside in resources],
        )

    def nodes(self) -> int:
        self._store_nodes()
        return int(self._database.execute("SELECT count(*) FROM nodes").fetchone()[0])

    def entities(self, mentions: Callable[[str], int]) -> dict[str, Entities]:
        query = "SELECT count(*), coalesce(sum(outside), 0) FROM resources WHERE kind = ?"
        counts = {
            kind: self._database.execute(query, (kind,)).fetchone() for kind in KINDS.values()
        }
        return {
            kind: Entities(mentions=mentions(kind), resources=resources, with_outside_uri=outside)
            for kind, (resources, outside) in counts.items()
        }

    def _store_nodes(self) -> None:
        digests = sorted((_digest(node),) for node in self._nodes)
        self._database.executemany("INSERT OR IGNORE INTO nodes VALUES (?)", digests)
        self._nodes.clear()


def _digest(node: bytes) -> int:
    return int.from_bytes(blake2b(node, digest_size=8).digest(), signed=True)

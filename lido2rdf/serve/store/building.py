"""Fills a load's folder from the spool: the triples, the index and the dumps.

Reading a statement back out of the store costs more than putting it in. So converted objects are
indexed and dumped from the spool, while the store is still being filled. RDF input has no order
that tells its objects apart, and is read from the store.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, islice
from typing import Any, NamedTuple

from pyoxigraph import NamedNode, RdfFormat, Store, serialize

from lido2rdf.pipeline.workers import Workers
from lido2rdf.serve.content import providers_of
from lido2rdf.serve.store import dumps
from lido2rdf.serve.store.bulk_load import MOST_THREADS, start_loading
from lido2rdf.serve.store.entries import ConvertedBatch, ConvertedEntries, stored_entry
from lido2rdf.serve.store.index_writer import IndexWriter
from lido2rdf.serve.store.rdf_documents import RdfDocuments
from lido2rdf.serve.store.record_graph import node_of
from lido2rdf.serve.store.spool import Span, Spool, SpoolReader
from lido2rdf.serve.store.triples import Node, StoredGraph

TRIPLES = "triples"
INDEX = "catalogue.sqlite"

_MINTED = re.compile(r"(.+?[/#:])resource/(?:object|aggregation|record|event|proxy)/")
_WORKS_TO_FIND_BASES = 2_000
_WORKS_A_TASK = 100
_SECONDS_BETWEEN_REPORTS = 0.2
# A copy in memory is read five times as fast, and takes about three times this.
_BYTES_INDEXED_IN_MEMORY = 150_000_000

Steps = Callable[[dict[str, float]], None]
"""Takes the share that is done of each step that has begun."""


class Contents(NamedTuple):
    statements: int
    vocabularies: list[str]
    bases: list[str]


@dataclass
class _Holding:
    """What goes into one data provider's dump."""

    spans: list[Span] = field(default_factory=list)
    shared: set[str] = field(default_factory=set)
    stored: list[Node] = field(default_factory=list)
    """The objects that are read from the store."""


def build(spool: Spool, base: str, jobs: int, report: Steps) -> Contents:
    with ExitStack() as stack:
        return _Build(spool, jobs, report, stack).run(base)


class _Build:
    def __init__(self, spool: Spool, jobs: int, report: Steps, stack: ExitStack) -> None:
        self._spool = spool
        self._folder = spool.folder
        self._size = spool.finish()
        self._rdf_end = self._size - spool.converted_bytes
        self._jobs = jobs
        self._report = report
        self._stack = stack
        self._index = stack.enter_context(closing(IndexWriter(self._folder / INDEX)))
        self._threads = min(jobs, MOST_THREADS)
        self._pool = ThreadPoolExecutor(self._threads)
        stack.callback(self._pool.shutdown, cancel_futures=True)
        self._storing: list[Future[None]] = []
        self._steps: dict[str, float] = {}
        self._holdings: dict[str, _Holding] = defaultdict(_Holding)
        self._listed: set[str] = set()
        self._events: set[str] = set()

    def run(self, base: str) -> Contents:
        spool = self._spool
        # RDF input may say more of a converted object, so with any, all is read from the store.
        converted = {} if self._rdf_end else spool.works
        with ExitStack() as stack:
            batches = self._start_workers(converted, stack)  # Forked before there are threads.
            store = Store(self._folder / TRIPLES)
            self._storing = self._load(store)
            if not self._rdf_end:
                self._storing.append(self._pool.submit(dumps.dump_spool, spool.path, self._folder))
            predicates = spool.predicates | self._index_converted(batches, len(converted))
        self._await(self._storing)

        compacting = self._pool.submit(store.optimize)
        statements = spool.converted_statements
        readable = store
        if self._rdf_end:
            if self._size < _BYTES_INDEXED_IN_MEMORY:
                self._await(self._load(readable := Store()))
            self._await([compacting])
            counting = self._pool.submit(dumps.dump_store, readable, self._folder)
            self._await([counting])
            predicates, statements = set(counting.result()), counting.result().total()
        vocabularies = sorted({re.sub(r"[^/#:]*$", "", each[1:-1]) for each in predicates})
        graph = StoredGraph(readable, vocabularies)
        others = graph.works(lambda node: str(node) not in self._listed)
        self._finish(graph, others)
        self._await([compacting])
        store.flush()
        return Contents(statements, vocabularies, _bases(graph, others, converted, base))

    def _load(self, store: Store) -> list[Future[None]]:
        path = self._spool.path
        return start_loading(store, path, self._rdf_end, self._size, self._pool, self._threads)

    def _start_workers(
        self, works: dict[str, list[Span]], stack: ExitStack
    ) -> Iterator[ConvertedBatch]:
        items = iter(works.items())
        tasks = iter(lambda: list(islice(items, _WORKS_A_TASK)), [])
        start = partial(ConvertedEntries, self._folder, works)
        workers = stack.enter_context(closing(Workers(start, self._jobs)))
        return (batch for _, batch in workers.map((None, task) for task in tasks))

    def _index_converted(self, batches: Iterable[ConvertedBatch], total: int) -> set[str]:
        """Gives the predicates that were met."""
        predicates: set[str] = set()
        for batch in batches:
            predicates |= batch.predicates
            for node, entry, shared, events in batch.works:
                self._index.add(entry)
                self._listed.add(node)
                self._events.update(events)
                for provider in entry.providers:
                    holding = self._holdings[provider]
                    if len(entry.providers) > 1:
                        # A later record leaves out what an earlier one has said of the object.
                        holding.stored.append(node_of(node))
                    else:
                        holding.spans += self._spool.works[node]
                        holding.shared.update(shared)
            self._show("indexing", len(self._listed) / total)
        return predicates

    def _finish(self, graph: StoredGraph, others: list[Node]) -> None:
        """Writes the providers' dumps, and indexes the objects that are not listed yet."""
        for number, work in enumerate(others, 1):
            for provider in providers_of(graph, work):
                self._holdings[provider].stored.append(work)
            self._show("finding objects", number / len(others))
        slugs = self._index.name_providers(self._holdings)
        total = sum(len(each.spans) + len(each.stored) for each in self._holdings.values())
        done = 0
        documents = RdfDocuments(graph)
        ends = self._events | self._listed
        with closing(SpoolReader(self._folder)) as spool:
            for provider, holding in self._holdings.items():
                stored = self._stored(graph, documents, provider, holding.stored)
                with dumps.open_dump(self._folder / dumps.provider_dump(slugs[provider])) as stream:
                    written: set[bytes] = set()
                    for number, lines in enumerate(chain(stored, map(spool.read, holding.spans))):
                        stream.write(lines)
                        if holding.shared and number < len(holding.stored):
                            written.update(lines.splitlines(keepends=True))
                        done += 1
                        self._show("writing dumps", done / total)
                    for block in dumps.shared_blocks(spool, holding.shared, ends):
                        if written:
                            rest = (x for x in block.splitlines(keepends=True) if x not in written)
                            block = b"".join(rest)
                        stream.write(block)
        self._index.finish()

    def _stored(
        self, graph: StoredGraph, documents: RdfDocuments, provider: str, works: list[Node]
    ) -> Iterator[bytes]:
        written: set[int] = set()
        for work in works:
            of_others = providers_of(graph, work)[provider]
            own, shared = documents.of_work(work, of_others)
            quads = dumps.unwritten(own, shared, work, written)
            yield serialize(quads, format=RdfFormat.N_TRIPLES) or b""
            if str(work) not in self._listed and isinstance(work, NamedNode):
                self._listed.add(str(work))
                whole = documents.of_work(work)[0] if of_others else own
                self._index.add(stored_entry(graph, work, chain.from_iterable(whole.values())))

    def _await(self, futures: list[Future[Any]]) -> None:
        while wait(futures, _SECONDS_BETWEEN_REPORTS).not_done:
            self._show()
        for future in futures:
            future.result()
        self._show()

    def _show(self, step: str = "", share: float = 0) -> None:
        if self._steps.get("storing") != 1:
            done = [future for future in self._storing if future.done()]
            for future in done:
                future.result()  # A full disk ends the load at once.
            self._steps["storing"] = len(done) / len(self._storing)
        if step:
            self._steps[step] = share
        self._report(self._steps)


def _bases(graph: StoredGraph, works: list[Node], converted: Iterable[str], base: str) -> list[str]:
    """The most used first. A work's own URI may be the museum's, but its record's is minted."""
    uris = [node[1:-1] for node in converted]
    for work in works[:: len(works) // _WORKS_TO_FIND_BASES + 1]:
        nodes = (work, *graph.subjects("edm:aggregatedCHO", work), *graph.lido_records(work))
        uris += (node.value for node in nodes)
    counts: Counter[str] = Counter()
    for uri in uris:
        if minted := _MINTED.match(uri):
            counts[minted[1]] += 1
        elif uri.startswith(base):
            counts[base] += 1
    return [each for each, _ in counts.most_common()] or [base]

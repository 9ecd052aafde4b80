"""Fills a load's folder: the triples, the index and the dumps."""

import gzip
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from itertools import chain
from pathlib import Path
from typing import BinaryIO, NamedTuple, cast

from pyoxigraph import DefaultGraph, Literal, NamedNode, Quad, RdfFormat, Store, parse, serialize

from lido2rdf.serve.content import providers_of, views_of
from lido2rdf.serve.content.views import byline
from lido2rdf.serve.store.index import Card, Entity, IndexWriter
from lido2rdf.serve.store.rdf_documents import BySubject, RdfDocuments
from lido2rdf.serve.store.triples import SHARED_KINDS, Graph, Node

TRIPLES = "triples"
INDEX = "catalogue.sqlite"
WHOLE_DUMP = "dumps/all.nt.gz"

_MINTED = re.compile(r"(.+?[/#:])resource/(?:object|aggregation|record|event|proxy)/")
_WORKS_TO_FIND_BASES = 2_000
# A copy in memory is read five times as fast, and takes about three times this.
_BYTES_INDEXED_IN_MEMORY = 150_000_000


class Contents(NamedTuple):
    statements: int
    vocabularies: list[str]
    bases: list[str]


def provider_dump(slug: str) -> str:
    return f"dumps/providers/{slug}.nt.gz"


def build(
    quads: BinaryIO, folder: Path, base: str, progress: Callable[[int, int], None]
) -> Contents:
    store = _filled(Store(folder / TRIPLES), quads)
    store.optimize()
    store.flush()
    if quads.tell() < _BYTES_INDEXED_IN_MEMORY:
        store = _filled(Store(), quads)
    (folder / provider_dump("")).parent.mkdir(parents=True)
    with _dump(folder / WHOLE_DUMP) as stream:
        store.dump(stream, RdfFormat.N_TRIPLES, from_graph=DefaultGraph())
    with gzip.open(folder / WHOLE_DUMP) as lines:
        properties = Counter(line.split(b" ", 2)[1] for line in lines)
    vocabularies = {re.sub(r"[^/#:]*$", "", each[1:-1].decode()) for each in properties}
    graph = Graph(store, vocabularies)
    works = graph.works()
    with closing(IndexWriter(folder / INDEX)) as index:
        _index(graph, works, index, folder, progress)
        index.finish()
    return Contents(properties.total(), sorted(vocabularies), _bases(graph, works, base))


def _filled(store: Store, quads: BinaryIO) -> Store:
    quads.seek(0)
    store.bulk_extend(_also_in_default_graph(parse(quads, RdfFormat.N_QUADS, lenient=True)))
    return store


def _also_in_default_graph(quads: Iterable[Quad]) -> Iterator[Quad]:
    """The engine's own union would repeat a statement for each graph, and would overrule FROM."""
    for quad in quads:
        yield quad
        if not isinstance(quad.graph_name, DefaultGraph):
            yield Quad(quad.subject, quad.predicate, quad.object)


def _dump(path: Path) -> BinaryIO:
    return cast(BinaryIO, gzip.GzipFile(path, "wb", compresslevel=3, mtime=0))


def _index(
    graph: Graph,
    works: list[Node],
    index: IndexWriter,
    folder: Path,
    progress: Callable[[int, int], None],
) -> None:
    holdings: dict[str, list[Node]] = defaultdict(list)
    for work in works:
        for provider in providers_of(graph, work):
            holdings[provider].append(work)
    for provider in sorted(holdings):
        index.slug(provider)
    documents = RdfDocuments(graph)
    listed: set[Node] = set()
    for provider in sorted(holdings):
        written: set[int] = set()
        with _dump(folder / provider_dump(index.slug(provider))) as stream:
            for work in holdings[provider]:
                providers = providers_of(graph, work)
                own, shared = documents.of_work(work, providers[provider])
                quads = _unwritten(own, shared, work, written)
                stream.write(serialize(quads, format=RdfFormat.N_TRIPLES) or b"")
                if work not in listed and isinstance(work, NamedNode):
                    listed.add(work)
                    whole = documents.of_work(work)[0] if providers[provider] else own
                    _list(graph, work, whole, providers, index)
                    progress(len(listed), len(works))


def _unwritten(own: BySubject, shared: BySubject, work: Node, written: set[int]) -> Iterator[Quad]:
    """Two records can also have a node of their own in common, such as an exhibition."""
    for node, quads in chain(own.items(), shared.items()):
        if quads and (node == work or hash(node) not in written):
            written.add(hash(node))
            yield from quads


def _list(
    graph: Graph, work: Node, own: BySubject, providers: Iterable[str], index: IndexWriter
) -> None:
    views = views_of(graph, work)
    parts: dict[str, dict[str, None]] = defaultdict(dict)
    for event in chain.from_iterable(view.events for view in views):
        for each in event.participants:
            parts[each.actor.uri][each.part or ("named" if each.denied else event.name.text)] = None
        for place in event.places:
            parts[place.uri][event.name.text] = None

    words: list[str] = []
    nodes: dict[Node, None] = {}
    for quad in chain.from_iterable(own.values()):
        for term in (quad.subject, quad.object):
            if isinstance(term, NamedNode):
                nodes[term] = None
            elif isinstance(term, Literal) and not term.value.startswith("http"):
                words.append(term.value)
    mentions = {}
    for node in _with_containers(graph, nodes):
        words += (text.value for text in graph.texts(node, "skos:prefLabel", "skos:altLabel"))
        words.append(name := graph.name(node))
        mentions[Entity(node.value, graph.kind(node), name)] = "; ".join(parts.get(node.value, ()))
    image = next((view.picture.small for view in views if view.picture), "")
    card = Card(work.value, views[0].title.text, byline(views[0]), image)
    index.add(card, providers, " ".join(words), mentions)


def _with_containers(graph: Graph, nodes: Iterable[Node]) -> set[Node]:
    """What was made in Florence is listed under Italy too."""
    found: set[Node] = set()
    waiting = [node for node in nodes if graph.kind(node) in SHARED_KINDS]
    while waiting:
        if (node := waiting.pop()) not in found:
            found.add(node)
            if graph.kind(node) == "place":
                waiting += graph.nodes(node, "dcterms:isPartOf", "crm:P89_falls_within")
    return found


def _bases(graph: Graph, works: list[Node], base: str) -> list[str]:
    """The most used first. A work's own URI may be the museum's, but its record's is minted."""
    counts: Counter[str] = Counter()
    for work in works[:: len(works) // _WORKS_TO_FIND_BASES + 1]:
        nodes = (work, *graph.subjects("edm:aggregatedCHO", work), *graph.lido_records(work))
        for node in nodes:
            if minted := _MINTED.match(node.value):
                counts[minted[1]] += 1
            elif node.value.startswith(base):
                counts[base] += 1
    return [each for each, _ in counts.most_common()] or [base]

"""Works out what the index holds of an object: its card, its words, and whom it names."""

import re
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from contextlib import closing
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Quad

from lido2rdf.serve.content import providers_of, summaries_of
from lido2rdf.serve.content.views import byline
from lido2rdf.serve.store.index import Card, Entity, Entry, words_in
from lido2rdf.serve.store.record_graph import RecordGraph, SharedGraph, node_of
from lido2rdf.serve.store.spool import Span, SpoolReader
from lido2rdf.serve.store.triples import SHARED_KINDS, Graph, Node, kind_of_class

_REMEMBERED_NODES = 20_000
_ESCAPE = re.compile(r"\\.")


class Named(NamedTuple):
    """What an object's entry gains by naming a node."""

    words: list[str]
    entities: list[Entity]


class ConvertedWork(NamedTuple):
    node: str
    entry: Entry
    shared: list[str]
    """The shared resources that its records name."""
    events: list[str]
    """Those of them that are events."""


class ConvertedBatch(NamedTuple):
    works: list[ConvertedWork]
    predicates: set[str]


def stored_entry(graph: Graph, work: Node, quads: Iterable[Quad]) -> Entry:
    """`quads` is what the object's records say of their own nodes."""
    texts: list[str] = []
    nodes: dict[Node, None] = {}
    for quad in quads:
        for term in (quad.subject, quad.object):
            if isinstance(term, NamedNode):
                nodes[term] = None
            elif isinstance(term, Literal):
                texts.append(term.value)
    return _entry(graph, work, texts, [_entities(graph, node) for node in nodes])


class ConvertedEntries:
    """Makes the entries of converted objects from the spool. One for each worker."""

    def __init__(self, folder: Path, works: Container[str]) -> None:
        self._spool = SpoolReader(folder)
        self._works = works
        self._shared = SharedGraph(self._spool)
        self._known = lru_cache(_REMEMBERED_NODES)(self._look_up)

    def __call__(self, works: list[tuple[str, list[Span]]]) -> ConvertedBatch:
        batch = ConvertedBatch([], set())
        with closing(self._spool) as spool:
            for work, spans in works:
                text = b"".join(map(spool.read, spans)).decode()
                graph = RecordGraph(work, text, self._shared)
                batch.predicates.update(graph.predicates)
                if graph.kind(node_of(work)) == "work":
                    batch.works.append(self._converted(graph, work))
        return batch

    def _converted(self, graph: RecordGraph, work: str) -> ConvertedWork:
        # The record's own actors, places and concepts have no name to be shared by.
        named = [
            _entities(graph, node_of(node))
            for each, nodes in graph.classes.items()
            if kind_of_class(each[1:-1]) in SHARED_KINDS
            for node in nodes
        ]
        shared: dict[str, None] = {}
        events = []
        terms = chain(graph.predicates, graph.lines, graph.objects)
        waiting = [term for term in terms if term not in graph.own and term[0] != '"']
        while waiting:
            node = waiting.pop()
            if node in shared:
                continue
            if known := self._known(node):
                shared[node] = None
                gain, kind, further = known
                if node == work or node not in self._works:
                    named.append(gain)
                    waiting += further
                if kind == "event":
                    events.append(node)
        texts = (term[1 : term.rindex('"')] for term in graph.objects if term[0] == '"')
        unescaped = [_ESCAPE.sub(" ", text) if "\\" in text else text for text in texts]
        entry = _entry(graph, node_of(work), unescaped, named)
        return ConvertedWork(work, entry, list(shared), events)

    def _look_up(self, term: str) -> tuple[Named, str, list[str]] | None:
        """For a shared resource: what naming it gains, its kind, and what it names in turn."""
        if not self._spool.has_shared(term):
            return None
        graph, node = self._shared, node_of(term)
        kind = graph.kind(node)
        if kind in SHARED_KINDS:
            return _entities(graph, node), kind, []
        values = [quad.object for quad in graph.outgoing(node)]
        further = [str(value) for value in values if isinstance(value, NamedNode)]
        further += self._spool.present_at(term) if kind == "event" else ()
        texts = (value.value for value in values if isinstance(value, Literal))
        others = [each for each in further if each not in self._works]
        return Named(_searchable(texts), []), kind, others


def _entry(graph: Graph, work: Node, texts: Iterable[str], named: list[Named]) -> Entry:
    summaries = summaries_of(graph, work)
    parts: dict[str, dict[str, None]] = defaultdict(dict)
    for event in chain.from_iterable(summary.events for summary in summaries):
        aside = ", without the object" if event.without_work else ""
        for each in event.participants:
            part = each.part or ("named" if each.denied else event.name.text)
            parts[each.actor.uri][part + aside] = None
        for place in event.places:
            parts[place.uri][event.name.text + aside] = None
    image = next((summary.picture.small for summary in summaries if summary.picture), "")
    words = chain(_searchable(texts), *(each.words for each in named))
    return Entry(
        Card(work.value, summaries[0].title.text, byline(summaries[0]), image),
        list(providers_of(graph, work)),
        " ".join(dict.fromkeys(words)),
        {
            entity: "; ".join(parts.get(entity.uri, ()))
            for each in named
            for entity in each.entities
        },
    )


def _searchable(texts: Iterable[str]) -> list[str]:
    return words_in(" ".join([text for text in texts if not text.startswith("http")]))


def _entities(graph: Graph, node: Node) -> Named:
    texts: list[str] = []
    entities = []
    for each in _with_containers(graph, node):
        texts += (text.value for text in graph.texts(each, "skos:prefLabel", "skos:altLabel"))
        texts.append(name := graph.name(each))
        entities.append(Entity(each.value, graph.kind(each), name))
    return Named(words_in(" ".join(texts)), entities)


def _with_containers(graph: Graph, node: Node) -> Iterator[Node]:
    """What was made in Florence is listed under Italy too."""
    found: set[Node] = set()
    waiting = [node] if graph.kind(node) in SHARED_KINDS else []
    while waiting:
        if (node := waiting.pop()) not in found:
            found.add(node)
            yield node
            if graph.kind(node) == "place":
                waiting += graph.nodes(node, "dcterms:isPartOf", "crm:P89_falls_within")

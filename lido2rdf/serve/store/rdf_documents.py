"""Selects the statements of a resource's RDF document, and of a provider's dump."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from itertools import chain

from pyoxigraph import NamedNode, Quad

from lido2rdf.serve.store.triples import SHARED_KINDS, Node, StoredGraph, named

_REMEMBERED_ENTITIES = 20_000
_ABOUT_WORK = {
    named(name)
    for name in (
        *("edm:aggregatedCHO", "ore:proxyFor", "foaf:primaryTopic", "crm:P70_documents"),
        *("crm:P108_has_produced", "crm:P138_represents"),
    )
}
# These lead from an actor to its birth, death and activity, which are no work's events.
_LIFE = {
    named(f"crm:{name}")
    for name in (
        *("P98i_was_born", "P100i_died_in", "P95i_was_formed_by", "P99i_was_dissolved_by"),
        *("P92i_was_brought_into_existence_by", "P93i_was_taken_out_of_existence_by"),
    )
}
_PRESENT = named("crm:P12i_was_present_at")

BySubject = dict[Node, list[Quad]]
"""Statements, under the node that they were found from."""


class RdfDocuments:
    def __init__(self, graph: StoredGraph) -> None:
        self._graph = graph
        self._intrinsic = lru_cache(_REMEMBERED_ENTITIES)(self._read_intrinsic)

    def of_work(self, work: Node, without: Collection[Node] = ()) -> tuple[BySubject, BySubject]:
        """What its records say of their own nodes, and of what they share with other records."""
        graph = self._graph
        own: BySubject = {}
        shared: list[Node] = []
        seen: set[Node] = {work, *without}
        waiting = [work]
        while waiting:
            node = waiting.pop()
            quads = own[node] = list(graph.outgoing(node))
            neighbours = list(_ends(quads))
            if node == work or graph.kind(node) == "event":
                for quad in self._claims_on(node, work):
                    neighbours += (quad.subject, quad.predicate)  # type: ignore[arg-type]
                    if self._is_shared(quad.subject):  # type: ignore[arg-type]
                        quads.append(quad)
            for other in neighbours:
                if other not in seen:
                    seen.add(other)
                    if not self._is_another_works(other, work):
                        (shared if self._is_shared(other) else waiting).append(other)
        return own, self._closure(shared, own)

    def statements(self, node: Node) -> Iterator[Quad]:
        """The node's document. Only that of a much-used actor, place or concept is long."""
        graph = self._graph
        if graph.kind(node) == "work":
            own, shared = self.of_work(node)
            return iter(dict.fromkeys(chain(*own.values(), *shared.values(), graph.incoming(node))))
        parts = dict.fromkeys(chain(*self._closure([node], ()).values()))
        links = chain(graph.outgoing(node), graph.incoming(node))
        return chain(parts, (quad for quad in links if quad not in parts))

    def _claims_on(self, node: Node, work: Node) -> Iterator[Quad]:
        for quad in self._graph.incoming(node):
            if node != work or quad.predicate in _ABOUT_WORK:
                assert isinstance(quad.subject, Node)
                if not self._is_another_works(quad.subject, work):
                    yield quad

    def _is_another_works(self, node: Node, work: Node) -> bool:
        graph = self._graph
        return (node if graph.kind(node) == "work" else graph.work_of(node)) not in (None, work)

    def _is_shared(self, node: Node) -> bool:
        graph = self._graph
        if graph.kind(node) in SHARED_KINDS:
            return True
        return graph.is_hub(node) and graph.kind(node) != "work" and not graph.work_of(node)

    def _closure(self, waiting: list[Node], known: Collection[Node]) -> BySubject:
        bundle: BySubject = {}
        while waiting:
            node = waiting.pop()
            if node not in bundle and node not in known:
                bundle[node], further = self._intrinsic(node)
                waiting += further
        return bundle

    def _read_intrinsic(self, node: Node) -> tuple[list[Quad], list[Node]]:
        """What is said of the node itself, without its part in the history of works."""
        graph = self._graph
        quads = []
        historical: set[NamedNode] = set()
        for quad in graph.outgoing(node):
            value, predicate = quad.object, quad.predicate
            if predicate in historical:
                continue
            if isinstance(value, Node) and predicate not in _LIFE:
                kind = graph.kind(value)
                if predicate == _PRESENT and graph.kind(node) == "actor":
                    kind = ""
                if kind == "event":
                    historical.add(predicate)
                if kind in ("event", "work") or graph.work_of(value):
                    continue
            quads.append(quad)
        return quads, list(dict.fromkeys(_ends(quads)))


def _ends(quads: list[Quad]) -> Iterator[Node]:
    """Properties too, as a role that the tables lack is declared in the data."""
    for quad in quads:
        yield quad.predicate
        if isinstance(value := quad.object, Node):
            yield value

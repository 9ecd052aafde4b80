"""Finds what one graph ties to a role, an event type or a relation type."""

from collections.abc import Callable, Collection, Iterable, Sequence

from lido2rdf.compare.record_values import Context, Value
from lido2rdf.compare.tracing.graph import Graph, Hit, Route
from lido2rdf.compare.tracing.marked_copy import MarkedCopy
from lido2rdf.compare.tracing.pools import Pool
from lido2rdf.compare.tracing.probes import Probes
from lido2rdf.compare.tracing.search import Search
from lido2rdf.rdf.namespaces import RDF

_NEAR = 3  # From the bearer of a term to a name: an actor, its appellation, and one to spare.

Near = dict[str, Route]


class ContextsInGraph:
    """`hits` gives a value's places in the graph."""

    def __init__(
        self,
        graph: Graph,
        marked: MarkedCopy,
        probes: Probes,
        hits: Callable[[Search], Sequence[Hit]],
    ) -> None:
        self._graph = graph
        self._searches = marked.searches
        self._pools = marked.pools
        self._probes = probes
        self._hits = hits
        self._known_bearers: dict[Pool, tuple[str, ...]] = {}
        self._known_nodes: dict[Search, dict[str, None]] = {}
        self._surroundings: dict[object, Near] = {}
        self._ties: dict[Pool, Near] = {}
        self._implications: dict[frozenset[str], Near] = {}
        self._reached: dict[tuple[int, Search], Route | None] = {}

    def way(self, context: Context, hit: Hit) -> Route | None:
        """The route to a value through what says its context. None if there is none."""
        way = self._tied(context).get(hit.node)
        if way is None:
            implied = self._implied(context)
            if hit.term and hit.predicate + hit.term in implied:
                return self._graph.routes.get(hit.node, ())
            return implied.get(hit.node)
        return way

    def is_detached(self, context: Context) -> bool:
        """Whether what the term qualifies is written, but nowhere near the term."""
        if self._reaching(context, self._tied(context)) is not None:
            return False
        return any(self._nodes_of(self._searches[value]) for value in context.dependents)

    def saying(self, context: Context) -> Route | None:
        """The shortest route on which a property or class says what the context's term says."""
        if context.table != "categories":
            return self._reaching(context, self._implied(context))
        names, own = self._names_for(context), self._graph.outgoing.get(self._graph.work, ())
        return (RDF.type,) if any((RDF.type, name) in own for name in names) else None

    def _tied(self, context: Context) -> Near:
        """The nodes near one that bears the context's term."""
        pool = self._pools[context]
        if pool not in self._ties:
            # A role on the event does not say whose it is.
            barriers: set[str] = set()
            for outer in pool.outers:
                barriers.update(self._bearers(outer))
            for search in pool.dependents if barriers else ():
                barriers.difference_update(self._nodes_of(search))
            barriers.add(self._graph.work)
            # Actors in the same role share one answer.
            key = self._bearers(pool), frozenset(barriers)
            if key not in self._surroundings:
                starts = {node: self._graph.routes.get(node, ()) for node in key[0]}
                self._surroundings[key] = self._near(starts, barriers, True)
            self._ties[pool] = self._surroundings[key]
        return self._ties[pool]

    def _bearers(self, pool: Pool) -> tuple[str, ...]:
        """The nodes that have the term as a literal, or that point to its concept."""
        if pool in self._known_bearers:
            return self._known_bearers[pool]
        graph = self._graph
        named = self._all_nodes_of(pool.terms)
        dependents = self._all_nodes_of(pool.dependents) if named else {}
        # An event may have its type's name as its own label, and is no concept for that.
        concepts = [
            node
            for node in named
            if not any(other in dependents for _, other in graph.outgoing.get(node, ()))
        ]
        pointing = [other for node in concepts for _, other in graph.incoming.get(node, ())]
        return self._known_bearers.setdefault(pool, (*pointing, *named))

    def _all_nodes_of(self, searches: Iterable[Search]) -> dict[str, None]:
        nodes: dict[str, None] = {}
        for search in searches:
            nodes |= self._nodes_of(search)
        return nodes

    def _nodes_of(self, search: Search) -> dict[str, None]:
        if search not in self._known_nodes:
            notes = self._probes.note_properties
            self._known_nodes[search] = {
                hit.node: None
                for hit in self._hits(search)
                if hit.whole and hit.predicate not in notes
            }
        return self._known_nodes[search]

    def _implied(self, context: Context) -> Near:
        """The nodes near a property or class that the model uses for this very term.

        A literal under such a property is among them, with its property before it.
        """
        names = self._names_for(context)
        if names not in self._implications:
            graph = self._graph
            starts: Near = {}
            instances: Near = {}
            for subject, predicate, value in graph.triples_with(names):
                route = graph.routes.get(subject, ())
                if predicate == RDF.type and value in names:
                    instances[subject] = route
                elif value[0] == '"':
                    starts[predicate + value] = (*route, predicate)
                else:
                    starts.setdefault(value, (*route, predicate))
                    if subject != graph.work and len(route) > len(graph.routes.get(value, ())):
                        starts.setdefault(subject, (*graph.routes[value], f"^{predicate}"))
            near = self._near(instances, {graph.work}, True)
            self._implications[names] = near | self._near(starts, {graph.work}, False)
        return self._implications[names]

    def _names_for(self, context: Context) -> frozenset[str]:
        row = self._pools[context].row
        return self._probes.names_for(context.table, row) if row else frozenset()

    def _near(self, starts: Near, barriers: Collection[str], backwards: bool) -> Near:
        graph = self._graph
        near = {node: route for node, route in starts.items() if node not in barriers}
        layer = list(near)
        for depth in range(_NEAR):
            following = []
            for node in layer:
                links: Iterable[tuple[str, str]] = graph.outgoing.get(node, ())
                if backwards and not depth:
                    incoming = graph.incoming.get(node, ())
                    links = [*links, *((f"^{link}", other) for link, other in incoming)]
                for step, other in links:
                    if other not in near and other not in barriers and step != RDF.type:
                        near[other] = (*near[node], step)
                        following.append(other)
            layer = following
        return near

    def _reaching(self, context: Context, near: Near) -> Route | None:
        """The shortest route to one of the context's dependents that is among `near`."""
        routes = [self._route_to(value, near) for value in (context.dependents if near else ())]
        return min([route for route in routes if route is not None], key=len, default=None)

    def _route_to(self, value: Value, near: Near) -> Route | None:
        search = self._searches[value]
        known = id(near), search
        if known not in self._reached:
            routes = [
                near[key]
                for hit in self._hits(search)
                for key in (hit.node, hit.predicate + hit.term)
                if key in near
            ]
            self._reached[known] = min(routes, key=len, default=None)
        return self._reached[known]

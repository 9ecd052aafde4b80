"""Finds the statements that lead from the work to a value, for a record that is shown."""

from collections import defaultdict
from collections.abc import Collection
from functools import cached_property

from lido2rdf.compare.tracing.graph import Graph, Route, Triple

Arrivals = dict[str, list[tuple[int, Triple, str]]]
"""For each node at the end of a route, the last steps to it: a rank, the statement, its start."""


class Ways:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._known: dict[Route, Arrivals] = {(): {graph.work: []}}

    def to(self, ends: Collection[str] | None, route: Route) -> list[Triple]:
        """The statements on all ways to `ends`, or to anywhere, with the route's properties."""
        here = self._arrivals(route).keys() if ends is None else ends
        statements: list[Triple] = []
        for length in range(len(route), 0, -1):
            arrivals = self._arrivals(route[:length])
            taken = sorted(step for node in here for step in arrivals.get(node, ()))
            statements[:0] = [triple for _, triple, _ in taken]
            here = {start for _, _, start in taken}
        return statements

    @cached_property
    def first_mentions(self) -> dict[str, Triple]:
        return {term: triple for triple in reversed(self._graph.triples) for term in triple}

    def _arrivals(self, route: Route) -> Arrivals:
        if route not in self._known:
            name = route[-1].removeprefix("^")
            forwards = name == route[-1]
            links = self._graph.outgoing if forwards else self._graph.incoming
            steps = [
                (node, other)
                for node in sorted(self._arrivals(route[:-1]))
                for predicate, other in links.get(node, ())
                if predicate == name
            ]
            arrivals = self._known[route] = defaultdict(list)
            for rank, (node, other) in enumerate(steps):
                triple = (node, name, other) if forwards else (other, name, node)
                arrivals[other].append((rank, triple, node))
        return self._known[route]

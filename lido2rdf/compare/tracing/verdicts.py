"""Judges what became of each value of one record in one model. docs/compare.md has the rules."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property, partial
from itertools import islice
from typing import NamedTuple

from lido2rdf.compare.record_values import Context, Value
from lido2rdf.compare.tracing.graph import Graph, Hit, Route
from lido2rdf.compare.tracing.marked_copy import MarkedCopy, Search
from lido2rdf.compare.tracing.probes import Probes
from lido2rdf.rdf.namespaces import RDF
from lido2rdf.vocabulary import Row, Vocabulary

REASONS = {
    "written": ("kept", "written as a value of its own"),
    "implied": ("kept", "said by a property or class"),
    "event_types": ("flattened", "without its event"),
    "roles": ("flattened", "without its role"),
    "relations": ("flattened", "without its relation type"),
    "event_relations": ("flattened", "without its relation type"),
    "detached": ("flattened", "not tied to what it qualifies"),
    "vague": ("flattened", "behind a catch-all link"),
    "note": ("flattened", "as a general note"),
    "composed": ("flattened", "inside a longer text"),
    "delegated": ("lost", "left to the other work's own record"),
    "absent": ("lost", "not written"),
    "rejected": ("lost", "the model rejects the record"),
}
"""Each with its verdict and its words, the best first."""

_RANK = {reason: rank for rank, reason in enumerate(REASONS)}
_NOTES = (
    *("descriptiveNoteValue", "objectNote", "resourceDescription"),
    *("note", "definition", "scopeNote", "example"),
)
_NAMES = ("ID", "term", "Label", "appellationValue")
_NEAR = 3  # From the bearer of a term to a name: an actor, its appellation, and one to spare.


class Judgement(NamedTuple):
    reason: str
    route: Route = ()
    """From the work to the value, its own property included."""
    hit: Hit | None = None
    """The best place that it has, in the marked record's statements or in the real ones."""
    hits: Sequence[Hit] = ()

    @property
    def verdict(self) -> str:
        return REASONS[self.reason][0]


class VerdictRules:
    """`copied` has the statements of the marked record, where the model has accepted it."""

    def __init__(
        self,
        real: Graph,
        copied: Graph | None,
        marked: MarkedCopy,
        probes: Probes,
        words: Vocabulary,
    ) -> None:
        self._searches = marked.searches
        self._by_text = marked.texts
        self._references = marked.references
        self._real = _ValuesInGraph(real, marked, probes, words, False)
        self._copied = copied and _ValuesInGraph(copied, marked, probes, words, True)

    def judge(self, value: Value) -> Judgement:
        result = self._judge(value)
        if result.reason == "absent" and self._references:
            around = set(value.node.iterancestors())
            for id, mention in self._references.items():
                if mention in around and self._judge(id).verdict != "lost":
                    return Judgement("delegated")
        return result

    def _judge(self, value: Value) -> Judgement:
        search, real, copied = self._searches[value], self._real, self._copied
        traced = copied.hits(value) if copied else ()
        confirmed = real.graph.confirmed(traced, search)
        if copied and confirmed:
            result = copied.judge(value, confirmed)
            if result.verdict == "kept" or len(confirmed) == len(traced):
                return result
            # Its mark has moved it, as from a preferred label to an alternative one.
            return min(result, real.judge(value, real.hits(value)), key=lambda f: _RANK[f.reason])
        # Where its mark has vanished, the same text in the real statements may be another value's.
        if copied and search.mark and not traced and not search.alone:
            namesakes = self._by_text[value.text]
            if display := next(filter(partial(_repeats, value), namesakes), None):
                return self._judge(display)
            theirs = {hit.predicate for other in namesakes for hit in copied.hits(other)}
            left = [hit for hit in real.hits(value) if hit.predicate not in theirs]
            return real.judge(value, [hit for hit in left if hit.whole])
        return real.judge(value, real.hits(value))


class _ValuesInGraph:
    """The values' places in one graph."""

    def __init__(
        self,
        graph: Graph,
        marked: MarkedCopy,
        probes: Probes,
        vocabulary: Vocabulary,
        has_marks: bool,
    ) -> None:
        self.graph = graph
        self._searches = marked.searches
        self._probes = probes
        self._vocabulary = vocabulary
        self._texts = marked.texts
        self._by_mark = graph.by_mark(marked.marks_in) if has_marks else None
        self._by_text: dict[Search, list[Hit]] = {}
        self._known_bearers: dict[Context, list[str]] = {}
        self._surroundings: dict[object, dict[str, Route]] = {}
        self._ties: dict[Context, dict[str, Route]] = {}
        self._implications: dict[frozenset[str], dict[str, Route]] = {}

    def hits(self, value: Value) -> Sequence[Hit]:
        search = self._searches[value]
        if self._by_mark is not None and search.mark and search.kind != "address":
            return self._by_mark.get(search.mark, ())
        if search not in self._by_text:
            is_marked = self._by_mark is not None and search.mark
            sought = Search((search.mark,), search.kind) if is_marked else search
            self._by_text[search] = self.graph.by_text(sought, self._texts)
        return self._by_text[search]

    def judge(self, value: Value, hits: Sequence[Hit]) -> Judgement:
        results = [self._judge_at(value, hit, hits) for hit in hits] or [Judgement("absent")]
        best = results[0] if len(results) == 1 else min(results, key=_preference)
        if best.reason != "written" and value.term_of and (routes := self._saying(value.term_of)):
            return Judgement("implied", min(routes, key=len), None, hits)
        return best

    def _saying(self, context: Context) -> list[Route]:
        """The routes on which a property or class says what the context's term says."""
        if context.table != "categories":
            return self._reaching(context, self._implied(context))
        names, own = self._names_for(context), self.graph.outgoing.get(self.graph.work, ())
        return [(link,) for link, other in own if link == RDF.type and other in names]

    def _judge_at(self, value: Value, hit: Hit, hits: Sequence[Hit]) -> Judgement:
        reason, route = "written", self.graph.routes.get(hit.node, ())
        if not hit.whole:
            reason = "composed"
        elif self._is_mere_note(value, hit):
            reason = "note"
        elif value.term_of:
            context = value.term_of
            if not self._reaching(context, self._tied(context)):
                reason = "detached" if self._nodes_of(context.dependents) else reason
        elif value.contexts:
            for context in value.contexts:
                way = self._way(context, hit)
                if way is not None:
                    route = way
                elif self._says_something(context):
                    reason = context.table
        elif self._is_vague(hit, route) and _names_an_entity(value):
            reason = "vague"
        return Judgement(reason, (*route, hit.predicate) if hit.predicate else route, hit, hits)

    def _is_mere_note(self, value: Value, hit: Hit) -> bool:
        if hit.predicate not in self._probes.note_properties:
            return False
        misplaced = hit.node == self.graph.work and not value.path.startswith("objectDescription")
        return value.name not in _NOTES or misplaced

    def _is_vague(self, hit: Hit, route: Route) -> bool:
        vague = self._probes.catch_all_links
        if route and route[-1] in vague:
            return hit.node in self._only_vaguely_linked
        return hit.predicate in vague

    def _way(self, context: Context, hit: Hit) -> Route | None:
        """The route to a value through what says its context. None if there is none."""
        way = self._tied(context).get(hit.node)
        if way is None:
            implied = self._implied(context)
            if hit.term and hit.predicate + hit.term in implied:
                return self.graph.routes.get(hit.node, ())
            return implied.get(hit.node)
        return way

    def _tied(self, context: Context) -> dict[str, Route]:
        """The nodes near one that bears the context's term."""
        if context not in self._ties:
            # A role on the event does not say whose it is.
            barriers = set(self._bearers(context.outer) if context.outer else ())
            barriers.difference_update(self._nodes_of(context.dependents))
            barriers.add(self.graph.work)
            # Actors in the same role share one answer.
            key = tuple(self._bearers(context)), frozenset(barriers)
            if key not in self._surroundings:
                starts = {node: self.graph.routes.get(node, ()) for node in key[0]}
                self._surroundings[key] = self._near(starts, barriers, True)
            self._ties[context] = self._surroundings[key]
        return self._ties[context]

    def _bearers(self, context: Context) -> list[str]:
        """The nodes that have the term as a literal, or that point to its concept."""
        if context in self._known_bearers:
            return self._known_bearers[context]
        graph, dependents = self.graph, self._nodes_of(context.dependents)
        named = self._nodes_of(context.terms)
        # An event may have its type's name as its own label, and is no concept for that.
        concepts = [
            node
            for node in named
            if not any(other in dependents for _, other in graph.outgoing.get(node, ()))
        ]
        pointing = (other for node in concepts for _, other in graph.incoming.get(node, ()))
        return self._known_bearers.setdefault(context, [*pointing, *named])

    def _nodes_of(self, values: Iterable[Value]) -> dict[str, None]:
        notes = self._probes.note_properties
        hits = (hit for value in values for hit in self.hits(value))
        return {hit.node: None for hit in hits if hit.whole and hit.predicate not in notes}

    def _implied(self, context: Context) -> dict[str, Route]:
        """The nodes near a property or class that the model uses for this very term.

        A literal under such a property is among them, with its property before it.
        """
        names = self._names_for(context)
        if names not in self._implications:
            graph = self.graph
            starts: dict[str, Route] = {}
            instances: dict[str, Route] = {}
            for subject, predicate, value in graph.triples if names else ():
                route = graph.routes.get(subject, ())
                if predicate == RDF.type and value in names:
                    instances[subject] = route
                elif predicate not in names:
                    continue
                elif value[0] == '"':
                    starts[predicate + value] = (*route, predicate)
                else:
                    starts.setdefault(value, (*route, predicate))
                    if subject != graph.work and len(route) > len(graph.routes.get(value, ())):
                        starts.setdefault(subject, (*graph.routes[value], f"^{predicate}"))
            near = self._near(instances, {graph.work}, True)
            self._implications[names] = near | self._near(starts, {graph.work}, False)
        return self._implications[names]

    def _near(
        self, starts: dict[str, Route], barriers: Collection[str], backwards: bool
    ) -> dict[str, Route]:
        graph = self.graph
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

    def _reaching(self, context: Context, near: dict[str, Route]) -> list[Route]:
        """The routes to those of the context's dependents that are among `near`."""
        return [
            near[key]
            for value in (context.dependents if near else ())
            for hit in self.hits(value)
            for key in (hit.node, hit.predicate + hit.term)
            if key in near
        ]

    def _says_something(self, context: Context) -> bool:
        return not all(self._vocabulary.is_placeholder(term.text) for term in context.terms)

    def _names_for(self, context: Context) -> frozenset[str]:
        searches = [self._searches[term] for term in context.terms]
        row: Row | None = getattr(self._vocabulary, context.table).find(
            [search.forms[-1] for search in searches if search.kind == "address"],
            [search.forms[0] for search in searches if search.kind != "address"],
        )
        return self._probes.names_for(context.table, row) if row else frozenset()

    @cached_property
    def _only_vaguely_linked(self) -> Collection[str]:
        graph, vague = self.graph, self._probes.catch_all_links
        return graph.routes.keys() - graph.routes_from(graph.work, vague).keys()


def _repeats(value: Value, other: Value) -> bool:
    """Whether `other`, which has the same text, displays the same date, actor or place."""
    return (
        other.name.startswith("display")
        and not value.name.startswith("display")
        and any(other.node in around for around in islice(value.node.iterancestors(), 3))
        and "/" in other.path
    )


def _names_an_entity(value: Value) -> bool:
    """What is merely said of an actor, such as a birth, holds however the actor is linked."""
    is_name = value.name.startswith("display") or value.name.endswith(_NAMES)
    return is_name and "genderActor" not in value.path and "relatedWork" not in value.path


def _preference(result: Judgement) -> tuple[int, int]:
    return _RANK[result.reason], len(result.route)

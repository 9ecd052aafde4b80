"""Judges what became of each value of one record in one model. docs/compare.md has the rules."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple

from lido2rdf.compare.record_values import Value
from lido2rdf.compare.tracing.contexts import ContextsInGraph
from lido2rdf.compare.tracing.graph import Graph, Hit, Route, new
from lido2rdf.compare.tracing.marked_copy import MarkedCopy
from lido2rdf.compare.tracing.probes import Probes
from lido2rdf.compare.tracing.search import Search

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


_ABSENT = Judgement("absent")


class VerdictRules:
    """`copied` has the statements of the marked record, where the model has accepted it."""

    def __init__(
        self, real: Graph, copied: Graph | None, marked: MarkedCopy, probes: Probes
    ) -> None:
        self._marked = marked
        self._real = _ValuesInGraph(real, marked, probes, False)
        self._copied = copied and _ValuesInGraph(copied, marked, probes, True)
        self._confirmed: dict[Search, list[Hit]] = {}
        self._unclaimed: dict[Search, list[Hit]] = {}

    def judge_all(self) -> list[Judgement]:
        """In the order of the values."""
        searches, references = self._marked.searches, self._marked.references
        results = dict(zip(searches, map(self._judge, searches, searches.values()), strict=True))
        kept = {mention for id, mention in references.items() if results[id].verdict != "lost"}
        for value, result in results.items() if kept else ():
            if result.reason == "absent" and not kept.isdisjoint(value.node.iterancestors()):
                results[value] = Judgement("delegated")
        return list(results.values())

    def _judge(self, value: Value, search: Search) -> Judgement:
        real, copied = self._real, self._copied
        if copied and (traced := copied.hits(search)):
            confirmed = self._confirmed.get(search)
            if confirmed is None:
                confirmed = self._confirmed[search] = real.graph.confirmed(traced, search)
            if confirmed:
                result = copied.judge(value, search, confirmed)
                if len(confirmed) == len(traced) or result.verdict == "kept":
                    return result
                # Its mark has moved it, as from a preferred label to an alternative one.
                unmarked = real.judge(value, search, real.hits(search))
                return min(result, unmarked, key=lambda each: _RANK[each.reason])
        elif copied and search.mark and not search.alone:
            # Its mark has vanished, and the same text in the real statements may be another's.
            if display := self._marked.display_of(value):
                return self._judge(display, self._marked.searches[display])
            return real.judge(value, search, self._left_for(value, search, copied))
        return real.judge(value, search, real.hits(search))

    def _left_for(self, value: Value, search: Search, copied: "_ValuesInGraph") -> list[Hit]:
        if search not in self._unclaimed:
            namesakes = self._marked.texts[value.text]
            theirs = {hit.predicate for other in namesakes for hit in copied.hits(other)}
            hits = self._real.hits(search)
            self._unclaimed[search] = [h for h in hits if h.whole and h.predicate not in theirs]
        return self._unclaimed[search]


class _Places:
    """Finds the values in one graph, by their marks if it has any."""

    def __init__(self, graph: Graph, marked: MarkedCopy, has_marks: bool) -> None:
        self._graph = graph
        self._texts = marked.texts
        self._by_mark = graph.by_mark(marked.marks_in) if has_marks else None
        self._by_text: dict[Search, list[Hit]] = {}

    def hits(self, search: Search) -> Sequence[Hit]:
        if self._by_mark is not None and search.mark and search.kind != "address":
            return self._by_mark.get(search.mark, ())
        if search not in self._by_text:
            is_marked = self._by_mark is not None and search.mark
            sought = Search((search.mark,), search.kind) if is_marked else search
            self._by_text[search] = self._graph.by_text(sought, self._texts)
        return self._by_text[search]


class _ValuesInGraph:
    """Judges the values' places in one graph."""

    def __init__(self, graph: Graph, marked: MarkedCopy, probes: Probes, has_marks: bool) -> None:
        self.graph = graph
        self.hits = _Places(graph, marked, has_marks).hits
        self._pools = marked.pools
        self._notes = probes.note_properties
        self._vague = probes.catch_all_links
        self._contexts = ContextsInGraph(graph, marked, probes, self.hits)
        self._whole: dict[tuple[Search, int], list[Hit]] = {}
        self._best: dict[object, Judgement] = {}

    def judge(self, value: Value, search: Search, hits: Sequence[Hit]) -> Judgement:
        context = value.term_of
        detached = bool(context and hits and self._contexts.is_detached(context))
        if len(hits) == 1:
            best = self._judge_at(value, hits[0], hits, detached)
        else:
            best = self._best_of(value, search, hits, detached) if hits else _ABSENT
        if context and best.reason != "written":
            route = self._contexts.saying(context)
            return best if route is None else Judgement("implied", route, None, hits)
        return best

    def _best_of(
        self, value: Value, search: Search, hits: Sequence[Hit], detached: bool
    ) -> Judgement:
        """A text that a record repeats has many hits, which must not be weighed for each repeat."""
        known = search, len(hits)
        if known not in self._whole:
            self._whole[known] = [hit for hit in hits if hit.whole]
        # A part of a longer text is never better than a whole one, and no context bears on it.
        whole = self._whole[known]
        pools = map(self._pools.get, value.contexts if whole else ())
        key = (known, detached, not value.term_of, *pools)
        if key not in self._best:
            results = [self._judge_at(value, hit, hits, detached) for hit in whole or hits]
            self._best[key] = min(results, key=_preference)
        return self._best[key]

    def _judge_at(self, value: Value, hit: Hit, hits: Sequence[Hit], detached: bool) -> Judgement:
        node, predicate, _, _, whole = hit
        reason, route = "written", self.graph.routes.get(node, ())
        if not whole:
            reason = "composed"
        elif predicate in self._notes and self._is_mere_note(value, hit):
            reason = "note"
        elif value.term_of:
            reason = "detached" if detached else reason
        elif value.contexts:
            for context in value.contexts:
                way = self._contexts.way(context, hit)
                if way is not None:
                    route = way
                elif self._pools[context].says_something:
                    reason = context.table
        elif self._vague and self._is_vague(hit, route) and _names_an_entity(value):
            reason = "vague"
        return new(Judgement, (reason, (*route, predicate) if predicate else route, hit, hits))

    def _is_mere_note(self, value: Value, hit: Hit) -> bool:
        misplaced = hit.node == self.graph.work and not value.path.startswith("objectDescription")
        return value.name not in _NOTES or misplaced

    def _is_vague(self, hit: Hit, route: Route) -> bool:
        if route and route[-1] in self._vague:
            return hit.node in self._only_vaguely_linked
        return hit.predicate in self._vague

    @cached_property
    def _only_vaguely_linked(self) -> Collection[str]:
        graph = self.graph
        return graph.routes.keys() - graph.routes_from(graph.work, self._vague).keys()


def _names_an_entity(value: Value) -> bool:
    """What is merely said of an actor, such as a birth, holds however the actor is linked."""
    is_name = value.name.startswith("display") or value.name.endswith(_NAMES)
    return is_name and "genderActor" not in value.path and "relatedWork" not in value.path


def _preference(result: Judgement) -> tuple[int, int]:
    return _RANK[result.reason], len(result.route)

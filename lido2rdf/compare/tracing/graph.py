"""Indexes one record's statements in one model, to find values and the paths to them."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple
from urllib.parse import quote

import pyoxigraph

from lido2rdf.compare.tracing.marked_copy import MARK, Search
from lido2rdf.emitters import Document, Model
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.converter import UNADJUSTED, RecordMapper
from lido2rdf.rdf.namespaces import RDF
from lido2rdf.rdf.syntaxes import choose_syntax
from lido2rdf.rdf.terms import literal, parts_of, typed
from lido2rdf.uris import UriAdjustments

Triple = tuple[str, str, str]
Route = tuple[str, ...]
"""Properties, with ^ before those that are followed backwards."""

_UNDERSTOOD = ("earliest", "latest", "number", "geometry")


class Hit(NamedTuple):
    """Where a value stands: as the literal of `node`, or as `node` itself with no `predicate`."""

    node: str
    predicate: str = ""
    term: str = ""
    whole: bool = True
    """False where it is only a part of a longer text."""


def triples_of(out: Statements, model: Model) -> list[Triple]:
    """Raises RecordError where the model refuses the record."""
    if model.document:
        return triples_in(model.document(out))
    return [
        (subject, *pair.split(" ", 1))  # type: ignore[misc]
        for subject, pairs in out.everything().items()
        for pair in pairs
    ]


def triples_in(document: Document) -> list[Triple]:
    syntax = pyoxigraph.RdfFormat.from_media_type(choose_syntax(None, document.name).media_type)
    quads = pyoxigraph.parse(document.content, syntax)
    return [(str(quad.subject), str(quad.predicate), _term(quad.object)) for quad in quads]


def _term(term: object) -> str:
    if not isinstance(term, pyoxigraph.Literal):
        return str(term)
    if term.language or term.datatype.value.endswith("#string"):
        return literal(term.value, term.language or "")
    return typed(term.value, str(term.datatype))  # type: ignore[arg-type]


def text_of(term: str) -> str:
    if "\\" in term:
        return " ".join(parts_of(term).value.split())
    return term[1 : term.rindex('"')]


class Graph:
    def __init__(self, triples: list[Triple], work: str) -> None:
        self.triples = triples
        self.work = work
        self.literals: list[tuple[str, str, str, str]] = []
        """Subject, predicate, term and text."""
        self.outgoing: dict[str, list[tuple[str, str]]] = defaultdict(list)
        self.incoming: dict[str, list[tuple[str, str]]] = defaultdict(list)
        self.nodes = {subject for subject, _, _ in triples}
        for subject, predicate, value in triples:
            if value[0] == '"':
                self.literals.append((subject, predicate, value, text_of(value)))
            else:
                self.outgoing[subject].append((predicate, value))
                self.incoming[value].append((predicate, subject))
        self.nodes.update(self.incoming)

    @cached_property
    def routes(self) -> dict[str, Route]:
        """The shortest way from the work to each node, forwards wherever there is one."""
        return self.routes_from(self.work)

    def routes_from(self, start: str, without: Collection[str] = ()) -> dict[str, Route]:
        """`without` are properties that may not be followed."""
        routes: dict[str, Route] = {start: ()}
        queue = [start]
        forwards = backwards = 0
        while backwards < len(queue):
            if forwards < len(queue):
                node, links, prefix = queue[forwards], self.outgoing, ""
                forwards += 1
            else:
                node, links, prefix = queue[backwards], self.incoming, "^"
                backwards += 1
            for predicate, other in links.get(node, ()):
                if other in routes or predicate in without or (prefix and predicate == RDF.type):
                    continue
                routes[other] = (*routes[node], prefix + predicate)
                queue.append(other)
        return routes

    def walk(self, route: Route, ends: Collection[str]) -> list[Triple]:
        """The statements on all ways from the work to `ends` that have the route's properties."""
        layers: list[list[tuple[Triple, str, str]]] = []
        here = {self.work}
        for step in route:
            name = step.removeprefix("^")
            links = self.outgoing if name == step else self.incoming
            layer = [
                ((node, name, other) if name == step else (other, name, node), node, other)
                for node in sorted(here)
                for predicate, other in links.get(node, ())
                if predicate == name
            ]
            layers.append(layer)
            here = {other for _, _, other in layer}
        here = set(ends)
        statements: list[Triple] = []
        for layer in reversed(layers):
            taken = [each for each in layer if each[2] in here]
            statements[:0] = [triple for triple, _, _ in taken]
            here = {node for _, node, _ in taken}
        return statements

    def by_mark(self, marks: Collection[str]) -> dict[str, list[Hit]]:
        hits: dict[str, list[Hit]] = defaultdict(list)
        for subject, predicate, term, text in self.literals:
            if found := MARK.findall(text):
                own = {mark for mark in found if mark in marks}
                for mark in own:
                    hits[mark].append(Hit(subject, predicate, term, len(own) == 1))
        return hits

    def by_text(self, search: Search, others: Collection[str]) -> list[Hit]:
        """`others` are the record's own texts: a word in one of them is not this value."""
        return self._as_a_whole(search) or list(self._in_longer_texts(search, others))

    def confirms(self, hit: Hit, search: Search) -> bool:
        """Whether the value stands here under the property that it has in the marked record."""
        if not hit.predicate:
            return any(f"<{form}>" in self.nodes for form in search.forms)
        if hit.whole and text_of(hit.term) == search.forms[0] + search.mark:
            same = self._by_whole_text.get(search.forms[0], ())
            return any(each.predicate == hit.predicate for each in same)
        text = self._text_under.get(hit.predicate, "")
        return any(form in text for form in search.forms)

    def like(self, hits: Iterable[Hit], search: Search, others: Collection[str]) -> list[Hit]:
        """The hits here that correspond to those of the marked record."""
        predicates = {hit.predicate for hit in hits}
        same = [hit for hit in self._as_a_whole(search) if hit.predicate in predicates]
        predicates -= {hit.predicate for hit in same}
        parts = [
            Hit(subject, predicate, term, False)
            for subject, predicate, term, text in self.literals
            if predicate in predicates and _has_part(text, search)
        ]
        return same + ([hit for hit in parts if text_of(hit.term) not in others] or parts)

    def _as_a_whole(self, search: Search) -> list[Hit]:
        forms = dict.fromkeys(search.forms[:1] if search.kind == "geometry" else search.forms)
        hits = [Hit(node) for form in forms if (node := f"<{form}>") in self.nodes]
        for form in forms:
            hits += self._by_whole_text.get(form, ())
        if search.kind == "link" and len(search.forms) == 1:
            # A file name, of which a setting may have made an address.
            name = quote(re.split(r"[\\/]", search.forms[0])[-1])
            hits += [Hit(node) for node in self.incoming if name and f"/{name}" in node]
        return hits

    def _in_longer_texts(self, search: Search, others: Collection[str]) -> Iterator[Hit]:
        if not any(form in self._all_text for form in search.forms):
            return
        for subject, predicate, term, text in self.literals:
            if text not in others and _has_part(text, search):
                yield Hit(subject, predicate, term, search.kind in _UNDERSTOOD and term[-1] == ">")

    @cached_property
    def _by_whole_text(self) -> dict[str, list[Hit]]:
        hits = defaultdict(list)
        for subject, predicate, term, text in self.literals:
            hits[text].append(Hit(subject, predicate, term))
        return hits

    @cached_property
    def _text_under(self) -> dict[str, str]:
        texts = defaultdict(list)
        for _, predicate, _, text in self.literals:
            texts[predicate].append(text)
        return {predicate: "\n".join(each) for predicate, each in texts.items()}

    @cached_property
    def _all_text(self) -> str:
        return "\n".join(self._text_under.values())


def try_graph(
    mapper: RecordMapper, record: Record, model: Model, adjustments: UriAdjustments = UNADJUSTED
) -> Graph | None:
    """For a record that is not the user's, so that a refusal or a plug-in's fault is no news."""
    try:
        out = mapper.statements(record, model, adjustments)
        return Graph(triples_of(out, model), out.uris.work)
    except MemoryError:
        raise
    except Exception:
        return None


def _has_part(text: str, search: Search) -> bool:
    if search.kind == "geometry":
        return search.forms[0] in text or all(number in text for number in search.forms[1:])
    for form in search.forms:
        start = text.find(form)
        while start >= 0:
            before, after = text[start - 1 : start], text[start + len(form) :][:1]
            if not before.isalnum() and (not after.isalnum() or after == "T"):
                return True
            start = text.find(form, start + 1)
    return False

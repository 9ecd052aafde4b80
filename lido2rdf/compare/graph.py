"""One record's statements in one model, indexed for finding values and the paths to them."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple
from urllib.parse import quote

import pyoxigraph

from lido2rdf.compare.marks import MARK, Needle
from lido2rdf.emitters import Document, Model
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.converter import ALONE, Mapper
from lido2rdf.rdf.namespaces import RDF
from lido2rdf.rdf.syntaxes import choose_syntax
from lido2rdf.rdf.terms import literal, parts_of, typed
from lido2rdf.uris import RunContext

Triple = tuple[str, str, str]
Route = tuple[str, ...]
"""Properties, with ^ before those that are followed backwards."""

_UNDERSTOOD = ("earliest", "latest", "number", "geometry")


class Spot(NamedTuple):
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

    def by_mark(self, marks: Collection[str]) -> dict[str, list[Spot]]:
        spots: dict[str, list[Spot]] = defaultdict(list)
        for subject, predicate, term, text in self.literals:
            if found := MARK.findall(text):
                own = {mark for mark in found if mark in marks}
                for mark in own:
                    spots[mark].append(Spot(subject, predicate, term, len(own) == 1))
        return spots

    def by_text(self, needle: Needle, others: Collection[str]) -> list[Spot]:
        """`others` are the record's own texts: a word in one of them is not this value."""
        return self._as_a_whole(needle) or list(self._in_longer_texts(needle, others))

    def confirms(self, spot: Spot, needle: Needle) -> bool:
        """Whether the value stands here under the property that it has in the marked record."""
        if not spot.predicate:
            return any(f"<{form}>" in self.nodes for form in needle.forms)
        if spot.whole and text_of(spot.term) == needle.forms[0] + needle.mark:
            same = self._by_whole_text.get(needle.forms[0], ())
            return any(each.predicate == spot.predicate for each in same)
        text = self._text_under.get(spot.predicate, "")
        return any(form in text for form in needle.forms)

    def like(self, spots: Iterable[Spot], needle: Needle, others: Collection[str]) -> list[Spot]:
        """The spots here that correspond to those of the marked record."""
        predicates = {spot.predicate for spot in spots}
        same = [spot for spot in self._as_a_whole(needle) if spot.predicate in predicates]
        predicates -= {spot.predicate for spot in same}
        parts = [
            Spot(subject, predicate, term, False)
            for subject, predicate, term, text in self.literals
            if predicate in predicates and _has_part(text, needle)
        ]
        return same + ([spot for spot in parts if text_of(spot.term) not in others] or parts)

    def _as_a_whole(self, needle: Needle) -> list[Spot]:
        forms = dict.fromkeys(needle.forms[:1] if needle.kind == "geometry" else needle.forms)
        spots = [Spot(node) for form in forms if (node := f"<{form}>") in self.nodes]
        for form in forms:
            spots += self._by_whole_text.get(form, ())
        if needle.kind == "link" and len(needle.forms) == 1:
            # A file name, of which a setting may have made an address.
            name = quote(re.split(r"[\\/]", needle.forms[0])[-1])
            spots += [Spot(node) for node in self.incoming if name and f"/{name}" in node]
        return spots

    def _in_longer_texts(self, needle: Needle, others: Collection[str]) -> Iterator[Spot]:
        if not any(form in self._all_text for form in needle.forms):
            return
        for subject, predicate, term, text in self.literals:
            if text not in others and _has_part(text, needle):
                yield Spot(subject, predicate, term, needle.kind in _UNDERSTOOD and term[-1] == ">")

    @cached_property
    def _by_whole_text(self) -> dict[str, list[Spot]]:
        spots = defaultdict(list)
        for subject, predicate, term, text in self.literals:
            spots[text].append(Spot(subject, predicate, term))
        return spots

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
    mapper: Mapper, record: Record, model: Model, run_context: RunContext = ALONE
) -> Graph | None:
    """For a record that is not the user's, so that a refusal or a plug-in's fault is no news."""
    try:
        out = mapper.statements(record, model, run_context)
        return Graph(triples_of(out, model), out.uris.work)
    except MemoryError:
        raise
    except Exception:
        return None


def _has_part(text: str, needle: Needle) -> bool:
    if needle.kind == "geometry":
        return needle.forms[0] in text or all(number in text for number in needle.forms[1:])
    for form in needle.forms:
        start = text.find(form)
        while start >= 0:
            before, after = text[start - 1 : start], text[start + len(form) :][:1]
            if not before.isalnum() and (not after.isalnum() or after == "T"):
                return True
            start = text.find(form, start + 1)
    return False

"""Indexes one record's statements in one model, to find values and the paths to them."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple
from urllib.parse import quote

from lido2rdf.compare.descriptions import descriptions_of, text_of
from lido2rdf.compare.tracing.marked_copy import MarksIn
from lido2rdf.compare.tracing.search import Search
from lido2rdf.compare.tracing.word_index import WordIndex
from lido2rdf.emitters import Model
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.converter import UNADJUSTED, RecordMapper
from lido2rdf.rdf.namespaces import RDF
from lido2rdf.rdf.terms import Descriptions
from lido2rdf.uris import UriAdjustments

Triple = tuple[str, str, str]
Route = tuple[str, ...]
"""Properties, with ^ before those that are followed backwards."""
Links = dict[str, list[tuple[str, str]]]
"""For each node, the properties and the nodes at their other ends."""

_UNDERSTOOD = ("earliest", "latest", "number", "geometry")
_WORTH_AN_INDEX = 300  # Literals or nodes. Fewer are searched one by one.


class Hit(NamedTuple):
    """Where a value stands: as the literal of `node`, or as `node` itself with no `predicate`."""

    node: str
    predicate: str = ""
    term: str = ""
    text: str = ""
    whole: bool = True
    """False where it is only a part of a longer text."""


new = tuple.__new__  # Takes half the time of a named tuple's own constructor.


class Graph:
    """Each index is made when it is first needed. The real statements seldom need more than one."""

    def __init__(self, descriptions: Descriptions, work: str) -> None:
        self._descriptions = descriptions
        self.work = work
        self._joined: dict[str, str] = {}

    @cached_property
    def triples(self) -> list[Triple]:
        return [
            (subject, *pair.split(" ", 1))  # type: ignore[misc]
            for subject, pairs in self._descriptions.items()
            for pair in pairs
        ]

    def triples_with(self, names: Collection[str]) -> list[Triple]:
        """Those that have one of these properties, or that name one of these classes."""
        starts = (*names, *[f"{RDF.type} {name}" for name in names])
        return [
            (subject, *pair.split(" ", 1))  # type: ignore[misc]
            for subject, pairs in (self._descriptions.items() if names else ())
            for pair in pairs
            if pair.startswith(starts)
        ]

    @cached_property
    def _statements(self) -> tuple[list[Hit], Links, Links]:
        literals: list[Hit] = []
        outgoing: Links = {}
        incoming: Links = defaultdict(list)
        for subject, pairs in self._descriptions.items():
            links = outgoing[subject] = []
            for pair in pairs:
                predicate, _, value = pair.partition(" ")
                if value[0] == '"':
                    literals.append(new(Hit, (subject, predicate, value, text_of(value), True)))
                else:
                    links.append((predicate, value))
                    incoming[value].append((predicate, subject))
        return literals, outgoing, incoming

    @cached_property
    def literals(self) -> list[Hit]:
        return self._statements[0]

    @cached_property
    def outgoing(self) -> Links:
        return self._statements[1]

    @cached_property
    def incoming(self) -> Links:
        return self._statements[2]

    @cached_property
    def _contents(self) -> tuple[set[str], dict[str, set[str]]]:
        """What is said, but not of what: the nodes, and the texts under each property."""
        nodes: set[str] = set(self._descriptions)
        texts = defaultdict(set)
        for pair in set().union(*self._descriptions.values()):
            predicate, _, value = pair.partition(" ")
            if value[0] == '"':
                texts[predicate].add(text_of(value))
            else:
                nodes.add(value)
        return nodes, texts

    @cached_property
    def nodes(self) -> set[str]:
        if "_statements" in vars(self):
            return self.outgoing.keys() | self.incoming.keys()
        return self._contents[0]

    @cached_property
    def routes(self) -> dict[str, Route]:
        """The shortest way from the work to each node, forwards wherever there is one."""
        return self.routes_from(self.work)

    def routes_from(self, start: str, without: Collection[str] = ()) -> dict[str, Route]:
        """`without` are properties that may not be followed."""
        outgoing, incoming, everywhere = self.outgoing, self.incoming, len(self.nodes | {start})
        routes: dict[str, Route] = {start: ()}
        queue = [start]
        forwards = backwards = 0
        while backwards < len(queue) < everywhere:
            if forwards < len(queue):
                node = queue[forwards]
                forwards += 1
                for predicate, other in outgoing.get(node, ()):
                    if other not in routes and predicate not in without:
                        routes[other] = (*routes[node], predicate)
                        queue.append(other)
            else:
                node = queue[backwards]
                backwards += 1
                for predicate, other in incoming.get(node, ()):
                    if other not in routes and predicate not in without and predicate != RDF.type:
                        routes[other] = (*routes[node], f"^{predicate}")
                        queue.append(other)
        return routes

    def by_mark(self, marks_in: MarksIn) -> dict[str, list[Hit]]:
        hits: dict[str, list[Hit]] = defaultdict(list)
        for hit in self.literals:
            marks = marks_in[hit.text]
            if len(marks) == 1:
                hits[marks[0]].append(hit)
            elif marks:
                part = new(Hit, (*hit[:4], False))
                for mark in marks:
                    hits[mark].append(part)
        return hits

    def by_text(self, search: Search, others: Collection[str]) -> list[Hit]:
        """`others` are the record's own texts: a word in one of them is not this value."""
        return self._as_a_whole(search) or list(self._in_longer_texts(search, others))

    def confirmed(self, hits: Iterable[Hit], search: Search) -> list[Hit]:
        """The marked record's hits for which the value stands here, under the same property."""
        nodes, texts = self._contents
        forms = search.forms
        confirmed = []
        for hit in hits:
            _, predicate, _, text, whole = hit
            if not predicate:
                found = not nodes.isdisjoint([f"<{form}>" for form in forms])
            elif forms[0] in texts[predicate]:
                found = True
            elif whole and text == forms[0] + search.mark:
                found = False
            else:
                found = any(map(self._text_under(predicate).__contains__, forms))
            if found:
                confirmed.append(hit)
        return confirmed

    def like(self, hits: Iterable[Hit], search: Search, others: Collection[str]) -> list[Hit]:
        """The hits here that correspond to those of the marked record."""
        predicates = {hit.predicate for hit in hits}
        same = [hit for hit in self._as_a_whole(search) if hit.predicate in predicates]
        predicates -= {hit.predicate for hit in same}
        parts = [
            hit._replace(whole=False)
            for hit in (self._candidates(search) if predicates else ())
            if hit.predicate in predicates and _has_part(hit.text, search)
        ]
        return same + ([hit for hit in parts if hit.text not in others] or parts)

    def _as_a_whole(self, search: Search) -> list[Hit]:
        forms = dict.fromkeys(search.forms[:1] if search.kind == "geometry" else search.forms)
        hits = [Hit(node) for form in forms if (node := f"<{form}>") in self.nodes]
        for form in forms:
            if form in self._texts:
                hits += self._with_text(form)
        if search.kind == "link" and len(search.forms) == 1:
            # A file name, of which a setting may have made an address.
            name = quote(re.split(r"[\\/]", search.forms[0])[-1])
            hits += map(Hit, self._files_named(name) if name else ())
        return hits

    def _with_text(self, text: str) -> list[Hit]:
        if len(self.literals) > _WORTH_AN_INDEX:
            return self._by_whole_text[text]
        return [hit for hit in self.literals if hit.text == text]

    def _files_named(self, name: str) -> list[str]:
        nodes = self._targets
        if len(nodes) > _WORTH_AN_INDEX:
            nodes = [nodes[position] for position in self._target_index.candidates([name])]
        return [node for node in nodes if f"/{name}" in node]

    def _in_longer_texts(self, search: Search, others: Collection[str]) -> Iterator[Hit]:
        is_small = len(self._texts) <= _WORTH_AN_INDEX
        if is_small and not any(map(self._all_text.__contains__, search.forms)):
            return
        for hit in self._candidates(search):
            if hit.text not in others and _has_part(hit.text, search):
                yield hit._replace(whole=search.kind in _UNDERSTOOD and hit.term[-1] == ">")

    def _candidates(self, search: Search) -> list[Hit]:
        """The literals that may have the value as a part."""
        literals = self.literals
        if len(literals) <= _WORTH_AN_INDEX:
            return literals
        # A coordinate may be written with more or fewer decimals.
        is_point = search.kind == "geometry"
        phrases = [form.partition(".")[0] for form in search.forms] if is_point else search.forms
        return [literals[position] for position in self._literal_index.candidates(phrases)]

    @cached_property
    def _literal_index(self) -> WordIndex:
        return WordIndex([hit.text for hit in self.literals])

    @cached_property
    def _targets(self) -> list[str]:
        return list(self.incoming)

    @cached_property
    def _target_index(self) -> WordIndex:
        return WordIndex(self._targets)

    @cached_property
    def _by_whole_text(self) -> dict[str, list[Hit]]:
        hits = defaultdict(list)
        for hit in self.literals:
            hits[hit.text].append(hit)
        return hits

    @cached_property
    def _texts(self) -> Collection[str]:
        if "_statements" in vars(self):
            return {hit.text for hit in self.literals}
        return set().union(*self._contents[1].values())

    def _text_under(self, predicate: str) -> str:
        if predicate not in self._joined:
            self._joined[predicate] = "\n".join(self._contents[1][predicate])
        return self._joined[predicate]

    @cached_property
    def _all_text(self) -> str:
        return "\n".join(self._texts)


def try_graph(
    mapper: RecordMapper, record: Record, model: Model, adjustments: UriAdjustments = UNADJUSTED
) -> Graph | None:
    """For a record that is not the user's, so that a refusal or a plug-in's fault is no news."""
    try:
        out = mapper.statements(record, model, adjustments)
        return Graph(descriptions_of(out, model), out.uris.work)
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

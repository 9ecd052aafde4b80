"""Defines what the pages show, the same for every model."""

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

from pyoxigraph import NamedNode

from lido2rdf.serve.store.triples import Graph, Node
from lido2rdf.vocabulary import Vocabulary, rights_uri
from lido2rdf.vocabulary.loading import read_cells

_NAMES_IN_BYLINE = 2
_LICENCE = re.compile(r"creativecommons\.org/licenses/([a-z-]+)/(\d\.\d)/(\w*)")


class Value(NamedTuple):
    text: str
    uri: str = ""
    has_page: bool = False
    lang: str = ""


Facts = dict[str, list[Value]]


class Participant(NamedTuple):
    actor: Value
    part: str
    """Role, qualifier and extent, in words."""
    denied: bool = False
    """Named with the event, but not said to have taken part: "formerly attributed to"."""


class EventView(NamedTuple):
    name: Value
    key: str
    """That of its type in the vocabulary."""
    stage: str
    date: str
    order: tuple[Any, ...]
    participants: list[Participant]
    places: list[Value]
    facts: Facts
    notes: list[Value]
    without_work: bool = False
    """It concerns the work, but took place without it: the making of its model."""


class Picture(NamedTuple):
    small: str
    large: str
    rights: list[Value]


class MediaFile(NamedTuple):
    link: Value
    noun: str
    """What it is: "Sound"."""
    rights: list[Value]
    player: str
    """The HTML element for it, if it is sound or film."""
    sources: list[str]
    """Those of its sizes that a browser can play."""


class Summary(NamedTuple):
    title: Value
    makers: list[Value]
    date: str
    picture: Picture | None
    events: list[EventView]


class WorkView(NamedTuple):
    """What is said of a work: by one provider where there are proxies, else by all."""

    summary: Summary
    providers: list[str]
    main: MediaFile | None
    """The file that the model shows the work by, unless that is the picture."""
    media: list[MediaFile]
    """The other files."""
    descriptions: list[Value]
    facts: Facts
    rights: Facts
    pages: list[Value]


@cache
def vocabulary() -> Vocabulary:
    return Vocabulary()


def value_of(graph: Graph, term: Any) -> Value:
    if not isinstance(term, Node):
        return Value(graph.name(term), lang=getattr(term, "language", None) or "")
    label = graph.label(term)
    lang = (label.language or "") if label else ""
    if not isinstance(term, NamedNode):
        return Value(graph.name(term), lang=lang)
    described = any(True for _ in graph.outgoing(term))
    return Value(graph.name(term), term.value, described, lang)


def values_of(graph: Graph, terms: Iterable[Any]) -> list[Value]:
    """Of those that read alike, the one with a page."""
    values: dict[str, Value] = {}
    for value in (value_of(graph, term) for term in terms):
        known = values.setdefault(value.text, value)
        if value.uri and not known.uri:
            values[value.text] = value
    return list(values.values())


def words_of(graph: Graph, terms: Iterable[Any]) -> list[Value]:
    """For nodes that are no more than their label, such as dates and dimensions."""
    return [Value(value.text, lang=value.lang) for value in values_of(graph, terms)]


def facts_of(graph: Graph, node: Node, headings: Mapping[str, str]) -> Facts:
    """`headings` has the names of each heading's properties."""
    found = ((heading, graph.values(node, *names.split())) for heading, names in headings.items())
    return {heading: values_of(graph, terms) if terms else [] for heading, terms in found}


def filled(facts: Facts) -> Facts:
    return {heading: values for heading, values in facts.items() if values}


def without_repeats(facts: Facts) -> Facts:
    """The extension says under an exact heading what its base repeats under a vague one."""
    seen: set[str] = set()
    rest: Facts = {}
    for heading, values in facts.items():
        rest[heading] = [value for value in values if value.text not in seen]
        seen.update(value.text for value in values)
    return filled(rest)


def with_relationships(graph: Graph, node: Node, facts: Facts) -> Facts:
    """Related works stand under the record's own word for the relation, where that was kept."""
    named: Facts = {}
    for link in graph.nodes(node, "lido:hasRelationship"):
        heading = next(map(graph.name, graph.values(link, "lido:hasRelationType")), "Related")
        related = values_of(graph, graph.values(link, "lido:hasRelatedWork"))
        named.setdefault(capitalised(heading), []).extend(related)
    taken = {value for values in named.values() for value in values}
    rest = {heading: [v for v in values if v not in taken] for heading, values in facts.items()}
    for heading, values in named.items():
        rest[heading] = list(dict.fromkeys((*rest.get(heading, ()), *values)))
    return filled(rest)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def web_link(uri: str) -> str | None:
    """Only such an address may stand in href or src."""
    return uri if re.match(r"https?://[^\s/]", uri, re.IGNORECASE) else None


def byline(view: Summary) -> str:
    """A name never stands without its part, which may be "attributed to"."""
    makings = [event for event in view.events if event.stage == "making"]
    names = [
        f"{each.actor.text} ({each.part})" if each.part else each.actor.text
        for event in makings
        for each in event.participants
        if each.actor in view.makers and not each.denied
    ]
    names = list(dict.fromkeys(names if view.events else [v.text for v in view.makers]))
    if len(names) > _NAMES_IN_BYLINE:
        names[_NAMES_IN_BYLINE:] = ["and others"]
    return " · ".join(filter(None, (*names, view.date)))


def external_link(node: Node) -> Value:
    return Value(node.value, node.value)


def rights_of(graph: Graph, terms: Iterable[Any], licences: Iterable[Node] = ()) -> list[Value]:
    """A known statement has its usual name and leads to its text. `licences` overrule others."""
    decided = [_as_statement(value) for value in values_of(graph, licences)]
    values = {value.text: value for value in decided}
    for value in map(_as_statement, values_of(graph, terms)):
        if not (decided and value.uri and rights_uri(value.uri)):
            values.setdefault(value.text, value)
    statements = {value.uri for value in values.values() if value.uri and not value.has_page}
    return [
        value
        for value in values.values()
        if value.uri in statements
        or not (said := rights_uri(value.text))
        or not (decided or said in statements)
    ]


def _as_statement(value: Value) -> Value:
    if value.uri and (statement := rights_uri(value.uri)):
        return Value(_statement_name(statement), statement)
    return value


@lru_cache(maxsize=256)
def _statement_name(uri: str) -> str:
    if licence := _LICENCE.search(uri):
        return " ".join(("CC", *licence.groups())).upper().strip()
    names = (row["names"] for row in read_cells("rights_statements") if row["uri"] == uri)
    return next(names, uri).partition("|")[0] or uri

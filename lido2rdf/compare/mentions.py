"""Which resources a model has made of the actors, places and concepts that a record mentions."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lido2rdf.compare.graph import Graph
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Actor, Concept, Element, Entity, Place, Record, Text
from lido2rdf.rdf.namespaces import OWL, SKOS

KINDS: dict[type, str] = {Actor: "actors", Place: "places", Concept: "concepts"}
_SAME = (OWL.sameAs, SKOS.exactMatch)

Mention = tuple[str, Entity]


class Resource(NamedTuple):
    kind: str
    node: str
    outside: bool
    """Its URI is not ours, or it is said to be the same as one that is not."""


def mentions_in(record: Record) -> list[Mention]:
    mentions: list[Mention] = []
    pending: list[Element] = [record]
    while pending:
        element = pending.pop()
        if isinstance(element, Entity) and type(element) in KINDS:
            mentions.append((KINDS[type(element)], element))
        for field in vars(element).values():
            if isinstance(field, Element):
                pending.append(field)
            elif type(field) is tuple and field and _is_branch(field[0]):
                pending += field
    return mentions


def _is_branch(item: object) -> bool:
    return isinstance(item, Element) and not isinstance(item, Text)


def resources_for(mentions: Iterable[Mention], out: Statements, graph: Graph) -> Iterator[Resource]:
    """By the URI that lido2rdf gives an entity or, where the model has another, by its label."""
    labelled: dict[str, str] | None = None
    for kind, entity in mentions:
        node: str | None = out.uris.known_as(entity)
        if node not in graph.nodes:
            labelled = _labelled(graph) if labelled is None else labelled
            node = labelled.get(entity.labels[0].value) if entity.labels else None
        if node:
            linked = any(link in _SAME for link, _ in graph.outgoing.get(node, ()))
            yield Resource(kind, node, linked or node == f"<{entity.iri}>")


def _labelled(graph: Graph) -> dict[str, str]:
    return {
        text: subject
        for subject, predicate, _, text in reversed(graph.literals)
        if predicate.lower().endswith(("label>", "name>")) and subject != graph.work
    }

"""Finds the resources that a model has made of a record's actors, places and concepts."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lido2rdf.compare.tracing.graph import text_of
from lido2rdf.lido.model import Actor, Concept, Element, Entity, Place, Record, Text
from lido2rdf.rdf.namespaces import OWL, SKOS
from lido2rdf.rdf.terms import Descriptions, Iri, address_of, iri, is_iri, split_pair
from lido2rdf.uris import Uris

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


def resources_for(
    mentions: Iterable[Mention], uris: Uris, said: Descriptions
) -> Iterator[Resource]:
    """By the URI that lido2rdf gives an entity or, where the model has another, by its label."""
    others: dict[str, Iri] | None = None
    for kind, entity in {id(each): (kind, each) for kind, each in mentions}.values():
        node = uris.known_as(entity)
        if node not in said:
            others = _by_address_or_label(said, uris.work) if others is None else others
            label = f'"{entity.labels[0].value}"' if entity.labels else ""
            node = others.get(node or "") or others.get(label)
        if node:
            linked = any(pair.startswith(_SAME) for pair in said.get(node, ()))
            yield Resource(kind, node, linked or node == f"<{entity.iri}>")


def _by_address_or_label(said: Descriptions, work: Iri) -> dict[str, Iri]:
    nodes: dict[str, Iri] = {}
    for subject, pairs in said.items():
        for predicate, value in map(split_pair, pairs):
            if is_iri(value):
                nodes[value] = iri(address_of(value))
            elif subject != work and predicate.endswith(("label>", "Label>", "name>")):
                nodes.setdefault(f'"{text_of(value)}"', subject)
    return nodes

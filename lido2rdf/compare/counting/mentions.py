"""Finds the resources that a model has made of a record's actors, places and concepts."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from lido2rdf.compare.descriptions import text_of
from lido2rdf.lido.model import Actor, Concept, Element, Entity, Place, Record, Text
from lido2rdf.pipeline.converter import UNADJUSTED
from lido2rdf.rdf.namespaces import OWL, SKOS
from lido2rdf.rdf.terms import Descriptions, Iri
from lido2rdf.settings import Settings
from lido2rdf.uris import Uris

KINDS: dict[type, str] = {Actor: "actors", Place: "places", Concept: "concepts"}
_SAME = (OWL.sameAs, SKOS.exactMatch)
_NAMING = ("label>", "Label>", "name>")

Mention = tuple[str, Iri | None, str, str]
"""The kind, the URI that lido2rdf gives it, the URI that the record gives it, and its label."""
Resources = dict[tuple[str, bool], set[str]]
"""By kind, and by whether the URI is not ours or is said to be the same as one that is not."""


def mentions_in(record: Record, settings: Settings, counts: Counter[str]) -> set[Mention]:
    """The different ones. All are added to `counts`."""
    entities: list[Entity] = []
    pending: list[Any] = [record]
    for element in pending:
        if type(element) in KINDS:
            entities.append(element)
        for field in element.__dict__.values():
            if type(field) is tuple:
                if field and not isinstance(field[0], Text) and isinstance(field[0], Element):
                    pending += field
            elif isinstance(field, Element):
                pending.append(field)
    counts.update([KINDS[type(each)] for each in entities])
    known_as = Uris(record, settings, UNADJUSTED).known_as
    return {
        (
            KINDS[type(each)],
            known_as(each),
            f"<{each.iri}>",
            each.labels[0].value if each.labels else "",
        )
        for each in {id(each): each for each in entities}.values()
    }


def add_resources(
    mentions: Iterable[Mention], work: Iri, said: Descriptions, resources: Resources
) -> None:
    """By the URI that lido2rdf gives an entity or, where the model has another, by its label."""
    others = _OtherNodes(said, work)
    for kind, node, given, label in mentions:
        if node not in said:
            node = others.find(node, label)
        if node and node not in resources[kind, True]:
            outside = node == given or any(pair.startswith(_SAME) for pair in said.get(node, ()))
            resources[kind, outside].add(node)


class _OtherNodes:
    def __init__(self, said: Descriptions, work: Iri) -> None:
        self._said, self._work = said, work

    def find(self, node: Iri | None, label: str) -> Iri | None:
        """`node` if something points to it, or else the first that has the label."""
        if node and node in self._index:
            return node
        return self._index.get(f'"{label}"') if label else None

    @cached_property
    def _index(self) -> dict[str, Iri]:
        nodes: dict[str, Iri] = {}
        for subject, pairs in self._said.items():
            for pair in pairs:
                predicate, _, value = pair.partition(" ")
                if value[0] == "<":
                    nodes[value] = subject
                elif subject != self._work and predicate.endswith(_NAMING):
                    nodes.setdefault(f'"{text_of(value)}"', subject)
        return nodes

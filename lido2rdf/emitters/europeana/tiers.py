"""Works out Europeana's metadata tier: the lowest of three scores, each 0, A, B or C."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lido2rdf.emitters.europeana.schema import AGENT, CONCEPT, PLACE, TIME_SPAN
from lido2rdf.rdf.namespaces import DC, EDM, SKOS, expand
from lido2rdf.rdf.terms import Iri, Term

TIERS = "0ABC"


def _properties(names: str) -> frozenset[Iri]:
    return frozenset(map(expand, names.split()))


_IN_A_LANGUAGE = _properties("""
    dc:coverage dc:description dc:format dc:relation dc:rights dc:source dc:subject dc:title
    dc:type dcterms:alternative dcterms:hasPart dcterms:isPartOf dcterms:isReferencedBy
    dcterms:medium dcterms:provenance dcterms:references dcterms:spatial dcterms:tableOfContents
    dcterms:temporal edm:currentLocation edm:hasType edm:isRelatedTo
""")
# The groups of enabling elements go by the names of their classes.
_GROUP_OF = {
    property: group
    for group, names in (
        (TIME_SPAN, "dcterms:created dcterms:issued dcterms:temporal"),
        (CONCEPT, "dc:format dc:type dcterms:medium"),
        (AGENT, "dc:creator dc:contributor dc:publisher"),
        (PLACE, "dcterms:spatial edm:currentLocation"),
    )
    for property in _properties(names)
}
_GROUPS_BY_LINK = {EDM.hasMet: (TIME_SPAN, AGENT), DC.subject: (CONCEPT, AGENT, PLACE)}
# An entity qualifies if it has one property of each set.
_QUALIFYING = {
    kind: list(map(_properties, sets))
    for kind, *sets in (
        (
            AGENT,
            "skos:prefLabel",
            "edm:begin edm:end rdaGr2:dateOfBirth rdaGr2:dateOfDeath rdaGr2:placeOfBirth "
            "rdaGr2:placeOfDeath rdaGr2:professionOrOccupation",
        ),
        (
            CONCEPT,
            "skos:prefLabel",
            "skos:note skos:broader skos:narrower skos:exactMatch skos:closeMatch skos:related",
        ),
        (PLACE, "skos:prefLabel", "wgs84_pos:lat", "wgs84_pos:long"),
        (TIME_SPAN, "edm:begin", "edm:end"),
    )
}


class LinkQuality(NamedTuple):
    """What a link to one entity is worth."""

    kind: str
    labelled: bool
    tagged: bool
    qualifies: bool


class Scores(NamedTuple):
    language: str
    enabling_elements: str
    contextual_classes: str

    @property
    def tier(self) -> str:
        return min(self)


class Evidence(NamedTuple):
    """All that a record's scores depend on."""

    properties: int
    """How many of those that should have a language it has."""
    tagged: int
    taggable: int
    elements: frozenset[tuple[Iri, str]]
    """The enabling elements, each with its group."""
    linked: frozenset[str]
    qualifying: frozenset[str]

    def scores(self) -> Scores:
        quarters = 4 * self.tagged // self.properties if self.properties else 0
        elements = len({element for element, _ in self.elements})
        varied = len({group for _, group in self.elements}) > 1
        enabling = min(elements - 1, 3) if elements > 2 and varied else min(elements, 1)
        contextual = min(len(self.qualifying) + 1, 3)
        return Scores(TIERS[min(quarters, 3)], TIERS[enabling], TIERS[contextual])


def link_quality(kind: str, statements: Sequence[tuple[Iri, Term]]) -> LinkQuality:
    properties = {predicate for predicate, _ in statements}
    labels = [value for predicate, value in statements if predicate == SKOS.prefLabel]
    if kind == AGENT:
        labels = []  # A name is in no language.
    qualifies = not any(properties.isdisjoint(each) for each in _QUALIFYING[kind])
    return LinkQuality(kind, bool(labels), any(label[-1] != '"' for label in labels), qualifies)


def evidence_of(statements: Mapping[tuple[Iri, Term], LinkQuality | None]) -> Evidence:
    """From the object's properties and values, each with the entity that it links to."""
    present, tagged, taggable = set(), set(), set()
    elements, linked, qualifying = set(), set(), set()
    for (predicate, value), entity in statements.items():
        if predicate in _IN_A_LANGUAGE:
            present.add(predicate)
            if entity.labelled if entity else value[0] != "<":
                taggable.add(predicate)
                if entity.tagged if entity else value[-1] != '"':
                    tagged.add(predicate)
        if group := _GROUP_OF.get(predicate):
            elements.add((predicate, group))
        if entity:
            linked.add(entity.kind)
            if entity.qualifies:
                qualifying.add(entity.kind)
            if entity.kind in _GROUPS_BY_LINK.get(predicate, ()):
                elements.add((predicate, entity.kind))
    return Evidence(
        *(len(present), len(tagged), len(taggable)),
        *(frozenset(elements), frozenset(linked), frozenset(qualifying)),
    )

"""Reshapes the description of the work for a file that has no events and no other works."""

from collections.abc import Iterator

from lido2rdf.emitters.europeana.entities import Entities
from lido2rdf.emitters.europeana.link_labels import words_for
from lido2rdf.emitters.europeana.schema import CONCEPT, SLOTS, WORK
from lido2rdf.emitters.europeana.tiers import LinkQuality
from lido2rdf.emitters.statements import Statements
from lido2rdf.rdf.namespaces import DC, DCTERMS, EDM, OWL, RDF, RDFS
from lido2rdf.rdf.terms import Descriptions, Iri, Term, literal, split_pair

_SLOTS = SLOTS[WORK]
_NOT_DELIVERED = {RDF.type, RDFS.seeAlso, EDM.wasPresentAt, DCTERMS.language}
_RIGHTS = {DC.rights, DCTERMS.rightsHolder}
# Europeana's shapes want no link to a concept in these.
_NO_CONCEPT = {DC.coverage, DCTERMS.temporal, DCTERMS.isPartOf}
_INSTEAD_OF_A_SECOND = {EDM.currentLocation: EDM.hasMet, EDM.isRepresentationOf: DC.relation}


class Description:
    """The work's statements, each with the quality of the entity that it links to."""

    def __init__(self, out: Statements, graph: Descriptions, entities: Entities) -> None:
        self.statements: dict[tuple[Iri, Term], LinkQuality | None] = {}
        self.properties: set[Iri] = set()
        self._out = out
        self._graph = graph
        self._entities = entities
        self._other_records = dict(self._names_of_other_records())
        absent = {
            out.uris.event(each) for each in out.record.work.events if not each.work_was_present
        }
        for pair in graph[out.uris.work]:
            predicate, value = split_pair(pair)
            if predicate not in _NOT_DELIVERED and value not in absent:
                self.add(predicate, value)

    def add(self, predicate: Iri, value: Term) -> None:
        if value[0] != "<" or predicate == OWL.sameAs:
            self._put(predicate, value)
        elif predicate in _RIGHTS:
            for text in words_for(self._graph, value):
                self._put(DC.rights, text)
        elif entity := self._entities.find(value):
            if predicate in _NO_CONCEPT and entity.quality.kind == CONCEPT and entity.content:
                for label in words_for(self._graph, value):
                    self._put(predicate, label)
                self._put(EDM.isRelatedTo, *self._entities.use(value, entity))
            elif entity.content:
                self._put(predicate, *self._entities.use(value, entity))
            elif value not in self._out.uris.own:
                self._put(predicate, value)
        elif value != self._out.uris.work:
            # Europeana shows a bare link as its address, so the name goes with it.
            if value not in self._out.uris.own:
                self._put(predicate, value)
            for text in self._other_records.get(value) or words_for(self._graph, value):
                self._put(predicate, text)

    def _put(self, predicate: Iri, value: Term, quality: LinkQuality | None = None) -> None:
        if predicate in self.properties and (predicate, value) not in self.statements:
            predicate = _INSTEAD_OF_A_SECOND.get(predicate, predicate)
        slot = _SLOTS.get(predicate)
        if slot is None or not (slot.takes_link if value[0] == "<" else slot.takes_text):
            predicate = DC.relation
        self.properties.add(predicate)
        self.statements[predicate, value] = quality

    def _names_of_other_records(self) -> Iterator[tuple[Term, list[Term]]]:
        """`edm` leaves them to those records, but here each file stands alone."""
        uris = self._out.uris
        for related in self._out.record.work.related if uris.adjustments.targets else ():
            if (thing := related.thing) and (target := uris.target(thing)):
                texts = (thing.labels or thing.notes)[:1]
                yield target.work, [literal(text.value, text.lang) for text in texts]

"""Links an entity to authority files and web pages, alike in every model."""

from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Concept, Entity
from lido2rdf.rdf.namespaces import OWL, RDFS, SKOS
from lido2rdf.rdf.terms import Iri, iri, literal


def link_entity(out: Statements, node: Iri, entity: Entity) -> None:
    for address in entity.same_as:
        out.add(node, OWL.sameAs, iri(address))
    for address in entity.see_also:
        out.add(node, RDFS.seeAlso, iri(address))


def link_concept(out: Statements, node: Iri, concept: Concept) -> None:
    for address in concept.same_as:
        out.add(node, SKOS.exactMatch, iri(address))
    for address in concept.see_also:
        out.add(
            node, RDFS.seeAlso if address in concept.web_pages else SKOS.relatedMatch, iri(address)
        )
    for link in concept.links:
        if link.target.iri:
            out.add(node, SKOS[link.relation], iri(link.target.iri))
        else:
            out.add(node, SKOS.note, literal(f"{link.relation}: {link.target.value}"))
    out.add_texts(node, SKOS.notation, concept.notations)
    out.add_texts(node, SKOS.note, concept.notes)

"""Describes the other works, documents and collections that a record mentions."""

from lido2rdf.emitters.authority_links import link_entity
from lido2rdf.emitters.edm.entities import add_concepts, add_local_ids
from lido2rdf.emitters.labels import further_display
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Thing
from lido2rdf.rdf.namespaces import DC, FOAF, RDF, RDFS
from lido2rdf.rdf.terms import Iri


def describe_thing(out: Statements, thing: Thing, owner: Iri) -> Iri:
    """What has a record in this run is left for that record to describe."""
    node = out.uris.thing(thing, owner)
    if out.uris.target(thing) or node == out.uris.work:
        return node
    out.add(node, RDF.type, RDFS.Resource)
    out.add_texts(node, RDFS.label, thing.labels)
    out.add_texts(node, DC.description, further_display(thing))
    out.add_texts(node, DC.description, thing.notes)
    add_local_ids(out, node, DC.identifier, thing.ids)
    link_entity(out, node, thing)
    add_concepts(out, node, DC.type, thing.types)
    for page in thing.pages:
        if page.url and (address := out.uris.web(page.url)) != node:
            out.add(node, FOAF.page, address)
    return node

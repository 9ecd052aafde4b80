"""Describes other works, documents and collections, and how the work is related to them."""

from lido2rdf.emitters.crm.entities import identify
from lido2rdf.emitters.crm.nodes import (
    add_notes,
    add_sources,
    add_types,
    assign,
    describe_concept,
    introduce,
    label_entity,
)
from lido2rdf.emitters.crm.schema import code_of, fits, is_a
from lido2rdf.emitters.labels import further_display, name_of, term_concept
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import RelatedWork, Thing
from lido2rdf.rdf.namespaces import CRM, RDF, RDFS
from lido2rdf.rdf.terms import Iri, literal

ANY_THING = "E70_Thing"

# The least that a relation tells about the other thing.
_IMPLIED_CLASSES = {
    "P46": "E18_Physical_Thing",
    "P46i": "E18_Physical_Thing",
    "P62i": "E24_Physical_Human-Made_Thing",
    "P148": "E89_Propositional_Object",
    "P148i": "E89_Propositional_Object",
}
_TELLING_CLASSES = ("E31_Document", "E78_Curated_Holding", *_IMPLIED_CLASSES.values())
_AMONG_TEXTS = {
    "P46_is_composed_of": "P148_has_component",
    "P46i_forms_part_of": "P148i_is_component_of",
}


def describe_thing(out: Statements, thing: Thing, owner: Iri, crm_class: str = ANY_THING) -> Iri:
    """What has a record in this run is left for that record to describe."""
    node = out.uris.thing(thing, owner)
    if out.uris.target(thing) or node == out.uris.work:
        return node
    out.add(node, RDF.type, CRM[crm_class])
    if not thing.labels and not thing.ids and thing.notes:
        out.add(node, RDFS.label, literal(thing.notes[0].value, thing.notes[0].lang))
    else:
        label_entity(out, node, thing, "unnamed thing")
    identify(out, node, thing)
    add_types(out, node, thing.types)
    out.add_texts(node, CRM.P3_has_note, (*further_display(thing), *thing.notes))
    for page in thing.pages:
        out.add(node, RDFS.seeAlso, out.uris.web(page.url) if page.url else literal(page.value))
    return node


def describe_relation(out: Statements, related: RelatedWork, thing: Thing) -> None:
    work, own_class = out.uris.work, out.crm_class
    name = related.kind.crm if related.kind else ""
    if is_a(own_class, "E89"):
        name = _AMONG_TEXTS.get(name, name)
    other_class = _class_of(out, related, thing, name)
    other = describe_thing(out, thing, work, other_class)
    remarks = [text for text in related.display if text not in thing.display]
    direct = fits(own_class, name, other_class)
    if thing.ids:  # The class that its own record gives it may change what fits.
        out.uris.reserve(work, "similarity", related)
        out.uris.reserve(work, "relation", related)
    if direct:
        out.add(work, CRM[name], other)
    if direct and name.startswith("P130") and related.relation:
        node = out.uris.part(work, "similarity", related)
        introduce(out, node, CRM.PC130_shows_features_of, literal(_phrase(related, thing)))
        domain, range = (other, work) if name.startswith("P130i") else (work, other)
        out.add(domain, CRM.P01i_is_domain_of, node)
        out.add(node, CRM.P02_has_range, range)
        out.add(
            node, CRM["P130.1_kind_of_similarity"], describe_concept(out, related.relation, node)
        )
    if not direct or remarks or related.sources:
        node = out.uris.part(work, "relation", related)
        kind = related.relation or term_concept("is related to", "en")
        assign(out, node, work, (kind,), other, literal(_phrase(related, thing)))
        add_notes(out, node, remarks)
        add_sources(out, node, related.sources)


def _class_of(out: Statements, related: RelatedWork, thing: Thing, name: str) -> str:
    if target := out.uris.target(thing):
        return target.crm_class
    node = out.uris.thing(thing, out.uris.work)
    if node == out.uris.work:
        return out.crm_class
    implied = _implied_class(related, name)
    # An earlier relation may have made a document of what this one takes for physical.
    for earlier in _TELLING_CLASSES if node in out.descriptions else ():
        contrary = is_a(earlier, "E18") != is_a(implied, "E18")
        if contrary and f"{RDF.type} {CRM[earlier]}" in out.descriptions[node]:
            return earlier
    return implied


def _implied_class(related: RelatedWork, name: str) -> str:
    if related.kind and related.kind.target == "document":
        return "E31_Document"
    if related.kind and related.kind.target == "collection":
        return "E78_Curated_Holding"
    return _IMPLIED_CLASSES.get(code_of(name), ANY_THING)


def _phrase(related: RelatedWork, thing: Thing) -> str:
    return ": ".join(filter(None, (name_of(related.relation) or "is related to", name_of(thing))))

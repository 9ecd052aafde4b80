"""Describes concepts, actors, places and periods, and gives the references to them."""

from collections.abc import Iterable
from functools import partial

from lido2rdf.emitters.labels import is_stated, name_of, term_concept
from lido2rdf.emitters.linked_art import terms
from lido2rdf.emitters.linked_art.nodes import (
    add,
    add_sources,
    add_statements,
    assignment,
    identifier,
    link,
    names,
    note,
    publish,
    reference,
    web_page,
    words_of,
)
from lido2rdf.emitters.linked_art.terms import Json
from lido2rdf.emitters.linked_art.times import time_span
from lido2rdf.emitters.statements import Statements, shared
from lido2rdf.lido.model import Actor, Concept, Entity, Place
from lido2rdf.rdf.terms import Iri

_VITAL_EVENTS = {"birth": "beginning", "death": "end"}


def label_of(entity: Entity, otherwise: str) -> str:
    return name_of(entity) or entity.iri or (entity.ids[0].value if entity.ids else otherwise)


def identify(out: Statements, node: Json, entity: Entity) -> None:
    add(node, "identified_by", *names(out, entity.labels))
    for text in entity.labels[1:]:
        if text.search_term:
            add_statements(out, node, (text,), heading="Search term")
    for each in entity.names:
        add_sources(out, node, each.sources)
    for id in entity.ids:
        if not id.iri:
            add(node, "identified_by", identifier(id))
    for address in entity.see_also:
        is_page = address in entity.web_pages
        add(node, "subject_of", web_page(address) if is_page else None)
        add(node, "referred_to_by", None if is_page else note(address, "See also"))


def new_record(out: Statements, entity: Entity, type: str, label: str) -> Json:
    record: Json = {"type": type, "_label": label}
    identify(out, record, entity)
    add(record, "equivalent", *(link(address, type) for address in entity.same_as))
    return record


def _describe_concept(type: str, out: Statements, concept: Concept, node: Iri) -> None:
    record = new_record(out, concept, type, label_of(concept, "unnamed concept"))
    add(record, "identified_by", *map(identifier, concept.notations))
    add_statements(out, record, concept.notes)
    for each in concept.links:
        address = each.target.iri
        if address and each.relation in ("broader", "broadMatch"):
            add(record, "broader", link(address, "Type"))
        elif address and each.relation == "exactMatch":
            add(record, "equivalent", link(address, type))
        else:
            add(record, "referred_to_by", note(address or each.target.value, each.relation))
    publish(out, node, record)


_MENTION_AS = {
    type: shared(partial(_describe_concept, type))
    for type in ("Type", "Material", "MeasurementUnit")
}


def concept(
    out: Statements, term: Concept, owner: Iri, type: str = "Type", sort: Json | None = None
) -> Json:
    """`sort` is the type of the type, such as "nationality"."""
    found = reference(_MENTION_AS[type](out, term, owner), type, label_of(term, "unnamed concept"))
    if sort:
        found["classified_as"] = [sort]
    if term.same_as:
        found["equivalent"] = [link(address, type) for address in term.same_as]
    return found


def concepts(
    out: Statements, found: Iterable[Concept], owner: Iri, sort: Json | None = None
) -> list[Json]:
    return [concept(out, term, owner, sort=sort) for term in found]


def type_attribute(out: Statements, attribute: str, owner: Iri) -> Json | None:
    return concept(out, term_concept(attribute), owner) if is_stated(attribute) else None


@shared
def _mention_actor(out: Statements, actor: Actor, node: Iri) -> None:
    # What an "Actor" is, and whether a beginning is a birth, is settled once all records are in.
    type = _class_of(actor) if actor.kind or actor.seems_a_person else "Actor"
    record = new_record(out, actor, type, label_of(actor, "unnamed actor"))
    add(record, "classified_as", terms.GROUP_BY_KIND.get(actor.kind or ""))
    add(record, "classified_as", *concepts(out, actor.nationalities, node, terms.NATIONALITY))
    add(record, "classified_as", *concepts(out, actor.genders, node, terms.GENDER))
    for each in actor.weblinks:
        add(record, "subject_of", web_page(each.url) if each.url else None)
        add(record, "referred_to_by", None if each.url else note(each.value, "Web link"))
    if actor.unclear_life:
        add(record, "referred_to_by", note(actor.unclear_life, "Vital dates", terms.BIOGRAPHY))
    add(record, "beginning.timespan", time_span(out, actor.born))
    add(record, "end.timespan", time_span(out, actor.died))
    for dates in actor.active:
        if span := time_span(out, dates):
            add(record, "carried_out", _professional_activity("timespan", span))
    for each_place in actor.vital_places:
        where = place(out, each_place, node)
        if event := _VITAL_EVENTS.get(each_place.topic):
            add(record, f"{event}.took_place_at", where)
        elif each_place.topic == "activity":
            add(record, "carried_out", _professional_activity("took_place_at", [where]))
        else:
            add(
                record,
                "attributed_by",
                assignment(words_of(each_place.type) or "Related place", where),
            )
    publish(out, node, record)


def _professional_activity(key: str, value: object) -> Json:
    return {"type": "Activity", "classified_as": [terms.PROFESSIONAL_ACTIVITY], key: value}


def _class_of(actor: Actor) -> str:
    """Linked Art takes whoever is not known to be a person for a group, perhaps of one."""
    return "Person" if actor.kind == "person" or actor.seems_a_person else "Group"


def actor(out: Statements, who: Actor, owner: Iri) -> Json:
    node = _mention_actor(out, who, owner)
    return reference(node, _class_of(who), label_of(who, "unnamed actor"))


@shared
def _mention_place(out: Statements, where: Place, node: Iri) -> None:
    record = new_record(out, where, "Place", label_of(where, "unnamed place"))
    add(record, "classified_as", *concepts(out, where.classifications, node))
    for attribute in (where.political_entity, where.geographical_entity):
        add(record, "classified_as", type_attribute(out, attribute, node))
    add(record, "defined_by", *(geometry.wkt for geometry in where.geometries))
    add_statements(out, record, where.coordinates, heading="Coordinates")
    add(record, "part_of", *(place(out, container, node) for container in where.part_of))
    publish(out, node, record)


def place(out: Statements, where: Place, owner: Iri) -> Json:
    return reference(_mention_place(out, where, owner), "Place", label_of(where, "unnamed place"))


def period(out: Statements, term: Concept, owner: Iri) -> Json:
    """A thesaurus has the concept of a period, which is not the period itself."""
    node, label = out.uris.period(term, owner), label_of(term, "unnamed period")
    record: Json = {"type": "Period", "_label": label}
    add(record, "identified_by", *names(out, term.labels))
    add(record, "classified_as", concept(out, term, owner))
    publish(out, node, record)
    return reference(node, "Period", label)

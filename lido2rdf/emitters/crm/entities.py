"""Describes actors, places, time-spans, notes and rights."""

from collections.abc import Iterable

from lido2rdf.emitters.authority_links import link_entity
from lido2rdf.emitters.crm.nodes import (
    add_identifiers,
    add_notes,
    add_sources,
    add_type_attribute,
    add_types,
    excerpt,
    introduce,
    label_entity,
)
from lido2rdf.emitters.labels import (
    date_labels,
    date_text,
    first_literal,
    name_of,
    names_of,
    term_concept,
)
from lido2rdf.emitters.statements import Statements, shared
from lido2rdf.lido.model import Actor, DateRange, Entity, Name, Note, Place, Rights
from lido2rdf.rdf.namespaces import CRM, GEO, RDF, RDFS, XSD
from lido2rdf.rdf.terms import Iri, iri, literal, typed

_PREFERRED_TERM = "http://vocab.getty.edu/aat/300404670"

# For an actor's class: the property, class and name of its beginning, and those of its end.
_LIVES = {
    "E21_Person": (
        ("P98i_was_born", "E67_Birth", "Birth"),
        ("P100i_died_in", "E69_Death", "Death"),
    ),
    "E74_Group": (
        ("P95i_was_formed_by", "E66_Formation", "Formation"),
        ("P99i_was_dissolved_by", "E68_Dissolution", "Dissolution"),
    ),
    "E39_Actor": (
        ("P92i_was_brought_into_existence_by", "E63_Beginning_of_Existence", "Beginning"),
        ("P93i_was_taken_out_of_existence_by", "E64_End_of_Existence", "End"),
    ),
}


def describe_name(
    out: Statements, name: Name, owner: Iri, crm_class: Iri, kind: str = "name"
) -> Iri:
    node = out.uris.part(owner, kind, name)
    introduce(out, node, crm_class, first_literal(name.values))
    out.add_texts(node, CRM.P190_has_symbolic_content, name.values)
    add_type_attribute(out, node, name.type)
    if name.preferred or (name.preferred is None and name.values[0].preferred):
        add_types(out, node, (term_concept("preferred terms", "en", _PREFERRED_TERM),))
    add_sources(out, node, name.sources)
    return node


def identify(out: Statements, node: Iri, entity: Entity, owner: Iri | None = None) -> None:
    for name in entity.names:
        if name.values:
            appellation = describe_name(out, name, owner or node, CRM.E41_Appellation)
            out.add(node, CRM.P1_is_identified_by, appellation)
    if entity.ids:
        add_identifiers(out, node, [id for id in entity.ids if not id.iri], owner)
        link_entity(out, node, entity)


@shared
def describe_actor(out: Statements, actor: Actor, node: Iri) -> None:
    crm_class = {None: "E39_Actor", "person": "E21_Person"}.get(actor.kind, "E74_Group")
    out.add(node, RDF.type, CRM[crm_class])
    label_entity(out, node, actor, "unnamed actor")
    identify(out, node, actor)
    add_types(out, node, (*actor.nationalities, *actor.genders))
    for link in actor.weblinks:
        out.add(node, RDFS.seeAlso, iri(link.url) if link.url else literal(link.value))
    if actor.unclear_life:
        out.add(node, CRM.P3_has_note, literal(f"vital dates: {actor.unclear_life}"))
    if actor.vital_dates or actor.vital_places:
        _describe_life(out, actor, node, crm_class)


def _describe_life(out: Statements, actor: Actor, node: Iri, crm_class: str) -> None:
    places: dict[str, list[Place]] = {"birth": [], "death": [], "": []}
    for place in actor.vital_places:
        places.get(place.topic, places[""]).append(place)
    name = name_of(actor) or "an unnamed actor"
    ends = zip(("birth", "death"), (actor.born, actor.died), _LIVES[crm_class], strict=True)
    for kind, date, (link, event_class, word) in ends:
        if date or places[kind]:
            event = out.uris.part(node, kind)
            out.add(node, CRM[link], event)
            introduce(out, event, CRM[event_class], literal(f"{word} of {name}"))
            _set_in_time_and_space(out, event, date, places[kind])
    attested: list[tuple[DateRange | None, list[Place]]] = [(date, []) for date in actor.active]
    attested += [(None, [place]) for place in places[""]]
    for date, where in attested:
        event = out.uris.part(node, "presence", date or where[0])
        out.add(node, CRM.P12i_was_present_at, event)
        introduce(out, event, CRM.E5_Event, literal(f"Part of the life of {name}"))
        _set_in_time_and_space(out, event, date, where)


def _set_in_time_and_space(
    out: Statements, event: Iri, date: DateRange | None, places: Iterable[Place]
) -> None:
    if date:
        out.add(event, CRM["P4_has_time-span"], describe_time_span(out, date, event))
    for place in places:
        out.add(event, CRM.P7_took_place_at, describe_place(out, place, event))


@shared
def describe_place(out: Statements, place: Place, node: Iri) -> None:
    out.add(node, RDF.type, CRM.E53_Place)
    label_entity(out, node, place, "unnamed place")
    identify(out, node, place)
    for geometry in place.geometries:
        out.add(node, CRM.P168_place_is_defined_by, typed(geometry.wkt, GEO.wktLiteral))
    add_notes(out, node, place.coordinates)
    add_types(out, node, place.classifications)
    add_type_attribute(out, node, place.political_entity)
    add_type_attribute(out, node, place.geographical_entity)
    for container in place.part_of:
        out.add(node, CRM.P89_falls_within, describe_place(out, container, node))


def describe_time_span(out: Statements, date: DateRange, owner: Iri) -> Iri:
    node = out.uris.part(owner, "time", date)
    out.add(node, RDF.type, CRM["E52_Time-Span"])
    for label in date_labels(date):
        out.add(node, RDFS.label, label)
    begin, end, approximate, problem = date.bounds
    if begin:
        out.add(node, CRM.P82a_begin_of_the_begin, typed(begin.first, XSD.dateTime))
        if approximate:
            out.add(node, CRM.P79_beginning_is_qualified_by, literal("approximate", "en"))
    if end:
        out.add(node, CRM.P82b_end_of_the_end, typed(end.last, XSD.dateTime))
        if approximate:
            out.add(node, CRM.P80_end_is_qualified_by, literal("approximate", "en"))
    if problem and date.display and date.index_text:
        out.add(node, CRM.P3_has_note, literal(date_text(date)))
    return node


def add_descriptions(out: Statements, subject: Iri, notes: Iterable[Note]) -> None:
    for note in notes:
        node = out.uris.part(subject, "note", note)
        out.add(subject, CRM.P67i_is_referred_to_by, node)
        label = excerpt(note.values[0]) if note.values else literal(note.type or "note")
        introduce(out, node, CRM.E33_Linguistic_Object, label)
        out.add_texts(node, CRM.P190_has_symbolic_content, note.values)
        add_type_attribute(out, node, note.type or (note.values[0].label if note.values else ""))
        add_identifiers(out, node, note.ids)
        add_sources(out, node, note.sources)
        for rights in note.rights:
            out.add(node, CRM.P104_is_subject_to, describe_right(out, rights, node))


def describe_right(out: Statements, rights: Rights, owner: Iri) -> Iri:
    node = out.uris.part(owner, "right", rights)
    label = names_of(rights.types) or rights.statement or names_of(rights.holders) or "Rights"
    introduce(out, node, CRM.E30_Right, literal(label))
    add_types(out, node, rights.types)
    if rights.statement:
        add_types(out, node, (term_concept("", "", rights.statement),))
    for holder in rights.holders:
        out.add(node, CRM.P75i_is_possessed_by, describe_actor(out, holder, node))
    out.add_texts(node, CRM.P3_has_note, rights.credit_lines)
    if rights.date:
        out.add(node, CRM.P67_refers_to, describe_time_span(out, rights.date, node))
    return node

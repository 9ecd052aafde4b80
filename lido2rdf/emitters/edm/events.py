"""Describes events, and repeats on the work in Dublin Core what they say."""

from collections.abc import Iterator

from lido2rdf.emitters.authority_links import link_entity
from lido2rdf.emitters.edm.entities import (
    add_concepts,
    add_local_ids,
    describe_agent,
    describe_concept,
    describe_place,
    describe_time_span,
)
from lido2rdf.emitters.edm.physical import describe_materials, extents_of
from lido2rdf.emitters.edm.things import describe_thing
from lido2rdf.emitters.labels import (
    add_labels,
    first_literal,
    further_display,
    name_of,
    participation_text,
    with_label,
)
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Event, Participation
from lido2rdf.rdf.namespaces import DC, DCTERMS, EDM, RDF, SKOS, expand
from lido2rdf.rdf.terms import Iri, literal

# By a role's `dc` column (None: the role is unknown) and the event's stage. Whoever is not here
# has only met the work.
_CREDITS: dict[tuple[str | None, str], Iri] = {
    ("creator", "making"): DC.creator,
    (None, "making"): DC.contributor,
    **{("publisher", stage): DC.publisher for stage in ("making", "publishing", "unspecified")},
    ("contributor", "making"): DC.contributor,
    **{
        (dc, stage): DC.contributor
        for dc in ("creator", "contributor")
        for stage in ("precursor", "publishing", "change", "unspecified")
    },
}
_DATES = {"creation": DCTERMS.created, "publication": DCTERMS.issued, "other": DC.date}


def describe_event(out: Statements, event: Event, work: Iri | None = None) -> Iri:
    """With `work`, the event is part of its history."""
    node = out.uris.event(event)
    stage = event.stage if work else ""
    out.add(node, RDF.type, EDM.Event)
    if not add_labels(out, node, event) and event.event_type:
        out.add(node, SKOS.prefLabel, first_literal(event.event_type.labels))
    if event.event_type:
        out.add(node, EDM.hasType, describe_concept(out, event.event_type, node))
    if event.broader_type:
        out.add(node, EDM.hasType, describe_concept(out, event.broader_type, node))
    if event.ids:
        add_local_ids(out, node, DC.identifier, event.ids)
        link_entity(out, node, event)
    out.add_texts(node, SKOS.note, further_display(event))
    for note in event.descriptions:
        out.add_texts(node, SKOS.note, note.values)
    if work and stage == "custody":
        out.add_texts(work, DCTERMS.provenance, event.display)

    if event.date and not event.date.placeholder:
        span = describe_time_span(out, event.date, node)
        out.add(node, EDM.occurredAt, span)
        if work and event.dates_work:
            out.add(work, _DATES[event.dates_work], span)
    for place in event.places:
        spot = describe_place(out, place, node)
        out.add(node, EDM.happenedAt, spot)
        out.add_texts(node, SKOS.note, further_display(place))
        if work:
            is_origin = stage in ("making", "finding") and event.work_was_present
            out.add(work, DCTERMS.spatial if is_origin else _met(event), spot)
    for place in event.other_places:
        out.add(node, EDM.isRelatedTo, describe_place(out, place, node))
        out.add(node, SKOS.note, literal(f"{place.type}: {name_of(place)}"))
        out.add_texts(node, SKOS.note, further_display(place))
    for participation in event.participations:
        _describe_participation(out, event, participation, node, work)

    characterises = work if stage in ("making", "unspecified") else None
    for concepts, shortcut in ((event.periods, DCTERMS.temporal), (event.cultures, DC.coverage)):
        for concept in concepts:
            value = describe_concept(out, concept, node)
            out.add(node, EDM.isRelatedTo, value)
            if characterises:
                out.add(characterises, shortcut, value)
    add_concepts(out, node, EDM.isRelatedTo, event.methods)
    for materials in event.materials:
        if characterises:
            describe_materials(out, materials, characterises)
        else:
            add_concepts(out, node, EDM.isRelatedTo, materials.terms)
            for text in materials.display:
                out.add(node, SKOS.note, with_label(text))
    for measurements in event.measurements:
        for extent in extents_of(measurements):
            out.add(node, SKOS.note, extent)
    for thing in event.things_present:
        out.add(describe_thing(out, thing, node), EDM.wasPresentAt, node)
    for related in event.related:
        if related.event:
            predicate = expand(related.kind.edm) if related.kind else EDM.isRelatedTo
            out.add(node, predicate, describe_event(out, related.event))
    return node


def _describe_participation(
    out: Statements, event: Event, participation: Participation, node: Iri, work: Iri | None
) -> None:
    actor = participation.actor
    # EDM has no roles, so they stay with the event as words.
    out.add_texts(node, SKOS.note, participation.display)
    detailed = participation.roles or participation.qualifiers or participation.extents
    if detailed and (text := participation_text(participation)):
        out.add(node, SKOS.note, literal(text))
    if not (actor.labels or actor.ids):
        return
    agent = describe_agent(out, actor, out.uris.part(node, "role", participation))
    if not participation.present:
        out.add(node, EDM.isRelatedTo, agent)
        if work:
            credits = list(_credits(event, participation)) if participation.worked_earlier else ()
            link = EDM.hasMet if participation.met_later else EDM.isRelatedTo
            for predicate in credits or (link,):
                out.add(work, predicate, agent)
        return
    out.add(agent, EDM.wasPresentAt, node)
    if work:
        for predicate in list(_credits(event, participation)) or (_met(event),):
            out.add(work, predicate, agent)


def _credits(event: Event, participation: Participation) -> Iterator[Iri]:
    unknown = (None for _ in participation.unknown_roles)
    for dc in (*(role.dc for role in participation.acted_as), *unknown):
        if predicate := _CREDITS.get((dc, event.stage)):
            yield predicate


def _met(event: Event) -> Iri:
    """From the work to the event's people and places."""
    return EDM.hasMet if event.work_was_present else EDM.isRelatedTo

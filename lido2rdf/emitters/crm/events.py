"""Describes each event in its class, and ties it to the work by that class's property."""

from lido2rdf.emitters.crm.entities import (
    add_descriptions,
    describe_place,
    describe_time_span,
    identify,
)
from lido2rdf.emitters.crm.nodes import (
    add_notes,
    add_types,
    assign,
    assign_as,
    describe_concept,
    introduce,
)
from lido2rdf.emitters.crm.participants import describe_participation
from lido2rdf.emitters.crm.physical import add_remarks, add_to_work, describe_material
from lido2rdf.emitters.crm.schema import fits, inverse_of, is_a
from lido2rdf.emitters.crm.things import describe_thing
from lido2rdf.emitters.labels import (
    add_labels,
    first_literal,
    further_display,
    measurement_text,
    name_of,
    names_of,
    term_concept,
)
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Concept, Event, MaterialsTech
from lido2rdf.rdf.namespaces import CRM, RDF, RDFS
from lido2rdf.rdf.terms import Iri, literal


def describe_history(out: Statements, event: Event) -> None:
    work, work_class, stage = out.uris.work, out.crm_class, event.stage
    crm_class = event.crm_class
    link = inverse_of(event.crm_link)
    if stage == "making" and is_a(work_class, "E28"):
        crm_class, link = "E65_Creation", "P94i_was_created_by"
    node = describe_event(out, event, crm_class, stage)
    if stage == "precursor":
        # It made the plate, mould or model, and the work did not yet exist.
        _add_product(out, event, node, crm_class)
        return
    if event.work_was_present:
        link = link if fits(work_class, link, crm_class) else "P12i_was_present_at"
        out.add(work, CRM[link], node)
    made_its_idea = stage == "making" and is_a(crm_class, "E65") and not is_a(work_class, "E28")
    if made_its_idea:
        _add_product(out, event, node, crm_class)
    for role in event.work_roles:
        part = out.uris.part(node, "assignment", role)
        assign(out, part, node, (role,), work, literal(name_of(role) or "role of the work"))
    if not (event.work_was_present or made_its_idea):
        kinds = (term_concept("is related to", "en"),)
        assign(out, out.uris.part(node, "link"), work, kinds, node, literal("is related to"))


def _add_product(out: Statements, event: Event, node: Iri, crm_class: str) -> None:
    """What the event made, where that is not the work itself but something that it follows."""
    product = out.uris.part(node, "product")
    label = literal(f"Result of: {name_of(event.event_type) or 'creation'}")
    out.add(out.uris.work, CRM.P130_shows_features_of, product)
    if is_a(crm_class, "E65"):
        introduce(out, product, CRM.E28_Conceptual_Object, label)
        out.add(product, CRM.P94i_was_created_by, node)
    elif is_a(crm_class, "E12"):
        introduce(out, product, CRM["E24_Physical_Human-Made_Thing"], label)
        out.add(product, CRM.P108i_was_produced_by, node)
    else:
        introduce(out, product, CRM.E70_Thing, label)
        out.add(product, CRM.P12i_was_present_at, node)


def describe_event(out: Statements, event: Event, crm_class: str = "", stage: str = "") -> Iri:
    """With a `stage`, the event is part of the work's history."""
    node = out.uris.event(event)
    crm_class = crm_class or event.crm_class
    out.add(node, RDF.type, CRM[crm_class])
    if not add_labels(out, node, event, RDFS.label):
        label = first_literal(event.event_type.labels) if event.event_type else None
        out.add(node, RDFS.label, label or literal(event.kind.label if event.kind else "event"))
    identify(out, node, event)
    if event.event_type:
        out.add(node, CRM.P2_has_type, describe_concept(out, event.event_type, node))
    if event.broader_type:
        out.add(node, CRM.P2_has_type, describe_concept(out, event.broader_type, node))
    add_notes(out, node, further_display(event))
    add_descriptions(out, node, event.descriptions)
    if event.date and not event.date.placeholder:
        out.add(node, CRM["P4_has_time-span"], describe_time_span(out, event.date, node))
    for place in event.places:
        out.add(node, CRM.P7_took_place_at, describe_place(out, place, node))
        add_notes(out, node, further_display(place))
    for place in event.other_places:
        assign_as(out, node, place.type, describe_place(out, place, node), node)
        add_notes(out, node, further_display(place))
    for participation in event.participations:
        describe_participation(out, participation, node, crm_class, bool(stage))
    for concept in (*event.periods, *event.cultures):
        overlaps = event.spans_periods and concept in event.periods
        link = CRM.P132_spatiotemporally_overlaps_with if overlaps else CRM.P10_falls_within
        out.add(node, link, _describe_period(out, concept, node))
    for method in event.methods:
        _add_technique(out, node, crm_class, method)
    for materials in event.materials:
        _add_materials(out, node, crm_class, materials, stage in ("making", "unspecified"))
    for measurements in event.measurements:
        add_notes(out, node, measurements.display)
        about = names_of((*measurements.extents, *measurements.qualifiers))
        for measurement in measurements.values:
            text = measurement_text(measurement)
            out.add(node, CRM.P3_has_note, literal(f"{text} ({about})" if about else text))
    for thing in event.things_present:
        out.add(node, CRM.P12_occurred_in_the_presence_of, describe_thing(out, thing, node))
    for related in event.related:
        if related.event:
            other = describe_event(out, related.event)
            if related.kind and related.kind.crm:
                out.add(node, CRM[related.kind.crm], other)
            else:
                kind = related.relation or term_concept("is related to", "en")
                part = out.uris.part(node, "relation", related)
                assign(out, part, node, (kind,), other, literal(name_of(kind) or "is related to"))
    return node


def _describe_period(out: Statements, concept: Concept, event: Iri) -> Iri:
    """The thesaurus has the concept of a period, which in the CRM is not the period itself."""
    kind = describe_concept(out, concept, event)
    node = out.uris.period(concept, event)
    introduce(out, node, CRM.E4_Period, first_literal(concept.labels))
    out.add(node, CRM.P2_has_type, kind)
    return node


def _add_technique(out: Statements, node: Iri, crm_class: str, technique: Concept) -> None:
    if is_a(crm_class, "E7"):
        out.add(node, CRM.P32_used_general_technique, describe_concept(out, technique, node))
    else:
        add_types(out, node, (technique,))


def _add_materials(
    out: Statements, node: Iri, crm_class: str, materials: MaterialsTech, made_the_work: bool
) -> None:
    add_remarks(out, out.uris.work if made_the_work else node, materials)
    for term in materials.terms:
        sort = term.topic
        if sort == "technique":
            _add_technique(out, node, crm_class, term)
        elif sort == "material" and is_a(crm_class, "E11"):
            out.add(node, CRM.P126_employed, describe_material(out, term, node))
        elif not made_the_work:
            assign_as(
                out, node, sort or "material or technique", describe_concept(out, term, node), node
            )
        if made_the_work and sort != "technique":
            add_to_work(out, term)

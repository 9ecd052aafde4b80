"""Describes an event, inside another record or as a record of its own."""

from lido2rdf.emitters.labels import further_display, name_of
from lido2rdf.emitters.linked_art import terms
from lido2rdf.emitters.linked_art.entities import (
    concept,
    concepts,
    identify,
    label_of,
    period,
    place,
)
from lido2rdf.emitters.linked_art.nodes import (
    add,
    add_statements,
    assignment,
    link,
    note,
    publish,
    reference,
    words_of,
)
from lido2rdf.emitters.linked_art.notes import add_notes
from lido2rdf.emitters.linked_art.participants import add_participant
from lido2rdf.emitters.linked_art.physical import add_materials_used, measurement_line
from lido2rdf.emitters.linked_art.terms import Json
from lido2rdf.emitters.linked_art.things import thing
from lido2rdf.emitters.linked_art.times import time_span
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Event

# By the keys of the vocabulary's relations between events.
_ORDER = {"occursBefore": "before", "occursAfter": "after", "resultedFrom": "caused_by"}
_NOBODYS_DOING = ("E5_Event", "E6_Destruction", "E63_Beginning_of_Existence")


def event_label(event: Event) -> str:
    named = name_of(event) or name_of(event.event_type)
    return named or (event.kind.label if event.kind else "event")


def circumstances(out: Statements, event: Event, type: str) -> Json:
    """What kind of event it was, and when, where and how it took place."""
    node = out.uris.event(event)
    found: Json = {"type": type, "_label": event_label(event)}
    if event.event_type:
        add(found, "classified_as", concept(out, event.event_type, node))
    if event.broader_type:
        add(found, "classified_as", concept(out, event.broader_type, node))
    if span := time_span(out, event.date):
        found["timespan"] = span
    if not event.spans_periods:
        add(found, "during", *(period(out, term, node) for term in event.periods))
    add(found, "took_place_at", *(place(out, each, node) for each in event.places))
    add(found, "technique", *concepts(out, event.methods, node))
    return found


def add_details(out: Statements, found: Json, event: Event) -> None:
    """All else but its actors and materials."""
    node = out.uris.event(event)
    identify(out, found, event)
    add_statements(out, found, further_display(event))
    add_notes(out, found, event.descriptions)
    for each in (*event.places, *event.other_places):
        add_statements(out, found, further_display(each), heading="Place")
    for each in event.other_places:
        add(
            found,
            "attributed_by",
            assignment(words_of(each.type) or "Place", place(out, each, node)),
        )
    for term in event.periods if event.spans_periods else ():
        add(found, "attributed_by", assignment("Overlapping period", period(out, term, node)))
    for culture in event.cultures:
        add(found, "influenced_by", concept(out, culture, node))
        add(found, "referred_to_by", note(label_of(culture, "unnamed"), kind=terms.CULTURE))
    for role in event.work_roles:
        add(found, "referred_to_by", note(label_of(role, "unnamed"), "Role of the object"))
    for measured in event.measurements:
        add_statements(out, found, measured.display, terms.DIMENSIONS)
        for measurement in measured.values:
            line = measurement_line(measurement, (*measured.extents, *measured.qualifiers))
            add(found, "referred_to_by", note(line, kind=terms.DIMENSIONS))
    for present in event.things_present:
        add(found, "attributed_by", assignment("Also present", thing(out, present, node)))
    for related in event.related:
        if related.event:
            other = event_record(out, related.event)
            key = related.kind.key if related.kind else ""
            if key in _ORDER:
                add(found, _ORDER[key], other)
            elif key == "isPartOfEvent" and "part_of" not in found:
                found["part_of"] = other
            else:
                heading = name_of(related.relation) or "Related event"
                add(found, "attributed_by", assignment(heading, other))


def described(out: Statements, event: Event, type: str, *, materials: bool = True) -> Json:
    node = out.uris.event(event)
    found = circumstances(out, event, type)
    add_details(out, found, event)
    for participation in event.participations:
        add_participant(out, participation, found, node)
    for each in event.materials if materials else ():
        add_materials_used(out, found, each, node)
    return found


def class_of_event(event: Event) -> str:
    is_done = event.stage == "custody" or any(each.performed for each in event.participations)
    return "Event" if event.crm_class in _NOBODYS_DOING and not is_done else "Activity"


def event_record(out: Statements, event: Event, record: Json | None = None) -> Json:
    """Gives the event a record of its own, and returns the reference to that."""
    record = record or described(out, event, class_of_event(event))
    add(record, "equivalent", *(link(address, record["type"]) for address in event.same_as))
    node = out.uris.event(event)
    publish(out, node, record)
    return reference(node, record["type"], record["_label"])

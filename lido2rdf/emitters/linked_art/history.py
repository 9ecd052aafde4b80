"""Gives each event of the work's history the place that Linked Art has for it."""

from collections.abc import Sequence

from lido2rdf.emitters.linked_art import terms
from lido2rdf.emitters.linked_art.draft import OBJECT, Draft
from lido2rdf.emitters.linked_art.entities import place
from lido2rdf.emitters.linked_art.events import (
    add_details,
    circumstances,
    class_of_event,
    described,
    event_label,
    event_record,
)
from lido2rdf.emitters.linked_art.nodes import (
    add,
    add_statements,
    assignment,
    name,
    publish,
    reference,
)
from lido2rdf.emitters.linked_art.participants import part_of_making, participant
from lido2rdf.emitters.linked_art.physical import add_materials
from lido2rdf.emitters.linked_art.terms import Json
from lido2rdf.emitters.linked_art.times import span_around
from lido2rdf.lido.model import Event

_MODIFICATIONS = ("E11_Modification", "E79_Part_Addition", "E80_Part_Removal")
# For an event's class: that of the part of a provenance activity, and its property to the object.
_TRANSFERS = {
    "E8_Acquisition": ("Acquisition", "transferred_title_of"),
    "E10_Transfer_of_Custody": ("TransferOfCustody", "transferred_custody_of"),
    "E9_Move": ("Move", "moved"),
}
# By the class of that part and the actor's role.
_SIDES = {
    "Acquisition": {
        **dict.fromkeys(("acquired", "bought", "inherited"), "transferred_title_to"),
        **dict.fromkeys(
            ("relinquished", "sold", "donated", "bequeathed"), "transferred_title_from"
        ),
    },
    "TransferOfCustody": {"lent": "transferred_custody_from", "borrowed": "transferred_custody_to"},
}
_WHEN_AND_WHERE = ("timespan", "took_place_at", "during")


def describe_history(work: Draft, events: Sequence[Event]) -> None:
    def made_it(event: Event) -> bool:
        return event.stage == "making" and event.work_was_present and not work.is_natural

    for event in events:  # Equal events are told apart by their order.
        work.out.uris.event(event)
    _describe_production(work, list(filter(made_it, events)))
    for event in events:
        if not (made_it(event) or (event.work_was_present and _embedded(work, event))):
            _describe_apart(work, event)


def _describe_production(work: Draft, makings: list[Event]) -> None:
    """An object has one production. Each maker has a part of it, and so has each of its steps."""
    out, production = work.out, work.production
    for event in makings:
        node, step = out.uris.event(event), circumstances(out, event, production["type"])
        setting = {
            key: list(value) if type(value) is list else value for key, value in step.items()
        }
        add_details(out, step, event)
        _keep_uri(step, event)
        work.add("subject_of", *step.pop("subject_of", ()))
        for materials in event.materials:
            add_materials(work, materials, step)
        found = (part_of_making(out, each, step, node) for each in event.participations)
        parts = list(filter(None, found))
        if len(makings) == 1:
            _join(production, step)
        else:
            # Clients look for makers and attributions no deeper than this.
            for key in ("attributed_by", "influenced_by"):
                add(production, key, *(_in_step(each, setting) for each in step.pop(key, ())))
            first, *others = parts or [{}]
            parts = [_join(step, first), *(_join(_join({}, setting), each) for each in others)]
        add(production, "part", *parts)
    if len(makings) > 1:
        _add_whole_setting(work, [event for event in makings if event.dates_work == "creation"])


def _add_whole_setting(work: Draft, steps: list[Event]) -> None:
    """A design's place is not the object's, and its date is only when the making began."""
    out, production = work.out, work.production
    physical = [event for event in steps if event.crm_class == "E12_Production"] or steps
    for event in physical:
        node = out.uris.event(event)
        add(production, "took_place_at", *(place(out, each, node) for each in event.places))
    if dates := [each.date for each in steps if each.date and not each.date.placeholder]:
        is_open = not any(each.date and not each.date.placeholder for each in physical)
        if not is_open or all(date.bounds.begin for date in dates):
            production["timespan"] = span_around(out, dates, open_end=is_open)


def _in_step(value: Json, setting: Json) -> Json:
    """Whoever may have designed a work is not said to have executed it."""
    if value.get("assigned_property") == "part":
        value["assigned"] = [_join(_join({}, setting), each) for each in value["assigned"]]
    return value


def _join(node: Json, other: Json) -> Json:
    for key, value in other.items():
        if isinstance(value, list):
            add(node, key, *value)
        else:
            node[key] = value
    return node


def _keep_uri(embedded: Json, event: Event) -> None:
    """An embedded event has no record, so its own URIs are only identifiers."""
    for address in filter(None, (event.iri, *event.same_as)):
        add(embedded, "identified_by", {"type": "Identifier", "content": address})


def _embedded(work: Draft, event: Event) -> bool:
    """Writes it into the object's record, if it is of a kind that belongs there."""
    is_collected = work.is_natural and event.kind is not None and event.kind.key == "collecting"
    if work.type != OBJECT:
        return False
    if event.stage == "finding" or is_collected:
        key, type = "encountered_by", "Encounter"
    elif event.crm_class in _MODIFICATIONS:
        key, type = "modified_by", "Modification"
    elif event.stage == "end":
        key, type = "destroyed_by", "Destruction"
    elif event.stage == "publishing":
        key, type = "used_for", "Activity"
    else:
        return False
    found = described(work.out, event, type)
    _keep_uri(found, event)
    if event.stage == "publishing":
        add(found, "classified_as", terms.PUBLISHING)
    # An embedded event has fewer properties than a record. The object takes what is left.
    found.pop("participant", None)
    work.add("subject_of", *found.pop("subject_of", ()))
    for other in ("carried_out_by", "influenced_by", "technique") if event.stage == "end" else ():
        add(found, "attributed_by", *(assignment(other, each) for each in found.pop(other, ())))
    if event.stage == "publishing":
        for each in found.pop("attributed_by", ()):
            heading = each["identified_by"][0]
            heading["content"] = f"{found['_label']}: {heading['content']}"
            each.pop("assigned_property", None)
            work.add("attributed_by", each)
    work.add(key, found)
    return True


def _describe_apart(work: Draft, event: Event) -> None:
    out, key = work.out, event.kind.key if event.kind else ""
    tells_of_work = event.stage == "unspecified" and event.work_was_present
    record = described(out, event, class_of_event(event), materials=not tells_of_work)
    if not event.labels:
        record["_label"] = f"{event_label(event)}: {work.label}"
    for materials in event.materials if tells_of_work else ():
        add_materials(work, materials, record)
    acquisition = None
    if event.stage == "custody":
        acquisition = _add_provenance(work, event, record)
    elif key == "exhibition":
        add(record, "classified_as", terms.EXHIBITION)
        if event.work_was_present:
            add(record, "used_specific_object", _exhibited_objects(work, event))
    elif event.work_was_present and event.crm_link.startswith("P16_") and work.type == OBJECT:
        add(record, "used_specific_object", work.reference)
    elif event.work_was_present:
        add(record, "attributed_by", assignment("In the presence of", work.reference))
    own = event_record(out, event, record)

    if acquisition:
        work.add("changed_ownership_through", acquisition | {"part_of": own})
    elif event.stage in ("precursor", "making") and not work.is_natural:
        add(work.production, "influenced_by", own)
    elif key == "commissioning" and not work.is_natural:
        add(work.production, "caused_by", own)
    else:
        work.relate(event_label(event), own)


def _add_provenance(work: Draft, event: Event, record: Json) -> Json | None:
    """Gives the acquisition for the object's own record, if it is one."""
    out = work.out
    record["classified_as"] = [terms.PROVENANCE_ACTIVITY, *record.get("classified_as", ())]
    record.pop("participant", None)
    add_statements(out, work.record, event.display, terms.PROVENANCE)
    if not event.work_was_present or work.type != OBJECT:
        return None
    if event.crm_class not in _TRANSFERS:
        add(record, "used_specific_object", work.reference)
        return None
    type, to_object = _TRANSFERS[event.crm_class]
    part: Json = {"type": type}
    for each in event.participations:
        for role in each.acted_as if each.authorship == "affirmed" else ():
            if side := _SIDES.get(type, {}).get(role.key):
                add(part, side, participant(out, each, out.uris.event(event)))
    add(record, "part", part | {to_object: [work.reference]})
    if type != "Acquisition":
        return None
    setting = {key: record[key] for key in _WHEN_AND_WHERE if key in record}
    return part | {"_label": event_label(event)} | setting


def _exhibited_objects(work: Draft, event: Event) -> Json:
    out, label = work.out, f"Objects in: {event_label(event)}"
    if event.iri:
        node = out.uris.shared("set", "exhibited objects", event.iri)
    else:
        node = out.uris.unique("set", out.uris.event(event), label)
    kind, title = terms.EXHIBITED_OBJECTS, name(label, terms.PRIMARY_NAME)
    publish(
        out, node, {"type": "Set", "_label": label, "identified_by": title, "classified_as": kind}
    )
    work.add("member_of", objects := reference(node, "Set", label))
    return objects

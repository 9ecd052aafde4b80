"""Decides what kind of event each is, and what it tells of the work."""

from lido2rdf.interpret.context import Context, recognise
from lido2rdf.interpret.makers import in_event
from lido2rdf.lido.frozen import Fields, revised, revised_each
from lido2rdf.lido.model import Event, Record

_DATES_THE_WORK = {"making": "creation", "publishing": "publication", "unspecified": "other"}


def complete_event(context: Context, fields: Fields) -> None:
    event_type = fields.get("event_type")
    kind = context.recognise_or_warn("event_types", event_type, "event type")
    if kind and kind.stage == "custody":
        # An "acquisition" whose method is a loan transfers no title.
        for method in fields.get("methods", ()):
            refined = recognise(context.vocabulary.event_types, method)
            if refined and refined.stage == "custody" and refined.crm_class != kind.crm_class:
                kind = refined
    # A type that is not understood could be anything, a restoration too.
    untold = "other" if event_type and not event_type.placeholder else "unspecified"
    stage = kind.stage if kind else untold
    fields.update(kind=kind, stage=stage, dates_work=_DATES_THE_WORK.get(stage, ""))
    if kind:
        fields["crm_class"] = kind.crm_class
    if "participations" in fields:
        fields["participations"] = revised_each(
            fields["participations"], lambda each: in_event(context, each, kind, stage)
        )


def complete_related_event(context: Context, fields: Fields) -> None:
    relation = fields.get("relation")
    fields["kind"] = context.recognise_or_warn("event_relations", relation, "event relation")


def weigh_events(context: Context, record: Record) -> Record:
    """A chair designed in 1925 and built in 1980 was not created in 1925."""
    events = record.work.events
    if len(events) < 2 or not any(_is_physical_making(each) and each.date for each in events):
        return record

    def weighed(event: Event) -> Event:
        only_designed = event.stage == "making" and not _is_physical_making(event)
        return revised(event, dates_work="other") if only_designed else event

    return revised(record, work=revised(record.work, events=revised_each(events, weighed)))


def _is_physical_making(event: Event) -> bool:
    kind = event.kind
    return kind is not None and kind.stage == "making" and kind.crm_class == "E12_Production"

"""Decides from an event's own words what kind it is, and which of its places are venues."""

from lido2rdf.interpret.context import Context, recognise
from lido2rdf.interpret.contradictions import CONTRADICTION
from lido2rdf.interpret.makers import in_event
from lido2rdf.lido.frozen import Fields, build, revised, revised_each
from lido2rdf.lido.model import Concept, Event, Participation, Place, Text
from lido2rdf.vocabulary import EventType
from lido2rdf.vocabulary.keywords import mentions

_DATES_THE_WORK = {"making": "creation", "publishing": "publication", "unspecified": "other"}
# Exports file under these whatever their list of URIs lacks.
_CATCH_ALLS = {
    *("production", "creation", "beginning", "modification", "use"),
    *("acquisition", "custodyTransfer", "titleOrCustody", "provenance"),
}
_GIVERS = ("donated", "relinquished", "bequeathed")
_KINDRED_STAGES = ({"making", "precursor"}, {"custody", "finding"}, {"making", "change"})
# These concern the work, but took place without it.
_WITHOUT_THE_WORK = {"commissioning", "depiction", "mention", "association", "life", "typeCreation"}
# For a type of place, the stages of the events that can have taken place there.
_VENUE_OF = {
    "making": ("making", "precursor", "publishing", "change"),
    "finding": ("finding", "custody", "other"),
    "use": ("other", "custody"),
    "depicted": (),
    **dict.fromkeys(("birth", "death", "activity"), ()),
}


def complete_event(context: Context, fields: Fields) -> None:
    event_type = fields.get("event_type")
    kind = context.recognise_or_warn("event_types", event_type, "event type")
    if kind and event_type and event_type.ids and event_type.labels:
        kind = _uri_against_term(context, fields, event_type, kind)
    if kind and kind.stage == "custody":
        # An "acquisition" whose method is a loan transfers no title.
        for method in fields.get("methods", ()):
            refined = recognise(context.vocabulary.event_types, method)
            if refined and refined.stage == "custody" and refined.crm_class != kind.crm_class:
                kind = refined
    set_kind(context, fields, kind)
    if fields["stage"] == "custody" and "participations" in fields and _is_bequest(fields):
        fields["participations"] = revised_each(fields["participations"], _as_testator)
    if kind and kind.key == "production" and "date" in fields:
        _open_date_of_design(fields)
    if len(periods := fields.get("periods", ())) > 1:
        names = [each.labels[0].value for each in periods if each.labels]
        fields["spans_periods"] = sum(any(map(str.isdigit, name)) for name in names) > 1
    if "places" in fields and any(place.topic for place in fields["places"]):
        _sort_out_places(fields)


def _open_date_of_design(fields: Fields) -> None:
    """A production that is dated "designed 1936" took place then or later."""
    date = fields["date"]
    text = date.display[0].value if date.display and date.bounds.begin else ""
    if text[:1].isalpha() and mentions(text, "design") and not mentions(text, "execution"):
        _keep_as_written(fields)
        fields["date"] = revised(date, bounds=date.bounds._replace(end=None))


def _is_bequest(fields: Fields) -> bool:
    concepts = filter(None, (fields.get("event_type"), *fields.get("methods", ())))
    texts = (*fields.get("labels", ()), *(text for each in concepts for text in each.labels))
    return any(mentions(text.value, "bequest") for text in texts)


def _as_testator(each: Participation) -> Participation:
    """A bequest takes effect when its giver is dead."""
    gave = any(role.key in _GIVERS for role in each.acted_as)
    return revised(each, present=False, performed=False) if gave else each


def set_kind(context: Context, fields: Fields, kind: EventType | None) -> None:
    """With all that follows from it."""
    if kind:
        stage = kind.stage
        fields["crm_class"], fields["crm_link"] = kind.crm_class, kind.crm_link
        if stage == "precursor" or kind.key in _WITHOUT_THE_WORK:
            fields["work_was_present"] = False
    else:
        # A type that is not understood could be anything, a restoration too.
        event_type = fields.get("event_type")
        stage = "other" if event_type and not event_type.placeholder else "unspecified"
    fields["kind"], fields["stage"] = kind, stage
    fields["dates_work"] = _DATES_THE_WORK.get(stage, "")
    if "participations" in fields:
        fields["participations"] = revised_each(
            fields["participations"], lambda each: in_event(context, each, kind, stage)
        )


def _uri_against_term(
    context: Context, fields: Fields, event_type: Concept, kind: EventType
) -> EventType | None:
    """The more specific of the two, and neither where both are specific and differ."""
    table = context.vocabulary.event_types
    named = [(text, table.find((), (text.value,), text.lang)) for text in event_type.labels]
    others = [(text, row) for text, row in named if row and row.stage != "unspecified"]
    by_uri = table.find([id.iri or id.value for id in event_type.ids])
    others = [(text, row) for text, row in others if row is not by_uri]
    if not others or by_uri is None or by_uri.stage == "unspecified":
        return kind
    text, by_term = next((each for each in others if each[1].key not in _CATCH_ALLS), others[0])
    stages = {by_uri.stage, by_term.stage}
    akin = len(stages) == 1 or stages in _KINDRED_STAGES[:2]
    if akin and (by_term.key in _CATCH_ALLS or by_uri.key not in _CATCH_ALLS):
        return kind
    if by_uri.key not in _CATCH_ALLS and stages in _KINDRED_STAGES:
        return by_uri  # A restoration is a making too, loosely speaking.
    winner = by_term if by_uri.key in _CATCH_ALLS else None
    if not akin:
        outcome = "The term is followed" if winner else "Neither is followed"
        message = (
            f"An event's type has the URI for '{by_uri.label}' and the term '{text.value}'. "
            f"{outcome}. Give eventType the URI that fits its term."
        )
        context.warn(CONTRADICTION, message, f"event type {by_uri.key} {by_term.key}")
    if len(stages) == 1 and event_type.iri:
        own = tuple(each for each, row in named if row is by_uri)
        own = own or (Text(value=by_uri.label, lang="en"),)
        fields["broader_type"] = revised(event_type, terms=own, labels=own)
    if len(stages) > 1 or event_type.iri:
        # Or the thesaurus's "production" would be given the label "publication" or "painted".
        _keep_as_written(fields)
        links = tuple(filter(None, (event_type.iri, *event_type.same_as, *event_type.see_also)))
        fields["event_type"] = revised(
            event_type,
            labels=tuple(each for each, row in named if row is not by_uri),
            iri=None,
            authority="",
            same_as=(),
            see_also=links,
            web_pages=links,
        )
    return winner


def _sort_out_places(fields: Fields) -> None:
    def is_venue(place: Place) -> bool:
        if place.topic not in _VENUE_OF or (kind and kind.key in ("life", "depiction")):
            return True
        stages = _VENUE_OF[place.topic]
        return stage in stages or (stage == "unspecified" and bool(stages))

    kind, stage, places = fields["kind"], fields["stage"], fields["places"]
    if others := tuple(place for place in places if not is_venue(place)):
        _keep_as_written(fields)
        fields["places"], fields["other_places"] = tuple(filter(is_venue, places)), others


def _keep_as_written(fields: Fields) -> None:
    fields.setdefault("as_written", build(Event, dict(fields)))


def complete_related_event(context: Context, fields: Fields) -> None:
    relation = fields.get("relation")
    fields["kind"] = context.recognise_or_warn("event_relations", relation, "event relation")

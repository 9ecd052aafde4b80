"""Weighs a work's events against each other: which made it, which its model, which it missed."""

from collections.abc import Iterator
from dataclasses import replace

from lido2rdf.interpret.context import Context
from lido2rdf.interpret.contradictions import CONTRADICTION
from lido2rdf.interpret.events.kinds import set_kind
from lido2rdf.lido.frozen import build, revised
from lido2rdf.lido.model import Event, Participation, Record
from lido2rdf.vocabulary.keywords import mentions

_Changes = Iterator[tuple[Event, Event]]
"""An event, and what takes its place."""

_PRODUCTION = "E12_Production"
_CALLED_CREATION = ("creation", "expressionCreation")
_DESIGNS = ("designing", "conception", "planning")
_BY_HAND = ("painting", "drawing", "modelling")
_PHOTOGRAPHY = ("photography", "recording")
_REPRODUCING = (*_PHOTOGRAPHY, "printing", "plateProduction")
_AUTHORS = {"authored", "wroteVerse", "wroteScript", "composed", "edited", "compiled", "translated"}
_MULTIPLYING = ("plateProduction", "mouldProduction", "itemProduction")
_AFTER = ("after", "copy")
_NEEDS_THE_WORK = ("custody", "finding", "change", "end")
_IMMATERIAL = ("E73_Information_Object", "E28_Conceptual_Object")
_ABOUT_YEARS = 10


def weigh_history(context: Context, record: Record) -> Record:
    events = record.work.events
    is_plainly_made = list(map(_key, _makings(record))) in ([], ["production"])
    for rule in _RULES_OF_PRESENCE if is_plainly_made else _RULES_OF_MAKING + _RULES_OF_PRESENCE:
        if changes := {id(old): new for old, new in rule(context, record)}:
            events = tuple(changes.get(id(each), each) for each in events)
            record = revised(record, work=revised(record.work, events=events))
    return record


def _made_the_model(context: Context, record: Record) -> _Changes:
    """A copy does not take the date, the place or the materials of what it copies."""
    makings = _makings(record)
    for event in makings:
        if _is_of_a_model(event, makings) or _is_shown(event, record):
            yield event, _as_kind(context, event, "modelCreation")


def _is_of_a_model(event: Event, makings: list[Event]) -> bool:
    """Only the artist whom the work is after took part. Alone, a production is the copy's own."""
    if not (event.participations and all(map(_is_the_models_maker, event.participations))):
        return False
    if event.crm_class != _PRODUCTION and _key(event) not in _CALLED_CREATION:
        return True
    return any(
        _is_before(event, other)
        or (
            any(each.performed for each in other.participations)
            and not _is_before(other, event)
            and (event.crm_class != _PRODUCTION or not other.date)
        )
        for other in makings
        if other is not event
    )


def _is_the_models_maker(participation: Participation) -> bool:
    return any(kind.key in _AFTER for kind in participation.qualifier_kinds)


def _is_shown(event: Event, record: Record) -> bool:
    """The record of a photograph or print also tells who made the thing that it shows."""
    events = record.work.events
    later = {_key(other) for other in events if not _is_before(other, event)}
    if _key(event) in _BY_HAND:
        return not later.isdisjoint(_REPRODUCING) and _is_a(record, "photograph", "print")
    # A photograph is not designed, so the manufacturer beside a designer made what it shows.
    roles = {role.key for each in event.participations for role in each.stated_roles}
    return (
        not later.isdisjoint(_PHOTOGRAPHY)
        and any(_key(other) == "designing" for other in events)
        and (_key(event) == "designing" or roles == {"produced"})
        and _is_a(record, "photograph")
        and not _is_a(record, "print")
    )


def _photographed_the_work(context: Context, record: Record) -> _Changes:
    """Whoever took the picture of a painting did not make the painting."""
    makings = _makings(record)
    pictures = [event for event in makings if _key(event) in _PHOTOGRAPHY]
    if (
        0 < len(pictures) < len(makings)
        and _is_a(record, "handmade")
        and not _is_a(record, "photograph", "print")
    ):
        for event in pictures:
            yield event, _as_kind(context, event, "digitisation", keep_key=True)


def _only_wrote_the_text(context: Context, record: Record) -> _Changes:
    """A printed copy was not on its author's desk, as a letter or manuscript was."""
    events = record.work.events
    written = [event for event in _makings(record) if _is_by_authors(event)]
    if not written or record.crm_class in _IMMATERIAL:
        return
    copies = [
        each for each in events if each.crm_class == _PRODUCTION or each.stage == "publishing"
    ]
    # In many languages, an "autor" is also a painter.
    if (copies or _is_a(record, "book")) and not _is_a(record, "letter", "manuscript", "handmade"):
        dates_work = "other" if any(each.date for each in copies) else "creation"
        for event in written:
            yield event, revised(event, work_was_present=False, dates_work=dates_work)


def _is_by_authors(event: Event) -> bool:
    roles = {role.key for each in event.participations if each.performed for role in each.acted_as}
    return event.crm_class != _PRODUCTION and bool(roles) and roles <= _AUTHORS


def _creation_as_production(context: Context, record: Record) -> _Changes:
    """The CRM creates only ideas. A physical thing with no other making was produced."""
    makings = _makings(record)
    if record.crm_class in _IMMATERIAL or any(each.crm_class == _PRODUCTION for each in makings):
        return
    for event in makings:
        if _key(event) in _CALLED_CREATION and event.work_was_present:
            yield event, revised(event, crm_class=_PRODUCTION, crm_link="P108_has_produced")


def _only_designed(context: Context, record: Record) -> _Changes:
    """A chair designed in 1925 was not created then, if it was built in 1980 or by others."""
    makings = _makings(record)
    productions = [event for event in makings if event.crm_class == _PRODUCTION]
    is_dated = any(each.date and not each.date.placeholder for each in productions)
    has_makers = any(each.participations for each in productions)
    is_multiple = any(_key(each) in _MULTIPLYING for each in record.work.events)
    for event in makings:
        if _key(event) in _DESIGNS and (is_dated or has_makers or is_multiple):
            yield event, revised(event, dates_work="other", work_was_present=False)
        elif is_dated and event.crm_class != _PRODUCTION:
            was_present = event.work_was_present and _key(event) not in _CALLED_CREATION
            yield event, revised(event, dates_work="other", work_was_present=was_present)


def _published_about_the_work(context: Context, record: Record) -> _Changes:
    """Some museums give each book and article on the work as an event of publication."""
    for event in record.work.events:
        if event.kind and event.stage == "publishing" and _is_literature(event, record):
            fields = dict(vars(event), work_was_present=False)
            set_kind(context, fields, replace(event.kind, stage="other"))
            yield event, build(Event, fields)


def _is_literature(event: Event, record: Record) -> bool:
    """It has an author or a title of its own, and is not how a print or book first came out."""
    type_name = _type_name(event).casefold()
    is_titled = any(
        type_name not in text.value.casefold() for name in event.names for text in name.values
    )
    has_author = any(
        role.key in _AUTHORS for each in event.participations for role in each.acted_as
    )
    if not (is_titled or has_author):
        return False
    if not _is_a(record, "print", "photograph", "book", "playbill"):
        return is_titled or _is_a(record, "handmade")
    ends = [end.year for each in _makings(record) if each.date and (end := each.date.bounds.end)]
    begin = event.date.bounds.begin if event.date else None
    if begin and ends:
        return is_titled and begin.year > max(ends) + _ABOUT_YEARS
    return is_titled and has_author and not _is_a(record, "book")


def _named_from_this_specimen(context: Context, record: Record) -> _Changes:
    """Only a type specimen was there when its species was named."""
    work = record.work
    for event in work.events:
        if _key(event) == "typeCreation":
            concepts = (*event.work_roles, *work.types, *work.classifications)
            names = (text.value for each in concepts for text in each.labels)
            if any(mentions(name, "type specimen") for name in names):
                yield event, revised(event, work_was_present=True)


def _before_the_making(context: Context, record: Record) -> _Changes:
    """The work was present at no event that had ended before it was made."""
    events = record.work.events
    dates = [each.date for each in events if each.dates_work == "creation" and each.date]
    begun = [(begin, date.bounds.approximate) for date in dates if (begin := date.bounds.begin)]
    if not begun:
        return
    begin, made_about = min(begun, key=lambda each: each[0].first_day)
    for event in events:
        date = event.date
        if not (date and event.work_was_present and event.dates_work != "creation"):
            continue
        if (end := date.bounds.end) and begin.is_after(end):
            slack = _ABOUT_YEARS if made_about or date.bounds.approximate else 0
            if event.stage in _NEEDS_THE_WORK and begin.year - end.year >= slack:
                message = (
                    f"The event '{_type_name(event)}' ended in {end.iso}, but the object was not "
                    f"made before {begin.iso}. Both dates are kept, and the object is not said to "
                    "have been present. Correct one of them."
                )
                context.warn(CONTRADICTION, message)
            dates_work = "other" if event.stage in ("making", "publishing") else ""
            yield event, revised(event, work_was_present=False, dates_work=dates_work)


# In this order: each sees the verdicts of those before it.
_RULES_OF_MAKING = (
    _made_the_model,
    _photographed_the_work,
    _only_wrote_the_text,
    _creation_as_production,
    _only_designed,
)
_RULES_OF_PRESENCE = (_published_about_the_work, _named_from_this_specimen, _before_the_making)


def _makings(record: Record) -> list[Event]:
    return [event for event in record.work.events if event.stage == "making"]


def _key(event: Event) -> str:
    return event.kind.key if event.kind else ""


def _type_name(event: Event) -> str:
    labels = event.event_type.labels if event.event_type else ()
    return labels[0].value if labels else _key(event)


def _is_a(record: Record, *sorts: str) -> bool:
    names = [text.value for each in record.work.types for text in each.labels]
    return any(mentions(name, sort) for name in names for sort in sorts)


def _is_before(event: Event, other: Event) -> bool:
    end = event.date.bounds.end if event.date else None
    begin = other.date.bounds.begin if other.date else None
    return bool(end and begin and begin.is_after(end))


def _as_kind(context: Context, event: Event, key: str, keep_key: bool = False) -> Event:
    kind, fields = context.vocabulary.event_types[key], dict(vars(event))
    if keep_key and event.kind:
        kind = replace(kind, key=event.kind.key, labels=event.kind.labels, role=event.kind.role)
    set_kind(context, fields, kind)
    return build(Event, fields)

"""Reads the bounds of a date from its index dates and its display text."""

from lido2rdf.diagnostics import Kind
from lido2rdf.interpret.context import Context, key_of
from lido2rdf.lido.frozen import Fields, revised, revised_each
from lido2rdf.lido.model import Element
from lido2rdf.values.dates import read_range

UNREADABLE_DATE = Kind("warning", "unreadable-date")
REVERSED_DATES = Kind("warning", "reversed-dates")


def complete_date(context: Context, fields: Fields) -> None:
    earliest, latest = fields.get("earliest"), fields.get("latest")
    bounds = read_range(
        earliest.value if earliest else "",
        latest.value if latest else "",
        tuple(text.value for text in fields.get("display", ())),
    )
    if "estimated" in (date_type(context, earliest), date_type(context, latest)):
        bounds = bounds._replace(approximate=True)
    fields["bounds"] = bounds
    if bounds.problem:
        kind = REVERSED_DATES if bounds.begin and bounds.end else UNREADABLE_DATE
        context.warn(kind, bounds.problem)


def date_type(context: Context, element: Element | None) -> str | None:
    if element is None or not element.type:
        return None
    return key_of(context.vocabulary.date_types, element.type) or "other"


def complete_record_info(context: Context, fields: Fields) -> None:
    if "dates" in fields:
        table = context.vocabulary.metadata_date_types
        fields["dates"] = revised_each(
            fields["dates"], lambda date: revised(date, topic=key_of(table, date.type))
        )

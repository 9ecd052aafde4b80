"""Reads the bounds of a date from its index dates and its display text."""

import re
import time

from lido2rdf.diagnostics import Kind
from lido2rdf.interpret.context import Context, key_of
from lido2rdf.interpret.contradictions import CONTRADICTION
from lido2rdf.lido.frozen import Fields, revised, revised_each
from lido2rdf.lido.model import DateRange, Element
from lido2rdf.values.dates import is_no_date, read_display, read_range

UNREADABLE_DATE = Kind("warning", "unreadable-date")
REVERSED_DATES = Kind("warning", "reversed-dates")
_WARNINGS = {
    "unreadable": UNREADABLE_DATE,
    "reversed": REVERSED_DATES,
    "contradiction": CONTRADICTION,
}


def complete_date(context: Context, fields: Fields) -> None:
    earliest, latest = fields.get("earliest"), fields.get("latest")
    first, last = earliest.value if earliest else "", latest.value if latest else ""
    displays = tuple([(text.value, text.lang) for text in fields.get("display", ())])
    index = earliest or latest
    bounds, fault = read_range(first, last, displays, index.lang if index else "")
    if "estimated" in (date_type(context, earliest), date_type(context, latest)):
        bounds = bounds._replace(approximate=True)
    fields["bounds"] = bounds
    if bounds.problem:
        context.warn(_WARNINGS[fault], bounds.problem)
    # A word such as "undated" can be read by people, but a 0 or 9999 would be taken for a year.
    texts = (first, last, *(text for text, _ in displays))
    if no_dates := [text for text in texts if text and is_no_date(text) and not _has_words(text)]:
        fields["no_dates"] = tuple(no_dates)


def _has_words(text: str) -> bool:
    return not re.search(r"\d", text) and bool(re.search(r"\w", text))


def drop_future(context: Context, fields: Fields) -> None:
    """Of an event or a resource. A right may end in the future, and a picture may show it."""
    for name in ("date", "date_taken"):
        if name in fields:
            fields[name] = without_future(context, fields[name])


def without_future(context: Context, date: DateRange) -> DateRange:
    begin, end = date.bounds[:2]
    last, this_year = end or begin, time.gmtime().tm_year
    if not last or last.year <= this_year:
        return date
    has_begun = begin and begin.year <= this_year
    for text in date.display:
        shown = read_display(text.value, text.lang)
        if has_begun and shown and shown.end == end and str(last.year) not in text.value:
            return date  # `21st century`
    written = date.index_text or date.display[0].value
    problem = (
        f'The date "{written}" names a year in the future, which stays text; '
        "correct it in the record, or leave it out."
    )
    # Systems that need a number end what has not ended up to a century after its beginning.
    if not (begin and has_begun and last.year - begin.year <= 100):
        context.warn(UNREADABLE_DATE, problem)
    bounds = date.bounds._replace(begin=begin if has_begun else None, end=None, problem=problem)
    return revised(date, bounds=bounds)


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

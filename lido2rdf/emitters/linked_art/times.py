"""Describes time-spans."""

from collections.abc import Sequence

from lido2rdf.diagnostics import Kind
from lido2rdf.emitters.labels import date_text
from lido2rdf.emitters.linked_art import terms
from lido2rdf.emitters.linked_art.nodes import add, display_name, language
from lido2rdf.emitters.linked_art.terms import Json
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import DateRange

DATE_BC = Kind("info", "date-bc")

_WITHOUT_ZONE = str.maketrans("", "", "0123456789:.")


def time_span(out: Statements, date: DateRange | None) -> Json | None:
    return None if date is None or date.placeholder else span_around(out, (date,))


def span_around(out: Statements, dates: Sequence[DateRange], open_end: bool = False) -> Json:
    """From the earliest beginning to the latest end. It is open where one of the dates is."""
    span: Json = {"type": "TimeSpan", "identified_by": _names(out, dates)}
    if any(date.bounds.approximate for date in dates):
        span["classified_as"] = [terms.CIRCA]
    begins = [date.bounds.begin for date in dates if date.bounds.begin]
    ends = [date.bounds.end for date in dates if date.bounds.end]
    begin = min(begins, key=lambda each: each.first_day) if len(begins) == len(dates) else None
    end = max(ends, key=lambda each: each.last_day) if len(ends) == len(dates) else None
    if open_end:
        end, span["identified_by"] = None, [display_name(f"{begin.iso if begin else '..'}/..")]
    if begin and begin.year > 0:
        span["begin_of_the_begin"] = _with_zone(begin.first)
    if end and end.year > 0:
        span["end_of_the_end"] = _with_zone(end.last)
    if (begin and begin.year <= 0) or (end and end.year <= 0):
        interval = "/".join(each.iso if each else ".." for each in (begin, end))
        span["identified_by"].append({"type": "Identifier", "content": interval})
        if not out.uris.sharing:  # How often an actor is described depends on the workers.
            message = (
                "Linked Art's schemas take no timestamp before the year 1, so such a date stands "
                "as its time-span's name, and as an identifier in ISO 8601."
            )
            out.warn(DATE_BC, message, "date")
    return span


def _names(out: Statements, dates: Sequence[DateRange]) -> list[Json]:
    if len(dates) > 1:
        return [display_name("; ".join(dict.fromkeys(map(_as_shown, dates))))]
    (date,) = dates
    texts = [text for text in date.display if text.value not in date.no_dates]
    if not texts:
        return [display_name(date_text(date))]
    by_content = {text.value: display_name(text.value) for text in texts}
    for text in texts:
        if text.lang:
            add(by_content[text.value], "language", language(out, text.lang))
    found = list(by_content.values())
    if date.bounds.problem and date.index_text:
        found.append({"type": "Identifier", "content": date.index_text})
    return found


def _as_shown(date: DateRange) -> str:
    shown = (text.value for text in date.display if text.value not in date.no_dates)
    return next(shown, "") or date_text(date)


def _with_zone(timestamp: str) -> str:
    has_zone = timestamp.partition("T")[2].translate(_WITHOUT_ZONE)
    return timestamp if has_zone else f"{timestamp}Z"

"""Reads a date element: its earliest and latest date, weighed against its display texts."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from lido2rdf.values.dates.bounds import Bounds, can_be_swapped, years_apart
from lido2rdf.values.dates.displays import weigh_display
from lido2rdf.values.dates.texts import is_no_date, read_date, read_display

_OPEN = Bounds(None, None)
_REMEDY = "write it as YYYY, YYYY-MM or YYYY-MM-DD"

Displays = tuple[tuple[str, str], ...]  # Each text, with its language.


class Reading(NamedTuple):
    bounds: Bounds
    fault: Literal["unreadable", "reversed", "contradiction", ""] = ""
    """What kind of thing `bounds.problem` tells of."""


@lru_cache(maxsize=4096)
def read_range(earliest: str, latest: str, displays: Displays = (), language: str = "") -> Reading:
    """`language` is that of the index dates."""
    if earliest.startswith("0001") and _is_open_beginning(earliest, latest, displays):
        earliest, latest = "", "" if latest == earliest else latest
    earliest, latest = ("" if is_no_date(text) else text for text in (earliest, latest))
    if not earliest and not latest:
        return _read_displays(displays)
    index = _read_index_dates(earliest, latest, language)
    if not displays:
        return index
    if index.fault == "unreadable" and not any(index.bounds[:2]):
        shown = _read_displays(displays).bounds
        return Reading(shown._replace(problem=index.bounds.problem), "unreadable")

    verdicts = [weigh_display(earliest, latest, index.bounds, *each) for each in displays]
    # A record may display several dates and index only one of them.
    verdict = min(filter(None, verdicts), key=lambda each: bool(each.problem), default=index.bounds)
    if verdict.problem == index.bounds.problem:
        return Reading(verdict, index.fault)
    return Reading(verdict, "contradiction" if verdict.problem else "")


def _read_index_dates(earliest: str, latest: str, language: str) -> Reading:
    first, last = _read_index(earliest, language), _read_index(latest, language)
    if len(latest) <= 3 and latest.isdecimal() and first.begin and first.begin.year >= 1000:
        # `1768 - 80`, cut in two by the export.
        if joined := read_date(f"{first.begin.year} - {latest}"):
            last = Bounds(None, joined.end)
        elif len(latest) <= 2:
            last = _unreadable(latest)
    begin, end, approximate = first.begin, last.end, first.approximate or last.approximate
    if begin and end and _is_cut_off(earliest, latest):
        verdict = f'"{min(earliest, latest, key=len)}" looks cut off and sets no bound'
        begin, end = (None, end) if len(earliest) < len(latest) else (begin, None)
    elif begin and end and begin.is_after(end):
        if can_be_swapped(begin, end):
            problem = (
                f'The earliest date "{earliest}" is after the latest date "{latest}", so they were '
                "swapped; correct them in the record."
            )
            return Reading(Bounds(last.begin, first.end, approximate, problem), "reversed")
        verdict, begin, end = "A minus sign or a digit may be lost, so both stay text", None, None
    else:
        found = first.problem or last.problem
        if not (begin or end or found or (earliest and latest)):
            found = (
                f'The index date "{earliest or latest}" sets no bound where it stands; {_REMEDY}.'
            )
        return _as_read(Bounds(begin, end, approximate, found))
    problem = (
        f'The earliest date "{earliest}" does not fit the latest date "{latest}". {verdict}; '
        "correct them in the record."
    )
    return Reading(Bounds(begin, end, approximate, problem), "contradiction")


def _is_cut_off(earliest: str, latest: str) -> bool:
    """`192` beside `1924`. But `150` to `1500` may be meant."""
    if len(earliest) == len(latest):
        return False
    short, full = sorted((earliest, latest), key=len)
    if not (len(short) in (2, 3) and short.isdecimal() and re.match(r"[12]\d{3}\b", full)):
        return False
    if short == latest:
        return abs(int(short) - int(full[:3])) <= 10 and len(short) == 3
    return int(short) % 50 != 0 and 0 <= int(full[: len(short)]) - int(short) <= len(short) - 2


def _read_index(text: str, language: str) -> Bounds:
    return (read_date(text, language) or _unreadable(text)) if text else _OPEN


def _read_displays(displays: Displays) -> Reading:
    dated = [(text, language) for text, language in displays if not is_no_date(text)]
    readings = [(each[0], bounds) for each in dated if (bounds := read_display(*each))]
    if not readings:
        # "Undated" in one language explains the words of another that are not in the table.
        is_undated = len(dated) < sum(bool(text) for text, _ in displays)
        has_digits = any(character.isdigit() for text, _ in dated for character in text)
        return _as_read(
            _unreadable(dated[0][0]) if dated and (has_digits or not is_undated) else _OPEN
        )
    text, bounds = readings[0]
    for other_text, other in readings[1:]:
        if years_apart(bounds, other) is not None:
            problem = (
                f'The dates "{text}" and "{other_text}" disagree, so both stay text; '
                "add an earliest and a latest date."
            )
            return Reading(Bounds(None, None, problem=problem), "contradiction")
    return _as_read(bounds)


def _as_read(bounds: Bounds) -> Reading:
    if not bounds.problem:
        return Reading(bounds)
    return Reading(bounds, "reversed" if "swapped" in bounds.problem else "unreadable")


def _is_open_beginning(earliest: str, latest: str, displays: Displays) -> bool:
    """Systems that need a number write the year 1 for "no beginning"."""
    if earliest.startswith("0001-01-01T") or latest.startswith("9999"):
        return True
    readings = (read_display(*each) for each in displays)
    return earliest == latest == "0001-01-01" or any(each and not each.begin for each in readings)


def _unreadable(text: str) -> Bounds:
    shown = text if len(text) <= 80 else f"{text[:80]}…"
    problem = f'The date "{shown}" is ambiguous or unreadable, so it stays text; {_REMEDY}.'
    return Bounds(None, None, problem=problem)

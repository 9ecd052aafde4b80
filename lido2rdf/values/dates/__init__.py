"""Reads a date, as museums write it, into bounds. docs/values.md lists the forms."""

import re
from functools import lru_cache

from lido2rdf.values.dates.bounds import LAST_YEAR, Bounds, Moment, calendar_moment
from lido2rdf.values.dates.phrases import read_phrase
from lido2rdf.values.dates.words import says_no_date

__all__ = ["Bounds", "Moment", "read_date", "read_range"]

_LONGEST = 300
_OPEN = Bounds(None, None)
_ISO = re.compile(r"(-?[0-9]{4})(?:-([0-9]{2})(?:-([0-9]{2}))?)?")
_STAMP = r'"?([0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{1,4})(?:T|,? )([0-9]{1,2}:[0-9][-+:.,0-9TZ ]*)"?'
_TIME = (
    r"([01]?[0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+)?))?"
    r" ?(?:(Z)|([-+](?:0[0-9]|1[0-3]|14(?!:?[1-5]|:?0[1-9]))):?([0-5][0-9])?)?"
)
_REMEDY = "write it as YYYY, YYYY-MM or YYYY-MM-DD"


@lru_cache(maxsize=4096)
def read_date(text: str) -> Bounds | None:
    """Give None where the text is unreadable, ambiguous or says that there is no date."""
    if len(text) > _LONGEST:
        return None
    iso = _ISO.fullmatch(text)
    if iso and (moment := calendar_moment(*map(int, iso.groups("0")))):
        return None if text.startswith("-9999") else Bounds(moment, moment)
    if ":" in text and (stamp := re.fullmatch(_STAMP, text)):
        return _read_stamp(text, stamp[1], stamp[2])
    bounds = read_phrase(text)
    if bounds and bounds.problem:
        return bounds._replace(problem=f'The date "{text}" {bounds.problem}')
    return bounds


@lru_cache(maxsize=4096)
def read_range(earliest: str, latest: str, displays: tuple[str, ...]) -> Bounds:
    """Read a date element. Its display texts count only where it has no index dates."""
    if earliest.startswith("0001") and _is_open_beginning(earliest, displays):
        earliest = ""
    earliest, latest = ("" if _is_absent(text) else text for text in (earliest, latest))
    if not earliest and not latest:
        return _read_displays(displays)

    first, last = _read_index(earliest), _read_index(latest)
    if len(latest) <= 2 and latest.isdecimal() and first.begin and first.begin.year >= 1000:
        # `1768 - 80`, cut in two by the export.
        joined = read_date(f"{first.begin.year} - {latest}")
        last = Bounds(None, joined.end) if joined else _unreadable(latest)
    begin, end, problem = first.begin, last.end, first.problem or last.problem
    if begin and end and begin.is_after(end):
        begin, end = last.begin, first.end
        problem = (
            f'The earliest date "{earliest}" is after the latest date "{latest}", so they were '
            "swapped; correct them in the record."
        )
    if not (begin or end or problem or (earliest and latest)):
        problem = f'The index date "{earliest or latest}" sets no bound where it stands; {_REMEDY}.'
    return Bounds(begin, end, first.approximate or last.approximate, problem)


def _read_stamp(text: str, date: str, clock: str) -> Bounds | None:
    day = read_date(date)
    if not (day and day.begin and day.begin.day):
        return None
    time = re.fullmatch(_TIME, clock)
    if not time:
        problem = f'Only the day of "{text}" can be read; write the time as hh:mm:ss.'
        return day._replace(problem=problem)
    hour, minute, second, utc, zone_hour, zone_minute = time.groups()
    zone = f"{zone_hour}:{zone_minute or '00'}" if zone_hour else utc or ""
    second = (second or "00").replace(",", ".")
    moment = day.begin._replace(time=f"{hour:0>2}:{minute}:{second}{zone}")
    return Bounds(moment, moment)


def _read_index(text: str) -> Bounds:
    return (read_date(text) or _unreadable(text)) if text else _OPEN


def _read_displays(displays: tuple[str, ...]) -> Bounds:
    texts = [text for text in displays if not _is_absent(text)]
    readings = [(text, bounds) for text in texts if (bounds := _read_display(text))]
    if not readings:
        # "Undated" in one language explains the words of another that are not in the table.
        is_undated = any(displays) and len(texts) < sum(map(bool, displays))
        has_digits = any(character.isdigit() for text in texts for character in text)
        return _unreadable(texts[0]) if texts and (has_digits or not is_undated) else _OPEN
    text, bounds = readings[0]
    for other_text, other in readings[1:]:
        if _follows(bounds, other) or _follows(other, bounds):
            problem = f'The dates "{text}" and "{other_text}" disagree; add an earliest and latest.'
            return Bounds(None, None, problem=problem)
    return bounds


def _read_display(text: str) -> Bounds | None:
    """Display text is not bound to ISO 8601, which leaves more of it ambiguous."""
    if re.fullmatch(r"[0-9]{1,2}", text):
        return None  # `68` may be 1968.
    if re.fullmatch(r"[-–][0-9]{4}", text) and 1000 < int(text[1:]) < LAST_YEAR:
        return None  # `-1945` may be "until 1945".
    if re.fullmatch(r"[0-9]{4}-(?:0[1-9]|1[0-2])", text):
        return read_phrase(text)  # `1905-06` may be two years.
    return read_date(text)


def _follows(one: Bounds, other: Bounds) -> bool:
    return bool(one.begin and other.end and one.begin.is_after(other.end))


def _is_absent(text: str) -> bool:
    return not text or (len(text) <= _LONGEST and not read_date(text) and says_no_date(text))


def _is_open_beginning(earliest: str, displays: tuple[str, ...]) -> bool:
    """Systems that need a number write the year 1 for "no beginning"."""
    readings = map(_read_display, displays)
    return earliest.startswith("0001-01-01T") or any(each and not each.begin for each in readings)


def _unreadable(text: str) -> Bounds:
    shown = text if len(text) <= 80 else f"{text[:80]}…"
    problem = f'The date "{shown}" is ambiguous or unreadable, so it stays text; {_REMEDY}.'
    return Bounds(None, None, problem=problem)

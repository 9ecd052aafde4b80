"""Reads one text as a date, in whichever notation it is written."""

import re
from functools import lru_cache

from lido2rdf.values.dates.bounds import LAST_YEAR, Bounds, calendar_moment
from lido2rdf.values.dates.edtf import read_edtf
from lido2rdf.values.dates.phrases import read_phrase
from lido2rdf.values.dates.words import says_no_date, tokens_of

LONGEST = 300
_ISO = re.compile(r"(-?[0-9]{4})(?:-([0-9]{2}|[1-9])(?:-([0-9]{1,2}))?)?")
_DOTTED = re.compile(r"([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{4})")
_YEAR_AND_MONTH_OR_YEAR = re.compile(r"[\[?]?[0-9]{4}-(?:0?[1-9]|00|1[0-2])[\]?]?")
_STAMP = r'"?([0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{1,4})(?:T|,? )([0-9]{1,2}:[0-9][-+:.,0-9TZ ]*)"?'
_TIME = (
    r"([01]?[0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+)?))?"
    r" ?(?:(Z)|([-+](?:0[0-9]|1[0-3]|14(?!:?[1-5]|:?0[1-9]))):?([0-5][0-9])?)?"
)


@lru_cache(maxsize=4096)
def read_date(text: str, language: str = "") -> Bounds | None:
    """Give None where the text is unreadable, ambiguous or says that there is no date."""
    if len(text) > LONGEST or (text.startswith("-9999") and says_no_date(text)):
        return None
    if iso := _ISO.fullmatch(text):
        moment = calendar_moment(*map(int, iso.groups("0")))
    elif dotted := _DOTTED.fullmatch(text):
        moment = calendar_moment(*map(int, dotted.groups()[::-1]))
    else:
        moment = None
    if moment:
        return Bounds(moment, moment)
    if ":" in text and (stamp := re.fullmatch(_STAMP, text)):
        return _read_stamp(text, stamp[1], stamp[2])
    bounds = read_edtf(text) or read_phrase(text, language)
    if bounds and bounds.problem:
        return bounds._replace(problem=f'The date "{text}" {bounds.problem}')
    return bounds


def read_display(text: str, language: str = "") -> Bounds | None:
    """Display text is not bound to ISO 8601, which leaves more of it ambiguous."""
    if re.fullmatch(r"[-–][0-9]{4}", text) and 1000 < int(text[1:]) < LAST_YEAR:
        return None  # `-1945` may be "until 1945".
    if all(map(_YEAR_AND_MONTH_OR_YEAR.fullmatch, text.split("/"))):
        bounds = read_date(text)
        ends = bounds[:2] if bounds else ()
        if "/" not in text or all(end and end.month == end.year % 100 + 1 for end in ends):
            return read_phrase(text)  # `1905-06` may be two years.
    bounds = read_date(text, language)
    if bounds and not re.search(r"\d[\dXxu]{2}", text):
        tokens = tokens_of(text, language) or ()
        if {"ad", "bc", "minus", "century", "millennium", "hundreds"}.isdisjoint(tokens):
            return None  # `68` and `um 68` may be 1968.
    return bounds


def is_no_date(text: str) -> bool:
    """Whether the text only stands in for a date, as `0`, `9999`, `?` and `undated` do."""
    return not text or (len(text) <= LONGEST and says_no_date(text) and not read_date(text))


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

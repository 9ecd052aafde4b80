"""Reads the Extended Date/Time Format of ISO 8601-2: `1985-04-XX`, `1984%`, `[1667,1670..1672]`."""

import re
from functools import reduce

from lido2rdf.values.dates.bounds import Bounds, Moment, calendar_moment, hull

_CHARACTERS = re.compile(r"[-0-9XxuYES?~%./,\[\]{} ]+")
# A draft of the standard wrote `u` for X.
_DATE = r"(-?[0-9][0-9Xxu]{3})(?:-([0-9Xxu]{2})(?:-([0-9Xxu]{2}))?)?"
_QUALIFIERS = r"[?~%]"
_OPEN = Bounds(None, None)
_SPRING, _WINTER = 21, 24


def read_edtf(text: str) -> Bounds | None:
    if not _CHARACTERS.fullmatch(text) or "?-" in text[:3]:  # `?-1900` has an open beginning.
        return None
    if text[0] + text[-1] in ("[]", "{}"):
        members = [_interval(each.strip(), "..") for each in text[1:-1].split(",")]
        bounds = reduce(hull, filter(None, members)) if all(members) else None
    else:
        bounds = _interval(text, "/")
    return bounds if bounds and (bounds.begin or bounds.end) else None


def _interval(text: str, separator: str) -> Bounds | None:
    if text.count(separator) != 1:
        return _date(text)
    first, last = (_OPEN if end in ("", "..") else _date(end) for end in text.split(separator))
    if not first or not last or (first.begin and last.end and first.begin.is_after(last.end)):
        return None
    return Bounds(first.begin, last.end, first.approximate or last.approximate)


def _date(qualified: str) -> Bounds | None:
    text = re.sub(rf"(?:^|(?<=-)){_QUALIFIERS}|{_QUALIFIERS}(?=-|$)", "", qualified)
    if long := re.fullmatch(r"Y(-?[0-9]{1,10})(?:E([0-9]))?", text):
        begin = end = calendar_moment(int(long[1]) * 10 ** int(long[2] or 0))
    elif rounded := re.fullmatch(r"([0-9]{4})S([1-4])", text):
        return _date(rounded[1][: int(rounded[2])].ljust(4, "X"))
    elif found := re.fullmatch(_DATE, text):
        begin, end = _ends(*found.groups(""))
    else:
        return None
    return Bounds(begin, end, text != qualified) if begin and end else None


def _ends(year: str, month: str, day: str) -> tuple[Moment | None, Moment | None]:
    """Whatever is finer than the first unspecified digit narrows nothing."""
    if not year.lstrip("-").isdecimal():
        low, high = sorted(int(re.sub("[Xxu]", digit, year)) for digit in "09")
        return calendar_moment(low or 1), calendar_moment(high or -1)
    if month.isdecimal() and _SPRING <= int(month) <= _WINTER and not day:
        if int(month) > int(year[-2:]):
            return None, None  # `1914-21` is more likely 1914 to 1921.
        return calendar_moment(int(year)), calendar_moment(int(year) + (int(month) == _WINTER))
    known = [year]
    for part in (month, day):
        if not part.isdecimal():
            break
        known.append(part)
    moment = calendar_moment(*map(int, known))
    return moment, moment

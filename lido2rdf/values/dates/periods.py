"""Reads one day, month, year, decade, century or millennium, or a part of one, from its tokens."""

import re

from lido2rdf.values.dates.bounds import LAST_YEAR, Bounds, Moment, calendar_moment

_YEARS_IN = {"century": 100, "millennium": 1000}
_PARTS_IN = {"half": 2, "third": 3, "#3": 3, "quarter": 4, "decade": 10}
# From which quarter to which: wide enough to be true however the cataloguer meant the word.
_STAGES = {"early": (0, 2), "middle": (1, 3), "half": (1, 3), "late": (2, 4)}
_CALENDAR_FORMS = (
    r"(?P<year>\d{1,10})",
    r"(?P<year>\d{4})([-./])(?P<month>\d\d?)(?:\2(?P<day>\d\d?))?",
    r"(?:(?P<day>\d\d?)\.)?(?P<month>\d\d?)\.(?P<year>\d{4})",
    r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{3})",
    r"(?P<month>\d\d?)(?:/| to )(?P<year>\d{4})",
    r"(?:#?(?P<day>\d\d?) )?m(?P<month>\d+) (?P<year>\d{3,4})",
    r"(?P<day>\d\d?) (?:to )?[m#](?P<month>\d+) (?:to )?(?P<year>\d{4})",
    r"m(?P<month>\d+) (?P<day>\d\d?) (?P<year>\d{3,4})",
    r"(?P<year>\d{4}) m(?P<month>\d+)(?: (?P<day>\d\d?))?",
    r"(?P<year>\d{3}) to (?P<month>\d\d) to (?P<day>\d\d)",
)


def read_period(tokens: tuple[str, ...], is_bc: bool) -> Bounds | None:
    text = " ".join(tokens)
    if "century" in tokens or "millennium" in tokens:
        return _read_counted(text, is_bc)
    if "decade" in tokens or "tens" in tokens or "hundreds" in tokens:
        return _read_named(text, is_bc)
    unstaged = re.sub(r"^(?:early|middle|late) (?=.*\d{4})", "", text)
    moment = _read_calendar(unstaged, is_bc)
    return Bounds(moment, moment) if moment else None


def _read_calendar(text: str, is_bc: bool) -> Moment | None:
    sign = -1 if is_bc else 1
    if not is_bc and re.fullmatch(r"[12]\d{7}", text):
        return calendar_moment(int(text[:4]), int(text[4:6]), int(text[6:]))
    if either := re.fullmatch(r"(\d\d?)[-/](\d\d?)[-/](\d{4})", text):
        one, other, year = map(int, either.groups())
        readings = {calendar_moment(sign * year, *pair) for pair in ((one, other), (other, one))}
        readings.discard(None)
        return readings.pop() if len(readings) == 1 else None
    for form in _CALENDAR_FORMS:
        if found := re.fullmatch(form, text):
            given = found.groupdict("0")
            year, month, day = (int(given.get(name, "0")) for name in ("year", "month", "day"))
            return calendar_moment(sign * year, month, day)
    return None


def _read_counted(text: str, is_bc: bool) -> Bounds | None:
    """The 19th century is 1801 to 1900, and the 5th century BC is 500 to 401 BC."""
    period = "(century|millennium)"
    if found := re.fullmatch(rf"(?:(.+) )?#?(\d\d?) {period}(?: (.+))?", text):
        before, number, unit, after = found.groups("")
    elif found := re.fullmatch(rf"(?:(.+) )?{period} #?(\d\d?)(?: (.+))?", text):
        before, unit, number, after = found.groups("")
    else:
        return None
    # `3/4 sec. XIX` also fits the first form, with the century's number left over.
    if fraction := re.fullmatch(rf"(\d / \d|decade #?\d+) {period} #?(\d\d?)", text):
        (before, unit, number), after = fraction.groups(), ""
    if not int(number):
        return None
    length = _YEARS_IN[unit]
    start = 1 - int(number) * length if is_bc else 1 + (int(number) - 1) * length
    part = f"{before} {after}".strip()
    if tens := re.fullmatch(r"(?:decade )?([1-9]0)(?: decade)?", part):  # `lata 50. XX w.`
        # `10` may count the decades or name one.
        is_clear = "decade" in part and tens[1] != "10" and unit == "century" and not is_bc
        return _part_of(start - 1 + int(tens[1]), 10, "") if is_clear else None
    return _part_of(start, length, part)


def _read_named(text: str, is_bc: bool) -> Bounds | None:
    """`1950s` is ten years. `1500-talet` and `1900s` are a hundred, which include the ten."""
    form = r"(?:(.+?) )??(?:decade )?(\d{3,4})(?: (decade|tens|hundreds))*(?: (.+))?"
    found = re.fullmatch(form, text)
    if not found:
        return None
    before, number, unit, after = found.groups("")
    year, part = int(number), f"{before} {after}".strip()
    if year % 10:  # The `années` of `années 1914-1918`.
        moment = None if part else calendar_moment(-year if is_bc else year)
        return Bounds(moment, moment) if moment else None
    if not year:
        return None
    is_this_century = year == 2000 and unit != "hundreds" and not is_bc  # `2000s`
    length = 10 if year % 100 or unit == "tens" or is_this_century else 100
    return _part_of(2 - year - length if is_bc else year, length, part)


def _part_of(start: int, length: int, part: str) -> Bounds | None:
    if not part:
        low, high, parts = 0, 1, 1
    elif part in _STAGES:
        (low, high), parts = _STAGES[part], 4
    elif share := _share(part):
        high, parts = share
        low = high - 1
    else:
        return None
    # Where a part ends within a year, that year belongs to it.
    begin, end = start + length * low // parts, start - (-length * high // parts) - 1
    if not 0 <= low < high <= parts or begin > LAST_YEAR:
        return None
    return Bounds(Moment(begin), Moment(end), part in _STAGES)


def _share(part: str) -> tuple[int, int] | None:
    """Which part, of how many."""
    if found := re.fullmatch(r"(\d) / ([234])", part):
        return int(found[1]), int(found[2])
    if part == "quarter quarter":  # Italian `quarto` is also "fourth".
        return 4, 4
    if found := re.fullmatch(r"decade #?(\d\d?)", part):
        return int(found[1]), 10
    if (found := re.fullmatch(r"(?:#?(\d\d?)|last) (\S+)", part)) and found[2] in _PARTS_IN:
        parts = _PARTS_IN[found[2]]
        return int(found[1] or parts), parts
    return None

"""Defines what the date readers give: two moments that bound a date."""

from typing import NamedTuple

_DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
# A later "year" is a typing error, a placeholder or a year of another calendar.
LAST_YEAR = 2200


class Moment(NamedTuple):
    """A year, month, day or instant. As in XML Schema 1.1, year 0 is 1 BC."""

    year: int
    month: int | None = None
    day: int | None = None
    time: str | None = None

    @property
    def iso(self) -> str:
        text = f"{self.year:05}" if self.year < 0 else f"{self.year:04}"
        if self.month:
            text += f"-{self.month:02}"
        if self.day:
            text += f"-{self.day:02}"
        return f"{text}T{self.time}" if self.time else text

    @property
    def xsd_type(self) -> str:
        if self.day:
            return "dateTime" if self.time else "date"
        return "gYearMonth" if self.month else "gYear"

    @property
    def first(self) -> str:
        return Moment(*self.first_day, self.time or "00:00:00").iso

    @property
    def last(self) -> str:
        return Moment(*self.last_day, self.time or "23:59:59").iso

    @property
    def first_day(self) -> tuple[int, int, int]:
        return self.year, self.month or 1, self.day or 1

    @property
    def last_day(self) -> tuple[int, int, int]:
        month = self.month or 12
        return self.year, month, self.day or _days_in(self.year, month)

    def is_after(self, other: "Moment") -> bool:
        if self.time and other.time and self[:3] == other[:3]:
            return self.time[8:] == other.time[8:] and self.time > other.time
        return self.first_day > other.last_day


class Bounds(NamedTuple):
    """Something happened no earlier than `begin` and no later than `end`."""

    begin: Moment | None
    end: Moment | None
    approximate: bool = False
    problem: str | None = None


def hull(one: Bounds, other: Bounds) -> Bounds:
    """The bounds of something that happened within either."""
    begin = end = None
    if one.begin and other.begin:
        begin = min(one.begin, other.begin, key=lambda moment: moment.first_day)
    if one.end and other.end:
        end = max(one.end, other.end, key=lambda moment: moment.last_day)
    return Bounds(begin, end, one.approximate or other.approximate, one.problem or other.problem)


def years_apart(one: Bounds, other: Bounds) -> int | None:
    """None where the two overlap, and 0 where they are different days of one year."""
    for early, late in ((one, other), (other, one)):
        if late.begin and early.end and late.begin.is_after(early.end):
            return late.begin.year - early.end.year
    return None


def can_be_swapped(first: Moment, last: Moment) -> bool:
    """Whether reversed ends are surely that. `620-580` and `1400-1200` more likely lack a BC."""
    if first.year <= 0:
        return True
    is_round = first.year % 100 == 0 == last.year % 100 and first.year != last.year
    return last.year >= 1000 and not is_round


def calendar_moment(year: int, month: int = 0, day: int = 0) -> Moment | None:
    """Check a date as museums write it: -450 is 450 BC, and month or day 0 is unknown."""
    if not 0 != year <= LAST_YEAR or month > 12:
        return None
    if year < 0:
        year += 1
    if day and not (month and day <= _days_in(year, month)):
        return None
    return Moment(year, month or None, day or None)


def _days_in(year: int, month: int) -> int:
    is_leap_day = month == 2 and year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
    return _DAYS_IN_MONTH[month - 1] + is_leap_day

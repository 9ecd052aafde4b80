"""Weighs the index dates of a date against one of its display texts."""

import re

from lido2rdf.values.dates.bounds import Bounds, Moment, years_apart
from lido2rdf.values.dates.texts import LONGEST, read_display
from lido2rdf.values.dates.words import meanings_in, tokens_of

# `Berlin, 30.08.1931` and `Entwurf: 1956`
_CAPTIONED = re.compile(r"(\D+)[,:] ?([^,:]*\d.*)")
_QUALIFIERS = {"before", "after", "to", "bc", "calendar", "unreadable"}
_PERIODS = {"century", "millennium", "decade", "tens", "hundreds"}


def weigh_display(
    earliest: str, latest: str, index: Bounds, text: str, language: str
) -> Bounds | None:
    """The bounds that the record supports, or None where the text has no bearing on them."""
    if len(text) > LONGEST:
        return None
    if text == earliest == latest or text == f"{earliest}-{latest}":
        return index

    def contradicted(bounds: Bounds, verdict: str) -> Bounds:
        written = earliest if earliest == latest else f"{earliest or '..'}/{latest or '..'}"
        problem = f'The date is displayed as "{text}" but indexed as "{written}". {verdict}'
        return bounds._replace(problem=f"{problem}; correct it in the record.")

    shown, is_plain = _read(text, language)
    if not shown:
        if _repeats_another_calendar(text, earliest, latest):
            verdict = "Index dates count in the Gregorian calendar, so both stay text"
            return contradicted(Bounds(None, None), verdict)
        return None
    if _has_lost_its_sign(earliest, latest, index, shown):
        return contradicted(shown, "A minus sign is lost, so the displayed date is written")
    if _is_fragment(index, shown):
        return contradicted(shown, "That is no whole year, so the displayed date is written")
    if index.problem:
        if any(index[:2]) or shown.problem:
            return None
        return contradicted(shown, "That is no range, so the displayed date is written")

    mended = _mended(index, shown, text, is_plain)
    gap = years_apart(mended, shown)
    if gap is None:
        return mended
    tokens = tokens_of(text, language) or ()
    if not is_plain or shown.problem or _is_within_reach(gap, index, shown, tokens):
        return None
    if index.end and index.end.year <= 0 and {"ad", "bc", "minus"}.isdisjoint(tokens):
        return None  # Among antiquities, BC goes without saying.
    if _is_fragment(shown, index) and _PERIODS.isdisjoint(tokens):
        return contradicted(index, "The displayed year looks cut off, so the index is written")
    years = {end.year if end else None for end in (*index[:2], *shown[:2])}
    if len(years) == 1 and index.begin:
        year = Moment(index.begin.year)
        return contradicted(Bounds(year, year), "Only the year is written")
    return contradicted(Bounds(None, None), "Both stay text")


def _read(text: str, language: str) -> tuple[Bounds | None, bool]:
    """Also whether the text is a date and no more. `1960 (Neuabzug)` may date something else."""
    if shown := read_display(text, language):
        return shown, "(" not in text or None not in meanings_in(text)
    captioned = _CAPTIONED.fullmatch(text)
    if captioned and _QUALIFIERS.isdisjoint(meanings_in(captioned[1])):
        return read_display(captioned[2], language), False
    return None, False


def _repeats_another_calendar(text: str, earliest: str, latest: str) -> bool:
    """`1287 AH`, indexed as 1287."""
    indexed = {each[:4].lstrip("0") for each in (earliest, latest) if each}
    if set(re.findall(r"\d+", text)) != indexed:
        return False
    # A word such as "Islamic" or "republic" may as well describe the object.
    meanings = meanings_in(text)
    return "calendar" in meanings and meanings.count(None) <= 1 and max(indexed) < "1500"


def _has_lost_its_sign(earliest: str, latest: str, index: Bounds, shown: Bounds) -> bool:
    if shown.begin == shown.end and index.begin and index.begin.year <= 0:
        return False  # `c. 5 BC` may reach into the era.
    for written, end, other in ((earliest, *shown[:2]), (latest, *shown[1::-1])):
        year = re.match(r"\d+", written)
        if not (year and end and end.year <= 0):
            continue
        if int(year[0]) == 1 - end.year:
            return True
        # `c. 310 BC`, indexed from 315 to 305.
        is_wholly_bc = not other or other.year <= 0
        if is_wholly_bc and (index.problem or not (index.begin and index.begin.year <= 0)):
            return abs(int(year[0]) + end.year) <= max(100, -end.year // 2)
    return False


def _is_fragment(short: Bounds, full: Bounds) -> bool:
    """Whether one has only a day, or the first digits of a year, where the other has the year."""
    years = [end.year for end in short[:2] if end]
    whole = [end.year for end in full[:2] if end]
    if not years or not whole or min(whole) < 1000:
        return False
    return all(
        0 < year < 100 or any(0 <= year - each // 10 + 1 <= 2 for each in whole) for year in years
    )


def _mended(index: Bounds, shown: Bounds, text: str, is_plain: bool) -> Bounds:
    """Undoes what systems do to a date when they turn its text into two numbers."""
    (begin, end), (first, last) = index[:2], shown[:2]
    if not first or not last:
        return _opened(index, shown, text)
    if begin and end:
        if last.year <= 0 and (begin.year - 1, end.year - 1) == (first.year, last.year):
            return shown  # The index counts with a year zero.
        if (begin.year, end.year) == (first.year, last.year):
            is_padded = end[1:3] == (1, 1) and not last.day  # A year, filled up to its first day.
            approximate = index.approximate or shown.approximate
            return shown if is_padded else index._replace(approximate=approximate)
    if not is_plain and not first.day:
        return index
    # The index has taken only one year of the text.
    is_one_year = begin == end and not (begin and begin.month)
    if begin and begin.year == first.year and (is_one_year or not end):
        end = end if begin.is_after(last) else last
    elif end and end.year == last.year and not begin and not first.is_after(end):
        begin = first
    else:
        return index
    return Bounds(begin, end, index.approximate or shown.approximate)


def _opened(index: Bounds, shown: Bounds, text: str) -> Bounds:
    """`nach 1650` does not end in 1650. Any other year is the cataloguer's estimate, and stays."""
    given = shown.begin or shown.end
    near, far = index[:2] if shown.begin else index[1::-1]
    if not given or not far:
        return index
    is_one_year = not near or near.year == far.year
    year = str(far.year if far.year > 0 else 1 - far.year)
    is_copied = re.search(rf"(?<!\d){year}(?!\d)|\d[-–/]{year[-2:]}(?!\d)", text)
    if (is_one_year and abs(far.year - given.year) <= 1) or (is_copied and far.year != given.year):
        near, far = near or given, None
    begin, end = (near, far) if shown.begin else (far, near)
    return Bounds(begin, end, index.approximate)


def _is_within_reach(gap: int, index: Bounds, shown: Bounds, tokens: tuple[str, ...]) -> bool:
    """Whether the two are only vague in different ways."""
    year = next(end.year for end in shown[:2] if end)
    if shown.approximate or index.approximate:
        return gap <= max(10, (2000 - year) // 20)
    # A century begins in 1800 or in 1801, and BC is counted with or without a year zero.
    return gap <= 1 and (year <= 0 or not _PERIODS.isdisjoint(tokens))

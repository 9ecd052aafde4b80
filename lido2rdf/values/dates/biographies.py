"""Reads what a short biography says of a life: `Dutch, c. 1610-after 1660`, `tätig 1702-1719`."""

import re
from functools import lru_cache
from typing import NamedTuple

from lido2rdf.values.dates.texts import LONGEST
from lido2rdf.values.dates.words import meanings_in

_YEAR = re.compile(r"(?<!\d)\d{3,4}(?!\d)")
# A bracket that only holds a word belongs to the date before it: `1702-1719 (active)`.
_CLAUSES = re.compile(r"(?:[^,;()\[\]]|(?<=\d )\([^\s\d(),;]+\))+")
_DASH = re.compile(r"\s+[-–—]\s*|[-–—]\s+|[–—]|(?<=[\d?])-(?=\D|\d{3}|$)|^-")
_MARKS = {"born": "birth", "died": "death", "active": "activity", "attested": "activity"}
_PERIODS = {"century", "decade", "decade_or_century"}
# Between `active in Paris,` and two years, fewer than these are a career and more are a life.
_LONGEST_CAREER = 30


class Biography(NamedTuple):
    birth: str = ""
    death: str = ""
    """Each as it is written, where it is a date or says that there is none."""
    years: frozenset[int] = frozenset()
    """Those that are named, but not as years of activity."""
    active_years: frozenset[int] = frozenset()
    is_dated_by_activity: bool = False
    """It says when the actor was active, and not merely when they were at some place."""
    names_a_period: bool = False


@lru_cache(maxsize=4096)
def marked_as(text: str) -> str:
    """birth, death or activity, where a date or its label has a word for that: `fl. 1702`."""
    if text.replace("-", "").isdecimal() or len(text) > LONGEST:
        return ""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|[_/]", " ", _spelt_out(text))  # `activeDates`
    marks = {_MARKS[each] for each in meanings_in(words) if each in _MARKS}
    return marks.pop() if len(marks) == 1 else ""


def unmarked(text: str) -> str:
    """The date without its word for born or died."""
    if marked_as(text) in ("birth", "death"):
        return re.sub(r"^(?:[*†✝]|[^\W\d]+\.?) ?", "", text)
    return text


def _spelt_out(text: str) -> str:
    """Settles what only case and punctuation tell: `d. 1741` is a death, and `FL` a state."""
    return re.sub(r"\b[A-Z]{1,2}\b\.?", "X", re.sub(r"\bd\. ?(?=\d{4})", "† ", text))


def _with_full_years(found: re.Match[str]) -> str:
    year, short = found[1], found[2]
    return f"{year}-{year[:2]}{short}" if short > max(year[2:], "12") else found[0]


@lru_cache(maxsize=4096)
def read_biography(text: str) -> Biography:
    if len(text) > LONGEST or not re.search(r"\d", text):
        return Biography()
    ends: dict[str, set[str]] = {"birth": set(), "death": set()}
    years: set[int] = set()
    active_years: set[int] = set()
    is_dated_by_activity = names_a_period = follows_activity = False
    for clause in _CLAUSES.findall(re.sub(r"(\d{4})[-–](\d\d)(?![-–.\d])", _with_full_years, text)):
        parts = [part.strip() for part in _DASH.split(clause.strip())]
        marks = [marked_as(part) for part in parts]
        named = [int(year) for year in _YEAR.findall(clause)]
        if follows_activity and len(named) == 2 and named[1] - named[0] < _LONGEST_CAREER:
            marks[0] = marks[0] or "activity"
        follows_activity = "activity" in marks and not re.search(r"\d", clause)
        if marks[-1] == "activity" and not re.search(r"\d\W*$", parts[-1]):
            marks[0] = marks[0] or "activity"  # `1702-1719 tätig`
        mark = ""
        for position, (part, own) in enumerate(zip(parts, marks, strict=True)):
            mark = own or (mark if mark == "activity" else "")
            found = map(int, _YEAR.findall(part))
            if mark == "activity":
                active_years.update(found)
                is_dated_by_activity |= own == mark and _dates_activity(part)
                continue
            years.update(found)
            names_a_period |= not _PERIODS.isdisjoint(meanings_in(part))
            if named and (mark or len(parts) == 2):
                ends[mark or ("birth", "death")[position]].add(unmarked(part))
    birth, death = (texts.pop() if len(texts) == 1 else "" for texts in ends.values())
    return Biography(
        birth,
        death,
        frozenset(years),
        frozenset(active_years),
        is_dated_by_activity,
        names_a_period,
    )


def _dates_activity(part: str) -> bool:
    """Whether a date follows the word for activity, and no place."""
    meanings = meanings_in(re.sub(r"(?<=\d)[^\W\d]+", "", part))
    start = next((i for i, each in enumerate(meanings) if each in ("active", "attested")), 0)
    after = meanings[start + 1 :]
    has_number = any(each and each[0].isdecimal() for each in meanings)
    return None not in after and (has_number or not _PERIODS.isdisjoint(after))

"""Reads the many ways in which one person's name is written."""

import re
from functools import lru_cache
from typing import NamedTuple

from lido2rdf.link.candidates import Years
from lido2rdf.link.name_keys import key, spellings
from lido2rdf.link.name_tables import word_list

_BRACKETS = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]|<([^<>]*)>|,( *\d{3,4} *[-–] *\d{0,4} *)$")
_YEAR = r"(?<![\d/])(\d{3,4})(?:/(\d{1,4}))?(?!\d)"
_LIFE = re.compile(rf"\D*{_YEAR}[^\d–-]*[-–](?:\D*{_YEAR})?\D*")
_NOT_A_LIFE = re.compile(
    r"(?i)\b(?:fl|floruit|activ\w*|actif|attivo|tätig|werkzaam|nachweis\w*|erwähnt|reg|r"
    r"|vor|nach|before|after)\b"
)
_VAGUE = re.compile(r"(?i)\b(?:ca?|circa|um|vers|about)\b|\?")
_ORDINALS = {"i": "elder", "ii": "younger"}
_LONGEST_LIFE = 110


class PersonName(NamedTuple):
    written: str
    """Forenames first, without dates or remarks."""
    keys: frozenset[str]
    generation: str = ""
    born: Years | None = None
    died: Years | None = None
    remarks: tuple[str, ...] = ()

    @property
    def is_one_word(self) -> bool:
        return all(" " not in each for each in self.keys)

    @property
    def has_only_initials(self) -> bool:
        words = min(self.keys, default="").split()[:-1]
        return bool(words) and len(words[0]) == 1 and sum(len(word) > 3 for word in words) == 0

    def resembles(self, other: "PersonName") -> bool:
        """The same surname, and one's forenames or initials are among the other's."""
        pairs = ((ours.split(), theirs.split()) for ours in self.keys for theirs in other.keys)
        return any(
            a[-1] == b[-1] and (_among(a[:-1], b[:-1]) or _among(b[:-1], a[:-1])) for a, b in pairs
        )


@lru_cache(maxsize=20_000)
def read_person(label: str) -> PersonName:
    remarks = [found[found.lastindex or 0].strip() for found in _BRACKETS.finditer(label)]
    parts = [" ".join(part.split()) for part in _BRACKETS.sub(" ", label).split(",")]
    parts = [part for part in parts if key(part) and key(part) not in word_list("title")]

    generation, born, died, unread = "", None, None, []
    for remark in remarks:
        if found := _generation(remark) or _ORDINALS.get(key(remark)):
            generation = found
        elif life := _life(remark):
            born, died = life
        else:
            unread.append(remark)
    for index, part in enumerate(parts):
        # "De Jonge, Jan" and "Senior, Ann" have a surname there.
        rest, found = _without_generation(part, may_be_all=index > 1)
        if found and (index or len(parts) == 1):
            parts[index], generation = rest, found
    surname, *others = [part for part in parts if part] or [""]
    words = " ".join([*others[:1], surname, *others[1:]]).split()
    while len(words) > 2 and key(words[0]) in word_list("title"):
        del words[0]
    written = " ".join(words).replace("' ", "'")
    return PersonName(written, spellings(written) - {""}, generation, born, died, tuple(unread))


def without_remarks(label: str) -> str:
    return " ".join(_BRACKETS.sub(" ", label).split())


def _generation(text: str) -> str:
    return next((each for each in ("elder", "younger") if key(text) in word_list(each)), "")


def _without_generation(part: str, may_be_all: bool) -> tuple[str, str]:
    words = part.split()
    for count in (2, 1):
        if len(words) >= count + (not may_be_all) and (
            found := _generation(" ".join(words[-count:]))
        ):
            return " ".join(words[:-count]), found
    return part, ""


def _life(remark: str) -> tuple[Years, Years | None] | None:
    found = _LIFE.fullmatch(remark)
    if not found or _NOT_A_LIFE.search(remark):
        return None
    slack = 5 if _VAGUE.search(remark) else 0
    born = _span(found[1], found[2], slack)
    died = _span(found[3], found[4], slack) if found[3] else None
    return (born, died) if not died or 10 < died[1] - born[0] < _LONGEST_LIFE + 2 * slack else None


def _span(year: str, other: str | None, slack: int) -> Years:
    last = int(year[: -len(other)] + other) if other else int(year)  # 1606/07
    return int(year) - slack, max(int(year), last) + slack


def _among(few: list[str], many: list[str]) -> bool:
    rest = iter(many)
    return all(
        any(word == each or word == each[0] or word[0] == each for each in rest) for word in few
    )

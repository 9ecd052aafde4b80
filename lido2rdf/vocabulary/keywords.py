"""Spots words of one sort in a name or an attribute, by the rows of keywords.tsv.

A `*` in a keyword stands for any letters, as compounds need.
"""

import re
from functools import cache, lru_cache

from lido2rdf.vocabulary.loading import read_cells, values
from lido2rdf.vocabulary.spelling import fold, words

_LONGEST = 200
_WHOLE_ATTRIBUTES = {
    "europeana:type": "media type",
    **dict.fromkeys(("europeana:project", "lido01135", "300025976"), "collection"),
}
# 209, 2.14, B12, 3rd, IV. A lone letter counts only beside another word.
_NUMBER = re.compile(r"[^\W\d]{0,2}\d+[^\W\d]{0,3}\d*|[ivx]{1,4}|[^\W\d]")


def mentions(text: str, use: str) -> bool:
    return len(text) <= _LONGEST and _pattern(use).search(" ".join(words(text))) is not None


def says_only(text: str, use: str) -> bool:
    """It has such words, and no others than those that join them."""
    return mentions(text, use) and not _words_besides(text, use, "joining")


@lru_cache(maxsize=1024)
def topic_of(attribute: str) -> str | None:
    """What a `lido:type` or `lido:label` makes of a classification or note."""
    name = attribute.rpartition("/")[2] if "://" in attribute else attribute
    if topic := _WHOLE_ATTRIBUTES.get(name.casefold()):
        return topic
    if says_only(name, "language"):
        return "language"
    if mentions(name, "provenance"):
        return "provenance"
    return "collection" if mentions(name, "collection") and not mentions(name, "kind") else None


@lru_cache(maxsize=4096)
def needs_container(place_name: str) -> bool:
    """Whether every town or house may have a place of this name, as of "Depot" or "Room 2"."""
    if len(place_name) > _LONGEST:
        return False
    rest = _words_besides(place_name, "part of a house", "room", "numbered room", "joining")
    if mentions(place_name, "part of a house"):
        # One more word tells where on the floor. Several may name the house.
        return sum(not _NUMBER.fullmatch(word) for word in rest) < 2
    if not all(map(_NUMBER.fullmatch, rest)):
        return False
    has_digit = any(each.isdigit() for each in place_name)
    # Halle and Sala are towns, and so are Å and Vix.
    is_numbered = bool(rest) and mentions(place_name, "numbered room")
    return has_digit or is_numbered or mentions(place_name, "room")


def _words_besides(text: str, *uses: str) -> list[str]:
    rest = " ".join(words(text))
    for use in uses:
        rest = _pattern(use).sub("", rest)
    return rest.split()


@cache
def _pattern(use: str) -> re.Pattern[str]:
    cells = next(cells for cells in read_cells("keywords") if cells["use"] == use)
    keywords = {fold(word) for name in cells.keys() - {"use"} for word in values(cells[name])}
    longest_first = sorted(keywords, key=lambda word: (-len(word), word))
    either = "|".join(re.escape(word).replace(r"\*", r"\w*") for word in longest_first)
    return re.compile(rf"\b(?:{either})\b")

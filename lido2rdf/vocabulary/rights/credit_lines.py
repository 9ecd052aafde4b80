"""Finds what a credit line or a holder's name says of rights, among words that say other things."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from lido2rdf.vocabulary.loading import read_cells, values
from lido2rdf.vocabulary.rights.conditions import IN_COPYRIGHT
from lido2rdf.vocabulary.rights.statements import (
    ADDRESS,
    licence_words,
    phrases,
    rights_uri,
    statement_at,
    statement_in,
)
from lido2rdf.vocabulary.spelling import fold, words

_LONGEST_PHRASE = 12
_ELEMENTS = {"by", "nc", "nd", "sa"}
_COPYRIGHT_SIGN = re.compile(r"[©℗Ⓒⓒ]|\([cC]\)")
_CLAUSE_END = re.compile(r"[,;:/|()\[\]]|\s[-–—]\s|\.\s")
_WORD = re.compile(r"[^\W_]+")


class Claims(NamedTuple):
    limits: frozenset[str]
    """The conditions that it sets, and the URIs of the statements that it names."""
    grants: tuple[str, ...]
    """The statements that it names, unless a word such as "except" may take them back."""
    cautions: bool = False
    """Whether a word such as "permission" hints at a condition that is not understood."""


@lru_cache(maxsize=1024)
def claims_in(text: str) -> Claims:
    if uri := rights_uri(text):
        return Claims(frozenset([uri]), (uri,))
    folded = fold(text)
    named = list(filter(None, map(statement_at, ADDRESS.findall(folded))))
    found = list(_meanings(licence_words(ADDRESS.sub(" ", folded))))
    meanings = {meaning for meaning, _ in found}
    limits = meanings & {"copyright", "reserved"}
    limits.update(meaning for meaning, size in found if meaning in ("nc", "nd") and size > 2)
    named += (meaning for meaning, _ in found if "/" in meaning)
    for is_licence, group in groupby((meaning for meaning, _ in found), _is_part_of_licence):
        run = list(group)
        # "Photo by" is none, nor is "Raleigh, NC".
        if is_licence and "by" in run and ({"cc", "nc", "nd"} & set(run) or ":" in "".join(run)):
            limits |= _ELEMENTS.intersection(run)
            if ":" in "".join(run) and (uri := statement_in(run[run.index("by") :])):
                named.append(uri)
    if _COPYRIGHT_SIGN.search(text):
        limits.add("copyright")
    if "free" in meanings and is_status(text):
        limits.discard("copyright")  # "Copyright: public domain"
    if "reserved" in limits:
        named.append(IN_COPYRIGHT)
    grants = [uri for uri in named if uri == IN_COPYRIGHT or "exception" not in meanings]
    return Claims(frozenset((*limits, *named)), tuple(dict.fromkeys(grants)), "caution" in meanings)


@lru_cache(maxsize=1024)
def is_status(name: str) -> bool:
    """Whether it only says how a thing may be used, as "Public Domain" does, and names nobody."""
    if rights_uri(name):
        return True
    if not any(_tells_status(meaning) for meaning, _ in _meanings(licence_words(name))):
        return False
    return not any(map(_names_somebody, _CLAUSE_END.split(ADDRESS.sub(" ", name))))


def _tells_status(meaning: str) -> bool:
    return meaning in ("free", "cc", "reserved") or "/" in meaning


def _names_somebody(clause: str) -> bool:
    """Whether a capitalised word is left over that does not merely begin a sentence."""
    found = [meaning for meaning, _ in _meanings(licence_words(clause))]
    unknown = {meaning[1:] for meaning in found if meaning.startswith("?")}
    written = _WORD.findall(clause)
    begins_sentence = any(map(_tells_status, found)) and not clause.istitle()
    return any(word[0].isupper() and fold(word) in unknown for word in written[begins_sentence:])


def _is_part_of_licence(meaning: str) -> bool:
    return meaning in (*_ELEMENTS, "cc", "filler") or meaning.startswith(("version:", "port:"))


def _meanings(rest: list[str]) -> Iterator[tuple[str, int]]:
    """What each phrase stands for, and its number of letters. An unknown word follows a "?"."""
    known, first_words = _phrases()
    start, last = 0, ""
    while start < len(rest):
        ends = range(min(len(rest), start + _LONGEST_PHRASE), start, -1)
        phrase: tuple[str, ...] = ()
        if rest[start] in first_words:
            phrase = next((each for end in ends if (each := tuple(rest[start:end])) in known), ())
        if phrase:
            last = known[phrase]
        else:
            is_port = last.startswith("version:") and (rest[start],) in _ports()
            last = f"port:{rest[start]}" if is_port else f"?{rest[start]}"
        yield last, sum(map(len, phrase))
        start += len(phrase) or 1


@cache
def _ports() -> set[tuple[str]]:
    return {(port,) for row in read_cells("licence_ports") for port in values(row["ports"])}


@cache
def _phrases() -> tuple[dict[tuple[str, ...], str], set[str]]:
    # Among other words, a statement's short name is something else: "Inc." or "PDM".
    known = {
        phrase: meaning
        for phrase, meaning in phrases().items()
        if "/" not in meaning or len(phrase) > 1 or phrase == ("cc0",)
    }
    for row in read_cells("credit_words"):
        known |= {tuple(words(phrase)): row["meaning"] for phrase in values(row["phrases"])}
    for row in read_cells("kinds_of_right"):
        meaning = "copyright" if row["kind"] == "copyright" else "plain"
        known |= {tuple(words(name)): meaning for name in values(row["names"])}
    return known, {phrase[0] for phrase in known}

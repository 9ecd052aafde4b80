"""Spots a qualifier that is written into a name or role, and remarks that turn a term's meaning."""

import re
from functools import cache

from lido2rdf.vocabulary.loading import read_cells, read_words, values
from lido2rdf.vocabulary.rows import Qualifier
from lido2rdf.vocabulary.spelling import words
from lido2rdf.vocabulary.table import Table

_DOUBT = ("affirmed", "uncertain", "denied")
_CLAUSE_END = re.compile(r"[()\[\],;:/&]|\s[-–—]\s")
# After a name, but not after a year: "(1850-?)" doubts the date.
_QUESTION_MARK = re.compile(r"[^\W\d_]\.?\s?(?:\?\s*(?:$|[(,])|[(\[]\?[)\]])|\)\s?\(?\?\)?\s*$")
_SHORTEST_STEM = 4


def find_qualifier(text: str, qualifiers: Table[Qualifier]) -> Qualifier | None:
    """Of several, the one that leaves the least authorship."""
    keys = ["possibly"] if "?" in text and _QUESTION_MARK.search(text) else []
    clauses = _CLAUSE_END.split(text)
    # "Kreis, Wilhelm" is an architect: a first clause counts only alone or before a colon.
    skip = len(clauses) > 1 and text[len(clauses[0])] != ":"
    for number, clause in enumerate(clauses):
        if not (said := words(clause)):
            continue
        if not (skip and number == 0) and (row := qualifiers.find(terms=(clause,))):
            keys.append(row.key)
        keys += _phrases_in(said, hyphenated="-" in clause)
    if "attributed" in keys:
        said = words(text)
        keys += (key for key in ("formerly", "rejected") if not read_words(key).isdisjoint(said))
    rows = [qualifiers[key] for key in keys]
    return max(rows, key=lambda row: _DOUBT.index(row.authorship), default=None)


def turns_meaning(remark: str) -> bool:
    """Whether the remark speaks of another thing or time, as in "Maler (Vorlage)"."""
    whole, stems = _turning_words()
    return any(word in whole or word.startswith(stems) for word in words(remark))


def _phrases_in(said: list[str], *, hyphenated: bool) -> list[str]:
    keys = []
    for start, word in enumerate(said):
        for phrase, position, key in _phrases().get(word, ()):
            end = start + len(phrase)
            if said[start:end] == phrase and (
                position == "anywhere"
                or (position == "before" and _opens(said[:start]) and _is_a_name(said[end:]))
                or (position == "suffix" and hyphenated and start == 1 and end == len(said))
            ):
                keys.append(key)
    return keys


def _opens(before: list[str]) -> bool:
    """Whether only words like "probably" or "aus der" stand before the phrase."""
    return all(word in read_words("opener") for word in before)


def _is_a_name(after: list[str]) -> bool:
    """Neither a date ("after March 1650") nor an institution ("School of Design")."""
    return (
        bool(after)
        and not any(word[0].isdigit() for word in after[:2])
        and read_words("institution").isdisjoint((after[0], " ".join(after[:2])))
    )


@cache
def _phrases() -> dict[str, list[tuple[list[str], str, str]]]:
    """By first word."""
    phrases: dict[str, list[tuple[list[str], str, str]]] = {}
    for row in read_cells("qualifier_phrases"):
        for phrase in map(words, values(row["phrases"])):
            phrases.setdefault(phrase[0], []).append((phrase, row["position"], row["qualifier"]))
    return phrases


@cache
def _turning_words() -> tuple[frozenset[str], tuple[str, ...]]:
    turning = read_words("turning")
    return turning, tuple(word for word in turning if len(word) >= _SHORTEST_STEM)

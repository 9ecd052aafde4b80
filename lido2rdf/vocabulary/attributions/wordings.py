"""Reads a term that no row has as a whole, such as "attributed designer", from its parts."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from lido2rdf.vocabulary.loading import read_placeholder_words, read_words
from lido2rdf.vocabulary.rows import Qualifier, Role
from lido2rdf.vocabulary.spelling import fold, ungendered, words
from lido2rdf.vocabulary.table import Table

_TOKEN = re.compile(r"[^\W_]+(?:(?:[/*:_·]-?|\(-?)in(?:nen)?\b\)?)?|[?&+/,;(]")
_SIGNS = {"&": "and", "+": "and"}
_COMMAS = ("/", ",", ";")
ANY_MAKER = ("created", "createdAsArtist")

_AFTER = ("after", "copy")
_NOUNS = ("workshop", "school", "manner")
_LONGEST_TERM = 5
_LONGEST_WORDING = 30
_SHORTEST_STEM = 4
_MOST_MODIFIERS = 2


class Wording(NamedTuple):
    roles: tuple[Role, ...] = ()
    qualifiers: tuple[Qualifier, ...] = ()


class WordingReader:
    def __init__(self, roles: Table[Role], qualifiers: Table[Qualifier]) -> None:
        self._roles = roles
        self._qualifiers = qualifiers

    def role(self, term: str, language: str | None = None) -> Wording | None:
        """None where a word is not understood, since that word could change everything."""
        said = tokens(term)
        model = [word for word in said if word in read_words("model")]
        if len(said) == 1 and not model and (stem := _model_stem(said[0])):
            said, model = [stem, said[0].removeprefix(stem)], [stem]  # "Vorlagenzeichner"
        wording = self.read(said, language) or self._by_head(said, language)
        if wording is None and model:
            # The painter "of the original" made another work.
            rest = [word for word in said if word not in model and word not in read_words("work")]
            if (found := self.read(rest, language)) and found.roles:
                wording = Wording(found.roles, (self._qualifiers["after"], *found.qualifiers))
        if wording and wording.roles and not any(role.dc for role in wording.roles):
            # A former owner did own it.
            kept = (row for row in wording.qualifiers if row.authorship == "uncertain")
            return Wording(wording.roles, tuple(kept))
        return wording

    def qualifier(self, term: str, language: str | None = None) -> Wording | None:
        """Years do not count, nor whose opinion it is: "attributed, according to Bredius"."""
        said = [word for word in tokens(term) if not word.isdigit()]
        for index, word in enumerate(said):
            if word in read_words("according"):
                wording = self.read(said[:index], language, as_qualifier=True)
                source = self.read(said[index + 1 :], language)
                evidence = source.qualifiers if source else ()  # "laut Signatur"
                reported = evidence or (self._qualifiers["traditionally"],)
                return wording and Wording(wording.roles, wording.qualifiers + reported)
        return self.read(said, language, as_qualifier=True)

    def read(
        self, said: Sequence[str], language: str | None = None, *, as_qualifier: bool = False
    ) -> Wording | None:
        """`as_qualifier` decides for a word of both tables, such as "assistant"."""
        if len(said) > _LONGEST_WORDING:
            return None
        roles: list[Role] = []
        qualifiers: list[Qualifier] = []
        start, joined = 0, True
        while start < len(said):
            row, end = self._longest(said, start, language, as_qualifier)
            if qualifiers and qualifiers[-1].key in _AFTER and said[start] in read_words("work"):
                start += 1  # "After a drawing by" does not say that the actor drew this one.
                continue
            if isinstance(row, Role):
                if not joined and roles[-1].presence == "never":
                    row = roles[-1]  # A "depicted artist" is depicted.
                # "Artist (patron)" is not both, as "artist and patron" is.
                if not joined and row.dc != roles[-1].dc:
                    return None
                if joined or row.key not in ANY_MAKER:  # "painters (artists)"
                    roles.append(row)
                joined = False
            elif row and end == start + 1 and self._only_describes(row, said[end:], language):
                pass
            elif row:
                qualifiers.append(self._in_company(row, qualifiers, said[end - 1 : end + 1]))
                joined = joined or row.key in ("jointly", "alternatively")
            elif said[start] in _COMMAS:
                joined = True
            elif said[start] != "(" and said[start] not in small_words():
                return None
            start = end
        if len(roles) > 1:
            qualifiers = [row for row in qualifiers if row.key not in ("jointly", "alternatively")]
        return Wording(tuple(dict.fromkeys(roles)), tuple(dict.fromkeys(qualifiers)))

    def _only_describes(self, row: Qualifier, rest: Sequence[str], language: str | None) -> bool:
        """A "studio potter" is not somebody in a potter's studio."""
        return row.key in _NOUNS and isinstance(self._longest(rest, 0, language, False)[0], Role)

    def _in_company(self, row: Qualifier, before: list[Qualifier], end: Sequence[str]) -> Qualifier:
        """ "And his workshop" keeps the master. "And workshop of" names another's."""
        affirmed = all(each.authorship == "affirmed" for each in before)
        if row.key == "withWorkshop" and not affirmed:
            return self._qualifiers["workshop"]
        joined = affirmed and any(each.key == "jointly" for each in before)
        if row.key in ("workshop", "pupil", "withWorkshop"):
            if not read_words("of").isdisjoint(end):
                return self._qualifiers["workshop"] if row.key == "withWorkshop" else row
            if joined:
                return self._qualifiers["withWorkshop"]
        return row

    def _longest(
        self, said: Sequence[str], start: int, language: str | None, as_qualifier: bool
    ) -> tuple[Role | Qualifier | None, int]:
        for end in range(min(len(said), start + _LONGEST_TERM), start, -1):
            term = " ".join(said[start:end])
            qualifier = self._qualifiers.named(term, language)
            role = None if qualifier and as_qualifier else self._roles.named(term, language)
            if row := role or qualifier:
                return row, end
        return None, start + 1

    def _by_head(self, said: list[str], language: str | None) -> Wording | None:
        """A "court painter" or "Hofmaler" painted, whatever the rest means."""
        if not said or turns_meaning(" ".join(said)):
            return None
        start = len(said) - 1
        while start and said[start - 1].isalpha() and not self.read([said[start - 1]], language):
            start -= 1
        before = self.read(said[:start], language)
        if before is None or len(said) - start > _MOST_MODIFIERS + 1:
            return None
        # In "widow of the painter" the last word is not the head.
        if before.roles or (start and not before.qualifiers) or "(" in said[:start]:
            return None
        role = next(self._heads(said[-1], language), None)
        return Wording((role,), before.qualifiers) if role else None

    def _heads(self, word: str, language: str | None) -> Iterator[Role]:
        for form in (word, *ungendered(word)):
            for head in sorted(filter(form.endswith, read_words("head")), key=len, reverse=True):
                if role := self._roles.named(head, language):
                    yield role
            if form.endswith(tuple(read_words("craft"))):
                yield self._roles["executed"]


def _model_stem(word: str) -> str:
    return max(filter(word.startswith, read_words("model")), key=len, default="")


def tokens(text: str) -> list[str]:
    """The words, and the signs that join or doubt them."""
    return [_SIGNS.get(token, token) for token in _TOKEN.findall(fold(text))]


@cache
def small_words() -> frozenset[str]:
    return read_placeholder_words("unknown").union(*map(read_words, ("small", "of", "to")))


def turns_meaning(remark: str) -> bool:
    """Whether the remark speaks of another thing or time, as in "Maler (Vorlage)"."""
    whole, stems = _turning_words()
    return any(word in whole or word.startswith(stems) for word in words(remark))


@cache
def _turning_words() -> tuple[frozenset[str], tuple[str, ...]]:
    turning = read_words("turning")
    return turning, tuple(word for word in turning if len(word) >= _SHORTEST_STEM)

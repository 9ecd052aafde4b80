"""Finds the problem patterns of Europeana's Sandbox in the titles and descriptions of a record."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple
from unicodedata import category

from lido2rdf.rdf.namespaces import DC
from lido2rdf.rdf.terms import Iri, Term, parts_of

_SHORTEST_TITLE, _LONGEST_TITLE = 3, 70
_SHORTEST_DESCRIPTION = 51
_MOST_SIGNS = 5


class Pattern(NamedTuple):
    meaning: str
    remedy: str


PATTERNS = {
    "P1": Pattern("Another record has the same title", "Add what tells them apart."),
    "P2": Pattern("The title is also the description", "Describe what the title does not say."),
    "P3": Pattern("The title is nearly the description", "Describe what the title does not say."),
    "P5": Pattern("The title has an identifier or many signs", "Keep numbers in workID."),
    "P6": Pattern("The title has at most 2 characters", "Name the object in words."),
    "P7": Pattern("There is no description", "Fill objectDescriptionSet."),
    "P9": Pattern(
        "In one language, no description has over 50 characters", "Write a sentence or two."
    ),
    "P12": Pattern("The title has over 70 characters", "Move the rest to the description."),
}


class Texts:
    def __init__(self, statements: Iterable[tuple[Iri, Term]]) -> None:
        self.titles: list[str] = []
        self._identifiers: list[str] = []
        self._descriptions: dict[str, list[str]] = {}
        for predicate, term in statements:
            text, lang, _ = parts_of(term)
            if predicate == DC.description:
                self._descriptions.setdefault(lang, []).append(text)
            else:
                (self.titles if predicate == DC.title else self._identifiers).append(text)

    def patterns(self) -> Iterator[str]:
        """All but P1, which needs the whole delivery."""
        titles, by_language = self.titles, self._descriptions.values()
        pairs = [(title, text) for title in titles for texts in by_language for text in texts]
        if any(title.lower() == text.lower() for title, text in pairs):
            yield "P2"
        if any(_nearly_equal(title, text) for title, text in pairs):
            yield "P3"
        if any(map(self._is_unrecognisable, titles)):
            yield "P5"
        if any(len(title) < _SHORTEST_TITLE for title in titles):
            yield "P6"
        if not by_language:
            yield "P7"
        if any(max(map(len, texts)) < _SHORTEST_DESCRIPTION for texts in by_language):
            yield "P9"
        if any(len(title) > _LONGEST_TITLE for title in titles):
            yield "P12"

    def _is_unrecognisable(self, title: str) -> bool:
        # In many scripts, vowels are combining marks.
        signs = sum(
            not (each.isalnum() or each == " " or category(each)[0] == "M") for each in title
        )
        return signs > _MOST_SIGNS or any(each in title for each in self._identifiers)


def _nearly_equal(title: str, description: str) -> bool:
    shorter, longer = sorted((len(title), len(description)))
    return (
        longer - shorter <= 5 + shorter / 10
        and title.lower() != description.lower()
        and common_length(title, description) >= 0.9 * shorter
    )


def common_length(first: str, second: str) -> int:
    """The length of their longest common subsequence, with one bit for each letter of `first`."""
    places: dict[str, int] = {}
    for position, letter in enumerate(first):
        places[letter] = places.get(letter, 0) | 1 << position
    unmatched = every = (1 << len(first)) - 1
    for letter in second:
        matches = unmatched & places.get(letter, 0)
        unmatched = ((unmatched + matches) | (unmatched - matches)) & every
    return len(first) - unmatched.bit_count()

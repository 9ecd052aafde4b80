"""Finds the known terms that look most like an unknown one. They are hints, never meanings."""

from collections.abc import Collection
from difflib import SequenceMatcher

from lido2rdf.vocabulary import Row, Table
from lido2rdf.vocabulary.spelling import fold, words

_MOST_HINTS = 3
_SIMILAR = 0.75
_SHORTEST_PART = 4
_LONGEST_TERM = 100


class NearestTerms:
    def __init__(self, table: Table[Row], languages: Collection[str]) -> None:
        """Only terms in `languages` are offered, and in English. All are if none is known."""
        spoken = {language.partition("-")[0] for language in languages}
        self._terms = [
            (" ".join(words(term)), term, row.key)
            for row in table
            for language, terms in row.labels.items()
            if language in spoken or language == "en" or not spoken
            for term in terms
        ]

    def to(self, unknown: str) -> list[str]:
        """The best first, each as its row's key with the term that looks alike."""
        text = " ".join(words(unknown[:_LONGEST_TERM]))
        matcher = SequenceMatcher(b=text, autojunk=False)
        scored = [(_likeness(matcher, text, known), term, key) for known, term, key in self._terms]
        best: dict[str, str] = {}
        for score, term, key in sorted(scored, key=lambda each: -each[0]):
            if not score or len(best) == _MOST_HINTS:
                break
            best.setdefault(key, term)
        return [key if fold(term) == fold(key) else f"{key} ({term})" for key, term in best.items()]


def _likeness(matcher: SequenceMatcher[str], unknown: str, known: str) -> float:
    """0 if they are unlike. A known term may be a word of the other, or end a compound."""
    if len(known) >= _SHORTEST_PART and f"{known} " in f"{unknown} ":
        return _SIMILAR + (1 - _SIMILAR) * len(known) / len(unknown)
    if len(unknown) >= _SHORTEST_PART and f" {unknown} " in f" {known} ":
        return _SIMILAR + (1 - _SIMILAR) * len(unknown) / len(known)
    matcher.set_seq1(known)
    for estimate in (matcher.real_quick_ratio, matcher.quick_ratio, matcher.ratio):
        if (ratio := estimate()) < _SIMILAR:
            return 0
    return ratio

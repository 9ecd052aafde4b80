"""Narrows the search for a phrase to the texts that have its rarest word."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

# A T parts words too, as it parts a date from its time.
_WORD = re.compile(r"[^\W_T]+")


class WordIndex:
    def __init__(self, texts: Sequence[str]) -> None:
        self._size = len(texts)
        self._positions: dict[str, list[int]] = defaultdict(list)
        for position, text in enumerate(texts):
            for word in set(_WORD.findall(text)):
                self._positions[word].append(position)

    def candidates(self, phrases: Iterable[str]) -> list[int]:
        """The positions of all texts that have one of the phrases as whole words, and some more."""
        found: set[int] = set()
        for phrase in phrases:
            lists = sorted((self._positions[word] for word in _WORD.findall(phrase)), key=len)
            found.update(lists[0] if lists else range(self._size))
        return sorted(found)

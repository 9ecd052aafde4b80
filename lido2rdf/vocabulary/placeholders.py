"""Recognises the labels that stand where a name is missing."""

import re
from collections.abc import Callable, Iterable

from lido2rdf.vocabulary.loading import read_words
from lido2rdf.vocabulary.spelling import fold, words

_REMARK = re.compile(r"(?<=\S)\s*[(\[,;:/]|\s[-–]\s")


class Placeholders:
    def __init__(self, own: Iterable[str], is_role: Callable[[str], bool]) -> None:
        self._labels = {_key(label) for label in (*read_words("placeholder"), *own)}
        self._unknown = read_words("unknown")
        self._generic = read_words("generic") | self._unknown
        self._is_role = is_role

    def __contains__(self, label: str) -> bool:
        said = words(label)
        if not said or _key(label) in self._labels:
            return True
        if self._unknown.isdisjoint(said):
            return False
        # "Unbekannt (Fotografin)" and "Anonymous, Venice", but not "Société Anonyme".
        return self._names_nobody(said) or self._names_nobody(words(_REMARK.split(label)[0]))

    def _names_nobody(self, said: list[str]) -> bool:
        return not self._unknown.isdisjoint(said) and all(
            word in self._generic or word[0].isdigit() or word == "in" or self._is_role(word)
            for word in said
        )


def _key(label: str) -> str:
    """Inner dots count: "s.n." is no name, but "Sn" is tin."""
    return "".join(fold(label).split()).strip("[]()<>.?-")

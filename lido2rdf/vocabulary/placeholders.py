"""Tells the labels that stand where a name is missing."""

import re
from collections.abc import Callable, Iterable

from lido2rdf.vocabulary.loading import read_placeholder_words
from lido2rdf.vocabulary.spelling import fold, words

_REMARK = re.compile(r"(?<=\S)\s*[(\[,;:/]|\s[-–]\s")
_UNKNOWN = "unknown"
_LONGEST_DESCRIPTION = 5


class Placeholders:
    def __init__(self, own: Iterable[str], is_role: Callable[[str], bool]) -> None:
        self._labels = {_key(label) for label in (*read_placeholder_words("placeholder"), *own)}
        self._unknown, self._negations, self._known, self._makers, generic = map(
            read_placeholder_words, ("unknown", "not", "known", "maker", "generic")
        )
        self._telling = self._unknown | self._negations
        self._generic = generic | self._makers | {_UNKNOWN}
        self._is_role = is_role

    def __contains__(self, label: str) -> bool:
        said = words(label)
        if not said or _key(label) in self._labels:
            return True
        if self._telling.isdisjoint(said):
            return False
        # "Unbekannt (Fotografin)" and "Anonymous, Venice", but not "Société Anonyme".
        return self._names_nobody(said) or self._names_nobody(words(_REMARK.split(label)[0]))

    def _names_nobody(self, said: list[str]) -> bool:
        said = self._in_plain_words(said)
        if _UNKNOWN not in said:
            return False
        if all(word in self._generic or word[0].isdigit() or self._is_role(word) for word in said):
            return True
        # "Unknown Venetian painter" and "pittore anonimo bolognese" describe, and do not name.
        first, last = (word in self._makers or self._is_role(word) for word in (said[0], said[-1]))
        if said[0] == _UNKNOWN:
            describes = last or said[-1] in self._generic or said[1] in self._makers
            describes = describes or self._is_role(said[1])
        else:
            describes = first and _UNKNOWN in (said[1], said[-1])
        return describes and len(said) <= _LONGEST_DESCRIPTION

    def _in_plain_words(self, said: list[str]) -> list[str]:
        """With "unknown" for each word of that meaning, and for "not recorded" and its like."""
        if not self._negations.isdisjoint(said) and not self._known.isdisjoint(said):
            said = [_UNKNOWN if word in self._known else word for word in said]
            said = [word for word in said if word not in self._negations]
        return [_UNKNOWN if word in self._unknown else word for word in said]


def _key(label: str) -> str:
    """Inner dots count: "s.n." is no name, but "Sn" is tin."""
    return "".join(fold(label).split()).strip("[]()<>.?-")

"""Makes RDF terms as their N-Triples text, escaped here and nowhere else.

A string costs a fraction of an object to make, hash and write.
"""

import re
from typing import NamedTuple, NewType

Term = NewType("Term", str)
Iri = NewType("Iri", Term)

Descriptions = dict[Iri, dict[str, None]]
"""For each subject, the ordered set of its "predicate object" pairs."""

# The backslash comes first, as the other escapes add more.
_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_UNESCAPES = {escape: character for character, escape in _ESCAPES.items()}
# Every syntax must carry the same text.
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPED = re.compile(r"\\.")


class LiteralParts(NamedTuple):
    value: str
    lang: str
    datatype: str


def iri(address: str) -> Iri:
    """`address` must be a valid IRI, as those in the model and from `uris` are."""
    return f"<{address}>"  # type: ignore[return-value]


def literal(value: str, lang: str = "") -> Term:
    if '"' in value or "\\" in value or not value.isprintable():
        value = _escaped(value)
    return f'"{value}"@{lang}' if lang else f'"{value}"'  # type: ignore[return-value]


def _escaped(value: str) -> str:
    for character, escape in _ESCAPES.items():
        value = value.replace(character, escape)
    return value if value.isprintable() else _NOT_IN_XML.sub("\ufffd", value)


def typed(value: str, datatype: Iri) -> Term:
    return f"{literal(value)}^^{datatype}"  # type: ignore[return-value]


def is_iri(term: str) -> bool:
    return term[0] == "<"


def address_of(term: str) -> str:
    return term[1:-1]


def parts_of(term: str) -> LiteralParts:
    end = term.rindex('"')
    value, suffix = term[1:end], term[end + 1 :]
    if "\\" in value:
        value = _ESCAPED.sub(lambda found: _UNESCAPES[found[0]], value)
    if suffix.startswith("@"):
        return LiteralParts(value, suffix[1:], "")
    return LiteralParts(value, "", suffix[3:-1])


def split_pair(pair: str) -> tuple[Iri, Term]:
    predicate, _, value = pair.partition(" ")
    return predicate, value  # type: ignore[return-value]

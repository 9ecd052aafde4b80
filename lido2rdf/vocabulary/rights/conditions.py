"""Compares licences and rights statements by the conditions that they set.

A condition is by, nc, nd or sa as in Creative Commons; `copyright`, that somebody has one;
`reserved`, that any use needs permission; or `legal`, a restriction other than copyright.
"""

from collections.abc import Iterable
from functools import cache, lru_cache

from lido2rdf.vocabulary.loading import read_cells, values
from lido2rdf.vocabulary.rights.statements import LONGEST_TEXT, meanings_of
from lido2rdf.vocabulary.spelling import fold, words

IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"

_EVERY_CONDITION = frozenset(("copyright", "by", "nc", "nd", "sa", "reserved", "legal"))
_WITHOUT_COPYRIGHT = {"NoC-NC": "nc", "NoC-OKLR": "legal", "NoC-CR": "legal"}
_BY_STRICTNESS = (
    *("mark", "zero", "NoC-US", "NKC", "by", "by-sa", "by-nd", "NoC-OKLR", "NoC-CR", "NoC-NC"),
    *("by-nc", "by-nc-sa", "by-nd-nc", "by-nc-nd", "InC-NC", "InC-EDU"),
    *("InC-OW-EU", "InC-RUU", "UND", "CNE", "InC"),
)


def strictest(uris: Iterable[str]) -> str | None:
    return max(uris, key=lambda uri: _BY_STRICTNESS.index(_name(uri)), default=None)


def grants_nothing(uri: str) -> bool:
    return _name(uri) in ("InC", "CNE")


def denies_copyright(uri: str) -> bool:
    return _name(uri).startswith(("mark", "NoC", "NKC"))


@cache
def conditions_of(uri: str) -> frozenset[str]:
    name = _name(uri)
    if name == "zero" or denies_copyright(uri):
        return frozenset(filter(None, [_WITHOUT_COPYRIGHT.get(name)]))
    if name.startswith("by"):
        # Where nothing may be derived, nothing derived can be shared on other terms.
        return frozenset(("copyright", *name.replace("nd", "nd-sa").split("-")))
    return _EVERY_CONDITION


def meets(uri: str, claims: Iterable[str]) -> bool:
    """Whether `uri` grants no more than the claims do: conditions, and URIs of statements."""
    own = conditions_of(uri)
    return all(
        conditions_of(claim) <= own
        if "/" in claim
        # Only who has a copyright can waive it with CC0.
        else claim in own or (claim == "copyright" and _name(uri) == "zero")
        for claim in claims
    )


@lru_cache(maxsize=1024)
def kind_of_right(text: str) -> str | None:
    """For a rightsType that says which right its holder has, and not what others may do."""
    return _kinds().get(tuple(words(text)))


@lru_cache(maxsize=1024)
def leaves_room_for(text: str, uri: str) -> bool:
    """Whether `uri` grants no more than a rightsType does that names no statement by itself."""
    if grants_nothing(uri):
        return True
    if kind := kind_of_right(text):
        return kind != "copyright" or "copyright" in conditions_of(uri)
    meanings = set(meanings_of(fold(text[:LONGEST_TEXT])) or ()) - {"filler", "cc"}
    if meanings == {"free"}:
        return True
    # "CC BY-NC" lacks only its version.
    return "by" in meanings and meanings <= set(_name(uri).split("-"))


def _name(uri: str) -> str:
    return uri.split("/")[4]


@cache
def _kinds() -> dict[tuple[str, ...], str]:
    rows = read_cells("kinds_of_right")
    return {tuple(words(name)): row["kind"] for row in rows for name in values(row["names"])}

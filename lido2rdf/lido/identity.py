"""Decides which of an entity's HTTP identifiers really denote it."""

from collections.abc import Callable, Container, Sequence
from typing import Any

from lido2rdf.diagnostics import Kind, Notify
from lido2rdf.lido.model import Identifier
from lido2rdf.vocabulary.authorities import authority_of, is_page, is_persistent

CONFLICTING_IDS = Kind("warning", "conflicting-identifiers")

Denotes = Callable[[str], bool]

# Exports often put the type of a thing where its own identifier belongs.
_THESAURI = ("lido", "aat", "iconclass")


def denotes_entity(iri: str) -> bool:
    """For actors, places and concepts, whose databases may well put the key in a query."""
    return "?" in iri or not is_page(iri)


def denotes_event(iri: str) -> bool:
    return denotes_entity(iri) and authority_of(iri) not in _THESAURI


def denotes_object(iri: str, pages: Container[str | None]) -> bool:
    """`pages` are what the record itself calls web pages or images."""
    if is_page(iri) or authority_of(iri) in _THESAURI:
        return False
    return iri not in pages or is_persistent(iri)


def outside_identity(
    ids: Sequence[Identifier], denotes: Denotes, anonymous: bool, complain: Notify
) -> dict[str, Any]:
    """The fields `iri`, `same_as` and `see_also`."""
    if len(ids) > 1:
        ids = sorted(ids, key=_rank)
    iris = list(dict.fromkeys(id.iri for id in ids if id.iri))
    own = [] if anonymous else list(filter(denotes, iris))
    if len(own) > 1:
        authorities = list(map(authority_of, own))
        rivals = [
            iri
            for iri, name in zip(own, authorities, strict=True)
            if name and authorities.count(name) > 1
        ]
        if rivals:
            message = (
                f"{' and '.join(rivals)} are different entries of one authority, so they are only "
                "linked as related. Give each its own element."
            )
            complain(CONFLICTING_IDS.at(message, topic=rivals[0]))
            own = [iri for iri in own if iri not in rivals]
    return {
        "iri": own[0] if own else None,
        "same_as": tuple(own[1:]),
        "see_also": tuple(iri for iri in iris if iri not in own),
    }


def _rank(id: Identifier) -> int:
    """Of mere alternatives, which are often pages, an authority's is the safest."""
    if id.preferred is False:
        return 2 if id.iri and authority_of(id.iri) else 3
    return 0 if id.preferred else 1

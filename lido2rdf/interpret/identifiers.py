"""Decides which of an entity's HTTP identifiers really denote it."""

import re
from collections import Counter
from collections.abc import Callable, Container, Sequence

from lido2rdf.diagnostics import Kind
from lido2rdf.interpret.context import Context, key_of
from lido2rdf.lido.frozen import Fields, revised, revised_each
from lido2rdf.lido.model import Concept, Identifier
from lido2rdf.vocabulary.authorities import authority_of, is_page, is_persistent

CONFLICTING_IDS = Kind("warning", "conflicting-identifiers")

# Exports often put the type of a thing where its own identifier belongs.
_THESAURI = ("lido", "aat", "iconclass")
_GAZETTEERS = ("tgn", "geonames")
# A search, a look-up by another's URI, or an article whose address spells out its headline.
_SEARCH_OR_ARTICLE = re.compile(r"[?&](?:search=|\w+=https?[:%])|/(?:[a-z]+-){7,}[a-z]+/?$")


def identify_entity(context: Context, fields: Fields) -> None:
    ids = fields["ids"]
    # Beside an authority's URI, an address with a query is only a catalogue's page.
    has_authority = len(ids) > 1 and any(id.iri and authority_of(id.iri) for id in ids)
    _identify(context, fields, ids, _is_no_page if has_authority else _denotes_entity)
    if iri := fields["iri"]:
        fields["authority"] = authority_of(iri) or ""
    if see_also := fields["see_also"]:
        fields["web_pages"] = tuple(iri for iri in see_also if not _is_no_page(iri))


def identify_event(context: Context, fields: Fields) -> None:
    if "ids" in fields:
        _identify(context, fields, fields["ids"], _denotes_event)


def identify_thing(context: Context, fields: Fields) -> None:
    if "ids" in fields:
        pages = {link.url for link in fields.get("pages", ())}
        _identify(context, fields, fields["ids"], lambda iri: _denotes_object(iri, pages))


def identify_work(context: Context, fields: Fields) -> None:
    if "published_ids" in fields:
        links = [link for info in fields.get("infos", ()) for link in info.links]
        for resource in fields.get("resources", ()):
            links += (each.link for each in resource.representations if each.link)
        pages = {link.url for link in links}
        _identify(context, fields, fields["published_ids"], lambda iri: _denotes_object(iri, pages))


def keep_peoples_from_places(context: Context, fields: Fields) -> None:
    """A town's identifier beside "Irish" is only related to that nationality."""

    def apart(concept: Concept) -> Concept:
        links = [
            id.iri
            for id in concept.ids
            if id.iri
            and (
                authority_of(id.iri) in _GAZETTEERS or key_of(table, id.type) in ("birth", "death")
            )
        ]
        if not (links and concept.labels):
            return concept
        iri, *same_as = [each for each in (concept.iri, *concept.same_as) if each not in links] or [
            None
        ]
        return revised(
            concept,
            iri=iri,
            same_as=tuple(same_as),
            see_also=tuple(dict.fromkeys((*concept.see_also, *links))),
            authority=(iri and authority_of(iri)) or "",
        )

    for name in ("nationalities", "cultures"):
        if name in fields:
            table = context.vocabulary.date_types
            fields[name] = revised_each(fields[name], apart)


def _denotes_entity(iri: str) -> bool:
    """For actors, places and concepts, whose databases may well put the key in a query."""
    return ("?" in iri or not is_page(iri)) and not _SEARCH_OR_ARTICLE.search(iri)


def _is_no_page(iri: str) -> bool:
    return not (is_page(iri) or _SEARCH_OR_ARTICLE.search(iri))


def _denotes_event(iri: str) -> bool:
    return ("?" in iri or not is_page(iri)) and authority_of(iri) not in _THESAURI


def _denotes_object(iri: str, pages: Container[str | None]) -> bool:
    """`pages` are what the record itself calls web pages or images."""
    if is_page(iri) or authority_of(iri) in _THESAURI:
        return False
    return iri not in pages or is_persistent(iri)


def _identify(
    context: Context, fields: Fields, ids: Sequence[Identifier], denotes: Callable[[str], bool]
) -> None:
    # An authority's entry for "unknown" stands for many people or places.
    anonymous = fields.get("placeholder", False) and "terms" not in fields
    if len(ids) > 1:
        ids = sorted(ids, key=_rank)
    iris = list(dict.fromkeys(id.iri for id in ids if id.iri))
    own = [] if anonymous else list(filter(denotes, iris))
    if len(own) > 1:
        own = _without_legacy_numbers(own, ids)
        authorities = list(map(authority_of, own))
        counts = Counter(authorities)
        rivals = [
            iri for iri, name in zip(own, authorities, strict=True) if name and counts[name] > 1
        ]
        if rivals:
            message = (
                f"{' and '.join(rivals)} are different entries of one authority, so they are only "
                "linked as related. Give each its own element."
            )
            context.warn(CONFLICTING_IDS, message, rivals[0])
            own = [iri for iri in own if iri not in rivals]
    fields["iri"], fields["same_as"] = own[0] if own else None, tuple(own[1:])
    fields["see_also"] = tuple(iri for iri in iris if iri not in own)


def _without_legacy_numbers(iris: list[str], ids: Sequence[Identifier]) -> list[str]:
    """Beside an authority's URI, a bare number of that authority is one that it has replaced."""
    written = {id.iri for id in ids if id.iri and "/" in id.value}
    authorities = set(map(authority_of, written.intersection(iris))) - {None}
    return [iri for iri in iris if iri in written or authority_of(iri) not in authorities]


def _rank(id: Identifier) -> int:
    """Of mere alternatives, which are often pages, an authority's is the safest."""
    if id.preferred is False:
        return 2 if id.iri and authority_of(id.iri) else 3
    return 0 if id.preferred else 1

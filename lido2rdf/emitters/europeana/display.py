"""Gathers what Europeana will display of a record: its texts, and the links that it will open."""

from collections.abc import Iterable
from typing import NamedTuple

from lido2rdf.emitters.edm.aggregation import file_node
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.media import File
from lido2rdf.rdf.namespaces import DC, EDM
from lido2rdf.rdf.terms import Iri, Term, address_of, split_pair

_TEXTS = {DC.title, DC.description, DC.identifier}
_ROLES = {EDM.isShownBy: "shown", EDM.hasView: "view", EDM.object: "preview", EDM.isShownAt: "page"}


class DeliveredLink(NamedTuple):
    url: str
    role: str
    """shown, view, preview, page or manifest"""
    media_type: str | None = None
    """As far as the record tells. A web page has the type "page"."""
    mime: str | None = None
    licence: str = ""
    is_player: bool = False


class Display(NamedTuple):
    texts: list[tuple[Iri, Term]]
    """The titles, descriptions and identifiers."""
    media_type: str
    links: list[DeliveredLink]
    file_name: str
    """One that the record gives in place of a link."""


def display_of(
    out: Statements, statements: Iterable[tuple[Iri, Term]], aggregation: Iterable[str]
) -> Display:
    """From the work's statements and the aggregation's pairs, as they are delivered."""
    media = out.record.media
    assert media.type and media.licence, "A record without them is refused."
    files: dict[Term, tuple[File, str]] = {}
    for view in media.views:
        licence = view.licence if view.licence and view.licence.accepted_by_europeana else None
        for file in view.files:
            files.setdefault(file_node(out, file), (file, (licence or media.licence).uri))
    links = []
    for predicate, node in map(split_pair, aggregation):
        if (role := _ROLES.get(predicate)) == "page":
            links.append(DeliveredLink(address_of(node), role, "page"))
        elif role:
            file, uri = files[node]
            kind = "page" if file.is_page else file.media_type
            links.append(
                DeliveredLink(address_of(node), role, kind, file.mime, uri, bool(file.embed))
            )
    links += (DeliveredLink(url, "manifest") for url in media.manifests)
    names = (link.value for view in media.views if not view.files for link in view.links)
    return Display(
        [each for each in statements if each[0] in _TEXTS and each[1][0] != "<"],
        media.type,
        links,
        next((name for name in names if name not in media.manifests), ""),
    )

"""Holds what `interpret` made of a record's resources: the files to show, and their licences."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from lido2rdf.lido.model import Link, Representation, Resource


class Licence(NamedTuple):
    uri: str
    accepted_by_europeana: bool
    grants_nothing: bool


IIIF_IMAGE_API = "http://iiif.io/api/image"
IIIF_PRESENTATION_API = "http://iiif.io/api/presentation"
OEMBED = "https://oembed.com/"


class Service(NamedTuple):
    """What serves an image in any size, or embeds a player."""

    url: str
    standard: str
    """IIIF_IMAGE_API or OEMBED."""
    label: str = ""


class File(NamedTuple):
    url: str
    """What a browser opens: a file, a player's page, or the whole image of an IIIF service."""
    representation: Representation
    mime: str | None
    rank: float
    small: bool
    """A thumbnail or preview."""
    is_page: bool
    """A web page, and no player that can be embedded."""
    media_type: str | None = None
    service: Service | None = None
    embed: str | None = None
    """For a player, the oEmbed request."""
    pixels: int = 0
    """Its longer side, where that tells it from another size."""


class View(NamedTuple):
    """One thing to see or hear, and its sizes, the best first. It may have no file.

    A resource with a recording and its picture has two views. The first is what it is about.
    """

    resource: Resource
    files: tuple[File, ...]
    media_type: str | None
    statement: str | None
    """The licence or rights statement that the resource itself names."""
    licence: Licence | None
    """Its own, or the work's or the default where that may stand in."""
    links: tuple[Link, ...]
    """All links of the resource, also what is no web address."""
    manifests: tuple[str, ...] = ()
    """The resource's IIIF manifests."""
    resource_type: str | None = None
    """The media type of the resource as a whole: VIDEO also for a film's poster."""
    persistent_ids: tuple[str, ...] = ()

    @property
    def is_companion(self) -> bool:
        """Whether the resource's type, maker and description are those of another file."""
        return self.media_type != self.resource_type and self.resource_type in NO_PICTURES


# No picture can stand for these, while a text may be scanned and a PDF may hold an image.
NO_PICTURES = ("SOUND", "VIDEO", "3D")


class Media(NamedTuple):
    """How the work is shown on the web."""

    views: tuple[View, ...] = ()
    type: str | None = None
    """IMAGE, TEXT, SOUND, VIDEO or 3D."""
    main: View | None = None
    preview: File | None = None
    """Always an image."""
    page: str | None = None
    licence: Licence | None = None
    unclear_rights: tuple[str, ...] = ()
    """What the record says in place of a licence."""
    manifests: tuple[str, ...] = ()
    """All IIIF manifests: those of the views, and those among the record's own links."""

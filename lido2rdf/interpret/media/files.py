"""Decides what one link of a resource is: a file of some type and size, a player or a manifest."""

from functools import lru_cache
from typing import NamedTuple

from lido2rdf.interpret.context import key_of
from lido2rdf.lido.media import IIIF_IMAGE_API, OEMBED, File, Service
from lido2rdf.lido.model import Representation
from lido2rdf.vocabulary import Vocabulary
from lido2rdf.vocabulary.media.formats import (
    PAGE_FORMATS,
    format_by_suffix,
    media_format,
    media_type_of,
    same_container,
)
from lido2rdf.vocabulary.media.iiif import Iiif, iiif_of, whole_image
from lido2rdf.vocabulary.spelling import words

# Among the ranks of representation_types: better than a preview, worse than a master.
UNTYPED_RANK = 2.5
MADE_UP_RANK = 2.4
SMALL_SIZES = ("thumbnail", "preview")

_LARGEST_PREVIEW = 400


class _Label(NamedTuple):
    """What a representation's type and its link's format say."""

    text: str
    mime: str | None
    media_type: str | None
    rank: float
    small: bool


def read_link(
    vocabulary: Vocabulary, url: str, representation: Representation, expected: str | None
) -> File | str:
    """A file, or the address of a manifest. `expected` is the type that the record states."""
    link = representation.link
    text, mime, labelled, rank, small = _label(vocabulary, representation.type, link.format)  # type: ignore[union-attr]
    if embed := vocabulary.embeds.embed(url):
        service = Service(embed.endpoint, OEMBED, embed.provider)
        media_type = embed.media_type or expected or labelled
        # A recording may well be put on a video platform.
        media_type = expected if (media_type, expected) == ("VIDEO", "SOUND") else media_type
        return File(
            *(embed.page, representation, None, UNTYPED_RANK, False, False),
            *(media_type, service, embed.request),
        )
    mime = _format(url, mime, expected or labelled)
    media_type = media_type_of(mime) if mime else None
    if (iiif := iiif_of(url, mime, text)) and iiif.kind != "viewer":
        if iiif.kind == "manifest":
            return url
        return _iiif_file(File(url, representation, mime, rank, small, False, "IMAGE"), iiif)
    if iiif or mime in PAGE_FORMATS:
        return File(url, representation, mime if not iiif else "text/html", rank, False, True)
    if not media_type:
        # A model comes in a zip, but no image does.
        media_type = labelled or expected
        media_type = None if mime and media_type == "IMAGE" else media_type
    return File(url, representation, mime, rank, small, False, media_type)


def _format(url: str, stated: str | None, expected: str | None) -> str | None:
    """Exports write one formatResource on every link, so a suffix of another type is believed."""
    by_suffix = format_by_suffix(url[url.find("/", 8) :])
    if by_suffix is None or by_suffix == stated or stated in PAGE_FORMATS:
        return stated
    wanted = (stated and media_type_of(stated)) or expected
    if wanted in ("SOUND", "VIDEO") and (other := same_container(by_suffix, wanted)):
        return stated or other
    if stated and media_type_of(by_suffix) in (None, media_type_of(stated)):
        return stated
    return by_suffix


def _iiif_file(file: File, iiif: Iiif) -> File:
    file = file._replace(service=Service(iiif.service, IIIF_IMAGE_API))
    if iiif.kind == "service":
        return file._replace(
            url=whole_image(iiif.service), mime="image/jpeg", rank=MADE_UP_RANK, small=False
        )
    if file.rank == UNTYPED_RANK and 0 < iiif.pixels <= _LARGEST_PREVIEW:
        file = file._replace(rank=2, small=True)
    is_image = file.mime and media_type_of(file.mime) == "IMAGE"
    return file._replace(mime=file.mime if is_image else None, pixels=iiif.pixels)


@lru_cache(maxsize=256)
def _label(vocabulary: Vocabulary, type: str, format: str) -> _Label:
    size = vocabulary.representation_types.find((), (type,))
    small = bool(size and size.key in SMALL_SIZES)
    named = (key_of(vocabulary.media_types, each) for each in (type, *words(type)))
    media_type = next(filter(None, named), "IMAGE" if small else None)
    mime = media_format(format) if format else None
    rank = size.rank if size else UNTYPED_RANK
    return _Label(f"{type} {format}".lower(), mime, media_type, rank, small)

"""Knows an IIIF image request, image service or manifest by its address, format or type."""

import re
from typing import Literal, NamedTuple
from urllib.parse import unquote

from lido2rdf.vocabulary.media.formats import PAGE_FORMATS, media_type_of, suits_browsers

_QUALITIES = ("default", "native", "color", "gray", "grey", "bitonal")
# What follows the service's address: region, size, rotation and quality.
_PARAMETERS = re.compile(
    r"(?:full|square|(?:pct:)?[\d.]+(?:,[\d.]+){3})/\^?(?:full|max|pct:[\d.]+|!?(\d*),(\d*))"
    rf"/!?[\d.]+/(?:{'|'.join(_QUALITIES)})(?:\.\w+)?"
)
_MANIFEST = re.compile(
    r"(?i)[/._-]manifest(?:\.json(?:ld)?)?/?$|/manifests?/.*\.json$"
    r"|iiif.*(?:/manifests?/|/presentation/|\.json$)"
)
_VIEWER = re.compile(r"(?i)[?&#](?:manifest\w*|iiif-content)=")
_VERSION_2 = re.compile(r"/(?:v?2(?:\.\d)?|iiif2)/")


class Iiif(NamedTuple):
    kind: Literal["image", "service", "manifest", "viewer"]
    service: str = ""
    pixels: int = 0
    """The longer side that an image request asks for, if it does."""


def iiif_of(url: str, mime: str | None, described: str) -> Iiif | None:
    """`described` is what the record says of the link, its type and format, in lower case."""
    name = url.rpartition("/")[2]
    if name.startswith(_QUALITIES) and (request := _image_request(url)):
        return request
    if name.startswith("info.json"):
        return Iiif("service", url.rpartition("/")[0])
    if "iiif" in described or "manifest" in described:
        return _as_described(url, mime, described)
    if "anifest" in url or "iiif" in url:
        if _VIEWER.search(url):
            return Iiif("viewer")
        if _is_data(mime) and _MANIFEST.search(url.partition("?")[0]):
            return Iiif("manifest")
    return None


def whole_image(service: str) -> str:
    """Version 2.0 of the Image API has no size `max`, and version 3 has no size `full`."""
    return f"{service}/full/{'full' if _VERSION_2.search(service) else 'max'}/0/default.jpg"


def _image_request(url: str) -> Iiif | None:
    service, *parameters = url.rsplit("/", 4)
    found = _PARAMETERS.fullmatch(unquote("/".join(parameters).partition("?")[0]))
    if not found or service.count("/") < 3:
        return None
    return Iiif("image", service, max(int(side[:6] or 0) for side in found.groups("")))


def _as_described(url: str, mime: str | None, described: str) -> Iiif | None:
    if mime in PAGE_FORMATS or "viewer" in described or _VIEWER.search(url):
        return Iiif("viewer")
    if "manifest" in described or "presentation" in described or _MANIFEST.search(url):
        return Iiif("manifest") if _is_data(mime) else None
    # An image's identifier often ends as its master file does.
    is_service = any(word in described for word in ("api", "service", "info"))
    if is_service or ("image" in described and not suits_browsers(mime)):
        return Iiif("service", url.rstrip("/"))
    return Iiif("manifest") if _is_data(mime) else None


def _is_data(mime: str | None) -> bool:
    return not mime or not (mime in PAGE_FORMATS or media_type_of(mime))

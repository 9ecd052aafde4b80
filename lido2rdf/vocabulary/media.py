"""Knows media formats, from a table of our own so that every machine gives the same answer."""

import re
from functools import cache, lru_cache

from lido2rdf.vocabulary.loading import read_cells

_MIME = re.compile(r"(?:image|audio|video|text|model|application)/[a-z0-9][a-z0-9.+-]*")
_ORIGIN = re.compile(r"^(?:[a-z][a-z0-9+.-]*:)?//[^/?#]*")
_TYPE_OF_FAMILY = {
    "image": "IMAGE", "audio": "SOUND", "video": "VIDEO", "text": "TEXT", "model": "3D",
}  # fmt: skip


@cache
def _formats() -> dict[str, dict[str, str]]:
    return {
        name: cells
        for cells in read_cells("media_formats")
        for name in (cells["mime"], *cells["names"].split("|"))
    }


@lru_cache(maxsize=4096)
def media_format(text_or_url: str) -> str | None:
    """The MIME type that a format's name, a file name or a URL gives."""
    text = text_or_url.strip().lower()
    name = text.partition(";")[0].strip()
    if known := _formats().get(name):
        return known["mime"]
    if _MIME.fullmatch(name):
        family, _, subtype = name.partition("/")
        known = _formats().get(subtype)
        if known and known["mime"].startswith(family):
            return known["mime"]  # image/jpg
        if "." not in subtype or subtype.startswith("vnd."):
            return None if subtype == "iiif" else name  # IIIF is a service, not a format.
    path = re.split("[?#;]", _ORIGIN.sub("", text))[0]
    _, dot, suffix = path.rpartition(".")
    known = _formats().get(suffix) if dot else None
    return known["mime"] if known else None


def media_type_of(mime: str) -> str | None:
    """The key in `media_types`. A web page has none: it may show anything."""
    name = mime.partition(";")[0].strip().lower()
    if known := _formats().get(name):
        return known["type"] or None
    return _TYPE_OF_FAMILY.get(name.partition("/")[0]) if _MIME.fullmatch(name) else None

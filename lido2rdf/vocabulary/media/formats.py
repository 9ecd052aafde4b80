"""Names media formats, from a table of our own so that every machine gives the same answer."""

import re
from functools import cache, lru_cache

from lido2rdf.vocabulary.loading import read_cells

PAGE_FORMATS = ("text/html", "application/xhtml+xml")

_MIME = re.compile(r"(?:image|audio|video|text|model|application)/[a-z0-9][a-z0-9.+-]*")
_ORIGIN = re.compile(r"^(?:[a-z][a-z0-9+.-]*:)?//[^/?#]*")
_PATH = re.compile(r"[^?#;]*")
_SAYS_NOTHING = ("iiif", "octet-stream")
_TYPE_OF_FAMILY = {
    "image": "IMAGE", "audio": "SOUND", "video": "VIDEO", "text": "TEXT", "model": "3D",
}  # fmt: skip


@cache
def _formats() -> dict[str, dict[str, str]]:
    return {
        name: cells
        for cells in read_cells("media_formats")
        for name in (cells["mime"], *cells["names"].split("|"))
        if name
    }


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
            return None if subtype in _SAYS_NOTHING else name
    return format_by_suffix(_ORIGIN.sub("", text))


def format_by_suffix(path: str) -> str | None:
    """`path` may have a query, but no host."""
    _, dot, suffix = _PATH.match(path)[0].rpartition(".")  # type: ignore[index]
    known = _formats().get(suffix.lower()) if dot else None
    return known["mime"] if known else None


@lru_cache(maxsize=256)
def media_type_of(mime: str) -> str | None:
    """The key in `media_types`. A web page has none: it may show anything."""
    name = mime.partition(";")[0].strip().lower()
    if known := _formats().get(name):
        return known["type"] or None
    if not _MIME.fullmatch(name):
        return None
    family, _, subtype = name.partition("/")
    if family == "application":  # application/x-ply, application/ogg
        known = _formats().get(subtype.removeprefix("x-"))
        return (known and known["type"]) or None
    return _TYPE_OF_FAMILY[family]


def suits_browsers(mime: str | None) -> bool:
    return _formats().get(mime or "", {}).get("browser") == "yes"


def same_container(mime: str, media_type: str) -> str | None:
    """The format of that type with the same suffix: an .ogg file may hold sound or film."""
    family = {"SOUND": "audio", "VIDEO": "video"}.get(media_type)
    other = f"{family}/{mime.partition('/')[2]}"
    return other if other in _formats() and not other.endswith("/mpeg") else None

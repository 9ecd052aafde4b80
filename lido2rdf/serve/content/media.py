"""Decides how a browser shows a file that a model names: as an image, in a player, or as a link."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lido2rdf.serve.content.views import Facts, MediaFile, Picture, Value, web_link
from lido2rdf.vocabulary.media import media_format, media_type_of
from lido2rdf.vocabulary.media.formats import PAGE_FORMATS, suits_browsers

_NOUNS = {"IMAGE": "Image", "SOUND": "Sound", "VIDEO": "Film", "3D": "3D model", "TEXT": "Text"}
_PLAYERS = {"SOUND": "audio", "VIDEO": "video"}
# Not the best size of a file, but most browsers can do with them.
_TOLERATED = re.compile(r"image/bmp|audio/(?:x-wav|flac|aac)|video/(?:quicktime|ogg)")


class File(NamedTuple):
    url: str
    mime: str | None
    on_page: bool = False
    """Whether `url` is the page of a player, such as YouTube's."""

    @property
    def media_type(self) -> str | None:
        return media_type_of(self.mime) if self.mime else None

    @property
    def suits_browsers(self) -> bool:
        """Most image servers' and streams' addresses tell no format, and are worth a try."""
        known = not self.mime or suits_browsers(self.mime) or _TOLERATED.fullmatch(self.mime)
        return bool(known and web_link(self.url)) and not self.on_page

    @property
    def is_picture(self) -> bool:
        """For a file that the model takes for an image."""
        return self.suits_browsers and self.media_type in ("IMAGE", None)


def file_at(url: str, formats: Iterable[str], on_page: bool = False) -> File:
    mime = next(filter(None, map(media_format, (*formats, url))), None)
    return File(url, mime, on_page or mime in PAGE_FORMATS)


def media_file(sizes: Sequence[File], media_type: str | None, rights: list[Value]) -> MediaFile:
    """`sizes` has the best first. `media_type` counts where their format tells none."""
    media_type = sizes[0].media_type or media_type or ""
    player = _PLAYERS.get(media_type, "")
    sources = [
        file.url
        for file in sizes
        if player and file.suits_browsers and file.media_type in (media_type, None)
    ]
    link = Value(sizes[0].url, sizes[0].url)
    return MediaFile(link, _NOUNS.get(media_type, "File"), rights, player, sources)


def rights_in(main: MediaFile | None, picture: Picture | None) -> Facts:
    rights = {main.noun: main.rights} if main else {}
    return {"Image": picture.rights} | rights if picture else rights

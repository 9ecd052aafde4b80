"""Knows the pages of players and 3D viewers, and makes the oEmbed request that embeds one."""

import re
from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import parse_qs, quote, urlsplit

from lido2rdf.vocabulary.authorities import web_iri
from lido2rdf.vocabulary.rows import Player

_WILDCARDS = {r"\*": "[^/]+", r"\#": r"\d+"}


class Embed(NamedTuple):
    page: str
    request: str
    endpoint: str
    provider: str
    media_type: str | None


class Players:
    def __init__(self, rows: Iterable[Player]) -> None:
        self._rows = list(rows)
        self._by_host: dict[str, list[tuple[str, Player]]] = {}
        for row in self._rows:
            for pattern in row.uris:
                host, path = _host_and_path(pattern)
                escaped = re.sub(r"\\.", lambda c: _WILDCARDS.get(c[0], c[0]), re.escape(path))
                self._by_host.setdefault(host, []).append((escaped + "(?:[/?#&]|$)", row))

    def embed(self, url: str) -> Embed | None:
        """For the page of a player in the table, and for an oEmbed request to anybody."""
        if "oembed" in url and (embed := self._requested(url)):
            return embed
        host, path = _host_and_path(url)
        for pattern, row in self._by_host.get(host, ()):
            if re.match(pattern, path):
                joint = "&" if "?" in row.endpoint else "?"
                request = f"{row.endpoint}{joint}url={quote(url, safe='')}&format=json"
                return Embed(url, request, row.endpoint, row.label, row.media_type)
        return None

    def _requested(self, url: str) -> Embed | None:
        endpoint, _, query = url.partition("?")
        page = web_iri(parse_qs(query).get("url", [""])[0])
        if not page or "oembed" not in endpoint:
            return None
        host = _host_and_path(url)[0]
        for row in self._rows:
            if _host_and_path(row.endpoint)[0] == host:
                return Embed(page, url, endpoint, row.label, row.media_type)
        return Embed(page, url, endpoint, urlsplit(url).hostname or host, None)


def _host_and_path(url: str) -> tuple[str, str]:
    host, _, path = url.partition("://")[2].partition("/")
    return host.removeprefix("www.").removeprefix("m."), path

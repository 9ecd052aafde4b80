"""Tells where a resource's page and documents are, and which resource a path stands for."""

import re
from collections.abc import Iterator, Sequence
from urllib.parse import quote, unquote, urlencode, urlsplit

_PLAIN_PATH = re.compile(r"[\w~-][\w.~-]*(?:/[\w~-][\w.~-]*)*", re.ASCII)


class Addresses:
    def __init__(self, bases: Sequence[str]) -> None:
        self._bases = [base for base in bases if is_servable(base)]
        self.root = urlsplit(self._bases[0]).path if self._bases else "/"
        """The path of the front page. It ends in a slash."""

    def page(self, uri: str) -> str:
        return self._document(uri, "page", "")

    def data(self, uri: str, suffix: str) -> str:
        return self._document(uri, "data", f".{suffix}")

    def is_minted(self, uri: str) -> bool:
        return uri.startswith(tuple(self._bases))

    def uris_at(self, path: str) -> Iterator[str]:
        """`path` is what follows the root, as the client wrote it."""
        for spelling in dict.fromkeys((path, unquote(path), quote(unquote(path)))):
            for base in self._bases:
                yield base + spelling

    def _document(self, uri: str, route: str, suffix: str) -> str:
        base = self._bases[0] if self._bases else None
        if base and uri.startswith(base) and _PLAIN_PATH.fullmatch(uri, len(base)):
            return f"{self.root}{route}/{uri[len(base) :]}{suffix}"
        return f"{self.root}{route}{suffix}?{urlencode({'uri': uri})}"


def is_servable(base: str) -> bool:
    """A client never sends what follows a #, and cannot ask for a urn: at all."""
    return bool(re.fullmatch(r"https?://[^/?#]+/(?:[^/?#]+/)*", base, re.IGNORECASE))

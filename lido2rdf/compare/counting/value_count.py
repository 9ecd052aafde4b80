"""Names the element of each value in a record, from its bytes where those are simple.

That takes a seventh of the time of building the tree and listing its values.
"""

from lido2rdf.compare.record_values import LEAVES, addresses_of, step, values_of
from lido2rdf.lido.plain_xml import Markup, NotPlainError
from lido2rdf.sources import RawRecord, RecordReader

_MOST_TAGS = 20_000
_SLASH = ord("/")
# A text that starts with one of these bytes is not blank, whatever is repaired in it.
_VISIBLE = frozenset((*range(0x21, 0x7F), *range(0xC3, 0xE1), *range(0xE4, 0xEF))) - {ord("&")}


class _Place:
    """An element with the given path."""

    __slots__ = ("children", "is_leaf", "name", "path")

    def __init__(self, name: str, path: str) -> None:
        self.path = path
        self.name = path or name
        self.is_leaf = name in LEAVES
        self.children: dict[bytes, _Place | None] = {}
        """By the start tag without its brackets. None for an empty element."""


class ValueCounter:
    def __init__(self, reader: RecordReader, transformed: bool) -> None:
        self._reader = reader
        self._transformed = transformed
        self._markup = Markup()
        self._markup.checked = True
        self._root, self._tags = _Place("", ""), 0

    def paths_in(self, raw: RawRecord) -> list[str]:
        """The paths that `values_of` gives, for a record that is known to be readable."""
        if not (self._transformed or raw.entities):
            try:
                return self._paths_in_bytes(raw.data)
            except NotPlainError:
                pass
        return [value.path for value in values_of(self._reader.element(raw, lambda _: None))]

    def _paths_in_bytes(self, data: bytes) -> list[str]:
        """Raises NotPlainError for mixed content, comments, rdf:about and the like."""
        if self._tags > _MOST_TAGS:
            self._root, self._tags = _Place("", ""), 0
        paths = []
        place = self._root
        around: list[_Place] = []
        has_text = False
        for piece in data.split(b"<")[2:-1]:
            tag, _, text = piece.partition(b">")
            text = text.lstrip()
            if tag in place.children and not has_text:
                inner = place.children[tag]
            elif tag[:1] == b"/" and around and not text:
                place, has_text = around.pop(), False
                continue
            elif has_text:
                raise NotPlainError
            else:
                inner = self._learn(tag, place)
            if inner:
                around.append(place)
                place = inner
            if text:
                if not inner or (text[0] not in _VISIBLE and not _starts_visibly(text)):
                    raise NotPlainError
                paths.append(inner.name)
                has_text = True
        return paths

    def _learn(self, tag: bytes, parent: _Place) -> _Place | None:
        element, end_tag = self._markup.start_tag(b"<%s>" % tag)
        if parent.is_leaf or addresses_of(element):
            raise NotPlainError
        place = _Place(*step(parent.path, element.tag)) if end_tag else None
        parent.children[tag] = place
        self._tags += 1
        return place


def _starts_visibly(text: bytes) -> bool:
    if text.startswith((b"&quot;", b"&lt;", b"&gt;", b"&amp;", b"&apos;")):
        return True
    first = text[:4].decode(errors="ignore")[:1]
    return first not in ("", "&", " ") and first.isprintable()

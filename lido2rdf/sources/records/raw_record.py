"""Holds a record as bytes, with what it needs from its surroundings to be parsed alone."""

import re
from functools import lru_cache
from typing import NamedTuple

from lido2rdf.diagnostics import Kind, RecordError
from lido2rdf.sources.records.xml_patterns import TAG, attributes

Attributes = tuple[tuple[bytes, bytes], ...]
"""Names with their values, which are still escaped and in their quotes."""

Entities = tuple[tuple[bytes, bytes | None], ...]
"""Names with their replacement texts. An external entity has none."""

_RECORD_ID = re.compile(rb"(?i)[<:]lidoRecID(?:\s[^<>]*)?(?<!/)>\s*(?:<!\[CDATA\[)?([^<]{1,300})<")


class Fault(NamedTuple):
    """Why a record cannot be converted, where the cutter already knows."""

    kind: Kind
    message: str


class RawRecord(NamedTuple):
    """One <lido> element in UTF-8, and the line of its start tag."""

    data: bytes
    file: str
    line: int
    inherited: Attributes = ()
    """The namespace declarations, xml:lang and relatedencoding of the elements around it."""
    entities: Entities = ()
    fault: Fault | None = None

    def standalone(self) -> bytes:
        """The record with what it inherits written into its start tag, on the same lines."""
        tag = TAG.match(self.data) if self.inherited else None
        if tag is None:
            return self.data
        completed = _completed(tag[0], self.inherited)
        return self.data if len(completed) == tag.end() else completed + self.data[tag.end() :]

    def visible_id(self) -> str | None:
        """The lidoRecID as far as it can be seen without parsing."""
        import html

        found = _RECORD_ID.search(self.data)
        text = found[1].decode("utf-8", "replace") if found else ""
        text = " ".join(html.unescape(text).split()).removesuffix("]]>")
        return "".join(filter(str.isprintable, text)) or None

    def error(self, kind: Kind, message: str, lines_down: int = 0) -> RecordError:
        return RecordError(kind.at(message, self.file, self.line + lines_down, self.visible_id()))


@lru_cache(maxsize=64)
def _completed(start_tag: bytes, inherited: Attributes) -> bytes:
    own = {_identity(name) for name, _ in attributes(start_tag)}
    added = b"".join(b" %s=%s" % pair for pair in inherited if _identity(pair[0]) not in own)
    end = len(start_tag) - (2 if start_tag.endswith(b"/>") else 1)
    return start_tag[:end] + added + start_tag[end:]


def _identity(name: bytes) -> bytes:
    return name if name.startswith(b"xml") else name.rpartition(b":")[2].lower()

"""Splits an OAI-PMH response as bytes.

An XML parser would refuse a whole page for one broken record, or silently change that record.
"""

import html
import re
from sys import intern
from typing import NamedTuple

from lido2rdf.sources.files import encodings
from lido2rdf.sources.records.raw_record import RawRecord
from lido2rdf.sources.records.xml_patterns import TAG, attributes

PREFIX = rb"(?:[\w.-]++:)?+"
SECTION = rb"<!\[CDATA\[(?:(?!<!\[CDATA\[).)*?\]\]>|<!--(?:(?!<!--).)*?-->"
_RECORD_START = re.compile(
    rb"(?s)%s|(<%srecord(?:\s[^<>]*)?>\s*(?:<!--.*?-->\s*)?<%sheader[\s>])"
    % (SECTION, PREFIX, PREFIX)
)
_RECORD_END = re.compile(rb"(?s).*</%srecord\s*>" % PREFIX)
_HEADER = re.compile(rb"(?s)<%sheader(\s[^<>]*)?>(.*?)</%sheader\s*>" % (PREFIX, PREFIX))
_SET = re.compile(rb"<%ssetSpec>[^<]*" % PREFIX)
_DELETED = re.compile(rb"""status\s*=\s*["']deleted""")
_LIST_SIZE = re.compile(rb"""completeListSize\s*=\s*["'](\d{1,12})["']""")
_ROOT_END = re.compile(rb"</%sOAI-PMH\s*>" % PREFIX)
_DECLARATION = re.compile(rb"<\?xml\s[^<>]*>")


class Header(NamedTuple):
    identifier: str
    deleted: bool
    datestamp: str = ""
    sets: tuple[str, ...] = ()


class Page:
    def __init__(self, content: bytes) -> None:
        wide = encodings.wide_encoding(content[:16])
        self._data = content.decode(wide, "replace").encode() if wide else content
        declaration = None if wide else _DECLARATION.search(self._data, 0, 1000)
        self._declaration = declaration[0] if declaration else b'<?xml version="1.0"?>'

    @property
    def is_oai(self) -> bool:
        return bool(re.search(rb"<%sOAI-PMH[\s>]" % PREFIX, self._data))

    @property
    def is_whole(self) -> bool:
        return bool(_ROOT_END.search(self._data, max(len(self._data) - 65536, 0)))

    @property
    def token(self) -> str | None:
        return element_text(self._after_records(), b"resumptionToken") or None

    @property
    def list_size(self) -> int | None:
        size = _LIST_SIZE.search(self._after_records())
        return int(size[1]) if size else None

    def has(self, name: str) -> bool:
        return bool(re.search(rb"<%s%s[\s/>]" % (PREFIX, name.encode()), self._data))

    def text(self, name: str) -> str:
        return element_text(self._data, name.encode())

    def formats(self) -> dict[str, str]:
        """The namespace of each metadata prefix."""
        parts = re.split(rb"</%smetadataFormat\s*>" % PREFIX, self._data)[:-1]
        return {
            element_text(part, b"metadataPrefix"): element_text(part, b"metadataNamespace")
            for part in parts
        }

    def headers(self) -> list[Header]:
        """Those of the records, if there are any: the metadata may have a <header> as well."""
        starts = [found.start() for found in _RECORD_START.finditer(self._data) if found[1]]
        starts = starts or [found.start() for found in _HEADER.finditer(self._data)]
        return [header_of(self._data, start) for start in starts]

    def records(self) -> list[tuple[Header, bytes]]:
        """Each <record> as a document of its own, with its bytes as they were sent."""
        starts = [found.start() for found in _RECORD_START.finditer(self._data) if found[1]]
        if not starts:
            return []
        inherited = {
            name: value
            for tag in TAG.finditer(self._data, 0, starts[0])
            if tag[2].endswith((b"OAI-PMH", b"ListRecords"))
            for name, value in attributes(tag[0])
            if name.startswith((b"xmlns", b"xml:lang"))
        }
        records = []
        for start, stop in zip(starts, [*starts[1:], len(self._data)], strict=True):
            whole = _RECORD_END.match(self._data, start, stop)
            data = whole[0] if whole else self._data[start:stop]
            document = RawRecord(data, "", 1, tuple(inherited.items())).standalone()
            records.append((header_of(data), b"%s\n%s\n" % (self._declaration, document)))
        return records

    def _after_records(self) -> bytes:
        records = _RECORD_END.match(self._data)
        return self._data[records.end() :] if records else self._data


def header_of(data: bytes, start: int = 0) -> Header:
    """The first one from `start` on."""
    found = _HEADER.search(data, start)
    if found is None:
        return Header("", deleted=False)
    return Header(
        element_text(found[2], b"identifier"),
        bool(_DELETED.search(found[1] or b"")),
        element_text(found[2], b"datestamp"),
        tuple(intern(element_text(each, b"setSpec")) for each in _SET.findall(found[2])),
    )


def element_text(data: bytes, name: bytes) -> str:
    content = rb"\s*(?:<!\[CDATA\[(.*?)\]\]>|([^<]*))"
    found = re.search(rb"(?s)<%s%s(?:\s[^<>]*)?(?<!/)>%s" % (PREFIX, name, content), data)
    if found is None:
        return ""
    if found[1] is not None:
        return found[1].decode("utf-8", "replace").strip()
    # Only whole references: html.unescape would also read the "&copy" of a token's "&copy=1".
    text = found[2].decode("utf-8", "replace")
    return re.sub(r"&#?\w+;", lambda reference: html.unescape(reference[0]), text).strip()

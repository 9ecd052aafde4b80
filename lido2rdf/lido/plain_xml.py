"""Reads tags and text from a record's bytes, where its XML is plain and needs no repair.

Most of a record repeats what earlier ones said. Reading the bytes lets the parser step over such
an element, for less than lxml needs to build it. Each distinct tag still goes through lxml.
"""

import hashlib
import re
from collections.abc import Iterator
from unicodedata import normalize

from lxml import etree

NEXT_TAG = re.compile(rb"[ \t\r\n]*+(<[^>]*+>)").match

_TAG = re.compile(rb"<[^>]*+>")
_CDATA = re.compile(rb"(?s)[ \t\r\n]*+<!\[CDATA\[(.*)\]\]>[ \t\r\n]*+")
_TAG_NAME = re.compile(rb"<([^\s/>]*)")
_PREFIX = re.compile(rb"""(?:</?|\s)([^\s<>/:="']++):(?=[^\s<>/:="']++[\s/>=])|"[^"]*+"|'[^']*+'""")
_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_REFERENCE = re.compile(r"&(?:(amp|lt|gt|quot|apos);|#([0-9]{1,7});|#x([0-9a-fA-F]{1,6});)?")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_LINE_BREAKING = {"br", "p", "div", "li"}
_UNCHECKED_BYTES = 20_000  # lxml takes minutes over a tag with thousands of attributes.
_XSI = b"http://www.w3.org/2001/XMLSchema-instance"
# These mean the same whether or not they are declared.
_CUSTOMARY_PREFIXES = {b"lido", b"gml", b"xsi", b"skos", b"owl", b"rdf"}


class NotPlainError(Exception):
    """The record has a fault or some rare construct, and must go through lxml first."""


class Markup:
    """One record after another. `checked` is set for one that lxml has written."""

    def __init__(self) -> None:
        self.data = b""
        self.checked = False
        self.unusual_prefixes: set[bytes] = set()
        """Those in the tags that were accepted so far."""
        self._parser = etree.XMLParser(
            encoding="utf-8", remove_blank_text=True, resolve_entities=False, collect_ids=False
        )

    def declares(self, prefix: bytes) -> bool:
        return b"xmlns:%s=" % prefix in self.data

    def text(self, content: bytes) -> str:
        try:
            text = content.decode()
        except UnicodeDecodeError:
            raise NotPlainError from None
        if "]]>" in text:
            raise NotPlainError
        if "&" in text:
            text = _REFERENCE.sub(_referenced, text)
        if not (text.isprintable() or self.checked) and _FORBIDDEN.search(text):
            raise NotPlainError
        return text

    def cdata(self, content: bytes) -> str | None:
        """The text, if `content` is one CDATA section."""
        found = _CDATA.fullmatch(content)
        if found is None or b"]]>" in found[1]:
            return None
        return self.text(found[1].replace(b"&", b"&amp;"))

    def end_of_comment(self, start: int) -> int:
        end = self.data.find(b"-->", start + 4)
        if end < 0:
            raise NotPlainError
        self.text(self.data[start:end].replace(b"&", b""))
        return end + 3

    def start_tag(self, tag: bytes) -> tuple[etree._Element, bytes]:
        """The tag as an empty element, and its end tag, which is empty if it needs none."""
        if tag[:1] != b"<" or tag[1:2] in b"/!?":
            raise NotPlainError
        end_tag = b"" if tag.endswith(b"/>") else b"</%s>" % _TAG_NAME.findall(tag)[0]
        return self.element(tag + end_tag), end_tag

    def element(self, fragment: bytes) -> etree._Element:
        if len(fragment) > _UNCHECKED_BYTES and not self.checked:
            raise NotPlainError
        self.text(fragment)
        tags = b"".join(_TAG.findall(fragment))
        prefixes = set(_PREFIX.findall(tags)) - {b"", b"xml", b"xmlns"}
        for prefix in prefixes - _CUSTOMARY_PREFIXES:
            if not (self.checked or self.declares(prefix)):
                raise NotPlainError
            self.unusual_prefixes.add(prefix)
        declarations = b"".join(
            b' xmlns:%s="%s"' % (prefix, _XSI if prefix == b"xsi" else b"urn:x:%d" % number)
            for number, prefix in enumerate(prefixes)
        )
        try:
            return etree.fromstring(b"<x%s>%s</x>" % (declarations, fragment), self._parser)[0]
        except etree.XMLSyntaxError:
            raise NotPlainError from None

    def end_of(self, start: int) -> int:
        """Where the element ends whose start tag is at `start`."""
        for _, end in self.siblings(start):
            return end
        raise NotPlainError

    def siblings(self, position: int) -> Iterator[tuple[bytes, int]]:
        """The start tag and the end of each element from here to the end of their parent."""
        depth, first = 0, b""
        for found in _TAG.finditer(self.data, position):
            tag = found[0]
            if tag[1:2] in b"!?":
                raise NotPlainError
            first = first if depth else tag
            depth += -1 if tag.startswith(b"</") else not tag.endswith(b"/>")
            if depth < 0:
                return
            if depth == 0:
                yield first, found.end()

    def content_digest(self) -> str:
        """The same however the record is laid out. It is part of URIs, and so frozen."""
        if b"<!" in self.data:
            raise NotPlainError
        words = self.text(_TAG.sub(b" ", self.data))
        return hashlib.sha256(tidy(words).encode()).hexdigest()[:16]


def _referenced(found: re.Match[str]) -> str:
    name, decimal, hexadecimal = found.groups()
    if name:
        return _ENTITIES[name]
    code = int(decimal) if decimal else int(hexadecimal or "0", 16)
    if not 0 < code <= 0x10FFFF:
        raise NotPlainError
    return chr(code)


def tidy(text: str, keep_lines: bool = False) -> str:
    if keep_lines and ("\n" in text or "\r" in text):
        text = "\n".join(" ".join(line.split()) for line in text.splitlines()).strip()
    else:
        text = " ".join(text.split())
    return text if text.isascii() else normalize("NFC", text)


def marked_up_text(element: etree._Element) -> str:
    """The text of an element that holds markup, such as HTML in a description."""
    parts = [element.text or ""]
    for child in element:
        gap = "\n" if etree.QName(child).localname.lower() in _LINE_BREAKING else ""
        inner = marked_up_text(child)
        # The blank between two tags is gone by now.
        parts += (gap if inner else "", inner, gap or ("" if child.tail else " "))
        parts.append(child.tail or "")
    return "".join(parts)

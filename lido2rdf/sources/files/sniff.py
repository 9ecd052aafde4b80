"""Tells from its first bytes what a file seems to be."""

import re

_SIGNATURES = (
    (rb"\xff\xd8\xff|\x89PNG|GIF8|II\*\0|MM\0\*|RIFF....WEBP|\0\0\0\x0cjP", "an image"),
    (rb"%PDF", "a PDF document"),
    (rb"\xd0\xcf\x11\xe0", "an Excel or Word file"),
    (rb"7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd", "an archive of a kind that must be unpacked first"),
    (rb"SQLite format", "an SQLite database"),
)
_HTML = re.compile(
    rb"(?is)(?:<\?xml[^>]*>|<!--.*?-->|\s)*+<(?:!doctype\s+html|html|head|body|h1|div|p|br|pre|center)[\s/>]"
)
_TITLE = re.compile(rb"(?is)<title[^<>]*>([^<]{1,80})")
_XML = re.compile(rb"<(?:[?!]|[A-Za-z_\x80-\xff][\w.:\x80-\xff-]*+(?:[\s>]|/>|\Z)|\Z)")
_XML_AFTER_NOISE = re.compile(rb"(?m)^\s*<(?:\?xml\s|(?:lido:)?lido(?:Wrap)?[\s>])")
_LIDO = re.compile(rb"(?i)<(?:\w+:)?lido(?:Wrap)?[\s>]")
_PLAIN_LIDO = re.compile(rb"(?:<\?xml[^<>]*>\s*)?<(?:lido|record|OAI-PMH)")
_RDF_XML = re.compile(rb"(?:<\?xml[^<>]*>)?\s*<rdf:RDF\s")
_RDF = re.compile(rb"(?i)@prefix|@base|prefix\s+\w*:|<\w+:[^\s<>]*>\s+<")
_OAI = re.compile(
    rb"<(?:[\w.-]++:)?+(?:OAI-PMH[\s>]|header(?:\s[^<>]*+)?>\s*+<(?:[\w.-]++:)?+identifier)"
)
_RESULTS = ("RDF", "JSON", "a CSV table", "an HTML page", "plain text", "empty")
_BYTE_ORDER_MARK = b"\xef\xbb\xbf"


def other_than_xml(head: bytes, name: str) -> str | None:
    """Words to follow "seems to be", or None if the file is worth searching for records."""
    if _PLAIN_LIDO.match(head):
        return None
    for signature, description in _SIGNATURES:
        if re.match(signature, head, re.DOTALL):
            return description
    text = head.replace(_BYTE_ORDER_MARK, b"").lstrip()
    if not text:
        return None if len(head) > 1000 else "empty"
    if _HTML.match(text) and not _LIDO.search(text):
        title = _TITLE.search(text)
        words = " ".join(title[1].decode("utf-8", "replace").split()) if title else ""
        return f"an HTML page ({words!r})" if words else "an HTML page"
    if _XML.match(text):
        return None
    # A server's warning or HTTP headers may stand before the XML. A README may only quote some.
    if name.lower().endswith((".xml", "<stdin>")) and _XML_AFTER_NOISE.search(text):
        return None
    return _other_text(text)


def is_rdf(head: bytes) -> bool:
    return bool(_RDF_XML.match(head) or _RDF.match(head))


def is_oai(head: bytes) -> bool:
    """A response of OAI-PMH, or records that were taken out of one."""
    return (b"OAI-PMH" in head or b"header" in head) and bool(_OAI.search(head))


def may_be_a_result(head: bytes) -> bool:
    """Whether a file is of a kind that commands write, and that holds no record."""
    what = other_than_xml(head, ".xml") or ""
    return is_rdf(head) or what.startswith(_RESULTS)


def _other_text(text: bytes) -> str:
    if b"\0" in text:
        return "binary data"
    if text.startswith((b"{", b"[")):
        return "JSON"
    if _RDF.match(text):
        return "RDF"
    lines = text.splitlines()[:2]
    if any(all(mark in line for line in lines) for mark in (b",", b";", b"\t")):
        return "a CSV table"
    return "plain text"


def other_xml(root: str, head: bytes) -> str:
    """Words to follow "seems to be", for XML in which no record was found."""
    if re.search(rb"(?:&lt;|<!\[CDATA\[\s*(?:<\?xml[^>]*>\s*)?<)(?:\w+:)?lido", head):
        return "XML that holds LIDO as escaped text (export it as XML instead)"
    if error := re.search(rb"""<(?:\w+:)?error\s+code=["'](\w{1,40})""", head):
        return f"the OAI-PMH error {error[1].decode()}"
    known = {
        "lidowrap": "an empty lidoWrap",
        "oai-pmh": "an OAI-PMH response that is empty or in another metadata format",
        "rdf": "RDF/XML",
        "schema": "an XML Schema",
        "stylesheet": "an XSLT stylesheet",
        "svg": "an image",
        "": "XML without any element",
    }
    return known.get(
        root.rpartition(":")[2].lower(), f"XML of another kind, with the root <{root}>"
    )

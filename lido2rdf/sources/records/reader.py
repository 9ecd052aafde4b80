"""Parses one record's bytes."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from lxml import etree

from lido2rdf.diagnostics import Notify, RecordError
from lido2rdf.sources import limits, problems
from lido2rdf.sources.records.doctype import expanded
from lido2rdf.sources.records.raw_record import RawRecord
from lido2rdf.sources.records.xml_patterns import ATTRIBUTE, TAG

_HARMLESS_BYTES = 50_000
_LONG_STRETCH = re.compile(rb"<[^<]{%d}" % (limits.ATTRIBUTES * len(' a=""')))
_CONTROL_BYTES = re.compile(rb"\xc2[\x80-\x9f]")
_CONTROL_REFERENCE = re.compile(rb"#(?:0*1[2-5][0-9]|x0*[89][0-9a-fA-F]|x0*7[fF]);")


class RecordReader:
    """Turns raw records into elements. Each process or thread needs its own."""

    def __init__(self, stylesheets: Sequence[str] = ()) -> None:
        self._parser = etree.XMLParser(
            encoding="utf-8",
            remove_blank_text=True,
            remove_comments=True,
            remove_pis=True,
            resolve_entities=False,
            no_network=True,
            collect_ids=False,
        )
        self._stylesheets = None
        if stylesheets:
            from lido2rdf.sources.records.xslt import Stylesheets

            self._stylesheets = Stylesheets(stylesheets)

    def element(self, raw: RawRecord, notify: Notify) -> etree._Element:
        """The record's <lido> element, whose line 1 is `raw.line`. Raises RecordError."""
        if raw.fault:
            raise raw.error(*raw.fault)
        data = raw.standalone()
        if len(data) > _HARMLESS_BYTES:
            _refuse_too_much_markup(data, raw)
        element = None
        if not _has_allowed_control_character(data):
            with suppress(etree.XMLSyntaxError):
                element = etree.fromstring(data, self._parser)
        if element is None:
            element = self._repaired(data, raw, notify)
        return self._stylesheets.apply(element, raw, notify) if self._stylesheets else element

    def _repaired(self, data: bytes, raw: RawRecord, notify: Notify) -> etree._Element:
        from lido2rdf.sources.records.repairs import repaired

        try:
            return etree.fromstring(repaired(expanded(data, raw), raw, notify), self._parser)
        except etree.XMLSyntaxError as error:
            raise _explained(error, raw) from None


def _refuse_too_much_markup(data: bytes, raw: RawRecord) -> None:
    """A tree takes thirty times the memory of its tags, and attributes the square of their time."""
    if data.count(b"<") - data.count(b"</") > limits.ELEMENTS:
        message = f"The record has more than the limit of {limits.ELEMENTS:,} elements. Split it."
        raise raw.error(problems.OVER_LIMIT, message)
    for long in _LONG_STRETCH.finditer(data):
        tag = TAG.match(data, long.start())
        if tag and any(islice(ATTRIBUTE.finditer(tag[0]), limits.ATTRIBUTES, None)):
            message = f"An element has more than the limit of {limits.ATTRIBUTES} attributes."
            lines_down = data.count(b"\n", 0, tag.start())
            raise raw.error(problems.OVER_LIMIT, f"{message} Remove some.", lines_down)


def _has_allowed_control_character(data: bytes) -> bool:
    """U+007F to U+009F, which libxml2 lets pass. A search for one byte is by far the quickest."""
    return bool(
        b"\x7f" in data
        or ((at := data.find(b"\xc2")) >= 0 and _CONTROL_BYTES.search(data, at))
        or ((at := data.find(b"&")) >= 0 and _CONTROL_REFERENCE.search(data, at))
    )


def _explained(error: etree.XMLSyntaxError, raw: RawRecord) -> RecordError:
    """libxml2's message, with the lines of the file in place of those of the record."""
    cause = " ".join(re.sub(r", line \d+, column \d+$", "", error.msg).split())
    cause = re.sub(r"\bline (\d+)", lambda line: f"line {raw.line + int(line[1]) - 1}", cause)
    lines_down = max((error.lineno or 1) - 1, 0)
    if "Excessive depth" in cause:
        message = f"Elements are nested deeper than the limit of {limits.ELEMENT_DEPTH}."
        return raw.error(problems.OVER_LIMIT, f"{message} Flatten the record.", lines_down)
    if re.search("XML_PARSE_HUGE|huge text node", cause):
        message = f"A value is longer than the limit of {limits.TEXT_BYTES // limits.MEGABYTE} MB"
        return raw.error(problems.OVER_LIMIT, f"{message}. Shorten it.", lines_down)
    message = f"The record that starts on line {raw.line} is not well-formed XML ({cause[:200]})"
    return raw.error(problems.RECORD_MALFORMED, f"{message}. Mend it in the file.", lines_down)

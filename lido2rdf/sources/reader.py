"""Parses one record's bytes."""

import re
from collections.abc import Sequence

from lxml import etree

from lido2rdf.diagnostics import Notify, RecordError
from lido2rdf.sources import kinds, limits
from lido2rdf.sources.entities import expanded
from lido2rdf.sources.raw import RawRecord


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
            from lido2rdf.sources.xslt import Stylesheets

            self._stylesheets = Stylesheets(stylesheets)

    def element(self, raw: RawRecord, notify: Notify) -> etree._Element:
        """The record's <lido> element, whose line 1 is `raw.line`. Raises RecordError."""
        if raw.fault:
            raise raw.error(*raw.fault)
        data = raw.standalone()
        try:
            element = etree.fromstring(data, self._parser)
        except etree.XMLSyntaxError:
            element = self._repaired(data, raw, notify)
        return self._stylesheets.apply(element, raw, notify) if self._stylesheets else element

    def _repaired(self, data: bytes, raw: RawRecord, notify: Notify) -> etree._Element:
        from lido2rdf.sources.repairs import repaired

        try:
            return etree.fromstring(repaired(expanded(data, raw), raw, notify), self._parser)
        except etree.XMLSyntaxError as error:
            raise _explained(error, raw) from None


def _explained(error: etree.XMLSyntaxError, raw: RawRecord) -> RecordError:
    """libxml2's message, with the lines of the file in place of those of the record."""
    cause = " ".join(re.sub(r", line \d+, column \d+$", "", error.msg).split())
    cause = re.sub(r"\bline (\d+)", lambda line: f"line {raw.line + int(line[1]) - 1}", cause)
    lines_down = max((error.lineno or 1) - 1, 0)
    if "Excessive depth" in cause:
        message = f"elements are nested deeper than the limit of {limits.ELEMENT_DEPTH}"
        return raw.error(kinds.OVER_LIMIT, f"{message}; flatten the record", lines_down)
    if re.search("XML_PARSE_HUGE|huge text node", cause):
        message = f"a value is longer than the limit of {limits.TEXT_BYTES // limits.MEGABYTE} MB"
        return raw.error(kinds.OVER_LIMIT, f"{message}; shorten it", lines_down)
    message = f"the record that starts on line {raw.line} is not well-formed XML ({cause[:200]})"
    return raw.error(kinds.RECORD_MALFORMED, f"{message}; mend it in the file", lines_down)

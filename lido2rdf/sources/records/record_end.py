"""Finds where a record ends, even if it is broken."""

import re
from functools import lru_cache

from lido2rdf.sources import problems
from lido2rdf.sources.records.raw_record import Fault
from lido2rdf.sources.records.xml_patterns import (
    RECORD_TAG,
    SECTION_ENDS,
    SECTION_NAMES,
    SECTION_START,
    TAG,
    shown,
)

TRUNCATED = Fault(
    problems.RECORD_TRUNCATED,
    "The file ends in the middle of this record. Export or download it again.",
)
_NO_END_TAG = Fault(problems.RECORD_MALFORMED, "The record has no end tag. Add it.")
_LANDMARK = re.compile(b"%s|%s" % (RECORD_TAG.pattern, SECTION_START.pattern))
_RECORD_TAIL = re.compile(rb"(?i)Metadata>\s*\Z")


class NeedMoreError(Exception):
    """The answer lies beyond the bytes that have been read."""


def plain_end(buffer: bytes, start: int, name: bytes, *, complete: bool) -> int | None:
    """The end of an ordinary record whose content begins at `start`, or None for any other.

    One search for the bare name finds the end tag, or the next start tag if that comes first.
    """
    length = len(name)
    if length == len(b"lido"):
        found = _unprefixed(name).search(buffer, start)
        at = found.start() if found else -1
    else:
        at = buffer.find(name, start)
        while at >= 0 and buffer[at + length : at + length + 1].isalpha():
            at = buffer.find(name, at + length)
    end = at + length + 1
    if not complete and (at < 0 or end > len(buffer)):
        raise NeedMoreError
    if at < 0 or buffer[at - 2 : end] != b"</%s>" % name:
        return None
    return None if _in_section(buffer, start, at) else end


@lru_cache(maxsize=16)
def _unprefixed(name: bytes) -> re.Pattern[bytes]:
    return re.compile(rb"%s(?=[\s/>])(?:(?<=<%s)|(?<=</%s))" % (name, name, name))


def _in_section(buffer: bytes, start: int, at: int) -> bool:
    for opener, closer in SECTION_ENDS.items():
        # One byte is found far quicker than several, and most records have no ! and few ?.
        mark = buffer.rfind(opener[1], start, at)
        last = buffer.rfind(opener, start, mark + len(opener) - 1) if mark >= 0 else -1
        if last >= 0 and buffer.find(closer, last + len(opener), at) < 0:
            return True
    return False


def careful_end(
    buffer: bytes, start: int, parent: bytes | None, *, complete: bool
) -> tuple[int, Fault | None]:
    """The end of any record. `complete` says that no more bytes will come."""
    fault = None
    unclosed: set[bytes] = set()
    at = start
    while mark := _LANDMARK.search(buffer, at):
        at = mark.end()
        if mark[1] is None:
            opener = mark[0]
            if opener in unclosed:
                continue
            if (end := _section_end(buffer, at, opener, complete)) is not None:
                at = end
                continue
            unclosed.add(opener)
            closer = shown(SECTION_ENDS[opener])
            message = f"The record's {SECTION_NAMES[opener]} is never closed. Add {closer} to it."
            fault = fault or Fault(problems.RECORD_MALFORMED, message)
        elif not mark[1]:
            return _before_wrapper(buffer, start, mark.start(), parent), fault or _NO_END_TAG
        elif tag := TAG.match(buffer, mark.start()):
            return tag.end(), fault
    if not complete:
        raise NeedMoreError
    end = _before_wrapper(buffer, start, len(buffer), parent)
    return end, TRUNCATED if end == len(buffer) else fault or _NO_END_TAG


def _section_end(buffer: bytes, start: int, opener: bytes, complete: bool) -> int | None:
    """None for a comment or CDATA section that is not closed within its own record.

    A section may quote a record's tags. But one that holds the rest of its record, or an end tag
    and then the start of another section, has run on to a closer that belongs to a later record.
    """
    closer = SECTION_ENDS[opener]
    close = buffer.find(closer, start)
    stop = close if close >= 0 else len(buffer)
    tag = RECORD_TAG.search(buffer, start, stop)
    if tag and (buffer.find(opener, tag.end(), stop) >= 0 or _runs_on(buffer, start, tag, stop)):
        return None
    if close >= 0:
        return close + len(closer)
    if complete:
        return None
    raise NeedMoreError


def _runs_on(buffer: bytes, start: int, tag: re.Match[bytes], stop: int) -> bool:
    return bool(
        tag[1]
        and _RECORD_TAIL.search(buffer, max(start, tag.start() - 200), tag.start())
        and RECORD_TAG.search(buffer, tag.end(), stop)
    )


def _before_wrapper(buffer: bytes, start: int, stop: int, parent: bytes | None) -> int:
    """A record that has no end tag stops where its wrapper goes on, or another document begins."""
    pattern = rb"<\?xml\s|<(?:\w+:)?lidoWrap[\s>]"
    if parent:
        pattern += rb"|</%s\s*>" % re.escape(parent)
    found = re.compile(pattern).search(buffer, start, stop)
    return found.start() if found else stop

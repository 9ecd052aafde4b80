"""Cuts one XML document into records without parsing them.

The few tags between records are read one by one, for the namespaces and languages that they
declare. A record is skipped with one search for its end tag, so a fault in it stays in it.
"""

import codecs
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lido2rdf.diagnostics import Kind, Notify
from lido2rdf.sources import limits, problems
from lido2rdf.sources.files import encodings
from lido2rdf.sources.records.doctype import DOCTYPE, declared_entities
from lido2rdf.sources.records.raw_record import Attributes, Entities, Fault, RawRecord
from lido2rdf.sources.records.record_end import TRUNCATED, NeedMoreError, careful_end, plain_end
from lido2rdf.sources.records.xml_patterns import (
    RECORD_CHILD,
    RECORD_TAG,
    SECTION_ENDS,
    SECTION_NAMES,
    SECTION_START,
    TAG,
    attributes,
    local_name,
    shown,
)

_DECLARATION = re.compile(rb"(?i)<\?xml\s[^<>]*>")
_PLAIN_START = re.compile(
    rb"""\s*+(<((?:\w++:)?+lido)(?:\s[^<>]*+(?<=["'\s]))?>)\s*+<(?:\w++:)?+lidoRecID"""
)
# Elements without children, such as those of an OAI-PMH header, hand nothing down.
_LEAVES = re.compile(
    rb"(?i)(?:[^<]*+<(?![\w.:-]*lido)\w[^<>]*+(?:(?<=/)>|>[^<]*+</(?![\w.:-]*lido)[^<>]*+>))*+"
)
_OWN_TEXT = re.compile(rb"\s*+(?:[^<]|<!\[)")
_BLANK_TO_THE_END = re.compile(rb"\s*+(?:<!?)?\Z")
_ANGLE = re.compile(rb"[<>]")
_KEPT_OF_OVERSIZED = 4096
_LONGEST_TAG = 65536

_ANOTHER_DOCUMENT = "Another XML document begins here. All of them were read."
_TOO_LARGE = Fault(
    problems.OVER_LIMIT,
    f"The record is larger than the limit of {limits.RECORD_BYTES // limits.MEGABYTE} MB. "
    "Remove embedded files from it, or close what is left open.",
)
_NO_START_TAG = Fault(
    problems.RECORD_MALFORMED, "The record's <lido> start tag is missing or damaged. Mend it."
)


class _Wrapper(NamedTuple):
    name: bytes
    inherited: Attributes
    in_list: bool
    """It is a lidoWrap, or stands in one."""


class Cutter:
    """An iterator over the records in chunks of XML, whose markup is in ASCII."""

    def __init__(
        self, chunks: Iterable[bytes], file: str, notify: Notify, *, known_utf8: bool = False
    ) -> None:
        self.root = ""
        self.records = 0
        self.ended_in_record = False
        self.refused = False
        self._chunks = iter(chunks)
        self._file = file
        self._notify = notify
        self._known_utf8 = known_utf8
        self._buffer = b""
        self._at = 0
        self._before_buffer = b""
        self._exhausted = False
        self._line = 1
        self._counted = 0
        self._wrappers: list[_Wrapper] = []
        self._entities: Entities = ()
        self._encoding: str | None = None
        self._cut_off = False
        self._skipping = False
        self._warned: set[Kind] = set()

    def __iter__(self) -> Iterator[RawRecord]:
        while not self.refused and (self._at < len(self._buffer) or self._read_more()):
            try:
                if self._skipping:
                    self._skip_oversized()
                    continue
                if self._wrappers:
                    yield from self._plain_records()
                if record := self._step():
                    yield record
            except NeedMoreError:
                self._read_more()

    @property
    def is_cut_short(self) -> bool:
        return bool(self._wrappers or self._cut_off) and not self.refused

    def report_truncation(self) -> None:
        """To be called at the end: an open wrapper shows that records may be missing."""
        if self.ended_in_record or not self.is_cut_short:
            return
        place = f"before </{shown(self._wrappers[0].name)}>" if self._wrappers else "inside a tag"
        message = f"The file ends {place}, so records may be missing. Export or download it again."
        self._notify(problems.FILE_TRUNCATED.at(message, self._file, self._line_at(self._at)))

    def _read_more(self) -> bool:
        """At least doubles what is pending, so that a long record is not searched many times."""
        self._line_at(self._at)
        self._before_buffer = self._last_bytes()
        parts = [self._buffer[self._at :]]
        wanted = min(len(parts[0]), limits.RECORD_BYTES - len(parts[0]))
        added = 0
        for chunk in self._chunks:
            parts.append(chunk)
            added += len(chunk)
            if added > max(wanted, 0):
                break
        else:
            self._exhausted = True
        self._buffer, self._at, self._counted = b"".join(parts), 0, 0
        return added > 0

    def _last_bytes(self) -> bytes:
        """As many as a byte-order mark has."""
        return (self._before_buffer + self._buffer[max(self._at - 3, 0) : self._at])[-3:]

    def _line_at(self, position: int) -> int:
        self._line += self._buffer.count(b"\n", self._counted, position)
        self._counted = position
        return self._line

    def _can_wait(self, limit: int = limits.RECORD_BYTES) -> bool:
        return not self._exhausted and len(self._buffer) - self._at <= limit

    def _warn_once(self, kind: Kind, message: str, line: int | None = None) -> None:
        if kind not in self._warned:
            self._warned.add(kind)
            self._notify(kind.at(message, self._file, line or self._line_at(self._at)))

    def _plain_records(self) -> Iterator[RawRecord]:
        """A short cut through a run of ordinary records. `_step` would give the same."""
        buffer = self._buffer
        while tag := _PLAIN_START.match(buffer, self._at):
            self._at = tag.start(1)
            end = plain_end(buffer, tag.end(1), tag[2], complete=not self._can_wait())
            if end is None:
                return
            yield self._cut(end, None)
        if not self._wrappers[-1].in_list and (leaves := _LEAVES.match(buffer, self._at)):
            self._at = leaves.end()

    def _step(self) -> RawRecord | None:
        """Moves past the next piece of markup, which may be a whole record."""
        start = self._buffer.find(b"<", self._at)
        if start < 0:
            self._at = len(self._buffer)
            return None
        self._at = start
        tag = TAG.match(self._buffer, start)
        if tag is None:
            return self._other_markup()
        name = tag[2]
        local = local_name(name)
        if tag[1]:
            if not self._close(name) and local == b"lido":
                return self._cut(tag.end(), _NO_START_TAG)
        elif local == b"lido" and not self._wraps_records(tag):
            return self._record(tag)
        elif local == b"lidorecid" or name == b"lido:descriptiveMetadata":
            return self._broken_record(tag.end(), _NO_START_TAG)
        else:
            self._report_text_between_records(tag)
            self._open(tag)
        self._at = tag.end()
        return None

    def _wraps_records(self, tag: re.Match[bytes]) -> bool:
        """Whether this <lido> has another one before any of a record's content."""
        buffer, start = self._buffer, tag.end()
        if tag[0].endswith(b"/>") or _PLAIN_START.match(buffer, tag.start()):
            return False
        following = RECORD_TAG.search(buffer, start)
        stop = following.start() if following else len(buffer)
        if RECORD_CHILD.search(buffer, start, stop):
            return False
        if following is None and self._can_wait():
            raise NeedMoreError
        if following is None or following[1]:
            return False
        # In a list of records, this is one that broke off at its very start.
        is_repeated = self._wrappers and following[0] == b"<" + tag[2]
        if is_repeated and (b":" in tag[2] or local_name(self._wrappers[-1].name) == b"lidowrap"):
            return False
        # The other one may be no more than a word in a comment.
        comment = buffer.rfind(b"<!--", start, stop)
        return comment < 0 or buffer.find(b"-->", comment, stop) >= 0

    def _record(self, tag: re.Match[bytes]) -> RawRecord:
        start = tag.end()
        end: int | None = start
        if not tag[0].endswith(b"/>"):
            end = plain_end(self._buffer, start, tag[2], complete=not self._can_wait())
        record = self._broken_record(start, None) if end is None else self._cut(end, None)
        if not self._wrappers:
            self._count_root(tag[2], record.line)
        return record

    def _broken_record(self, content: int, fault: Fault | None) -> RawRecord:
        parent = self._wrappers[-1].name if self._wrappers else None
        end, found = careful_end(self._buffer, content, parent, complete=not self._can_wait())
        if found is TRUNCATED and not self._exhausted:
            self._skipping = True
            record = self._cut(self._at + _KEPT_OF_OVERSIZED, _TOO_LARGE)
            self._at = max(self._at, end - _LONGEST_TAG)
            return record
        self.ended_in_record = found is TRUNCATED
        return self._cut(end, found if self.ended_in_record else fault or found)

    def _cut(self, end: int, fault: Fault | None) -> RawRecord:
        if end - self._at > limits.RECORD_BYTES:
            data, fault = self._buffer[self._at : self._at + _KEPT_OF_OVERSIZED], _TOO_LARGE
        else:
            data = self._buffer[self._at : end]
        if self._encoding:
            try:
                data = self._decoded(data, self._encoding)
            except (LookupError, ValueError) as error:
                cause = "is unknown" if isinstance(error, LookupError) else "does not fit its bytes"
                message = f"The declared encoding {self._encoding} {cause}. Declare the right one."
                fault = fault or Fault(problems.UNDECODABLE, message)
        line = self._line_at(self._at)
        self._at = end
        self.records += 1
        inherited = self._wrappers[-1].inherited if self._wrappers else ()
        return RawRecord(data, self._file, line, inherited, self._entities, fault)

    def _decoded(self, data: bytes, encoding: str) -> bytes:
        if data.isascii() and b"\x1b" not in data:
            return data
        if encodings.is_surely_utf8(data) and encodings.is_single_byte(encoding):
            message = f"The file says {encoding} but was read as UTF-8, which it is. Declare that."
            self._warn_once(problems.WRONG_ENCODING, message)
            return data
        return encodings.as_utf8(data, encoding)

    def _skip_oversized(self) -> None:
        if tag := RECORD_TAG.search(self._buffer, self._at):
            self._at, self._skipping = tag.end() if tag[1] else tag.start(), False
        elif self._exhausted:
            self._at = len(self._buffer)
        else:
            self._at = max(self._at, len(self._buffer) - 200)
            raise NeedMoreError

    def _report_text_between_records(self, tag: re.Match[bytes]) -> None:
        if not (self._wrappers and self._wrappers[-1].in_list):
            return
        if _BLANK_TO_THE_END.match(self._buffer, tag.end()) and self._can_wait(_LONGEST_TAG):
            raise NeedMoreError
        if _OWN_TEXT.match(self._buffer, tag.end()) and not tag[0].endswith(b"/>"):
            name = shown(tag[2])
            message = f"<{name}> stands outside the records, so its text is not converted."
            line = self._line_at(self._at)
            self._notify(problems.OUTSIDE_RECORDS.at(message, self._file, line, topic=name))

    def _open(self, tag: re.Match[bytes]) -> None:
        name = tag[2]
        if not self._wrappers:
            self._count_root(name, self._line_at(self._at))
        if tag[0].endswith(b"/>"):
            return
        inherited = self._wrappers[-1].inherited if self._wrappers else ()
        if b"=" in tag[0]:
            handed_down = {
                attribute: re.sub(rb"\s", b" ", self._as_utf8(value))
                for attribute, value in attributes(tag[0])
                if (attribute.startswith(b"xmlns:") and value[1:-1].strip())
                or attribute in (b"xmlns", b"xml:lang")
                or local_name(attribute) == b"relatedencoding"
            }
            inherited = tuple((dict(inherited) | handed_down).items())
        in_list = local_name(name) == b"lidowrap" or any(w.in_list for w in self._wrappers[-1:])
        self._wrappers.append(_Wrapper(name, inherited, in_list))
        if len(self._wrappers) > limits.ELEMENT_DEPTH:
            self.refused = True
            message = (
                f"Elements are nested deeper than the limit of {limits.ELEMENT_DEPTH}, "
                "so the rest of the file was not read. Close those that are left open."
            )
            self._notify(problems.OVER_LIMIT.at(message, self._file, self._line_at(self._at)))

    def _as_utf8(self, markup: bytes) -> bytes:
        try:
            return self._decoded(markup, self._encoding) if self._encoding else markup
        except (LookupError, ValueError):
            return markup

    def _close(self, name: bytes) -> bool:
        name = name.lower()
        for depth in reversed(range(len(self._wrappers))):
            if self._wrappers[depth].name.lower() == name:
                del self._wrappers[depth:]
                return True
        return False

    def _count_root(self, name: bytes, line: int) -> None:
        if self.root:
            self._warn_once(problems.CONCATENATED, _ANOTHER_DOCUMENT, line)
        self.root = self.root or shown(name)

    def _other_markup(self) -> RawRecord | None:
        buffer, start = self._buffer, self._at
        if declaration := _DECLARATION.match(buffer, start):
            self._begin_document(declaration[0])
            self._at = declaration.end()
        elif section := SECTION_START.match(buffer, start):
            self._at = self._section_end(section)
        elif doctype := DOCTYPE.match(buffer, start):
            self._entities = declared_entities(self._as_utf8(doctype[0]))
            self._at = doctype.end()
        elif self._may_be_incomplete():
            raise NeedMoreError
        elif (tag := RECORD_TAG.match(buffer, start)) and not tag[1]:
            return self._broken_record(tag.end(), _NO_START_TAG)
        else:
            self._cut_off = self._exhausted and not _ANGLE.search(buffer, start + 1)
            self._at += 1
        return None

    def _may_be_incomplete(self) -> bool:
        if self._buffer[self._at : self._at + 9].upper() == b"<!DOCTYPE":
            return self._can_wait(limits.ENTITY_BYTES)
        return self._can_wait(_LONGEST_TAG) and self._buffer.find(b"<", self._at + 1) < 0

    def _begin_document(self, declaration: bytes) -> None:
        is_utf8 = self._known_utf8 or self._last_bytes() == codecs.BOM_UTF8
        self._encoding = None if is_utf8 else encodings.declared_encoding(declaration)
        if self._wrappers:
            # Whole files pasted into a wrapper. If instead a file broke off, its wrapper stays
            # open to the end, and is reported there.
            self._warn_once(problems.CONCATENATED, _ANOTHER_DOCUMENT)
        else:
            self._entities = ()

    def _section_end(self, section: re.Match[bytes]) -> int:
        """Records in a comment are left out, unless the comment was never closed."""
        buffer, opener, start = self._buffer, section[0], section.end()
        close = buffer.find(SECTION_ENDS[opener], start)
        stop = close if close >= 0 else len(buffer)
        record = RECORD_TAG.search(buffer, start, stop)
        if not (record and buffer.find(opener, record.end(), stop) >= 0):
            if close >= 0:
                return close + len(SECTION_ENDS[opener])
            if self._can_wait():
                raise NeedMoreError
        if record is None:
            self._cut_off = self._exhausted
            return stop if self._exhausted else stop - _LONGEST_TAG
        message = f"This {SECTION_NAMES[opener]} is left open, but hides no record. Close it."
        self._warn_once(problems.BROKEN_WRAPPER, message)
        return max(start, buffer.rfind(opener, start, record.start()) + len(opener))

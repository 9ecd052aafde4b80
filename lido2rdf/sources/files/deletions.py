"""Leaves out the records that a later one of the saved OAI-PMH responses marks as deleted.

The deletion may stand in the last file, so the first response sets off a search through them all.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from lido2rdf.diagnostics import Notify
from lido2rdf.sources import problems
from lido2rdf.sources.records.oai_response import PREFIX, SECTION, element_text, header_of

_LONGEST_HEADER = 1 << 15
_LANDMARK = re.compile(
    rb"(?s)%(section)s|<(?:(?P<end>/%(prefix)s(?:record|ListRecords|ListIdentifiers)\s*>)"
    rb"|%(prefix)s(?:"
    rb"(?P<header>header[\s>].{0,%(most)d}?</%(prefix)sheader\s*>)"
    rb"|(?P<about>responseDate|request)(?:\s[^<>]*+)?>[^<]*+))"
    % {b"section": SECTION, b"prefix": PREFIX, b"most": _LONGEST_HEADER - 100}
)
_UNIQUE_IN_THE_WORLD = re.compile(r"oai:[\w-]+\.[\w.-]+:")


class _Entry(NamedTuple):
    """One header, with all that tells which of two is the later."""

    identifier: str
    deleted: bool
    datestamp: str
    response_date: str
    endpoint: str
    place: tuple[int, int]
    """The number of its file, and its position there."""

    def withdraws(self, record: "_Entry") -> bool:
        elsewhere = self.endpoint and record.endpoint and self.endpoint != record.endpoint
        if elsewhere and not _UNIQUE_IN_THE_WORLD.match(self.identifier):
            return False
        for own, other in (
            (self.datestamp, record.datestamp),
            (self.response_date, record.response_date),
        ):
            # A day is neither before nor after one of its seconds.
            if not (own.startswith(other) or other.startswith(own)):
                return own > other
        return self.place > record.place


class Deletions:
    """`search` calls `collect` for each response that can be read twice."""

    def __init__(
        self,
        notify: Notify,
        search: Callable[["Deletions"], None] | None = None,
        *,
        has_streams: bool = True,
    ) -> None:
        self.left_out = 0
        """How many records were withdrawn or marked as deleted so far."""
        self._search = search
        self._has_streams = has_streams
        self._notify = notify
        self._files: dict[str, int] = {}
        self._deletions: dict[str, list[_Entry]] = defaultdict(list)
        self._passed: dict[str, _Entry] = {}

    def collect(self, chunks: Iterable[bytes], file: str) -> None:
        number = self._files.setdefault(file, len(self._files))
        for _, mark in _pieces(chunks, number, only_deletions=True):
            if isinstance(mark, _Entry) and mark.deleted:
                self._deletions[mark.identifier].append(mark)

    def without_withdrawn(self, chunks: Iterable[bytes], file: str) -> Iterator[bytes]:
        """Of a withdrawn record only the line feeds stay, which keep the lines' numbers."""
        if search := self._search:
            self._search = None
            search(self)
        is_stream = file not in self._files
        if not (self._deletions or self._has_streams):
            yield from chunks
            return
        withdrawn = False
        for data, mark in _pieces(chunks, self._files.get(file, len(self._files))):
            if mark is not None:
                withdrawn = isinstance(mark, _Entry) and self._judge(mark, file, is_stream)
                self.left_out += withdrawn
            yield b"\n" * data.count(b"\n") if withdrawn and mark is None else data

    def _judge(self, entry: _Entry, file: str, is_stream: bool) -> bool:
        identifier = "".join(filter(str.isprintable, entry.identifier))
        if entry.deleted:
            if is_stream:
                self._deletions[entry.identifier].append(entry)
                if (record := self._passed.get(entry.identifier)) and entry.withdraws(record):
                    message = (
                        "The record is marked as deleted, but was read already, as a stream cannot "
                        "be searched ahead. Name the files or their folder instead."
                    )
                    self._notify(problems.DELETED_TOO_LATE.at(message, file, None, identifier))
            return True
        if any(each.withdraws(entry) for each in self._deletions.get(entry.identifier, ())):
            message = "The record was left out, as a later OAI-PMH response marks it as deleted."
            self._notify(problems.RECORD_DELETED.at(message, file, None, identifier))
            return True
        if self._has_streams:
            self._passed[entry.identifier] = entry
        return False


def _pieces(
    chunks: Iterable[bytes], file: int, *, only_deletions: bool = False
) -> Iterator[tuple[bytes, _Entry | bool | None]]:
    """All the bytes: a header with its entry, a record's end tag with True, the rest with None."""
    about = {b"responseDate": "", b"request": ""}
    buffer, offset = b"", 0
    for chunk in chain(chunks, [None]):
        buffer += chunk or b""
        # What begins near the end may be only the first half of a landmark.
        safe, done = len(buffer) - (0 if chunk is None else _LONGEST_HEADER), 0
        end = len(buffer)
        if only_deletions:  # Most responses have none, and a search for a word is far quicker.
            last = max(buffer.rfind(b"deleted"), buffer.rfind(b"responseDate"))
            end = last + _LONGEST_HEADER if last >= 0 else 0
        for found in _LANDMARK.finditer(buffer, 0, end):
            if found.start() >= safe:
                break
            mark: _Entry | bool | None = True if found["end"] else None
            if name := found["about"]:
                about[name] = element_text(found[0], name)
            elif found["header"] and (header := header_of(found[0])).identifier:
                endpoint = about[b"request"].partition("://")[2].partition("?")[0].rstrip("/")
                place = (file, offset + found.start())
                mark = _Entry(*header[:3], about[b"responseDate"], endpoint, place)
            yield buffer[done : found.start()], None
            yield found[0], mark
            done = found.end()
        stop = max(done, safe)
        yield buffer[done:stop], None
        buffer, offset = buffer[stop:], offset + stop

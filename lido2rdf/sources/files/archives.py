"""Opens compressed files and archives, which are known by their content and not their names."""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from functools import partial
from typing import IO

from lido2rdf.diagnostics import Lido2RdfError, Notify
from lido2rdf.sources import limits, problems
from lido2rdf.sources.files.deletions import Deletions
from lido2rdf.sources.files.documents import document_records, report_no_lido, report_skipped
from lido2rdf.sources.files.streams import ExpansionError, Member, Stream, damage_errors
from lido2rdf.sources.records.raw_record import RawRecord

_COMPRESSED = re.compile(rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ\0")
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OFFICE_MEMBERS = {"[Content_Types].xml", "META-INF/manifest.xml"}


ReadDocument = Callable[[Stream, str, Notify, bool], Iterator[RawRecord]]


def is_hidden(name: str) -> bool:
    """Whether a file or folder is one that systems leave beside the user's own."""
    return name == "__MACOSX" or (name.startswith(".") and name not in (".", ".."))


class Unpacker:
    """Reads one file or stream that the user gave, with everything that is packed in it."""

    def __init__(
        self,
        source: IO[bytes],
        notify: Notify,
        progress: Callable[[int], None],
        read: ReadDocument | None = None,
    ) -> None:
        self._read_document = read or partial(document_records, Deletions(notify))
        self._source = source
        self._notify = notify
        self._progress = progress
        self._consumed = 0
        self._expanded = 0

    def records(self, name: str, size: int, *, named: bool) -> Iterator[RawRecord]:
        try:
            stream = Stream(self._source, self._consume)
            yield from self._unpack(stream, name, named, depth=0)
        except ExpansionError:
            message = (
                f"It unpacks to more than the limit of {limits.EXPANSION_RATIO} times its size, so "
                "the rest was not read. If you trust it, unpack it yourself."
            )
            self._notify(problems.OVER_LIMIT.at(message, name))
        self._consume(max(size - self._consumed, 0))

    def _consume(self, count: int) -> None:
        self._consumed += count
        if count:
            self._progress(count)

    def _expand(self, count: int) -> None:
        self._expanded += count
        if self._expanded > limits.EXPANSION_ALLOWANCE + limits.EXPANSION_RATIO * self._consumed:
            raise ExpansionError

    def _unpack(self, stream: Stream, name: str, named: bool, depth: int) -> Iterator[RawRecord]:
        if _COMPRESSED.match(stream.head):
            read = self._compressed
        elif stream.head.startswith(_ZIP):
            read = self._zip
        elif stream.head[257:263] in (b"ustar\0", b"ustar "):
            read = self._tar
        else:
            yield from self._read_document(stream, name, self._notify, named)
            return
        if depth >= limits.ARCHIVE_DEPTH:
            message = f"Archives are nested deeper than the limit of {depth}. Unpack them yourself."
            self._notify(problems.OVER_LIMIT.at(message, name))
            return
        try:
            yield from read(stream, name, named, depth)
        except _ArchiveError as error:
            message = f"The archive is damaged or cut short ({error}). Pack or download it again."
            self._notify(problems.FILE_UNREADABLE.at(message, name))

    def _compressed(
        self, stream: Stream, name: str, named: bool, depth: int
    ) -> Iterator[RawRecord]:
        with _decompressor(stream) as plain:
            yield from self._unpack(Stream(plain, self._expand), name, named, depth + 1)

    def _tar(self, stream: Stream, name: str, named: bool, depth: int) -> Iterator[RawRecord]:
        from lido2rdf.sources.files.tar import tar_members

        yield from self._members(tar_members(stream), name, named, depth, _ignore)

    def _zip(self, stream: Stream, name: str, named: bool, depth: int) -> Iterator[RawRecord]:
        from lido2rdf.sources.files.zip import ZipReader

        with ExitStack() as stack:
            try:
                in_place = depth == 0 and self._source.seekable()
                file = self._source if in_place else _spooled(stream, stack)
                archive = ZipReader(file)
            except damage_errors() as error:
                raise _ArchiveError(error) from error
            if _OFFICE_MEMBERS.intersection(archive.names):
                what = "a spreadsheet or another office document"
                report_no_lido(what, name, self._notify, named=named)
                return
            members = archive.members(self._advance if in_place else _ignore)
            yield from self._members(members, name, named, depth, self._expand)

    def _advance(self, position: int) -> None:
        self._consume(max(position - self._consumed, 0))

    def _members(
        self,
        members: Iterator[Member],
        archive: str,
        named: bool,
        depth: int,
        count: Callable[[int], None],
    ) -> Iterator[RawRecord]:
        found = False
        while member := _next_member(members):
            path, content = member
            parts = [part for part in re.split(r"[/\\]", printable(path)) if part not in ("", ".")]
            name = "/".join([archive, *parts])
            if any(map(is_hidden, parts)):
                report_skipped("a hidden or system file", name, self._notify)
            elif isinstance(content, str):
                found = True
                self._notify(problems.FILE_UNREADABLE.at(content, name))
            else:
                for record in self._unpack(Stream(content, count), name, False, depth + 1):
                    found = True
                    yield record
        if not found:
            report_no_lido("an archive of other files", archive, self._notify, named=named)


class _ArchiveError(Exception):
    """Sets damage apart from an OSError of the caller's, such as a closed pipe in `notify`."""


def _next_member(members: Iterator[Member]) -> Member | None:
    try:
        return next(members, None)
    except damage_errors() as error:
        raise _ArchiveError(error) from error


def printable(name: str) -> str:
    """A file's name without line breaks, terminal escapes or bytes that are not text."""
    if name.isprintable():
        return name
    return re.sub("[\0-\x1f\x7f-\x9f\ud800-\udfff]", "\ufffd", name)


def _ignore(_: int) -> None:
    pass


def _decompressor(stream: Stream) -> io.BufferedIOBase:
    if stream.head.startswith(b"\x1f"):
        import gzip

        return gzip.GzipFile(fileobj=stream, mode="rb")
    if stream.head.startswith(b"BZ"):
        import bz2

        return bz2.BZ2File(stream)
    import lzma

    return lzma.LZMAFile(io.BufferedReader(stream))


def _spooled(stream: Stream, stack: ExitStack) -> IO[bytes]:
    """A zip file's directory is at its end, so one from a pipe or an archive goes to disk."""
    import tempfile

    file = stack.enter_context(tempfile.TemporaryFile(buffering=0))  # noqa: SIM115
    # What is there of a damaged stream is salvaged, and reported, like a file that is cut short.
    with suppress(EOFError):
        for chunk in stream.chunks():
            _write_all(file, chunk)
    return file


def _write_all(file: IO[bytes], data: bytes) -> None:
    try:
        while data:
            data = data[file.write(data) :]
    except OSError as error:
        raise Lido2RdfError(
            f"A zip archive cannot be copied to the temporary folder ({error.strerror}). Free some "
            "disk space, or name another folder in TMPDIR (TMP on Windows)."
        ) from None

"""Wraps byte streams, to look into them, count them and read them up to any damage."""

import io
from collections.abc import Callable, Iterator
from typing import Any, Protocol

CHUNK_BYTES = 1 << 18
HEAD_BYTES = 8192


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


Member = tuple[str, Readable | str]
"""A file in an archive: its path, with its content or the reason why that cannot be read."""


class ExpansionError(Exception):
    """An archive unpacks to more than the limit."""


def damage_errors() -> tuple[type[Exception], ...]:
    """What files and decompressors raise. An except clause calls this only when it is needed."""
    import lzma
    import zipfile
    import zlib

    return (OSError, EOFError, UnicodeDecodeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)


class Slice:
    """The next `size` bytes of a stream."""

    def __init__(self, source: Readable, size: int) -> None:
        self._source = source
        self._left = size

    def read(self, size: int, /) -> bytes:
        data = self._source.read(min(size, self._left))
        if size and self._left and not data:
            raise EOFError("it ends in the middle of a file")
        self._left -= len(data)
        return data

    def skip_rest(self) -> None:
        while self.read(CHUNK_BYTES):
            pass


class Stream(io.RawIOBase):
    """Shows its first bytes in `head`. Before an error, it hands out all that could be read."""

    def __init__(self, source: Readable, count: Callable[[int], None]) -> None:
        # read1 keeps what a decompressor has produced before it meets damage; read drops it.
        self._read: Callable[[int], bytes] = getattr(source, "read1", source.read)
        self._count = count
        self._error: Exception | None = None
        self._ended = False
        self.head = self._unread = self._gather(HEAD_BYTES)

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1, /) -> bytes:
        if size < 0:
            return b"".join(self.chunks())
        data, self._unread = self._unread[:size], self._unread[size:]
        if len(data) < size:
            data += self._gather(size - len(data))
        if size and not data and self._error:
            raise self._error
        return data

    def read_exactly(self, size: int) -> bytes:
        data = self.read(size)
        if len(data) < size:
            raise self._error or EOFError("it ends too early")
        return data

    def readinto(self, buffer: Any, /) -> int:
        data = self.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def chunks(self) -> Iterator[bytes]:
        while chunk := self.read(CHUNK_BYTES):
            yield chunk

    def _gather(self, size: int) -> bytes:
        parts = []
        try:
            while size > 0 and not self._ended:
                part = self._read(size)
                parts.append(part)
                size -= len(part)
                self._ended = not part
        except damage_errors() as error:
            self._error, self._ended = error, True
        data = b"".join(parts)
        self._count(len(data))
        return data

"""Byte streams that can be looked into, counted, and read up to the point of damage."""

import io
from collections.abc import Callable, Iterator
from typing import IO, Any

CHUNK_BYTES = 1 << 18
HEAD_BYTES = 8192


class ExpansionError(Exception):
    """An archive unpacks to more than the limit."""


def damage_errors() -> tuple[type[Exception], ...]:
    """What files and decompressors raise. An except clause calls this only when it is needed."""
    import lzma
    import tarfile
    import zipfile
    import zlib

    return (OSError, EOFError, zlib.error, lzma.LZMAError, tarfile.TarError, zipfile.BadZipFile)


class Stream(io.RawIOBase):
    """Shows its first bytes in `head`. Before an error, it hands out all that could be read."""

    def __init__(self, source: IO[bytes] | io.IOBase, count: Callable[[int], None]) -> None:
        # read1 keeps what a decompressor has produced before it meets damage; read drops it.
        self._read: Callable[[int], bytes] = getattr(source, "read1", source.read)
        self._count = count
        self._error: Exception | None = None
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
            while size > 0 and self._error is None and (part := self._read(size)):
                parts.append(part)
                size -= len(part)
        except damage_errors() as error:
            self._error = error
        data = b"".join(parts)
        self._count(len(data))
        return data

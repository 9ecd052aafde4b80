"""Reads the members of a zip archive, also of one that is cut short."""

import io
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator
from typing import IO

from lido2rdf.sources.files.streams import CHUNK_BYTES, Member, Slice

_LOCAL_HEADER = struct.Struct("<4s2xHH8xI4xHH")
_SIGNATURE = b"PK\x03\x04"
_ENCRYPTED = 0x1
_SIZES_FOLLOW = 0x8
_LONGEST_DESCRIPTOR = 24


class ZipReader:
    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._size = file.seek(0, io.SEEK_END)
        try:
            self._archive: zipfile.ZipFile | None = zipfile.ZipFile(file)
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            self._archive = None
        self.names = self._archive.namelist() if self._archive else []

    def members(self, reached: Callable[[int], None]) -> Iterator[Member]:
        """In the order of their names. `reached` is told how much of the file is used up."""
        if self._archive is None:
            yield from self._salvaged(reached)
            raise zipfile.BadZipFile("its list of files is missing")
        used = 0
        for info in sorted(self._archive.infolist(), key=lambda info: info.filename.split("/")):
            used += info.compress_size
            reached(min(used, self._size))
            if info.filename.endswith(("/", "\\")):
                continue
            if info.flag_bits & _ENCRYPTED:
                yield info.filename, "The file is protected by a password. Unpack it yourself."
                continue
            try:
                content = self._archive.open(info)
            except (zipfile.BadZipFile, NotImplementedError, ValueError, OverflowError) as error:
                yield info.filename, f"The file cannot be unpacked ({error}). Unpack it yourself."
                continue
            with content:
                yield info.filename, content

    def _salvaged(self, reached: Callable[[int], None]) -> Iterator[Member]:
        """The list of files is at the end, but each file also has a header of its own."""
        file = self._file
        reached(self._size)
        file.seek(0)
        while len(header := file.read(_LOCAL_HEADER.size)) == _LOCAL_HEADER.size:
            signature, flags, method, size, name_size, extra_size = _LOCAL_HEADER.unpack(header)
            deflated = method == zipfile.ZIP_DEFLATED
            stored = method == zipfile.ZIP_STORED and not flags & _SIZES_FOLLOW
            if signature != _SIGNATURE or flags & _ENCRYPTED or not (deflated or stored):
                return
            name = file.read(name_size).decode("utf-8", "replace")
            file.seek(extra_size, io.SEEK_CUR)
            content = _Inflated(file) if deflated else Slice(file, size)
            if not name.endswith("/"):
                yield name, content
            content.skip_rest()
            gap = file.read(_LONGEST_DESCRIPTOR + len(_SIGNATURE))
            if _SIGNATURE not in gap:
                return
            file.seek(gap.index(_SIGNATURE) - len(gap), io.SEEK_CUR)


class _Inflated:
    """A deflate stream, which shows its own end. The file is left just after it."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._inflater = zlib.decompressobj(-zlib.MAX_WBITS)

    def read(self, size: int, /) -> bytes:
        data = b""
        while not data and not self._inflater.eof:
            packed = self._inflater.unconsumed_tail or self._file.read(io.DEFAULT_BUFFER_SIZE)
            data = self._inflater.decompress(packed, size)
            if self._inflater.eof:
                self._file.seek(-len(self._inflater.unused_data), io.SEEK_CUR)
            elif not packed and not data:
                raise EOFError("it ends in the middle of a file")
        return data

    def skip_rest(self) -> None:
        while self.read(CHUNK_BYTES):
            pass

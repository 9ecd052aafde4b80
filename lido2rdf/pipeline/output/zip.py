"""Writes a zip in flat memory, from entries that the workers have packed.

`zipfile` can do neither. The layout is that of PKWARE's APPNOTE, with zip64 where it is needed.
"""

import os
import re
import shutil
import struct
import tempfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

_LOCAL = struct.Struct("<4s5H3I2H")
_CENTRAL_START, _CENTRAL_END = struct.Struct("<4s2H"), struct.Struct("<4H2I")
_END, _END_64 = struct.Struct("<4s4H2IH"), struct.Struct("<4sQ2H2I4Q")
_LOCATOR_64, _OFFSET_64 = struct.Struct("<4sIQI"), struct.Struct("<2HQ")
_VERSION, _VERSION_64, _MADE_ON_UNIX = 20, 45, 3 << 8
_DEFLATED, _FIRST_OF_JANUARY_1980 = 8, 0x21
_READABLE_FILE = 0o100644 << 16
_MOST_ENTRIES, _MOST_BYTES = 0xFFFF, 0xFFFFFFFF
_OUR_NAME = rb"(?:[\w-]+_[0-9a-f]{16}\.[a-z]+|[\w~(),+=@./-]+\.json)"
_OUR_START = re.compile(rb"(?s)PK\x03\x04\x14\0\0\0\x08\0\0\0\x21\0.{16}" + _OUR_NAME)
_OUR_END = re.compile(rb"(?s)\0\0\xa4\x81.{4}%s(?:PK\x06\x06.{72})?PK\x05\x06.{18}\Z" % _OUR_NAME)


def is_a_delivery(path: Path) -> bool:
    """Whether the first and the last entry were written here, so that nothing was added."""
    with path.open("rb") as file:
        start = file.read(1000)
        file.seek(max(file.seek(0, os.SEEK_END) - 1000, 0))
        return bool(_OUR_START.match(start) and _OUR_END.search(file.read()))


def entry(name: str, content: bytes) -> bytes:
    """A file's header and data. The name must be ASCII."""
    # For files this small, zlib's usual tables take as long to set up as the packing itself.
    packer = zlib.compressobj(3, wbits=-13, memLevel=6)
    packed = packer.compress(content) + packer.flush()
    header = _LOCAL.pack(
        *(b"PK\3\4", _VERSION, 0, _DEFLATED, 0, _FIRST_OF_JANUARY_1980),
        *(zlib.crc32(content), len(packed), len(content), len(name), 0),
    )
    return header + name.encode("ascii") + packed


@contextmanager
def archive(stream: BinaryIO, offset: int = 0) -> Iterator[Callable[[bytes], None]]:
    """Gives the function that adds an `entry`. `offset` is where the stream stands."""
    count = 0
    with tempfile.SpooledTemporaryFile(1 << 20) as directory:

        def add(entry: bytes) -> None:
            nonlocal count, offset
            stream.write(entry)
            directory.write(_directory_entry(entry, offset))
            count, offset = count + 1, offset + len(entry)

        yield add
        size = directory.tell()
        directory.seek(0)
        shutil.copyfileobj(directory, stream)
    stream.write(_end(count, size, offset))


def _directory_entry(entry: bytes, offset: int) -> bytes:
    extra = _OFFSET_64.pack(1, 8, offset) if offset >= _MOST_BYTES else b""
    version = _VERSION_64 if extra else _VERSION
    name_length = _LOCAL.unpack_from(entry)[-2]
    return b"".join(
        (
            _CENTRAL_START.pack(b"PK\1\2", _MADE_ON_UNIX | version, version),
            entry[6:28],  # From the flags to the name's length, the two headers are alike.
            _CENTRAL_END.pack(len(extra), 0, 0, 0, _READABLE_FILE, min(offset, _MOST_BYTES)),
            entry[_LOCAL.size : _LOCAL.size + name_length],
            extra,
        )
    )


def _end(count: int, size: int, offset: int) -> bytes:
    few = min(count, _MOST_ENTRIES)
    end = _END.pack(b"PK\5\6", 0, 0, few, few, min(size, _MOST_BYTES), min(offset, _MOST_BYTES), 0)
    if count < _MOST_ENTRIES and max(size, offset) < _MOST_BYTES:
        return end
    end_64 = _END_64.pack(
        b"PK\6\6", _END_64.size - 12, _VERSION_64, _VERSION_64, 0, 0, count, count, size, offset
    )
    return end_64 + _LOCATOR_64.pack(b"PK\6\7", 0, offset + size, 1) + end

"""Reads a file's format, and an image's width and height, from its first bytes."""

import re
import struct
from collections.abc import Callable

Size = tuple[int, int]

_SIGNATURES = {
    mime: re.compile(pattern, re.DOTALL)
    for mime, pattern in {
        "image/jpeg": rb"\xff\xd8\xff",
        "image/png": rb"\x89PNG\r\n",
        "image/gif": rb"GIF8[79]a",
        "image/webp": rb"RIFF....WEBP",
        "image/tiff": rb"II\*\0|MM\0\*",
        "image/jp2": rb"\0\0\0\x0cjP  ",
        "image/bmp": rb"BM....\0\0\0\0",
        "image/avif": rb"....ftypavif",
        "image/heic": rb"....ftyphei[cx]",
        "application/pdf": rb"%PDF-",
        "audio/mpeg": rb"ID3[\2-\4]|\xff[\xfb\xf3\xf2]",
        "audio/flac": rb"fLaC",
        "audio/x-wav": rb"RIFF....WAVE",
        "audio/mp4": rb"....ftypM4A",
        "video/mp4": rb"....ftyp(?:iso|mp4|M4V)",
        "model/gltf-binary": rb"glTF",
        "text/html": rb"(?i)(?:\xef\xbb\xbf)?\s*<(?:!doctype html|html|head|body)\b",
    }.items()
}
_JPEG_FRAMES = set(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}
_TIFF_WIDTH, _TIFF_HEIGHT, _TIFF_SHORT = 256, 257, 3


def format_of(head: bytes) -> str | None:
    return next((mime for mime, signature in _SIGNATURES.items() if signature.match(head)), None)


def image_size(head: bytes) -> Size | None:
    """None if it is not in these bytes."""
    reader = _READERS.get(format_of(head) or "")
    try:
        return reader(head) if reader else None
    except struct.error:
        return None


def may_tell_size(head: bytes) -> bool:
    """Whether it is worth reading on."""
    return format_of(head) in ("image/jpeg", "image/jp2")


def tiff_directory_at(head: bytes) -> int:
    """It has the size, and often stands at the end of the file."""
    return int.from_bytes(head[4:8], "little" if head[:2] == b"II" else "big")


def tiff_size(head: bytes, directory: bytes) -> Size | None:
    order = "<" if head[:2] == b"II" else ">"
    numbers: dict[int, int] = {}
    # Its entries are sorted by tag, so the size is among the first few.
    for start in range(2, min(len(directory) - 11, 100), 12):
        tag, kind = struct.unpack_from(f"{order}HH", directory, start)
        number = f"{order}{'H' if kind == _TIFF_SHORT else 'I'}"
        numbers.setdefault(tag, struct.unpack_from(number, directory, start + 8)[0])
    if _TIFF_WIDTH in numbers and _TIFF_HEIGHT in numbers:
        return numbers[_TIFF_WIDTH], numbers[_TIFF_HEIGHT]
    return None


def _pair(layout: str, head: bytes, offset: int) -> Size:
    first, second = struct.unpack_from(layout, head, offset)
    return abs(first), abs(second)


def _jpeg(head: bytes) -> Size | None:
    """It steps from segment to segment, as the Exif data may hold a thumbnail with a frame too."""
    position = 2
    while True:
        fill, marker, length = struct.unpack_from(">BBH", head, position)
        if fill != 0xFF:
            return None
        if marker in _JPEG_FRAMES:
            return _pair(">HH", head, position + 5)[::-1]
        position += 1 if marker == 0xFF else 2 + length


def _webp(head: bytes) -> Size:
    if head[12:16] == b"VP8X":
        low, high, rest = struct.unpack_from("<HHH", head, 24)
        return 1 + (low | (high & 0xFF) << 16), 1 + (high >> 8 | rest << 8)
    if head[12:16] == b"VP8L":
        (bits,) = struct.unpack_from("<I", head, 21)
        return 1 + (bits & 0x3FFF), 1 + (bits >> 14 & 0x3FFF)
    width, height = _pair("<HH", head, 26)
    return width & 0x3FFF, height & 0x3FFF


def _jp2(head: bytes) -> Size | None:
    box = head.find(b"ihdr")
    return _pair(">II", head, box + 4)[::-1] if box > 0 else None


_READERS: dict[str, Callable[[bytes], Size | None]] = {
    "image/jpeg": _jpeg,
    "image/png": lambda head: _pair(">II", head, 16),
    "image/gif": lambda head: _pair("<HH", head, 6),
    "image/webp": _webp,
    "image/tiff": lambda head: tiff_size(head, head[tiff_directory_at(head) :]),
    "image/jp2": _jp2,
    "image/bmp": lambda head: _pair("<ii", head, 18),
}

"""Turns any encoding into UTF-8, with a line feed at the end of each line."""

import codecs
import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import cycle, repeat

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_UNMARKED = (
    (re.compile(rb"(?:[\t-~]\0\0\0){2}"), "utf-32-le"),
    (re.compile(rb"(?:\0\0\0[\t-~]){2}"), "utf-32-be"),
    (re.compile(rb"(?:[\t-~]\0){4}"), "utf-16-le"),
    (re.compile(rb"(?:\0[\t-~]){4}"), "utf-16-be"),
)
_DECLARED = re.compile(rb"""\sencoding\s*=\s*["']\s*([^"'\s]+)""")
_LONE_RETURN = re.compile(rb"\r(?!\n)")
# In Windows-1252, a word's last letter and the punctuation after it can make a character of UTF-8,
# but one of a script that does not stand alone at the end of a Latin word: „Gruß“, « été ».
_UTF8_BY_ACCIDENT = re.compile(
    rb"(?<=[A-Za-z\xc0-\xff])((?:[\xc9-\xcb\xd1-\xdf]|[\xe0\xe1\xe4-\xee]%b)%b)"
    rb"(?![\xc2-\xf4][\x80-\xbf])" % ((rb"[\x85\x91-\x94\x96\x97\xa0\xab\xae\xb4\xbb]",) * 2)
)
_ALIASES = {"ansi": "cp1252", "x-mac-roman": "mac-roman", "windows-874": "cp874", "ucs-2": "utf-16"}

# As in browsers, the five bytes that Windows-1252 leaves out stand for themselves.
WINDOWS_1252 = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, if the first bytes of a file show it."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    return next((encoding for start, encoding in _UNMARKED if start.match(head)), None)


def narrowed(chunks: Iterable[bytes], encoding: str) -> Iterator[bytes]:
    """UTF-16 or UTF-32 as UTF-8. Half a surrogate pair is left for the repairs to report."""
    decoder = codecs.getincrementaldecoder(encoding)("surrogatepass")
    for chunk in chunks:
        yield decoder.decode(chunk).encode("utf-8", "surrogatepass")


def with_line_feeds(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Old Macs end lines with a carriage return alone, which libxml2 does not count."""
    held = b""
    for chunk in chunks:
        chunk, held = held + chunk, b""
        if chunk.endswith(b"\r"):
            chunk, held = chunk[:-1], b"\r"
        yield _LONE_RETURN.sub(b"\n", chunk) if b"\r" in chunk else chunk
    if held:
        yield b"\n"


def declared_encoding(declaration: bytes) -> str | None:
    """The encoding that an XML declaration names, unless it is to be read as UTF-8."""
    found = _DECLARED.search(declaration)
    if found is None:
        return None
    label = "".join(filter(str.isprintable, found[1][:40].decode("ascii", "replace")))
    # A declaration that is legible as bytes is not in UTF-16, whatever it says.
    return None if _codec(label).startswith(("utf-8", "utf-16", "utf-32", "ascii")) else label


def is_utf8(data: bytes) -> bool:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def is_surely_utf8(data: bytes) -> bool:
    return is_utf8(data) and not _UTF8_BY_ACCIDENT.sub(b"", data).isascii()


def escaped_if_not_utf8(data: bytes) -> str:
    """The text, with a surrogate for each byte of Windows-1252 that stands in it."""
    if is_utf8(data):
        return data.decode()
    parts = _UTF8_BY_ACCIDENT.split(data)
    return "".join(map(bytes.decode, parts, cycle(("utf-8", "ascii")), repeat("surrogateescape")))


def is_single_byte(label: str) -> bool:
    """Text in such an encoding is valid UTF-8 only by a very rare accident."""
    try:
        return len(bytes(range(128, 256)).decode(_codec(label), "replace")) == 128
    except (LookupError, ValueError):
        return True


def as_utf8(data: bytes, label: str) -> bytes:
    """Raises LookupError for an unknown encoding and ValueError for bytes that it lacks."""
    codec = _codec(label)
    # Files that say Latin-1 mean Windows-1252: nobody writes the control characters it replaces.
    if codec in ("iso8859-1", "cp1252"):
        return codecs.charmap_decode(data, "strict", WINDOWS_1252)[0].encode()
    return data.decode(codec).encode()


@cache
def _codec(label: str) -> str:
    try:
        return codecs.lookup(_ALIASES.get(label.lower(), label)).name
    except LookupError:
        return label

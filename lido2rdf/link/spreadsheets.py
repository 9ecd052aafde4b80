"""Reads and extends CSV as spreadsheets save it: in any encoding, with any separator."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from text_unidecode import unidecode  # type: ignore[import-untyped]

from lido2rdf.csv_cells import never_a_formula
from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.link.name_keys import key
from lido2rdf.sources.files.encodings import WINDOWS_1252, is_utf8, wide_encoding

LEGACY = "ascii"

_SEPARATORS = ",;\t|"
_HEADER_WITHIN_LINES = 20
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+")


class Sheet(NamedTuple):
    file: str
    text: str
    encoding: str
    separator: str
    header: list[str]
    header_line: int

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """With their line numbers. Each has a cell for every column."""
        reader = csv.reader(
            io.StringIO(self.text, newline=""), delimiter=self.separator, strict=True
        )
        line = 1
        try:
            for cells in reader:
                if line > self.header_line and any(cell.strip() for cell in cells):
                    cells = _unwrapped(cells, self.separator)
                    if any(cell.strip() for cell in cells[len(self.header) :]):
                        raise csv.Error("the row has more cells than the header")
                    yield line, cells + [""] * (len(self.header) - len(cells))
                line = reader.line_num + 1
        except csv.Error as error:
            raise Lido2RdfError(
                f"{self.file}:{line}: not valid CSV ({error}). Check the quotes in this line."
            ) from None

    def encoded(self, rows: Iterable[Sequence[str]]) -> bytes:
        """Rows to be appended. Which code page a file has cannot be told, but all hold ASCII."""
        text = io.StringIO()
        if self.text and not self.text.endswith(("\n", "\r")):
            text.write("\r\n")
        writer = csv.writer(text, delimiter=self.separator)
        for row in rows:
            writer.writerow(_inert(unidecode(c) if self.encoding == LEGACY else c) for c in row)
        return text.getvalue().encode(self.encoding, "replace")


def read_sheet(file: str, data: bytes, is_header: Callable[[list[str]], bool]) -> Sheet | None:
    """None where no line is a header. Its cells are given as keys."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise Lido2RdfError(f"{file}: this is a workbook. Save it as CSV.")
    encoding = wide_encoding(data[:16]) or ("utf-8" if is_utf8(data) else LEGACY)
    if encoding == LEGACY:
        text = codecs.charmap_decode(data.removeprefix(codecs.BOM_UTF8), "strict", WINDOWS_1252)[0]
    else:
        text = data.decode(encoding, "replace").removeprefix("\ufeff")
    text = text.replace("\0", "").rstrip("\x1a")
    lines = io.StringIO(text, newline="")
    for number, line in zip(range(1, _HEADER_WITHIN_LINES), lines, strict=False):
        for separator in _SEPARATORS:
            cells = next(csv.reader([line[:50_000]], delimiter=separator), [])
            header = [key(cell) for cell in _unwrapped(cells, separator)]
            if is_header(header):
                return Sheet(file, text, encoding, separator, header, number)
    return None


def _unwrapped(cells: list[str], separator: str) -> list[str]:
    """A spreadsheet that expects another separator saves each whole line as one cell."""
    if len(cells) == 1 and separator in cells[0]:
        return next(csv.reader([" ".join(cells[0].splitlines())], delimiter=separator))
    return cells


def _inert(cell: str) -> str:
    return never_a_formula(_CONTROL_CHARACTERS.sub(" ", cell))

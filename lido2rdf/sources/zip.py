"""The members of a zip archive."""

import zipfile
from collections.abc import Callable, Iterator
from typing import IO


class ZipReader:
    def __init__(self, file: IO[bytes]) -> None:
        self._archive = zipfile.ZipFile(file)
        self.names = self._archive.namelist()

    def members(self, reached: Callable[[int], None]) -> Iterator[tuple[str, IO[bytes] | str]]:
        for info in sorted(self._archive.infolist(), key=lambda info: info.filename):
            if not info.is_dir():
                reached(info.header_offset + info.compress_size)
                with self._archive.open(info) as content:
                    yield info.filename, content

"""Keeps pieces of bytes in a temporary file, once there are too many for memory."""

import tempfile
from collections.abc import Iterator

_BYTES_IN_MEMORY = 1_000_000
_BUFFER_BYTES = 1 << 17
_LENGTH_BYTES = 8


class Spool:
    """A piece is known by its position."""

    def __init__(self) -> None:
        self.end = 0
        """The position of the next piece."""
        self._file = tempfile.SpooledTemporaryFile(_BYTES_IN_MEMORY, buffering=_BUFFER_BYTES)  # noqa: SIM115
        self._unwritten: list[bytes] = []
        self._written = 0

    def add(self, piece: bytes) -> int:
        position = self.end
        self._unwritten += (len(piece).to_bytes(_LENGTH_BYTES), piece)
        self.end += _LENGTH_BYTES + len(piece)
        if self.end - self._written > _BUFFER_BYTES:
            self._flush()
        return position

    def get(self, position: int) -> bytes:
        self._flush()
        self._file.seek(position)
        return self._file.read(int.from_bytes(self._file.read(_LENGTH_BYTES)))

    def __iter__(self) -> Iterator[tuple[int, bytes]]:
        """Each piece with its position. Nothing else may use the spool meanwhile."""
        self._flush()
        position, read = self._file.seek(0), self._file.read
        while position < self.end:
            piece = read(int.from_bytes(read(_LENGTH_BYTES)))
            yield position, piece
            position += _LENGTH_BYTES + len(piece)

    def close(self) -> None:
        self._file.close()

    def _flush(self) -> None:
        if self._unwritten:
            self._file.seek(self._written)
            self._file.writelines(self._unwritten)
            self._unwritten, self._written = [], self.end

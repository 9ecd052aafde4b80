"""Makes a full or closed standard output one clear error, and such a standard error harmless."""

import io
import os
import sys
from contextlib import suppress
from typing import Any, TextIO

from lido2rdf.pipeline.output.files import STANDARD_OUTPUT, write_failures_explained


def guard_standard_streams() -> None:
    for number in (0, 1, 2):
        try:
            os.fstat(number)
        except OSError:
            # It gets this lowest free number, which an output file must not. Writing to it fails.
            os.set_inheritable(os.open(os.devnull, os.O_RDONLY), True)
    sys.stdout = _guarded(sys.stdout, _Output, 1)
    sys.stderr = _guarded(sys.stderr, _Messages, 2)


def _guarded(stream: TextIO | None, kind: type[io.FileIO], number: int) -> TextIO:
    if stream is not None and (stream.isatty() or stream not in (sys.__stdout__, sys.__stderr__)):
        return stream
    return io.TextIOWrapper(
        io.BufferedWriter(kind(number, "wb", closefd=False)),
        encoding=stream.encoding if stream else "utf-8",
        errors="backslashreplace",  # A Windows pipe cannot take every letter.
        line_buffering=kind is _Messages,
    )


class _Output(io.FileIO):
    """Fails once. Python would try again at its exit to write what it could not, and complain."""

    _failed = False

    def write(self, data: Any, /) -> int:
        if self._failed:
            return len(data)
        with write_failures_explained(STANDARD_OUTPUT):
            try:
                return super().write(data)
            except OSError:
                self._failed = True
                raise


class _Messages(io.FileIO):
    """A message that cannot be shown must not cost the run, nor change its exit status."""

    def write(self, data: Any, /) -> int:
        with suppress(OSError):
            return super().write(data)
        return len(data)

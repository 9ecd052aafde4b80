"""Writes files so that they appear whole or not at all."""

import errno
import gzip
import io
import os
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO, cast

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.sources.files.inputs import OWN_FILES

Destination = str | os.PathLike[str] | BinaryIO
"""A file, "-" for standard output, or an open binary stream."""

_BUFFER_BYTES = 1 << 20
STANDARD_OUTPUT = "Standard output"


@contextmanager
def whole_file(destination: Destination) -> Iterator[BinaryIO]:
    """Replaces the file only if the block ends well. A name that ends in .gz is compressed."""
    if not isinstance(destination, str | os.PathLike):
        yield destination
        return
    if destination == "-":
        if sys.stdout is None:
            raise Lido2RdfError(f"{STANDARD_OUTPUT} is closed. Name a file instead of '-'.")
        with write_failures_explained(STANDARD_OUTPUT):
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        return
    with write_failures_explained(os.fspath(destination)), ExitStack() as stack:
        path = Path(destination)
        if path.exists() and not path.is_file():  # A pipe or a device.
            stream: BinaryIO = stack.enter_context(io.BufferedWriter(_File(path, "wb", path)))
        else:
            stream = stack.enter_context(_replacing(path))
        if path.suffix.lower() == ".gz":
            packed = gzip.GzipFile("", "wb", compresslevel=4, fileobj=stream, mtime=0)
            stream = cast(BinaryIO, stack.enter_context(packed))
        yield stream


class _File(io.FileIO):
    """Where several outputs are open, only the file itself knows that the failure is its own."""

    def __init__(self, file: Path | int, mode: str, destination: Path) -> None:
        super().__init__(file, mode)
        self._destination = str(destination)

    def write(self, data: Any, /) -> int:
        with write_failures_explained(self._destination):
            return super().write(data)


@contextmanager
def _replacing(destination: Path) -> Iterator[BinaryIO]:
    path = Path(os.path.realpath(destination))
    draft = path.with_name(f"{OWN_FILES}{secrets.token_hex(6)}.part")
    try:
        nameless = _nameless_file(path.parent)
        file = _File(draft if nameless is None else nameless, "xb", destination)
        with io.BufferedWriter(file, _BUFFER_BYTES) as stream:
            yield stream
            if nameless is not None:
                stream.flush()
                _give_name(nameless, draft)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _nameless_file(folder: Path) -> int | None:
    """Linux has files that get their name last, so that even a kill leaves nothing behind."""
    if sys.platform == "linux" and Path("/proc/self/fd").is_dir():
        with suppress(OSError):
            return os.open(folder, os.O_TMPFILE | os.O_RDWR, 0o666)
    return None


def _give_name(nameless: int, draft: Path) -> None:
    source = f"/proc/self/fd/{nameless}"
    try:
        # Only when it is given a descriptor does os.link follow that symbolic link.
        os.link(source, draft, src_dir_fd=nameless)
    except OSError:
        shutil.copyfile(source, draft)


@contextmanager
def write_failures_explained(name: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        if sys.platform == "win32" and error.errno == errno.EINVAL and name == STANDARD_OUTPUT:
            raise BrokenPipeError from None  # That is how Windows reports it.
        if error.errno == errno.EBADF:
            raise Lido2RdfError(f"{name} is closed. Redirect it to a file.") from None
        remedy = {
            FileNotFoundError: "Create its folder first.",
            NotADirectoryError: "A part of its path is a file, not a folder.",
            IsADirectoryError: "Name a file.",
            PermissionError: "Close it in other programs, or choose another place.",
        }.get(type(error), "Check the free space there and in the temporary folder.")
        raise Lido2RdfError(
            f"{name} cannot be written: {error.strerror or error}. {remedy}"
        ) from None

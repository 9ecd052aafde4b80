"""Writes files so that they appear whole or not at all."""

import errno
import gzip
import io
import os
import secrets
import shutil
import stat
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO, cast

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.sources import Source, input_files
from lido2rdf.sources.files import sniff
from lido2rdf.sources.files.inputs import OWN_FILES
from lido2rdf.sources.files.streams import HEAD_BYTES

Destination = str | os.PathLike[str] | BinaryIO
"""A file, "-" for standard output, or an open binary stream."""

_FileKey = tuple[int, int, int, int]
_BUFFER_BYTES = 1 << 20
_STANDARD_OUTPUT = "Standard output"


def refuse_overwriting(inputs: Iterable[Source], *outputs: Destination | None) -> None:
    """No output may be an input, nor another of the outputs."""
    paths = [Path(each) for each in outputs if isinstance(each, str | os.PathLike) and each != "-"]
    paths = [path for path in paths if path.is_file() or not path.exists()]
    for index, path in enumerate(paths):
        if os.path.realpath(path) in map(os.path.realpath, paths[:index]):
            raise Lido2RdfError(f"{path}: Two outputs have this name. Give each its own.")
    inputs = list(inputs)
    existing = {_file_key(path.stat()): str(path) for path in paths if path.exists()}
    # A run may replace its earlier result in an input folder, where it is only skipped.
    exports = {key: name for key, name in existing.items() if not _may_be_a_result(name)}
    if "-" in outputs and (key := _redirected(sys.stdout)):
        existing[key] = _STANDARD_OUTPUT
    for names, in_folders in ((existing, False), (exports, True)):
        for key in _input_keys(inputs, in_folders) if names else ():
            if key in names:
                message = "is one of the inputs. Write the output somewhere else."
                raise Lido2RdfError(f"{names[key]} {message}")


def _input_keys(inputs: list[Source], in_folders: bool) -> Iterator[_FileKey | None]:
    for source in inputs:
        if source == "-" or not isinstance(source, str | os.PathLike):
            yield _redirected(sys.stdin if source == "-" else source)
    for file in input_files(inputs, in_folders=in_folders):
        with suppress(OSError):
            yield _file_key(file.stat())


def _file_key(status: os.stat_result) -> _FileKey:
    # Some of Windows' network drives give every file the same number.
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns


def _redirected(stream: Any) -> _FileKey | None:
    """The file behind a stream, unless that is a pipe, a terminal or memory."""
    with suppress(OSError, ValueError, AttributeError):
        if stat.S_ISREG((status := os.fstat(stream.fileno())).st_mode):
            return _file_key(status)
    return None


def _may_be_a_result(path: str) -> bool:
    try:
        with (gzip.open if path.lower().endswith(".gz") else open)(path, "rb") as file:
            return sniff.may_be_a_result(file.read(HEAD_BYTES))
    except (OSError, EOFError, zlib.error):
        return False


@contextmanager
def whole_file(destination: Destination) -> Iterator[BinaryIO]:
    """Replaces the file only if the block ends well. A name that ends in .gz is compressed."""
    if not isinstance(destination, str | os.PathLike):
        yield destination
        return
    if destination == "-":
        with _explained(_STANDARD_OUTPUT):
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        return
    with _explained(os.fspath(destination)), ExitStack() as stack:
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
        with _explained(self._destination):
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
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        if sys.platform == "win32" and error.errno == errno.EINVAL and name == _STANDARD_OUTPUT:
            raise BrokenPipeError from None  # That is how Windows reports it.
        remedy = {
            FileNotFoundError: "Create its folder first.",
            IsADirectoryError: "Name a file.",
            PermissionError: "Close it in other programs, or choose another place.",
        }.get(type(error), "Check the free space there and in the temporary folder.")
        raise Lido2RdfError(
            f"{name} cannot be written: {error.strerror or error}. {remedy}"
        ) from None

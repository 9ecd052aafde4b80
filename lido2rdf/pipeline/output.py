"""Files that appear whole or not at all."""

import gzip
import os
import secrets
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, cast

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.sources import Source, input_files
from lido2rdf.sources.inputs import OWN_FILES

Destination = str | os.PathLike[str] | BinaryIO
"""A file, "-" for standard output, or an open binary stream."""

_BUFFER_BYTES = 1 << 20


def refuse_overwriting(inputs: Iterable[Source], *outputs: Destination | None) -> None:
    """No output may be an input, nor another of the outputs."""
    paths = [Path(each) for each in outputs if isinstance(each, str | os.PathLike) and each != "-"]
    paths = [path for path in paths if path.is_file() or not path.exists()]
    for index, path in enumerate(paths):
        if os.path.realpath(path) in map(os.path.realpath, paths[:index]):
            raise Lido2RdfError(f"{path}: two outputs have this name. Give each its own.")
    inputs = list(inputs)
    existing = [(path, path.stat()) for path in paths if path.exists()]
    sources = []
    if existing:
        with suppress(OSError, ValueError, AttributeError):
            sources += [os.fstat(sys.stdin.fileno())] if "-" in inputs else []
        sources += (file.stat() for file in input_files(inputs) if file.exists())
    for path, status in existing:
        if any(os.path.samestat(status, source) for source in sources):
            raise Lido2RdfError(
                f"{path}: this is one of the inputs, or lies in an input folder. "
                "Write the output somewhere else."
            )


@contextmanager
def whole_file(destination: Destination) -> Iterator[BinaryIO]:
    """Replaces the file only if the block ends well. A name that ends in .gz is compressed."""
    if not isinstance(destination, str | os.PathLike):
        yield destination
        return
    if destination == "-":
        with _explained("standard output"):
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        return
    with _explained(os.fspath(destination)), ExitStack() as stack:
        path = Path(destination)
        if path.exists() and not path.is_file():
            stream: BinaryIO = stack.enter_context(path.open("wb"))  # A pipe or a device.
        else:
            stream = stack.enter_context(_replacing(Path(os.path.realpath(path))))
        if path.suffix.lower() == ".gz":
            packed = gzip.GzipFile("", "wb", compresslevel=4, fileobj=stream, mtime=0)
            stream = cast(BinaryIO, stack.enter_context(packed))
        yield stream


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    draft = path.with_name(f"{OWN_FILES}{secrets.token_hex(6)}.part")
    try:
        with draft.open("xb", buffering=_BUFFER_BYTES) as stream:
            yield stream
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        remedy = {
            FileNotFoundError: "Create its folder first.",
            IsADirectoryError: "Name a file.",
            PermissionError: "Close it in other programs, or choose another place.",
        }.get(type(error), "Check the free space there and in the temporary folder.")
        raise Lido2RdfError(
            f"{name} cannot be written: {error.strerror or error}. {remedy}"
        ) from None

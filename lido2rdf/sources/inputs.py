"""From what the user names (files, folders, patterns, streams) to records."""

import glob
import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import BinaryIO, NamedTuple

from lido2rdf.diagnostics import Lido2RdfError, Notify
from lido2rdf.sources import kinds
from lido2rdf.sources.containers import Unpacker, is_hidden, printable
from lido2rdf.sources.documents import report_skipped
from lido2rdf.sources.raw import RawRecord

Source = str | os.PathLike[str] | BinaryIO
"""A file, a folder, a pattern, "-" for standard input, or an open binary stream."""

OWN_FILES = ".lido2rdf-"
"""How the names of a harvest's working files begin. They are passed over without a note."""


class _Folder(NamedTuple):
    path: str
    files: list[str]
    hidden: list[str]


def cut_records(
    inputs: Iterable[Source], notify: Notify, *, progress: Callable[[int], None] | None = None
) -> Iterator[RawRecord]:
    """All records, broken ones too, in the order of the inputs and of sorted folders.

    `progress` is given the number of bytes on disk that were consumed since its last call.
    """
    return _records(list(_resolved(inputs)), notify, progress or (lambda _: None))


def input_files(inputs: Iterable[Source]) -> list[Path]:
    """The files on disk that `cut_records` opens."""
    files: list[Path] = []
    for source in _resolved(inputs):
        if isinstance(source, _Folder):
            files.extend(map(Path, source.files))
        elif isinstance(source, str):
            files.append(Path(source))
    return files


def _records(
    sources: list[str | _Folder | BinaryIO], notify: Notify, progress: Callable[[int], None]
) -> Iterator[RawRecord]:
    for source in sources:
        if isinstance(source, _Folder):
            yield from _folder_records(source, notify, progress)
        elif isinstance(source, str):
            yield from _file_records(source, notify, progress, named=True)
        else:
            name = getattr(source, "name", None)
            name = printable(name) if isinstance(name, str) else "<stream>"
            yield from Unpacker(source, notify, progress).records(name, 0, named=True)


def _folder_records(
    folder: _Folder, notify: Notify, progress: Callable[[int], None]
) -> Iterator[RawRecord]:
    for path in folder.hidden:
        report_skipped("a hidden or system file", printable(path), notify)
    found = False
    for path in folder.files:
        for record in _file_records(path, notify, progress, named=False):
            found = True
            yield record
    if not found:
        notify(kinds.NO_LIDO.at("the folder holds no LIDO record", printable(folder.path)))


def _file_records(
    path: str, notify: Notify, progress: Callable[[int], None], *, named: bool
) -> Iterator[RawRecord]:
    name = printable(path)
    try:
        file = open(path, "rb")  # noqa: PTH123, SIM115
    except OSError as error:
        notify(kinds.FILE_UNREADABLE.at(f"the file cannot be opened: {error.strerror}", name))
        return
    with file:
        size = os.fstat(file.fileno()).st_size
        yield from Unpacker(file, notify, progress).records(name, size, named=named)


def _resolved(inputs: Iterable[Source]) -> Iterator[str | _Folder | BinaryIO]:
    for source in inputs:
        if source == "-":
            if sys.stdin is None:
                raise Lido2RdfError("standard input is closed; name a file instead of -")
            yield sys.stdin.buffer
        elif isinstance(source, str | os.PathLike):
            paths = _matches(os.fspath(source))
            for path in paths:
                yield _listed(path) if Path(path).is_dir() else path
        elif isinstance(source, io.TextIOBase):
            raise Lido2RdfError("a stream of text cannot be read; open the file with mode 'rb'")
        else:
            yield source


def _matches(name: str) -> list[str]:
    """Windows' shells leave patterns to the program. A file that has the very name wins."""
    if os.path.exists(name):  # noqa: PTH110 (Path("") would be the current folder)
        return [name]
    if name.startswith(("http://", "https://")):
        raise Lido2RdfError(
            f"{name}: only local files are read; download it, or fetch an OAI-PMH endpoint "
            "with `lido2rdf harvest`"
        )
    if glob.escape(name) == name:
        raise Lido2RdfError(f"{printable(name)}: no such file or folder; check the name")
    matches = sorted(glob.glob(name, recursive=True), key=_by_parts)  # noqa: PTH207
    if not matches:
        raise Lido2RdfError(f"{printable(name)}: no file matches this pattern; check it")
    # "export/**" matches folders as well as all that is in them.
    paths = {Path(match) for match in matches}
    return [match for match in matches if paths.isdisjoint(Path(match).parents)]


def _by_parts(path: str) -> tuple[str, ...]:
    return Path(path).parts


def _listed(path: str) -> _Folder:
    folder = _Folder(path, [], [])
    visited: set[str] = set()

    def visit(directory: str) -> None:
        # Links may lead in a circle.
        if (real := os.path.realpath(directory)) in visited:
            return
        visited.add(real)
        try:
            entries = sorted(os.scandir(directory), key=lambda entry: entry.name)
        except OSError as error:
            message = f"{printable(directory)}: the folder cannot be read: {error.strerror}"
            raise Lido2RdfError(message) from error
        for entry in entries:
            if entry.name.startswith(OWN_FILES):
                continue
            if not is_hidden(entry.name) and entry.is_dir():
                visit(entry.path)
            elif not is_hidden(entry.name) and entry.is_file():
                folder.files.append(entry.path)
            else:
                folder.hidden.append(entry.path)

    visit(path)
    return folder

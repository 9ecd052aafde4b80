"""Finds the records in what the user names: files, folders, patterns and streams."""

import glob
import io
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

from lido2rdf.diagnostics import Lido2RdfError, Notify
from lido2rdf.sources import problems
from lido2rdf.sources.files.archives import ReadDocument, Unpacker, is_hidden, printable
from lido2rdf.sources.files.deletions import Deletions
from lido2rdf.sources.files.documents import collect_deletions, document_records, report_skipped
from lido2rdf.sources.records.raw_record import RawRecord

Source = str | os.PathLike[str] | BinaryIO
"""A file, a folder, a pattern, "-" for standard input, or an open binary stream."""

OWN_FILES = ".lido2rdf-"
"""How the names of a harvest's working files begin. They are passed over without a note."""

# What a shell's "export/*" brings along.
_COMPANION = re.compile(
    r"(?i)\.(?:jpe?g|jp2|png|gif|tiff?|webp|pdf|md|xsd|db|ini)\Z|README(?:\.txt)?\Z"
)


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
    sources = [
        _listed(each) if isinstance(each, str) and os.path.isdir(each) else each  # noqa: PTH112
        for each in _resolved(inputs)
    ]
    # A pipe can be read only once, also one that has a name.
    on_disk = [
        each
        for each in sources
        if isinstance(each, _Folder) or (isinstance(each, str) and Path(each).is_file())
    ]

    def search_ahead(deletions: Deletions) -> None:
        for _ in _records(on_disk, partial(collect_deletions, deletions), _ignore, _ignore):
            pass

    deletions = Deletions(notify, search_ahead, has_streams=len(on_disk) < len(sources))
    return _records(sources, partial(document_records, deletions), notify, progress or _ignore)


def _ignore(_: object) -> None:
    pass


def input_files(inputs: Iterable[Source], *, in_folders: bool = True) -> Iterator[Path]:
    """The files on disk that `cut_records` opens."""
    for source in _resolved(inputs):
        if not isinstance(source, str):
            continue
        if not os.path.isdir(source):  # noqa: PTH112
            yield Path(source)
        elif in_folders:
            yield from map(Path, _listed(source).files)


def _records(
    sources: Sequence[str | _Folder | BinaryIO],
    read: ReadDocument,
    notify: Notify,
    progress: Callable[[int], None],
) -> Iterator[RawRecord]:
    alone = len(sources) == 1
    for source in sources:
        if isinstance(source, _Folder):
            yield from _folder_records(source, read, notify, progress, alone=alone)
        elif isinstance(source, str):
            named = alone or not _COMPANION.search(source)
            yield from _file_records(source, read, notify, progress, named=named)
        else:
            name = getattr(source, "name", None)
            name = printable(name) if isinstance(name, str) else "<stream>"
            yield from Unpacker(source, notify, progress, read).records(name, 0, named=True)


def _folder_records(
    folder: _Folder,
    read: ReadDocument,
    notify: Notify,
    progress: Callable[[int], None],
    *,
    alone: bool,
) -> Iterator[RawRecord]:
    for path in folder.hidden:
        report_skipped("a hidden or system file", printable(path), notify)
    found = False
    for path in folder.files:
        for record in _file_records(path, read, notify, progress, named=False):
            found = True
            yield record
    # Beside other inputs, a folder of images is no fault, and each of its files has had its note.
    if not found and (alone or not (folder.files or folder.hidden)):
        message = "The folder holds no LIDO record. Check its name."
        notify(problems.NO_LIDO.at(message, printable(folder.path)))


def _file_records(
    path: str, read: ReadDocument, notify: Notify, progress: Callable[[int], None], *, named: bool
) -> Iterator[RawRecord]:
    name = printable(path)
    try:
        file = open(path, "rb")  # noqa: PTH123, SIM115
    except OSError as error:
        message = f"The file cannot be opened ({error.strerror}). Check its permissions."
        notify(problems.FILE_UNREADABLE.at(message, name))
        return
    with file:
        size = os.fstat(file.fileno()).st_size
        yield from Unpacker(file, notify, progress, read).records(name, size, named=named)


def _resolved(inputs: Iterable[Source]) -> Iterator[str | BinaryIO]:
    for source in inputs:
        if source == "-":
            if sys.stdin is None:
                raise Lido2RdfError("Standard input is closed. Name a file instead of '-'.")
            yield sys.stdin.buffer
        elif isinstance(source, str | os.PathLike):
            yield from _matches(os.fspath(source))
        elif isinstance(source, io.TextIOBase):
            raise Lido2RdfError("A stream of text cannot be read. Open the file with mode 'rb'.")
        else:
            yield source


def _matches(name: str) -> list[str]:
    """Windows' shells leave patterns to the program. A file that has the very name wins."""
    if os.path.exists(name):  # noqa: PTH110 (Path("") would be the current folder)
        return [name]
    if name.startswith(("http://", "https://")):
        raise Lido2RdfError(
            f"{name}: Only local files are read. Download it, or fetch an OAI-PMH endpoint "
            "with `lido2rdf harvest`."
        )
    if glob.escape(name) == name:
        raise Lido2RdfError(f"{printable(name)}: There is no such file or folder. Check the name.")
    # In "Export [2024]/*.xml", the brackets are part of a name.
    matches = _expanded(name) or _expanded(name.replace("[", "[[]"))
    if not matches:
        raise Lido2RdfError(f"{printable(name)}: No file matches this pattern. Check it.")
    return matches


def _expanded(pattern: str) -> list[str]:
    matches = glob.glob(pattern, recursive=True)  # noqa: PTH207
    # NUL sorts first, so that the order is that of a folder's files.
    matches.sort(key=lambda match: match.replace(os.sep, "\0"))
    # "export/**" matches folders as well as all that is in them.
    outermost: list[str] = []
    for match in matches:
        if not (outermost and match.startswith(outermost[-1].rstrip(os.sep) + os.sep)):
            outermost.append(match)
    return outermost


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
            message = f"The folder cannot be read ({error.strerror}). Check its permissions."
            raise Lido2RdfError(f"{printable(directory)}: {message}") from error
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

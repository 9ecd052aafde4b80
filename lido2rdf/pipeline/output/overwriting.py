"""Refuses, before any work is done, an output that would destroy something of the user's."""

import gzip
import io
import os
import re
import stat
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import fields
from pathlib import Path
from typing import Any

from lido2rdf.diagnostics import Diagnostic, Lido2RdfError, RecordError
from lido2rdf.pipeline.output import zip
from lido2rdf.pipeline.output.files import STANDARD_OUTPUT, Destination
from lido2rdf.settings import SETTINGS_FILE, Settings
from lido2rdf.sources import RecordReader, Source, cut_records, input_files, problems
from lido2rdf.sources.files import encodings, sniff
from lido2rdf.sources.files.streams import HEAD_BYTES
from lido2rdf.sources.files.write_protection import refuse_write_protected
from lido2rdf.sources.records import rejects as rejects_format
from lido2rdf.sources.records.xml_patterns import RECORD_TAG

_FileKey = tuple[int, int, int, int]
_START_BYTES = 1 << 18
_NAMES = "|".join(["version", *(each.name.replace("_", "[_-]") for each in fields(Settings))])
_TOML = re.compile(r"""(?:\s++|#.*+)*+(?:["']?[\w."' -]++=|\[+\s*[A-Za-z]|\Z)""")
_A_SETTING = re.compile(rf"""(?m)^[ \t\["']*+(?:{_NAMES})["' ]*+[=.\]]""")


def refuse_overwriting(
    inputs: Iterable[Source],
    *outputs: Destination | None,
    settings: Settings | None = None,
    rejects: Destination | None = None,
) -> None:
    """Every command calls this first, with all the files that it will write.

    No output may be an input, a file that `settings` name, or another of the outputs. None may
    replace LIDO, settings or a write-protected file. Only `rejects` may replace earlier rejects.
    """
    inputs = list(inputs)
    named = [*filter(os.path.isfile, settings.links + settings.xslt)] if settings else []
    paths = [path for path in map(_file, (*outputs, rejects)) if path]
    for index, path in enumerate(paths):
        if os.path.realpath(path) in map(os.path.realpath, paths[:index]):
            raise Lido2RdfError(f"{path}: Two outputs have this name. Give each its own.")
    existing = [path for path in paths if path.exists()]
    _refuse_inputs([*inputs, *named], existing, "-" in (*outputs, rejects))
    for path in existing:
        refuse_write_protected(path)
        try:
            _refuse_valuable(path, inputs, as_rejects=path == _file(rejects))
        except OSError as error:
            raise Lido2RdfError(
                f"{path} cannot be read ({error.strerror}), so it may hold an export and was "
                "left as it is. Name another file, or delete it first."
            ) from None


def _file(output: Destination | None) -> Path | None:
    """None for a stream, a folder, a pipe or a device."""
    if not isinstance(output, str | os.PathLike) or output == "-":
        return None
    path = Path(output)
    return path if path.is_file() or not path.exists() else None


def _refuse_inputs(inputs: list[Source], outputs: list[Path], standard_output: bool) -> None:
    existing = {_file_key(path.stat()): str(path) for path in outputs}
    # A run may replace its earlier result in an input folder, where it is only skipped.
    exports = {key: name for key, name in existing.items() if not _is_a_result(Path(name))}
    if standard_output and (key := _redirected(sys.stdout)):
        existing[key] = STANDARD_OUTPUT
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


def _refuse_valuable(path: Path, inputs: list[Source], as_rejects: bool) -> None:
    start = _start_of(path)
    if as_rejects and rejects_format.BEGINNING.match(start):
        if _rejects_are_unedited(path, inputs):
            return
        raise Lido2RdfError(
            f"{path} holds rejected records that may have been mended since, so it was left as it "
            "is. Name another file with --rejects, or delete it first."
        )
    if what := "settings" if _holds_settings(path, start) else _export_in(path, start):
        raise Lido2RdfError(
            f"{path} holds {what}, so it was left as it is. Is the output's own name missing from "
            "the command? To replace this file, delete it first."
        )


def _holds_settings(path: Path, start: bytes) -> bool:
    text = start.decode(encodings.wide_encoding(start[:16]) or "utf-8", "replace").lstrip("\ufeff")
    name = os.path.basename(os.path.realpath(path)).lower()  # noqa: PTH119
    if name == SETTINGS_FILE:
        return True
    return bool(text and _TOML.match(text) and (name.endswith(".toml") or _A_SETTING.search(text)))


def _export_in(path: Path, start: bytes) -> str | None:
    """Asks the reader itself, so that every form that can be converted is known."""
    # Searching a large result to its end would take as long as writing it.
    if (sniff.is_rdf(start) and not RECORD_TAG.search(start)) or zip.is_a_delivery(path):
        return None
    notes: list[Diagnostic] = []
    if any(cut_records([path], notes.append)):
        return "LIDO records"
    if sniff.is_oai(start[:HEAD_BYTES]):
        return "an OAI-PMH response"
    unread = (problems.FILE_UNREADABLE.code, problems.OVER_LIMIT.code)
    return "data that cannot be looked into" if any(each.code in unread for each in notes) else None


def _rejects_are_unedited(path: Path, inputs: list[Source]) -> bool:
    with _unpacked(path) as file:
        if (intact := rejects_format.checksum_is_right(file)) is not None:
            return intact
    # Version 0.1.0 wrote no checksum. Nothing is lost with a record that is still broken, nor
    # with one that the inputs hold as well.
    reader, readable = RecordReader(), set()
    for raw in cut_records([path], lambda _: None):
        with suppress(RecordError):
            reader.element(raw, lambda _: None)
            readable.add(hash(raw.standalone()))
    if readable:
        files = [file for file in input_files(inputs) if file.is_file()]
        readable -= {hash(raw.standalone()) for raw in cut_records(files, lambda _: None)}
    return not readable


def _is_a_result(path: Path) -> bool:
    with suppress(OSError):
        return sniff.may_be_a_result(_start_of(path)[:HEAD_BYTES])
    return False


def _start_of(path: Path) -> bytes:
    try:
        with _unpacked(path) as file:
            return file.read(_START_BYTES)
    except (EOFError, zlib.error, gzip.BadGzipFile):
        return b"\0"  # Binary data, of which the reader may still salvage some.


def _unpacked(path: Path) -> io.BufferedIOBase:
    with path.open("rb") as file:
        is_packed = file.read(2) == b"\x1f\x8b"
    return gzip.open(path) if is_packed else path.open("rb")

"""Writes one JSON record an entity: as JSON Lines, or as files in a zip or a folder."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from lido2rdf.diagnostics import Lido2RdfError, Notify
from lido2rdf.emitters import RECORD_START, JsonRecords, RenderedRecords
from lido2rdf.pipeline.failures import full_temporary_folder_explained
from lido2rdf.pipeline.merge.spool import Spool
from lido2rdf.pipeline.output.delivery import FILE_SUFFIX
from lido2rdf.pipeline.output.files import Destination, whole_file
from lido2rdf.pipeline.output.folder import starts_with, whole_folder
from lido2rdf.pipeline.output.record_paths import RecordPaths
from lido2rdf.pipeline.output.zip import archive, entry
from lido2rdf.sources import Source

_START = RECORD_START.encode()
_JSON_LINES = re.compile(r"(?i)\.(?:jsonl|ndjson)(?:\.gz)?$")
_WHAT_TO_NAME = "Name a file of JSON Lines, a zip or a folder: -o records.jsonl"


def layout_of(model: str, syntax: str | None, output: Destination) -> str:
    """ "lines", "zip" or "folder"."""
    if syntax not in (None, "jsonld"):
        raise Lido2RdfError(
            f"The model {model} is JSON-LD, one document a record. For {syntax}, use crm."
        )
    if not isinstance(output, str | os.PathLike) or output == "-":
        return "lines"
    name, path = os.fspath(output), Path(output)
    if name.endswith(("/", os.sep)) or path.is_dir():
        return "folder"
    if name.lower().endswith(".zip"):
        return "zip"
    if _JSON_LINES.search(name) or (path.exists() and not path.is_file()):
        return "lines"
    if FILE_SUFFIX.search(name) or path.exists():
        raise Lido2RdfError(f"{name}: {model} has one JSON document a record. {_WHAT_TO_NAME}")
    return "folder"


@contextmanager
def json_records(
    model: JsonRecords,
    layout: str,
    output: Destination,
    inputs: Sequence[Source],
    base: str,
    notify: Notify,
) -> Iterator[Callable[[RenderedRecords], None]]:
    """The records wait in a temporary file, as the last of them may tell the class of an actor."""
    classes: dict[bytes, bytes] = {}
    with full_temporary_folder_explained(), ExitStack() as stack:
        if layout == "lines":
            write: Callable[[bytes], object] = stack.enter_context(whole_file(output)).write
        else:
            write = stack.enter_context(_files(layout, output, inputs, base, notify))
        spool = stack.enter_context(closing(Spool()))

        def deliver(rendered: RenderedRecords) -> None:
            spool.add(rendered.lines)
            classes.update(rendered.classes)

        yield deliver
        for _, lines in spool:
            write(model.settle_classes(lines, classes))


@contextmanager
def _files(
    layout: str, output: Destination, inputs: Sequence[Source], base: str, notify: Notify
) -> Iterator[Callable[[bytes], None]]:
    with ExitStack() as stack:
        if layout == "zip":
            add_entry = stack.enter_context(archive(stack.enter_context(whole_file(output))))

            def add(path: str, content: bytes, /) -> None:
                add_entry(entry(path, content))

        else:
            assert isinstance(output, str | os.PathLike)
            add = stack.enter_context(
                whole_folder(os.fspath(output), inputs, _is_ours, nested=True)
            )
        paths = stack.enter_context(closing(RecordPaths(base, notify)))

        def write(lines: bytes) -> None:
            for line in lines.splitlines(keepends=True):
                add(paths.of(line[len(_START) : line.index(b'"', len(_START))].decode()), line)

        yield write


def _is_ours(path: Path) -> bool:
    return path.suffix == ".json" and starts_with(path, _START)

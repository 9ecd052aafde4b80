"""Writes one file a record, in a zip or a folder that appears whole or not at all."""

import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from pathlib import Path

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.emitters import DOCUMENT_START, Document, Model
from lido2rdf.emitters.statements import Statements
from lido2rdf.pipeline.output.files import Destination, whole_file
from lido2rdf.pipeline.output.folder import starts_with, whole_folder
from lido2rdf.pipeline.output.zip import archive, entry
from lido2rdf.sources import Source

Sink = AbstractContextManager[Callable[[Document], None]]

_OUR_NAME = re.compile(r"[A-Za-z0-9_-]+_[0-9a-f]{16}\.xml")
FILE_SUFFIX = re.compile(r"(?i)\.(?:ttl|nt|nq|trig|rdf\w*|xml|owl|json\w*|t?gz|tar|bz2|xz|7z)$")


def delivery(model: Model, output: Destination, inputs: Sequence[Source]) -> tuple[Model, Sink]:
    """The model as the workers should run it, and what takes its documents."""
    name = os.fspath(output) if isinstance(output, str | os.PathLike) else None
    if name == "-" and sys.stdout and sys.stdout.isatty():
        raise Lido2RdfError("A delivery is a zip or a folder. Name one: -o delivery.zip")
    is_folder = name is not None and (name.endswith(("/", os.sep)) or Path(name).is_dir())
    if name is None or name == "-" or (name.lower().endswith(".zip") and not is_folder):
        assert model.document is not None
        return model._replace(document=partial(_zipped, model.document)), _zip(output)
    if not is_folder and (FILE_SUFFIX.search(name) or Path(name).exists()):
        raise Lido2RdfError(
            f"{name}: a delivery has one file a record. Name a zip or a folder: -o delivery.zip"
        )
    return model, _folder(name, inputs)


def refuse_inside(output: Destination, other: Destination | None) -> None:
    """Europeana takes every file in a delivery for a record."""
    if isinstance(output, str | os.PathLike) and isinstance(other, str | os.PathLike):
        folder, file = (Path(os.path.realpath(each)) for each in (output, other))
        if folder in file.parents:
            raise Lido2RdfError(f"{output} may hold only records. Write {file.name} beside it.")


def _zipped(make: Callable[[Statements], Document], out: Statements) -> Document:
    document = make(out)
    return document._replace(content=entry(document.name, document.content))


@contextmanager
def _zip(output: Destination) -> Iterator[Callable[[Document], None]]:
    with whole_file(output) as stream, archive(stream) as add:
        yield lambda document: add(document.content)


@contextmanager
def _folder(name: str, inputs: Sequence[Source]) -> Iterator[Callable[[Document], None]]:
    with whole_folder(name, inputs, _is_ours) as add:
        yield lambda document: add(document.name, document.content)


def _is_ours(path: Path) -> bool:
    return bool(_OUR_NAME.fullmatch(path.name)) and starts_with(path, DOCUMENT_START)

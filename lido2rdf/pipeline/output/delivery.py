"""Writes one file a record, in a zip or a folder that appears whole or not at all."""

import os
import re
import secrets
import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from pathlib import Path

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.emitters import DOCUMENT_START, Document, Model
from lido2rdf.emitters.statements import Statements
from lido2rdf.pipeline.output.files import Destination, whole_file
from lido2rdf.pipeline.output.zip import archive, entry
from lido2rdf.sources import Source, input_files
from lido2rdf.sources.files.inputs import OWN_FILES
from lido2rdf.sources.files.write_protection import refuse_write_protected

Sink = AbstractContextManager[Callable[[Document], None]]

_OUR_NAME = re.compile(r"[A-Za-z0-9_-]+_[0-9a-f]{16}\.xml")
_LEFT_BY_SYSTEMS = {".DS_Store", "Thumbs.db", "desktop.ini"}
_FILE_SUFFIX = re.compile(r"(?i)\.(?:ttl|nt|nq|trig|rdf\w*|xml|owl|json\w*|t?gz|tar|bz2|xz|7z)$")


def delivery(model: Model, output: Destination, inputs: Sequence[Source]) -> tuple[Model, Sink]:
    """The model as the workers should run it, and what takes its documents."""
    name = os.fspath(output) if isinstance(output, str | os.PathLike) else None
    if name == "-" and sys.stdout and sys.stdout.isatty():
        raise Lido2RdfError("A delivery is a zip or a folder. Name one: -o delivery.zip")
    is_folder = name is not None and (name.endswith(("/", os.sep)) or Path(name).is_dir())
    if name is None or name == "-" or (name.lower().endswith(".zip") and not is_folder):
        assert model.document is not None
        return model._replace(document=partial(_zipped, model.document)), _zip(output)
    if not is_folder and (_FILE_SUFFIX.search(name) or Path(name).exists()):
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
    return document._replace(content=entry(document.name, document.content), assessment=None)


@contextmanager
def _zip(output: Destination) -> Iterator[Callable[[Document], None]]:
    with whole_file(output) as stream, archive(stream) as add:
        yield lambda document: add(document.content)


@contextmanager
def _folder(name: str, inputs: Sequence[Source]) -> Iterator[Callable[[Document], None]]:
    folder = Path(os.path.realpath(name))
    draft = folder.parent / f"{OWN_FILES}{secrets.token_hex(6)}.part"

    def add(document: Document) -> None:
        with (draft / document.name).open("xb") as file:
            file.write(document.content)

    try:
        if folder.is_dir():
            _refuse_unfit(name, folder, inputs)
        draft.mkdir()
        yield add
        _replace(folder, draft)
    except OSError as error:
        remedy = "Check the rights and the free space there, or write a zip."
        if isinstance(error, FileNotFoundError):
            remedy = "Create the folder above it first."
        raise Lido2RdfError(f"{name} cannot be written: {error.strerror}. {remedy}") from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _refuse_unfit(name: str, folder: Path, inputs: Sequence[Source]) -> None:
    if folder.samefile(".") or os.path.ismount(folder):
        inner = Path(name, "delivery")
        raise Lido2RdfError(f"{name} cannot be replaced as a whole. Use -o {inner}")
    refuse_write_protected(Path(name))
    with os.scandir(folder) as entries:
        for each in entries:
            if not (_is_ours(each) or each.name in _LEFT_BY_SYSTEMS):
                raise Lido2RdfError(
                    f"{name} holds '{each.name}', which is not from an earlier delivery. "
                    "Name a new or empty folder."
                )
            refuse_write_protected(Path(name, each.name))
    if any(file.parent.samefile(folder) for file in input_files(inputs)):
        raise Lido2RdfError(f"{name} lies among the inputs. Write the output somewhere else.")


def _is_ours(entry: os.DirEntry[str]) -> bool:
    if not (_OUR_NAME.fullmatch(entry.name) and entry.is_file(follow_symlinks=False)):
        return False
    with Path(entry).open("rb", buffering=0) as file:
        return file.read(len(DOCUMENT_START)) == DOCUMENT_START


def _replace(folder: Path, draft: Path) -> None:
    if not folder.exists():
        draft.rename(folder)
        return
    shutil.copymode(folder, draft)
    earlier = draft.with_suffix(".old")
    try:
        folder.rename(earlier)
        draft.rename(folder)
    finally:
        if not folder.exists():
            earlier.rename(folder)
    with os.scandir(earlier) as entries:
        for each in entries:
            if _is_ours(each):
                Path(each).unlink()
            else:
                Path(each).rename(folder / each.name)  # It may have come during the run.
    earlier.rmdir()

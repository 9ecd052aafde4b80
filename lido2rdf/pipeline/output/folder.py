"""Writes a folder that appears whole or not at all, and replaces only what an earlier run wrote."""

import os
import secrets
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.sources import Source, input_files
from lido2rdf.sources.files.inputs import OWN_FILES
from lido2rdf.sources.files.write_protection import refuse_write_protected

IsOurs = Callable[[Path], bool]
"""Whether an earlier run wrote this file."""

_LEFT_BY_SYSTEMS = {".DS_Store", "Thumbs.db", "desktop.ini"}


@contextmanager
def whole_folder(
    name: str, inputs: Sequence[Source], is_ours: IsOurs, nested: bool = False
) -> Iterator[Callable[[str, bytes], None]]:
    """Gives the function that adds a file. Only if it is `nested` may a name have slashes."""
    folder = Path(os.path.realpath(name))
    draft = folder.parent / f"{OWN_FILES}{secrets.token_hex(6)}.part"
    last_folder = ""

    def add(path: str, content: bytes) -> None:
        nonlocal last_folder
        if (inner := path.rpartition("/")[0]) != last_folder:
            (draft / inner).mkdir(parents=True, exist_ok=True)
            last_folder = inner
        with (draft / path).open("xb") as file:
            file.write(content)

    try:
        if folder.is_dir():
            _refuse_unfit(name, folder, inputs, is_ours, nested)
        draft.mkdir()
        yield add
        _replace(folder, draft, is_ours, nested)
    except OSError as error:
        remedy = "Check the rights and the free space there, or write a zip."
        if isinstance(error, FileNotFoundError):
            remedy = "Create the folder above it first."
        raise Lido2RdfError(f"{name} cannot be written: {error.strerror}. {remedy}") from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def starts_with(path: Path, start: bytes) -> bool:
    with path.open("rb", buffering=0) as file:
        return file.read(len(start)) == start


def _entries(folder: Path, nested: bool) -> Iterator[tuple[Path, str]]:
    """Each as a "file", a "folder" or something "other". A folder comes after what it holds."""
    with os.scandir(folder) as entries:
        for each in entries:
            if nested and each.is_dir(follow_symlinks=False):
                yield from _entries(Path(each), nested)
                yield Path(each), "folder"
            else:
                yield Path(each), "file" if each.is_file(follow_symlinks=False) else "other"


def _refuse_unfit(
    name: str, folder: Path, inputs: Sequence[Source], is_ours: IsOurs, nested: bool
) -> None:
    if Path.cwd().is_relative_to(folder) or folder.samefile(".") or os.path.ismount(folder):
        inner = Path(name, "delivery")
        raise Lido2RdfError(f"{name} cannot be replaced as a whole. Use -o {inner}")
    refuse_write_protected(Path(name))
    for path, kind in _entries(folder, nested):
        inner = path.relative_to(folder)
        if not (
            kind == "folder" or (kind == "file" and is_ours(path)) or path.name in _LEFT_BY_SYSTEMS
        ):
            raise Lido2RdfError(
                f"{name} holds '{inner}', which is not from an earlier delivery. "
                "Name a new or empty folder."
            )
        refuse_write_protected(Path(name, inner))
    for file in input_files(inputs):
        if file.parent.samefile(folder) or file.resolve().is_relative_to(folder):
            raise Lido2RdfError(f"{name} lies among the inputs. Write the output somewhere else.")


def _replace(folder: Path, draft: Path, is_ours: IsOurs, nested: bool) -> None:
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
    for path, kind in _entries(earlier, nested):
        if kind == "folder":
            path.rmdir()
        elif kind == "file" and is_ours(path):
            path.unlink()
        else:  # It may have come during the run.
            kept = folder / path.relative_to(earlier)
            kept.parent.mkdir(parents=True, exist_ok=True)
            path.replace(kept)
    earlier.rmdir()

"""Keeps the store on disk. A load fills a new subfolder, which the manifest names once whole."""

import json
import re
import secrets
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.pipeline.output.files import whole_file
from lido2rdf.sources.files.archives import is_hidden
from lido2rdf.sources.files.write_protection import refuse_write_protected

FORMAT_VERSION = 1

_MANIFEST = "lido2rdf-store.json"
_LOCK = "lido2rdf-store.lock"
_LOAD = re.compile(r"load-[0-9a-f]{12}")


class Manifest(NamedTuple):
    load: str
    """The subfolder."""
    fingerprint: str
    """Of the inputs and settings. Empty if they cannot be recognised again."""
    bases: list[str]
    """Where the data's own URIs begin, the main one first."""
    loaded: str
    statements: int
    vocabularies: list[str]
    prefixes: dict[str, str]


class StoreFolder:
    def __init__(self, path: Path) -> None:
        self.path = path

    def manifest(self) -> Manifest | None:
        """None where a store may be made."""
        if not (self.path / _MANIFEST).exists():
            self._refuse_foreign()
            return None
        try:
            values: dict[str, Any] = json.loads((self.path / _MANIFEST).read_bytes())
            if values["version"] != FORMAT_VERSION:
                raise Lido2RdfError(
                    f"{self.path}: this store has format {values['version']}, which is for "
                    "another lido2rdf. Upgrade it, or name another folder."
                )
            manifest = Manifest(*(values[name] for name in Manifest._fields))
            if not _LOAD.fullmatch(manifest.load):
                raise ValueError(manifest.load)
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise Lido2RdfError(
                f"{self.path / _MANIFEST} cannot be read ({error!r}). Restore it, or load the "
                "inputs into another folder."
            ) from None
        return manifest

    @contextmanager
    def reading(self) -> Iterator[None]:
        with self._locked("BEGIN; SELECT * FROM sqlite_master", "is being loaded by"):
            yield

    @contextmanager
    def loading(self) -> Iterator[Path]:
        """Gives the new subfolder. Whichever the manifest does not name afterwards is removed."""
        refuse_write_protected(self.path)
        refuse_write_protected(self.path / _MANIFEST)
        self.path.mkdir(parents=True, exist_ok=True)
        with self._locked("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE", "is in use by"):
            self._remove_unnamed_loads()
            load = self.path / f"load-{secrets.token_hex(6)}"
            try:
                load.mkdir()
                yield load
            finally:
                self._remove_unnamed_loads()

    def commit(self, manifest: Manifest) -> None:
        values = {"version": FORMAT_VERSION, **manifest._asdict()}
        with whole_file(self.path / _MANIFEST) as stream:
            stream.write(json.dumps(values, indent=1).encode() + b"\n")

    def _refuse_foreign(self) -> None:
        if not self.path.exists():
            return
        if not self.path.is_dir():
            raise Lido2RdfError(f"{self.path} is a file. --store takes a folder.")
        names = {entry.name for entry in self.path.iterdir() if not is_hidden(entry.name)}
        names.discard("lost+found")
        if names and not (_LOCK in names and all(map(_LOAD.fullmatch, names - {_LOCK}))):
            raise Lido2RdfError(
                f"{self.path} holds other files and is no lido2rdf store, so it was left as it "
                "is. Name a new or empty folder."
            )

    def _remove_unnamed_loads(self) -> None:
        manifest = self.manifest()
        for entry in self.path.iterdir():
            if _LOAD.fullmatch(entry.name) and not (manifest and entry.name == manifest.load):
                shutil.rmtree(entry, ignore_errors=True)

    @contextmanager
    def _locked(self, statements: str, state: str) -> Iterator[None]:
        """SQLite's locks are shared or exclusive on every system, and end with their process."""
        try:
            lock = sqlite3.connect(self.path / _LOCK, timeout=0.2, isolation_level=None)
        except sqlite3.Error as error:
            raise Lido2RdfError(f"{self.path}: {error}. Check its permissions.") from None
        with closing(lock):
            try:
                lock.executescript(statements)
            except sqlite3.Error:
                raise Lido2RdfError(
                    f"{self.path} {state} another lido2rdf serve. Stop that, or name another "
                    "folder."
                ) from None
            yield

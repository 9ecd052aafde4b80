"""Stores a harvest: one file a record, and one file that says how far the harvest has come."""

import hashlib
import json
import os
import re
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.sources.files.inputs import OWN_FILES
from lido2rdf.sources.files.write_protection import refuse_write_protected
from lido2rdf.sources.records.oai_response import Header, header_of

STATE_FILE = f"{OWN_FILES}harvest.json"
_STATE_VERSION = 1
_HEADER_BYTES = 1 << 16
_RECORD_FILE = re.compile(r"[a-z0-9_-]*-[0-9a-f]{16}\.xml")


@dataclass
class Listing:
    """A list of records that is being fetched. It can be taken up again at `token`."""

    asked_from: str
    asked_until: str
    arguments: dict[str, str]
    started: str
    token: str | None = None
    received: int = 0
    size: int | None = None
    failed_at: int | None = None
    """After how many records the last run met a page that failed."""
    ended_short: bool = False
    """Whether both of the server's lists ended before their size, at the same record."""


@dataclass
class State:
    endpoint: str
    arguments_digest: str
    """Tells apart endpoints that differ in their query, without storing a key that it may hold."""
    prefix: str
    set: str
    reached: dict[str, str] = field(default_factory=dict)
    """For each --from that was given ("" for none), the time up to which all changes are here."""
    unfinished: Listing | None = None
    inexact_sizes: bool = False
    """Whether a list that was shorter than announced has been taken for whole."""


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._state_file = path / STATE_FILE

    def load(self) -> State | None:
        try:
            stored = json.loads(self._state_file.read_text(encoding="utf-8"))
            if stored.pop("version") != _STATE_VERSION:
                message = "was written by a newer lido2rdf. Upgrade, or use a new folder."
                raise Lido2RdfError(f"{self._state_file} {message}")
            unfinished = stored.pop("unfinished")
            return State(**stored, unfinished=Listing(**unfinished) if unfinished else None)
        except FileNotFoundError:
            return None
        except (ValueError, KeyError, TypeError, AttributeError):
            message = f"{self._state_file} is damaged. Delete it to harvest everything again."
            raise Lido2RdfError(message) from None

    def refuse_write_protected(self) -> None:
        if self.path.is_dir():
            for name in ("", STATE_FILE, *sorted(self.record_files())):
                refuse_write_protected(self.path / name)

    def header(self, name: str) -> Header | None:
        """That of a stored record."""
        try:
            with (self.path / name).open("rb") as file:
                return header_of(file.read(_HEADER_BYTES))
        except FileNotFoundError:
            return None

    def prepare(self) -> None:
        self.path.mkdir(parents=True, exist_ok=True)
        for leftover in self.path.glob(f"{OWN_FILES}*.part"):
            leftover.unlink(missing_ok=True)

    def save(self, state: State) -> None:
        text = json.dumps({"version": _STATE_VERSION, **asdict(state)}, indent=2)
        self._replace(self._state_file, f"{text}\n".encode(), durably=True)

    def store(self, name: str, document: bytes) -> Literal["new", "changed", "unchanged"]:
        path = self.path / name
        before = path.read_bytes() if path.exists() else None
        if before == document:
            return "unchanged"
        self._replace(path, document, durably=False)
        return "new" if before is None else "changed"

    def remove(self, name: str) -> bool:
        try:
            (self.path / name).unlink()
        except FileNotFoundError:
            return False
        return True

    def record_files(self) -> set[str]:
        return {path.name for path in self.path.iterdir() if _RECORD_FILE.fullmatch(path.name)}

    def _replace(self, path: Path, data: bytes, *, durably: bool) -> None:
        part = self.path / f"{OWN_FILES}{os.getpid()}.part"
        try:
            with part.open("wb") as file:
                file.write(data)
                if durably:
                    file.flush()
                    os.fsync(file.fileno())
            part.replace(path)
        finally:
            part.unlink(missing_ok=True)


def file_name(identifier: str) -> str:
    """Legible, safe on every system, and different for identifiers that differ only in case."""
    legible = re.sub(r"[^a-z0-9_]+", "-", identifier.lower())[-80:].strip("-")
    return f"{legible or 'record'}-{digest(identifier.encode())}.xml"


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]

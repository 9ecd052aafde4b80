"""Keeps an endpoint's answers on disk, so that no name or entry is asked for twice."""

import json
import os
import sqlite3
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from lido2rdf.diagnostics import Lido2RdfError

# A later format gets a file of its own, so that two versions of lido2rdf can share the folder.
FILE_NAME = "sparql-1.sqlite"

_KEPT_SECONDS = 90 * 24 * 3600
_SCHEMA = """CREATE TABLE IF NOT EXISTS answers
    (question TEXT, term TEXT, asked REAL, answer TEXT, PRIMARY KEY (question, term))"""

Rows = list[list[str]]


def default_folder() -> Path:
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    root = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or usual
    return Path(root).expanduser() / "lido2rdf"


class AnswerCache:
    def __init__(self, folder: Path) -> None:
        self._path = folder / FILE_NAME
        with self._explained():
            folder.mkdir(parents=True, exist_ok=True)
            self._database = sqlite3.connect(self._path, timeout=60)
            try:
                self._database.execute(_SCHEMA)
            except sqlite3.Error:
                self.close()
                raise

    def close(self) -> None:
        self._database.close()

    def get(self, question: str, term: str) -> Rows | None:
        query = "SELECT answer FROM answers WHERE question = ? AND term = ? AND asked > ?"
        with self._explained():
            values = (question, term, time.time() - _KEPT_SECONDS)
            row = self._database.execute(query, values).fetchone()
            return json.loads(row[0]) if row else None

    def put(self, question: str, answers: Mapping[str, Rows]) -> None:
        values = [(question, term, time.time(), json.dumps(rows)) for term, rows in answers.items()]
        with self._explained(), self._database:
            self._database.executemany("REPLACE INTO answers VALUES (?, ?, ?, ?)", values)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (OSError, sqlite3.Error, json.JSONDecodeError) as error:
            raise Lido2RdfError(
                f"{self._path}: the cache cannot be used ({error}). Delete it, or name another "
                "folder with --cache."
            ) from None

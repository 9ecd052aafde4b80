"""Finds the records of the run that a record's references name."""

import sqlite3
from collections.abc import Callable, Iterable

from lido2rdf.diagnostics import Kind, Notify
from lido2rdf.pipeline.merge.record_keys import RecordKeys
from lido2rdf.uris import Target

AMBIGUOUS_REFERENCE = Kind("warning", "ambiguous-reference")

_SCHEMA = """
CREATE TABLE names (
    name, scope, object, work, aggregation, crm_class, PRIMARY KEY (name, scope, object)
) WITHOUT ROWID
"""
_WORLDWIDE = 0  # Any other scope is a museum's name.
_FILTER_BYTES = 4_000_037


class _NameFilter:
    """A set of fixed size. It may claim a name that it never had, which costs only time."""

    def __init__(self) -> None:
        self._marks = bytearray(_FILTER_BYTES)

    def __contains__(self, name: str) -> bool:
        return bool(self._marks[hash(name) % _FILTER_BYTES])

    def add(self, name: str) -> None:
        self._marks[hash(name) % _FILTER_BYTES] = 1


class References:
    """Only the names that some record asks for are indexed, and most names are not among them."""

    def __init__(self, database: sqlite3.Connection, notify: Notify) -> None:
        self._database = database
        self._notify = notify
        self._wanted, self._found = _NameFilter(), _NameFilter()
        database.execute(_SCHEMA)

    def want(self, names: Iterable[str]) -> None:
        for name in names:
            self._wanted.add(name)

    def index(
        self, records: Iterable[tuple[int, RecordKeys]], object_of: Callable[[int], int]
    ) -> None:
        """To be called once, with all records of the run and their numbers."""
        for number, keys in records:
            for name, worldwide in keys.names:
                if name in self._wanted:
                    self._found.add(name)
                    target = (object_of(number), keys.work, keys.aggregation, keys.crm_class)
                    for scope in (keys.museum, _WORLDWIDE) if worldwide else (keys.museum,):
                        self._database.execute(
                            "INSERT OR IGNORE INTO names VALUES (?, ?, ?, ?, ?, ?)",
                            (name, scope, *target),
                        )

    def targets(self, keys: RecordKeys) -> dict[str, Target]:
        targets = {}
        for name in filter(self._found.__contains__, keys.references):
            found = self._objects(name, keys.museum) or self._objects(name, _WORLDWIDE)
            if len(found) > 1:
                message = (
                    f"It refers to '{name}', which several objects have as their identifier, so "
                    "it is linked to none of them. Give each object its own."
                )
                self._notify(AMBIGUOUS_REFERENCE.at(message, keys.file, keys.line, keys.id))
            elif found and found[0].work != keys.work:
                targets[name] = found[0]
        return targets

    def _objects(self, name: str, scope: str | int) -> list[Target]:
        query = (
            "SELECT work, aggregation, crm_class FROM names WHERE name = ? AND scope = ? LIMIT 2"
        )
        return list(map(Target._make, self._database.execute(query, (name, scope))))

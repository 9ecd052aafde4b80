"""Finds the records of the run that a record's references name."""

import sqlite3
from collections.abc import Iterator

from lido2rdf.diagnostics import Kind, Notify
from lido2rdf.pipeline.merge.record_keys import RecordKeys
from lido2rdf.sources import RawRecord
from lido2rdf.uris import Target

AMBIGUOUS_REFERENCE = Kind("warning", "ambiguous-reference")

_NAMES_A_QUERY = 50


class References:
    def __init__(self, database: sqlite3.Connection, notify: Notify) -> None:
        """All records must be in. Sorting once is cheaper than keeping these indexes in order."""
        self._execute = database.execute
        self._notify = notify
        self._execute("CREATE INDEX by_name ON names (name)")
        self._execute("CREATE INDEX by_work ON records (work, object)")

    def targets(self, raw: RawRecord, keys: RecordKeys) -> dict[str, Target]:
        targets = {}
        for name in self._known(keys.references):
            rows = self._execute(
                "SELECT work, aggregation, crm_class, museum = :museum AS near, min(number) "
                "FROM names JOIN records ON number = record "
                "WHERE name = :name AND (worldwide OR museum = :museum) "
                "GROUP BY near, object ORDER BY near DESC, object LIMIT 2",
                {"name": name, "museum": keys.museum},
            ).fetchall()
            if len(rows) == 2 and rows[0][3] == rows[1][3]:
                message = (
                    f"It refers to '{name}', which several objects have as their identifier, so "
                    "it is linked to none of them. Give each object its own."
                )
                self._notify(AMBIGUOUS_REFERENCE.at(message, raw.file, raw.line, keys.id))
            elif rows and rows[0][0] != keys.work:
                targets[name] = Target(*rows[0][:3])
        return targets

    def _known(self, names: tuple[str, ...]) -> Iterator[str]:
        """Most references lead out of the run, so they are first looked for together."""
        for start in range(0, len(names), _NAMES_A_QUERY):
            some = names[start : start + _NAMES_A_QUERY]
            query = f"SELECT DISTINCT name FROM names WHERE name IN ({', '.join('?' * len(some))})"
            known = {name for (name,) in self._execute(query, some)}
            yield from filter(known.__contains__, some)

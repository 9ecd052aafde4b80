"""Warns where the receiver of a delivery would know two of its records by one identifier."""

import sqlite3

from lido2rdf.diagnostics import Kind, Notify
from lido2rdf.sources import RawRecord

COLLIDING_ID = Kind("warning", "colliding-id")


class DocumentIds:
    def __init__(self, database: sqlite3.Connection, notify: Notify) -> None:
        self._database = database
        self._notify = notify
        database.execute("CREATE TABLE document_ids (id PRIMARY KEY, record) WITHOUT ROWID")

    def add(self, identifier: str, raw: RawRecord, record: str) -> None:
        execute = self._database.execute
        if execute(
            "INSERT OR IGNORE INTO document_ids VALUES (?, ?)", (identifier, record)
        ).rowcount:
            return
        (first,) = execute("SELECT record FROM document_ids WHERE id = ?", (identifier,)).fetchone()
        message = (
            f"Europeana would know it as {identifier}, like record {first}, and refuse it. "
            "Make their objectPublishedID differ in a letter or digit of its path."
        )
        self._notify(COLLIDING_ID.at(message, raw.file, raw.line, record))

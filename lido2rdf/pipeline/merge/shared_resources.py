"""Gathers what several records say about one resource, so that it is written once."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from operator import itemgetter

from lido2rdf.diagnostics import Diagnostic, Kind
from lido2rdf.pipeline.converter import Block, Converted, MergedSubject
from lido2rdf.pipeline.merge.statement_hashes import Hashes
from lido2rdf.sources import RawRecord
from lido2rdf.uris import WITHIN

NAMESAKES = Kind("warning", "namesakes")

SCHEMA = """
CREATE TABLE blocks (subject, pairs);
CREATE TABLE traits (node, trait, value, label, file, line, record, UNIQUE (node, trait, value));
"""
_BUFFERED_BLOCKS = 4000
_SUBJECTS_A_TASK = 400


class SharedResources:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        self._blocks: dict[Block, None] = {}

    def add(self, blocks: Iterable[Block]) -> None:
        self._blocks.update(dict.fromkeys(blocks))
        if len(self._blocks) > _BUFFERED_BLOCKS:
            self._flush()

    def add_shared(self, raw: RawRecord, converted: Converted) -> None:
        self.add(converted.shared)
        if converted.traits:
            place = (raw.file, raw.line, converted.keys.id)
            self._database.executemany(
                "INSERT OR IGNORE INTO traits VALUES (?, ?, ?, ?, ?, ?, ?)",
                [(*trait, *place) for trait in converted.traits],
            )

    def _flush(self) -> None:
        self._database.executemany("INSERT INTO blocks VALUES (?, ?)", self._blocks)
        self._blocks.clear()

    def merged(self, written: Callable[[int], Hashes]) -> Iterator[list[MergedSubject]]:
        """In the order of their subjects."""
        self._flush()
        rows = self._database.execute("SELECT subject, pairs FROM blocks ORDER BY subject, rowid")
        objects = self._database.execute("SELECT work, min(object) FROM records GROUP BY work")
        work, object = next(objects, (None, 0))
        chunk: list[MergedSubject] = []
        for subject, blocks in groupby(rows, itemgetter(0)):
            while work is not None and work < subject:
                work, object = next(objects, (None, 0))
            texts = "\n".join(dict.fromkeys(map(itemgetter(1), blocks)))
            chunk.append((subject, texts, written(object) if work == subject else None))
            if len(chunk) >= _SUBJECTS_A_TASK:
                yield chunk
                chunk = []
        if chunk:
            yield chunk

    def namesakes(self) -> Iterator[Diagnostic]:
        rows = self._database.execute(
            "SELECT node, trait, value, label, file, line, record FROM traits "
            "WHERE (node, trait) IN "
            "(SELECT node, trait FROM traits GROUP BY node, trait HAVING count(*) > 1) "
            "ORDER BY node, trait, rowid"
        )
        for _, mentions in groupby(rows, itemgetter(0)):
            firsts: dict[str, str] = {}
            for _, trait, value, label, file, line, record in mentions:
                if not _compatible(first := firsts.setdefault(trait, value), value):
                    message = (
                        f"'{label}' has the {trait} '{value}' here and '{first}' elsewhere, but "
                        'one URI. If they are two, add identifiers or set namesakes = "separate".'
                    )
                    yield NAMESAKES.at(message, file, line, record)
                    break


def _compatible(one: str, other: str) -> bool:
    """Of two chains of containing places, one may leave out the nearer ones."""
    ones, others = one.split(WITHIN), other.split(WITHIN)
    return ones[0] in others or others[0] in ones

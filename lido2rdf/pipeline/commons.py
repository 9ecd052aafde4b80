"""What several records may say about one resource, gathered so that it is written once."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from operator import itemgetter

from lido2rdf.diagnostics import Diagnostic, Kind
from lido2rdf.emitters.reconcile import reconcile, stand_in_label
from lido2rdf.pipeline.checksums import Checksums, without
from lido2rdf.pipeline.converter import Block, Converted
from lido2rdf.rdf.terms import Descriptions
from lido2rdf.sources import RawRecord
from lido2rdf.uris import WITHIN

NAMESAKES = Kind("warning", "namesakes")

SCHEMA = """
CREATE TABLE blocks (subject, pairs);
CREATE TABLE traits (node, trait, value, label, file, line, record, UNIQUE (node, trait, value));
"""
_BUFFERED_BLOCKS = 2000


class Commons:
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
            place = (raw.file, raw.line, converted.identity.id)
            self._database.executemany(
                "INSERT OR IGNORE INTO traits VALUES (?, ?, ?, ?, ?, ?, ?)",
                [(*trait, *place) for trait in converted.traits],
            )

    def _flush(self) -> None:
        self._database.executemany("INSERT INTO blocks VALUES (?, ?)", self._blocks)
        self._blocks.clear()

    def descriptions(self, written: Callable[[int], Checksums]) -> Iterator[Descriptions]:
        """In the order of their subjects, less what a subject's own record has said."""
        self._flush()
        rows = self._database.execute(
            "SELECT subject, pairs, (SELECT object FROM records WHERE work = subject) "
            "FROM blocks ORDER BY subject, rowid"
        )
        chunk: Descriptions = {}
        for subject, blocks in groupby(rows, itemgetter(0)):
            pairs: dict[str, None] = {}
            for _, text, object in blocks:  # noqa: B007 (the last is as good as any)
                pairs.update(dict.fromkeys(text.split("\n")))
            pairs = reconcile(subject, pairs)
            if object is None:
                chunk[subject] = pairs
            else:
                pairs.pop(stand_in_label(subject), None)
                chunk.update(without({subject: pairs}, written(object)))
            if len(chunk) >= _BUFFERED_BLOCKS:
                yield chunk
                chunk = {}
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

"""Collects all the names of a run, by the URI that they share."""

import sqlite3
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from lido2rdf.diagnostics import Diagnostic
from lido2rdf.link.candidates import NameContext
from lido2rdf.link.mentions import Mention, mentions_in
from lido2rdf.pipeline.batches import batches_of
from lido2rdf.pipeline.converter import RecordMapper
from lido2rdf.pipeline.failures import why_rejected
from lido2rdf.pipeline.report import Report
from lido2rdf.pipeline.temp_database import temp_database
from lido2rdf.pipeline.workers import Workers
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord, Source

_SCHEMA = """
CREATE TABLE mentions (node, context, field, identified, times,
    PRIMARY KEY (node, context, field, identified)) WITHOUT ROWID
"""


class Name(NamedTuple):
    """One of our URIs, and all that was said under it."""

    node: str
    contexts: Counter[NameContext]
    fields: list[str]
    identified: bool

    @property
    def usual(self) -> NameContext:
        return self.contexts.most_common(1)[0][0]


class NameIndex:
    def __init__(self) -> None:
        self._database: sqlite3.Connection = temp_database(_SCHEMA)

    def close(self) -> None:
        self._database.close()

    def add(self, mentions: Counter[Mention]) -> None:
        self._database.executemany(
            "INSERT INTO mentions VALUES (?, ?, ?, ?, ?) "
            "ON CONFLICT (node, context, field, identified) "
            "DO UPDATE SET times = times + excluded.times",
            (
                (node, context.packed(), field, bool(identified), times)
                for (node, field, context, identified), times in mentions.items()
            ),
        )

    def read(
        self,
        inputs: Iterable[Source],
        settings: Settings,
        report: Report,
        jobs: int = 1,
        progress: Callable[[int], None] | None = None,
    ) -> None:
        # The settings may name the very links that this run is to make.
        start = partial(_MentionReader, replace(settings, links=()))
        with closing(Workers(start, jobs)) as workers:
            tasks = ((batch, batch.records) for batch in batches_of(inputs, progress))
            for batch, (mentions, errors) in workers.map(tasks):
                for diagnostic in (*batch.notes, *errors):
                    report.add(diagnostic)
                report.read += len(batch.records)
                report.rejected += len(errors)
                self.add(mentions)
        report.converted = report.read - report.rejected

    def __iter__(self) -> Iterator[Name]:
        rows = self._database.execute("SELECT * FROM mentions ORDER BY node, context, field")
        for node, group in groupby(rows, itemgetter(0)):
            contexts: Counter[NameContext] = Counter()
            fields, identified = set(), False
            for _, packed, field, has_identifier, times in group:
                contexts[NameContext.unpacked(packed)] += times
                fields.add(field)
                identified = identified or bool(has_identifier)
            yield Name(node, contexts, sorted(fields), identified)

    def unidentified(self, *kinds: str) -> Iterator[NameContext]:
        for name in self:
            if not name.identified:
                yield from (each for each in name.contexts if each.kind in kinds)


class _MentionReader:
    def __init__(self, settings: Settings) -> None:
        self._mapper = RecordMapper(settings)

    def __call__(self, records: list[RawRecord]) -> tuple[Counter[Mention], list[Diagnostic]]:
        mentions: Counter[Mention] = Counter()
        errors = []
        for raw in records:
            try:
                record = self._mapper.record(raw, lambda _: None)  # Warnings are for convert.
            except Exception as error:
                errors.append(why_rejected(error, raw))
            else:
                mentions.update(mentions_in(record, self._mapper.settings))
        return mentions, errors

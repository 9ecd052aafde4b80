"""Gathers what several records say about one resource, so that it is written once."""

import pickle
import sqlite3
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from typing import Any, TypeVar

from lido2rdf.diagnostics import Notify
from lido2rdf.pipeline.converter import Converted
from lido2rdf.pipeline.merge.blocks import BlocksToDeal, BlocksToMerge, blocks_in, packed
from lido2rdf.pipeline.merge.disagreements import Disagreements
from lido2rdf.pipeline.merge.spool import Spool
from lido2rdf.rdf.terms import Iri

T = TypeVar("T")

SCHEMA = "CREATE TABLE packs (range, position, PRIMARY KEY (range, position)) WITHOUT ROWID;"
_BYTES_A_TASK = 1_000_000
_SAMPLES_A_TASK = 8

RunTasks = Callable[[Iterable[Any]], Iterator[Any]]
"""Gives what a `Converter` makes of each task, in order."""


class SharedResources:
    """A sample sort: the blocks are dealt into ranges of subjects, and each is merged alone."""

    def __init__(self, database: sqlite3.Connection, spool: Spool) -> None:
        self._database = database
        self._spool = spool
        self._groups: list[int] = []
        self._samples: list[Iri] = []
        self._packs: list[bytes] = []
        self._size = 0
        self._disagreements = Disagreements(database)

    def add(self, pack: bytes) -> None:
        if pack:
            self._packs.append(pack)
            self._size += len(pack)
            if self._size > _BYTES_A_TASK:
                self._flush()

    def add_shared(self, converted: Converted) -> None:
        self.add(converted.shared)
        if converted.traits:
            keys = converted.keys
            self._disagreements.add(converted.traits, keys.museum, keys.file, keys.line, keys.id)

    def settle_disagreements(self, notify: Notify) -> None:
        for warning in self._disagreements.warnings():
            notify(warning)
        self.add(packed(list(self._disagreements.disputed())))

    def _flush(self) -> None:
        subjects = [subject for subject, _ in blocks_in(_spread(self._packs, _SAMPLES_A_TASK))]
        self._samples += _spread(subjects, _SAMPLES_A_TASK)
        self._groups.append(self._spool.add(pickle.dumps(self._packs)))
        self._packs, self._size = [], 0

    def rendered(self, run_tasks: RunTasks) -> Iterator[bytes]:
        """In the order of their subjects, wherever the bounds of the ranges fall."""
        self._flush()
        spool = self._spool
        bounds = _spread(sorted(self._samples), len(self._groups))[1:]
        groups = (BlocksToDeal(pickle.loads(spool.get(each)), bounds) for each in self._groups)
        for packs in run_tasks(groups):
            rows = [(range, spool.add(pack)) for range, pack in packs.items()]
            self._database.executemany("INSERT INTO packs VALUES (?, ?)", rows)
        stored = self._database.execute("SELECT range, position FROM packs ORDER BY 1, 2")
        return run_tasks(
            BlocksToMerge([spool.get(position) for _, position in of_one_range])
            for _, of_one_range in groupby(stored, itemgetter(0))
        )


def _spread(items: list[T], count: int) -> list[T]:
    """At most `count` of them, at even distances."""
    return items[:: len(items) // count + 1]

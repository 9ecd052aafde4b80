"""Keeps the records that refer to others until all records are known."""

import pickle
from collections.abc import Iterator
from typing import NamedTuple

from lido2rdf.pipeline.batches import BATCH_BYTES
from lido2rdf.pipeline.converter import Converted
from lido2rdf.pipeline.merge.duplicates import DuplicateCheck
from lido2rdf.pipeline.merge.spool import Spool
from lido2rdf.sources import RawRecord


class WaitingRecord(NamedTuple):
    raw: RawRecord
    converted: Converted
    check: DuplicateCheck


class WaitingRecords:
    """The last batch is in memory, and the others are in the spool."""

    def __init__(self, spool: Spool) -> None:
        self._spool = spool
        self._batch: list[WaitingRecord] = []
        self._size = 0

    def add(self, waiting: WaitingRecord) -> None:
        self._batch.append(waiting)
        self._size += len(waiting.raw.data)
        if self._size >= BATCH_BYTES:
            self._spool.add(pickle.dumps(self._batch))
            self._batch, self._size = [], 0

    def __bool__(self) -> bool:
        return bool(self._batch or self._spool.end)

    def batches(self) -> Iterator[list[WaitingRecord]]:
        for _, stored in self._spool:
            yield pickle.loads(stored)
        if self._batch:
            yield self._batch

"""Keeps the records that refer to others until all records are known."""

import pickle
import tempfile
from collections.abc import Iterator
from typing import NamedTuple

from lido2rdf.pipeline.batches import BATCH_BYTES
from lido2rdf.pipeline.converter import Converted
from lido2rdf.pipeline.merge.duplicates import DuplicateCheck
from lido2rdf.sources import RawRecord


class WaitingRecord(NamedTuple):
    raw: RawRecord
    converted: Converted
    check: DuplicateCheck


class WaitingRecords:
    """The last batch is in memory, and the others are in a temporary file."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(1)  # noqa: SIM115
        self._stored = 0
        self._batch: list[WaitingRecord] = []
        self._size = 0

    def add(self, waiting: WaitingRecord) -> None:
        self._batch.append(waiting)
        self._size += len(waiting.raw.data)
        if self._size >= BATCH_BYTES:
            pickle.dump(self._batch, self._file, pickle.HIGHEST_PROTOCOL)
            self._stored += 1
            self._batch, self._size = [], 0

    def batches(self) -> Iterator[list[WaitingRecord]]:
        self._file.seek(0)
        for _ in range(self._stored):
            yield pickle.load(self._file)
        if self._batch:
            yield self._batch

    def close(self) -> None:
        self._file.close()

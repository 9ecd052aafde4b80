"""Where the records that refer to others wait until all are known."""

import pickle
import tempfile
from collections.abc import Iterator
from typing import NamedTuple

from lido2rdf.pipeline.batches import BATCH_BYTES
from lido2rdf.pipeline.converter import Converted
from lido2rdf.pipeline.merge.register import Registration
from lido2rdf.sources import RawRecord


class Held(NamedTuple):
    raw: RawRecord
    converted: Converted
    registration: Registration


class WaitingRoom:
    """The last batch is in memory, and the others are in a temporary file."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(1)  # noqa: SIM115
        self._stored = 0
        self._batch: list[Held] = []
        self._size = 0

    def add(self, held: Held) -> None:
        self._batch.append(held)
        self._size += len(held.raw.data)
        if self._size >= BATCH_BYTES:
            pickle.dump(self._batch, self._file, pickle.HIGHEST_PROTOCOL)
            self._stored += 1
            self._batch, self._size = [], 0

    def batches(self) -> Iterator[list[Held]]:
        self._file.seek(0)
        for _ in range(self._stored):
            yield pickle.load(self._file)
        if self._batch:
            yield self._batch

    def close(self) -> None:
        self._file.close()

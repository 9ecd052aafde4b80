"""Groups records into pieces of work. Their bounds never depend on the number of workers."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from lido2rdf.diagnostics import Diagnostic
from lido2rdf.sources import RawRecord, Source, cut_records

BATCH_BYTES = 500_000
_MOST_NOTES = 1000


class Batch(NamedTuple):
    records: list[RawRecord]
    notes: list[Diagnostic]
    """What was noticed about the files while these records were cut."""


def batches_of(
    inputs: Iterable[Source], progress: Callable[[int], None] | None = None
) -> Iterator[Batch]:
    records: list[RawRecord] = []
    notes: list[Diagnostic] = []
    size = 0
    for raw in cut_records(inputs, notes.append, progress=progress):
        records.append(raw)
        size += len(raw.data)
        if size >= BATCH_BYTES or len(notes) >= _MOST_NOTES:
            yield Batch(records, notes.copy())
            records, size = [], 0
            notes.clear()
    if records or notes:
        yield Batch(records, notes)

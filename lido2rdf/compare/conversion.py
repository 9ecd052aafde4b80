"""Converts as `convert` does, but from a record that is read once, and with another writer."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import ExitStack
from typing import Any

from lido2rdf.compare.descriptions import descriptions_in
from lido2rdf.emitters import Document, Model, RenderedRecords
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.converter import (
    UNADJUSTED,
    Converted,
    Converter,
    Job,
    RecordMapper,
    Rejected,
)
from lido2rdf.pipeline.failures import why_rejected
from lido2rdf.pipeline.merge.merger import Merger
from lido2rdf.pipeline.merge.waiting import WaitingRecord
from lido2rdf.sources import RawRecord
from lido2rdf.uris import UriAdjustments

Result = Converted | Rejected
RunTasks = Callable[[Iterable[tuple[Any, Any]]], Iterator[tuple[Any, Any]]]
"""As `Workers.map`, for the tasks of a Converter."""


class ModelConverter:
    """A worker's half. It keeps the statements at hand, so that they need not be made twice."""

    def __init__(self, job: Job, mapper: RecordMapper) -> None:
        self.model: Model = job.model
        self.mapper = mapper.for_another_model()
        self.converter = Converter(job, self.mapper)
        self.writer = job.writer()

    def statements(
        self, raw: RawRecord, record: Record, adjustments: UriAdjustments = UNADJUSTED
    ) -> Statements | Rejected:
        try:
            return self.mapper.statements(record, self.model, adjustments)
        except Exception as error:
            return Rejected([why_rejected(error, raw)])

    def result(self, raw: RawRecord, out: Statements | Rejected) -> Result:
        """Warnings about single values are for `convert` and `validate` to give."""
        if isinstance(out, Rejected):
            return out
        try:
            return self.converter.packed(out, [], None)._replace(diagnostics=[])
        except Exception as error:
            return Rejected([why_rejected(error, raw)])


class Conversion:
    """The main process's half. `deliver` is given what the job's writer makes, of documents too."""

    def __init__(self, job: Job, deliver: Callable[[bytes], object], stack: ExitStack) -> None:
        writer = job.writer()

        def written(piece: bytes | Document | RenderedRecords) -> None:
            if isinstance(piece, Document):
                piece = writer.encoded(descriptions_in(piece), None)
            elif isinstance(piece, RenderedRecords):
                assert job.model.json_records
                piece = writer.encoded(job.model.json_records.triples(piece.lines), None)
            deliver(piece)

        self.merger = Merger(job, written, lambda _: None, lambda _: None, stack)

    def finish(
        self, run: RunTasks, watched: Collection[RawRecord] = ()
    ) -> dict[RawRecord, UriAdjustments]:
        """Gives the adjustments of those of `watched` that refer to other records of the run."""
        merger = self.merger
        linked = {}
        for batch, results in run(map(_converting_again, merger.waiting_batches())):
            again = iter(results)
            for raw, result, check in batch:
                if check.adjustments.targets:
                    result = next(again)
                    merger.add_shared(raw, result)
                    if raw in watched:
                        linked[raw] = check.adjustments
                merger.write(raw, result, check)
        merger.finish(lambda tasks: (done for _, done in run((None, task) for task in tasks)))
        return linked


def _converting_again(batch: list[WaitingRecord]) -> tuple[list[WaitingRecord], Any]:
    linked = [each for each in batch if each.check.adjustments.targets]
    return batch, (0, [each.raw for each in linked], [each.check.adjustments for each in linked])

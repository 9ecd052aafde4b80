"""Drives one run, from its inputs to the pieces of its output."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing
from functools import partial
from itertools import count
from typing import Any, NamedTuple

from lido2rdf.diagnostics import Notify
from lido2rdf.pipeline.batches import batches_of
from lido2rdf.pipeline.converter import Converter, Job
from lido2rdf.pipeline.failures import full_temporary_folder_explained
from lido2rdf.pipeline.merge.merger import Merger
from lido2rdf.pipeline.merge.waiting import WaitingRecord
from lido2rdf.pipeline.workers import Runner, Workers
from lido2rdf.sources import RawRecord, Source


class Counts(NamedTuple):
    read: int
    converted: int
    rejected: int


def run(
    job: Job,
    inputs: Iterable[Source],
    deliver: Callable[[Any], None],
    notify: Notify,
    *,
    jobs: int = 1,
    cluster: str | None = None,
    reject: Callable[[RawRecord], None] = lambda raw: None,
    begin: Callable[[RawRecord], None] = lambda raw: None,
    progress: Callable[[int], None] | None = None,
) -> Counts:
    """`deliver` is given bytes in the job's syntax, or the model's documents.

    `progress` is given the number of input bytes that were read since its last call. `begin`
    is given each record before its diagnostics.
    """
    with full_temporary_folder_explained(), ExitStack() as stack:
        runner = stack.enter_context(closing(_runner(job, jobs, cluster)))
        merger = Merger(job, deliver, notify, reject, stack)
        numbers = count()
        read = 0
        batches = batches_of(inputs, progress)
        tasks = ((batch, (next(numbers), batch.records, None)) for batch in batches)
        for batch, results in runner.map(tasks):
            for note in batch.notes:
                notify(note)
            read += len(batch.records)
            for raw, result in zip(batch.records, results, strict=True):
                begin(raw)
                merger.add(raw, result)
        _write_waiting(merger, runner, numbers)
        merger.finish(
            lambda tasks: (done for _, done in runner.map((None, each) for each in tasks))
        )
        return Counts(read, merger.converted, merger.rejected)


def _runner(job: Job, jobs: int, cluster: str | None) -> Runner:
    if cluster:
        from lido2rdf.pipeline.cluster import Cluster

        return Cluster(partial(Converter, job), cluster)
    return Workers(partial(Converter, job), jobs)


def _write_waiting(merger: Merger, runner: Runner, numbers: Iterator[int]) -> None:
    """Only the records whose references lead somewhere are converted again."""

    def task(batch: list[WaitingRecord]) -> tuple[list[WaitingRecord], Any]:
        linked = [waiting for waiting in batch if waiting.check.adjustments.targets]
        adjustments = [waiting.check.adjustments for waiting in linked]
        return batch, (next(numbers), [waiting.raw for waiting in linked], adjustments)

    for batch, results in runner.map(map(task, merger.waiting_batches())):
        again = iter(results)
        for raw, result, check in batch:
            if check.adjustments.targets:
                result = next(again)
                merger.add_shared(raw, result)
            merger.write(raw, result, check)

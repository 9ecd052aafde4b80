"""Does every kind of task of a comparison, so that one set of processes serves all its stages."""

import gc
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from lido2rdf.compare.comparison import Answer, Shown
from lido2rdf.compare.counting.counter import CountedBatch, RecordCounter
from lido2rdf.compare.questions import Concepts, answers
from lido2rdf.compare.short_names import ShortNames
from lido2rdf.compare.tracing.shown_records import shown
from lido2rdf.compare.tracing.tracer import Linked, TracedBatch, Tracer
from lido2rdf.emitters import Model
from lido2rdf.pipeline.converter import RecordMapper
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord


class Worker:
    def __init__(self, models: Mapping[str, Model], settings: Settings) -> None:
        self._models = models
        self._mapper = RecordMapper(settings)
        self._names = {name: ShortNames(model, settings) for name, model in models.items()}

    def __call__(self, task: tuple[Any, ...]) -> Any:
        """A task is one of the methods below, and its arguments."""
        method, *arguments = task
        return method(self, *arguments)

    def count(self, records: list[RawRecord]) -> CountedBatch:
        return self._counter.count(records)

    def finish_count(self, model: str, task: Any) -> Any:
        return self._counter.converters[model].converter(task)

    def trace(self, records: list[Linked]) -> TracedBatch:
        vars(self).pop("_counter", None)  # Its memory of the shared resources is large.
        with _collector_paused():
            return self._tracer.trace_all(records)

    def finish_sample(self, model: str, task: Any) -> Any:
        return self._tracer.converters[model].converter(task)

    def show(self, record: Linked) -> Shown:
        return shown(self._tracer.trace(record), self._names)

    def answer(self, model: str, statements: bytes, concepts: Concepts) -> dict[str, Answer]:
        return answers(statements, model, self._names[model], concepts)

    @cached_property
    def _counter(self) -> RecordCounter:
        return RecordCounter(self._models, self._mapper)

    @cached_property
    def _tracer(self) -> Tracer:
        return Tracer(self._models, self._mapper)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Nearly all that tracing makes lives to the end of the task, and is then freed anyway."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()

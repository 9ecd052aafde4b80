"""Runs a comparison: converts and counts every record as it passes, then traces a sample."""

import heapq
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from hashlib import blake2b
from io import BytesIO
from typing import Any

from lido2rdf.compare.comparison import VERDICTS, Comparison, Element, Question, Records, Summary
from lido2rdf.compare.conversion import Conversion, RunTasks
from lido2rdf.compare.counting.counter import CountedBatch
from lido2rdf.compare.counting.size import Size, SizeJob
from lido2rdf.compare.questions import QueriedJob, Survey, has_queries
from lido2rdf.compare.short_names import ShortNames
from lido2rdf.compare.tracing.tally import Tally
from lido2rdf.compare.tracing.tracer import Linked
from lido2rdf.compare.worker import Worker
from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.emitters import Model, load_model
from lido2rdf.pipeline.batches import Batch, batches_of
from lido2rdf.pipeline.converter import UNADJUSTED, Rejected
from lido2rdf.pipeline.failures import INTERNAL_ERROR
from lido2rdf.pipeline.report import Report
from lido2rdf.pipeline.workers import Workers
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord, Source
from lido2rdf.uris import UriAdjustments

DEFAULT_MODELS = ("edm", "crm", "lido-edm")
DEFAULT_SAMPLE = 1500
_SHOWN_UNASKED = 3
_BYTES_A_TRACING_TASK = 150_000
_TRACING_SHARE = 0.8  # Of the time that a record of the sample takes.


def compare(
    inputs: Iterable[Source],
    models: Sequence[str] = DEFAULT_MODELS,
    settings: Settings | None = None,
    *,
    records: Sequence[str] = (),
    sample: int = DEFAULT_SAMPLE,
    jobs: int = 1,
    progress: Callable[[int], None] | None = None,
) -> Comparison:
    """`records` are the identifiers of those to show in full; without any, the richest are."""
    if not models:
        raise Lido2RdfError(f"Name at least one model, as in -m {','.join(DEFAULT_MODELS)}.")
    loaded = {name: load_model(name) for name in models}
    # Proxies move the description to another node, and change nothing of what it says.
    settings = replace(settings or Settings(), proxies=False)
    bar = _Progress(progress or (lambda _: None))
    with ExitStack() as stack:
        workers = stack.enter_context(closing(Workers(partial(Worker, loaded, settings), jobs)))
        run = _Run(loaded, settings, records, sample, workers, stack)
        batches = batches_of(inputs, lambda size: bar.read(size, run.report.read < sample))
        run.count(batches)
        return run.finish(bar.traced)


class _Progress:
    """In input bytes, of which those of the sample are only done once they are traced."""

    def __init__(self, advance: Callable[[int], None]) -> None:
        self._advance = advance
        self._held = 0

    def read(self, size: int, in_sample: bool) -> None:
        held = int(size * _TRACING_SHARE) if in_sample else 0
        self._held += held
        self._advance(size - held)

    def traced(self, share: float) -> None:
        self._advance(int(self._held * share))


class _TopRecords:
    """The records with the highest scores, and among equals the earliest."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._heap: list[tuple[int, int, RawRecord]] = []

    def offer(self, score: int, number: int, raw: RawRecord) -> None:
        add = heapq.heappush if len(self._heap) < self._size else heapq.heappushpop
        add(self._heap, (score, -number, raw))

    def by_score(self) -> list[RawRecord]:
        return [raw for _, _, raw in sorted(self._heap, reverse=True)]

    def in_input_order(self) -> list[RawRecord]:
        return [raw for _, _, raw in sorted(self._heap, key=lambda entry: -entry[1])]


class _Run:
    def __init__(
        self,
        models: Mapping[str, Model],
        settings: Settings,
        ids: Sequence[str],
        sample: int,
        workers: Workers[tuple[Any, ...], Any],
        stack: ExitStack,
    ) -> None:
        self.report = Report()
        self._models = models
        self._settings = settings
        self._workers = workers
        self._stack = stack
        self._sizes = {name: Size(stack) for name in models}
        self._conversions = {
            name: Conversion(SizeJob(model, settings), self._sizes[name].add, stack)
            for name, model in models.items()
        }
        self._values: Counter[str] = Counter()
        self._mentions: Counter[str] = Counter()
        self._rejections: dict[str, str] = {}
        self._first_with: dict[str, RawRecord] = {}
        self._linked: dict[RawRecord, UriAdjustments] = {}
        self._sample = _TopRecords(sample)
        self._richest = _TopRecords(_SHOWN_UNASKED)
        self._asked_for: dict[str, RawRecord | None] = dict.fromkeys(id.strip() for id in ids)

    def count(self, batches: Iterable[Batch]) -> None:
        tasks = ((batch, (Worker.count, batch.records)) for batch in batches)
        for batch, counted in self._workers.map(tasks):
            for note in batch.notes:
                self.report.add(note)
            self._add(batch.records, counted)

    def _add(self, records: list[RawRecord], counted: CountedBatch) -> None:
        report = self.report
        readable: list[RawRecord] = []
        for position, raw in enumerate(records):
            report.read += 1
            if error := counted.unreadable.get(position):
                report.add(error)
                report.rejected += 1
            else:
                self._add_record(raw, counted, len(readable))
                readable.append(raw)
        self._values.update(counted.values)
        self._mentions.update(counted.mentions)
        for element, position in counted.first_with.items():
            self._first_with.setdefault(element, readable[position])
        for name, resources in counted.resources.items():
            self._sizes[name].add_resources(resources)

    def _add_record(self, raw: RawRecord, counted: CountedBatch, position: int) -> None:
        report = self.report
        report.converted += 1
        for name, results in counted.results.items():
            result = results[position]
            self._conversions[name].merger.add(raw, result)
            if isinstance(result, Rejected):
                reason = result.diagnostics[-1]
                self._rejections.setdefault(name, str(reason))
                if reason.code == INTERNAL_ERROR.code:
                    report.add(reason._replace(message=f"{name}: {reason.message}"))
        # As good as a random draw, and the same in every run.
        draw = int.from_bytes(blake2b(str(report.read).encode(), digest_size=8).digest())
        self._sample.offer(draw, report.read, raw)
        self._richest.offer(counted.richness[position], report.read, raw)
        for id in counted.ids[position]:
            if self._asked_for.get(id, raw) is None:
                self._asked_for[id] = raw

    def finish(self, progress: Callable[[float], None]) -> Comparison:
        report = self.report
        if not report.converted:
            errors = report.tallies("error")
            raise Lido2RdfError(f"No record could be read. {errors[0].first if errors else ''}")
        chosen = self._chosen()
        sample = self._sample.in_input_order()
        watched = {*sample, *chosen, *self._first_with.values()}
        for name, conversion in self._conversions.items():
            self._linked |= conversion.finish(self._runner(Worker.finish_count, name), watched)
        tally, questions = self._trace(sample, progress)
        self._trace_rare_elements(tally)
        names = {name: ShortNames(model, self._settings) for name, model in self._models.items()}
        elements = tally.elements(self._values, names)
        models = {name: self._summary(name, elements) for name in self._models}
        records = Records(
            read=report.read,
            compared=report.converted,
            unreadable=report.rejected,
            sample=len(sample),
        )
        return Comparison(
            records=records,
            models=models,
            elements=elements,
            questions=questions,
            shown=list(self._results((Worker.show, each) for each in self._with_links(chosen))),
            notes=_notes(records, models),
            report=report,
        )

    def _trace(
        self, sample: list[RawRecord], progress: Callable[[float], None]
    ) -> tuple[Tally, list[Question]]:
        """The statements that are made for tracing also answer the questions."""
        tally, survey = Tally(), Survey()
        queried = {name: BytesIO() for name in self._models}
        conversions = {
            name: Conversion(QueriedJob(model, self._settings), queried[name].write, self._stack)
            for name, model in self._models.items()
            if has_queries(name)
        }
        parts = _parts_of(sample)
        tasks = ((part, (Worker.trace, self._with_links(part))) for part in parts)
        for part, traced in self._workers.map(tasks):
            tally.add(traced.tally)
            survey.add(traced.survey)
            for name, results in traced.results.items():
                for raw, result in zip(part, results, strict=True):
                    conversions[name].merger.add(raw, result)
            progress(1 / len(parts))
        for name, conversion in conversions.items():
            conversion.finish(self._runner(Worker.finish_sample, name))
        concepts = survey.concepts()
        answers = self._results(
            (Worker.answer, name, queried.pop(name).getvalue(), concepts) for name in self._models
        )
        return tally, survey.questions(dict(zip(self._models, answers, strict=True)))

    def _trace_rare_elements(self, tally: Tally) -> None:
        """An element that is too rare for the sample is traced where it first stands."""
        missed = self._values.keys() - tally.traced()
        rare = dict.fromkeys(self._first_with[name] for name in sorted(missed))
        for traced in self._results((Worker.trace, [each]) for each in self._with_links(rare)):
            tally.add(traced.tally, missed)

    def _with_links(self, records: Iterable[RawRecord]) -> list[Linked]:
        return [(raw, self._linked.get(raw, UNADJUSTED)) for raw in records]

    def _results(self, tasks: Iterable[tuple[Any, ...]]) -> Iterator[Any]:
        return (result for _, result in self._workers.map((None, task) for task in tasks))

    def _runner(self, method: Callable[..., Any], model: str) -> RunTasks:
        return lambda tasks: self._workers.map(
            (kept, (method, model, task)) for kept, task in tasks
        )

    def _chosen(self) -> list[RawRecord]:
        if missing := [id for id, raw in self._asked_for.items() if raw is None]:
            known = self._richest.by_score()[0].visible_id()
            raise Lido2RdfError(
                f"No readable record has the identifier '{missing[0]}'. Give a lidoRecID or "
                "recordID" + (f", such as '{known}'." if known else ".")
            )
        asked_for = dict.fromkeys(filter(None, self._asked_for.values()))
        return list(asked_for) or self._richest.by_score()

    def _summary(self, name: str, elements: Sequence[Element]) -> Summary:
        conversion, size = self._conversions[name], self._sizes[name]
        counts = {
            verdict: sum(getattr(element.models[name], verdict) for element in elements)
            for verdict in VERDICTS
        }
        totals = {"statements": size.statements, "nodes": size.nodes.total(), "bytes": size.bytes}
        converted = conversion.merger.converted
        return Summary(
            values=sum(counts.values()),
            converted=converted,
            rejected=self.report.converted - converted,
            first_rejection=self._rejections.get(name),
            classes=len(size.classes),
            properties=len(size.properties),
            per_record={key: round(total / (converted or 1), 1) for key, total in totals.items()},
            entities=size.entities(self._mentions),
            **counts,
            **totals,
        )


def _parts_of(sample: list[RawRecord]) -> list[list[RawRecord]]:
    parts: list[list[RawRecord]] = []
    room = 0
    for raw in sample:
        if room <= 0:
            parts.append([])
            room = _BYTES_A_TRACING_TASK
        parts[-1].append(raw)
        room -= len(raw.data)
    return parts


def _notes(records: Records, models: Mapping[str, Summary]) -> list[str]:
    notes = []
    if records.unreadable:
        notes.append(
            f"{records.unreadable:,} of {records.read:,} records cannot be read and are left out."
        )
    if records.sampled:
        notes.append(
            f"Kept, flattened and lost are estimated from a random sample of {records.sample:,} "
            f"of the {records.compared:,} records, and the questions were asked of that sample "
            "alone. All other figures count every record. --sample sets its size."
        )
    for name, summary in models.items():
        if summary.first_rejection:
            notes.append(
                f"{name} rejects {summary.rejected:,} of {records.compared:,} records, whose "
                f"values count as lost. The first: {summary.first_rejection}"
            )
        if not has_queries(name):
            notes.append(f"The questions were not asked of {name}: there is no SPARQL for it.")
    return notes

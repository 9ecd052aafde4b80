"""Runs a comparison: converts and counts every record as it passes, then traces a sample."""

import gc
import heapq
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from hashlib import blake2b

from lido2rdf.compare.comparison import VERDICTS, Comparison, Element, Records, Summary
from lido2rdf.compare.counting.conversion import Conversion, Size
from lido2rdf.compare.counting.counter import CountedBatch, CountedRecord, RecordCounter
from lido2rdf.compare.questions import ask, has_queries
from lido2rdf.compare.short_names import ShortNames
from lido2rdf.compare.tracing.shown_records import shown
from lido2rdf.compare.tracing.tally import Tally
from lido2rdf.compare.tracing.tracer import Tracer
from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.emitters import Model, load_model
from lido2rdf.pipeline.batches import Batch, batches_of
from lido2rdf.pipeline.converter import Job, Rejected
from lido2rdf.pipeline.failures import INTERNAL_ERROR
from lido2rdf.pipeline.report import Report
from lido2rdf.pipeline.workers import Workers
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord, Source
from lido2rdf.uris import UriAdjustments

DEFAULT_MODELS = ("edm", "crm", "lido-edm")
DEFAULT_SAMPLE = 1500
_SHOWN_UNASKED = 3
_RECORDS_A_TASK = 25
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
        run = _Run(loaded, settings, records, sample, stack)
        batches = batches_of(inputs, lambda size: bar.read(size, run.report.read < sample))
        run.count(batches, jobs)
        gc.collect()  # The converters' caches are large, and hold cycles.
        return run.finish(jobs, bar.traced)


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
        stack: ExitStack,
    ) -> None:
        self.report = Report()
        self._models = models
        self._settings = settings
        self._sizes = {name: Size(stack) for name in models}
        self._conversions = {
            name: Conversion(Job(model, settings), self._sizes[name].add, stack)
            for name, model in models.items()
        }
        self._values: Counter[str] = Counter()
        self._mentions: Counter[str] = Counter()
        self._rejections: dict[str, str] = {}
        self._first_with: dict[str, RawRecord] = {}
        self._sample = _TopRecords(sample)
        self._richest = _TopRecords(_SHOWN_UNASKED)
        self._asked_for: dict[str, RawRecord | None] = dict.fromkeys(id.strip() for id in ids)

    def count(self, batches: Iterable[Batch], jobs: int) -> None:
        start = partial(RecordCounter, self._models, self._settings)
        with closing(Workers(start, jobs)) as workers:
            for batch, counted in workers.map((batch, batch.records) for batch in batches):
                self._add(batch, counted)

    def _add(self, batch: Batch, counted: CountedBatch) -> None:
        for note in batch.notes:
            self.report.add(note)
        self._mentions.update(counted.mentions)
        for name, resources in counted.resources.items():
            self._sizes[name].add_resources(resources)
        for raw, record in zip(batch.records, counted.records, strict=True):
            self._add_record(raw, record)

    def _add_record(self, raw: RawRecord, record: CountedRecord) -> None:
        """Warnings about single values are for `convert` and `validate` to give."""
        report = self.report
        report.read += 1
        if record.error:
            report.add(record.error)
            report.rejected += 1
            return
        report.converted += 1
        for name, result in record.results.items():
            self._conversions[name].add(raw, result)
            if isinstance(result, Rejected):
                reason = result.diagnostics[-1]
                self._rejections.setdefault(name, str(reason))
                if reason.code == INTERNAL_ERROR.code:
                    report.add(reason._replace(message=f"{name}: {reason.message}"))
        self._values.update(record.elements)
        self._first_with |= dict.fromkeys(record.elements.keys() - self._first_with.keys(), raw)
        # As good as a random draw, and the same in every run.
        draw = int.from_bytes(blake2b(str(report.read).encode(), digest_size=8).digest())
        self._sample.offer(draw, report.read, raw)
        self._richest.offer(record.richness, report.read, raw)
        for id in record.ids:
            if self._asked_for.get(id, raw) is None:
                self._asked_for[id] = raw

    def finish(self, jobs: int, progress: Callable[[float], None]) -> Comparison:
        report = self.report
        if not report.converted:
            errors = report.tallies("error")
            raise Lido2RdfError(f"No record could be read. {errors[0].first if errors else ''}")
        chosen = self._chosen()
        sample = self._sample.in_input_order()
        names = {name: ShortNames(model, self._settings) for name, model in self._models.items()}
        watched = {*sample, *chosen, *self._first_with.values()}
        linked: dict[RawRecord, UriAdjustments] = {}
        for conversion in self._conversions.values():
            linked |= conversion.finish(watched)
        start = partial(Tracer, self._models, self._settings, linked)
        elements = self._trace(sample, start, jobs, progress).elements(self._values, names)
        tracer = start()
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
            questions=ask(sample, self._models, self._settings),
            shown=[shown(tracer.trace(raw), names) for raw in chosen],
            notes=_notes(records, models),
            report=report,
        )

    def _trace(
        self,
        sample: list[RawRecord],
        start: Callable[[], Tracer],
        jobs: int,
        progress: Callable[[float], None],
    ) -> Tally:
        tally = Tally()
        firsts = range(0, len(sample), _RECORDS_A_TASK)
        parts = [sample[first : first + _RECORDS_A_TASK] for first in firsts]
        with closing(Workers(start, jobs)) as workers:
            for _, traced in workers.map((None, part) for part in parts):
                tally.add(traced)
                progress(1 / len(parts))
            # An element that is too rare for the sample is traced where it first stands.
            missed = self._values.keys() - tally.traced()
            rare = dict.fromkeys(self._first_with[name] for name in sorted(missed))
            for _, traced in workers.map((None, [raw]) for raw in rare):
                tally.add(traced, missed)
        return tally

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
        totals = {"statements": size.statements, "nodes": size.nodes(), "bytes": size.bytes}
        converted = conversion.converted
        return Summary(
            values=sum(counts.values()),
            converted=converted,
            rejected=self.report.converted - converted,
            first_rejection=self._rejections.get(name),
            classes=len(size.classes),
            properties=len(size.properties),
            per_record={key: round(total / (converted or 1), 1) for key, total in totals.items()},
            entities=size.entities(self._mentions.__getitem__),
            **counts,
            **totals,
        )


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

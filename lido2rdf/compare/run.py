"""One comparison: from inputs to the result, in one pass."""

import heapq
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial

from lido2rdf.compare.comparison import VERDICTS, Comparison, Element, Records, Summary
from lido2rdf.compare.conversion import Conversion, Size
from lido2rdf.compare.examiner import Examiner, Findings, Seen
from lido2rdf.compare.names import Names
from lido2rdf.compare.questions import ask, has_queries
from lido2rdf.compare.showcase import shown
from lido2rdf.compare.tally import Tally
from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.emitters import Model, load_model
from lido2rdf.pipeline.batches import batches_of
from lido2rdf.pipeline.converter import Job
from lido2rdf.pipeline.report import Report
from lido2rdf.pipeline.workers import Workers
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord, Source

DEFAULT_MODELS = ("edm", "crm", "lido-edm")
MOST_QUESTIONED = 1500
_SHOWN_UNASKED = 3


def compare(
    inputs: Iterable[Source],
    models: Sequence[str] = DEFAULT_MODELS,
    settings: Settings | None = None,
    *,
    records: Sequence[str] = (),
    jobs: int = 1,
    progress: Callable[[int], None] | None = None,
) -> Comparison:
    """`records` are the identifiers of those to show in full; without any, the richest are."""
    if not models:
        raise Lido2RdfError(f"Name at least one model, as in -m {','.join(DEFAULT_MODELS)}.")
    loaded = {name: load_model(name) for name in models}
    # Proxies move the description to another node, and change nothing of what it says.
    settings = replace(settings or Settings(), proxies=False)
    with ExitStack() as stack:
        workers = stack.enter_context(closing(Workers(partial(Examiner, loaded, settings), jobs)))
        run = _Run(loaded, settings, records, stack)
        tasks = ((batch, batch.records) for batch in batches_of(inputs, progress))
        for batch, findings in workers.map(tasks):
            for note in batch.notes:
                run.report.add(note)
            run.add(batch.records, findings)
        workers.close()
        return run.finish()


class _Best:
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
        self, models: Mapping[str, Model], settings: Settings, ids: Sequence[str], stack: ExitStack
    ) -> None:
        self.report = Report()
        self._models = models
        self._settings = settings
        self._tally = Tally()
        self._sizes = {name: Size(stack) for name in models}
        self._conversions = {
            name: Conversion(Job(model, settings), self._sizes[name].add, stack)
            for name, model in models.items()
        }
        self._sample = _Best(MOST_QUESTIONED)
        self._richest = _Best(_SHOWN_UNASKED)
        self._asked_for: dict[str, RawRecord | None] = dict.fromkeys(id.strip() for id in ids)

    def add(self, records: Sequence[RawRecord], findings: Findings) -> None:
        self._tally.add(findings.tally)
        for name, resources in findings.resources.items():
            self._sizes[name].add_resources(resources)
        for raw, seen in zip(records, findings.seen, strict=True):
            self._add_record(raw, seen)

    def _add_record(self, raw: RawRecord, seen: Seen) -> None:
        report = self.report
        report.read += 1
        for diagnostic in seen.diagnostics:
            # Warnings about single values are for `convert` and `validate` to give.
            if diagnostic.level == "error":
                report.add(diagnostic)
        if not seen.converted:
            report.rejected += 1
            return
        report.converted += 1
        for name, result in seen.converted.items():
            self._conversions[name].add(raw, result)
        # As good as a random draw, and the same in every run.
        self._sample.offer(zlib.crc32(raw.data), report.read, raw)
        self._richest.offer(seen.richness, report.read, raw)
        for id in seen.ids:
            if self._asked_for.get(id, raw) is None:
                self._asked_for[id] = raw

    def finish(self) -> Comparison:
        report = self.report
        if not report.converted:
            errors = report.tallies("error")
            raise Lido2RdfError(f"No record could be read. {errors[0].first if errors else ''}")
        chosen = self._chosen()
        names = {name: Names(model, self._settings) for name, model in self._models.items()}
        elements = self._tally.elements(names)
        models = {name: self._summary(name, elements) for name in self._models}
        sample = self._sample.in_input_order()
        records = Records(
            read=report.read,
            compared=report.converted,
            unreadable=report.rejected,
            questioned=len(sample),
        )
        examiner = Examiner(self._models, self._settings)
        return Comparison(
            records=records,
            models=models,
            elements=elements,
            questions=ask(sample, self._models, self._settings),
            shown=[shown(examiner.examine(raw, lambda _: None), names) for raw in chosen],
            notes=_notes(records, models),
            report=report,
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
        conversion.finish()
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
            first_rejection=self._tally.rejections.get(name),
            classes=len(size.classes),
            properties=len(size.properties),
            per_record={key: round(total / (converted or 1), 1) for key, total in totals.items()},
            entities=size.entities(self._tally.mentions.__getitem__),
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
            f"The questions were asked of a random sample of {records.questioned:,} of the "
            f"{records.compared:,} records. All other figures count every record."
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

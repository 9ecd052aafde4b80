"""Follows each value of a record into its statements in every model."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from lido2rdf.compare.conversion import ModelConverter, Result
from lido2rdf.compare.descriptions import descriptions_of
from lido2rdf.compare.questions import QueriedJob, Survey, has_queries
from lido2rdf.compare.record_values import Value, XmlElement, values_of
from lido2rdf.compare.tracing.graph import Graph, Hit, try_graph
from lido2rdf.compare.tracing.marked_copy import MarkedCopy, marked
from lido2rdf.compare.tracing.probes import Probes
from lido2rdf.compare.tracing.tally import Key, Tally
from lido2rdf.compare.tracing.verdicts import Judgement, VerdictRules
from lido2rdf.diagnostics import Diagnostic
from lido2rdf.emitters import Model
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.converter import RecordMapper
from lido2rdf.pipeline.failures import why_rejected
from lido2rdf.sources import RawRecord
from lido2rdf.uris import UriAdjustments

Linked = tuple[RawRecord, UriAdjustments]
"""A record, and the other records of the run that it refers to."""


class Trace(NamedTuple):
    """One record in one model."""

    out: Statements | None
    graph: Graph
    results: list[Judgement]
    rejection: Diagnostic | None = None


class TracedRecord(NamedTuple):
    record: Record
    element: XmlElement
    """Its texts have their marks."""
    values: list[Value]
    marked: MarkedCopy
    traces: dict[str, Trace]

    def real_hits(self, model: str, position: int) -> list[Hit]:
        """Where a value stands in the real statements, the best place first."""
        trace = self.traces[model]
        result = trace.results[position]
        search = self.marked.searches[self.values[position]]
        hits = trace.graph.like(result.hits, search, self.marked.texts)
        return sorted(hits, key=lambda hit: not result.hit or hit.predicate != result.hit.predicate)

    def statement(self, model: str, position: int) -> tuple[str, str] | None:
        """The property and the object that show best what became of a value."""
        if self.traces[model].results[position].hit:
            for hit in self.real_hits(model, position):
                return hit.predicate, hit.term or hit.node
        return None


class TracedBatch(NamedTuple):
    tally: Tally
    survey: Survey
    results: dict[str, list[Result]]
    """For the questions, in each model that has queries."""


class Tracer:
    def __init__(self, models: Mapping[str, Model], mapper: RecordMapper) -> None:
        self._mapper = mapper
        self.converters = {
            name: ModelConverter(QueriedJob(model, mapper.settings), mapper)
            for name, model in models.items()
        }
        self._probes = {name: Probes(mapper, model) for name, model in models.items()}
        self._with_example: set[Key] = set()

    def trace_all(self, records: list[Linked]) -> TracedBatch:
        """Batches come in their order, so an example that an earlier one gave is left out."""
        asked = filter(has_queries, self.converters)
        batch = TracedBatch(Tally(), Survey(), {name: [] for name in asked})
        traced = self._traced(records)
        for each in traced:
            self._tally(each, batch.tally)
            batch.survey.add_record(each.record, self._mapper)
        for name, results in batch.results.items():
            converter = self.converters[name]
            for (raw, adjustments), each in zip(records, traced, strict=True):
                # The questions are asked of the sample alone, where its references lead elsewhere.
                out = None if adjustments.targets else each.traces[name].out
                results.append(converter.result(raw, out or converter.statements(raw, each.record)))
        return batch

    def _tally(self, traced: TracedRecord, tally: Tally) -> None:
        paths = [value.path for value in traced.values]
        for name, trace in traced.traces.items():
            keys = [
                (path, name, each[0], each[1])
                for path, each in zip(paths, trace.results, strict=True)
            ]
            tally.routes.update(keys)
            if not self._with_example.issuperset(keys):
                for position, key in enumerate(keys):
                    if key not in self._with_example:
                        self._with_example.add(key)
                        text, statement = (
                            traced.values[position].text,
                            traced.statement(name, position),
                        )
                        tally.examples[key] = (traced.record.id, text, statement)

    def trace(self, linked: Linked) -> TracedRecord:
        return self._traced([linked])[0]

    def _traced(self, linked: list[Linked]) -> list[TracedRecord]:
        """One stage for all records, then the next, which is kinder to the processor's caches."""
        mapper = self._mapper
        records = [mapper.record(raw, lambda _: None) for raw, _ in linked]
        traced = list(map(self._marked, linked, records))
        copies = [
            mapper.record_in(each.element, raw.file, raw.line, lambda _: None)
            for (raw, _), each in zip(linked, traced, strict=True)
        ]
        for name, converter in self.converters.items():
            reals = list(map(partial(_unjudged, converter), linked, records))
            graphs = [
                try_graph(mapper, copy, converter.model, adjustments) if real.out else None
                for real, copy, (_, adjustments) in zip(reals, copies, linked, strict=True)
            ]
            for each, real, copied in zip(traced, reals, graphs, strict=True):
                if real.out:
                    rules = VerdictRules(real.graph, copied, each.marked, self._probes[name])
                    results = rules.judge_all()
                else:
                    results = [Judgement("rejected")] * len(each.values)
                each.traces[name] = real._replace(results=results)
        return traced

    def _marked(self, linked: Linked, record: Record) -> TracedRecord:
        raw, adjustments = linked
        element = self._mapper.reader.element(raw, lambda _: None)
        values = values_of(element)
        marks = marked(values, adjustments.targets, self._mapper.vocabulary)
        return TracedRecord(record, element, values, marks, {})


def _unjudged(converter: ModelConverter, linked: Linked, record: Record) -> Trace:
    raw, adjustments = linked
    try:
        out = converter.mapper.statements(record, converter.model, adjustments)
        return Trace(out, Graph(descriptions_of(out, converter.model), out.uris.work), [])
    except Exception as error:
        return Trace(None, Graph({}, ""), [], why_rejected(error, raw))

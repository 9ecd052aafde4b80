"""Follows each value of a record into its statements in every model."""

from collections.abc import Mapping
from typing import NamedTuple

from lido2rdf.compare.record_values import Value, XmlElement, values_of
from lido2rdf.compare.tracing.graph import Graph, Hit, triples_of, try_graph
from lido2rdf.compare.tracing.marked_copy import MarkedCopy, marked
from lido2rdf.compare.tracing.probes import Probes
from lido2rdf.compare.tracing.tally import Tally
from lido2rdf.compare.tracing.verdicts import Judgement, VerdictRules
from lido2rdf.diagnostics import Diagnostic
from lido2rdf.emitters import Model
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.converter import UNADJUSTED, RecordMapper
from lido2rdf.pipeline.failures import why_rejected
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord
from lido2rdf.uris import UriAdjustments


class Trace(NamedTuple):
    """One record in one model."""

    out: Statements | None
    graph: Graph
    results: list[Judgement]
    rejection: Diagnostic | None = None


class TracedRecord(NamedTuple):
    record: Record
    element: XmlElement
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


class Tracer:
    """`linked` are the records that refer to others of the run."""

    def __init__(
        self,
        models: Mapping[str, Model],
        settings: Settings,
        linked: Mapping[RawRecord, UriAdjustments],
    ) -> None:
        self._linked = linked
        self._models = models
        self._mapper = RecordMapper(settings)
        self._probes = {name: Probes(self._mapper, model) for name, model in models.items()}

    def __call__(self, records: list[RawRecord]) -> Tally:
        tally = Tally()
        for traced in map(self.trace, records):
            for name, trace in traced.traces.items():
                for position, result in enumerate(trace.results):
                    value = traced.values[position]
                    key = (value.path, name, result.reason), result.route
                    tally.routes[key] += 1
                    if key not in tally.examples:
                        statement = traced.statement(name, position)
                        tally.examples[key] = (traced.record.id, value.text, statement)
        return tally

    def trace(self, raw: RawRecord) -> TracedRecord:
        mapper = self._mapper
        element = mapper.reader.element(raw, lambda _: None)
        record = mapper.record_in(element, raw.file, raw.line, lambda _: None)
        values = values_of(element)
        adjustments = self._linked.get(raw, UNADJUSTED)
        marks = marked(element, values, adjustments.targets)
        with_marks = mapper.record_in(marks.record, raw.file, raw.line, lambda _: None)
        traces = {}
        for name, model in self._models.items():
            try:
                out = mapper.statements(record, model, adjustments)
                graph = Graph(triples_of(out, model), out.uris.work)
            except Exception as error:
                lost = [Judgement("rejected")] * len(values)
                traces[name] = Trace(None, Graph([], ""), lost, why_rejected(error, raw))
            else:
                copied = try_graph(mapper, with_marks, model, adjustments)
                rules = VerdictRules(graph, copied, marks, self._probes[name], mapper.vocabulary)
                traces[name] = Trace(out, graph, list(map(rules.judge, values)))
        return TracedRecord(record, element, values, marks, traces)

"""Follows each value of a record into its statements in every model."""

from collections.abc import Mapping
from typing import NamedTuple

from lido2rdf.compare.graph import Graph, Spot, triples_of, try_graph
from lido2rdf.compare.habits import Habits
from lido2rdf.compare.marks import Marked, marked
from lido2rdf.compare.tally import Tally
from lido2rdf.compare.values import Value, XmlElement, values_of
from lido2rdf.compare.verdicts import Fate, Judge
from lido2rdf.diagnostics import Diagnostic
from lido2rdf.emitters import Model
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.converter import ALONE, Mapper
from lido2rdf.pipeline.failures import why_rejected
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord
from lido2rdf.uris import RunContext


class Trace(NamedTuple):
    """One record in one model."""

    out: Statements | None
    graph: Graph
    fates: list[Fate]
    rejection: Diagnostic | None = None


class Examined(NamedTuple):
    record: Record
    element: XmlElement
    values: list[Value]
    marked: Marked
    traces: dict[str, Trace]

    def carriers(self, model: str, position: int) -> list[Spot]:
        """Where a value stands in the real statements, the best place first."""
        trace = self.traces[model]
        fate = trace.fates[position]
        needle = self.marked.needles[self.values[position]]
        spots = trace.graph.like(fate.spots, needle, self.marked.texts)
        return sorted(
            spots, key=lambda spot: not fate.spot or spot.predicate != fate.spot.predicate
        )

    def statement(self, model: str, position: int) -> tuple[str, str] | None:
        """The property and the object that show best what became of a value."""
        if self.traces[model].fates[position].spot:
            for spot in self.carriers(model, position):
                return spot.predicate, spot.term or spot.node
        return None


class Examiner:
    """`linked` are the records that refer to others of the run."""

    def __init__(
        self,
        models: Mapping[str, Model],
        settings: Settings,
        linked: Mapping[RawRecord, RunContext],
    ) -> None:
        self._linked = linked
        self._models = models
        self._mapper = Mapper(settings)
        self._habits = {name: Habits(self._mapper, model) for name, model in models.items()}

    def __call__(self, records: list[RawRecord]) -> Tally:
        tally = Tally()
        for examined in map(self.examine, records):
            for name, trace in examined.traces.items():
                for position, fate in enumerate(trace.fates):
                    value = examined.values[position]
                    key = (value.path, name, fate.reason), fate.route
                    tally.routes[key] += 1
                    if key not in tally.examples:
                        statement = examined.statement(name, position)
                        tally.examples[key] = (examined.record.id, value.text, statement)
        return tally

    def examine(self, raw: RawRecord) -> Examined:
        mapper = self._mapper
        element = mapper.reader.element(raw, lambda _: None)
        record = mapper.parser.parse(element, raw.file, raw.line, lambda _: None)
        values = values_of(element)
        run_context = self._linked.get(raw, ALONE)
        marks = marked(element, values, run_context.targets)
        twin = mapper.parser.parse(marks.record, raw.file, raw.line, lambda _: None)
        traces = {}
        for name, model in self._models.items():
            try:
                out = mapper.statements(record, model, run_context)
                graph = Graph(triples_of(out, model), out.uris.work)
            except Exception as error:
                traces[name] = _refused(values, why_rejected(error, raw))
            else:
                traced = try_graph(mapper, twin, model, run_context)
                judge = Judge(graph, traced, marks, self._habits[name], mapper.vocabulary)
                traces[name] = Trace(out, graph, list(map(judge.fate, values)))
        return Examined(record, element, values, marks, traces)


def _refused(values: list[Value], rejection: Diagnostic) -> Trace:
    return Trace(None, Graph([], ""), [Fate("rejected")] * len(values), rejection)

"""Examines one record at a time in every model. This is all that a worker does."""

from collections.abc import Mapping
from typing import NamedTuple

from lido2rdf.compare.graph import Graph, Spot, triples_of, try_graph
from lido2rdf.compare.habits import Habits
from lido2rdf.compare.marks import Marked, marked
from lido2rdf.compare.mentions import Resource, mentions_in, resources_for
from lido2rdf.compare.tally import Tally
from lido2rdf.compare.values import Value, XmlElement, values_of
from lido2rdf.compare.verdicts import Fate, Judge
from lido2rdf.diagnostics import Diagnostic, Lido2RdfError, Notify, RecordError
from lido2rdf.emitters import Model
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.converter import INTERNAL_ERROR, Converted, Converter, Job, Mapper, Rejected
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord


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
        """Where a value stands in the real statements."""
        trace = self.traces[model]
        needle = self.marked.needles[self.values[position]]
        return trace.graph.like(trace.fates[position].spots, needle, self.marked.texts)

    def statement(self, model: str, position: int) -> tuple[str, str] | None:
        """The property and the object that show best what became of a value."""
        fate = self.traces[model].fates[position]
        best = fate.spot.predicate if fate.spot else None
        for spot in self.carriers(model, position):
            if spot.predicate == best:
                return (spot.predicate, spot.term) if best else ("", spot.node)
        return None


class Seen(NamedTuple):
    """What the main process needs of a record."""

    diagnostics: list[Diagnostic]
    ids: tuple[str, ...] = ()
    richness: int = 0
    converted: Mapping[str, Converted | Rejected] = {}
    """Empty where the record cannot be read."""


class Findings(NamedTuple):
    seen: list[Seen]
    tally: Tally
    resources: dict[str, set[Resource]]


class Examiner:
    def __init__(self, models: Mapping[str, Model], settings: Settings) -> None:
        self._models = models
        self._mapper = Mapper(settings)
        self._habits = {name: Habits(self._mapper, model) for name, model in models.items()}
        self._converters = {name: Converter(Job(model, settings)) for name, model in models.items()}

    def __call__(self, records: list[RawRecord]) -> Findings:
        findings = Findings([], Tally(), {name: set() for name in self._models})
        for raw in records:
            diagnostics: list[Diagnostic] = []
            try:
                examined = self.examine(raw, diagnostics.append)
            except RecordError as error:
                findings.seen.append(Seen([*diagnostics, error.diagnostic]))
                continue
            self._count(examined, findings)
            record = examined.record
            ids = (record.id, *(id.value for id in (*record.ids, *record.local_ids)))
            richness = len({value.path for value in examined.values}) + len(record.work.events)
            converted = {name: each.convert(raw) for name, each in self._converters.items()}
            findings.seen.append(Seen(diagnostics, ids, richness, converted))
        return findings

    def examine(self, raw: RawRecord, notify: Notify) -> Examined:
        """Raises RecordError where the record cannot be read."""
        mapper = self._mapper
        element = mapper.reader.element(raw, notify)
        record = mapper.parser.parse(element, raw.file, raw.line, notify)
        values = values_of(element)
        marks = marked(element, values)
        twin = mapper.parser.parse(marks.record, raw.file, raw.line, lambda _: None)
        traces = {}
        for name, model in self._models.items():
            try:
                out = mapper.statements(record, model)
                graph = Graph(triples_of(out, model), out.uris.work)
            except RecordError as error:
                traces[name] = _refused(values, error.diagnostic)
            except (Lido2RdfError, MemoryError):
                raise
            except Exception as error:
                message = f"The model {name} failed on this record ({error!r}). Please report it."
                fault = raw.error(INTERNAL_ERROR, message).diagnostic
                notify(fault)
                traces[name] = _refused(values, fault)
            else:
                traced = try_graph(mapper, twin, model)
                judge = Judge(graph, traced, marks, self._habits[name], mapper.vocabulary)
                traces[name] = Trace(out, graph, list(map(judge.fate, values)))
        return Examined(record, element, values, marks, traces)

    def _count(self, examined: Examined, findings: Findings) -> None:
        tally = findings.tally
        mentions = mentions_in(examined.record)
        tally.mentions.update(kind for kind, _ in mentions)
        for name, trace in examined.traces.items():
            for position, (value, fate) in enumerate(
                zip(examined.values, trace.fates, strict=True)
            ):
                key = (value.path, name, fate.reason)
                tally.routes[key, fate.route] += 1
                if (key, fate.route) not in tally.examples:
                    statement = examined.statement(name, position)
                    tally.examples[key, fate.route] = (examined.record.id, value.text, statement)
            if trace.rejection:
                tally.rejections.setdefault(name, str(trace.rejection))
            if trace.out:
                findings.resources[name].update(resources_for(mentions, trace.out, trace.graph))


def _refused(values: list[Value], rejection: Diagnostic) -> Trace:
    return Trace(None, Graph([], ""), [Fate("rejected")] * len(values), rejection)

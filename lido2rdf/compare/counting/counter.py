"""Converts every record in each model, and counts its values."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from lido2rdf.compare.counting.mentions import Resource, mentions_in, resources_for
from lido2rdf.compare.record_values import values_of
from lido2rdf.compare.tracing.graph import triples_in
from lido2rdf.diagnostics import Diagnostic
from lido2rdf.emitters import Document, Emitter, Model
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.converter import Converted, Converter, Job, RecordMapper, Rejected
from lido2rdf.pipeline.failures import why_rejected
from lido2rdf.rdf.terms import Descriptions, address_of, iri
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord


class CountedRecord(NamedTuple):
    """What the main process needs of a record."""

    error: Diagnostic | None = None
    """Why it cannot be read."""
    ids: tuple[str, ...] = ()
    elements: Mapping[str, int] = {}
    richness: int = 0
    results: Mapping[str, Converted | Rejected] = {}


class CountedBatch(NamedTuple):
    records: list[CountedRecord]
    mentions: Counter[str]
    resources: dict[str, set[Resource]]


class _RecordingEmitter:
    """An emitter whose last statements stay at hand, so that they need not be made twice."""

    def __init__(self, emit: Emitter) -> None:
        self._emit = emit

    def __call__(self, out: Statements, record: Record) -> None:
        self.out = out
        self._emit(out, record)


class RecordCounter:
    def __init__(self, models: Mapping[str, Model], settings: Settings) -> None:
        self._mapper = RecordMapper(settings)
        self._emitters = {name: _RecordingEmitter(model.emit) for name, model in models.items()}
        self._converters = {
            name: Converter(Job(model._replace(emit=self._emitters[name]), settings))
            for name, model in models.items()
        }

    def __call__(self, records: list[RawRecord]) -> CountedBatch:
        counted = CountedBatch([], Counter(), {name: set() for name in self._converters})
        counted.records.extend(self._count(raw, counted) for raw in records)
        return counted

    def _count(self, raw: RawRecord, counted: CountedBatch) -> CountedRecord:
        try:
            element = self._mapper.reader.element(raw, lambda _: None)
            record = self._mapper.record_in(element, raw.file, raw.line, lambda _: None)
        except Exception as error:
            return CountedRecord(why_rejected(error, raw))
        mentions = mentions_in(record)
        counted.mentions.update(kind for kind, _ in mentions)
        results = {name: converter.convert(raw) for name, converter in self._converters.items()}
        for name, result in results.items():
            if isinstance(result, Converted):
                out, output = self._emitters[name].out, result.output
                said = _descriptions(output) if isinstance(output, Document) else out.everything()
                counted.resources[name].update(resources_for(mentions, out.uris, said))
        ids = (record.id, *(id.value for id in (*record.ids, *record.local_ids)))
        elements = Counter(value.path for value in values_of(element))
        return CountedRecord(None, ids, elements, len(elements) + len(record.work.events), results)


def _descriptions(document: Document) -> Descriptions:
    descriptions: Descriptions = defaultdict(dict)
    for subject, predicate, value in triples_in(document):
        descriptions[iri(address_of(subject))][f"{predicate} {value}"] = None
    return descriptions

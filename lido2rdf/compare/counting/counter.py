"""Reads every record once, converts it in each model, and counts its values."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from lido2rdf.compare.conversion import ModelConverter, Result
from lido2rdf.compare.counting.mentions import Mention, Resources, add_resources, mentions_in
from lido2rdf.compare.counting.size import SizeJob
from lido2rdf.compare.counting.value_count import ValueCounter
from lido2rdf.compare.descriptions import descriptions_in, descriptions_of, unreconciled
from lido2rdf.diagnostics import Diagnostic
from lido2rdf.emitters import Document, Model
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.converter import RecordMapper, Rejected
from lido2rdf.pipeline.failures import why_rejected
from lido2rdf.sources import RawRecord


class CountedBatch(NamedTuple):
    """What the main process needs. The lists have an item for each readable record."""

    unreadable: dict[int, Diagnostic]
    """By the position in the batch."""
    ids: list[tuple[str, ...]]
    richness: list[int]
    results: dict[str, list[Result]]
    values: Counter[str]
    first_with: dict[str, int]
    """For each element, the first of the readable records that has it."""
    mentions: Counter[str]
    resources: dict[str, Resources]


class RecordCounter:
    def __init__(self, models: Mapping[str, Model], mapper: RecordMapper) -> None:
        self._mapper = mapper
        self._values = ValueCounter(mapper.reader, bool(mapper.settings.xslt))
        self.converters = {
            name: ModelConverter(SizeJob(model, mapper.settings), mapper)
            for name, model in models.items()
        }

    def count(self, batch: list[RawRecord]) -> CountedBatch:
        """One stage for all records, then the next, which is kinder to the processor's caches."""
        counted = CountedBatch({}, [], [], {}, Counter(), {}, Counter(), {})
        records: list[tuple[RawRecord, Record]] = []
        for position, raw in enumerate(batch):
            try:
                records.append((raw, self._mapper.record(raw, lambda _: None)))
            except Exception as error:
                counted.unreadable[position] = why_rejected(error, raw)
        for position, (raw, record) in enumerate(records):
            paths = self._values.paths_in(raw)
            counted.values.update(paths)
            elements = set(paths)
            counted.first_with.update(
                dict.fromkeys(elements.difference(counted.first_with), position)
            )
            counted.richness.append(len(elements) + len(record.work.events))
            counted.ids.append((record.id, *(id.value for id in (*record.ids, *record.local_ids))))
        entities = [
            mentions_in(record, self._mapper.settings, counted.mentions) for _, record in records
        ]
        for name, converter in self.converters.items():
            resources = counted.resources[name] = defaultdict(set)
            counted.results[name] = [
                _converted(converter, raw, record, mentioned, resources)
                for (raw, record), mentioned in zip(records, entities, strict=True)
            ]
        return counted


def _converted(
    converter: ModelConverter,
    raw: RawRecord,
    record: Record,
    mentions: set[Mention],
    resources: Resources,
) -> Result:
    """Adds to `resources` what the model has made of the `mentions`."""
    out = converter.statements(raw, record)
    result = converter.result(raw, out)
    if isinstance(result, Rejected) or isinstance(out, Rejected):
        return result
    if isinstance(result.output, Document):
        said = descriptions_in(result.output)
        result = result._replace(output=converter.writer.encoded(said, None))
    elif converter.model.json_records:
        said = descriptions_of(out, converter.model)
    else:
        said = unreconciled(out)
    add_resources(mentions, out.uris.work, said, resources)
    return result

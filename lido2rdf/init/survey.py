"""Reads all records in the workers, and adds up what was noticed."""

import sqlite3
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from lido2rdf.diagnostics import Diagnostic
from lido2rdf.emitters.statements import Shared, with_inner
from lido2rdf.init.mentions import ACTORS_AND_PLACES
from lido2rdf.init.observations import Fact, Observation, observations, unknown_term
from lido2rdf.interpret.context import UNKNOWN_TERM
from lido2rdf.lido.model import Concept
from lido2rdf.pipeline.batches import batches_of
from lido2rdf.pipeline.converter import RecordMapper
from lido2rdf.pipeline.failures import why_rejected
from lido2rdf.pipeline.merge.disagreements import Disagreements
from lido2rdf.pipeline.merge.traits import Trait, traits_of
from lido2rdf.pipeline.report import Report
from lido2rdf.pipeline.temp_database import temp_database
from lido2rdf.pipeline.workers import Workers
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord, Source
from lido2rdf.vocabulary.spelling import term_key


class Namesakes(NamedTuple):
    """The names that one value of the setting would keep apart."""

    names: int
    records: int
    example: Diagnostic


@dataclass
class Survey:
    """All counts are of records."""

    report: Report = field(default_factory=Report)
    """The counts of records, and the errors."""
    files: int = 0
    facts: dict[Fact, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    examples: dict[Fact, tuple[str, ...]] = field(default_factory=dict)
    unknown_terms: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    """By table. Of spellings that the tables would not tell apart, the first stands for all."""
    namesakes: dict[str, Namesakes] = field(default_factory=dict)

    def count(self, fact: Fact) -> int:
        return self.facts[fact].total()

    def commonest(self, fact: Fact) -> str:
        return next((value for value, _ in self.facts[fact].most_common() if value), "")


class _Noticed(NamedTuple):
    """Of one record."""

    id: str
    museum: str
    observations: list[Observation]
    unknown_terms: list[tuple[str, str]]
    known_by_name: set[str]
    """The URIs of its actors and places that have no identifier."""
    traits: list[Trait]


def survey_of(
    inputs: Sequence[Source],
    settings: Settings,
    jobs: int = 1,
    progress: Callable[[int], None] | None = None,
) -> Survey:
    survey = Survey()
    report = survey.report
    spellings: dict[tuple[str, str], str] = {}
    file = None
    with (
        closing(Workers(partial(_RecordReader, settings), jobs)) as workers,
        closing(temp_database("CREATE TABLE mentions (node, record)")) as database,
    ):
        disagreements = Disagreements(database)
        tasks = ((batch, batch.records) for batch in batches_of(inputs, progress))
        for batch, results in workers.map(tasks):
            for note in batch.notes:
                if note.level == "error":
                    report.add(note)
            for raw, noticed in zip(batch.records, results, strict=True):
                report.read += 1
                survey.files, file = survey.files + (raw.file != file), raw.file
                if isinstance(noticed, Diagnostic):
                    report.rejected += 1
                    report.begin_record(raw)
                    report.add(noticed)
                    continue
                report.converted += 1
                _add(survey, noticed, spellings)
                mentions = ((node, report.read) for node in noticed.known_by_name)
                database.executemany("INSERT INTO mentions VALUES (?, ?)", mentions)
                if noticed.traits:
                    place = (raw.file, raw.line, noticed.id)
                    disagreements.add(noticed.traits, noticed.museum, *place)
        survey.namesakes = dict(_namesakes(database, list(disagreements.warnings())))
    return survey


def _add(survey: Survey, noticed: _Noticed, spellings: dict[tuple[str, str], str]) -> None:
    for fact, value, example in noticed.observations:
        survey.facts[fact][value] += 1
        survey.examples.setdefault(fact, example)
    for table, term in dict.fromkeys(
        (table, spellings.setdefault((table, term_key(term)), term))
        for table, term in noticed.unknown_terms
    ):
        survey.unknown_terms[table][term] += 1


def _namesakes(
    database: sqlite3.Connection, warnings: Sequence[Diagnostic]
) -> Iterator[tuple[str, Namesakes]]:
    """Each warning names the value that would help, and has the name's URI for its topic."""
    database.execute("CREATE TABLE clashes (value, node)")
    count = "SELECT count(DISTINCT record) FROM mentions WHERE node IN "
    count += "(SELECT node FROM clashes WHERE value = ?)"
    for value in ("separate", "by-identifier"):
        if helped := [each for each in warnings if f'namesakes = "{value}"' in each.message]:
            rows = ((value, each.topic) for each in helped)
            database.executemany("INSERT INTO clashes VALUES (?, ?)", rows)
            (records,) = database.execute(count, (value,)).fetchone()
            yield value, Namesakes(len(helped), records, helped[0])


class _RecordReader:
    def __init__(self, settings: Settings) -> None:
        self._mapper = RecordMapper(settings)

    def __call__(self, records: list[RawRecord]) -> list[_Noticed | Diagnostic]:
        return list(map(self._noticed, records))

    def _noticed(self, raw: RawRecord) -> _Noticed | Diagnostic:
        warnings: list[Diagnostic] = []
        try:
            record = self._mapper.record(raw, warnings.append)
            out = self._mapper.statements(record, ACTORS_AND_PLACES)
            by_name = [
                said
                for said in with_inner(out.shared)
                if not said.entity.iri and not isinstance(said.entity, Concept)
            ]
            return _Noticed(
                *(record.id, out.uris.museum, list(observations(record))),
                [unknown_term(each) for each in warnings if each.code == UNKNOWN_TERM.code],
                {said.node for said in by_name},
                list(_unsent_traits(by_name)),
            )
        except Exception as error:
            return why_rejected(error, raw)


def _unsent_traits(mentions: Iterable[Shared]) -> Iterator[Trait]:
    for said in mentions:
        if not said.sent:
            said.sent = True
            yield from traits_of(said)

"""Looks for each element in each record, in the workers."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import partial
from typing import NamedTuple

from lido2rdf.diagnostics import Diagnostic, Kind, counted
from lido2rdf.interpret.context import key_of
from lido2rdf.lido.frozen import revised
from lido2rdf.lido.model import Record
from lido2rdf.pipeline.batches import batches_of
from lido2rdf.pipeline.converter import RecordMapper
from lido2rdf.pipeline.failures import why_rejected
from lido2rdf.pipeline.workers import Workers
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord, Source
from lido2rdf.validate.minimal.elements import ELEMENTS, Element
from lido2rdf.validate.minimal.fullness import FILLED, LACKING, NOT_NEEDED
from lido2rdf.validate.results import NO_PROVIDER, Results, Verdict


class _Checked(NamedTuple):
    id: str | None
    data_provider: str
    diagnostics: list[Diagnostic]
    elements: str = ""


def check_minimum(
    results: Results,
    inputs: Sequence[Source],
    settings: Settings,
    jobs: int,
    progress: Callable[[int], None] | None,
) -> None:
    # The LIDO itself is what is handed on, so no default of the settings may fill a gap.
    reading = Settings(xslt=settings.xslt, vocabulary=settings.vocabulary, terms=settings.terms)
    with closing(Workers(partial(_RecordChecker, reading), jobs)) as workers:
        tasks = ((batch, batch.records) for batch in batches_of(inputs, progress))
        for batch, checked in workers.map(tasks):
            for note in batch.notes:
                results.add_finding(note)
            for raw, found in zip(batch.records, checked, strict=True):
                _add(results, raw, found)


def _add(results: Results, raw: RawRecord, found: _Checked) -> None:
    for diagnostic in found.diagnostics:
        results.add_finding(diagnostic, found.data_provider)
    errors = " ".join(each.code for each in found.diagnostics if each.level == "error")
    verdict = Verdict(
        raw.file, raw.line, found.id, found.data_provider, "invalid" if errors else "valid"
    )
    results.add_verdict(verdict._replace(reasons=errors, elements=found.elements))


class _RecordChecker:
    def __init__(self, settings: Settings) -> None:
        self._mapper = RecordMapper(settings)

    def __call__(self, records: list[RawRecord]) -> list[_Checked]:
        return list(map(self._check, records))

    def _check(self, raw: RawRecord) -> _Checked:
        try:
            record = self._without_former_keepers(self._mapper.record(raw, lambda _: None))
            found = [(element, element.found(record)) for element in ELEMENTS]
        except Exception as error:
            reason = why_rejected(error, raw)
            return _Checked(reason.record, NO_PROVIDER, [reason])
        return _Checked(
            record.id,
            record.data_provider.value if record.data_provider else NO_PROVIDER,
            [kind.at(message, raw.file, raw.line, record.id) for kind, message in _gaps(found)],
            "".join(_state(element, places) for element, places in found),
        )

    def _without_former_keepers(self, record: Record) -> Record:
        table, work = self._mapper.vocabulary.repository_types, record.work
        kept = tuple(each for each in work.repositories if key_of(table, each.type) != "former")
        return revised(record, work=revised(work, repositories=kept))


def _state(element: Element, places: Sequence[bool]) -> str:
    """A record with no media file has no link to one either, though only the first is reported."""
    if not places and element.obligation == "conditional":
        return NOT_NEEDED
    return FILLED if places and all(places) else LACKING


def _gaps(found: Sequence[tuple[Element, Sequence[bool]]]) -> Iterator[tuple[Kind, str]]:
    for element, places in found:
        lacking = places.count(False)
        if not (lacking and element.remedy):
            continue
        if not element.part:
            who = "The record has"
        elif len(places) == 1:
            who = f"The {element.part} has"
        else:
            who = f"{lacking} of {counted(len(places), element.part)} "
            who += "has" if lacking == 1 else "have"
        code = f"lacks-{element.key}"
        kind = Kind("error" if element.is_demanded else "warning", code)
        yield kind, f"{who} no {element.name}. {element.remedy}"

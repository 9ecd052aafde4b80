"""Describes a record's actors and places as `edm` does, and nothing else, to find namesakes."""

from collections.abc import Iterable, Iterator

from lido2rdf.emitters import Model
from lido2rdf.emitters.edm.entities import describe_agent, describe_place
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Actor, Event, Place, Record


def _emit(out: Statements, record: Record) -> None:
    for entity in _mentioned(record):
        if isinstance(entity, Actor):
            describe_agent(out, entity, out.uris.work)
        elif entity:
            describe_place(out, entity, out.uris.work)


def _mentioned(record: Record) -> Iterator[Actor | Place | None]:
    work = record.work
    yield from _in_events(work.events)
    for repository in work.repositories:
        yield from (repository.keeper, repository.location)
    for subject in work.subjects:
        yield from (*subject.actors, *subject.places, *_in_events(subject.events))
    rights = [*record.work_rights, *record.rights]
    for resource in record.resources:
        yield from resource.sources
        rights += resource.rights
    yield from (holder for each in rights for holder in each.holders)
    yield from record.sources


def _in_events(events: Iterable[Event]) -> Iterator[Actor | Place]:
    for event in events:
        yield from (*event.places, *event.other_places)
        yield from (each.actor for each in event.participations)
        yield from _in_events(each.event for each in event.related if each.event)


ACTORS_AND_PLACES = Model(_emit)

"""Finds the names in a record, each with its LIDO field and what is said around it."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from lido2rdf.emitters.links_file import language_uri, listed_languages, stated_languages
from lido2rdf.lido import model
from lido2rdf.link.builtin.language_matching import codes_of
from lido2rdf.link.candidates import Label, NameContext, Years
from lido2rdf.settings import Settings
from lido2rdf.uris import UriAdjustments, Uris
from lido2rdf.vocabulary.authorities import authority_of
from lido2rdf.vocabulary.keywords import topic_of

LEGAL_BODY_FIELDS = ("repositoryName", "recordSource", "resourceSource", "rightsHolder")

_MOST_LABELS = 12
_MODERN_TIMES = 1500
_ABOUT = 5


class Mention(NamedTuple):
    node: str
    field: str
    context: NameContext
    identified: tuple[str, ...] = ()
    """The museum's own links to authority files, which leave nothing to look up."""


_Found = tuple[model.Entity, str, NameContext]


def mentions_in(record: model.Record, settings: Settings) -> Iterator[Mention]:
    uris = Uris(record, settings, UriAdjustments())
    for entity, field, context in _entities(record):
        if context.labels and not entity.placeholder and (node := uris.known_as(entity)):
            given = (each for each in (entity.iri, *entity.same_as) if each)
            yield Mention(node, field, context, tuple(filter(_is_public, given)))
    made = (event.date for event in record.work.events if event.stage == "making")
    early = any(map(_is_early, made))
    for text, lang, field in stated_languages(record):
        whole = Label(text, lang.partition("-")[0])
        parts = [whole._replace(text=name) for name in listed_languages(text)]
        is_list = parts and not codes_of(whole) and all(map(codes_of, parts))
        for label in parts if is_list else [whole]:
            context = NameContext("language", (label,), early=early)
            yield Mention(language_uri(settings, label.text), field, context)


def _is_public(uri: str) -> bool:
    return bool(authority_of(uri)) or "dbpedia.org/resource/" in uri


def _entities(record: model.Record) -> Iterator[_Found]:
    work = record.work
    yield from _concepts(work.types, "objectWorkType")
    classifications = (each for each in work.classifications if not topic_of(each.type))
    yield from _concepts(classifications, "classification")
    for materials in work.materials:
        yield from _concepts(materials.terms, "termMaterialsTech")
    for event in work.events:
        yield from _event(event, "")
    for subject in work.subjects:
        yield from _concepts(subject.concepts, "subjectConcept")
        for actor in subject.actors:
            yield from _actor(actor, "subjectActor")
        for place in subject.places:
            yield from _place(place, "subjectPlace")
        for event in subject.events:
            yield from _event(event, "subjectEvent/")
    for repository in work.repositories:
        if repository.keeper:
            yield from _actor(repository.keeper, "repositoryName")
        if repository.location:
            yield from _place(repository.location, "repositoryLocation")
    rights = [*record.work_rights, *record.rights]
    for source in record.sources:
        yield from _actor(source, "recordSource")
    for resource in record.resources:
        rights += resource.rights
        for source in resource.sources:
            yield from _actor(source, "resourceSource")
    for each in rights:
        for holder in each.holders:
            yield from _actor(holder, "rightsHolder")


def _event(event: model.Event, outer: str) -> Iterator[_Found]:
    """Its type is part of the field, which then tells a place of making from one of finding."""
    field = f"{outer}{event.kind.key if event.kind else 'event'}/"
    for part in event.participations:
        # A copy after Dürer, or a medal that shows him, says nothing of when he lived.
        took_part = part.present and event.stage in ("making", "finding")
        yield from _actor(part.actor, field + "eventActor", event.date if took_part else None)
        yield from _concepts(part.roles, field + "roleActor")
    for place in event.places:
        yield from _place(place, field + "eventPlace", _is_early(event.date))
    yield from _concepts(event.cultures, field + "culture")
    yield from _concepts(event.periods, field + "periodName")
    yield from _concepts(event.methods, field + "eventMethod")
    for materials in event.materials:
        yield from _concepts(materials.terms, field + "termMaterialsTech")
    for related in event.related:
        if related.event:
            yield from _event(related.event, "relatedEvent/")


def _concepts(
    concepts: Iterable[model.Concept],
    field: str,
    kind: Literal["concept", "nationality"] = "concept",
) -> Iterator[_Found]:
    return ((each, field, NameContext(kind, _translations(each))) for each in concepts)


def _actor(actor: model.Actor, field: str, date: model.DateRange | None = None) -> Iterator[_Found]:
    type = actor.kind and ("person" if actor.kind == "person" else "organisation")
    acted = _years(date) or next(filter(None, map(_years, actor.active)), None)
    born, died = _years(actor.born), _years(actor.died)
    yield actor, field, NameContext("actor", _labels(actor), type or "", born, died, acted)
    yield from _concepts(actor.nationalities, f"{field}/nationalityActor", "nationality")
    for place in actor.vital_places:
        yield from _place(place, f"{field}/vitalPlaceActor")


def _place(
    place: model.Place, field: str, early: bool = False, contains: str = ""
) -> Iterator[_Found]:
    types = [place.political_entity, place.geographical_entity]
    types += (each.labels[0].value for each in place.classifications if each.labels)
    point = next((each.point for each in place.geometries if each.point), None)
    context = NameContext(
        "place",
        _translations(place),
        " ".join(filter(None, types)),
        within=tuple(dict.fromkeys(_containers(place))),
        contains=contains,
        point=point and (round(float(point[0]), 3), round(float(point[1]), 3)),
        early=early,
    )
    yield place, field, context
    inner = place.labels[0].value if place.labels and not place.placeholder else contains
    for container in place.part_of:
        outer_field = field.removesuffix("/partOfPlace") + "/partOfPlace"
        yield from _place(container, outer_field, early, inner)


def _containers(place: model.Place) -> Iterator[str]:
    for container in place.part_of:
        if container.labels and not container.placeholder:
            yield container.labels[0].value
        yield from _containers(container)


def _labels(entity: model.Entity) -> tuple[Label, ...]:
    texts = (text for text in entity.labels if not text.search_term)
    labels = dict.fromkeys(Label(text.value, text.lang.partition("-")[0]) for text in texts)
    return tuple(labels)[:_MOST_LABELS]


def _translations(entity: model.Entity) -> tuple[Label, ...]:
    """The first label in each language. Further ones are often broader, or a neighbour's."""
    first: dict[str, Label] = {}
    for label in _labels(entity):
        first.setdefault(label.lang, label)
    return tuple(first.values())


def _years(date: model.DateRange | None) -> Years | None:
    if date is None or not (date.bounds.begin and date.bounds.end):
        return None
    slack = _ABOUT if date.bounds.approximate else 0
    return date.bounds.begin.year - slack, date.bounds.end.year + slack


def _is_early(date: model.DateRange | None) -> bool:
    moment = (date.bounds.end or date.bounds.begin) if date else None
    return moment is not None and moment.year < _MODERN_TIMES

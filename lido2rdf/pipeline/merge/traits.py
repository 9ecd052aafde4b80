"""Lists what a mention says of an actor or place that another mention could contradict."""

from collections.abc import Iterator

from lido2rdf.emitters.labels import date_text, name_of
from lido2rdf.emitters.statements import Shared
from lido2rdf.lido.model import Actor, DateRange, Place
from lido2rdf.rdf.namespaces import CRM, DCTERMS, EDM, GEO, RDAGR2, WGS84
from lido2rdf.uris import container_names

BIRTH, DEATH, KIND, POSITION = "year of birth", "year of death", "kind", "position"
CONTAINERS, CONTAINER = "containing place", "link to its container"
LOCAL_ID = "local identifier"
WITHIN = " < "

Trait = tuple[str, str, str, str, str, str, bool]
"""The entity's URI, the trait's name, a value to compare and one to show, the entity's label, the
node that carries the trait, and whether the URI is an identifier from the record."""

PREDICATES = {
    BIRTH: (RDAGR2.dateOfBirth, RDAGR2.dateOfEstablishment, EDM.begin, CRM["P4_has_time-span"]),
    DEATH: (RDAGR2.dateOfDeath, RDAGR2.dateOfTermination, EDM.end, CRM["P4_has_time-span"]),
    POSITION: (WGS84.lat, WGS84.long, GEO.hasGeometry, CRM.P168_place_is_defined_by),
}
"""What states each trait, and is withheld where mentions disagree on it."""
JSON_PROPERTIES = {BIRTH: "beginning.timespan", DEATH: "end.timespan", POSITION: "defined_by"}
"""The same in Linked Art."""

_LIFE_EVENTS = {
    BIRTH: (CRM.P98i_was_born, CRM.P95i_was_formed_by, CRM.P92i_was_brought_into_existence_by),
    DEATH: (CRM.P100i_died_in, CRM.P99i_was_dissolved_by, CRM.P93i_was_taken_out_of_existence_by),
}
_LIES_IN = (DCTERMS.isPartOf, CRM.P89_falls_within, "part_of ")
_ABOUT_YEARS, _OPEN_END = 10, 100_000

_Found = Iterator[tuple[str, str, str, str]]


def traits_of(said: Shared) -> list[Trait]:
    entity = said.entity
    if isinstance(entity, Actor):
        found = [*_of_actor(said, entity), *_local_ids(said, entity)]
    elif isinstance(entity, Place):
        found = [*_of_place(said, entity), *_local_ids(said, entity)]
    else:
        return []
    label, identified = name_of(entity), bool(entity.iri)
    return [(said.node, *each[:3], label, each[3], identified) for each in found]


def _of_actor(said: Shared, actor: Actor) -> _Found:
    for name, date in ((BIRTH, actor.born), (DEATH, actor.died)):
        if date and (date.bounds.begin or date.bounds.end):
            events = _pairs(said, _LIFE_EVENTS[name])
            carrier = events[0].partition(" ")[2] if events else said.node
            yield name, _years(date), date_text(date), carrier
    if actor.kind and not actor.iri:
        kind = "person" if actor.kind == "person" else "group"
        yield KIND, kind, kind, said.node


def _years(date: DateRange) -> str:
    begin, end, approximate, _ = date.bounds
    slack = _ABOUT_YEARS if approximate else 0
    return f"{begin.year - slack if begin else -_OPEN_END} {end.year + slack if end else _OPEN_END}"


def _of_place(said: Shared, place: Place) -> _Found:
    if point := next((each.point for each in place.geometries if each.point), None):
        yield POSITION, " ".join(point), ", ".join(point), said.node
    for pair in _pairs(said, _LIES_IN):
        yield CONTAINER, pair, "", pair.split(" ")[1]
    if not place.iri and (names := container_names(place)):
        chain = WITHIN.join(names)
        yield CONTAINERS, chain, chain, said.node


def _local_ids(said: Shared, entity: Actor | Place) -> _Found:
    by_issuer: dict[str, list[str]] = {}
    for id in () if entity.iri else entity.local_ids:
        by_issuer.setdefault(id.source, []).append(id.value)
    for issuer, ids in by_issuer.items():
        # One number may be written with its scheme or without: info:isil/DE-1 and DE-1.
        numbers = (id.rpartition("/")[2].lstrip("0").casefold() for id in ids)
        yield f"{LOCAL_ID}\n{issuer}", WITHIN.join(numbers), ", ".join(ids), said.node


def _pairs(said: Shared, predicates: tuple[str, ...]) -> list[str]:
    return [pair for pair in said.descriptions.get(said.node, ()) if pair.startswith(predicates)]

"""Describes EDM's contextual resources: concepts, agents, places and time spans."""

from collections.abc import Iterable

from lido2rdf.emitters.authority_links import link_concept, link_entity
from lido2rdf.emitters.labels import add_labels, date_labels, date_text
from lido2rdf.emitters.statements import Statements, shared
from lido2rdf.lido.model import Actor, Concept, DateRange, Identifier, Place
from lido2rdf.rdf.namespaces import DC, DCTERMS, EDM, FOAF, GEO, RDAGR2, RDF, SKOS, WGS84, XSD
from lido2rdf.rdf.terms import Iri, Term, iri, literal, typed

_LIFE_DATES = {
    "person": (RDAGR2.dateOfBirth, RDAGR2.dateOfDeath),
    "organisation": (RDAGR2.dateOfEstablishment, RDAGR2.dateOfTermination),
}
_LIFE_PLACES = {"birth": RDAGR2.placeOfBirth, "death": RDAGR2.placeOfDeath}


def add_local_ids(out: Statements, node: Iri, predicate: Iri, ids: Iterable[Identifier]) -> None:
    for id in ids:
        if not id.iri:
            out.add(node, predicate, literal(id.value))


@shared
def describe_concept(out: Statements, concept: Concept, node: Iri) -> None:
    out.add(node, RDF.type, SKOS.Concept)
    add_labels(out, node, concept)
    add_local_ids(out, node, SKOS.notation, concept.ids)
    link_concept(out, node, concept)


def add_concepts(out: Statements, node: Iri, predicate: Iri, concepts: Iterable[Concept]) -> None:
    for concept in concepts:
        out.add(node, predicate, describe_concept(out, concept, node))


@shared
def describe_agent(out: Statements, actor: Actor, node: Iri) -> None:
    out.add(node, RDF.type, EDM.Agent)
    add_labels(out, node, actor)
    add_local_ids(out, node, DC.identifier, actor.ids)
    link_entity(out, node, actor)
    begin, end = _LIFE_DATES.get(actor.kind or "", (EDM.begin, EDM.end))
    out.add(node, begin, _life_date(actor.born))
    out.add(node, end, _life_date(actor.died))
    for date in actor.active:
        out.add(node, DC.date, literal(date_text(date)))
    if actor.unclear_life:
        out.add(node, SKOS.note, literal(f"vital dates: {actor.unclear_life}"))
    for place in actor.vital_places:
        predicate = _LIFE_PLACES.get(place.topic, EDM.hasMet)
        out.add(node, predicate, describe_place(out, place, node))
    for gender in actor.genders:
        out.add_texts(node, RDAGR2.gender, gender.labels)
    add_concepts(out, node, EDM.isRelatedTo, actor.nationalities)
    for link in actor.weblinks:
        if link.url:
            out.add(node, FOAF.page, iri(link.url))


def _life_date(date: DateRange | None) -> Term | None:
    if date is None:
        return None
    begin, end, approximate, _ = date.bounds
    text = begin.iso if begin and begin == end else date_text(date)
    return literal(
        f"ca. {text}" if approximate and text[-1:].isdigit() and text[0] in "-0123456789" else text
    )


@shared
def describe_place(out: Statements, place: Place, node: Iri) -> None:
    out.add(node, RDF.type, EDM.Place)
    add_labels(out, node, place)
    add_local_ids(out, node, DC.identifier, place.ids)
    link_entity(out, node, place)
    if point := next((each.point for each in place.geometries if each.point), None):
        out.add(node, WGS84.lat, typed(point[0], XSD.decimal))
        out.add(node, WGS84.long, typed(point[1], XSD.decimal))
    for geometry in place.geometries:
        shape = out.uris.part(node, "geometry", geometry.wkt)
        out.add(node, GEO.hasGeometry, shape)
        out.add(shape, RDF.type, GEO.Geometry)
        out.add(shape, GEO.asWKT, typed(geometry.wkt, GEO.wktLiteral))
    out.add_texts(node, SKOS.note, place.coordinates)
    add_concepts(out, node, DC.type, place.classifications)
    for container in place.part_of:
        out.add(node, DCTERMS.isPartOf, describe_place(out, container, node))


def describe_time_span(out: Statements, date: DateRange, owner: Iri) -> Iri:
    node = out.uris.part(owner, "time", date)
    out.add(node, RDF.type, EDM.TimeSpan)
    languages = set()
    for label in date_labels(date):
        language = label.rpartition('"')[2]
        out.add(node, SKOS.altLabel if language in languages else SKOS.prefLabel, label)
        languages.add(language)
    begin, end, _, problem = date.bounds
    if begin:
        out.add(node, EDM.begin, literal(begin.iso))
    if end:
        out.add(node, EDM.end, literal(end.iso))
    if problem and date.display and date.index_text:
        out.add(node, SKOS.note, literal(date_text(date)))
    return node

"""Writes what the table of properties cannot tell: a property or class that depends on a value."""

from functools import lru_cache

from lido2rdf.emitters.extension.terms import Family, Term, Terms
from lido2rdf.emitters.extension.walker import TRUE, Base, SpecialCase, Walker, add, classify
from lido2rdf.emitters.labels import term_concept
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido import model
from lido2rdf.rdf.namespaces import OWL, RDF, RDFS, XSD
from lido2rdf.rdf.terms import Iri, iri, literal, typed
from lido2rdf.settings import Settings
from lido2rdf.vocabulary import Vocabulary

_HasRights = model.Note | model.Resource
_BY_MATERIAL_TYPE = {"material": "hasMaterial", "technique": "hasTechnique"}


def extend(out: Statements, record: model.Record, base: Base) -> None:
    """Adds the specific statements to those that `base` has made."""
    _walker(base, out.settings, out.vocabulary).record(out, record)


@lru_cache(maxsize=8)
def _walker(base: Base, settings: Settings, vocabulary: Vocabulary) -> Walker:
    return Walker(base, Terms(base.name, settings, vocabulary), _SPECIAL_CASES)


def _declare(out: Statements, term: Term | None) -> None:
    """No ontology that a reader could fetch has the user's own properties."""
    while term and term.local:
        out.add(term.iri, RDF.type, OWL.ObjectProperty)
        for lang, label in term.labels.items():
            out.add(term.iri, RDFS.label, literal(label, lang))
        for parent in term.parents:
            out.add(term.iri, RDFS.subPropertyOf, parent)
        term = term.parent


def _relate(
    walker: Walker,
    out: Statements,
    family: Family,
    related: model.RelatedWork | model.RelatedEvent,
    node: Iri,
    other: Iri,
) -> None:
    terms = walker.terms
    term = terms.stated(family, related.kind, related.relation) or terms.root(family)[0]
    if term:
        _declare(out, term)
        add(out, node, term, other)


def _related_work(
    walker: Walker, out: Statements, related: model.RelatedWork, node: Iri, work: Iri
) -> None:
    if related.thing:
        _relate(walker, out, "relations", related, work, walker.thing(out, related.thing, work))


def _related_event(
    walker: Walker, out: Statements, related: model.RelatedEvent, node: Iri, event: Iri
) -> None:
    if related.event:
        _relate(walker, out, "event_relations", related, event, out.uris.event(related.event))


def _event(walker: Walker, out: Statements, event: model.Event, node: Iri, _: Iri) -> None:
    names, base = walker.term, walker.base
    if event.kind:
        add(out, node, names["eventKind"], literal(event.kind.key))
        add(out, node, names["eventStage"], literal(event.kind.stage))
    for participation in event.participations:
        role = out.uris.part(node, "role", participation)
        agent = base.actor(out, participation.actor, role)
        for term in walker.terms.roles(participation):
            _declare(out, term)
            add(out, role, names["roleProperty"], term.iri)
            if participation.present:
                add(out, agent, term, node)
        add(out, role, names["authorship"], literal(participation.authorship))
        if participation.present and base.name == "edm":
            add(out, node, names["occurredInThePresenceOf"], agent)
    if base.name == "edm":
        if event.date:
            add(out, out.uris.part(node, "time", event.date), names["isTimeSpanOf"], node)
        for place in event.places:
            add(out, base.place(out, place, node), names["witnessed"], node)


def _work(walker: Walker, out: Statements, work: model.Work, node: Iri, _: Iri) -> None:
    for concept in work.classifications:
        if concept.topic == "media type" and not concept.ids:
            out.add_texts(node, walker.term["europeanaType"].iri, concept.labels)
        else:
            walker.entity(out, concept, node, walker.term["hasClassification"], node)
    if presence := walker.term.get("occurredInThePresenceOf"):
        for event in work.events:
            if event.work_was_present:
                add(out, out.uris.event(event), presence, node)


def _materials(
    walker: Walker, out: Statements, materials: model.MaterialsTech, node: Iri, owner: Iri
) -> None:
    """Each stands in its group, and also directly on the work or event."""
    for concept in materials.terms:
        term = walker.term[_BY_MATERIAL_TYPE.get(concept.topic, "hasMaterialOrTechnique")]
        add(out, owner, term, walker.entity(out, concept, node, term, owner))


def _actor(walker: Walker, out: Statements, actor: model.Actor, node: Iri, _: Iri) -> None:
    if actor.kind and actor.type:
        kind = walker.base.concept(out, term_concept(actor.type), node)
        add(out, node, walker.term["hasActorType"], kind)
    if actor.kind in ("person", None):
        for gender in actor.gender_kinds:
            classify(out, node, walker.term[gender.capitalize()])


def _concept(walker: Walker, out: Statements, concept: model.Concept, node: Iri, _: Iri) -> None:
    for id in concept.ids:
        if id.source or id.value != concept.iri:
            walker.part(out, id, node, walker.term["hasIdentifier"], node)


def _place(walker: Walker, out: Statements, place: model.Place, node: Iri, _: Iri) -> None:
    for geometry in place.geometries:
        for written in geometry.source:
            add(out, node, walker.term["coordinates"], literal(written))
        if geometry.name:
            add(out, node, walker.term["geometryName"], literal(geometry.name))


def _date(walker: Walker, out: Statements, date: model.DateRange, node: Iri, _: Iri) -> None:
    if date.bounds.approximate:
        add(out, node, walker.term["isApproximate"], TRUE)


def _identifier(walker: Walker, out: Statements, id: model.Identifier, node: Iri, _: Iri) -> None:
    if id.iri and id.iri != id.value:
        add(out, node, walker.term["hasCanonicalUri"], iri(id.iri))


def _link(walker: Walker, out: Statements, link: model.Link, node: Iri, _: Iri) -> None:
    if link.url:
        address = iri(link.url) if out.uris.sharing else out.uris.web(link.url)
        add(out, node, walker.term["hasUrl"], address)
    if link.url != link.value:
        add(out, node, walker.term["linkText"], literal(link.value))


def _representation(
    walker: Walker, out: Statements, representation: model.Representation, node: Iri, owner: Iri
) -> None:
    if link := representation.link:
        walker.describe(out, link, node, owner)
        if not link.url and out.settings.media_url:
            for view in out.record.media.views:
                for file in view.files:
                    if file.representation is representation:
                        add(out, node, walker.term["hasUrl"], out.uris.web(file.url))


def _measurement(
    walker: Walker, out: Statements, measurement: model.Measurement, node: Iri, _: Iri
) -> None:
    for concept in filter(None, measurement.standard_types):
        add(out, node, walker.term["hasMeasurementType"], walker.base.concept(out, concept, node))
    numbers = measurement.quantities
    if len(numbers) == 1:
        add(out, node, walker.term["numericValue"], typed(numbers[0].value, XSD.decimal))


def _rights(walker: Walker, out: Statements, rights: model.Rights, node: Iri, _: Iri) -> None:
    if rights.statement:
        add(out, node, walker.term["hasRightsStatement"], iri(rights.statement))


def _credit(walker: Walker, out: Statements, node: Iri, rights: tuple[model.Rights, ...]) -> None:
    for each in rights:
        for text in each.credit_lines:
            add(out, node, walker.term["creditLine"], literal(text.value, text.lang))


def _credited(walker: Walker, out: Statements, owner: _HasRights, node: Iri, _: Iri) -> None:
    _credit(walker, out, node, owner.rights)


def _record(walker: Walker, out: Statements, record: model.Record, node: Iri, _: Iri) -> None:
    _credit(walker, out, node, record.rights)
    if record.work_rights:
        _credit(walker, out, walker.base.described(out), record.work_rights)


_SPECIAL_CASES: dict[type, SpecialCase] = {
    model.Actor: _actor,
    model.Concept: _concept,
    model.DateRange: _date,
    model.Event: _event,
    model.Identifier: _identifier,
    model.Link: _link,
    model.MaterialsTech: _materials,
    model.Measurement: _measurement,
    model.Note: _credited,
    model.Place: _place,
    model.Record: _record,
    model.RelatedEvent: _related_event,
    model.RelatedWork: _related_work,
    model.Representation: _representation,
    model.Resource: _credited,
    model.Rights: _rights,
    model.Work: _work,
}

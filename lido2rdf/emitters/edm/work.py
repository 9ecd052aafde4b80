"""Describes the work itself."""

from lido2rdf.emitters.edm.aggregation import describe_rights
from lido2rdf.emitters.edm.entities import (
    add_concepts,
    add_local_ids,
    describe_agent,
    describe_concept,
    describe_place,
    describe_time_span,
)
from lido2rdf.emitters.edm.events import describe_event
from lido2rdf.emitters.edm.physical import describe_materials, extents_of
from lido2rdf.emitters.edm.things import describe_thing
from lido2rdf.emitters.labels import further_display, name_of
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Concept, Note, Record, Repository, Subject, Work
from lido2rdf.rdf.namespaces import DC, DCTERMS, EDM, OWL, RDFS, expand
from lido2rdf.rdf.terms import Iri, Term, iri, literal


def describe_work(out: Statements, record: Record, node: Iri) -> None:
    work = record.work
    _describe_titles(out, work, node)
    _describe_identity(out, record, node)
    add_concepts(out, node, DC.type, work.types)
    for classification in work.classifications:
        _describe_classification(out, classification, node)
    if record.category:
        out.add(node, EDM.hasType, describe_concept(out, record.category, node))

    for note in work.descriptions:
        _describe_note(out, note, node)
    for inscription in work.inscriptions:
        out.add_texts(node, DC.description, inscription.transcriptions)
        for note in inscription.descriptions:
            out.add_texts(node, DC.description, note.values)
    out.add_texts(node, DC.description, (*work.states, *work.editions))
    out.add_texts(node, DCTERMS.isReferencedBy, work.state_edition_sources)
    for measurements in work.measurements:
        for extent in extents_of(measurements):
            out.add(node, DCTERMS.extent, extent)
    for materials in work.materials:
        describe_materials(out, materials, node)

    for event in work.events:
        link = EDM.wasPresentAt if event.work_was_present else EDM.isRelatedTo
        out.add(node, link, describe_event(out, event, node))
    for repository in work.repositories:
        _describe_repository(out, repository, node)
    for subject in work.subjects:
        _describe_subject(out, subject, node)
    for related in work.related:
        if related.thing:
            predicate = expand(related.kind.edm) if related.kind else EDM.isRelatedTo
            out.add(node, predicate, describe_thing(out, related.thing, out.uris.work))
    for rights in record.work_rights:
        describe_rights(out, rights, node)


def add_default_language(out: Statements, node: Iri) -> None:
    """For a work that is a text. The language of its record says nothing of its own."""
    stated = any(pair.startswith(DC.language) for pair in out.descriptions[node])
    if out.settings.default_language and not stated:
        out.add(node, DC.language, literal(out.settings.default_language))


def _describe_titles(out: Statements, work: Work, node: Iri) -> None:
    """The best title in each language is dc:title."""
    languages: set[str] = set()
    seen: set[Term] = set()
    for text in work.labels:
        title = literal(text.value, text.lang)
        if title not in seen:
            main = not seen or (text.preferred is not False and text.lang not in languages)
            out.add(node, DC.title if main else DCTERMS.alternative, title)
            seen.add(title)
            languages.add(text.lang)


def _describe_identity(out: Statements, record: Record, node: Iri) -> None:
    work = out.uris.work
    add_local_ids(out, node, DC.identifier, record.published_ids)
    for address in record.see_also:
        out.add(node, DC.identifier, literal(address))
        out.add(node, RDFS.seeAlso, iri(address))
    if record.iri and out.uris.adjustments.published_uri_taken:
        out.add(node, DC.identifier, literal(record.iri))
        return
    for identifier in record.persistent_ids:
        out.add(node, EDM.pid, literal(identifier))
    for address in record.same_as:
        out.add(work, OWL.sameAs, iri(address))


def _describe_classification(out: Statements, classification: Concept, node: Iri) -> None:
    if classification.topic == "media type":
        return
    topic = classification.topic
    if topic == "language" and classification.labels:
        out.add(node, DC.language, literal(classification.named_language))
    else:
        predicate = DCTERMS.isPartOf if topic == "collection" else DC.type
        out.add(node, predicate, describe_concept(out, classification, node))


def _describe_note(out: Statements, note: Note, node: Iri) -> None:
    for text in note.values:
        if text.topic == "language":
            out.add(node, DC.language, literal(text.named_language))
        else:
            predicate = DCTERMS.provenance if text.topic == "provenance" else DC.description
            out.add(node, predicate, literal(text.value, text.lang))


def _describe_repository(out: Statements, repository: Repository, node: Iri) -> None:
    out.add_texts(node, DC.identifier, repository.work_ids)
    # Without a keeper, the text only says where the work stands.
    predicate = DCTERMS.provenance if repository.keeper else DC.description
    out.add_texts(node, predicate, repository.display)
    if repository.keeper:
        out.add(node, EDM.hasMet, describe_agent(out, repository.keeper, node))
    if repository.location:
        predicate = EDM.currentLocation if repository.current else EDM.hasMet
        out.add(node, predicate, describe_place(out, repository.location, node))


def _describe_subject(out: Statements, subject: Subject, node: Iri) -> None:
    add_concepts(out, node, DC.subject, subject.concepts)
    for actor in subject.actors:
        out.add(node, DC.subject, describe_agent(out, actor, node))
    for place in subject.places:
        out.add(node, DC.subject, describe_place(out, place, node))
    for date in subject.dates:
        if not date.placeholder:
            out.add(node, DCTERMS.temporal, describe_time_span(out, date, node))
    for event in subject.events:
        out.add(node, DC.subject, describe_event(out, event))
    for thing in subject.things:
        out.add(node, DC.subject, describe_thing(out, thing, out.uris.work))
    for entity in (*subject.actors, *subject.places):
        out.add_texts(node, DC.subject, further_display(entity))
    if subject.display:
        named = {
            name_of(entity) for entity in (*subject.concepts, *subject.actors, *subject.places)
        }
        out.add_texts(
            node, DC.subject, [text for text in subject.display if text.value not in named]
        )

"""Describes the work itself."""

from lido2rdf.emitters.labels import date_text, further_display, name_of, names_of, term_concept
from lido2rdf.emitters.linked_art import terms
from lido2rdf.emitters.linked_art.draft import Draft
from lido2rdf.emitters.linked_art.entities import actor, concept, concepts, place, type_attribute
from lido2rdf.emitters.linked_art.events import event_record
from lido2rdf.emitters.linked_art.history import describe_history
from lido2rdf.emitters.linked_art.media import describe_media
from lido2rdf.emitters.linked_art.nodes import (
    add,
    add_sources,
    add_statements,
    assignment,
    identifier,
    language,
    link,
    names,
    note,
    statement,
    words_of,
)
from lido2rdf.emitters.linked_art.notes import (
    add_inscription,
    add_notes,
    add_rights_statements,
    right,
)
from lido2rdf.emitters.linked_art.participants import participant
from lido2rdf.emitters.linked_art.physical import add_materials, add_measurements
from lido2rdf.emitters.linked_art.things import add_to_collection, describe_relation, thing
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Concept, Event, Record, Repository, Subject


def describe_work(out: Statements, record: Record) -> None:
    work, said = Draft(out), record.work
    _describe_titles(work, record)
    for repository in sorted(said.repositories, key=lambda each: not each.current):
        _describe_repository(work, repository)
    _describe_identity(work, record)
    _describe_types(work, record)

    add_notes(out, work.record, said.descriptions)
    for text in (text for each in said.descriptions for text in each.values):
        if text.topic == "language":
            _add_language(work, text.named_language)
    for inscription in said.inscriptions:
        add_inscription(out, work.record, inscription)
    add_statements(out, work.record, said.editions, terms.EDITION)
    add_statements(out, work.record, said.states, heading="State")
    add_sources(out, work.record, said.state_edition_sources)
    for measurements in said.measurements:
        add_measurements(work, measurements)
    for materials in said.materials:
        add_materials(work, materials, work.production)

    describe_history(work, said.events)
    for event in said.events:
        _add_what_is_depicted(work, event)
    for subject in said.subjects:
        _describe_subject(work, subject)
    for related in said.related:
        if related.thing:
            describe_relation(work, related, related.thing)
    for collection in record.collections:
        add_to_collection(work, collection)
    for rights in record.work_rights:
        add(work.content(), "subject_to", right(out, rights, work.node))
        add_rights_statements(out, work.record, rights)
    describe_media(work, record.media)
    _describe_lido_record(work, record)
    work.publish()


def _describe_titles(work: Draft, record: Record) -> None:
    out = work.out
    found = names(out, record.work.labels)
    by_content = {each["content"]: each for each in found}
    for title in record.work.titles:
        for text in title.values:
            if name := by_content.get(text.value):
                add(name, "classified_as", type_attribute(out, title.type, work.node))
                add_sources(out, name, title.sources)
            else:
                add_statements(out, work.record, (text,), heading="Search term")
    work.add("identified_by", *found)


def _describe_identity(work: Draft, record: Record) -> None:
    same = () if work.out.uris.adjustments.published_uri_taken else (record.iri, *record.same_as)
    for id in record.published_ids:
        if not id.iri or id.iri not in same:
            work.add("identified_by", identifier(id))
    work.add("equivalent", *(link(str(address), work.type) for address in same[1:]))


def _describe_types(work: Draft, record: Record) -> None:
    out, node = work.out, work.node
    work.add("classified_as", *concepts(out, record.work.types, node, terms.TYPE_OF_WORK))
    for each in record.work.classifications:
        _describe_classification(work, each)
    if record.category and not (record.kind and "cidoc-crm" in (record.category.iri or "")):
        work.add("classified_as", concept(out, record.category, node))
    elif record.kind and work.is_natural:
        work.add("classified_as", concept(out, term_concept(record.kind.label, "en"), node))
    work.add("classified_as", terms.COLLECTION_ITEM)


def _describe_classification(work: Draft, term: Concept) -> None:
    out = work.out
    if term.topic == "collection":
        add_to_collection(work, term)
    elif term.topic == "style":
        add(work.content(), "classified_as", concept(out, term, work.node, sort=terms.STYLE))
    elif term.topic in ("language", "media type") and term.labels:
        kind = terms.STATEMENT_BY_TOPIC.get(term.topic, terms.NOTE)
        work.add("referred_to_by", statement(out, term.labels[0], kind, words_of(term.type)))
        if not term.placeholder:
            _add_language(work, term.named_language)
    else:
        sort = type_attribute(out, term.type, work.node)
        work.add("classified_as", concept(out, term, work.node, sort=sort))


def _add_language(work: Draft, tag: str) -> None:
    if tag:
        add(work.content("LinguisticObject"), "language", language(work.out, tag))


def _describe_repository(work: Draft, repository: Repository) -> None:
    out, node, is_current = work.out, work.node, repository.current
    keeper = repository.keeper and actor(out, repository.keeper, node)
    for id in repository.work_ids:
        kind = terms.ACCESSION_NUMBER if id.topic == "inventory number" else terms.LOCAL_NUMBER
        number = identifier(id, kind)
        if keeper:
            number["assigned_by"] = [{"type": "AttributeAssignment", "carried_out_by": [keeper]}]
        work.add("identified_by", number)
    location = repository.location and place(out, repository.location, node)
    for value, key, words in (
        (keeper, "current_custodian", "Former or other keeper"),
        (location, "current_location", "Former or other location"),
    ):
        if value and is_current:
            work.add(key, value)
        elif value:
            kinds = filter(None, [type_attribute(out, repository.type, node)])
            work.add("attributed_by", assignment(words, value, kinds=kinds))
    add_statements(out, work.record, repository.display, heading="Repository")
    add_sources(out, work.record, repository.sources)


def _describe_subject(work: Draft, subject: Subject) -> None:
    """LIDO's subject is what a work shows or is about. Only the second is sure to be true."""
    out, node, content = work.out, work.node, work.content()
    is_shown = subject.topic == "depicted" and content["type"] == "VisualItem"
    add(
        content,
        "represents" if is_shown else "about",
        *concepts(out, subject.concepts, node),
        *(actor(out, each, node) for each in subject.actors),
        *(place(out, each, node) for each in subject.places),
        *(event_record(out, each) for each in subject.events),
        *(thing(out, each, node) for each in subject.things),
    )
    entities = (*subject.concepts, *subject.actors, *subject.places)
    named, heading = set(map(name_of, entities)), words_of(subject.type) or "Subject"
    texts = [text for text in subject.display if text.value not in named]
    texts += (text for each in (*subject.actors, *subject.places) for text in further_display(each))
    add_statements(out, content, texts, heading=heading)
    for date in subject.dates:
        shown = [text.value for text in date.display]
        for words in () if date.placeholder else dict.fromkeys((*shown, date_text(date))):
            add(content, "referred_to_by", note(words, "Date of the subject"))
    if extent := names_of(subject.extents):
        add(content, "referred_to_by", note(names_of(entities) or extent, extent))


def _add_what_is_depicted(work: Draft, event: Event) -> None:
    """Many exports give a sitter, or the place of a view, with an event."""
    out, node = work.out, work.out.uris.event(event)
    shown = [
        participant(out, each, node)
        for each in event.participations
        if each.authorship == "affirmed"
        and any(role.key == "wasDepicted" for role in each.acted_as)
    ]
    is_depiction = event.kind is not None and event.kind.key == "depiction"
    for each in (*event.places, *event.other_places):
        if each.topic == "depicted" or (is_depiction and not each.topic):
            shown.append(place(out, each, node))
    if shown and event.stage != "precursor":
        content = work.content()
        add(content, "represents" if content["type"] == "VisualItem" else "about", *shown)


def _describe_lido_record(work: Draft, record: Record) -> None:
    """Linked Art says nothing of records, so all that stands with the record's identifier."""
    out = work.out
    ids = (*record.ids, *record.local_ids, *(id for info in record.infos for id in info.ids))
    distinct = {id.value: id for id in reversed(ids)}
    first, *others = [
        identifier(distinct[value], terms.SYSTEM_NUMBER)
        for value in dict.fromkeys(id.value for id in ids)
    ] or [{"type": "Identifier", "classified_as": [terms.SYSTEM_NUMBER], "content": record.id}]
    if sources := [actor(out, source, out.uris.record) for source in record.sources]:
        first["assigned_by"] = [{"type": "AttributeAssignment", "carried_out_by": sources}]
    if record.record_type and (words := name_of(record.record_type) or record.record_type.iri):
        add(first, "referred_to_by", note(words, "Record type"))
    if record.application_profile:
        add_statements(out, first, (record.application_profile,), heading="Application profile")
    for rights in record.rights:
        add_rights_statements(out, first, rights, terms.NOTE, "Rights in the metadata")
    for info in record.infos:
        for date in info.dates:
            add(first, "referred_to_by", note(date.value, f"Record {date.topic or 'date'}"))
        add_statements(out, first, [each for each in info.links if not each.url], heading="Link")
    add_statements(out, work.record, record.unread)
    work.add("identified_by", first, *others)

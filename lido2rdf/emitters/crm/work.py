"""Describes the work itself."""

from lido2rdf.emitters.crm.entities import (
    add_descriptions,
    describe_actor,
    describe_name,
    describe_place,
    describe_right,
    describe_time_span,
)
from lido2rdf.emitters.crm.events import describe_event, describe_history
from lido2rdf.emitters.crm.nodes import (
    add_identifiers,
    add_notes,
    add_sources,
    add_type_attribute,
    add_types,
    assign_as,
    describe_concept,
    excerpt,
    introduce,
    link_work,
)
from lido2rdf.emitters.crm.physical import add_measurements, add_remarks, add_to_work
from lido2rdf.emitters.crm.schema import is_a
from lido2rdf.emitters.crm.things import describe_relation, describe_thing
from lido2rdf.emitters.labels import first_literal, further_display, name_of, names_of
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Inscription, Record, Repository, Subject
from lido2rdf.rdf.namespaces import CRM, OWL, RDF, RDFS
from lido2rdf.rdf.terms import Iri, Term, iri, literal


def describe_work(out: Statements, record: Record) -> None:
    node, work = out.uris.work, record.work
    out.add(node, RDF.type, CRM[record.crm_class])
    _describe_titles(out, record, node)
    _describe_identity(out, record, node)
    add_types(out, node, work.types)
    for concept in work.classifications:
        if concept.topic in ("media type", "language", "collection"):
            assign_as(out, node, concept.type, describe_concept(out, concept, node), node)
        else:
            add_types(out, node, (concept,))
    if record.category and not (record.kind and "cidoc-crm" in (record.category.iri or "")):
        add_types(out, node, (record.category,))

    add_descriptions(out, node, work.descriptions)
    out.add_texts(node, CRM.P3_has_note, (*work.states, *work.editions))
    add_sources(out, node, work.state_edition_sources)
    for inscription in work.inscriptions:
        mark = _describe_inscription(out, inscription, node)
        _link_text(out, mark, is_carried=inscription.topic != "no inscription")
    for measurements in work.measurements:
        add_measurements(out, measurements, node)
    for materials in work.materials:
        add_remarks(out, node, materials)
        for term in materials.terms:
            add_to_work(out, term)
    for event in work.events:
        describe_history(out, event)
    for repository in work.repositories:
        _describe_repository(out, repository, node)
    for subject in work.subjects:
        _describe_subject(out, subject, _content(out, record))
    for related in work.related:
        if related.thing:
            describe_relation(out, related, related.thing)
    for rights in record.work_rights:
        link_work(out, "P104_is_subject_to", describe_right(out, rights, node))


def label_of(record: Record) -> Term:
    return first_literal(record.work.labels) or literal(names_of(record.work.types) or record.id)


def _describe_titles(out: Statements, record: Record, node: Iri) -> None:
    """Only what is human-made has a title."""
    out.add(node, RDFS.label, label_of(record))
    link, crm_class = CRM.P102_has_title, CRM.E35_Title
    if not is_a(record.crm_class, "E71"):
        link, crm_class = CRM.P1_is_identified_by, CRM.E41_Appellation
    for title in record.work.titles:
        if title.values:
            out.add(node, link, describe_name(out, title, node, crm_class, "title"))


def _describe_identity(out: Statements, record: Record, node: Iri) -> None:
    same = () if out.uris.adjustments.published_uri_taken else (record.iri, *record.same_as)
    add_identifiers(
        out, node, [id for id in record.published_ids if not id.iri or id.iri not in same]
    )
    for address in same[1:]:
        out.add(node, OWL.sameAs, iri(str(address)))


def _describe_inscription(out: Statements, inscription: Inscription, work: Iri) -> Iri:
    node = out.uris.part(work, "inscription", inscription)
    texts = inscription.transcriptions
    # Without a transcription, it may be a stamp or a mark with no words.
    crm_class = CRM.E34_Inscription if texts else CRM.E37_Mark
    if inscription.topic == "no inscription":
        crm_class = CRM.E33_Linguistic_Object
    introduce(
        out, node, crm_class, excerpt(texts[0]) if texts else literal(inscription.type or "mark")
    )
    out.add_texts(node, CRM.P190_has_symbolic_content, texts)
    add_type_attribute(out, node, inscription.type)
    add_descriptions(out, node, inscription.descriptions)
    return node


def _describe_repository(out: Statements, repository: Repository, node: Iri) -> None:
    add_identifiers(out, node, repository.work_ids)
    add_notes(out, node, repository.display)
    add_sources(out, node, repository.sources)
    if repository.keeper:
        name = (
            "P50_has_current_keeper" if repository.current else "P49_has_former_or_current_keeper"
        )
        link_work(out, name, describe_actor(out, repository.keeper, node))
    if repository.location:
        here_now = repository.current and is_a(out.crm_class, "E19")
        name = "P55_has_current_location" if here_now else "P53_has_former_or_current_location"
        link_work(out, name, describe_place(out, repository.location, node))


def _content(out: Statements, record: Record) -> Iri:
    """What has a subject is not the canvas, but the picture or text that it carries."""
    if is_a(record.crm_class, "E89"):
        return out.uris.work
    node = out.uris.part(out.uris.work, "content")
    if node not in out.descriptions:
        # A fossil carries no picture or text.
        is_natural = record.crm_class in ("E19_Physical_Object", "E20_Biological_Object")
        _link_text(out, node, is_carried=not is_natural)
        introduce(out, node, CRM.E73_Information_Object, label_of(record))
    return node


def _link_text(out: Statements, node: Iri, is_carried: bool) -> None:
    if is_carried:
        link_work(out, "P128_carries", node)
    else:
        out.add(out.uris.work, CRM.P67i_is_referred_to_by, node)


def _describe_subject(out: Statements, subject: Subject, content: Iri) -> None:
    work = out.uris.work
    topics = [
        *(describe_concept(out, concept, work) for concept in subject.concepts),
        *(describe_actor(out, actor, work) for actor in subject.actors),
        *(describe_place(out, place, work) for place in subject.places),
        *(describe_time_span(out, date, work) for date in subject.dates if not date.placeholder),
        *(describe_event(out, event) for event in subject.events),
        *(describe_thing(out, thing, work) for thing in subject.things),
    ]
    for topic in topics:
        out.add(content, CRM.P129_is_about, topic)
    entities = (*subject.concepts, *subject.actors, *subject.places)
    for entity in (*subject.actors, *subject.places):
        add_notes(out, content, further_display(entity))
    if subject.display:
        named = set(map(name_of, entities))
        add_notes(out, content, [text for text in subject.display if text.value not in named])
    if subject.extents:
        remark = f"{names_of(subject.extents)}: {names_of(entities)}".removesuffix(": ")
        out.add(content, CRM.P3_has_note, literal(remark))

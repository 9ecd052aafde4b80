"""Adds what any CRM node may have: types, labels, identifiers, notes, sources, assignments."""

from collections.abc import Iterable, Sequence

from lido2rdf.emitters.authority_links import link_concept
from lido2rdf.emitters.crm.schema import fits
from lido2rdf.emitters.labels import add_labels, is_stated, term_concept, with_label
from lido2rdf.emitters.statements import Statements, shared
from lido2rdf.lido.model import Concept, Entity, Text
from lido2rdf.rdf.namespaces import CRM, RDF, RDFS, SKOS
from lido2rdf.rdf.terms import Iri, Term, address_of, literal

_LONGEST_LABEL = 80


def introduce(out: Statements, node: Iri, crm_class: Iri, label: Term | None = None) -> Iri:
    """Without a label, the URI stands in until some record has a better one."""
    out.add(node, RDF.type, crm_class)
    out.add(node, RDFS.label, label or literal(address_of(node)))
    return node


def label_entity(out: Statements, node: Iri, entity: Entity, otherwise: str) -> None:
    if not add_labels(out, node, entity, RDFS.label):
        name = entity.iri or (entity.ids[0].value if entity.ids else otherwise)
        out.add(node, RDFS.label, literal(name))


def excerpt(text: Text) -> Term:
    line = text.value.partition("\n")[0]
    if len(line) > _LONGEST_LABEL:
        line = line[:_LONGEST_LABEL].rsplit(" ", 1)[0]
    return literal(line if line == text.value else f"{line} …", text.lang)


@shared
def describe_concept(out: Statements, concept: Concept, node: Iri) -> None:
    out.add(node, RDF.type, CRM.E55_Type)
    label_entity(out, node, concept, "unnamed type")
    out.add_texts(node, SKOS.notation, [id for id in concept.ids if not id.iri])
    link_concept(out, node, concept)


def add_types(out: Statements, node: Iri, concepts: Iterable[Concept]) -> None:
    for concept in concepts:
        out.add(node, CRM.P2_has_type, describe_concept(out, concept, node))


def add_type_attribute(out: Statements, node: Iri, attribute: str) -> None:
    if is_stated(attribute):
        out.add(node, CRM.P2_has_type, describe_concept(out, term_concept(attribute), node))


def add_identifiers(
    out: Statements, node: Iri, ids: Iterable[Text], owner: Iri | None = None
) -> None:
    """`owner` is whose parts they are, where `node` may be another record's too."""
    for id in ids:
        identifier, content = out.uris.part(owner or node, "id", id), literal(id.value)
        out.add(node, CRM.P1_is_identified_by, identifier)
        introduce(out, identifier, CRM.E42_Identifier, content)
        out.add(identifier, CRM.P190_has_symbolic_content, content)
        add_type_attribute(out, identifier, id.type)


def add_notes(out: Statements, node: Iri, texts: Iterable[Text]) -> None:
    for text in texts:
        out.add(node, CRM.P3_has_note, with_label(text))


def add_sources(
    out: Statements, node: Iri, sources: Sequence[Text], owner: Iri | None = None
) -> None:
    for source in sources:
        document = out.uris.part(owner or node, "source", source)
        out.add(node, CRM.P70i_is_documented_in, document)
        introduce(out, document, CRM.E31_Document, literal(source.value, source.lang))


def assign(
    out: Statements, node: Iri, subject: Iri, kinds: Iterable[Concept], value: Iri, label: Term
) -> None:
    """The CRM's way to relate two things by a relation for which it has no property."""
    out.add(subject, CRM.P140i_was_attributed_by, node)
    introduce(out, node, CRM.E13_Attribute_Assignment, label)
    out.add(node, CRM.P141_assigned, value)
    for kind in kinds:
        out.add(node, CRM.P177_assigned_property_of_type, describe_concept(out, kind, node))


def assign_as(
    out: Statements, subject: Iri, words: str, value: Iri, owner: Iri, key: str = ""
) -> None:
    """`key` stands for a value that depends on other records."""
    node = out.uris.part(owner, "assignment", f"{words} {subject} {key or value}")
    assign(out, node, subject, (term_concept(words),), value, literal(words))


def link_work(out: Statements, name: str, value: Iri) -> None:
    """By that property where the work's class allows it: a poem has no keeper."""
    work = out.uris.work
    if fits(out.crm_class, name):
        out.add(work, CRM[name], value)
    else:
        assign_as(out, work, name.partition("_")[2].replace("_", " "), value, work)

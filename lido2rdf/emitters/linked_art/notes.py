"""Describes notes, inscriptions and rights, which are mostly statements."""

from collections.abc import Iterable, Iterator

from lido2rdf.emitters.labels import date_text, name_of, names_of
from lido2rdf.emitters.linked_art import terms
from lido2rdf.emitters.linked_art.entities import actor, concepts, type_attribute
from lido2rdf.emitters.linked_art.nodes import (
    add,
    add_sources,
    add_statements,
    identifier,
    link,
    name,
    note,
    statement,
    words_of,
)
from lido2rdf.emitters.linked_art.terms import Json
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Inscription, Note, Rights
from lido2rdf.rdf.terms import Iri


def add_notes(
    out: Statements,
    node: Json,
    notes: Iterable[Note],
    kind: Json = terms.DESCRIPTION,
    heading: str = "",
) -> None:
    """The museum's own word for a note's kind is its heading."""
    for each in notes:
        own_heading = ": ".join(filter(None, (heading, words_of(each.type))))
        found = [
            statement(out, text, terms.STATEMENT_BY_TOPIC.get(text.topic, kind), own_heading)
            for text in each.values
        ]
        for text in found:
            if not words_of(each.type):
                add(text, "classified_as", type_attribute(out, each.type, out.uris.work))
            add(text, "identified_by", *map(identifier, each.ids))
            add_sources(out, text, each.sources)
            for rights in each.rights:
                add_rights_statements(out, text, rights)
        if not found:
            add_statements(out, node, (*each.ids, *each.sources), heading=own_heading or "Source")
        add(node, "referred_to_by", *found)


def add_inscription(out: Statements, node: Json, inscription: Inscription) -> None:
    kind = terms.STATEMENT_BY_TOPIC.get(inscription.topic, terms.INSCRIPTION)
    heading = words_of(inscription.type)
    for text in inscription.transcriptions:
        found = statement(out, text, kind, heading)
        if not heading:
            add(found, "classified_as", type_attribute(out, inscription.type, out.uris.work))
        add(node, "referred_to_by", found)
    add_notes(out, node, inscription.descriptions, kind, heading)


def right(out: Statements, rights: Rights, owner: Iri) -> Json | None:
    """Nothing where the record has no more than a credit line."""
    found: Json = {"type": "Right"}
    if words := names_of(rights.types) or rights.statement:
        found["identified_by"] = [name(words)]
    add(found, "classified_as", licence(rights.statement))
    # Where the record's words restrict a licence that it names, only the verdict classifies.
    others = [each for each in rights.types if name_of(each) not in rights.licence_names]
    others = [each for each in others if not (rights.statement and each.iri)]
    add(found, "classified_as", *concepts(out, others, owner))
    add(found, "possessed_by", *(actor(out, holder, owner) for holder in rights.holders))
    if rights.date and not rights.date.placeholder:
        add(found, "referred_to_by", note(date_text(rights.date), "Date"))
    return found if len(found) > 1 else None


def licence(address: str | None) -> Json | None:
    return link(address, "Type") | {"_label": address} if address else None


def add_rights_statements(
    out: Statements, node: Json, rights: Rights, kind: Json = terms.RIGHTS, heading: str = ""
) -> None:
    """For where Linked Art has no `subject_to`."""
    date = date_text(rights.date) if rights.date and not rights.date.placeholder else ""
    named = names_of(rights.types) or rights.statement or next(_addresses(rights), "")
    if words := "; ".join(filter(None, (named, names_of(rights.holders), date))):
        found = note(words, heading or ("" if named or date else "Rights holder"), kind)
        add(found, "classified_as", licence(rights.statement))
        add(node, "referred_to_by", found)
    credit = terms.CREDIT_LINE if kind is terms.RIGHTS else kind
    add_statements(out, node, rights.credit_lines, credit, heading)


def _addresses(rights: Rights) -> Iterator[str]:
    return (id.iri or id.value for each in rights.types for id in each.ids)

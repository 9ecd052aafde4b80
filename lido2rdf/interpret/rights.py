"""Decides which licence or rights statement holds for a record's files."""

from collections.abc import Iterable
from functools import cache

from lido2rdf.diagnostics import Kind
from lido2rdf.interpret.context import Context
from lido2rdf.lido.frozen import Fields
from lido2rdf.lido.model import Concept, Licence, Record, Resource, Rights
from lido2rdf.vocabulary.rights import (
    IN_COPYRIGHT,
    accepted_by_europeana,
    denies_copyright,
    grants_nothing,
    kind_of_right,
    leaves_room_for,
    rights_uri,
    strictest,
)

CONFLICTING_RIGHTS = Kind("warning", "conflicting-rights")


def complete_rights(context: Context, fields: Fields) -> None:
    concepts = fields.get("types", ())
    texts = [text for concept in concepts for text in concept.ids]
    texts += (text for concept in concepts for text in concept.labels)
    statements = list(filter(None, (rights_uri(text.value) for text in texts)))
    # A term often leaves out the port or the version that the URI has.
    if len({uri.split("/")[4] for uri in statements}) > 1:
        named = " and ".join(dict.fromkeys(statements))
        message = f"One rights statement names both {named}, so neither is applied. Keep one."
        context.warn(CONFLICTING_RIGHTS, message)
    elif statements:
        fields["statement"] = statements[0]
    labels = (text for each in (*concepts, *fields.get("holders", ())) for text in each.labels)
    fields["licence_names"] = tuple(text.value for text in labels if rights_uri(text.value))


def licence_of(context: Context, record: Record, resource: Resource | None) -> Licence | None:
    uri = _media_rights(record, resource, context.settings.default_rights)
    return _licence(uri) if uri else None


@cache
def _licence(uri: str) -> Licence:
    return Licence(uri, accepted_by_europeana(uri), grants_nothing(uri))


def statement_of(rights: Iterable[Rights]) -> str | None:
    """Of several, the one that grants least."""
    return strictest(each.statement for each in rights if each.statement)


def _media_rights(record: Record, resource: Resource | None, default: str) -> str | None:
    """The resource's, else the work's, else the default. Never from recordRights.

    What stands in must not grant more than the words that name no statement, such as "CC BY-NC".
    """
    own = resource.rights if resource else ()
    if statement := statement_of(own):
        return statement
    terms = unclear_terms(own)
    if statement := statement_of(record.work_rights):
        if all(leaves_room_for(term, statement) for term in terms):
            return statement
        if not denies_copyright(statement):
            terms.append(statement)
    else:
        terms += unclear_terms(record.work_rights)
    if not default:
        return None
    against = [term for term in terms if not leaves_room_for(term, default)]
    if not against:
        return default
    # What the record says to be in copyright is not in the public domain by default.
    return IN_COPYRIGHT if all(map(kind_of_right, against)) else None


def unclear_terms(rights: Iterable[Rights]) -> list[str]:
    """One text for each rightsType that names no statement."""
    return [
        _clearest(concept)
        for each in rights
        if not each.statement
        for concept in each.types
        if (concept.labels or concept.ids) and not (concept.placeholder and not concept.iri)
    ]


def _clearest(concept: Concept) -> str:
    texts = [text.value for text in (*concept.labels, *concept.ids)]
    # Where its identifier and its term name different licences, neither leaves room for more.
    named = filter(None, map(rights_uri, texts))
    return next(named, None) or next(filter(kind_of_right, texts), texts[0])

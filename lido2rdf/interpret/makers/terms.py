"""Reads one role or qualifier of a record, from its URIs and its terms."""

from collections.abc import Iterator

from lido2rdf.interpret.context import Context, recognise
from lido2rdf.interpret.contradictions import CONTRADICTION
from lido2rdf.lido.model import Concept
from lido2rdf.vocabulary import Role, Table, Wording

# Exports give these to every role for which their list has no URI.
_VAGUE = ("created", "createdAsArtist", "produced", "contributed", "participated")


def read_role(context: Context, concept: Concept) -> Wording | None:
    """None where it is not understood."""
    vocabulary = context.vocabulary
    wordings = (vocabulary.attributions.wording(text.value, text.lang) for text in concept.labels)
    wording = next((each for each in wordings if each and any(each)), None)
    named = recognise(vocabulary.roles, concept) if concept.ids else None
    if wording is None:
        if named is None and (qualifier := recognise(vocabulary.qualifiers, concept)):
            return Wording((), (qualifier,))
        return Wording((named,)) if named else None
    if named is None or named in wording.roles or not wording.roles:
        return wording
    if named.key in _VAGUE or len(wording.roles) > 1:
        return wording
    return wording._replace(roles=(_uri_or_term(context, concept, named, wording.roles[0]),))


def _uri_or_term(context: Context, concept: Concept, by_uri: Role, by_term: Role) -> Role:
    """The curator chose the term, and an export's mapping chose the URI."""
    roles = context.vocabulary.roles
    if by_term.key in _VAGUE or by_term.key in lineage(roles, by_uri):
        return by_uri
    if "creator" not in (by_uri.dc, by_term.dc) or by_uri.dc == by_term.dc:
        return by_term
    if by_uri.dc and by_term.dc:
        return by_uri if by_term.dc == "contributor" else by_term
    other = by_uri if by_term.dc else by_term
    if other.presence == "always":
        return by_term
    term, uri = concept.labels[0].value, concept.ids[0].value
    message = (
        f"The role '{term}' has the identifier {uri}, which means '{by_uri.label}'. "
        "The actor is linked to the work in neither role. Correct one of the two."
    )
    context.warn(CONTRADICTION, message, f"role {term} {uri}")
    return roles["wasAssociated"]


def read_qualifier(context: Context, concept: Concept) -> Wording | None:
    """None where it is not understood. Its URI and its term both count."""
    vocabulary = context.vocabulary
    read = vocabulary.attributions.wording
    wordings = (read(text.value, text.lang, as_qualifier=True) for text in concept.labels)
    wording = next(filter(None, wordings), None)
    named = recognise(vocabulary.qualifiers, concept) if concept.ids else None
    if named and not (wording and named in wording.qualifiers):
        roles, qualifiers = wording or Wording()
        return Wording(roles, (*qualifiers, named))
    return wording


def is_life_role(context: Context, concept: Concept) -> bool:
    """Whether the record marks the role as one of the actor's life, as in type="Life role"."""
    for element in (concept, *concept.ids, *concept.labels):
        for mark in (element.type, element.label):
            if mark and context.vocabulary.attributions.is_word_for("life role", mark):
                return True
    return False


def lineage(roles: Table[Role], role: Role) -> Iterator[str]:
    """The keys of the role and of all above it."""
    yield role.key
    if role.parent:
        yield from lineage(roles, roles[role.parent])

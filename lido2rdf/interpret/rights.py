"""Decides which licence or rights statement holds for a record's files. None is freer than said."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from lido2rdf.diagnostics import Kind
from lido2rdf.interpret.context import Context
from lido2rdf.lido.frozen import Fields
from lido2rdf.lido.media import Licence
from lido2rdf.lido.model import Actor, Concept, Record, Resource, Rights, Text
from lido2rdf.vocabulary.rights import (
    IN_COPYRIGHT,
    accepted_by_europeana,
    claims_in,
    denies_copyright,
    grants_nothing,
    is_status,
    kind_of_right,
    leaves_room_for,
    meets,
    rights_uri,
    strictest,
)
from lido2rdf.vocabulary.spelling import fold

CONFLICTING_RIGHTS = Kind("warning", "conflicting-rights")
RIGHTS_WITHHELD = Kind("warning", "rights-withheld")


def complete_rights(context: Context, fields: Fields) -> None:
    if "holders" in fields:
        _move_statuses_to_types(fields)
    concepts = fields.get("types", ())
    terms = [text.value for concept in concepts for text in (*concept.ids, *concept.labels)]
    notices = [
        text.value for text in _notices(fields.get("credit_lines", ()), fields.get("holders", ()))
    ]
    fields["licence_names"] = tuple(
        text.value for concept in concepts for text in concept.labels if rights_uri(text.value)
    )
    statements = list(filter(None, map(rights_uri, terms)))
    claims = [claims_in(text) for text in notices]
    # "Copyright" as a type is the kind of right that the statement beside it is about.
    limits = {limit for term in terms for limit in claims_in(term).limits} - {"copyright"}
    limits.update(limit for each in claims for limit in each.limits)
    fields["limits"] = frozenset(limits)

    # A term often leaves out the port or the version that the URI has.
    if len({uri.split("/")[4] for uri in statements}) > 1:
        named = " and ".join(dict.fromkeys(statements))
        message = f"One rights statement names both {named}, so neither is applied. Keep one."
        context.warn(CONFLICTING_RIGHTS, message)
    elif statements:
        fields["statement"] = _within(statements[0], limits)
        if fields["statement"] != statements[0]:
            against = [
                text
                for text in (*notices, *terms)
                if not meets(statements[0], claims_in(text).limits)
            ]
            _warn_of_clash(context, statements[0], f"'{against[0]}'", fields["statement"])
    elif granted := strictest(uri for each in claims for uri in each.grants):
        granted = _within(granted, limits)
        if all(leaves_room_for(term, granted) for term in _unclear(concepts)):
            fields["statement"] = granted


def _move_statuses_to_types(fields: Fields) -> None:
    """ "Public Domain" or "CC BY 4.0" in rightsHolder is nobody."""
    holders = fields["holders"]
    if statuses := [each for each in holders if each.labels and is_status(each.labels[0].value)]:
        fields["holders"] = tuple(each for each in holders if each not in statuses)
        terms = [Concept(terms=each.labels, labels=each.labels) for each in statuses]
        others = [text for each in statuses for text in (*each.ids, *each.weblinks)]
        fields["types"] = (*fields.get("types", ()), *terms)
        # Its identifier may be the licence's or the museum's, so it is only kept as text.
        lines = (Text(value=text.value) for text in others)
        fields["credit_lines"] = (*fields.get("credit_lines", ()), *lines)


def _notices(credit_lines: Iterable[Text], holders: Iterable[Actor]) -> list[Text]:
    return [*credit_lines, *(text for holder in holders for text in holder.labels)]


def _within(statement: str, limits: Iterable[str]) -> str:
    """The statement, or else the one that grants nothing beyond any of the limits."""
    if meets(statement, limits):
        return statement
    stricter = strictest(limit for limit in limits if "/" in limit)
    return stricter if stricter and meets(stricter, (statement, *limits)) else IN_COPYRIGHT


def _warn_of_clash(context: Context, statement: str, against: str, applied: str) -> None:
    message = (
        f"The rights name {statement}, but also say {against}, so {applied} is applied. "
        "Keep the one that is meant."
    )
    context.warn(CONFLICTING_RIGHTS, message, f"{statement} {applied}")


def statement_of(rights: Sequence[Rights]) -> str | None:
    """The one that grants no more than any of them."""
    if len(rights) == 1:
        return rights[0].statement
    statement = strictest(each.statement for each in rights if each.statement)
    return statement and _within(statement, {limit for each in rights for limit in each.limits})


def licence_of(
    context: Context, record: Record, resource: Resource | None
) -> tuple[str | None, Licence | None]:
    """The resource's own statement, and what holds: that, the work's or the default."""
    own = resource.rights if resource else ()
    statement = statement_of(own)
    if statement and len(own) > 1:
        for each in own:
            if each.statement and not meets(each.statement, [statement]):
                _warn_of_clash(context, each.statement, "something stricter", statement)
    if statement and record.work_rights:
        statement = _weighed_against_work(context, record, statement)
    uri = statement or _stand_in(context, record, own)
    return statement, _licence(uri) if uri else None


def _weighed_against_work(context: Context, record: Record, statement: str) -> str:
    """The photograph of a protected work may be licensed, but is not out of copyright."""
    if statement_of(record.work_rights) != IN_COPYRIGHT or not denies_copyright(statement):
        return statement
    _warn_of_clash(context, statement, "that the work is in copyright", IN_COPYRIGHT)
    return IN_COPYRIGHT


@cache
def _licence(uri: str) -> Licence:
    return Licence(uri, accepted_by_europeana(uri), grants_nothing(uri))


def _stand_in(context: Context, record: Record, own: Sequence[Rights]) -> str | None:
    """Never from recordRights, which is about the metadata."""
    of_work, default = statement_of(record.work_rights), context.settings.default_rights
    against: list[tuple[str, bool]] = []
    if of_work:
        against = list(_objections(record, own, of_work))
        if not against:
            return of_work
    applied = None
    if default:
        to_default = list(_objections(record, own, default))
        if not of_work:
            to_default += _objections(record, record.work_rights, default, of_work=True)
        elif not (denies_copyright(of_work) or meets(default, [of_work])):
            to_default.append((of_work, False))
        if not to_default and not of_work:
            return default
        # What the record says to be in copyright is so, whatever the default.
        if all(only_claims_copyright for _, only_claims_copyright in to_default):
            applied = IN_COPYRIGHT if to_default else default
        against = against or to_default
    if against:
        withheld = f"The work's {of_work}" if of_work else f"The default {default}"
        message = (
            f"{withheld} is not applied to media whose rights say '{against[0][0]}'. They get "
            f"{applied or 'no statement'}. Give their own in rightsResource/rightsType."
        )
        context.warn(RIGHTS_WITHHELD, message, f"{withheld} {applied}")
    return applied


def _objections(
    record: Record, rights: Sequence[Rights], uri: str, *, of_work: bool = False
) -> Iterator[tuple[str, bool]]:
    """The words that `uri` would go beyond, each with whether it only claims a copyright."""
    if grants_nothing(uri):
        return
    for each in rights:
        for term in _unclear(each.types):
            if not leaves_room_for(term, uri) and not (is_status(term) and not each.limits):
                yield term, bool(kind_of_right(term))
        # Whoever holds rights in the work may merely own it.
        names = (
            [] if of_work else [h.labels[0] for h in each.holders if h.labels and not h.placeholder]
        )
        for text in _notices(each.credit_lines, each.holders):
            limits, _, cautions = claims_in(text.value)
            if not meets(uri, limits - {"copyright"}):
                yield text.value, False
            elif cautions:
                yield text.value, True
            elif "copyright" in limits or text in names:
                # Who claims a copyright has not waived it with CC0.
                waived = "copyright" in limits and not leaves_room_for("copyright", uri)
                if waived or denies_copyright(uri) or not _is_licensor(record, text.value, of_work):
                    yield text.value, True


def _is_licensor(record: Record, notice: str, of_work: bool) -> bool:
    """Whether it names one whom the work's licence or the default speaks for."""
    bodies = [*record.sources, *(each.keeper for each in record.work.repositories if each.keeper)]
    if not of_work:
        bodies += (body for each in record.work_rights if each.statement for body in each.holders)
    names = [text.value for body in bodies if not body.placeholder for text in body.labels]
    if record.data_provider:
        names.append(record.data_provider.value)
    return any(fold(name) in fold(notice) for name in names)


def why_no_licence(record: Record, resource: Resource | None) -> tuple[str, ...]:
    """What the record says in place of one."""
    own = resource.rights if resource else ()
    said = [
        term
        for each in (*own, *record.work_rights)
        if not each.statement
        for term in _unclear(each.types)
    ]
    if of_work := statement_of(record.work_rights):
        said += (words for words, _ in _objections(record, own, of_work))
    for each in (*own, *record.work_rights):
        said += (text.value for text in each.credit_lines if claims_in(text.value).limits)
    return tuple(dict.fromkeys(said))


def _unclear(types: Iterable[Concept]) -> list[str]:
    """One text for each rightsType, where they name no statement."""
    return [
        _clearest(concept)
        for concept in types
        if (concept.labels or concept.ids) and not (concept.placeholder and not concept.iri)
    ]


def _clearest(concept: Concept) -> str:
    texts = [text.value for text in (*concept.labels, *concept.ids)]
    # Where its identifier and its term name different licences, neither leaves room for more.
    named = filter(None, map(rights_uri, texts))
    return next(named, None) or next(filter(kind_of_right, texts), texts[0])

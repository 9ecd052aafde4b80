"""Decides what an actor did in an event, and whether the record believes it."""

from collections.abc import Sequence

from lido2rdf.interpret.context import Context, recognise
from lido2rdf.interpret.names import complete_entity
from lido2rdf.lido.frozen import Fields, build, revised
from lido2rdf.lido.model import Actor, Concept, Participation, Text
from lido2rdf.vocabulary import EventType, Qualifier, Role, Table

_BY = (" by", " door", " par")
_DOUBT = ("affirmed", "uncertain", "denied")
_SOMEBODYS_WORK = ("making", "precursor", "publishing", "change")


def complete_participation(context: Context, fields: Fields) -> None:
    vocabulary = context.vocabulary
    actor = fields.setdefault("actor", Actor())
    if not actor.labels and "display" in fields:
        named = vars(actor) | {"display": fields["display"]}
        complete_entity(context, named)
        actor = fields["actor"] = build(Actor, named)

    roles, qualifiers = _roles_and_qualifiers(context, fields)
    kinds = tuple(context.recognise_or_warn("roles", role, "role") for role in roles)
    found: list[Qualifier | None] = [
        context.recognise_or_warn("qualifiers", qualifier, "attribution qualifier")
        for qualifier in qualifiers
        # A lone question mark is a placeholder elsewhere, but doubt here.
        if not qualifier.placeholder or recognise(vocabulary.qualifiers, qualifier)
    ]
    # An owner called "Pinneberg (Kreis)" is a district, and not somebody's circle.
    if not found and not (kinds and all(kind and not kind.dc for kind in kinds)):
        texts = (*fields.get("display", ()), *actor.labels[:1])
        texts += tuple(text for role in roles for text in role.labels)
        if hidden := next(filter(None, (vocabulary.qualifier_in(t.value) for t in texts)), None):
            found.append(hidden)
            terms = (Text(value=hidden.label, lang="en"),)
            qualifiers.append(Concept(terms=terms, labels=terms))
    # A qualifier that is not understood may well deny authorship.
    doubts = [row.authorship if row else "denied" for row in found]
    fields.update(
        roles=tuple(roles),
        role_kinds=kinds,
        qualifiers=tuple(qualifiers),
        qualifier_kinds=tuple(
            sorted(filter(None, found), key=lambda row: -_DOUBT.index(row.authorship))
        ),
        authorship=max(doubts, key=_DOUBT.index, default="affirmed"),
    )


def _roles_and_qualifiers(context: Context, fields: Fields) -> tuple[list[Concept], list[Concept]]:
    """Exports give "copy after" as a role, and "published by" as a qualifier."""
    role_table, qualifier_table = context.vocabulary.roles, context.vocabulary.qualifiers
    roles: list[Concept] = []
    qualifiers: list[Concept] = []
    for concept in fields.get("qualifiers", ()):
        # Only a verb will do: as a qualifier, "assistant" means an assistant of the actor.
        is_verb = any(text.value.lower().endswith(_BY) for text in concept.labels)
        is_role = is_verb and _is_only(concept, role_table, qualifier_table)
        (roles if is_role else qualifiers).append(concept)
    for concept in fields.get("roles", ()):
        (qualifiers if _is_only(concept, qualifier_table, role_table) else roles).append(concept)
    return roles, qualifiers


def _is_only(
    concept: Concept, table: Table[Role] | Table[Qualifier], other: Table[Role] | Table[Qualifier]
) -> bool:
    return bool(recognise(table, concept) and not recognise(other, concept))  # type: ignore[misc]


def in_event(
    context: Context, participation: Participation, kind: EventType | None, stage: str
) -> Participation:
    """With the role that the event's type implies, where the record states none."""
    roles: Sequence[Role | None] = participation.role_kinds
    if all(role.placeholder for role in participation.roles):
        roles = (context.vocabulary.roles[kind.role],) if kind and kind.role else ()
    # An unknown role is taken for a deed only in an event that is somebody's work.
    performed = any(role.performed if role else stage in _SOMEBODYS_WORK for role in roles)
    present = participation.authorship != "denied"
    stated = zip(participation.roles, roles, strict=False)
    return revised(
        participation,
        event_roles=participation.roles,
        acted_as=tuple(filter(None, roles)),
        unknown_roles=tuple(concept for concept, row in stated if row is None),
        present=present,
        performed=performed and present,
    )


def complete_resource(context: Context, fields: Fields) -> None:
    if "sources" in fields:
        roles = context.vocabulary.roles
        fields["makers"] = tuple(
            source
            for source in fields["sources"]
            if (role := roles.find((), (source.type,))) and role.dc == "creator"
        )

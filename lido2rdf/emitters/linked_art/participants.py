"""Says who took part in an event, and how surely."""

from lido2rdf.emitters.labels import name_of, participation_text
from lido2rdf.emitters.linked_art import terms
from lido2rdf.emitters.linked_art.entities import actor, concepts
from lido2rdf.emitters.linked_art.nodes import (
    add,
    add_sources,
    add_statements,
    assignment,
    name,
    note,
    publish,
    reference,
)
from lido2rdf.emitters.linked_art.terms import Json
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Participation
from lido2rdf.rdf.terms import Iri

# By the keys of the vocabulary's qualifiers.
_INFLUENCES = {"after", "copy", "manner", "imitator"}
_WITHDRAWN = {"formerly", "rejected"}


def part_of_making(
    out: Statements, participation: Participation, making: Json, node: Iri
) -> Json | None:
    """The actor's part of a production. Where that is not asserted, `making` says what is."""
    who = participant(out, participation, node)
    keys = [kind.key for kind in participation.qualifier_kinds]
    group = next((key for key in keys if key in terms.GROUPS_AROUND_A_MASTER), None)
    verdicts = [
        participation.authorship,
        *(each.authorship for each in participation.qualifier_kinds),
    ]
    is_open = "uncertain" in verdicts or not _WITHDRAWN.isdisjoint(keys)
    part: Json = {"type": making["type"]}
    if _INFLUENCES.intersection(keys) and all(role.performed for role in participation.acted_as):
        part["influenced_by"] = [_group_around(out, who, group) if group else who]
    elif participation.performed or _would_have_performed(participation):
        add(part, "classified_as", *concepts(out, participation.event_roles, node))
        part["carried_out_by"] = [_group_around(out, who, group) if group else who]
    else:
        add(making, "attributed_by", _in_role(out, participation, who, node))
        return None
    if is_open:
        add(making, "attributed_by", _attribution(out, participation, part, "part", node))
        return None
    if "influenced_by" in part:
        add(making, "influenced_by", *part["influenced_by"])
        _add_wording(out, making, participation, terms.PRODUCTION)
        return None
    _add_wording(out, part, participation, terms.PRODUCTION)
    return part


def add_participant(out: Statements, participation: Participation, event: Json, node: Iri) -> None:
    """For any event but the work's making."""
    who = participant(out, participation, node)
    if participation.present and participation.authorship == "affirmed":
        add(event, "carried_out_by" if participation.performed else "participant", who)
    if participation.performed and participation.authorship == "uncertain":
        add(event, "attributed_by", _attribution(out, participation, who, "carried_out_by", node))
    elif participation.event_roles or not participation.performed:
        add(event, "attributed_by", _in_role(out, participation, who, node))
    else:
        _add_wording(out, event, participation, terms.NOTE)


def participant(out: Statements, participation: Participation, node: Iri) -> Json:
    return actor(out, participation.actor, out.uris.part(node, "role", participation))


def _would_have_performed(participation: Participation) -> bool:
    """Whether the deed is denied only as it was the actor's workshop's, or is no longer held."""
    denials = {kind.key for kind in participation.qualifier_kinds if kind.authorship == "denied"}
    if not denials or not denials <= {*_WITHDRAWN, *terms.GROUPS_AROUND_A_MASTER}:
        return False
    return not participation.acted_as or any(role.performed for role in participation.acted_as)


def _group_around(out: Statements, master: Json, key: str) -> Json:
    kind = terms.GROUPS_AROUND_A_MASTER[key]
    label = f"{kind['_label']} of {master['_label']}"
    # Records may name one master differently, so his label has no part in the URI.
    node = out.uris.shared("group", f"{key} {master['id'].rpartition('/')[2]}", master["id"])
    record = {
        "type": "Group",
        "_label": label,
        "identified_by": name(label, terms.PRIMARY_NAME),
        "classified_as": kind,
        "beginning.influenced_by": master,
    }
    publish(out, node, record)
    return reference(node, "Group", label)


def _attribution(
    out: Statements, participation: Participation, value: Json, property: str, node: Iri
) -> Json:
    kinds = [terms.ATTRIBUTIONS.get(kind.key) for kind in participation.qualifier_kinds]
    found = assignment(_wording(participation), value, property, filter(None, kinds))
    add(found, "classified_as", *concepts(out, participation.qualifiers, node))
    _add_texts(out, found, participation, terms.NOTE)
    return found


def _in_role(out: Statements, participation: Participation, who: Json, node: Iri) -> Json:
    kinds = concepts(out, (*participation.event_roles, *participation.qualifiers), node)
    found = assignment(_wording(participation), who, kinds=kinds)
    _add_texts(out, found, participation, terms.NOTE)
    return found


def _wording(participation: Participation) -> str:
    return participation_text(participation) or "unnamed actor"


def _add_wording(out: Statements, node: Json, participation: Participation, kind: Json) -> None:
    """What the record says beyond the name and the roles."""
    has_other_roles = len(participation.roles) > len(participation.event_roles)
    is_influence = participation.roles and not participation.performed
    if participation.qualifiers or participation.extents or has_other_roles or is_influence:
        add(node, "referred_to_by", note(_wording(participation), kind=kind))
    _add_texts(out, node, participation, kind)


def _add_texts(out: Statements, node: Json, participation: Participation, kind: Json) -> None:
    texts = (*participation.display, *participation.actor.display)
    named = name_of(participation.actor)
    add_statements(out, node, (text for text in texts if text.value != named), kind)
    add_sources(out, node, participation.sources)

"""Decides what an actor's roles come to in one event: who took part, and who carried it out."""

from lido2rdf.interpret.context import Context
from lido2rdf.lido.frozen import revised
from lido2rdf.lido.model import Participation
from lido2rdf.vocabulary import EventType, Role

_MAKINGS = ("making", "precursor")
_WRITERS = {"authored", "wroteVerse", "wroteScript", "translated", "composed"}
_SOMEBODYS_WORK = (*_MAKINGS, "publishing", "change")


def in_event(
    context: Context, participation: Participation, kind: EventType | None, stage: str
) -> Participation:
    """With the verdicts that depend on the event's type."""
    roles, unknown = participation.stated_roles, participation.unknown_roles
    implied = kind.role if kind else ""
    if not roles and not unknown:
        roles = _unstated_roles(context, participation, implied, stage)
    keys = [role.key for role in roles]
    if stage == "making" and keys == ["sent"]:
        roles += (context.vocabulary.roles["contributed"],)
    here = [role for role in roles if _takes_part(role, implied, stage)]
    present = participation.authorship != "denied" and bool(here or unknown or not roles)
    # An unknown role is taken for a deed only in an event that is somebody's work.
    performed = any(role.performed for role in here) or (bool(unknown) and stage in _SOMEBODYS_WORK)
    if present and (participation.worked_earlier or (kind and _gave_the_idea(keys, kind))):
        return revised(
            participation, acted_as=roles, present=False, performed=False, worked_earlier=True
        )
    return revised(participation, acted_as=roles, present=present, performed=present and performed)


def _gave_the_idea(roles: list[str], kind: EventType) -> bool:
    """An inventor did not build this machine, nor did a playwright act on that night."""
    if kind.key == "performance":
        return bool(roles) and _WRITERS.issuperset(roles)
    return roles == ["invented"] and kind.crm_class == "E12_Production"


def _unstated_roles(
    context: Context, participation: Participation, implied: str, stage: str
) -> tuple[Role, ...]:
    """The role that the event's type implies, unless the record hints at a lesser one."""
    vocabulary = context.vocabulary
    if stage == "making" and implied in ("created", ""):
        actor = participation.actor
        names = [text.value for text in actor.labels]
        for text in participation.display:
            shown = vocabulary.attributions.roles_in(text.value, names)
            if shown and not any(role.dc == "creator" for role in shown):
                return shown
        # A "politician" is named with a portrait or a medal because it shows him.
        if participation.named_by_occupation:
            return (vocabulary.roles["wasAssociated"],)
    return (vocabulary.roles[implied],) if implied else ()


def _takes_part(role: Role, implied: str, stage: str) -> bool:
    if role.presence == "always" or role.key == implied:
        return True
    if role.presence == "never" or stage in _MAKINGS:
        return False
    if role.key == "received":
        return stage in ("custody", "other") and implied != "sent"
    return role.performed or stage != "publishing"

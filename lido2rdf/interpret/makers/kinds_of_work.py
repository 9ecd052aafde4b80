"""Decides who made the work where that depends on what it is: a letter, a portrait, a playbill."""

from collections.abc import Callable
from operator import is_

from lido2rdf.interpret.context import Context
from lido2rdf.interpret.makers.terms import lineage
from lido2rdf.lido.frozen import revised, revised_each
from lido2rdf.lido.model import Event, Participation, Record, Work
from lido2rdf.vocabulary.keywords import mentions

_STAGE_ARTS = frozenset(("performed", "composed", "directed", "choreographed", "workedOnStaging"))
_OWN_HAND = frozenset(("painted", "drew", "designedBuilding"))
_NO_PHOTOGRAPHERS = ("createdAsArtist", "designed", "designedBuilding", "sculpted")
_STAGE_DESIGNS = ("designedStage", "designedCostume")

_Rule = Callable[[Context, Participation, set[str], Work], Participation | None]


def weigh_makers(context: Context, record: Record) -> Record:
    work = record.work
    if not any(event.participations for event in work.events):
        return record
    events = revised_each(work.events, lambda event: _weighed(context, event, work))
    if all(map(is_, events, work.events)):
        return record
    return revised(record, work=revised(work, events=events))


def _weighed(context: Context, event: Event, work: Work) -> Event:
    parts = event.participations
    if not parts or event.stage not in ("making", "unspecified"):
        return event
    stated = {role.key for each in parts for role in each.stated_roles}
    if len(stated) == 1 and stated <= {"photographed", "created"} and len(parts) == 1:
        return event
    rules = _RULES if event.stage == "making" else _RULES[:1]

    def weighed(each: Participation) -> Participation:
        for rule in rules:
            if changed := rule(context, each, stated, work):
                return changed
        return each

    new = revised_each(parts, weighed)
    return event if all(map(is_, new, parts)) else revised(event, participations=new)


def _sender_as_author(
    context: Context, each: Participation, stated: set[str], work: Work
) -> Participation | None:
    """Beside an author, the sender may be the office that posted the letter."""
    if "sent" not in stated or "authored" in stated or not _is_a(work, "letter"):
        return None
    if not any(role.key == "sent" for role in each.stated_roles):
        return None
    return revised(each, acted_as=(*each.stated_roles, context.vocabulary.roles["authored"]))


def _occupation_as_writer(
    context: Context, each: Participation, stated: set[str], work: Work
) -> Participation | None:
    """The "chemist" who is named with a letter that has no author had a hand in it."""
    if (
        each.named_by_occupation
        and not (each.present or each.stated_roles or each.authorship == "denied")
        and stated <= {"received"}
        and _is_a(work, "letter", "manuscript")
    ):
        helped = (context.vocabulary.roles["contributed"],)
        return revised(each, acted_as=helped, present=True, performed=True)
    return None


def _performer_as_subject(
    context: Context, each: Participation, stated: set[str], work: Work
) -> Participation | None:
    """With a picture or playbill, "singer" says whom it shows. So does "poet" with a photograph."""
    if not each.stated_roles:
        return None
    roles, is_occupation = context.vocabulary.roles, context.vocabulary.attributions.is_occupation
    if all(_STAGE_ARTS.intersection(lineage(roles, role)) for role in each.stated_roles):
        is_shown = _is_a(work, "photograph", "handmade", "playbill")
    elif all(role.key in _STAGE_DESIGNS for role in each.stated_roles):
        is_shown = _is_a(work, "photograph", "playbill") and not _is_a(work, "handmade", "print")
    else:
        is_any_artist = all(role.key in _NO_PHOTOGRAPHERS for role in each.stated_roles)
        terms = (concept.labels[0].value if concept.labels else "" for concept in each.event_roles)
        is_shown = (
            "photographed" in stated
            and not any(role.key == "photographed" for role in each.stated_roles)
            and (all(map(is_occupation, terms)) or each.worked_earlier or is_any_artist)
            and _is_a(work, "photograph")
        )
    if not is_shown:
        return None
    shown = (roles["wasAssociated"],)
    return revised(each, event_roles=(), acted_as=shown, present=False, performed=False)


def _painted_the_model(
    context: Context, each: Participation, stated: set[str], work: Work
) -> Participation | None:
    """A sculptor's work may be cast after death, but a painter's is only reproduced."""
    roles = context.vocabulary.roles
    if each.worked_earlier and all(
        _OWN_HAND.intersection(lineage(roles, role)) for role in each.acted_as
    ):
        return revised(each, acted_as=(roles["contributed"],))
    return None


_RULES: tuple[_Rule, ...] = (
    _sender_as_author,
    _occupation_as_writer,
    _performer_as_subject,
    _painted_the_model,
)


def _is_a(work: Work, *sorts: str) -> bool:
    terms = [text.value for concept in work.types for text in concept.labels]
    if work.labels and (title := work.labels[0].value).endswith(")"):
        # Beside a broad type such as "document", the title says what it is: "The harbour (photo)".
        terms += [last] if (last := title[:-1].rpartition("(")[2]).isalpha() else []
    return any(mentions(term, sort) for sort in sorts for term in terms)

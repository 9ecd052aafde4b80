"""What an actor's part in an event amounts to."""

from collections.abc import Sequence

from lido2rdf.lido.model import Event, Participation
from lido2rdf.vocabulary import Role, Vocabulary


def stage_of(event: Event) -> str:
    """An event of a type that is not understood could be anything, a restoration too."""
    if event.kind:
        return event.kind.stage
    return "other" if event.event_type and not event.event_type.placeholder else "unspecified"


def roles_of(
    vocabulary: Vocabulary, event: Event, participation: Participation
) -> Sequence[Role | None]:
    """The stated roles, None for an unknown one; else the role that the event's type implies."""
    if not all(role.placeholder for role in participation.roles):
        return participation.role_kinds
    if event.kind and event.kind.role:
        return (vocabulary.roles[event.kind.role],)
    return ()

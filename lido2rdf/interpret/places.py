"""Decides which place a name stands for, and what the place is to its event or actor."""

from lido2rdf.interpret.context import Context, key_of
from lido2rdf.interpret.contradictions import CONTRADICTION
from lido2rdf.lido.frozen import Fields, revised, revised_each
from lido2rdf.lido.model import Place, Record, Repository
from lido2rdf.uris import label_key, museum_of
from lido2rdf.vocabulary.keywords import needs_container


def complete_place(context: Context, fields: Fields) -> None:
    if type := fields.get("type"):
        fields["topic"] = key_of(context.vocabulary.place_types, type) or key_of(
            context.vocabulary.date_types, type
        )
    labels = fields.get("labels")
    name = labels[0].value if labels and not fields["placeholder"] else ""
    iri, containers = fields.get("iri"), fields.get("part_of", ())
    if containers and iri:
        containers = fields["part_of"] = _without_identifier(context, containers, name, iri)
    elif containers and name:
        fields["namesakes_around"] = _namesakes_among(containers, label_key(name))
    if name and not iri and needs_container(name):
        fields["within"] = _identity(containers)
        fields["is_nameless"] = not fields["within"]


def _namesakes_among(containers: tuple[Place, ...], name: str) -> int:
    """The outermost keeps the bare name: what lies in a town lies in its district too."""
    return max(
        container.namesakes_around + 1
        if not container.iri and label_key(_name(container)) == name
        else _namesakes_among(container.part_of, name)
        if container.part_of
        else 0
        for container in containers
    )


def _without_identifier(
    context: Context, containers: tuple[Place, ...], name: str, iri: str
) -> tuple[Place, ...]:
    """No place lies inside itself, so a container with its identifier is another one."""

    def apart(container: Place) -> Place:
        above = _without_identifier(context, container.part_of, name, iri)
        if any(new is not old for new, old in zip(above, container.part_of, strict=True)):
            container = revised(container, part_of=above)
        if container.iri != iri:
            return container
        key = label_key(_name(container))
        if name and key and key != label_key(name):
            message = (
                f"'{name}' and '{_name(container)}', in which it lies, have one identifier, "
                f"{iri}. Only '{name}' keeps it. Give each place its own."
            )
            context.warn(CONTRADICTION, message, iri)
        return revised(
            container,
            iri=None,
            authority="",
            same_as=(),
            see_also=(iri, *container.same_as, *container.see_also),
            namesakes_around=_namesakes_among(above, key) if above else 0,
        )

    return revised_each(containers, apart)


def _name(place: Place) -> str:
    return place.labels[0].value if place.labels else ""


def _identity(containers: tuple[Place, ...]) -> str:
    """That of the nearest container with a name or an identifier."""
    while containers:
        place = containers[0]
        if place.iri:
            return place.iri
        if place.labels and not (place.placeholder or place.is_nameless):
            return f"{label_key(_name(place))}\n{place.within}".strip()
        containers = place.part_of
    return ""


def tie_rooms_to_their_keeper(context: Context, record: Record) -> Record:
    """Two museums of one town each have a depot."""

    def tied(repository: Repository) -> Repository:
        place, keeper = repository.location, repository.keeper
        if place is None or not _has_room(place):
            return repository
        named = keeper and keeper.labels and not keeper.placeholder
        if not named and sum(bool(each.location) for each in repositories) > 1:
            return repository  # It is a room of the other place, and not of the record's source.
        owner = label_key(keeper.labels[0].value) if keeper and named else museum_of(record)
        return revised(repository, location=_of_owner(place, owner)) if owner else repository

    repositories = record.work.repositories
    if not any(each.location and _has_room(each.location) for each in repositories):
        return record
    return revised(record, work=revised(record.work, repositories=revised_each(repositories, tied)))


def _has_room(place: Place) -> bool:
    return bool(place.within or place.is_nameless) or any(map(_has_room, place.part_of))


def _of_owner(place: Place, owner: str) -> Place:
    if not _has_room(place):
        return place
    containers = revised_each(place.part_of, lambda each: _of_owner(each, owner))
    if not (place.within or place.is_nameless):
        return revised(place, part_of=containers)
    within = f"{_identity(containers)}\n{owner}"
    return revised(place, part_of=containers, within=within, is_nameless=False)

"""Puts on the work what its events say beyond the Dublin Core shortcuts."""

from lido2rdf.emitters.europeana.work import Description
from lido2rdf.emitters.labels import (
    common_language,
    date_text,
    name_of,
    names_of,
    participation_text,
)
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Entity, Event, Text
from lido2rdf.rdf.namespaces import DC, DCTERMS, EDM
from lido2rdf.rdf.terms import Descriptions, Term, literal, split_pair

_FROM_EVENT = (EDM.occurredAt, EDM.isRelatedTo)


def add_history(out: Statements, graph: Descriptions, description: Description) -> None:
    linked = {pair.partition(" ")[2] for pair in graph[out.uris.work]}
    for event in out.record.work.events:
        for pair in graph[out.uris.event(event)]:
            if pair.startswith(_FROM_EVENT):
                predicate, value = split_pair(pair)
                if value not in linked:
                    has_met = predicate == EDM.occurredAt and event.work_was_present
                    description.add(EDM.hasMet if has_met else EDM.isRelatedTo, value)
        stage = event.stage
        predicate = DCTERMS.provenance if stage in ("custody", "finding") else DC.description
        for text in (*event.display, *(t for note in event.descriptions for t in note.values)):
            description.add(predicate, literal(text.value, text.lang))
        if not _is_plain(event, stage) and (line := _summary(event)):
            description.add(predicate, line)


def _is_plain(event: Event, stage: str) -> bool:
    """Whether dc:creator, dcterms:created and their like say all of it, and nothing too boldly."""
    return (
        stage in ("making", "publishing", "unspecified")
        and event.work_was_present
        and not (event.names or event.other_places)
        and sum(bool(each.roles) for each in event.participations) < 2
        and not any(each.qualifiers or each.extents for each in event.participations)
    )


def _summary(event: Event) -> Term | None:
    """ "Acquisition: 1911; Meyer (seller); Vienna" """
    date = event.date
    materials = [text for each in event.materials for text in each.display[:1]]
    parts = (
        name_of(event) if event.names else "",
        (date.display[0].value if date.display else date_text(date)) if date else "",
        *map(participation_text, event.participations),
        names_of(event.places),
        *(f"{name_of(place)} ({place.type})" for place in event.other_places),
        names_of(event.methods),
        *(text.value for text in materials),
    )
    text = "; ".join(filter(None, parts))
    if not text:
        return None
    kind = event.event_type.labels[0] if event.event_type and event.event_type.labels else None
    if kind is None and event.kind:
        kind = Text(value=event.kind.label, lang="en")
    # A person's name is in no language.
    worded: list[Entity] = [*event.places, *event.methods, *([event] if event.names else ())]
    for each in event.participations:
        worded += (*each.roles, *each.qualifiers, *each.extents)
    texts = [*materials, *(date.display[:1] if date else ()), *([kind] if kind else ())]
    texts += (label for entity in worded for label in entity.labels[:1])
    return literal(f"{kind.value}: {text}" if kind else text, common_language(texts))

"""Reads a work's events in order of time, with who took part and how."""

import re
from collections import defaultdict
from collections.abc import Iterable

from pyoxigraph import Literal

from lido2rdf.serve.content.views import (
    EventView,
    Facts,
    Participant,
    Value,
    capitalised,
    facts_of,
    value_of,
    values_of,
    vocabulary,
    without_repeats,
)
from lido2rdf.serve.store.triples import Graph, Node

_MOMENT = re.compile(r"(-?\d{1,12})(?:-(\d\d))?(?:-(\d\d))?")
# Where dates do not decide.
_STAGES = ("precursor", "making", "publishing", "finding", "", "end")
_NAMES = ("skos:prefLabel", "rdfs:label", "skos:altLabel")
_PARTS = ("lido:hasRole", "lido:hasAttributionQualifier", "lido:hasExtentActor")
_WORD = re.compile(r"\w+")
_TOOK_PART = ("crm:P14_carried_out_by", "crm:P11_had_participant")
_FACTS = {
    "Method": "lido:hasMethod",
    "Material": "lido:hasMaterial crm:P126_employed",
    "Technique": "lido:hasTechnique crm:P32_used_general_technique",
    "Material or technique": "lido:hasMaterialOrTechnique",
    "Period": "lido:hasPeriod",
    "Culture": "lido:hasCulture",
    "Period or culture": "crm:P10_falls_within crm:P132_spatiotemporally_overlaps_with",
}


def history(
    graph: Graph, attended: Iterable[Node], others: Iterable[Node], brief: bool
) -> list[EventView]:
    """`attended` are the events at which the work was present."""
    views = {event: event_view(graph, event, brief) for event in attended}
    for event in others:
        if event not in views:
            views[event] = event_view(graph, event, brief)._replace(without_work=True)
    return sorted(views.values(), key=lambda each: (each.order, each.name.uri))


def event_view(graph: Graph, event: Node, brief: bool = False) -> EventView:
    """A brief one tells only what, when, who and where."""
    span = graph.first(event, "edm:occurredAt", "crm:P4_has_time-span")
    types = graph.nodes(event, "edm:hasType", "crm:P2_has_type")
    key, stage = _key_and_stage(graph, event, types)
    begin = _moment(graph.texts(span, "edm:begin", "crm:P82a_begin_of_the_begin"), 1)
    end = _moment(graph.texts(span, "edm:end", "crm:P82b_end_of_the_end"), 99)
    rank = _STAGES.index(stage if stage in _STAGES else "")

    notes = graph.texts(event, "skos:note", "crm:P3_has_note")
    for description in graph.nodes(event, "crm:P67i_is_referred_to_by"):
        notes += graph.texts(description, "crm:P190_has_symbolic_content")
    related = graph.nodes(event, "edm:isRelatedTo")
    participants = _actors_in_roles(graph, event, notes)
    participants = participants or _participants(graph, event, related, notes)
    name = value_of(graph, event)
    facts = {} if brief else _facts(graph, event, types, related, notes)
    return EventView(
        name if graph.label(event) else name._replace(text="Event"),
        key,
        stage,
        graph.name(span) if span else "",
        (not (begin or end), begin or end, rank, end, name.text),
        participants,
        values_of(graph, graph.values(event, "edm:happenedAt", "crm:P7_took_place_at")),
        facts,
        [] if brief else values_of(graph, notes),
    )


def _facts(
    graph: Graph, event: Node, types: list[Node], related: list[Node], notes: list[Literal]
) -> Facts:
    name = value_of(graph, event)
    facts = facts_of(graph, event, _FACTS) | _other_places(graph, event, related, notes)
    facts["Type"] = values_of(graph, (kind for kind in types if not _is_called(graph, kind, name)))
    others = (node for node in related if graph.kind(node) not in ("actor", "place"))
    return without_repeats(facts | {"Related": values_of(graph, others)})


def _is_called(graph: Graph, node: Node, name: Value) -> bool:
    """An event with no name has the record's word for its type, which may be a translation."""
    terms = [text.value.casefold() for text in graph.texts(node, *_NAMES)]
    row = vocabulary().event_types.find((), (name.text,))
    return name.text.casefold() in terms or bool(
        row and row == vocabulary().event_types.find((), terms)
    )


def _moment(texts: list[Literal], missing: int) -> tuple[int, ...]:
    found = _MOMENT.match(texts[0].value) if texts else None
    return tuple(int(part or missing) for part in found.groups()) if found else ()


def _key_and_stage(graph: Graph, event: Node, types: list[Node]) -> tuple[str, str]:
    if graph.values(event, "crm:P108_has_produced"):
        return "production", "making"
    for kind in types:
        terms = (text.value for text in graph.texts(kind, *_NAMES))
        if row := vocabulary().event_types.find((kind.value,), terms):
            return row.key, "precursor" if row.key == "commissioning" else row.stage
    return "", ""


def _other_places(graph: Graph, event: Node, related: list[Node], notes: list[Literal]) -> Facts:
    """Places that are no venue, under the record's word for them. Takes that out of `notes`."""
    facts: Facts = defaultdict(list)
    for place in (node for node in related if graph.kind(node) == "place"):
        ends = tuple(f": {name.value}" for name in graph.texts(place, *_NAMES))
        said = [note for note in notes if note.value.endswith(ends)]
        heading = said[0].value.partition(": ")[0] if said else ""
        facts[capitalised(heading) or "Related place"].append(value_of(graph, place))
        if said:
            notes.remove(said[0])
    for link in graph.nodes(event, "crm:P140i_was_attributed_by"):
        for place in graph.nodes(link, "crm:P141_assigned"):
            if graph.kind(place) == "place":
                facts[capitalised(graph.name(link))].append(value_of(graph, place))
    return facts


def _actors_in_roles(graph: Graph, event: Node, notes: list[Literal]) -> list[Participant]:
    """From the extension. Takes out of `notes` those that say the same."""
    participants = []
    for link in graph.nodes(event, "lido:hasActorInRole"):
        actor = graph.first(link, "lido:hasActor")
        if actor is None:
            continue
        if _actor(graph, actor).text == "unnamed" and not graph.values(link, "lido:hasRole"):
            continue
        groups = [list(map(graph.name, graph.values(link, name))) for name in _PARTS]
        part = "; ".join(", ".join(group) for group in groups if group)
        words = set(_WORD.findall(part))
        for note in list(notes):
            said = _part_in(note.value, graph, actor)
            is_display = note in graph.values(link, "lido:displayActorInRole")
            if said is not None and (not is_display or words.issuperset(_WORD.findall(said))):
                notes.remove(note)
        authorship = [text.value for text in graph.texts(link, "lido:authorship")]
        if authorship == ["uncertain"] and not groups[1]:
            part = "; ".join(filter(None, (part, "uncertain")))
        participants.append(Participant(_actor(graph, actor), part, authorship == ["denied"]))
    return sorted(dict.fromkeys(participants), key=lambda each: each.denied)


def _participants(
    graph: Graph, event: Node, related: list[Node], notes: list[Literal]
) -> list[Participant]:
    """Takes out of `notes` those that only say who took part, and how."""
    present = [
        *(node for node in graph.subjects("edm:wasPresentAt", event) if _is_actor(graph, node)),
        *graph.nodes(event, *_TOOK_PART),
    ]
    parts: dict[Node, list[str]] = {actor: [] for actor in present}
    parts |= {node: [] for node in related if _is_actor(graph, node)}
    for link in graph.nodes(event, "crm:P01i_is_domain_of", "crm:P140i_was_attributed_by"):
        actor = graph.first(link, "crm:P02_has_range", "crm:P141_assigned")
        if actor and _is_actor(graph, actor):
            roles = graph.values(link, "crm:P14.1_in_the_role_of", "crm:P2_has_type")
            part = _part_in(graph.name(link), graph, actor) or ", ".join(map(graph.name, roles))
            parts.setdefault(actor, []).append(part)

    participants = []
    for actor, words in parts.items():
        for note in list(notes):
            if (said := _part_in(note.value, graph, actor)) is not None:
                words.append(said)
                notes.remove(note)
        part = "; ".join(dict.fromkeys(filter(None, words)))
        participants.append(Participant(_actor(graph, actor), part, actor not in present))
    return sorted(participants, key=lambda each: (each.denied, each.actor.text))


def _is_actor(graph: Graph, node: Node) -> bool:
    return graph.kind(node) == "actor"


def _actor(graph: Graph, node: Node) -> Value:
    value = value_of(graph, node)
    return value._replace(text="unnamed") if value.text in ("unnamed actor", node.value) else value


def _part_in(text: str, graph: Graph, actor: Node) -> str | None:
    """Without roles of its own, a model says "Name (role; qualifier)"."""
    for name in graph.texts(actor, *_NAMES):
        if text == name.value:
            return ""
        if text.startswith(f"{name.value} (") and text.endswith(")"):
            return text[len(name.value) + 2 : -1]
    return None

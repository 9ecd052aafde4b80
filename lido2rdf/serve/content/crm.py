"""Reads a work in CIDOC CRM, plain or extended."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from pyoxigraph import NamedNode

from lido2rdf.lido.media import NO_PICTURES, OEMBED
from lido2rdf.rdf.namespaces import PREFIXES
from lido2rdf.serve.content.events import history
from lido2rdf.serve.content.media import File, file_at, media_file, rights_in
from lido2rdf.serve.content.views import (
    Facts,
    MediaFile,
    Picture,
    Summary,
    Value,
    WorkView,
    capitalised,
    external_link,
    facts_of,
    filled,
    rights_of,
    values_of,
    vocabulary,
    web_link,
    with_relationships,
    words_of,
)
from lido2rdf.serve.store.triples import Graph, Node, in_order, nodes_in
from lido2rdf.vocabulary import rights_uri
from lido2rdf.vocabulary.media import media_format
from lido2rdf.vocabulary.rights import strictest

_CONTENT = "crm:P190_has_symbolic_content"
_DESIGNS = ("designing", "conception", "planning")
_RESOURCE_NUMBER = re.compile(r"_resource(\d+)")
_FACTS = {
    "Type": "crm:P2_has_type",
    "Material": "crm:P45_consists_of",
    "Keeper": "crm:P50_has_current_keeper",
    "Location": "crm:P55_has_current_location",
    "Former or current location": "crm:P53_has_former_or_current_location",
    "Part of": "crm:P46i_forms_part_of crm:P148i_is_component_of",
    "Parts": "crm:P46_is_composed_of crm:P148_has_component",
    "Features also found on": "crm:P130i_features_are_also_found_on",
    "Shows": "crm:P62_depicts",
    "Same as": "owl:sameAs",
    "Notes": "crm:P3_has_note",
}


class _Thing(NamedTuple):
    """One thing to see or hear."""

    node: Node
    sizes: list[File]
    small: list[File]
    """Those of its sizes that are previews or thumbnails, in that order."""
    visual: bool
    position: int
    """That of its resource in the record, or 0 where the statements do not tell."""

    @property
    def pictures(self) -> list[File]:
        is_image = self.visual and self.sizes[0].media_type not in NO_PICTURES
        return [file for file in self.sizes if is_image and file.is_picture]


def providers(graph: Graph, work: Node) -> dict[str, list[Node]]:
    return {_provider(graph, work, record): [] for record in graph.lido_records(work) or (None,)}


def summaries(graph: Graph, work: Node) -> list[Summary]:
    return [_summary(graph, work, brief=True)]


def _summary(graph: Graph, work: Node, brief: bool = False) -> Summary:
    if label := graph.label(work):
        title = Value(label.value, lang=label.language or "")
    else:
        title = next(iter(_names(graph, work)[0]), Value("Untitled"))
    attended = _events_of(graph, [work]) + graph.subjects("crm:P108_has_produced", work)
    events = history(graph, attended, _events_without(graph, work), brief)
    makings = [event for event in events if event.stage == "making"]
    # A designer is a maker of the work. Whoever made its model is not.
    credited = {each.name.uri for each in makings if not each.without_work or each.key in _DESIGNS}
    makers = (
        actor
        for uri in sorted(credited - {""})
        for actor in graph.nodes(NamedNode(uri), "crm:P14_carried_out_by")
    )
    dated = [event for event in makings if event.date and not event.without_work]
    produced = {node.value for node in graph.nodes(work, "crm:P108i_was_produced_by")}
    dates = {each.date for each in [e for e in dated if e.name.uri in produced] or dated}
    date = dates.pop() if len(dates) == 1 else ""
    picture = _picture(graph, _things(graph, work))
    return Summary(title, values_of(graph, makers), date, picture, events)


def views(graph: Graph, work: Node) -> list[WorkView]:
    summary = _summary(graph, work)
    title, picture = summary.title, summary.picture
    names, identifiers = _names(graph, work)
    referring = graph.nodes(work, "crm:P67i_is_referred_to_by")
    texts = [node for node in referring if graph.values(node, _CONTENT)]
    files = [_media_file(graph, thing) for thing in _things(graph, work)]
    others = [file for file in files if not (picture and file.link.uri == picture.large)]
    main = others.pop(0) if others and others[0] is files[0] else None
    records = graph.lido_records(work)
    documents = graph.nodes(work, "crm:P70i_is_documented_in")

    facts = {"Other titles": [name for name in names if name.text != title.text]}
    facts |= _facts(graph, work) | {"Identifier": identifiers}
    sources = (node for node in documents if graph.label(node) and node not in records)
    facts["Referred to in"] = values_of(graph, sources)
    rights = {
        **rights_in(main, picture),
        "Object": _rights(graph, [work]),
        "Metadata": _rights(graph, records),
    }
    view = WorkView(
        summary=summary,
        providers=list(providers(graph, work)),
        main=main,
        media=others,
        descriptions=_contents(graph, texts),
        facts=with_relationships(graph, work, facts),
        rights=filled(rights),
        pages=[external_link(node) for node in documents if _is_file(graph, node)],
    )
    return [view]


def _names(graph: Graph, work: Node) -> tuple[list[Value], list[Value]]:
    """Its titles, and its identifiers."""
    identifiers: list[Node] = []
    titles = graph.nodes(work, "crm:P102_has_title")
    for name in graph.nodes(work, "crm:P1_is_identified_by"):
        (identifiers if graph.is_a(name, "crm:E42_Identifier") else titles).append(name)
    return _contents(graph, titles), _contents(graph, identifiers)


def _provider(graph: Graph, work: Node, record: Node | None) -> str:
    creation = graph.first(record, "crm:P94i_was_created_by")
    bodies = graph.nodes(creation, "crm:P14_carried_out_by")
    keepers = graph.nodes(work, "crm:P50_has_current_keeper")
    # Of several sources the CRM does not tell which is the data provider. The keeper is likeliest.
    ranked = [*(body for body in bodies if body in keepers), *bodies, *keepers]
    return next((graph.name(body) for body in ranked if graph.label(body)), "")


def _events_of(graph: Graph, holders: Iterable[Node]) -> list[Node]:
    linked = {
        quad.object
        for holder in holders
        for quad in graph.outgoing(holder)
        if quad.predicate.value.startswith(PREFIXES["crm"])
        and not quad.predicate.value.endswith(("P129_is_about", "P62_depicts", "P67_refers_to"))
    }
    return in_order(n for n in linked if isinstance(n, Node) and graph.kind(n) == "event")


def _events_without(graph: Graph, work: Node) -> list[Node]:
    """They are tied to the work through what they made, such as a design, or by an assignment."""
    models = graph.nodes(work, "crm:P130_shows_features_of")
    products = [node for node in models if _is_product(graph, node)]
    return _events_of(graph, (*products, *graph.nodes(work, "crm:P140i_was_attributed_by")))


def _is_product(graph: Graph, node: Node) -> bool:
    return graph.kind(node) != "work" and graph.name(node).startswith("Result of: ")


def _facts(graph: Graph, work: Node) -> Facts:
    facts = facts_of(graph, work, _FACTS)
    carried = graph.nodes(work, "crm:P128_carries")
    subjects = [
        node for each in (work, *carried) for node in graph.values(each, "crm:P129_is_about")
    ]
    spans = [node for node in nodes_in(subjects) if graph.is_a(node, "crm:E52_Time-Span")]
    models = graph.nodes(work, "crm:P130_shows_features_of")
    facts |= {
        "Measurements": words_of(graph, graph.values(work, "crm:P43_has_dimension")),
        "Inscription": _contents(graph, (node for node in carried if graph.values(node, _CONTENT))),
        "Subject": values_of(graph, (each for each in subjects if each not in spans)),
        "Date depicted": words_of(graph, spans),
        "Shows features of": values_of(graph, (m for m in models if not _is_product(graph, m))),
    }
    for assignment in graph.nodes(work, "crm:P140i_was_attributed_by"):
        kinds = graph.values(assignment, "crm:P177_assigned_property_of_type")
        heading = next(map(graph.name, kinds), "Related")
        events = _events_of(graph, [assignment])
        assigned = graph.values(assignment, "crm:P141_assigned")
        values = values_of(graph, (each for each in assigned if each not in events))
        facts.setdefault(capitalised(heading), []).extend(values)
    return facts


def _contents(graph: Graph, nodes: Iterable[Node]) -> list[Value]:
    return words_of(
        graph, (text for node in nodes for text in graph.values(node, _CONTENT) or [node])
    )


def _is_file(graph: Graph, node: Node) -> bool:
    return bool(web_link(node.value)) and not graph.label(node)


def _things(graph: Graph, work: Node) -> list[_Thing]:
    """The CRM names no main file. The first here is chosen as it is for EDM, as far as it tells."""
    images = graph.nodes(work, "crm:P138i_has_representation")
    referring = graph.nodes(work, "crm:P67i_is_referred_to_by")
    recordings = [node for node in referring if graph.is_a(node, "crm:E73_Information_Object")]
    # A resource with no file has a URI under the work's, and a label that is not its address.
    nodes = [node for node in (*images, *recordings) if _is_file(graph, node)]
    links = {
        link: resource
        for resource in reversed(graph.nodes(work, "lido:hasResource") if len(nodes) > 1 else [])
        for representation in graph.nodes(resource, "lido:hasRepresentation")
        for link in graph.nodes(representation, "lido:hasUrl")
    }
    things = [_thing(graph, node, node in images, links.get(node)) for node in nodes]
    return sorted(things, key=_precedence)


def _thing(graph: Graph, best: Node, visual: bool, resource: Node | None) -> _Thing:
    sizes: list[File] = []
    small: list[File] = []
    for node in (best, *graph.nodes(best, "crm:P130i_features_are_also_found_on")):
        types = graph.nodes(node, "crm:P2_has_type")
        names = list(map(graph.name, types))
        embedded = any(
            standard.value == OEMBED
            for service in graph.nodes(node, "crm:P67i_is_referred_to_by")
            for standard in graph.nodes(service, "crm:P2_has_type")
        )
        sizes.append(file_at(node.value, filter(media_format, names), embedded))
        size = vocabulary().representation_types.find((each.value for each in types), names)
        if size and size.key in ("thumbnail", "preview"):
            small.insert(0 if size.key == "preview" else len(small), sizes[-1])
    # Its rights and identifiers are parts of its resource, and those are numbered in order.
    parts = [resource] if resource else nodes_in(quad.object for quad in graph.outgoing(best))
    numbers = [int(found[1]) for part in parts if (found := _RESOURCE_NUMBER.search(part.value))]
    return _Thing(best, sizes, small, visual, min(numbers, default=0))


def _precedence(thing: _Thing) -> tuple[bool, bool, int, bool]:
    best = thing.sizes[0]
    is_page = best.on_page and bool(best.mime)
    return is_page, best in thing.small, thing.position, best.media_type not in NO_PICTURES


def _picture(graph: Graph, things: list[_Thing]) -> Picture | None:
    pictured = [thing for thing in things if thing.pictures]
    if not pictured:
        return None
    first = min(pictured, key=lambda thing: thing.position != things[0].position)
    # Some exports give each size of their one image a resource of its own.
    is_only = sum(thing.sizes[0] not in thing.small for thing in pictured) == 1
    previews = (
        file
        for thing in (first, *(pictured if is_only else ()))
        for file in thing.small
        if file.is_picture
    )
    large = first.pictures[0]
    return Picture(next(previews, large).url, large.url, _rights(graph, [first.node]))


def _media_file(graph: Graph, thing: _Thing) -> MediaFile:
    media_type = "IMAGE" if thing.pictures else None
    return media_file(thing.sizes, media_type, _rights(graph, [thing.node]))


def _rights(graph: Graph, holders: Iterable[Node]) -> list[Value]:
    terms: list[Any] = []
    for holder in holders:
        for right in graph.nodes(holder, "crm:P104_is_subject_to"):
            terms += graph.values(
                right, "crm:P2_has_type", "crm:P3_has_note", "crm:P75i_is_possessed_by"
            )
    stated = (node.value if isinstance(node, Node) else graph.name(node) for node in terms)
    licence = strictest(filter(None, map(rights_uri, stated)))
    return rights_of(graph, terms, [NamedNode(licence)] if licence else [])

"""Reads a work in CIDOC CRM, plain or extended."""

from collections.abc import Iterable
from typing import Any

from lido2rdf.serve.content.events import history
from lido2rdf.serve.content.views import (
    Facts,
    Picture,
    Summary,
    Value,
    WorkView,
    capitalised,
    external_link,
    facts_of,
    filled,
    rights_of,
    shows_in_browser,
    value_of,
    values_of,
    web_link,
    with_relationships,
    words_of,
)
from lido2rdf.serve.store.triples import Graph, Node, in_order
from lido2rdf.vocabulary.media import media_format

_CONTENT = "crm:P190_has_symbolic_content"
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


def providers(graph: Graph, work: Node) -> dict[str, list[Node]]:
    return {_provider(graph, work, record): [] for record in graph.lido_records(work) or (None,)}


def summaries(graph: Graph, work: Node) -> list[Summary]:
    if label := graph.label(work):
        title = Value(label.value, lang=label.language or "")
    else:
        title = next(iter(_names(graph, work)[0]), Value("Untitled"))
    nodes = _events(graph, work)
    makers = (actor for node in nodes for actor in graph.nodes(node, "crm:P14_carried_out_by"))
    events = history(graph, nodes)
    dates = {event.date for event in events if event.stage == "making" and event.date}
    images = graph.nodes(work, "crm:P138i_has_representation")
    pictures = (_picture(graph, image) for image in images if _is_file(graph, image))
    date = dates.pop() if len(dates) == 1 else ""
    picture = next(filter(None, pictures), None)
    return [Summary(title, values_of(graph, makers), date, picture, events)]


def views(graph: Graph, work: Node) -> list[WorkView]:
    [summary] = summaries(graph, work)
    title, picture = summary.title, summary.picture
    names, identifiers = _names(graph, work)
    referring = graph.nodes(work, "crm:P67i_is_referred_to_by")
    texts = [node for node in referring if graph.values(node, _CONTENT)]
    images = graph.nodes(work, "crm:P138i_has_representation")
    recordings = [node for node in referring if graph.is_a(node, "crm:E73_Information_Object")]
    # A resource with no file has a URI under the work's, and a label that is not its address.
    files = [node for node in (*images, *recordings) if _is_file(graph, node)]
    records = graph.lido_records(work)
    documents = graph.nodes(work, "crm:P70i_is_documented_in")

    facts = {"Other titles": [name for name in names if name.text != title.text]}
    facts |= _facts(graph, work) | {"Identifier": identifiers}
    sources = (node for node in documents if graph.label(node) and node not in records)
    facts["Referred to in"] = values_of(graph, sources)
    rights = {
        "Image": picture.rights if picture else [],
        "Object": _rights(graph, [work]),
        "Metadata": _rights(graph, records),
    }
    view = WorkView(
        summary=summary,
        providers=list(providers(graph, work)),
        media=[
            (external_link(file), _rights(graph, [file]))
            for file in files
            if not (picture and file.value == picture.large)
        ],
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


def _events(graph: Graph, work: Node) -> list[Node]:
    """The making of a design or a printing plate is tied to the work through what it made."""
    products = graph.nodes(work, "crm:P130_shows_features_of")
    holders = [work, *(node for node in products if _is_product(graph, node))]
    linked = [
        quad.object
        for holder in holders
        for quad in graph.outgoing(holder)
        if not quad.predicate.value.endswith(("P129_is_about", "P62_depicts", "P67_refers_to"))
    ]
    linked += graph.subjects("crm:P108_has_produced", work)
    events = (node for node in linked if isinstance(node, Node) and graph.kind(node) == "event")
    return in_order(set(events))


def _is_product(graph: Graph, node: Node) -> bool:
    return graph.kind(node) != "work" and graph.name(node).startswith("Result of: ")


def _facts(graph: Graph, work: Node) -> Facts:
    facts = facts_of(graph, work, _FACTS)
    carried = graph.nodes(work, "crm:P128_carries")
    subjects = [
        node for each in (work, *carried) for node in graph.values(each, "crm:P129_is_about")
    ]
    models = graph.nodes(work, "crm:P130_shows_features_of")
    facts |= {
        "Measurements": words_of(graph, graph.values(work, "crm:P43_has_dimension")),
        "Inscription": _contents(graph, (node for node in carried if graph.values(node, _CONTENT))),
        "Subject": values_of(graph, subjects),
        "Shows features of": values_of(graph, (m for m in models if not _is_product(graph, m))),
    }
    for assignment in graph.nodes(work, "crm:P140i_was_attributed_by"):
        kinds = graph.values(assignment, "crm:P177_assigned_property_of_type")
        heading = next(map(graph.name, kinds), "Related")
        values = values_of(graph, graph.values(assignment, "crm:P141_assigned"))
        facts.setdefault(capitalised(heading), []).extend(values)
    return facts


def _contents(graph: Graph, nodes: Iterable[Node]) -> list[Value]:
    return words_of(
        graph, (text for node in nodes for text in graph.values(node, _CONTENT) or [node])
    )


def _is_file(graph: Graph, node: Node) -> bool:
    return bool(web_link(node.value)) and not graph.label(node)


def _picture(graph: Graph, best: Node) -> Picture | None:
    def types(file: Node) -> list[str]:
        return [value_of(graph, kind).text for kind in graph.values(file, "crm:P2_has_type")]

    files = (best, *graph.nodes(best, "crm:P130i_features_are_also_found_on"))
    usable = [
        file
        for file in files
        if shows_in_browser(file, [name for name in types(file) if media_format(name)])
    ]
    if not usable:
        return None
    small = (file for file in usable if any("thumb" in name.lower() for name in types(file)))
    return Picture(next(small, usable[-1]).value, usable[0].value, _rights(graph, [best]))


def _rights(graph: Graph, holders: Iterable[Node]) -> list[Value]:
    terms: list[Any] = []
    for holder in holders:
        for right in graph.nodes(holder, "crm:P104_is_subject_to"):
            terms += graph.values(
                right, "crm:P2_has_type", "crm:P3_has_note", "crm:P75i_is_possessed_by"
            )
    return rights_of(graph, terms)

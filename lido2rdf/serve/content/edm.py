"""Reads a work in EDM: plain, extended, with proxies, or as delivered to Europeana."""

from lido2rdf.serve.content.events import history
from lido2rdf.serve.content.views import (
    Picture,
    Summary,
    Value,
    WorkView,
    external_link,
    facts_of,
    filled,
    rights_of,
    shows_in_browser,
    value_of,
    values_of,
    with_relationships,
    words_of,
)
from lido2rdf.serve.store.triples import Graph, Node, best_text

_RIGHTS = ("edm:rights", "dc:rights", "dcterms:license", "dcterms:rightsHolder")
_FACTS = {
    "Type": "dc:type",
    "Material and technique": "dcterms:medium dc:format",
    "Measurements": "dcterms:extent",
    "Period or culture": "dcterms:temporal dc:coverage",
    "Subject": "dc:subject",
    "Language": "dc:language",
    "Location": "edm:currentLocation",
    "Keeper": "",
    "Provenance": "dcterms:provenance",
    "Identifier": "dc:identifier",
    "Part of": "dcterms:isPartOf",
    "Parts": "dcterms:hasPart",
    "Derived from": "edm:isDerivativeOf dcterms:isVersionOf dcterms:isFormatOf",
    "Shows": "edm:isRepresentationOf",
    "Referred to in": "dcterms:isReferencedBy",
    "Related": (
        "edm:isRelatedTo dc:relation edm:isSimilarTo edm:incorporates edm:isSuccessorOf "
        "edm:isNextInSequence dcterms:hasVersion dcterms:hasFormat dcterms:references"
    ),
    "Same as": "owl:sameAs",
}
# Where there are events, these only repeat them, and without the roles.
_SHORTCUTS = {
    "Creator": "dc:creator",
    "Contributor": "dc:contributor",
    "Publisher": "dc:publisher",
    "Created": "dcterms:created",
    "Issued": "dcterms:issued",
    "Date": "dc:date",
    "Place": "dcterms:spatial",
}


def views(graph: Graph, work: Node) -> list[WorkView]:
    return [_view(graph, work, *account) for account in _accounts(graph, work)]


def summaries(graph: Graph, work: Node) -> list[Summary]:
    return [_summary(graph, *account) for account in _accounts(graph, work)]


def _accounts(graph: Graph, work: Node) -> list[tuple[Node, list[Node]]]:
    """What carries each description of the work, with its aggregations."""
    aggregations = _aggregations(graph, work)
    separate = [
        (proxy, [aggregation])
        for aggregation in aggregations
        for proxy in _proxies(graph, work, aggregation)
    ]
    return separate or [(work, aggregations)]


def providers(graph: Graph, work: Node) -> dict[str, list[Node]]:
    nodes: dict[str, list[Node]] = {}
    for aggregation in _aggregations(graph, work):
        records = _records(graph, aggregation)
        maps = (node for record in records for node in graph.subjects("dc:source", record))
        nodes.setdefault(_provider(graph, aggregation), []).extend(
            (aggregation, *_proxies(graph, work, aggregation), *records, *maps)
        )
    return {
        name: [node for others in nodes.values() if others is not own for node in others]
        for name, own in nodes.items()
    } or {"": []}


def _aggregations(graph: Graph, work: Node) -> list[Node]:
    found = graph.subjects("edm:aggregatedCHO", work)
    theirs = [node for node in found if not graph.is_a(node, "edm:EuropeanaAggregation")]
    return sorted(theirs, key=lambda node: _provider(graph, node))


def _proxies(graph: Graph, work: Node, aggregation: Node) -> list[Node]:
    proxies = graph.subjects("ore:proxyIn", aggregation)
    return [proxy for proxy in proxies if work in graph.nodes(proxy, "ore:proxyFor")]


def _records(graph: Graph, aggregation: Node) -> list[Node]:
    return [node for node in graph.nodes(aggregation, "dc:source") if graph.work_of(node)]


def _provider(graph: Graph, aggregation: Node) -> str:
    return next(map(graph.name, graph.values(aggregation, "edm:dataProvider")), "")


def _summary(graph: Graph, subject: Node, aggregations: list[Node]) -> Summary:
    dates = words_of(graph, graph.values(subject, "dcterms:created"))
    return Summary(
        title=_title(graph, subject),
        makers=values_of(graph, graph.values(subject, "dc:creator")),
        date=dates[0].text if len(dates) == 1 else "",
        picture=next(filter(None, (_picture(graph, subject, each) for each in aggregations)), None),
        events=history(graph, graph.nodes(subject, "edm:wasPresentAt", "lido:hasEvent")),
    )


def _view(graph: Graph, work: Node, subject: Node, aggregations: list[Node]) -> WorkView:
    def aggregated(*names: str) -> list[Node]:
        return list(dict.fromkeys(n for each in aggregations for n in graph.nodes(each, *names)))

    summary = title, _, _, picture, events = _summary(graph, subject, aggregations)
    others = values_of(graph, graph.values(subject, "dc:title", "dcterms:alternative"))
    facts = {"Other titles": [each for each in others if each.text != title.text]}
    facts |= {} if events else facts_of(graph, subject, _SHORTCUTS)
    facts |= facts_of(graph, subject, _FACTS)
    facts["Same as"] = values_of(graph, graph.values(work, "owl:sameAs"))
    facts["Keeper"] = _keepers(graph, subject)
    named = {each.actor for event in events for each in event.participants}
    facts["Related"] = [value for value in facts["Related"] if value not in named]

    files = aggregated("edm:isShownBy", "edm:hasView")
    records = [record for each in aggregations for record in _records(graph, each)]
    rights = {
        "Image": picture.rights if picture else [],
        "Media": [] if picture else _rights(graph, aggregations),
        "Object": _rights(graph, [subject]),
        "Metadata": _rights(graph, records),
    }
    return WorkView(
        summary=summary,
        providers=list(dict.fromkeys(_provider(graph, each) for each in aggregations)),
        media=[
            (external_link(file), _rights(graph, [file]))
            for file in files
            if not (picture and file.value == picture.large)
        ],
        descriptions=values_of(graph, graph.values(subject, "dc:description")),
        facts=with_relationships(graph, subject, facts),
        rights=filled(rights),
        pages=list(map(external_link, aggregated("edm:isShownAt"))),
    )


def _title(graph: Graph, subject: Node) -> Value:
    """Only the extension tells which of the titles in several languages the record prefers."""
    titles = graph.texts(subject, "dc:title") or graph.texts(subject, "dcterms:alternative")
    for name in graph.nodes(subject, "lido:hasTitle"):
        if preferred := [
            text for text in graph.texts(name, "lido:preferredValue") if text in titles
        ]:
            return value_of(graph, best_text(preferred))
    return value_of(graph, best_text(titles)) if titles else Value("Untitled")


def _keepers(graph: Graph, subject: Node) -> list[Value]:
    current = (
        repository
        for repository in graph.nodes(subject, "lido:hasRepository")
        if any(text.value == "true" for text in graph.texts(repository, "lido:isCurrent"))
    )
    return values_of(graph, (k for each in current for k in graph.nodes(each, "lido:hasKeeper")))


def _picture(graph: Graph, subject: Node, aggregation: Node) -> Picture | None:
    def usable(name: str) -> Node | None:
        file = graph.first(aggregation, name)
        stated = [text.value for text in graph.texts(file, "ebucore:hasMimeType")]
        return file if file and shows_in_browser(file, stated) else None

    is_image = all(text.value == "IMAGE" for text in graph.texts(subject, "edm:type"))
    preview = usable("edm:object")
    file = (usable("edm:isShownBy") if is_image else None) or preview
    if file is None:
        return None
    # What is said of a resource stands with its best file. The aggregation's rights are a default.
    holders = [file, *graph.subjects("dcterms:hasFormat", file)]
    if not any(graph.values(holder, "edm:rights") for holder in holders):
        holders.insert(0, aggregation)
    return Picture((preview or file).value, file.value, _rights(graph, holders))


def _rights(graph: Graph, holders: list[Node]) -> list[Value]:
    return rights_of(graph, (term for each in holders for term in graph.values(each, *_RIGHTS)))

"""Reads a work in EDM: plain, extended, with proxies, or as delivered to Europeana."""

from lido2rdf.lido.media import OEMBED
from lido2rdf.serve.content.events import history
from lido2rdf.serve.content.media import File, file_at, media_file, rights_in
from lido2rdf.serve.content.views import (
    MediaFile,
    Picture,
    Summary,
    Value,
    WorkView,
    external_link,
    facts_of,
    filled,
    rights_of,
    value_of,
    values_of,
    with_relationships,
    words_of,
)
from lido2rdf.serve.store.triples import Graph, Node, best_text

_RIGHTS = ("dc:rights", "dcterms:license", "dcterms:rightsHolder")
_FACTS = {
    "Type": "dc:type",
    "Material and technique": "dcterms:medium dc:format",
    "Measurements": "dcterms:extent",
    "Period or culture": "",
    "Subject": "dc:subject",
    "Date depicted": "",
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
    return [_summary(graph, *account, brief=True) for account in _accounts(graph, work)]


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
    aggregations = _aggregations(graph, work)
    if len(aggregations) == 1:
        return {_provider(graph, aggregations[0]): []}
    for aggregation in aggregations:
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


def _summary(graph: Graph, subject: Node, aggregations: list[Node], brief: bool = False) -> Summary:
    dates = words_of(graph, graph.values(subject, "dcterms:created"))
    return Summary(
        title=_title(graph, subject),
        makers=values_of(graph, graph.values(subject, "dc:creator")),
        date=dates[0].text if len(dates) == 1 else "",
        picture=next(filter(None, (_picture(graph, subject, each) for each in aggregations)), None),
        events=history(
            graph, graph.nodes(subject, "edm:wasPresentAt"), _events(graph, subject), brief
        ),
    )


def _events(graph: Graph, subject: Node) -> list[Node]:
    """With those that took place without the work."""
    related = graph.nodes(subject, "edm:isRelatedTo")
    return graph.nodes(subject, "lido:hasEvent") or [n for n in related if graph.kind(n) == "event"]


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
    spans = [n for n in graph.nodes(subject, "dcterms:temporal") if graph.is_a(n, "edm:TimeSpan")]
    periods = graph.values(subject, "dcterms:temporal", "dc:coverage")
    facts["Period or culture"] = values_of(graph, (each for each in periods if each not in spans))
    facts["Date depicted"] = words_of(graph, spans)
    named = {
        value.uri
        for event in events
        for value in (event.name, *event.places, *(each.actor for each in event.participants))
    }
    facts["Related"] = [each for each in facts["Related"] if not each.uri or each.uri not in named]

    media_type = _media_type(graph, subject)
    files = {
        file: _media_file(graph, file, media_type, _rights(graph, [file], aggregation))
        for aggregation in aggregations
        for file in graph.nodes(aggregation, "edm:isShownBy")
    }
    first = next(iter(files.values()), None)
    main = None if first and picture and first.link.uri == picture.large else first
    for file in aggregated("edm:hasView"):
        files.setdefault(file, _media_file(graph, file, None, _rights(graph, [file])))
    shown = {each for each in (main and main.link.uri, picture and picture.large) if each}
    records = [record for each in aggregations for record in _records(graph, each)]
    rights = {
        **rights_in(main, picture),
        "Media": [] if main or picture else _rights(graph, aggregations),
        "Object": _rights(graph, [subject]),
        "Metadata": _rights(graph, records),
    }
    return WorkView(
        summary=summary,
        providers=list(dict.fromkeys(_provider(graph, each) for each in aggregations)),
        main=main,
        media=[file for file in files.values() if file.link.uri not in shown],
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


def _media_type(graph: Graph, subject: Node) -> str | None:
    return next((text.value for text in graph.texts(subject, "edm:type")), None)


def _file(graph: Graph, node: Node) -> File:
    """A player stands in EDM as the oEmbed request that embeds it."""
    for service in graph.nodes(node, "svcs:has_service"):
        if any(each.value == OEMBED for each in graph.nodes(service, "dcterms:conformsTo")):
            return File((graph.first(node, "foaf:page") or node).value, None, on_page=True)
    return file_at(node.value, (text.value for text in graph.texts(node, "ebucore:hasMimeType")))


def _sizes(graph: Graph, best: Node) -> list[File]:
    return [_file(graph, node) for node in (best, *graph.nodes(best, "dcterms:hasFormat"))]


def _media_file(graph: Graph, best: Node, media_type: str | None, rights: list[Value]) -> MediaFile:
    return media_file(_sizes(graph, best), media_type, rights)


def _picture(graph: Graph, subject: Node, aggregation: Node) -> Picture | None:
    """The shown file if it is an image, and else the preview."""
    main, preview = (graph.first(aggregation, name) for name in ("edm:isShownBy", "edm:object"))
    small = preview.value if preview and _file(graph, preview).is_picture else ""
    if main and (file := _file(graph, main)).is_picture:
        is_image = file.media_type or _media_type(graph, subject) in ("IMAGE", None)
        if is_image:
            return Picture(small or file.url, file.url, _rights(graph, [main], aggregation))
    if not (preview and small):
        return None
    # What is said of a resource stands with its best file.
    holders = [preview, *graph.subjects("dcterms:hasFormat", preview)]
    return Picture(small, small, _rights(graph, holders, aggregation))


def _rights(graph: Graph, holders: list[Node], aggregation: Node | None = None) -> list[Value]:
    """The aggregation's licence is that of any file that has none of its own."""
    licences = [node for each in holders for node in graph.nodes(each, "edm:rights")]
    terms = [term for each in holders for term in graph.values(each, *_RIGHTS)]
    if not licences:
        licences = graph.nodes(aggregation, "edm:rights")
        terms += graph.values(aggregation, *_RIGHTS)
    return rights_of(graph, terms, licences)

"""Serves a resource's page and its statements, and leads its URI to them by 303."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import islice
from operator import attrgetter
from typing import Any

from pyoxigraph import NamedNode, Quad, RdfFormat, serialize
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from lido2rdf.serve.content import views_of
from lido2rdf.serve.content.entities import entity_facts
from lido2rdf.serve.content.events import event_view
from lido2rdf.serve.content.views import Facts, Value, byline, value_of
from lido2rdf.serve.negotiation import GRAPH_FORMATS, HTML, MEDIA_TYPES, negotiate
from lido2rdf.serve.request_limits import RefusedError
from lido2rdf.serve.store.triples import SHARED_KINDS, Node, local_name
from lido2rdf.serve.web.listings import existing, page_number
from lido2rdf.serve.web.site import Site, accept_of, site_of

STATEMENTS_A_DOCUMENT = 10_000

_STATEMENTS_ON_PAGE = 300
# Above them stands the list of objects, which is what an actor's hundreds of events amount to.
_VALUES_OF_AN_ENTITY = 8


def dereference(request: Request) -> Response | None:
    site = site_of(request)
    node = _known(site, site.addresses.uris_at(request.scope["written_path"]))
    if node is None:
        return None
    return _see_other(site, node, negotiate(accept_of(request), [HTML, *GRAPH_FORMATS]))


def page(request: Request) -> Response:
    site, node = site_of(request), _asked_for(request)
    # A URI that is not ours has no other address at which to ask for RDF.
    media_type = negotiate(accept_of(request), [HTML, *GRAPH_FORMATS])
    if media_type != HTML:
        return _see_other(site, node, media_type)
    graph = site.graph
    kind = graph.kind(node)
    most = _VALUES_OF_AN_ENTITY if kind in SHARED_KINDS else _STATEMENTS_ON_PAGE
    values: dict[str, Any] = {
        "uri": node.value,
        "statements": _statements(site, graph.outgoing(node), "object", most),
    }
    if kind == "work":
        views = [(each, byline(each.summary)) for each in views_of(graph, node)]
        slugs = {each.name: each.slug for each in site.index.providers.values()}
        response = site.page(request, "work", views=views, slugs=slugs, **values)
    else:
        shared = kind in SHARED_KINDS
        listing = site.index.mentioning(node.value, page_number(request))
        work = graph.work_of(node)
        response = site.page(
            request,
            "resource",
            name=value_of(graph, node),
            kind=kind or ", ".join(_short(site, each) for each in graph.nodes(node, "rdf:type")),
            facts=entity_facts(graph, node) if shared else {},
            listing=existing(listing) if shared else None,
            event=event_view(graph, node) if kind == "event" else None,
            work=value_of(graph, work) if work else None,
            mentions={} if listing.total else _statements(site, graph.incoming(node), "subject"),
            **values,
        )
    response.headers["Vary"] = "Accept"
    return response


def data(request: Request) -> Response:
    site, node = site_of(request), _asked_for(request)
    suffix = request.path_params["suffix"]
    start = (page_number(request) - 1) * STATEMENTS_A_DOCUMENT
    statements = site.collection.documents.statements(node)
    quads = list(islice(statements, start, start + STATEMENTS_A_DOCUMENT + 1))
    del statements  # The engine's iterators must end in the thread that began them.
    if not quads:
        raise RefusedError(404, "There is no such page of statements.")
    response = rdf_response(site, quads[:STATEMENTS_A_DOCUMENT], suffix)
    if len(quads) > STATEMENTS_A_DOCUMENT:
        address = site.addresses.data(node.value, suffix)
        following = f"{address}{'&' if '?' in address else '?'}page={page_number(request) + 1}"
        response.headers["Link"] = f'<{following}>; rel="next"'
    return response


def rdf_response(site: Site, quads: list[Quad], suffix: str) -> Response:
    if suffix not in MEDIA_TYPES:
        raise RefusedError(404, f"There is no such syntax. Use one of: {', '.join(MEDIA_TYPES)}.")
    by_subject: dict[Any, list[Quad]] = defaultdict(list)
    for quad in sorted(quads, key=attrgetter("predicate.value")):
        by_subject[quad.subject].append(quad)
    quads = [quad for each in dict.fromkeys(q.subject for q in quads) for quad in by_subject[each]]
    text = (serialize(quads, None, RdfFormat.N_TRIPLES) or b"").decode()
    known = site.collection.manifest.prefixes | {"void": "http://rdfs.org/ns/void#"}
    prefixes = {name: address for name, address in known.items() if address in text}
    try:
        content = serialize(
            quads, None, GRAPH_FORMATS[MEDIA_TYPES[suffix]].engine, prefixes=prefixes
        )
    except OSError as error:
        raise RefusedError(
            406, f"This syntax cannot hold the data ({error}). Use Turtle."
        ) from None
    return Response(content, media_type=MEDIA_TYPES[suffix])


def _see_other(site: Site, node: NamedNode, media_type: str) -> Response:
    if media_type == HTML:
        address = site.addresses.page(node.value)
    else:
        address = site.addresses.data(node.value, GRAPH_FORMATS[media_type].suffix)
    return RedirectResponse(address, 303, {"Vary": "Accept"})


def _asked_for(request: Request) -> NamedNode:
    site = site_of(request)
    if "path" in request.path_params:
        node = _known(site, site.addresses.uris_at(request.path_params["path"]))
    else:
        node = _known(site, request.query_params.getlist("uri")[:1])
    if node is None:
        raise RefusedError(404, "Nothing is known here by that URI.")
    return node


def _known(site: Site, uris: Iterable[str]) -> NamedNode | None:
    for uri in uris:
        try:
            node = NamedNode(uri)
        except ValueError:
            continue
        if site.graph.knows(node):
            return node
    return None


def _statements(
    site: Site, quads: Iterable[Quad], end: str, most: int = _STATEMENTS_ON_PAGE
) -> Facts:
    """`most` is for each property."""
    terms: dict[NamedNode, list[Any]] = defaultdict(list)
    first = list(islice(quads, _STATEMENTS_ON_PAGE + 1))
    for quad in first[:_STATEMENTS_ON_PAGE]:
        terms[quad.predicate].append(getattr(quad, end))
    rows: Facts = defaultdict(list)
    for predicate, objects in terms.items():
        for term in objects[:most]:
            if end == "object" and _is_numbered_part(site, first[0].subject, predicate, term):
                value = Value(term.value, term.value, has_page=True)
            else:
                value = value_of(site.graph, term)
            if isinstance(term, NamedNode) and value.text == term.value:
                value = value._replace(text=site.prefixed(term.value) or term.value)
            rows[_short(site, predicate)].append(value)
    if sum(map(len, rows.values())) < len(first):
        rows["…"] = [Value("The RDF has more.")]
    return dict(sorted(rows.items(), key=lambda row: (row[0] != "rdf:type", row[0])))


def _is_numbered_part(site: Site, owner: Any, predicate: NamedNode, term: Any) -> bool:
    """An extension's parts, such as `…_title1`, are not worth reading for a label."""
    return (
        isinstance(term, NamedNode)
        and term.value.startswith(f"{owner.value}_")
        and site.graph.is_extension(predicate)
    )


def _short(site: Site, node: Node) -> str:
    return site.prefixed(node.value) or local_name(node.value)

"""Describes the data set in VoID, and the endpoint in SPARQL's service description."""

from collections.abc import Iterator

from pyoxigraph import Literal, NamedNode, Quad
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from lido2rdf.serve.negotiation import GRAPH_FORMATS, HTML, MEDIA_TYPES, TABLE_FORMATS, negotiate
from lido2rdf.serve.store.triples import named
from lido2rdf.serve.web.resources import rdf_response
from lido2rdf.serve.web.site import accept_of, site_of

_VOID = "http://rdfs.org/ns/void#"
_SERVICE = "http://www.w3.org/ns/sparql-service-description#"
_EXAMPLES = 3

Pairs = list[tuple[NamedNode, NamedNode | Literal]]


def negotiated(request: Request) -> Response:
    site = site_of(request)
    media_type = negotiate(accept_of(request), [*GRAPH_FORMATS, HTML])
    response: Response
    if media_type == HTML:
        response = RedirectResponse(f"{site.addresses.root}dumps", 303)
    else:
        response = rdf_response(site, list(_dataset(request)), GRAPH_FORMATS[media_type].suffix)
    response.headers["Vary"] = "Accept"
    return response


def document(request: Request) -> Response:
    return rdf_response(site_of(request), list(_dataset(request)), request.path_params["suffix"])


def service(request: Request) -> list[Quad]:
    home = site_of(request).home(request)
    node = NamedNode(f"{home}sparql#service")
    formats = [each.iri for each in TABLE_FORMATS.values()]
    formats += (each.engine.iri for each in GRAPH_FORMATS.values())
    pairs: Pairs = [
        (named("rdf:type"), NamedNode(f"{_SERVICE}Service")),
        (NamedNode(f"{_SERVICE}endpoint"), NamedNode(f"{home}sparql")),
        (NamedNode(f"{_SERVICE}supportedLanguage"), NamedNode(f"{_SERVICE}SPARQL11Query")),
        (NamedNode(f"{_SERVICE}feature"), NamedNode(f"{_SERVICE}UnionDefaultGraph")),
        (named("rdfs:seeAlso"), NamedNode(f"{home}void")),
        *((NamedNode(f"{_SERVICE}resultFormat"), NamedNode(each)) for each in formats),
    ]
    return [Quad(node, *pair) for pair in pairs]


def _dataset(request: Request) -> Iterator[Quad]:
    site = site_of(request)
    home, manifest, index = site.home(request), site.collection.manifest, site.index
    whole = NamedNode(f"{home}void#dataset")
    subsets = {slug: NamedNode(f"{home}void#provider-{slug}") for slug in index.providers}
    pairs: Pairs = [
        *_common("Museum objects as Linked Data", index.counts["work"], f"{home}dumps/all"),
        (named("foaf:homepage"), NamedNode(home)),
        (named("dcterms:modified"), Literal(manifest.loaded, datatype=named("xsd:dateTime"))),
        (_void("sparqlEndpoint"), NamedNode(f"{home}sparql")),
        (_void("uriLookupEndpoint"), NamedNode(f"{home}data.rdf?uri=")),
        (_void("triples"), Literal(manifest.statements)),
        *((_void("uriSpace"), Literal(base)) for base in manifest.bases),
        *((_void("vocabulary"), NamedNode(each)) for each in manifest.vocabularies),
        *((_void("feature"), NamedNode(each.engine.iri)) for each in GRAPH_FORMATS.values()),
        *((_void("exampleResource"), NamedNode(card.uri)) for card in index.sample(_EXAMPLES)),
        *((_void("subset"), subset) for subset in subsets.values()),
    ]
    yield from (Quad(whole, *pair) for pair in pairs)
    for name, slug, works in index.providers.values():
        pairs = _common(name or "No data provider named", works, f"{home}dumps/providers/{slug}")
        pairs.append((named("foaf:page"), NamedNode(f"{home}provider/{slug}")))
        yield from (Quad(subsets[slug], *pair) for pair in pairs)


def _common(title: str, works: int, dump: str) -> Pairs:
    """VoID leaves it to the publisher what counts as an entity. Here it is the objects."""
    return [
        (named("rdf:type"), _void("Dataset")),
        (named("dcterms:title"), Literal(title)),
        (_void("entities"), Literal(works)),
        *((_void("dataDump"), NamedNode(f"{dump}.{suffix}.gz")) for suffix in MEDIA_TYPES),
    ]


def _void(name: str) -> NamedNode:
    return NamedNode(_VOID + name)

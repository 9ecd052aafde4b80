"""Serves the front page, search, and a data provider's objects."""

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from lido2rdf.serve.negotiation import GRAPH_FORMATS, HTML, preferred
from lido2rdf.serve.request_limits import RefusedError
from lido2rdf.serve.store.index import Listing
from lido2rdf.serve.web.site import accept_of, site_of

_OBJECTS_ON_FRONT = 6
_ENTITIES_FOUND = 6
_LONGEST_SEARCH = 300


def front(request: Request) -> Response:
    site = site_of(request)
    media_type = preferred(accept_of(request), [HTML, *GRAPH_FORMATS])
    response: Response
    if media_type in GRAPH_FORMATS:
        suffix = GRAPH_FORMATS[media_type].suffix
        response = RedirectResponse(f"{site.addresses.root}void.{suffix}", 303)
    else:
        response = site.page(
            request,
            "front",
            counts=site.index.counts,
            statements=site.collection.manifest.statements,
            providers=list(site.index.providers.values()),
            cards=site.index.sample(_OBJECTS_ON_FRONT),
        )
    response.headers["Vary"] = "Accept"
    return response


def search(request: Request) -> Response:
    site, page = site_of(request), page_number(request)
    text = request.query_params.get("q", "").strip()[:_LONGEST_SEARCH]
    listing = site.index.search(text, page) if text else site.index.everything(page)
    entities = site.index.search_entities(text, _ENTITIES_FOUND) if page == 1 else []
    return site.page(request, "search", text=text, listing=existing(listing), entities=entities)


def provider(request: Request) -> Response:
    site = site_of(request)
    found = site.index.providers.get(request.path_params["slug"])
    if found is None:
        raise RefusedError(404, "There is no such data provider.")
    listing = site.index.of_provider(found.slug, page_number(request))
    return site.page(request, "provider", provider=found, listing=existing(listing))


def page_number(request: Request) -> int:
    text = request.query_params.get("page", "1")
    if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text)):
        raise RefusedError(400, "A page is a number from 1 on.")
    return int(text)


def existing(listing: Listing) -> Listing:
    if listing.page > listing.pages:
        raise RefusedError(404, f"The list ends with page {listing.pages}.")
    return listing

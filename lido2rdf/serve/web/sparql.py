"""Serves the query operation of the SPARQL 1.1 Protocol, and the query page."""

from urllib.parse import parse_qs

from pyoxigraph import NamedNode
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response

from lido2rdf.serve.content.views import Value
from lido2rdf.serve.negotiation import GRAPH_FORMATS, HTML, preferred, suffix_of
from lido2rdf.serve.request_limits import QUERY_BYTES, RefusedError
from lido2rdf.serve.sandbox.queries import Answer, Query, Table, answer
from lido2rdf.serve.sandbox.service_guard import READ_ONLY
from lido2rdf.serve.store.building import TRIPLES
from lido2rdf.serve.web import void
from lido2rdf.serve.web.example_queries import examples_for
from lido2rdf.serve.web.request_body import media_type_of, read_body
from lido2rdf.serve.web.resources import rdf_response
from lido2rdf.serve.web.site import Site, accept_of, site_of

# For links and forms, which cannot set Accept.
_FORMATS = {
    "json": "application/sparql-results+json, application/ld+json",
    "xml": "application/sparql-results+xml, application/rdf+xml",
    "csv": "text/csv, text/turtle;q=0.5",
    "tsv": "text/tab-separated-values, application/n-triples;q=0.5",
}
_TOO_LONG = f"A query may have at most {QUERY_BYTES:,} bytes."


async def endpoint(request: Request) -> Response:
    site = site_of(request)
    parameters = await _parameters(request)
    if "update" in parameters:
        raise RefusedError(400, READ_ONLY)
    accept = accept_of(request)
    texts = parameters.get("query", [])
    if not texts and request.method != "POST":
        return await run_in_threadpool(_without_query, request)
    if len(texts) != 1:
        raise RefusedError(400, "Give exactly one query.")
    if len(texts[0].encode()) > QUERY_BYTES:
        raise RefusedError(413, _TOO_LONG)
    download = _FORMATS.get(parameters.get("download", [""])[0])
    default, named = (
        list(filter(None, parameters.get(f"{kind}-graph-uri", []))) for kind in ("default", "named")
    )
    query = Query(texts[0], download or accept, default, named, for_spreadsheet=bool(download))
    result: Answer | Table | RefusedError
    try:
        result = await _answer(site, query)
    except RefusedError as error:
        if preferred(accept, ("text/plain", HTML)) != HTML:
            raise
        result = error
    if isinstance(result, Answer):
        response = Response(result.content, media_type=result.media_type)
        if download:
            suffix = suffix_of(result.media_type)
            response.headers["Content-Disposition"] = f'attachment; filename="result.{suffix}"'
    else:
        response = await run_in_threadpool(_page, request, query.text, result)
    response.headers["Vary"] = "Accept"
    return response


async def _answer(site: Site, query: Query) -> Answer | Table:
    manifest = site.collection.manifest
    arguments = (manifest.bases[0], manifest.prefixes, site.limits.result_megabytes, query)
    async with site.queries.place():
        return await site.queries.run(answer, str(site.collection.folder / TRIPLES), *arguments)


async def _parameters(request: Request) -> dict[str, list[str]]:
    try:
        parameters = _decoded(request.scope["query_string"])
        if request.method != "POST":
            return parameters
        media_type = media_type_of(request)
        body = await read_body(request, 4 * QUERY_BYTES, _TOO_LONG)
        if media_type == "application/x-www-form-urlencoded":
            posted = _decoded(body)
        elif media_type in ("application/sparql-query", "application/sparql-update"):
            posted = {media_type.rpartition("-")[2]: [body.decode("utf-8-sig")]}
        else:
            raise RefusedError(
                415, "Send application/sparql-query or application/x-www-form-urlencoded."
            )
    except UnicodeDecodeError:
        raise RefusedError(400, "The request must be in UTF-8.") from None
    for name, values in posted.items():
        parameters.setdefault(name, []).extend(values)
    return parameters


def _decoded(form: bytes) -> dict[str, list[str]]:
    return parse_qs(form.decode(), keep_blank_values=True, errors="strict")


def _without_query(request: Request) -> Response:
    site = site_of(request)
    media_type = preferred(accept_of(request), [HTML, *GRAPH_FORMATS])
    if media_type is None:
        raise RefusedError(400, "Give a query, as the parameter `query`.")
    if media_type == HTML:
        response = _page(request, None, None)
    else:
        response = rdf_response(site, void.service(request), GRAPH_FORMATS[media_type].suffix)
    response.headers["Vary"] = "Accept"
    return response


def _page(request: Request, text: str | None, result: Table | RefusedError | None) -> Response:
    site = site_of(request)
    examples = examples_for(site.graph)

    def cell(term: object) -> Value:
        text = str(getattr(term, "value", term or ""))
        if isinstance(term, NamedNode):
            return Value(text, text, any(True for _ in site.graph.outgoing(term)))
        return Value(text)

    error = result if isinstance(result, RefusedError) else None
    if isinstance(result, Table):
        result = result._replace(rows=[list(map(cell, row)) for row in result.rows])
    return site.page(
        request,
        "sparql",
        error.status if error else 200,
        text=next(iter(examples.values())) if text is None else text,
        examples=examples,
        table=None if error else result,
        error=error,
        downloads=list(_FORMATS),
        address=f"{site.home(request)}sparql",
    )

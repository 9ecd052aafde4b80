"""Lists the routes, and sets what holds for every response."""

import re
from urllib.parse import unquote

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lido2rdf.serve.negotiation import HTML, preferred
from lido2rdf.serve.network import is_loopback
from lido2rdf.serve.request_limits import RefusedError
from lido2rdf.serve.web import dumps, listings, resources, sparql, uploads, void
from lido2rdf.serve.web.renderers import Renderers
from lido2rdf.serve.web.site import Site, accept_of, host_of, site_of

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' http: https:; "
        "media-src http: https:; form-action 'self'; base-uri 'none'; frame-ancestors 'self'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}
_LOCAL_ORIGIN = re.compile(r"https?://(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?")


def application(site: Site, renderers: Renderers) -> Starlette:
    rendered = renderers.endpoint
    routes = [
        Route("/", rendered(listings.front)),
        Route("/search", rendered(listings.search)),
        Route("/provider/{slug}", rendered(listings.provider)),
        Route("/page", rendered(resources.page)),
        Route("/page/{path:path}", rendered(resources.page)),
        Route("/data.{suffix}", rendered(resources.data)),
        Route("/data/{path:path}.{suffix}", rendered(resources.data)),
        Route("/sparql", sparql.endpoint, methods=["GET", "POST"]),
        Route("/dumps", dumps.page),
        Route("/dumps/all.{suffix}.gz", dumps.download),
        Route("/dumps/providers/{slug}.{suffix}.gz", dumps.download),
        Route("/void", void.negotiated),
        Route("/.well-known/void", void.negotiated),
        Route("/void.{suffix}", void.document),
        Route("/try", uploads.page, methods=["GET", "POST"]),
        Route("/convert", uploads.convert, methods=["POST"]),
        Mount(
            "/static", StaticFiles(packages=[(__package__, "static"), ("lido2rdf.theme", "static")])
        ),
    ]
    app = Starlette(
        routes=routes,
        middleware=[Middleware(_EveryRequest, site)],
        exception_handlers=dict.fromkeys((HTTPException, RefusedError, ClientDisconnect), _refusal),
    )
    app.router.redirect_slashes = False
    app.state.site = site
    return app


async def _refusal(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        error = RefusedError(error.status_code, f"{error.detail}.", dict(error.headers or {}))
    elif not isinstance(error, RefusedError):
        error = RefusedError(400, "The request broke off.")
    # The settings can put minted URIs on any path, so they are what no route answers.
    if error.status == 404 and request.method in ("GET", "HEAD"):
        try:
            if redirection := await run_in_threadpool(resources.dereference, request):
                return redirection
        except RefusedError as refusal:
            error = refusal
    response: Response = PlainTextResponse(error.message + "\n", error.status)
    if preferred(accept_of(request), ("text/plain", HTML)) == HTML:
        response = site_of(request).page(request, "refusal", error.status, error=error)
    response.headers.update({**error.headers, "Vary": "Accept"})
    return response


class _EveryRequest:
    """Takes the base's path off the request, and keeps other sites out of a local server."""

    def __init__(self, app: ASGIApp, site: Site) -> None:
        self._site = site
        self._app = app
        self._open_app = CORSMiddleware(
            app,
            allow_origins=["*"],
            allow_methods=["GET", "HEAD", "POST"],
            allow_headers=["*"],
            expose_headers=["*"],
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                for name, value in _HEADERS.items():
                    MutableHeaders(scope=message).setdefault(name, value)
            await send(message)

        site, request = self._site, Request(scope)
        host = host_of(request)
        app: ASGIApp = self._open_app
        if site.is_local(request) and not _LOCAL_ORIGIN.fullmatch(
            request.headers.get("origin", "")
        ):
            app = self._app
        if not (site.access.public or is_loopback(host) or host in site.hosts):
            message = "This server is not known by that name. Give the name with --base.\n"
            app = PlainTextResponse(message, 421)

        root = unquote(site.addresses.root)
        raw = scope["raw_path"].decode("latin-1")
        if f"{scope['path']}/".startswith(root):
            scope["path"] = "/" + scope["path"][len(root) :]
            raw = "/" + "/".join(raw.split("/")[root.count("/") :])
        scope["written_path"] = raw[1:]
        await app(scope, receive, send_with_headers)

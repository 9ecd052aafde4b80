"""Holds what all requests share."""

import re
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from starlette.requests import Request
from starlette.responses import HTMLResponse

from lido2rdf import theme
from lido2rdf.serve.content.views import Value, web_link
from lido2rdf.serve.negotiation import GRAPH_FORMATS
from lido2rdf.serve.network import is_loopback
from lido2rdf.serve.request_limits import QUERIES_AT_ONCE, UPLOADS_AT_ONCE, Limits
from lido2rdf.serve.sandbox.processes import Sandbox
from lido2rdf.serve.store.collection import Collection
from lido2rdf.serve.web.addresses import Addresses
from lido2rdf.settings import Settings

_PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip", "via")
_TRANSCODING_SECONDS = 3600
_REMEMBERED_NAMES = 2_000


class Access(NamedTuple):
    public: bool
    """Whether other machines can connect."""
    host: str | None
    uploads: bool | None


class Site:
    def __init__(
        self,
        collection: Collection,
        settings: Settings,
        limits: Limits,
        access: Access,
        scratch: str,
    ) -> None:
        self.collection = collection
        self.graph = collection.graph
        self.index = collection.index
        self.settings = settings
        self.limits = limits
        self.access = access
        self.scratch = Path(scratch)
        self.addresses = Addresses(collection.manifest.bases)
        self.hosts = {
            urlsplit(base).hostname for base in (settings.base, *collection.manifest.bases)
        } | {access.host}
        memory = limits.memory_megabytes
        self.queries = Sandbox("query", QUERIES_AT_ONCE, limits.seconds, memory, reuse=True)
        self.conversions = Sandbox(
            "conversion", UPLOADS_AT_ONCE, limits.upload_seconds, memory, reuse=False
        )
        self.transcodings = Sandbox("dump", 1, _TRANSCODING_SECONDS, memory, reuse=False)
        self.prefixed = lru_cache(_REMEMBERED_NAMES)(self._prefixed)
        self._templates = theme.environment(Path(__file__).with_name("templates"))
        self._templates.globals.update(
            root=self.addresses.root,
            addresses=self.addresses,
            href=self.href,
            web_link=web_link,
            formats=GRAPH_FORMATS,
            limits=limits,
        )

    def close(self) -> None:
        for sandbox in (self.queries, self.conversions, self.transcodings):
            sandbox.close()

    def compile_templates(self) -> None:
        for name in self._templates.list_templates():
            self._templates.get_template(name)

    def href(self, value: Value) -> str | None:
        return self.addresses.page(value.uri) if value.has_page else web_link(value.uri)

    def _prefixed(self, uri: str) -> str | None:
        for prefix, address in self.collection.manifest.prefixes.items():
            if uri.startswith(address) and re.fullmatch(r"[\w.-]+", uri[len(address) :]):
                return f"{prefix}:{uri[len(address) :]}"
        return None

    def is_local(self, request: Request) -> bool:
        """A server on loopback is public too where a proxy stands before it."""
        host = host_of(request)
        by_own_name = is_loopback(host) or host == self.access.host
        return by_own_name and not (self.access.public or _is_proxied(request))

    def takes_uploads(self, request: Request) -> bool:
        return self.is_local(request) if self.access.uploads is None else self.access.uploads

    def home(self, request: Request) -> str:
        """The absolute address of the front page, as this client reaches it."""
        base = urlsplit(self.settings.base)
        if is_loopback(base.hostname):
            base = urlsplit(self.collection.manifest.bases[0])
        by_base = _is_proxied(request) or host_of(request) == base.hostname
        origin = (
            base if by_base and base.hostname and not is_loopback(base.hostname) else request.url
        )
        return f"{origin.scheme}://{origin.netloc}{self.addresses.root}"

    def page(
        self, request: Request, name: str, status: int = 200, /, **values: Any
    ) -> HTMLResponse:
        template = self._templates.get_template(f"{name}.html")
        text = template.render(uploads=self.takes_uploads(request), request=request, **values)
        return HTMLResponse(text, status)


def site_of(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


def accept_of(request: Request) -> str:
    return ",".join(request.headers.getlist("accept"))


def host_of(request: Request) -> str | None:
    try:
        return urlsplit(f"//{request.headers.get('host', 'localhost')}").hostname
    except ValueError:
        return None


def _is_proxied(request: Request) -> bool:
    return any(name in request.headers for name in _PROXY_HEADERS)

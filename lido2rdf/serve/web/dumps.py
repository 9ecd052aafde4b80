"""Serves the dumps. Syntaxes other than N-Triples are written when first asked for."""

from pathlib import Path

from starlette.requests import Request
from starlette.responses import FileResponse, Response

from lido2rdf.serve.negotiation import MEDIA_TYPES
from lido2rdf.serve.request_limits import RefusedError
from lido2rdf.serve.sandbox.transcoding import transcode
from lido2rdf.serve.store.dumps import WHOLE_DUMP, provider_dump
from lido2rdf.serve.web.site import Site, site_of


def page(request: Request) -> Response:
    site = site_of(request)
    providers = list(site.index.providers.values())
    return site.page(
        request,
        "dumps",
        providers=providers,
        sizes={slug: _stored(site, slug).stat().st_size for slug in (None, *site.index.providers)},
        works=site.index.counts["work"],
        manifest=site.collection.manifest,
    )


async def download(request: Request) -> Response:
    site = site_of(request)
    slug, suffix = request.path_params.get("slug"), request.path_params["suffix"]
    if suffix not in MEDIA_TYPES or not (slug is None or slug in site.index.providers):
        raise RefusedError(404, "There is no such dump.")
    path = stored = _stored(site, slug)
    if suffix != "nt":
        path = site.scratch / f"{slug or '_'}.{suffix}.gz"
    if not path.exists():
        prefixes = site.collection.manifest.prefixes
        async with site.transcodings.place():
            if not path.exists():
                await site.transcodings.run(
                    transcode, str(stored), str(path), MEDIA_TYPES[suffix], prefixes
                )
    return FileResponse(
        path, media_type="application/gzip", filename=f"{slug or 'all'}.{suffix}.gz"
    )


def _stored(site: Site, slug: str | None) -> Path:
    return site.collection.folder / (provider_dump(slug) if slug else WHOLE_DUMP)

"""Starts the server from the command's options."""

import gc
import os
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import uvicorn

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.serve.network import is_loopback, listening_socket, own_address
from lido2rdf.serve.request_limits import QUERY_BYTES, Limits
from lido2rdf.serve.store.collection import Collection, LoadProgress, fingerprint, load, opened
from lido2rdf.serve.store.rdf_inputs import LoadJob
from lido2rdf.serve.store.store_folder import Manifest, StoreFolder
from lido2rdf.serve.web.addresses import is_servable
from lido2rdf.serve.web.app import application
from lido2rdf.serve.web.renderers import Renderers
from lido2rdf.serve.web.site import Access, Site
from lido2rdf.settings import DEFAULT_BASE

DEFAULT_PORT = 8000


class Options(NamedTuple):
    host: str
    port: int | None
    store: str | None
    replace: bool
    uploads: bool | None
    """None: only for requests from this machine."""
    limits: Limits


def serve(job: LoadJob, options: Options, shown: LoadProgress, say: Callable[[str], None]) -> None:
    with ExitStack() as stack:
        # Queries run in other processes, so even a passing store is on disk.
        path = options.store or stack.enter_context(
            TemporaryDirectory(prefix="lido2rdf-", ignore_cleanup_errors=True)
        )
        folder = StoreFolder(Path(path))
        stored = folder.manifest()
        given_base = None if job.settings.base == DEFAULT_BASE else job.settings.base
        mark = fingerprint(job, given_base) if job.inputs else ""
        loading = _must_load(folder, stored, job, mark, options.replace)

        port = _stored_port(stored) if options.port is None else options.port
        listener = stack.enter_context(listening_socket(options.host, port))
        address = own_address(options.host, listener)
        job = job._replace(settings=replace(job.settings, base=given_base or address))
        if loading:
            load(folder, job, mark, shown)
            gc.collect()  # Closes the store that was written, which a graph's caches still hold.
        collection = stack.enter_context(opened(folder))
        if not loading:
            say(f"Reopened {folder.path}, as loaded on {collection.manifest.loaded}.")
        if not job.inputs and (job.settings.xslt or job.settings.links):
            say("Stylesheets and links change nothing in a store that is only reopened.")

        public = not is_loopback(listener.getsockname()[0])
        scratch = stack.enter_context(
            TemporaryDirectory(prefix="lido2rdf-", ignore_cleanup_errors=True)
        )
        access = Access(public, urlsplit(address).hostname, options.uploads)
        rest = (job.settings, options.limits, access, scratch)
        site = Site(collection, *rest)
        stack.callback(site.close)
        open_site = partial(_open_site, folder.path, collection.manifest, *rest)
        renderers = stack.enter_context(closing(Renderers(site, open_site, job.jobs)))
        for note in _notes(site, given_base, address):
            say(note)
        config = uvicorn.Config(
            application(site, renderers),
            http="h11",
            ws="none",
            lifespan="off",
            log_level="error",
            server_header=False,
            timeout_graceful_shutdown=3,
            h11_max_incomplete_event_size=4 * QUERY_BYTES,
        )
        works = collection.index.counts["work"]
        greeting = (
            f"Serving {works:,} object{'' if works == 1 else 's'} "
            f"({collection.manifest.statements:,} statements) at {address[:-1]}"
            f"{site.addresses.root}  Ctrl-C stops."
        )
        with suppress(KeyboardInterrupt):  # That is how a server is meant to end.
            _Server(config, partial(say, greeting), site.close).run([listener])


class _Server(uvicorn.Server):
    def __init__(
        self, config: uvicorn.Config, ready: Callable[[], None], stopping: Callable[[], None]
    ) -> None:
        super().__init__(config)
        self._ready = ready
        self._stopping = stopping

    async def main_loop(self) -> None:
        self._ready()
        await super().main_loop()
        self._stopping()  # Before open requests are awaited, which a heavy query would hold up.


def _open_site(folder: Path, manifest: Manifest, *rest: Any) -> Site:
    return Site(Collection(folder, manifest), *rest)


def _must_load(
    folder: StoreFolder, stored: Manifest | None, job: LoadJob, mark: str, replace: bool
) -> bool:
    if not job.inputs:
        if stored is None:
            raise Lido2RdfError(f"{folder.path} holds no store yet. Name the INPUT to load.")
        return False
    for source in filter(os.path.isdir, job.inputs):
        if folder.path.resolve().is_relative_to(Path(source).resolve()):
            raise Lido2RdfError(
                f"{folder.path}: the store would lie in the input folder {source}. "
                "Name a folder outside it with --store."
            )
    if stored is None or replace:
        return True
    if mark and mark == stored.fingerprint:
        return False
    raise Lido2RdfError(
        f"{folder.path} holds a store that was loaded on {stored.loaded} from other inputs or "
        "settings, and was left as it is. Add --replace to load these instead, or leave out INPUT "
        "to serve what is there."
    )


def _stored_port(stored: Manifest | None) -> int:
    """Stored URIs that were minted under a local address only resolve on its port."""
    base = urlsplit(stored.bases[0] if stored else "")
    return (is_loopback(base.hostname) and base.port) or DEFAULT_PORT


def _notes(site: Site, given_base: str | None, address: str) -> list[str]:
    notes = []
    base = site.collection.manifest.bases[0]
    if not is_servable(base):
        notes.append(f"No server can be asked for URIs under {base}. Each still has its page here.")
    elif base not in (given_base, address):
        notes.append(
            f"The data's URIs begin with {base}, and are left as they are. They resolve here by "
            "their paths; for them to resolve as they stand, that address must lead to this server."
        )
    elif site.access.public and is_loopback(urlsplit(base).hostname):
        notes.append(f"URIs are minted under {base}. Give the public address with --base.")
    if site.access.public and site.access.uploads is None:
        notes.append("/try and /convert are off on a public address. --try turns them on.")
    return notes

"""Opens a store for serving, and loads it first where that is needed."""

import hashlib
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from dataclasses import asdict
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import Store

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.emitters import load_model
from lido2rdf.pipeline.report import Report
from lido2rdf.rdf.namespaces import PREFIXES
from lido2rdf.serve.store.building import INDEX, TRIPLES, Steps, build
from lido2rdf.serve.store.index import Index
from lido2rdf.serve.store.rdf_documents import RdfDocuments
from lido2rdf.serve.store.rdf_inputs import LoadJob, is_stream, write_quads
from lido2rdf.serve.store.spool import Spool
from lido2rdf.serve.store.store_folder import Manifest, StoreFolder
from lido2rdf.serve.store.triples import StoredGraph
from lido2rdf.sources import input_files

Progress = Callable[[int], None] | None


class LoadProgress(NamedTuple):
    """How a load is shown."""

    reading: Callable[[], AbstractContextManager[Progress]]
    read: Callable[[Report, int], None]
    building: Callable[[], AbstractContextManager[Steps]]


class Collection:
    def __init__(self, folder: Path, manifest: Manifest) -> None:
        self.manifest = manifest
        self.folder = folder / manifest.load
        try:
            self.graph = StoredGraph(
                Store.read_only(str(self.folder / TRIPLES)), manifest.vocabularies
            )
            self.index = Index(self.folder / INDEX)
        except (OSError, RuntimeError, sqlite3.Error) as error:
            raise Lido2RdfError(
                f"{folder}: the store is damaged ({error}). Load the inputs again, with --replace."
            ) from None
        self.documents = RdfDocuments(self.graph)


@contextmanager
def opened(folder: StoreFolder) -> Iterator[Collection]:
    with folder.reading():
        manifest = folder.manifest()
        assert manifest is not None
        collection = Collection(folder.path, manifest)
        with closing(collection.index):
            yield collection


def fingerprint(job: LoadJob, base: str | None) -> str:
    """`base` is None where it is only the server's address, which may change between runs."""
    if any(map(is_stream, job.inputs)):
        return ""
    settings = job.settings
    named = map(Path, settings.xslt + settings.links)
    files = [file for file in (*input_files(job.inputs), *named) if file.is_file()]
    states = [(str(file.resolve()), file.stat().st_size, file.stat().st_mtime_ns) for file in files]
    # Settings that a later release adds must not make the store look different.
    defaults = asdict(type(settings)())
    chosen = {name: value for name, value in asdict(settings).items() if value != defaults[name]}
    text = ascii((states, job.model, sorted((chosen | {"base": base}).items())))
    return hashlib.sha256(text.encode()).hexdigest()


def load(folder: StoreFolder, job: LoadJob, fingerprint: str, shown: LoadProgress) -> None:
    prefixes = {**PREFIXES, **load_model(job.model).prefixes(job.settings)}
    try:
        with folder.loading() as target, closing(Spool(target)) as spool:
            report = Report()
            with shown.reading() as progress:
                documents = write_quads(job, spool, report, progress)
            shown.read(report, documents)
            if not spool.file.tell():
                raise Lido2RdfError(
                    "There is nothing to serve: no LIDO record and no RDF was read."
                )
            with shown.building() as steps:
                statements, vocabularies, bases = build(spool, job.settings.base, job.jobs, steps)
            if report.converted:
                bases = list(dict.fromkeys((job.settings.base, *bases)))
            now = datetime.now(UTC).isoformat(timespec="seconds")
            folder.commit(
                Manifest(target.name, fingerprint, bases, now, statements, vocabularies, prefixes)
            )
    except (OSError, sqlite3.OperationalError) as error:
        raise Lido2RdfError(
            f"{folder.path}: the store cannot be written ({error}). Check the folder's "
            "permissions and the free space, or name another with --store."
        ) from None

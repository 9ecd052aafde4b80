"""Sorts the inputs into RDF and LIDO, and gives both as N-Quads."""

import io
import os
import re
import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path, PurePath
from tempfile import TemporaryFile
from typing import BinaryIO, NamedTuple, cast

from pyoxigraph import RdfFormat, parse, serialize

from lido2rdf.diagnostics import Diagnostic, Kind, Lido2RdfError, Notify
from lido2rdf.emitters import load_model
from lido2rdf.pipeline.converter import Job
from lido2rdf.pipeline.report import Report
from lido2rdf.pipeline.run import run
from lido2rdf.serve.store.spool import Spool
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord, Source, input_files
from lido2rdf.sources.files.archives import Unpacker, printable
from lido2rdf.sources.files.streams import Stream
from lido2rdf.sources.problems import FILE_SKIPPED, NO_LIDO

RDF_UNCHANGED = Kind("warning", "rdf-unchanged")

_BYTE_ORDER_MARK = b"\xef\xbb\xbf"
_RDF_XML = re.compile(
    rb"(?s)(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\])?\s*>|\s)*+<(?:[\w.-]+:)?RDF[\s>]"
)
_JSON_LD = re.compile(rb'(?s)\s*[\[{].*?"@(?:context|graph|id)"\s*:')
_NODE = rb"(?:<[a-zA-Z][\w+.-]*:[^\s<>]*>|_:\S+)"
_COMMENTS = rb"(?:\s|#[^\n]*)*+"
_LINES = re.compile(_COMMENTS + _NODE + rb"[ \t]*" + _NODE + rb"[^\n]*\.[ \t]*(?:\r?\n|\Z)")
_TURTLE = re.compile(
    _COMMENTS + rb"(?i:@prefix|@base|prefix\s+[\w.-]*:|base\s+<|" + _NODE + rb"\s+(?:a\s|<\w+:|\{))"
)
_LIDO = re.compile(rb"<(?:lido:)?lido(?:Wrap)?[\s>]")
# TriG includes Turtle, and N-Quads includes N-Triples.
_BY_SUFFIX = {
    ".ttl": RdfFormat.TRIG,
    ".trig": RdfFormat.TRIG,
    ".nt": RdfFormat.N_QUADS,
    ".nq": RdfFormat.N_QUADS,
    ".jsonld": RdfFormat.JSON_LD,
}


class LoadJob(NamedTuple):
    """What is to be served."""

    inputs: Sequence[str]
    model: str
    settings: Settings
    jobs: int = 1


def is_stream(source: str) -> bool:
    """Whether it can be read only once."""
    return source == "-" or (os.path.exists(source) and not _is_on_disk(Path(source)))  # noqa: PTH110


def write_quads(
    order: LoadJob, spool: Spool, report: Report, progress: Callable[[int], None] | None
) -> int:
    """Gives the number of RDF documents. The records are counted in `report`."""
    documents: list[str] = []
    lido: list[Source] = []
    with ExitStack() as stack:
        for name in order.inputs:
            source = _spooled(name, stack) if is_stream(name) else name
            notes: list[Diagnostic] = []
            before = len(documents)
            records = _copy_rdf(source, order.settings.base, spool.file, documents, notes.append)
            if records or len(documents) == before:
                lido.append(source)
            else:
                for note in notes:
                    report.add(note)
        settings = order.settings
        if documents and (settings.xslt or settings.links or settings.proxies):
            message = "RDF is served as it is. Stylesheets, links and proxies apply only to LIDO."
            report.add(RDF_UNCHANGED.at(message, documents[0]))
        if lido:
            _convert(order, lido, spool, _except_about(documents, report.add), report, progress)
    return len(documents)


def _convert(
    order: LoadJob,
    sources: list[Source],
    spool: Spool,
    notify: Notify,
    report: Report,
    progress: Callable[[int], None] | None,
) -> None:
    job = Job(load_model(order.model), order.settings, "nt", name_objects=True)
    if job.model.json_records:
        raise Lido2RdfError(
            f"The model {order.model} is one JSON file a record, which any web server can publish. "
            f"Make them with `lido2rdf convert -m {order.model} -o FOLDER`, or serve -m crm."
        )
    if job.model.document:
        raise Lido2RdfError(
            f"The model {order.model} is a delivery of files. Make it with `lido2rdf convert` "
            "and serve that, or choose another model."
        )

    if order.settings.proxies and not job.model.proxies:
        raise Lido2RdfError(
            f"The model {order.model} has no proxies. Use -m edm or -m lido-edm, or leave out "
            "--proxies."
        )

    counts = run(job, sources, spool.add_converted, notify, jobs=order.jobs, progress=progress)
    report.read, report.converted, report.rejected = counts


def _except_about(documents: list[str], notify: Notify) -> Notify:
    """The LIDO reader passes the RDF files again, and must not say that they were left out."""
    paths = set(map(PurePath, documents))
    holders = {parent for path in paths for parent in path.parents}

    def filtered(note: Diagnostic) -> None:
        path = PurePath(note.file or "")
        about_holder = path in holders and note.code in (NO_LIDO.code, FILE_SKIPPED.code)
        if path not in paths and not about_holder:
            notify(note)

    return filtered


def _copy_rdf(
    source: str | BinaryIO, base: str, output: BinaryIO, documents: list[str], notify: Notify
) -> bool:
    """True if there is something for the LIDO reader too."""
    records = False
    for file in input_files([source]) if isinstance(source, str) else [source]:
        with ExitStack() as stack:
            try:
                stream = stack.enter_context(file.open("rb")) if isinstance(file, Path) else file
            except OSError:
                records = True  # That reader reports it.
                continue
            finder = _RdfFinder(stream, notify, base, output, documents)
            for raw in finder.records(printable(str(stream.name)), 0, named=False):
                records = records or raw.file not in documents[-1:]
            stream.seek(0)
    return records


class _RdfFinder(Unpacker):
    """Opens archives as the LIDO reader does. It gives a document as one empty record."""

    def __init__(
        self, source: BinaryIO, notify: Notify, base: str, output: BinaryIO, documents: list[str]
    ) -> None:
        super().__init__(source, notify, lambda _: None)
        self._base = base
        self._output = output
        self._documents = documents

    def _unpack(self, stream: Stream, name: str, named: bool, depth: int) -> Iterator[RawRecord]:
        if format := _format_of(stream.head.removeprefix(_BYTE_ORDER_MARK), name):
            self._copy(stream, name, format)
            self._documents.append(name)
        elif not (stream.head.startswith(b"<") and _LIDO.search(stream.head)):
            yield from super()._unpack(stream, name, named, depth)
            return
        yield RawRecord(b"", name, 0)

    def _copy(self, stream: Stream, name: str, format: RdfFormat) -> None:
        if stream.head.startswith(_BYTE_ORDER_MARK):
            stream.read(len(_BYTE_ORDER_MARK))
        try:
            readable = cast(BinaryIO, stream)
            quads = parse(readable, format, base_iri=self._base, rename_blank_nodes=True)
            serialize(quads, self._output, RdfFormat.N_QUADS)
        except SyntaxError as error:
            raise Lido2RdfError(
                f"{name}: this RDF cannot be read ({error.msg}). Mend it, or convert it again."
            ) from None
        except EOFError:
            raise Lido2RdfError(f"{name}: it is cut short. Pack or download it again.") from None


def _format_of(head: bytes, name: str) -> RdfFormat | None:
    """By content where that tells, since a name can mislead."""
    if _RDF_XML.match(head):
        return RdfFormat.RDF_XML
    if _JSON_LD.match(head):
        return RdfFormat.JSON_LD
    by_suffix = _BY_SUFFIX.get(PurePath(re.sub(r"\.(gz|bz2|xz)$", "", name.lower())).suffix)
    if _LINES.match(head):
        return by_suffix or RdfFormat.N_QUADS
    if _TURTLE.match(head):
        return RdfFormat.TRIG
    return None if b"\0" in head or _LIDO.search(head) else by_suffix


def _is_on_disk(path: Path) -> bool:
    return path.is_file() or path.is_dir()


def _spooled(name: str, stack: ExitStack) -> BinaryIO:
    copy = stack.enter_context(TemporaryFile(buffering=0))  # noqa: SIM115
    source = sys.stdin.buffer if name == "-" else stack.enter_context(Path(name).open("rb"))  # noqa: SIM115
    shutil.copyfileobj(source, copy)
    named = stack.enter_context(io.FileIO(copy.fileno(), closefd=False))
    named.name = "<stdin>" if name == "-" else name
    named.seek(0)
    return cast(BinaryIO, named)

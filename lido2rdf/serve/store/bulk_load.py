"""Fills Oxigraph from the spool, in threads and within a bound on memory."""

from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, Future
from pathlib import Path

from pyoxigraph import DefaultGraph, Quad, RdfFormat, Store, parse

from lido2rdf.serve.store.spool import Span, spans_of

MOST_THREADS = 4

# Left to itself, the engine takes a million statements at a time in each thread. It needs about
# five times their bytes.
_BYTES_AT_ONCE = 110_000_000


def start_loading(
    store: Store, spool: Path, rdf_end: int, end: int, pool: Executor, threads: int
) -> list[Future[None]]:
    size = _BYTES_AT_ONCE // threads
    rdf, converted = spans_of(spool, 0, rdf_end, size), spans_of(spool, rdf_end, end, size)
    return [
        *(pool.submit(_load_rdf, store, spool, span) for span in rdf),
        *(pool.submit(_load_converted, store, spool, span) for span in converted),
    ]


def _load_converted(store: Store, spool: Path, span: Span) -> None:
    lines = _read(spool, span)
    if b"_:" in lines:  # A plug-in may write blank nodes.
        store.bulk_extend(parse(lines, RdfFormat.N_TRIPLES, lenient=True))
    else:
        store.bulk_load(lines, RdfFormat.N_TRIPLES, lenient=True)


def _load_rdf(store: Store, spool: Path, span: Span) -> None:
    """Not by `bulk_load`, which would give a blank node another name in each span."""
    quads = parse(_read(spool, span), RdfFormat.N_QUADS, lenient=True)
    store.bulk_extend(_also_in_default_graph(quads))


def _also_in_default_graph(quads: Iterable[Quad]) -> Iterator[Quad]:
    """The engine's own union would repeat a statement for each graph, and would overrule FROM."""
    for quad in quads:
        yield quad
        if not isinstance(quad.graph_name, DefaultGraph):
            yield Quad(quad.subject, quad.predicate, quad.object)


def _read(spool: Path, span: Span) -> bytes:
    with spool.open("rb") as file:
        file.seek(span[0])
        return file.read(span[1] - span[0])

"""Writes the dumps in N-Triples: the whole, and one for each data provider."""

import gzip
import re
import shutil
from collections import Counter
from collections.abc import Container, Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import BinaryIO, cast

from pyoxigraph import DefaultGraph, Quad, RdfFormat, Store

from lido2rdf.serve.store.rdf_documents import BySubject
from lido2rdf.serve.store.spool import SpoolReader
from lido2rdf.serve.store.triples import Node

WHOLE_DUMP = "dumps/all.nt.gz"

_BUFFER_BYTES = 1_000_000
_PREDICATE_AND_IRI = re.compile(rb"\S+ (\S+) (<\S+)?.*\n")


def provider_dump(slug: str) -> str:
    return f"dumps/providers/{slug}.nt.gz"


def open_dump(path: Path) -> BinaryIO:
    path.parent.mkdir(parents=True, exist_ok=True)
    return cast(BinaryIO, gzip.GzipFile(path, "wb", compresslevel=3, mtime=0))


def dump_spool(spool: Path, folder: Path) -> None:
    """For a spool that holds one conversion and nothing else, as that repeats no statement."""
    with spool.open("rb") as lines, open_dump(folder / WHOLE_DUMP) as stream:
        shutil.copyfileobj(lines, stream, _BUFFER_BYTES)


def dump_store(store: Store, folder: Path) -> Counter[str]:
    """Gives the number of statements with each predicate."""
    with open_dump(folder / WHOLE_DUMP) as stream:
        store.dump(stream, RdfFormat.N_TRIPLES, from_graph=DefaultGraph())
    with gzip.open(folder / WHOLE_DUMP) as lines:
        counts = Counter(line.split(b" ", 2)[1] for line in lines)
    return Counter({predicate.decode(): count for predicate, count in counts.items()})


def shared_blocks(
    spool: SpoolReader, nodes: Iterable[str], ends: Container[str]
) -> Iterator[bytes]:
    """What is said of `nodes`, and of what that leads to, short of `ends`."""
    waiting = sorted(nodes, reverse=True)
    seen = set(waiting)
    while waiting:
        block = spool.shared(waiting.pop())
        yield block
        for term in dict.fromkeys(chain.from_iterable(_PREDICATE_AND_IRI.findall(block))):
            if term and (node := term.decode()) not in seen and node not in ends:
                seen.add(node)
                waiting.append(node)


def unwritten(own: BySubject, shared: BySubject, work: Node, written: set[int]) -> Iterator[Quad]:
    """Two records can also have a node of their own in common, such as an exhibition."""
    for node, quads in chain(own.items(), shared.items()):
        if quads and (node == work or hash(node) not in written):
            written.add(hash(node))
            yield from quads

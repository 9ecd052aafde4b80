"""Writes a dump in another syntax. This runs in the sandbox."""

import gzip
from typing import BinaryIO, cast

from pyoxigraph import RdfFormat, parse, serialize

from lido2rdf.pipeline.output.files import whole_file
from lido2rdf.serve.negotiation import GRAPH_FORMATS


def transcode(source: str, target: str, media_type: str, prefixes: dict[str, str]) -> None:
    with gzip.open(source) as lines, whole_file(target) as output:
        triples = parse(cast(BinaryIO, lines), RdfFormat.N_TRIPLES, lenient=True)
        serialize(triples, output, GRAPH_FORMATS[media_type].engine, prefixes=prefixes)

"""Chooses by Accept among the syntaxes that the server writes."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from pyoxigraph import QueryResultsFormat, RdfFormat

from lido2rdf.serve.request_limits import RefusedError

HTML = "text/html"


class Format(NamedTuple):
    suffix: str
    title: str
    engine: RdfFormat


GRAPH_FORMATS = {
    "text/turtle": Format("ttl", "Turtle", RdfFormat.TURTLE),
    "application/rdf+xml": Format("rdf", "RDF/XML", RdfFormat.RDF_XML),
    "application/ld+json": Format("jsonld", "JSON-LD", RdfFormat.JSON_LD),
    "application/n-triples": Format("nt", "N-Triples", RdfFormat.N_TRIPLES),
}
MEDIA_TYPES = {format.suffix: media_type for media_type, format in GRAPH_FORMATS.items()}
TABLE_FORMATS = {
    "application/sparql-results+json": QueryResultsFormat.JSON,
    "application/sparql-results+xml": QueryResultsFormat.XML,
    "text/csv": QueryResultsFormat.CSV,
    "text/tab-separated-values": QueryResultsFormat.TSV,
}
# Older and looser names, which count for a little less than the proper one.
_ALIASES = {
    HTML: ("application/xhtml+xml",),
    "text/turtle": ("application/x-turtle", "application/turtle", "text/n3"),
    "application/rdf+xml": ("application/xml", "text/xml"),
    "application/ld+json": ("application/json",),
    "application/n-triples": ("text/plain",),
    "application/sparql-results+json": ("application/json",),
    "application/sparql-results+xml": ("application/xml", "text/xml"),
}


def suffix_of(media_type: str) -> str:
    if media_type in GRAPH_FORMATS:
        return GRAPH_FORMATS[media_type].suffix
    return TABLE_FORMATS[media_type].file_extension


def preferred(accept: str, offers: Iterable[str]) -> str | None:
    """By quality, then by how exactly the client names it, then in the order of `offers`."""
    qualities = _qualities(accept) or {"*/*": 1.0}

    def rank(offer: str) -> tuple[float, int]:
        names = (offer, *_ALIASES.get(offer, ()), offer.partition("/")[0] + "/*", "*/*")
        for name in names:
            if name in qualities:
                return qualities[name], 2 if name == offer else -name.count("*")
        return 0, 0

    best = max(offers, key=rank)
    return best if rank(best)[0] > 0 else None


def negotiate(accept: str, offers: Sequence[str]) -> str:
    if chosen := preferred(accept, offers):
        return chosen
    raise RefusedError(406, f"This is to be had as {', '.join(offers)}. Accept one of them.")


def _qualities(accept: str) -> dict[str, float]:
    qualities: dict[str, float] = {}
    for entry in accept.lower().split(","):
        name, *parameters = (part.strip() for part in entry.split(";"))
        quality = 1.0
        for parameter in parameters:
            key, _, value = parameter.partition("=")
            if key.strip() == "q":
                try:
                    quality = float(value) if 0 <= float(value) <= 1 else 0
                except ValueError:
                    quality = 0
        if "/" in name:
            qualities[name] = max(quality, qualities.get(name, 0))
    return qualities

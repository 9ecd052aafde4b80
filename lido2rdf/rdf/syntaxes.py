"""Lists the RDF syntaxes, and chooses one by its name or a file's suffix."""

from pathlib import PurePath
from typing import NamedTuple

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.rdf import writers


class Syntax(NamedTuple):
    name: str
    suffixes: tuple[str, ...]
    media_type: str
    writer: type[writers.Writer]


SYNTAXES = {
    syntax.name: syntax
    for syntax in (
        Syntax("ttl", (".ttl",), "text/turtle", writers.Turtle),
        Syntax("nt", (".nt",), "application/n-triples", writers.NTriples),
        Syntax("nq", (".nq",), "application/n-quads", writers.NQuads),
        Syntax("trig", (".trig",), "application/trig", writers.TriG),
        Syntax(
            "rdfxml", (".rdf", ".xml", ".owl", ".rdfxml"), "application/rdf+xml", writers.RdfXml
        ),
        Syntax("jsonld", (".jsonld", ".json"), "application/ld+json", writers.JsonLd),
    )
}


def choose_syntax(name: str | None, file_name: str = "") -> Syntax:
    """The named syntax, else the one that the file's suffix stands for, else Turtle."""
    if name is None:
        suffix = PurePath(file_name.lower().removesuffix(".gz")).suffix
        return next(
            (each for each in SYNTAXES.values() if suffix in each.suffixes), SYNTAXES["ttl"]
        )
    if name not in SYNTAXES:
        raise Lido2RdfError(f"There is no syntax '{name}'. Use one of: {', '.join(SYNTAXES)}.")
    return SYNTAXES[name]

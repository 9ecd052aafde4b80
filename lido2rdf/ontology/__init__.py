"""Generates the extension ontologies from the terms that the emitters write."""

from collections.abc import Iterable
from pathlib import PurePath

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.lido.model import Record
from lido2rdf.ontology.contents import Contents, contents_of
from lido2rdf.settings import Settings

__all__ = ["Contents", "choose_format", "contents_of", "generate"]

_FORMATS = {
    **dict.fromkeys((".owl", ".rdf", ".xml", ".rdfxml"), "rdfxml"),
    **dict.fromkeys((".html", ".htm"), "html"),
    **dict.fromkeys((".ttl", ""), "ttl"),
}


def choose_format(file_name: str) -> str:
    suffix = PurePath(file_name.lower().removesuffix(".gz")).suffix
    if suffix not in _FORMATS:
        raise Lido2RdfError(
            f"{file_name}: an ontology is not written as {suffix}. "
            "End the name in .owl, .ttl or .html, or choose a format with --to."
        )
    return _FORMATS[suffix]


def generate(model: str, format: str, settings: Settings, records: Iterable[Record] = ()) -> bytes:
    """As rdfxml, ttl or html, with the roles and relations that only `records` have."""
    contents = contents_of(model, settings, records)
    if format == "html":
        from lido2rdf.ontology.page import reference_page

        return reference_page(contents).encode()
    from lido2rdf.ontology.owl import serialised

    return serialised(contents, format)

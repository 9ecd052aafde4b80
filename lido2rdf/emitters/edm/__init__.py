"""Writes the Europeana Data Model, with its events. docs/edm.md is this mapping as a table."""

from lido2rdf.emitters import Model
from lido2rdf.emitters.edm.aggregation import describe_aggregation, describe_record
from lido2rdf.emitters.edm.parts import describe_parts
from lido2rdf.emitters.edm.proxies import describe_publication, described
from lido2rdf.emitters.edm.work import add_default_language, describe_work
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.rdf.namespaces import EDM, PREFIXES, RDF
from lido2rdf.rdf.terms import literal
from lido2rdf.settings import Settings

__all__ = ["MODEL", "described", "emit", "prefixes"]


def emit(out: Statements, record: Record) -> None:
    node = described(out)
    kind = record.media.type
    out.add(out.uris.work, RDF.type, EDM.ProvidedCHO)
    describe_work(out, record, node)
    out.add(node, EDM.type, literal(kind) if kind else None)
    if kind == "TEXT":
        add_default_language(out, node)
    describe_parts(out, record)
    describe_aggregation(out, record, node)
    describe_record(out, record)
    if out.settings.proxies:
        describe_publication(out, record)


def prefixes(settings: Settings) -> dict[str, str]:
    return {name: address for name, address in PREFIXES.items() if name != "crm"}


MODEL = Model(emit, prefixes, proxies=True)

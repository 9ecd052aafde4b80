"""Writes CIDOC CRM 7.1.3. docs/crm.md is this mapping as a table."""

from lido2rdf.emitters import Model
from lido2rdf.emitters.crm.documentation import describe_record, describe_resource
from lido2rdf.emitters.crm.work import describe_work
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.rdf.namespaces import PREFIXES
from lido2rdf.settings import Settings

_EDM_PREFIXES = ("dc", "dcterms", "edm", "ore", "foaf", "rdaGr2", "wgs84_pos", "ebucore")


def emit(out: Statements, record: Record) -> None:
    describe_work(out, record)
    for view in record.media.views:
        describe_resource(out, view)
    describe_record(out, record)


def prefixes(settings: Settings) -> dict[str, str]:
    return {name: address for name, address in PREFIXES.items() if name not in _EDM_PREFIXES}


MODEL = Model(emit, prefixes)

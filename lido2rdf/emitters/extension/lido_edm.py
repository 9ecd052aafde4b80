"""Writes EDM, and all that LIDO says besides."""

from lido2rdf.emitters import Model, edm
from lido2rdf.emitters.edm import entities
from lido2rdf.emitters.edm.things import describe_thing
from lido2rdf.emitters.extension.special_cases import extend
from lido2rdf.emitters.extension.walker import Base
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.settings import Settings

BASE = Base(
    "edm",
    edm.described,
    entities.describe_concept,
    entities.describe_agent,
    entities.describe_place,
    entities.describe_time_span,
    describe_thing,
)


def emit(out: Statements, record: Record) -> None:
    edm.emit(out, record)
    extend(out, record, BASE)


def prefixes(settings: Settings) -> dict[str, str]:
    return {**edm.prefixes(settings), "lido": settings.edm_namespace}


MODEL = Model(emit, prefixes, proxies=True)

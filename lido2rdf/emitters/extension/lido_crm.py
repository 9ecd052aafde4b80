"""Writes CIDOC CRM, and all that LIDO says besides."""

from operator import attrgetter

from lido2rdf.emitters import Model, crm
from lido2rdf.emitters.crm import entities
from lido2rdf.emitters.crm.nodes import describe_concept
from lido2rdf.emitters.crm.things import describe_thing
from lido2rdf.emitters.extension.special_cases import extend
from lido2rdf.emitters.extension.walker import Base
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.settings import Settings

BASE = Base(
    "crm",
    attrgetter("uris.work"),
    describe_concept,
    entities.describe_actor,
    entities.describe_place,
    entities.describe_time_span,
    describe_thing,
)


def emit(out: Statements, record: Record) -> None:
    crm.emit(out, record)
    extend(out, record, BASE)


def prefixes(settings: Settings) -> dict[str, str]:
    return {**crm.prefixes(settings), "lido": settings.crm_namespace}


MODEL = Model(emit, prefixes)

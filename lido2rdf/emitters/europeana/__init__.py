"""Writes a record as the file that Europeana ingests: `edm`, pruned. See docs/europeana.md."""

import hashlib
import re
from functools import partial
from typing import NamedTuple

from lido2rdf.diagnostics import Diagnostic, RecordError
from lido2rdf.emitters import Document, Model, edm
from lido2rdf.emitters.europeana import schema
from lido2rdf.emitters.europeana.display import Display, display_of
from lido2rdf.emitters.europeana.entities import Entities
from lido2rdf.emitters.europeana.history import add_history
from lido2rdf.emitters.europeana.requirements import Rule, broken_rules
from lido2rdf.emitters.europeana.tiers import Evidence, evidence_of
from lido2rdf.emitters.europeana.web_resources import aggregation_and_files, services_of
from lido2rdf.emitters.europeana.work import Description
from lido2rdf.emitters.statements import Shared, Statements, with_inner
from lido2rdf.rdf.namespaces import EDM
from lido2rdf.rdf.terms import Descriptions, Iri, Term, address_of, parts_of, split_pair

_UNSAFE_IN_NAME = re.compile(r"[^A-Za-z0-9-]+")
_NOT_IN_ID = re.compile(r"[^A-Za-z0-9_]")
_LONGEST_STEM = 60


class Assessment(NamedTuple):
    """How one record would fare at Europeana."""

    id: str
    file: str
    line: int
    data_provider: str
    faults: tuple[str, ...]
    """The codes of the rules that it breaks."""
    evidence: Evidence
    display: Display | None = None
    """None for a refused record."""


class Refusal(Diagnostic):
    """The error for a refused record."""

    assessment: Assessment
    reasons: list[str]
    """A message for each of its faults."""

    def causes(self) -> list[Diagnostic]:
        pairs = zip(self.assessment.faults, self.reasons, strict=True)
        return [Diagnostic(self.level, code, message, *self[3:]) for code, message in pairs]


def document(out: Statements, assessed: bool = False) -> Document:
    mentions = list(with_inner(out.shared))
    graph, uris = _graph(out, mentions), out.uris
    entities = Entities(out, graph, mentions)
    description = Description(out, graph, entities)
    aggregation = dict(map(split_pair, graph[uris.aggregation]))
    # Judged before the history is added: a line that was put together here is no description.
    broken = list(broken_rules(out, description.properties, aggregation))
    add_history(out, graph, description)

    if broken:
        raise _refusal(out, broken, _assessment(out, description, aggregation, broken))

    pairs, files = aggregation_and_files(out, graph)
    assessment = None
    if assessed:
        display = display_of(out, description.statements, pairs)
        assessment = _assessment(out, description, aggregation, broken)._replace(display=display)
    resources = (
        schema.as_xml(schema.WORK, uris.work, map(" ".join, description.statements)),
        *(schema.as_xml(schema.WEB_RESOURCE, node, said) for node, said in files.items()),
        *entities.xml(taken=files),
        schema.as_xml(schema.AGGREGATION, uris.aggregation, pairs),
        *(schema.as_xml(schema.SERVICE, node, graph[node]) for node in services_of(files)),
    )
    return Document(_file_name(out), schema.as_file(resources), assessment, _europeana_id(out))


def _assessment(
    out: Statements,
    description: Description,
    aggregation: dict[Iri, Term],
    broken: list[tuple[Rule, str]],
) -> Assessment:
    record, museum = out.record, aggregation.get(EDM.dataProvider)
    return Assessment(
        *(record.id, record.file, record.line),
        parts_of(museum).value if museum else "",
        tuple(rule.kind.code for rule, _ in broken),
        evidence_of(description.statements),
    )


def _graph(out: Statements, mentions: list[Shared]) -> Descriptions:
    """`out.everything()` at a fifth of the cost: nothing is copied or reconciled in advance."""
    graph = dict(out.descriptions)
    for descriptions in (out.common, *[each.descriptions for each in mentions]):
        for subject, pairs in descriptions.items():
            graph[subject] = graph[subject] | pairs if subject in graph else pairs
    return graph


def _refusal(out: Statements, broken: list[tuple[Rule, str]], found: Assessment) -> RecordError:
    needs = [f"{rule.need}{remark and f' ({remark})'}. {rule.remedy}" for rule, remark in broken]
    message = "Europeana needs " + " It also needs ".join(needs)
    refusal = Refusal(*out.rejection(broken[0][0].kind, message).diagnostic)
    refusal.assessment = found
    refusal.reasons = [f"Europeana needs {need}" for need in needs]
    return RecordError(refusal)


def _europeana_id(out: Statements) -> str:
    address = address_of(out.uris.work)
    if address.startswith("http://"):
        address = address.removeprefix("http://").partition("/")[2]
    return _NOT_IN_ID.sub("_", address)


def _file_name(out: Statements) -> str:
    """The digest keeps names apart that differ only in case or in what a file name cannot hold."""
    stem = _UNSAFE_IN_NAME.sub("_", out.record.id)[-_LONGEST_STEM:].strip("_-") or "record"
    return f"{stem}_{hashlib.sha256(out.uris.name.encode()).hexdigest()[:16]}.xml"


MODEL = Model(edm.emit, edm.prefixes, document)
ASSESSING_MODEL = MODEL._replace(document=partial(document, assessed=True))
"""Its documents also tell how they would fare, for `validate`."""

"""Links wholes and their parts. Both sides' records may say the same, so it is said in common."""

from itertools import pairwise

from lido2rdf.emitters.edm.proxies import proxy_in
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record, RelatedWork
from lido2rdf.rdf.namespaces import EDM, ORE


def describe_parts(out: Statements, record: Record) -> None:
    parts = _related_by(record, "dcterms:hasPart")
    _describe_order(out, parts)
    if not out.settings.proxies:
        return
    uris = out.uris
    for part in parts:
        if part.thing and (target := uris.target(part.thing)):
            out.add_common(uris.aggregation, ORE.aggregates, target.aggregation)
    for whole in _related_by(record, "dcterms:isPartOf"):
        if whole.thing and (target := uris.target(whole.thing)):
            out.add_common(target.aggregation, ORE.aggregates, uris.aggregation)


def _related_by(record: Record, property: str) -> list[RelatedWork]:
    return [each for each in record.work.related if each.kind and each.kind.edm == property]


def _describe_order(out: Statements, parts: list[RelatedWork]) -> None:
    """Only where the record numbers all parts. The order of elements alone means nothing."""
    orders = {part.sort_order for part in parts}
    if len(parts) < 2 or None in orders or len(orders) < len(parts):
        return
    uris = out.uris
    for before, part in pairwise(each.thing for each in parts if each.thing):
        node, previous = uris.thing(part, uris.work), uris.thing(before, uris.work)
        if node != previous:
            if out.settings.proxies and (target := uris.target(part)):
                node = proxy_in(target.aggregation)
            out.add_common(node, EDM.isNextInSequence, previous)

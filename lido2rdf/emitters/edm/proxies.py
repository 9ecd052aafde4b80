"""Follows the pattern in which Europeana publishes: one item, and a proxy for each view of it."""

import re
from collections.abc import Iterator

from lido2rdf.emitters.edm.aggregation import data_provider
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.rdf.namespaces import DC, DCTERMS, EDM, FOAF, ORE, RDF, XSD
from lido2rdf.rdf.terms import Iri, Term, address_of, iri, literal, split_pair, typed

_YEAR = re.compile(r'"(-?\d{4,})')


def described(out: Statements) -> Iri:
    """What carries the record's description: the provider's proxy, or else the work itself."""
    if not out.settings.proxies:
        return out.uris.work
    proxy = proxy_in(out.uris.aggregation)
    out.uris.own.add(proxy)
    return proxy


def proxy_in(aggregation: Iri) -> Iri:
    """Named after its aggregation, so that the record of a whole knows those of its parts."""
    return iri(f"{address_of(aggregation)}_proxy")


def aggregator_proxy(out: Statements) -> Iri:
    """What carries what was worked out about the work, and was not said by its provider."""
    return _of_item(out, "aggregator-proxy")


def describe_publication(out: Statements, record: Record) -> None:
    """To be called once the work is described."""
    work, providers = out.uris.work, described(out)
    aggregation, aggregators = _of_item(out, "aggregator-aggregation"), aggregator_proxy(out)
    for proxy, context, is_aggregators in (
        (providers, out.uris.aggregation, "false"),
        (aggregators, aggregation, "true"),
    ):
        out.add(proxy, RDF.type, ORE.Proxy)
        out.add(proxy, ORE.proxyFor, work)
        out.add(proxy, ORE.proxyIn, context)
        out.add(proxy, EDM.europeanaProxy, typed(is_aggregators, XSD.boolean))
    for year in _years(out, providers):
        out.add(aggregators, EDM.year, literal(year))

    page = out.uris.web(address_of(work))
    out.add(aggregation, RDF.type, EDM.EuropeanaAggregation)
    out.add(aggregation, EDM.aggregatedCHO, work)
    out.add(aggregation, ORE.aggregates, out.uris.aggregation)
    out.add(aggregation, EDM.landingPage, page)
    out.add(page, RDF.type, EDM.WebResource)
    _describe_resource_map(out, record, aggregation)


def _describe_resource_map(out: Statements, record: Record, aggregation: Iri) -> None:
    """One for each record, as two providers may license their metadata differently."""
    node = out.uris.unique("resource-map")
    museum = data_provider(record)
    provider = literal(out.settings.provider) if out.settings.provider else museum
    out.add(node, RDF.type, ORE.ResourceMap)
    out.add(node, ORE.describes, aggregation)
    out.add(node, FOAF.primaryTopic, out.uris.work)
    out.add(node, DC.creator, provider)
    out.add(node, DC.contributor, museum)
    out.add(node, DC.source, out.uris.record)
    if licence := record.metadata_licence:
        is_licence = "creativecommons.org" in licence and "/mark/" not in licence
        out.add(node, DCTERMS.license if is_licence else DCTERMS.rights, iri(licence))


def _years(out: Statements, proxy: Iri) -> Iterator[str]:
    """The ends of the spans in which the work was made or published. "After 1500" has no year."""
    spans = _values(out, proxy, DCTERMS.created, DCTERMS.issued) or _values(out, proxy, DC.date)
    for span in spans:
        ends = _values(out, span, EDM.begin, EDM.end)
        if len(ends) == 2:
            yield from (year[1] for year in map(_YEAR.match, ends) if year)


def _values(out: Statements, subject: Term, *predicates: Iri) -> list[Term]:
    pairs = map(split_pair, out.descriptions.get(Iri(subject), ()))
    return [value for predicate, value in pairs if predicate in predicates]


def _of_item(out: Statements, kind: str) -> Iri:
    """The same for all records of one item, of which the run writes each statement once."""
    uris = out.uris
    address = address_of(uris.work)
    if address != out.record.iri:
        return uris.unique(kind)
    node = uris.shared(kind, address.partition("://")[2] or address, address)
    uris.own.add(node)
    return node

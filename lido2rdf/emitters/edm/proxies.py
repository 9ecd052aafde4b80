"""The pattern in which Europeana publishes: one item, and a proxy for each view of it."""

from lido2rdf.emitters.statements import Statements
from lido2rdf.rdf.terms import Iri, address_of


def described(out: Statements) -> Iri:
    """What carries the record's description: the provider's proxy, or else the work itself."""
    return out.uris.unique("proxy") if out.settings.proxies else out.uris.work


def aggregator_proxy(out: Statements) -> Iri:
    """What carries what was worked out about the work, and was not said by its provider."""
    return _of_item(out, "aggregator-proxy")


def _of_item(out: Statements, kind: str) -> Iri:
    """The same for all records of one item, of which the run writes each statement once."""
    uris = out.uris
    address = address_of(uris.work)
    if address != out.record.iri:
        return uris.unique(kind)
    node = uris.shared(kind, address.partition("://")[2] or address, address)
    uris.own.add(node)
    return node

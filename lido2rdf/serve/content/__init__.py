"""Turns statements in any of the models into what a page shows."""

from lido2rdf.serve.content import crm, edm
from lido2rdf.serve.content.views import Summary, WorkView
from lido2rdf.serve.store.triples import Graph, Node


def views_of(graph: Graph, work: Node) -> list[WorkView]:
    """One for each provider's proxy, else one."""
    read = edm.views if graph.is_a(work, "edm:ProvidedCHO") else crm.views
    return read(graph, work)


def summaries_of(graph: Graph, work: Node) -> list[Summary]:
    """The part of each view that lists need."""
    read = edm.summaries if graph.is_a(work, "edm:ProvidedCHO") else crm.summaries
    return read(graph, work)


def providers_of(graph: Graph, work: Node) -> dict[str, list[Node]]:
    """Each data provider's name, with the nodes that are only the others'."""
    read = edm.providers if graph.is_a(work, "edm:ProvidedCHO") else crm.providers
    return read(graph, work)

"""From statements in any of the models to what a page shows."""

from lido2rdf.serve.graph import Graph, Node
from lido2rdf.serve.reading import crm, edm
from lido2rdf.serve.reading.views import Account


def accounts_of(graph: Graph, work: Node) -> list[Account]:
    """One for each provider's proxy, else one."""
    read = edm.accounts if graph.is_a(work, "edm:ProvidedCHO") else crm.accounts
    return read(graph, work)


def providers_of(graph: Graph, work: Node) -> dict[str, list[Node]]:
    """Each data provider's name, with the nodes that are only the others'."""
    read = edm.providers if graph.is_a(work, "edm:ProvidedCHO") else crm.providers
    return read(graph, work)

"""Offers what another package needs to add a model. docs/api.md has an example."""

import pyoxigraph

from lido2rdf.emitters.statements import Statements
from lido2rdf.rdf import terms

__all__ = ["Statements", "iri", "literal"]


def iri(address: str) -> terms.Iri:
    """Raises ValueError if `address` is no absolute IRI."""
    return terms.iri(pyoxigraph.NamedNode(address).value)


def literal(value: str, lang: str = "", datatype: str = "") -> terms.Term:
    """Raises ValueError for an invalid language tag or datatype."""
    if datatype:
        return terms.typed(value, iri(datatype))
    return terms.literal(value, (lang and pyoxigraph.Literal("", language=lang).language) or "")

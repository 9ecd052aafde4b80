"""Names what the extension needs of the model that it extends."""

from collections.abc import Callable
from typing import NamedTuple

from lido2rdf.emitters.extension.terms import BaseName
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Actor, Concept, DateRange, Place, Thing
from lido2rdf.rdf.terms import Iri


class Base(NamedTuple):
    """Each describer takes an element and its owner, and gives the node that the base gave it."""

    name: BaseName
    described: Callable[[Statements], Iri]
    """The node that carries the description of the work."""
    concept: Callable[[Statements, Concept, Iri], Iri]
    actor: Callable[[Statements, Actor, Iri], Iri]
    place: Callable[[Statements, Place, Iri], Iri]
    time_span: Callable[[Statements, DateRange, Iri], Iri]
    thing: Callable[[Statements, Thing, Iri], Iri]

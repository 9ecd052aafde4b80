"""Reads converted statements from their text, at a fraction of the cost of asking the store."""

from collections import defaultdict
from contextlib import suppress
from typing import cast

from pyoxigraph import NamedNode, RdfFormat, parse

from lido2rdf.rdf.namespaces import EDM, ORE, RDF
from lido2rdf.serve.store.spool import SpoolReader
from lido2rdf.serve.store.triples import Description, Graph, Node, described, in_order, named

_TYPE = str(RDF.type)
_NAMED_BY_OTHERS = (ORE.Aggregation, ORE.Proxy, EDM.EuropeanaAggregation)


class SharedGraph(Graph):
    """The actors, places, concepts and web resources of a run."""

    def __init__(self, spool: SpoolReader) -> None:
        super().__init__()
        self._spool = spool

    def subjects(self, name: str, value: Node | None) -> list[Node]:
        """An index entry needs no other way back than that from an event to who was present."""
        if name != "edm:wasPresentAt":
            return []
        return [node_of(subject) for subject in self._spool.present_at(str(value))]

    def _read(self, node: Node) -> Description:
        return _parsed(self._spool.shared(str(node)))


class RecordGraph(Graph):
    """What the records of one object say, on top of what they share with others."""

    def __init__(self, work: str, text: str, shared: Graph) -> None:
        super().__init__()
        self._text = text
        self._shared = shared
        self.lines: dict[str, list[str]] = defaultdict(list)
        """By subject."""
        self.predicates: set[str] = set()
        self.objects: dict[str, None] = {}
        self.classes: dict[str, list[str]] = defaultdict(list)
        """With the nodes of each."""
        for line in text.split(" .\n")[:-1]:
            subject, predicate, value = line.split(" ", 2)
            self.lines[subject].append(line)
            self.predicates.add(predicate)
            self.objects[value] = None
            if predicate == _TYPE:
                self.classes[value].append(subject)
        # A shared node has its class among the shared statements.
        typed = (nodes for each, nodes in self.classes.items() if each not in _NAMED_BY_OTHERS)
        self.own = {node for nodes in typed for node in nodes} - {work}
        """The nodes of which no other object's record can speak."""

    def subjects(self, name: str, value: Node | None) -> list[Node]:
        before = self._text.split(f" {named(name)} {value} .\n")[:-1]
        own = (node_of(text[text.rfind("\n") + 1 :]) for text in before)
        return in_order({*own, *self._shared.subjects(name, value)})

    def _read(self, node: Node) -> Description | None:
        term = str(node)
        shared = None if term in self.own else self._shared.description(node)
        if not (lines := self.lines.get(term)):
            return shared
        own = _parsed(" .\n".join(lines) + " .\n")
        if not (shared and shared.quads):
            return own
        both = {
            name: in_order({*terms, *shared.values.get(name, ())})
            for name, terms in own.values.items()
        }
        return Description(own.quads + shared.quads, shared.values | both)


def node_of(term: str) -> Node:
    with suppress(ValueError):
        if term[0] == "<":
            return NamedNode(term[1:-1])
    # A plug-in may have written a blank node, or an IRI that only a lenient reader takes.
    return cast(Node, _parsed(f"{term} {_TYPE} {term} .\n").quads[0].subject)


def _parsed(lines: str | bytes) -> Description:
    return described(list(parse(lines, RdfFormat.N_TRIPLES, lenient=True)) if lines else [])

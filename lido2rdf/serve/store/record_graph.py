"""Reads converted statements from their text, at a fraction of the cost of asking the store."""

from collections import defaultdict
from collections.abc import Iterable

from pyoxigraph import NamedNode, RdfFormat, parse

from lido2rdf.serve.store.spool import SpoolReader
from lido2rdf.serve.store.triples import Description, Graph, Node, described, in_order, named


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

    def __init__(self, text: str, shared: Graph) -> None:
        super().__init__()
        self._text = text
        self._shared = shared
        self.lines: dict[str, list[str]] = defaultdict(list)
        """By subject."""
        self.predicates: set[str] = set()
        self.objects: dict[str, None] = {}
        for line in text.split(" .\n")[:-1]:
            subject, predicate, value = line.split(" ", 2)
            self.lines[subject].append(line)
            self.predicates.add(predicate)
            self.objects[value] = None

    def subjects(self, name: str, value: Node | None) -> list[Node]:
        own = map(node_of, self.subject_terms(str(named(name)), str(value)))
        return in_order({*own, *self._shared.subjects(name, value)})

    def subject_terms(self, predicate: str, value: str) -> list[str]:
        before = self._text.split(f" {predicate} {value} .\n")[:-1]
        return [text[text.rfind("\n") + 1 :] for text in before]

    def _read(self, node: Node) -> Description | None:
        shared = self._shared.description(node)
        if not (lines := self.lines.get(str(node))):
            return shared
        own = _parsed(" .\n".join(lines) + " .\n")
        if not (shared and shared.quads):
            return own
        both = {
            name: in_order({*terms, *shared.values.get(name, ())})
            for name, terms in own.values.items()
        }
        return Description(own.quads + shared.quads, shared.values | both)


def node_of(term: str) -> NamedNode:
    return NamedNode(term[1:-1])


def iris_in(terms: Iterable[str]) -> list[str]:
    return [term for term in terms if term[0] == "<"]


def _parsed(lines: str | bytes) -> Description:
    return described(list(parse(lines, RdfFormat.N_TRIPLES, lenient=True)) if lines else [])

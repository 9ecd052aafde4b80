"""Reads the store's default graph, by prefixed names, whatever model it holds."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import islice
from typing import Any

from pyoxigraph import BlankNode, DefaultGraph, Literal, NamedNode, Quad, Store

from lido2rdf.rdf.namespaces import CRM, PREFIXES

Node = NamedNode | BlankNode

_DEFAULT = DefaultGraph()
_REMEMBERED_NODES = 5_000
# An actor can have a statement for each of a million events. Such a node is not read whole.
_HUB_STATEMENTS = 1_000
_LABELS = (
    *("dc:title", "skos:prefLabel", "rdfs:label", "dcterms:title", "foaf:name"),
    *("skos:altLabel", "skos:hiddenLabel"),
)
# In order of precedence. The CRM's classes stand by their codes.
_KINDS = {
    "work": "edm:ProvidedCHO E22",
    "actor": "edm:Agent foaf:Person foaf:Organization E21 E39 E74",
    "place": "edm:Place E53",
    "event": "edm:Event E5 E6 E7 E8 E9 E10 E11 E12 E14 E17 E63 E64 E65 E66 E67 E68 E69 E79 E80 E83",
    "concept": "skos:Concept E55 E57 E58",
    "period": "E4",
}
SHARED_KINDS = ("actor", "place", "concept", "period")


@cache
def named(name: str) -> NamedNode:
    prefix, _, local = name.partition(":")
    return NamedNode(PREFIXES[prefix] + local)


def local_name(uri: str) -> str:
    return re.split(r"[/#:]", uri.rstrip("/#"))[-1]


def nodes_in(terms: Iterable[Any]) -> list[Node]:
    return [term for term in terms if isinstance(term, Node)]


class Graph:
    def __init__(self, store: Store, vocabularies: Iterable[str]) -> None:
        self.store = store
        self._extensions = [
            each
            for each in vocabularies
            if each.endswith(("/", "#")) and each not in PREFIXES.values()
        ]
        self._whole = lru_cache(_REMEMBERED_NODES)(self._read)
        self.kind = lru_cache(4 * _REMEMBERED_NODES)(self._kind)
        self.work_of = lru_cache(4 * _REMEMBERED_NODES)(self._work_of)
        self.label = lru_cache(4 * _REMEMBERED_NODES)(self._label)

    def outgoing(self, node: Node) -> Iterable[Quad]:
        whole = self._whole(node)
        return whole[0] if whole else self.store.quads_for_pattern(node, None, None, _DEFAULT)

    def incoming(self, node: Node) -> Iterator[Quad]:
        return self.store.quads_for_pattern(None, None, node, _DEFAULT)

    def is_hub(self, node: Node) -> bool:
        return self._whole(node) is None

    def knows(self, node: Node) -> bool:
        return any(True for _ in self.outgoing(node)) or any(True for _ in self.incoming(node))

    def values(self, node: Node | None, *names: str) -> list[Any]:
        """Sorted for each name. `lido:` stands for any namespace, as the extension's can be set."""
        found: list[Any] = []
        if node is None:
            return found
        whole = self._whole(node)
        for name in names:
            if whole:
                found += whole[1].get(name, ())
            else:
                prefix, _, local = name.partition(":")
                for namespace in self._extensions if prefix == "lido" else (PREFIXES[prefix],):
                    predicate = NamedNode(namespace + local)
                    quads = self.store.quads_for_pattern(node, predicate, None, _DEFAULT)
                    found += sorted((quad.object for quad in quads), key=_natural)
        return list(dict.fromkeys(found)) if len(names) > 1 else found

    def nodes(self, node: Node | None, *names: str) -> list[Node]:
        return nodes_in(self.values(node, *names))

    def first(self, node: Node | None, *names: str) -> Node | None:
        return next(iter(self.nodes(node, *names)), None)

    def texts(self, node: Node | None, *names: str) -> list[Literal]:
        return [value for value in self.values(node, *names) if isinstance(value, Literal)]

    def subjects(self, name: str, value: Node | None) -> list[Node]:
        quads = self.store.quads_for_pattern(None, named(name), value, _DEFAULT)
        return sorted(nodes_in({quad.subject for quad in quads}), key=_natural)

    def is_a(self, node: Node | None, name: str) -> bool:
        return named(name) in self.values(node, "rdf:type")

    def name(self, term: Any) -> str:
        """Words for any term: its label, else its identifier, else its URI."""
        if not isinstance(term, Node):
            return str(getattr(term, "value", term))
        if label := self.label(term):
            return label.value
        for text in self.texts(term, "dc:identifier", "skos:notation", "dc:description"):
            return text.value
        return term.value if isinstance(term, NamedNode) else "unnamed"

    def works(self) -> list[Node]:
        candidates = {
            *self.subjects("rdf:type", named("edm:ProvidedCHO")),
            *self.subjects("rdf:type", named("crm:E22_Human-Made_Object")),
            *filter(self.lido_records, self.subjects("crm:P70i_is_documented_in", None)),
        }
        return sorted(candidates, key=str)

    def lido_records(self, node: Node) -> list[Node]:
        """In the CRM a work may be of any class. It is known by the record that documents it."""
        return [
            document
            for document in self.nodes(node, "crm:P70i_is_documented_in")
            if any(
                text.value.startswith("LIDO record") for text in self.texts(document, "rdfs:label")
            )
        ]

    def _work_of(self, node: Node) -> Node | None:
        """The work whose proxy, aggregation or record this is."""
        return self.first(node, "ore:proxyFor", "edm:aggregatedCHO", "foaf:primaryTopic")

    def _read(self, node: Node) -> tuple[list[Quad], dict[str, list[Any]]] | None:
        found = self.store.quads_for_pattern(node, None, None, _DEFAULT)
        quads = list(islice(found, _HUB_STATEMENTS + 1))
        if len(quads) > _HUB_STATEMENTS:
            return None
        values: dict[str, list[Any]] = {}
        for quad in quads:
            values.setdefault(_prefixed(quad.predicate), []).append(quad.object)
        for terms in values.values():
            if len(terms) > 1:
                terms.sort(key=_natural)
        return quads, values

    def _kind(self, node: Node) -> str:
        kinds = set(map(_kind_of_class, self.nodes(node, "rdf:type")))
        if kinds and self.lido_records(node):
            return "work"
        return next((kind for kind in _KINDS if kind in kinds), "")

    def _label(self, node: Node) -> Literal | None:
        for name in _LABELS:
            if labels := [text for text in self.texts(node, name) if text.value != node.value]:
                return best_text(labels)
        if self.is_a(node, "edm:ProvidedCHO"):
            proxies = self.subjects("ore:proxyFor", node)
            if titles := [text for proxy in proxies for text in self.texts(proxy, "dc:title")]:
                return best_text(titles)
        return None


def best_text(texts: list[Literal]) -> Literal:
    """The pages are in English."""
    return min(texts, key=lambda text: (text.language or "f").partition("-")[0] != "en")


@lru_cache(maxsize=4096)
def _prefixed(predicate: NamedNode) -> str:
    local = local_name(predicate.value)
    namespace = predicate.value.removesuffix(local)
    prefix = next((name for name, address in PREFIXES.items() if address == namespace), "lido")
    return f"{prefix}:{local}"


@lru_cache(maxsize=1024)
def _kind_of_class(node: Node) -> str:
    for kind, classes in _KINDS.items():
        for name in classes.split():
            if node == named(name) if ":" in name else node.value.startswith(f"{CRM}{name}_"):
                return kind
    return ""


def _natural(term: Any) -> tuple[int, str]:
    """Parts are numbered in the order of the record, and note10 follows note9."""
    text = str(term)
    return (0 if isinstance(term, Literal) else len(text)), text

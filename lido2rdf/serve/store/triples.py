"""Reads statements by prefixed names, whatever model they are in."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from itertools import islice
from typing import Any, NamedTuple, TypeVar
from urllib.parse import unquote

from pyoxigraph import BlankNode, DefaultGraph, Literal, NamedNode, Quad, Store

from lido2rdf.rdf.namespaces import PREFIXES
from lido2rdf.vocabulary.authorities import authority_of

Node = NamedNode | BlankNode
T = TypeVar("T")

_NODE_TYPES = (NamedNode, BlankNode)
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
_CRM = PREFIXES["crm"]
_KIND_OF_CLASS = {
    PREFIXES[prefix] + local if local else prefix: kind
    for kind, classes in _KINDS.items()
    for prefix, _, local in (name.partition(":") for name in classes.split())
}
_OWN_PART = re.compile(r"_(?:place|agent)\d+(?:v\d+)?$|/resource/(?:place|agent)/")
_AUTHORITIES = {
    **{name: name.upper() for name in ("gnd", "aat", "ulan", "tgn", "viaf", "isni", "orcid")},
    **{"geonames": "GeoNames", "wikidata": "Wikidata", "iconclass": "Iconclass"},
}
SHARED_KINDS = ("actor", "place", "concept", "period")


@cache
def named(name: str) -> NamedNode:
    prefix, _, local = name.partition(":")
    return NamedNode(PREFIXES[prefix] + local)


def local_name(uri: str) -> str:
    return re.split(r"[/#:]", uri.rstrip("/#"))[-1]


def nodes_in(terms: Iterable[Any]) -> list[Node]:
    return [term for term in terms if type(term) in _NODE_TYPES]


class Description(NamedTuple):
    """The statements with one subject."""

    quads: list[Quad]
    values: dict[str, list[Any]]
    """In order, by prefixed name. `lido:` is any other namespace, as the extension's can be set."""


def described(quads: list[Quad]) -> Description:
    values: dict[str, list[Any]] = {}
    for quad in quads:
        values.setdefault(_prefixed(quad.predicate.value), []).append(quad.object)
    for terms in values.values():
        if len(terms) > 1:
            terms.sort(key=_natural)
    return Description(quads, values)


def in_order(terms: Iterable[T]) -> list[T]:
    return sorted(terms, key=_natural)


class Graph(ABC):
    def __init__(self) -> None:
        self.description = lru_cache(_REMEMBERED_NODES)(self._read)
        self.kind = lru_cache(4 * _REMEMBERED_NODES)(self._kind)
        self.work_of = lru_cache(4 * _REMEMBERED_NODES)(self._work_of)
        self.label = lru_cache(4 * _REMEMBERED_NODES)(self._label)

    @abstractmethod
    def _read(self, node: Node) -> Description | None:
        """None for a node with too many statements."""

    @abstractmethod
    def subjects(self, name: str, value: Node | None) -> list[Node]: ...

    def outgoing(self, node: Node) -> Iterable[Quad]:
        whole = self.description(node)
        return whole.quads if whole else ()

    def _values_of_hub(self, node: Node, name: str) -> list[Any]:
        return []

    def values(self, node: Node | None, *names: str) -> list[Any]:
        found: list[Any] = []
        if node is None:
            return found
        whole = self.description(node)
        for name in names:
            found += whole.values.get(name, ()) if whole else self._values_of_hub(node, name)
        return list(dict.fromkeys(found)) if len(found) > 1 and len(names) > 1 else found

    def nodes(self, node: Node | None, *names: str) -> list[Node]:
        return [value for value in self.values(node, *names) if type(value) in _NODE_TYPES]

    def first(self, node: Node | None, *names: str) -> Node | None:
        return next(iter(self.nodes(node, *names)), None)

    def texts(self, node: Node | None, *names: str) -> list[Literal]:
        return [value for value in self.values(node, *names) if isinstance(value, Literal)]

    def is_a(self, node: Node | None, name: str) -> bool:
        return named(name) in self.values(node, "rdf:type")

    def name(self, term: Any) -> str:
        """Words for any term: its label, else what identifies it, else its URI."""
        if not isinstance(term, Node):
            return str(getattr(term, "value", term))
        if label := self.label(term):
            return label.value
        kind = self.kind(term)
        if kind in SHARED_KINDS and (words := _by_authority(kind, term.value)):
            return words
        for text in self.texts(term, "dc:identifier", "skos:notation", "dc:description"):
            return text.value
        if kind in ("place", "actor") and isinstance(term, NamedNode):
            return _by_address(kind, term.value)
        return term.value if isinstance(term, NamedNode) else "unnamed"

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

    def _kind(self, node: Node) -> str:
        kinds = {kind_of_class(each.value) for each in self.nodes(node, "rdf:type")}
        if kinds and self.lido_records(node):
            return "work"
        return next((kind for kind in _KINDS if kind in kinds), "")

    def _label(self, node: Node) -> Literal | None:
        whole = self.description(node)
        for name in filter(whole.values.__contains__, _LABELS) if whole else _LABELS:
            if labels := [text for text in self.texts(node, name) if text.value != node.value]:
                return best_text(labels)
        if self.is_a(node, "edm:ProvidedCHO"):
            proxies = self.subjects("ore:proxyFor", node)
            if titles := [text for proxy in proxies for text in self.texts(proxy, "dc:title")]:
                return best_text(titles)
        return None


class StoredGraph(Graph):
    """The store's default graph."""

    def __init__(self, store: Store, vocabularies: Iterable[str]) -> None:
        super().__init__()
        self.store = store
        self._extensions = [
            each
            for each in vocabularies
            if each.endswith(("/", "#")) and each not in PREFIXES.values()
        ]
        self._hub_values = lru_cache(_REMEMBERED_NODES)(self._read_values)

    def outgoing(self, node: Node) -> Iterable[Quad]:
        whole = self.description(node)
        return whole.quads if whole else self.store.quads_for_pattern(node, None, None, _DEFAULT)

    def incoming(self, node: Node) -> Iterator[Quad]:
        return self.store.quads_for_pattern(None, None, node, _DEFAULT)

    def is_extension(self, predicate: NamedNode) -> bool:
        return _prefixed(predicate.value).startswith("lido:")

    def is_hub(self, node: Node) -> bool:
        return self.description(node) is None

    def knows(self, node: Node) -> bool:
        return any(True for _ in self.outgoing(node)) or any(True for _ in self.incoming(node))

    def subjects(self, name: str, value: Node | None) -> list[Node]:
        quads = self.store.quads_for_pattern(None, named(name), value, _DEFAULT)
        return in_order(nodes_in({quad.subject for quad in quads}))

    def works(self, wanted: Callable[[Node], bool]) -> list[Node]:
        documented = filter(wanted, self.subjects("crm:P70i_is_documented_in", None))
        candidates = {
            *self.subjects("rdf:type", named("edm:ProvidedCHO")),
            *self.subjects("rdf:type", named("crm:E22_Human-Made_Object")),
            *filter(self.lido_records, documented),
        }
        return sorted(filter(wanted, candidates), key=str)

    def _read(self, node: Node) -> Description | None:
        found = self.store.quads_for_pattern(node, None, None, _DEFAULT)
        quads = list(islice(found, _HUB_STATEMENTS + 1))
        return described(quads) if len(quads) <= _HUB_STATEMENTS else None

    def _values_of_hub(self, node: Node, name: str) -> list[Any]:
        return self._hub_values(node, name)

    def _read_values(self, node: Node, name: str) -> list[Any]:
        prefix, _, local = name.partition(":")
        found: list[Any] = []
        for namespace in self._extensions if prefix == "lido" else (PREFIXES[prefix],):
            quads = self.store.quads_for_pattern(node, NamedNode(namespace + local), None, _DEFAULT)
            found += in_order(quad.object for quad in quads)
        return found


def _by_authority(kind: str, uri: str) -> str:
    """As in "GeoNames place 2950159"."""
    authority = _AUTHORITIES.get(authority_of(uri) or "")
    return f"{authority} {kind} {unquote(local_name(uri))}" if authority else ""


def _by_address(kind: str, uri: str) -> str:
    if _OWN_PART.search(uri):
        return f"unnamed {kind}"
    host = re.match(r"https?://(?:www\.)?([^/?#]+)/.", uri)
    return f"{kind.capitalize()} {unquote(local_name(uri))}" + (f" at {host[1]}" if host else "")


def best_text(texts: list[Literal]) -> Literal:
    """The pages are in English."""
    return min(texts, key=lambda text: (text.language or "f").partition("-")[0] != "en")


@lru_cache(maxsize=4096)
def _prefixed(predicate: str) -> str:
    local = local_name(predicate)
    namespace = predicate.removesuffix(local)
    prefix = next((name for name, address in PREFIXES.items() if address == namespace), "lido")
    return f"{prefix}:{local}"


def kind_of_class(uri: str) -> str:
    code = uri[len(_CRM) :].partition("_")[0] if uri.startswith(_CRM) else uri
    return _KIND_OF_CLASS.get(code, "")


def _natural(term: Any) -> tuple[int, str]:
    """Parts are numbered in the order of the record, and note10 follows note9."""
    text = str(term)
    return (0 if isinstance(term, Literal) else len(text)), text

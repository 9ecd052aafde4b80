"""The agents, places, time spans and concepts that a delivered record links to."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from lido2rdf.emitters.europeana import schema
from lido2rdf.emitters.europeana.schema import AGENT, CONCEPT, PLACE, TIME_SPAN
from lido2rdf.emitters.europeana.tiers import Standing, standing_of
from lido2rdf.emitters.statements import Statements
from lido2rdf.rdf.namespaces import RDF, SKOS, expand
from lido2rdf.rdf.terms import Descriptions, Iri, Term, address_of, is_iri, parts_of, split_pair
from lido2rdf.settings import Settings
from lido2rdf.uris import shared_uri
from lido2rdf.vocabulary.authorities import authority_of

# A URI that a record uses in two ways can stand only once in the file: as the first of these.
_KINDS = {f"{RDF.type} {expand(kind)}": kind for kind in (AGENT, PLACE, TIME_SPAN, CONCEPT)}


class Entity(NamedTuple):
    node: Iri
    xml: str
    """Empty where nothing is known but the URI."""
    links: tuple[Term, ...]
    standing: Standing


class Entities:
    def __init__(self, out: Statements, graph: Descriptions) -> None:
        self._settings = out.settings
        self._graph = graph
        self._found: dict[Term, Entity | None] = {out.uris.work: None}
        self._used: dict[Term, str] = {}

    def find(self, node: Term) -> Entity | None:
        if node not in self._found:
            pairs = self._graph.get(Iri(node))
            kind = pairs and next((_KINDS[pair] for pair in _KINDS if pair in pairs), None)
            self._found[node] = (
                _entity(kind, Iri(node), tuple(pairs), self._settings) if pairs and kind else None
            )
        return self._found[node]

    def use(self, entity: Entity) -> None:
        """Puts it in the file, with those that it links to."""
        if entity.node not in self._used:
            self._used[entity.node] = entity.xml
            for node in entity.links:
                if linked := self.find(node):
                    self.use(_under_its_own_uri(linked, node, self._graph))

    def xml(self, taken: set[Term]) -> Iterator[str]:
        return (xml for node, xml in self._used.items() if node not in taken)


def _under_its_own_uri(entity: Entity, node: Term, graph: Descriptions) -> Entity:
    if entity.node == node:
        return entity
    return _described(CONCEPT, Iri(node), list(graph[Iri(node)]))


@lru_cache(maxsize=10_000)
def _entity(kind: str, node: Iri, pairs: tuple[str, ...], settings: Settings) -> Entity:
    entity = _described(kind, node, list(pairs))
    if kind != CONCEPT or entity.standing.qualifies:
        return entity
    label = next((pair for pair in pairs if pair.startswith(SKOS.prefLabel)), None)
    if label is None or authority_of(address_of(node)) in (None, "lido"):
        return entity
    # The labels are the museum's, and the record matches them with an authority's concept.
    own = shared_uri(settings, "concept", parts_of(split_pair(label)[1]).value, node)
    return _described(kind, own, [*pairs, f"{SKOS.exactMatch} {node}"])._replace(links=entity.links)


def _described(kind: str, node: Iri, pairs: list[str]) -> Entity:
    pairs = [pair for pair in pairs if schema.allows(kind, pair)]
    statements = list(map(split_pair, pairs))
    links = tuple(value for _, value in statements if is_iri(value))
    xml = schema.as_xml(kind, node, pairs) if pairs else ""
    return Entity(node, xml, links, standing_of(kind, statements))

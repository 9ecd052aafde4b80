"""Gathers the agents, places, time spans and concepts that a delivered record links to."""

from collections.abc import Container, Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from lido2rdf.emitters.europeana import schema
from lido2rdf.emitters.europeana.schema import AGENT, CONCEPT, PLACE, TIME_SPAN
from lido2rdf.emitters.europeana.tiers import LinkQuality, link_quality
from lido2rdf.emitters.reconcile import reconcile
from lido2rdf.emitters.statements import Shared, Statements
from lido2rdf.rdf.namespaces import RDF, SKOS, expand
from lido2rdf.rdf.terms import Descriptions, Term, is_iri, parts_of, split_pair

# A URI that a record uses in two ways can stand only once in the file: as the first of these.
_KINDS = {f"{RDF.type} {expand(kind)}": kind for kind in (AGENT, PLACE, TIME_SPAN, CONCEPT)}


class Entity(NamedTuple):
    """What is said of it, apart from its URI: many time spans have only that to themselves."""

    content: str
    links: tuple[Term, ...]
    quality: LinkQuality
    bare_term: str
    """The label of a concept of which nothing else is known."""


class Entities:
    def __init__(self, out: Statements, graph: Descriptions, mentions: Iterable[Shared]) -> None:
        self._uris = out.uris
        self._graph: Mapping[Any, dict[str, None]] = graph
        self._used: dict[Term, Entity] = {}
        self._from_thesauri = {
            said.node for said in mentions if said.entity.authority not in ("", "lido")
        }

    def find(self, node: Term) -> Entity | None:
        pairs = self._graph.get(node)
        return _entity(tuple(pairs)) if pairs and node != self._uris.work else None

    def use(self, node: Term, entity: Entity) -> tuple[Term, LinkQuality]:
        """Puts it in the file, and gives what the work should link to."""
        if entity.bare_term and node in self._from_thesauri:
            # The labels are the museum's, so they go on a concept of its own, with the match.
            matched = _entity((*self._graph[node], f"{SKOS.exactMatch} {node}")) or entity
            node = self._uris.shared("concept", entity.bare_term, node)
            entity = matched._replace(links=entity.links)
        self._include(node, entity)
        return node, entity.quality

    def xml(self, taken: Container[Term]) -> list[str]:
        return [
            schema.resource(entity.quality.kind, node, entity.content)
            for node, entity in self._used.items()
            if entity.content and node not in taken
        ]

    def _include(self, node: Term, entity: Entity) -> None:
        if node not in self._used:
            self._used[node] = entity
            for link in entity.links:
                if linked := self.find(link):
                    self._include(link, linked)


@lru_cache(maxsize=8192)
def _entity(said: tuple[str, ...]) -> Entity | None:
    kind = next((kind for pair, kind in _KINDS.items() if pair in said), None)
    if kind is None:
        return None
    reconciled = reconcile(RDF.nil, dict.fromkeys(said))
    pairs = [pair for pair in reconciled if schema.allows(kind, pair)]
    statements = list(map(split_pair, pairs))
    links = tuple(value for _, value in statements if is_iri(value))
    quality = link_quality(kind, statements)
    term = ""
    if kind == CONCEPT and quality.labelled and not quality.qualifies:
        term = next(parts_of(value).value for key, value in statements if key == SKOS.prefLabel)
    return Entity(schema.content(kind, pairs), links, quality, term)

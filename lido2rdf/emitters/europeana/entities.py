"""The agents, places, time spans and concepts that a delivered record links to."""

from collections.abc import Container
from functools import lru_cache
from typing import Any, NamedTuple

from lido2rdf.emitters.europeana import schema
from lido2rdf.emitters.europeana.schema import AGENT, CONCEPT, PLACE, TIME_SPAN
from lido2rdf.emitters.europeana.tiers import Standing, standing_of
from lido2rdf.emitters.reconcile import reconcile
from lido2rdf.emitters.statements import Statements
from lido2rdf.rdf.namespaces import RDF, SKOS, expand
from lido2rdf.rdf.terms import Descriptions, Iri, Term, address_of, is_iri, parts_of, split_pair
from lido2rdf.vocabulary.authorities import authority_of

# A URI that a record uses in two ways can stand only once in the file: as the first of these.
_KINDS = {f"{RDF.type} {expand(kind)}": kind for kind in (AGENT, PLACE, TIME_SPAN, CONCEPT)}


class Entity(NamedTuple):
    node: Iri
    xml: str
    """Empty where nothing is known but the URI."""
    links: tuple[Term, ...]
    standing: Standing
    matched_label: str = ""
    """The museum's term, where the record says no more than which authority's concept it is."""


class Entities:
    def __init__(self, out: Statements, graph: Descriptions) -> None:
        self._uris = out.uris
        self._graph = graph
        self._used: dict[Term, str] = {}

    def find(self, node: Term) -> Entity | None:
        """As the work should link to it."""
        entity = self._find(node)
        if entity is None or not entity.matched_label:
            return entity
        # The labels are the museum's, so they go on a concept of its own, with the match.
        own = self._uris.shared("concept", entity.matched_label, node)
        matched = _entity(own, (*self._graph[entity.node], f"{SKOS.exactMatch} {node}"))
        return matched and matched._replace(links=entity.links)

    def use(self, entity: Entity) -> None:
        """Puts it in the file, with those that it links to."""
        if entity.node not in self._used:
            self._used[entity.node] = entity.xml
            for node in entity.links:
                if linked := self._find(node):
                    self.use(linked)

    def xml(self, taken: Container[Term]) -> list[str]:
        return [xml for node, xml in self._used.items() if node not in taken]

    def _find(self, node: Any) -> Entity | None:
        pairs = self._graph.get(node)
        return _entity(node, tuple(pairs)) if pairs and node != self._uris.work else None


@lru_cache(maxsize=10_000)
def _entity(node: Iri, said: tuple[str, ...]) -> Entity | None:
    kind = next((kind for pair, kind in _KINDS.items() if pair in said), None)
    if kind is None:
        return None
    pairs = [pair for pair in reconcile(node, dict.fromkeys(said)) if schema.allows(kind, pair)]
    statements = list(map(split_pair, pairs))
    links = tuple(value for _, value in statements if is_iri(value))
    standing = standing_of(kind, statements)
    label = ""
    is_bare_term = kind == CONCEPT and standing.labelled and not standing.qualifies
    if is_bare_term and authority_of(address_of(node)) not in (None, "lido"):
        label = next(parts_of(value).value for key, value in statements if key == SKOS.prefLabel)
    return Entity(node, schema.as_xml(kind, node, pairs) if pairs else "", links, standing, label)

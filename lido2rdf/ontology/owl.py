"""Builds the ontology with owlready2."""

import types
from contextlib import closing
from typing import Any

import owlready2  # type: ignore[import-untyped]
import pyoxigraph
import rdflib

from lido2rdf.emitters.extension.terms import DATATYPES, Term
from lido2rdf.ontology.contents import LICENCE, VERSION, Contents
from lido2rdf.rdf.namespaces import DCTERMS, OWL, RDFS, SKOS, XSD
from lido2rdf.rdf.terms import Iri, address_of, iri, literal, parts_of

# owlready2 takes only IRIs that it can split at a # or /, so terms get their own at the end.
_DRAFT = "urn:lido2rdf:draft"
_RANGES = {
    "text": RDFS.Literal,
    "boolean": XSD.boolean,
    "integer": XSD.integer,
    "decimal": XSD.decimal,
}


def serialised(contents: Contents, format: str) -> bytes:
    with closing(owlready2.World()) as world:
        triples = _OwlBuilder(world, contents).build()
    triples.sort(
        key=lambda each: (not each[0].startswith(contents.address), *(node.n3() for node in each))
    )
    if format == "ttl":
        # Of the two, only rdflib writes a union in its place.
        graph = rdflib.Graph(bind_namespaces="none")
        for prefix, address in contents.prefixes.items():
            graph.bind(prefix, address)
        for triple in triples:
            graph.add(triple)
        return graph.serialize(format="turtle", encoding="utf-8")
    prefixes = {
        name: contents.prefixes[name] for name in ("rdfs", "owl", "skos", "dcterms", "lido")
    }
    statements = [pyoxigraph.Triple(*map(_for_oxigraph, triple)) for triple in triples]
    document = pyoxigraph.serialize(
        statements, format=pyoxigraph.RdfFormat.RDF_XML, prefixes=prefixes
    )
    return b"%s\n" % (document or b"").rstrip()


def _for_oxigraph(node: rdflib.term.Node) -> Any:
    if isinstance(node, rdflib.Literal):
        return pyoxigraph.Literal(str(node), language=node.language)
    if isinstance(node, rdflib.BNode):
        return pyoxigraph.BlankNode(f"n{node}")
    return pyoxigraph.NamedNode(str(node))


class _OwlBuilder:
    def __init__(self, world: Any, contents: Contents) -> None:
        self._contents = contents
        self._graph = world.as_rdflib_graph()
        self._ontology = world.get_ontology(f"{_DRAFT}#")
        self._entities: dict[Iri, Any] = {}

    def build(self) -> list[Any]:
        contents = self._contents
        with self._ontology:
            for term in contents.members:
                self._define(term)
            # Only its own classes: what is disjoint in EDM or the CRM is for them to say.
            parts = [term.iri for term in contents.members if term.part and not term.parent]
            agent = contents.terms.classes_of(("Agent",))
            owlready2.AllDisjoint(
                [self._entity(each, owlready2.Thing) for each in (*parts, *agent)]
            )
            self._introduce()
        final = {rdflib.URIRef(each.iri): _node(name) for name, each in self._entities.items()}
        final[rdflib.URIRef(_DRAFT)] = rdflib.URIRef(contents.address)
        return [
            tuple(final.get(node, node) for node in triple)
            for triple in self._graph.get_context(self._ontology)
            if triple[2] != rdflib.OWL.Thing
        ]

    def _introduce(self) -> None:
        contents, ontology = self._contents, iri(_DRAFT)
        self._annotate(ontology, DCTERMS.title, contents.title, "en")
        self._annotate(ontology, RDFS.label, contents.title, "en")
        self._annotate(ontology, RDFS.comment, contents.description, "en")
        self._annotate(ontology, OWL.versionInfo, VERSION)
        self._entity(DCTERMS.license, owlready2.AnnotationProperty)
        self._state(ontology, DCTERMS.license, _node(iri(LICENCE)))

    def _define(self, term: Term) -> None:
        kind = _kind_of(term)
        entity = self._entity(term.iri, kind)
        for parent in term.parents:
            entity.is_a.append(self._entity(parent, kind))
        if term.inverse == term.iri:
            entity.is_a.append(owlready2.SymmetricProperty)
        if term.inverse:
            self._entity(term.inverse, kind)
            self._state(term.iri, OWL.inverseOf, _node(term.inverse))
        if kind is not owlready2.AnnotationProperty:
            if domain := self._union(term.domain):
                entity.domain = [domain]
            if range := self._union((term.range,)):
                entity.range = [range]
        if term.range in _RANGES:
            self._state(term.iri, RDFS.range, _node(_RANGES[term.range]))

        for predicate, texts in ((RDFS.label, term.labels), (SKOS.altLabel, term.synonyms)):
            for lang, text in texts.items():
                self._annotate(term.iri, predicate, text, lang)
        self._annotate(term.iri, RDFS.comment, term.definition, "en")
        for element in term.elements:
            self._annotate(term.iri, self._contents.terms["lidoElement"].iri, element)
        for address in term.matches:
            self._entity(SKOS.closeMatch, owlready2.AnnotationProperty)
            self._state(term.iri, SKOS.closeMatch, _node(iri(address)))
        if not term.local:
            self._state(term.iri, RDFS.isDefinedBy, _node(iri(self._contents.address)))

    def _union(self, names: tuple[str, ...]) -> Any:
        classes = [
            self._entity(each, owlready2.Thing) for each in self._contents.terms.classes_of(names)
        ]
        return owlready2.Or(classes) if len(classes) > 1 else next(iter(classes), None)

    def _entity(self, address: Iri, kind: Any) -> Any:
        """Declares it at its first use."""
        if address not in self._entities:
            self._entities[address] = types.new_class(f"t{len(self._entities)}", (kind,))
        return self._entities[address]

    def _annotate(self, subject: Iri, predicate: Iri, text: str, lang: str = "") -> None:
        if not predicate.startswith((f"<{RDFS}", f"<{OWL}")):
            self._entity(predicate, owlready2.AnnotationProperty)
        fit_for_xml = parts_of(literal(text)).value
        self._state(subject, predicate, rdflib.Literal(fit_for_xml, lang or None))

    def _state(self, subject: Iri, predicate: Iri, value: rdflib.term.Node) -> None:
        self._graph.add((_node(subject), _node(predicate), value))


def _kind_of(term: Term) -> Any:
    if term.family == "classes":
        return owlready2.Thing
    if term.range in ("property", "annotation"):
        return owlready2.AnnotationProperty
    return owlready2.DataProperty if term.range in DATATYPES else owlready2.ObjectProperty


def _node(address: Iri) -> rdflib.URIRef:
    return rdflib.URIRef(address_of(address))

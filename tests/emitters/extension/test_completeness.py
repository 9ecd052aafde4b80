import dataclasses
import io
from collections import defaultdict

import pyoxigraph
import pytest
import rdflib
from helpers import BASE, FIXTURES
from lxml import etree
from rdflib import OWL, RDF, RDFS, SKOS

import lido2rdf
from lido2rdf.emitters.extension.terms import Terms
from lido2rdf.lido import model as lido_model
from lido2rdf.vocabulary import Vocabulary

SETTINGS = lido2rdf.Settings(base=BASE)
XS = "{http://www.w3.org/2001/XMLSchema}"
FREE_ATTRIBUTES = {
    *("type", "source", "label", "encodinganalog", "politicalEntity", "geographicalEntity"),
    *("formatResource", "codecResource", "measurementsGroup", "relatedencoding"),
}


def triples(inputs, model, **settings):
    output = io.BytesIO()
    report = lido2rdf.convert(
        inputs, output, model=model, syntax="nt", settings=lido2rdf.Settings(base=BASE, **settings)
    )
    assert not report.rejected
    return set(pyoxigraph.parse(output.getvalue(), format=pyoxigraph.RdfFormat.N_TRIPLES))


class SchemaRecord:
    """A record with every element and attribute of the schema, each with a value of its own."""

    def __init__(self, path):
        root = etree.parse(path).getroot()
        self._named = {(each.tag, each.get("name")): each for each in root if each.get("name")}
        self.declared = {each.get("name") for each in root.iter(f"{XS}element")} - {None}
        self.values = {}
        self.root = self._element(self._named[f"{XS}element", "lido"], ())

    def _definitions(self, node):
        """The elements and attributes that `node` allows, through its types and groups."""
        for key, tag in (("type", "complexType"), ("base", "complexType"), ("ref", node.tag)):
            name = node.get(key, "").removeprefix("lido:")
            if (target := self._named.get((XS + tag.removeprefix(XS), name))) is not None and (
                not node.tag.endswith("restriction")
            ):
                yield from self._definitions(target)
        for child in node.iterchildren(f"{XS}*"):
            if child.tag in (f"{XS}element", f"{XS}attribute"):
                yield child
            elif child.tag != f"{XS}annotation":
                yield from self._definitions(child)

    def _value(self, path):
        return self.values.setdefault(path, f"v{len(self.values)}x")

    def _element(self, definition, path):
        name = definition.get("name") or definition.get("ref").removeprefix("lido:")
        if name.startswith("gml:"):
            point = '<Point xmlns="http://www.opengis.net/gml"><pos>48.15 11.50</pos></Point>'
            return etree.fromstring(point)
        path = (*path, name)
        element = etree.Element(f"{{http://www.lido-schema.org}}{name}")
        inner = list(self._definitions(definition))
        children = [each for each in inner if each.tag == f"{XS}element"]
        for each in inner:
            attribute = each.get("name") or each.get("ref").removeprefix("lido:")
            if each not in children and attribute in FREE_ATTRIBUTES:
                element.set(attribute, self._value((*path, f"@{attribute}")))
        for child in children:
            if child.get("name") not in ("partOfPlace", "relatedEventSet") or (
                child.get("name") not in path
            ):
                element.append(self._element(child, path))
        if not children:
            element.text = self._value(path)
        return element


def test_every_element_and_attribute_of_the_schema_reaches_the_model(shared, model):
    record = SchemaRecord(shared / "specs/lido/lido-v1.1.xsd")
    written = {etree.QName(each).localname for each in record.root.iter()}
    assert record.declared - written == {"lidoWrap"}

    graph = triples(io.BytesIO(etree.tostring(record.root)), model)
    literals = {each.object.value for each in graph}
    lost = {"/".join(path[-2:]) for path, value in record.values.items() if value not in literals}
    assert lost == set()


def test_every_value_stands_alone_under_a_property_that_names_its_element(
    every_element, everything, ontology, lido
):
    properties = defaultdict(set)
    for _, predicate, value in everything:
        properties[str(value)].add(predicate)
    for path, value in every_element[1].items():
        if "Concept" in path or path[-1] in ("term", "sameAs"):
            # SKOS and OWL have properties for these. A link that is no URI becomes a note.
            assert any(each.endswith(value) for each in properties), path
            continue
        named = {
            str(element)
            for predicate in properties[value]
            for element in ontology.objects(predicate, lido.lidoElement)
        }
        generic = {lido.identifierValue, lido.noteValue}
        assert path[-1] in named or generic & properties[value], path


def test_each_concept_hangs_under_a_property_that_names_its_element(
    every_element, everything, ontology, lido
):
    paths = {value: path for path, value in every_element[1].items() if path[-1] == "term"}
    concepts = {
        paths[str(label)]: concept
        for concept, predicate, label in everything
        if str(label) in paths and predicate in (SKOS.prefLabel, SKOS.altLabel, RDFS.label)
        if (concept, RDF.type, SKOS.Concept) in everything
        or any("E55" in each for each in everything.objects(concept, RDF.type))
    }
    assert len(concepts) == len(paths) > 40
    for path, concept in concepts.items():
        predicates = everything.predicates(None, concept)
        named = {str(e) for p in predicates for e in ontology.objects(p, lido.lidoElement)}
        assert path[-2] in named, path


def test_every_written_term_is_declared_as_what_it_is_used_for(
    everything, examples, ontology, lido
):
    for _, predicate, value in (*everything, *examples):
        if predicate in lido:
            kind = OWL.DatatypeProperty if type(value) is rdflib.Literal else OWL.ObjectProperty
            kinds = set(ontology.objects(predicate, RDF.type))
            assert kinds & {kind, OWL.AnnotationProperty}, predicate
        if type(value) is rdflib.URIRef and value in lido:
            assert (value, RDF.type, None) in ontology


def test_domains_and_ranges_among_its_own_classes_are_true(everything, ontology, lido):
    for subject, predicate, value in everything:
        for node, side in ((subject, RDFS.domain), (value, RDFS.range)):
            cls = ontology.value(predicate, side)
            if cls and cls in lido:
                assert (node, RDF.type, cls) in everything, predicate


def test_the_table_names_only_fields_that_the_model_has():
    for term in Terms("edm", SETTINGS, Vocabulary()):
        for name, _, field in (each.partition(".") for each in term.fields):
            assert field in {each.name for each in dataclasses.fields(getattr(lido_model, name))}


def test_whatever_a_statement_entails_by_its_property_is_written_too(
    everything, examples, ontology
):
    for graph in (everything, examples):
        for subject, predicate, value in graph:
            for parent in ontology.objects(predicate, RDFS.subPropertyOf):
                assert (subject, parent, value) in graph
            for parent in ontology.objects(value, RDFS.subClassOf) if predicate == RDF.type else ():
                assert (subject, RDF.type, parent) in graph


@pytest.mark.parametrize("proxies", [False, True])
def test_lido_edm_says_all_that_edm_says(proxies):
    inputs = [FIXTURES / "extension", FIXTURES / "primavera.xml"]
    assert triples(inputs, "edm", proxies=proxies) < triples(inputs, "lido-edm", proxies=proxies)


def test_lido_crm_says_all_that_crm_says():
    inputs = [FIXTURES / "extension", FIXTURES / "primavera.xml"]
    assert triples(inputs, "crm") < triples(inputs, "lido-crm")

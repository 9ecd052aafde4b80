"""What must hold of the tables as data."""

import csv
import pickle
from collections import Counter
from functools import cache
from typing import get_args

import pytest
from lxml import etree
from rdflib import RDF, RDFS, Graph, Namespace

from lido2rdf.vocabulary import Vocabulary
from lido2rdf.vocabulary.loading import column_types, read_cells
from lido2rdf.vocabulary.spelling import term_key, uri_key
from lido2rdf.vocabulary.vocabulary import TABLES

V = Vocabulary()
CRM = Namespace("http://www.cidoc-crm.org/cidoc-crm/")
LANGUAGES = {"en", "de", "nl", "fr", "it", "es", "sv", "fi", "ro"}
FALSE_FRIENDS = {"editor", "conservator", "compositor"}
EDM_PARENTS = {
    "dcterms:isVersionOf": "edm:isDerivativeOf",
    "edm:isDerivativeOf": "edm:isSimilarTo",
    "dcterms:hasVersion": "edm:isSimilarTo",
}


@cache
def crm(shared):
    return Graph().parse(shared / "specs/crm/CIDOC_CRM_v7.1.3.rdf")


def classes_above(graph, name):
    return set(graph.transitive_objects(CRM[name], RDFS.subClassOf))


def ancestors(table, row):
    return [table[row.parent], *ancestors(table, table[row.parent])] if row.parent else []


@pytest.mark.parametrize("name", TABLES)
def test_rows_are_well_formed(name):
    table = getattr(V, name)
    assert len(table) == len(read_cells(name)), "a key stands twice"
    for row in table:
        assert "en" in row.labels and set(row.labels) <= LANGUAGES | {
            "pt",
            "da",
            "no",
            "pl",
            "cs",
            "hu",
            "el",
        }
        assert all(uri.startswith("http") for uri in row.uris)
        assert all(term and term == term.strip() for terms in row.labels.values() for term in terms)
        for column, wanted in column_types(type(row)).items():
            if column not in ("labels", "uris", "matches") and get_args(wanted):
                assert getattr(row, column) in get_args(wanted), (row.key, column)
        assert getattr(row, "definition", ".").endswith(".")


@pytest.mark.parametrize("name", TABLES)
def test_every_term_and_uri_leads_to_its_own_row(name):
    table = getattr(V, name)
    for row in table:
        for uri in row.uris:
            assert table.find([uri]) == row, uri
        for language, terms in row.labels.items():
            for term in terms:
                assert table.find((), [term], language) == row, term
                if term_key(term) not in FALSE_FRIENDS:
                    assert table.find((), [term.upper()]) == row, term


def test_the_numeric_lido_uri_comes_first():
    for row in (*V.event_types, *V.relations, *V.actor_types):
        if any(uri_key(uri).startswith("lido0") for uri in row.uris):
            assert uri_key(row.uris[0]).startswith("lido0"), row.key


def test_at_least_110_roles_are_named_in_eight_languages():
    assert sum(LANGUAGES - {"ro"} <= set(role.labels) for role in V.roles) >= 110


@pytest.mark.parametrize(
    ("name", "least"), [("roles", 100), ("event_types", 55), ("relations", 35), ("qualifiers", 23)]
)
def test_the_common_rows_are_named_in_seven_more_languages(name, least):
    more = {"pl", "cs", "hu", "el", "pt", "da", "no"}
    assert sum(set(row.labels) >= more for row in getattr(V, name)) >= least


def test_a_role_entails_nothing_false_through_its_parents():
    for role in V.roles:
        for above in ancestors(V.roles, role):
            assert role.dc == above.dc, role.key
            assert role.performed or not above.performed, role.key
        assert (role.dc == "creator") == (V.roles["created"] in [role, *ancestors(V.roles, role)])


def test_only_a_making_makes_a_creator_of_an_actor_without_a_role():
    for event in V.event_types:
        if event.role and V.roles[event.role].dc == "creator":
            assert event.stage == "making", event.key


def test_property_keys_are_distinct_across_tables():
    keys = Counter(row.key for table in (V.roles, V.relations, V.event_relations) for row in table)
    assert max(keys.values()) == 1


@pytest.mark.parametrize("table", [V.relations, V.event_relations], ids=["works", "events"])
def test_inverses_are_mutual_and_mirror_the_hierarchy(table):
    for row in table:
        inverse = table[row.inverse]
        assert inverse.inverse == row.key
        assert inverse.parent == (row.parent and table[row.parent].inverse), row.key
        for above in ancestors(table, row):
            nearer = EDM_PARENTS.get(row.edm)
            assert above.edm in (row.edm, nearer, EDM_PARENTS.get(nearer), "edm:isRelatedTo")
            assert above.target in (row.target, "thing"), row.key


def test_an_event_link_fits_the_event_class_and_the_object(shared):
    graph = crm(shared)
    for event in V.event_types:
        above, link = classes_above(graph, event.crm_class), CRM[event.crm_link]
        assert CRM.E5_Event in above, event.key
        assert graph.value(link, RDFS.domain) in above, event.key
        assert graph.value(link, RDFS.range) in classes_above(graph, "E22_Human-Made_Object")
        assert (CRM.E64_End_of_Existence in above) == (event.stage == "end"), event.key
        if event.role and V.roles[event.role].performed:
            assert CRM.E7_Activity in above, event.key


def test_a_relation_property_fits_both_ends_and_its_parent(shared):
    graph = crm(shared)
    targets = {"document": "E31_Document", "collection": "E78_Curated_Holding"}
    for table, own in ((V.relations, "E22_Human-Made_Object"), (V.event_relations, "E5_Event")):
        for row in table:
            if row.crm:
                other = targets.get(row.target, own)
                assert graph.value(CRM[row.crm], RDFS.domain) in classes_above(graph, own), row.key
                assert graph.value(CRM[row.crm], RDFS.range) in classes_above(graph, other), row.key
            for above in ancestors(table, row):
                broader = set(graph.transitive_objects(CRM[row.crm], RDFS.subPropertyOf))
                assert not above.crm or CRM[above.crm] in broader, row.key


def test_categories_are_crm_classes(shared):
    for row in (*V.categories, *V.natural_types):
        assert (CRM[row.crm_class], RDF.type, RDFS.Class) in crm(shared)


def test_the_lido_terminology_is_covered(shared):
    tables = {
        "eventType": V.event_types,
        "relatedWorkRelType": V.relations,
        "actor_type": V.actor_types,
        "gender": V.genders,
        "date_type": V.date_types,
        "repositorySet_type": V.repository_types,
        "resourceRepresentation_type": V.representation_types,
        "termMaterialsTech_type": V.material_types,
    }
    with (shared / "specs/lido-terminology.tsv").open(encoding="utf-8") as file:
        for entry in csv.DictReader(file, delimiter="\t"):
            if table := tables.get(entry["vocabulary"]):
                row = table.find([entry["uri"]])
                assert row, entry
                assert row == table.find([entry["probably_same_as"] or entry["uri"]])
                for label in filter(None, (entry["en"], entry["de"])):
                    assert table.find((), [label]) == row, label


def test_nearly_all_types_and_roles_of_real_records_are_recognised(shared):
    tables = {
        "eventType": [V.event_types],
        "roleActor": [V.roles, V.qualifiers],
        "relatedWorkRelType": [V.relations],
    }
    seen, known = Counter(), Counter()
    for path in shared.glob("corpus/**/*.xml"):
        for element in etree.parse(path).iter(*(f"{{*}}{name}" for name in tables)):
            name = etree.QName(element).localname
            uris = [id.text for id in element.iter("{*}conceptID") if id.text]
            terms = [term.text for term in element.iter("{*}term", "{*}prefLabel") if term.text]
            seen[name] += bool(uris or terms)
            known[name] += any(table.find(uris, terms) for table in tables[name])
    assert all(known[name] / seen[name] > 0.99 for name in tables), (known, seen)


def test_a_used_vocabulary_can_be_sent_to_a_worker():
    vocabulary = Vocabulary()
    painted = vocabulary.roles.find(terms=["Maler (Öl)"])
    assert vocabulary.is_placeholder("unbekannter Maler")
    assert {pickle.loads(pickle.dumps(vocabulary)).roles.find(terms=["pittore"])} == {painted}

import pytest
import rdflib
from helpers import FIXTURES, actor, converted, event, record, related, select

import lido2rdf
from lido2rdf.emitters.crm import schema
from lido2rdf.vocabulary import Vocabulary

CRM = "http://www.cidoc-crm.org/cidoc-crm/"
WORK = "?work crm:P1_is_identified_by?/crm:P70i_is_documented_in/crm:P94i_was_created_by [] ."


def graph_of(*records, **parts):
    return converted(*(records or [record(**parts)]), model="crm")[0]


def names(graph, query):
    return {name.removeprefix(CRM) for name in select(graph, query)}


@pytest.fixture(scope="module")
def primavera():
    return lido2rdf.to_graph(FIXTURES / "primavera.xml", model="crm")


@pytest.mark.parametrize(
    ("xml", "crm_class"),
    [
        (record(), "E22_Human-Made_Object"),
        (
            record(head="<category><term>Biological Object</term></category>"),
            "E20_Biological_Object",
        ),
        (record().replace("<term>jug", "<term>Fossil"), "E19_Physical_Object"),
    ],
)
def test_the_class_follows_the_category(xml, crm_class):
    graph = graph_of(xml)
    assert names(graph, f"SELECT ?class {{ {WORK} ?work a ?class }}") == {crm_class}
    titled = select(graph, "SELECT ?title { [] crm:P102_has_title ?title }")
    assert bool(titled) == (crm_class == "E22_Human-Made_Object")


@pytest.mark.parametrize(
    ("type", "link", "crm_class"),
    [
        ("Production", "P108i_was_produced_by", "E12_Production"),
        ("Ankauf", "P24i_changed_ownership_through", "E8_Acquisition"),
        ("Loan", "P30i_custody_transferred_through", "E10_Transfer_of_Custody"),
        ("Restoration", "P31i_was_modified_by", "E11_Modification"),
        ("Destruction", "P13i_was_destroyed_by", "E6_Destruction"),
        ("Taufe des Schiffs", "P12i_was_present_at", "E5_Event"),
    ],
)
def test_an_event_takes_its_specific_class_and_property(type, link, crm_class):
    assert names(graph_of(descriptive=event(type)), f"SELECT ?c {{ [] crm:{link} [a ?c] }}") == {
        crm_class
    }


def test_a_bird_is_not_produced():
    graph = graph_of(
        head="<category><term>Biological Object</term></category>", descriptive=event("Production")
    )
    assert select(graph, "SELECT ?e { [] crm:P108i_was_produced_by ?e }") == set()
    assert select(graph, "SELECT ?e { [] crm:P12i_was_present_at/rdfs:label ?e }") == {"Production"}


def test_the_making_of_a_plate_is_not_the_making_of_the_print():
    graph = graph_of(descriptive=event("Herstellung der Druckform"))
    assert select(graph, f"SELECT ?e {{ {WORK} ?work crm:P108i_was_produced_by ?e }}") == set()
    assert select(graph, "SELECT ?e { [] crm:P130_shows_features_of/crm:P108i_was_produced_by ?e }")


def test_roles_go_through_the_property_class(primavera):
    query = """SELECT ?name ?role { [] crm:P108i_was_produced_by/crm:P01i_is_domain_of ?node .
        ?node a crm:PC14_carried_out_by; crm:P02_has_range/rdfs:label ?name;
        crm:P14.1_in_the_role_of/rdfs:label ?role }"""
    assert select(primavera, query) == {("Botticelli, Sandro", "painter"), ("unknown", "engraver")}


def test_a_denied_attribution_is_only_an_assignment():
    graph = graph_of(
        descriptive=event("Production", actor("Rubens", "painter", qualifier="workshop of"))
    )
    query = """SELECT ?name ?qualifier { [] a crm:E13_Attribute_Assignment;
        crm:P141_assigned/rdfs:label ?name; crm:P2_has_type/rdfs:label ?qualifier }"""
    assert select(graph, query) == {("Rubens", "workshop of")}
    took_part = (
        "SELECT ?a { [] a crm:E12_Production; crm:P14_carried_out_by|crm:P11_had_participant ?a }"
    )
    assert select(graph, took_part) == set()


def test_title_passes_from_the_seller_to_the_buyer():
    graph = graph_of(
        descriptive=event("Purchase", actor("A", "seller") + actor("B", "buyer") + actor("C"))
    )
    query = """SELECT ?a ?b ?c { [] crm:P23_transferred_title_from/rdfs:label ?a;
        crm:P22_transferred_title_to/rdfs:label ?b; crm:P11_had_participant/rdfs:label ?c }"""
    assert select(graph, query) == {("A", "B", "C")}


def test_birth_and_death_have_time_spans(primavera):
    query = """SELECT ?born ?died { [] a crm:E21_Person;
        crm:P98i_was_born/crm:P4_has_time-span/crm:P82a_begin_of_the_begin ?born;
        crm:P100i_died_in/crm:P4_has_time-span/crm:P82b_end_of_the_end ?died }"""
    assert select(primavera, query) == {("1445-01-01T00:00:00", "1510-05-17T23:59:59")}


def test_what_a_restorer_used_is_not_what_the_work_consists_of(primavera):
    query = 'SELECT ?m { [] rdfs:label "La Primavera"@it; crm:P45_consists_of/rdfs:label ?m }'
    assert select(primavera, query) == {"tempera", "poplar"}
    assert select(
        primavera, "SELECT ?m { [] crm:P31i_was_modified_by/crm:P126_employed/rdfs:label ?m }"
    ) == {"varnish"}


def test_a_compound_measurement_gives_a_dimension_for_each_number():
    measurement = (
        "<objectMeasurementsWrap><objectMeasurementsSet><objectMeasurements><measurementsSet>"
        "<measurementType>Höhe x Breite</measurementType><measurementUnit>cm</measurementUnit>"
        "<measurementValue>30,5 x 40</measurementValue></measurementsSet></objectMeasurements>"
        "</objectMeasurementsSet></objectMeasurementsWrap>"
    )
    query = """SELECT ?type ?value ?unit { [] crm:P43_has_dimension [crm:P2_has_type/rdfs:label ?type;
        crm:P90_has_value ?value; crm:P91_has_unit/rdfs:label ?unit] }"""
    assert select(graph_of(identification=measurement), query) == {
        ("Höhe", "30.5", "cm"),
        ("Breite", "40", "cm"),
        ("height", "30.5", "cm"),
        ("width", "40", "cm"),
    }


def test_a_relation_with_no_property_keeps_its_type():
    query = """SELECT ?type ?name { [] crm:P140i_was_attributed_by [crm:P141_assigned/rdfs:label ?name;
        crm:P177_assigned_property_of_type/rdfs:label ?type] }"""
    assert select(graph_of(descriptive=related("pendant of", name="Wife")), query) == {
        ("pendant of", "Wife")
    }


def test_an_actor_that_records_call_both_person_and_group_is_just_an_actor():
    graph = graph_of(
        *(
            record(t, descriptive=event("Production", actor("Braun", type=t)))
            for t in ("person", "corporation")
        )
    )
    assert names(
        graph, "SELECT ?c { [] crm:P108i_was_produced_by/crm:P14_carried_out_by [a ?c] }"
    ) == {"E39_Actor"}


def test_every_node_has_a_type_and_a_label(primavera):
    nodes = set(primavera.subjects())
    nodes |= {o for _, p, o in primavera if p.startswith(CRM) and isinstance(o, rdflib.URIRef)}
    assert (
        nodes
        == set(primavera.subjects(rdflib.RDF.type))
        == set(primavera.subjects(rdflib.RDFS.label))
    )


def test_the_signatures_are_those_of_the_standard(shared):
    standard = rdflib.Graph()
    for file in (shared / "specs/crm").glob("*.rdf"):
        standard.parse(file)
    by_code = {
        schema.code_of(name.removeprefix(CRM)): name
        for name in sorted(set(standard.subjects()), key=len, reverse=True)
        if "E33_E41" not in name
    }

    def ancestors(code):
        return set(standard.transitive_objects(by_code[code], rdflib.RDFS.subClassOf))

    for code, parents in schema._PARENTS.items():
        assert {by_code[parent] for parent in parents.split()} <= ancestors(code)
    for name, (domain, range) in schema.SIGNATURES.items():
        term = rdflib.URIRef(CRM + name)
        assert standard.value(term, rdflib.RDFS.domain) in ancestors(domain), name
        assert range == "E1" or standard.value(term, rdflib.RDFS.range) in ancestors(range), name


def test_every_event_type_and_relation_is_valid_for_every_category(shared, tmp_path, measure):
    vocabulary = Vocabulary()
    content = (
        actor("A", "painter") + actor("B", "owner") + "<eventMethod><term>m</term></eventMethod>"
    )
    content += '<eventMaterialsTech><materialsTech><termMaterialsTech type="material"><term>oak</term></termMaterialsTech></materialsTech></eventMaterialsTech>'
    descriptive = "".join(event(row.label, content) for row in vocabulary.event_types)
    descriptive += "".join(
        related(row.label, id)
        for row in vocabulary.relations
        for id in ("", "human-made", "information")
    )
    categories = [
        (row.key, f"<category><term>{row.label}</term></category>") for row in vocabulary.categories
    ]
    source = tmp_path / "all.xml"
    source.write_text(
        "<all>"
        + "".join(
            record(
                key,
                head=head,
                descriptive=descriptive.replace("<displayObject>", "<displayObject>x"),
            )
            for key, head in categories
        )
        + "</all>",
        encoding="utf-8",
    )
    lido2rdf.convert(source, tmp_path / "all.nt", model="crm")
    assert measure("crm", tmp_path / "all.nt").startswith("0 faults")


@pytest.mark.parametrize(("type", "acted"), [("Production", {"A"}), ("Acquisition", set())])
def test_an_unknown_role_is_a_deed_only_in_somebodys_work(type, acted):
    graph = graph_of(descriptive=event(type, actor("A", "zzz")))
    assert (
        select(graph, "SELECT ?a { [] crm:P2_has_type []; crm:P14_carried_out_by/rdfs:label ?a }")
        == acted
    )
    assert select(
        graph,
        "SELECT ?r { [] (crm:P14.1_in_the_role_of|crm:P177_assigned_property_of_type)/rdfs:label ?r }",
    ) == {"zzz"}

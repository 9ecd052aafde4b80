import io
import re

import pytest
import rdflib
from helpers import BASE, FIXTURES, actor, converted, event, export, record, related, select
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from rdflib import OWL, RDF, RDFS, Literal

import lido2rdf

PRESENT = {
    "lido-edm": "http://www.europeana.eu/schemas/edm/wasPresentAt",
    "lido-crm": "http://www.cidoc-crm.org/cidoc-crm/P11i_participated_in",
}
PERFORMED = PRESENT | {"lido-crm": "http://www.cidoc-crm.org/cidoc-crm/P14i_performed"}
LABEL = "rdfs:label|skos:prefLabel"
GND = '<{0}ID type="uri">https://d-nb.info/gnd/4151106-2</{0}ID>'


@pytest.fixture
def graph_of(model):
    def graph_of(*descriptive, **options):
        records = [record(f"r{n}", descriptive=each) for n, each in enumerate(descriptive)]
        return converted(*records, model=model, **options)[0]

    return graph_of


def roles(graph, name="Anna Berg"):
    """The properties from that actor to any event."""
    found = f'?a {LABEL} ?l; ?p ?e. ?e lido:hasActorInRole []. FILTER (str(?l) = "{name}")'
    return select(graph, f"SELECT ?p {{ {found} }}")


def own(properties):
    return {each.partition("#")[2] for each in properties if "lido2rdf" in each}


def classified(term, attributes):
    return (
        f"<objectClassificationWrap><classificationWrap><classification {attributes}><term>{term}"
        "</term></classification></classificationWrap></objectClassificationWrap>"
    )


def test_a_role_is_written_with_all_that_it_entails(graph_of, model):
    found = roles(graph_of(event("production", actor("Anna Berg", "Malerin"))))
    assert own(found) == {"painted", "executed", "created"}
    assert PERFORMED[model] in found


@pytest.mark.parametrize("term", ["Fotograf", "Fotografin", "Fotograf/in", "photographe"])
def test_the_forms_of_a_role_give_one_property(graph_of, term):
    assert "photographed" in own(roles(graph_of(event("production", actor("Anna Berg", term)))))


@pytest.mark.parametrize("role", ["", "unknown"])
def test_an_actor_with_no_role_has_that_of_the_event(graph_of, role):
    found = roles(graph_of(event("restoration", actor("Anna Berg", role))))
    assert own(found) == {"restored", "modified"}


def test_an_owner_only_takes_part(graph_of, model):
    found = roles(graph_of(event("provenance", actor("Anna Berg", "owner"))))
    assert own(found) == {"owned"}
    assert {each for each in found if "lido2rdf" not in each} == {PRESENT[model]}


@pytest.mark.parametrize("qualifier", ["workshop of", "formerly attributed to", "not understood"])
def test_a_denied_attribution_gives_no_role_and_no_presence(graph_of, qualifier):
    graph = graph_of(event("production", actor("Anna Berg", "painter", qualifier=qualifier)))
    assert roles(graph) == set()
    assert not select(
        graph, "SELECT ?e { ?e lido:occurredInThePresenceOf ?a. ?r lido:hasActor ?a }"
    )
    query = f"""SELECT ?q {{ ?r lido:authorship "denied"; lido:roleProperty lido:painted;
        lido:hasAttributionQualifier/({LABEL}) ?q }}"""
    assert select(graph, query) == {qualifier}


def test_a_qualifier_and_an_extent_stay_with_their_actor_and_event(examples):
    query = f"""SELECT ?name ?qualifier ?extent ?authorship {{
        [] lido:hasActorInRole [ lido:hasActor/({LABEL}) ?name; lido:authorship ?authorship;
            lido:hasAttributionQualifier/({LABEL}) ?qualifier;
            lido:hasExtentActor/({LABEL}) ?extent ] }}"""
    assert select(examples, query) == {
        ("Rubens, Peter Paul", "workshop of", "figures", "denied"),
        ("Peeters, Clara", "attributed to", "fruit", "uncertain"),
    }


def test_an_unknown_role_is_declared_under_the_users_base(graph_of, model):
    graph = graph_of(event("production", actor("Anna Berg", "panel planer")))
    local = rdflib.URIRef(f"{BASE}ontology/role_Panel_Planer")
    assert roles(graph) == {str(local), PRESENT[model]}
    assert set(graph.predicate_objects(local)) == {
        (RDF.type, OWL.ObjectProperty),
        (RDFS.label, Literal("panel planer", "en")),
        (RDFS.subPropertyOf, rdflib.URIRef(PRESENT[model])),
    }


def test_the_forms_of_an_unknown_role_give_one_property(graph_of):
    forms = ("Zierer", "Ziererin", "Zierer/in", "Zierer*in", "ZIERER")
    graph = graph_of(*(event("production", actor("Anna Berg", form)) for form in forms))
    assert select(graph, "SELECT ?p { [] lido:roleProperty ?p }") == {f"{BASE}ontology/role_Zierer"}


def test_a_row_from_the_settings_is_declared_under_the_users_base(graph_of, lido):
    row = {"parent": "executed", "labels": {"en": ["basket maker"]}}
    graph = graph_of(
        event("production", actor("Anna Berg", "basket maker")),
        vocabulary={"roles": {"madeBasket": row}},
    )
    local = rdflib.URIRef(f"{BASE}ontology/madeBasket")
    assert str(local) in roles(graph)
    assert own(roles(graph)) == {"executed", "created"}
    assert (local, RDFS.subPropertyOf, lido.executed) in graph


@settings(max_examples=15)
@given(st.text(st.characters(categories=("L", "N", "P", "S")), min_size=1, max_size=12))
def test_any_role_gives_a_property_that_rdf_xml_can_write(model, term):
    role = etree.Element("term")
    role.text = f"{term}7"
    escaped = re.sub("</?term>", "", etree.tostring(role, encoding="unicode"))
    output = io.BytesIO()
    lido2rdf.convert(
        io.BytesIO(export(record(descriptive=event("production", actor("Anna Berg", escaped))))),
        output,
        model=model,
        syntax="rdfxml",
        settings=lido2rdf.Settings(shared_uri="{base}{label}/#"),
    )
    graph = rdflib.Graph().parse(data=output.getvalue(), format="xml")
    assert select(graph, "SELECT ?p { [] lido:roleProperty ?p }")


def test_relations_are_specific_and_general(graph_of, model):
    graph = graph_of(related("replica of", name="The original"), related("", name="A page"))
    query = 'SELECT ?p {{ [] lido:hasTitle []; ?p [ rdfs:label "{}"@en ] }}'
    specific = own(select(graph, query.format("The original")))
    assert specific >= {"isReplicaOf", "isCopyOf", "isDerivedFrom"}
    in_crm = {"isRelatedToThing"} if model == "lido-crm" else set()
    assert own(select(graph, query.format("A page"))) == in_crm
    assert specific >= in_crm


def test_an_unknown_relation_and_a_relation_between_events(examples):
    local = f"<{BASE}ontology/relation_Once_Stood_On>"
    assert select(examples, f"SELECT ?l {{ [] {local}/rdfs:label ?l }}") == {"Predella with angels"}
    query = f"SELECT ?l {{ [] lido:occursAfter ?e; lido:isRelatedToEvent ?e. ?e {LABEL} ?l }}"
    assert select(examples, query) == {"Flood of 1987"}


@pytest.mark.parametrize(
    ("gender", "type", "classes"),
    [
        ("weiblich", "person", {"Female"}),
        ("male", "", {"Male"}),
        ("non-binary", "person", set()),
        ("female", "group", set()),
    ],
)
def test_gender_is_a_class_for_persons_and_always_a_concept(graph_of, gender, type, classes):
    about = f"<genderActor>{gender}</genderActor>"
    graph = graph_of(event("production", actor("Anna Berg", about=about, type=type)))
    assert own(select(graph, "SELECT ?c { [] lido:hasGender []; a ?c }")) == classes
    assert select(graph, f"SELECT ?l {{ [] lido:hasGender/({LABEL}) ?l }}") == {gender}


def test_a_note_keeps_its_type_identifier_and_source(examples):
    query = f"""SELECT ?type ?id ?source {{ [] lido:hasDescriptiveNote [ a lido:DescriptiveNote;
        lido:noteValue "The left wing is split along the grain."@en; lido:noteSource ?source;
        lido:hasType/({LABEL}) ?type; lido:hasIdentifier/lido:identifierValue ?id ] }}"""
    assert select(examples, query) == {("condition", "note-7", "Conservation file, 1988")}


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("lido:displayEdition", "12/50"),
        ("lido:displayState", "second of three"),
        ("lido:creditLine", "Gift of the parish, 1902"),
        (f"lido:hasSubject/lido:hasExtentSubject/({LABEL})", "central panel"),
        (f"lido:hasEvent/lido:hasMethod/({LABEL})", "consolidation"),
        (f"lido:hasEvent/lido:hasCulture/({LABEL})", "Flemish"),
        (f"lido:hasEvent/lido:hasPeriod/({LABEL})", "Baroque"),
        (f"lido:hasEvent/^lido:designedLandscape/lido:hasNationality/({LABEL})", "German"),
    ],
)
def test_values_are_reached_from_the_work(examples, path, value):
    assert select(examples, f"SELECT ?v {{ [] lido:hasTitle []; {path} ?v }}") == {value}


def test_edm_has_the_inverses_that_it_lacks():
    graph = lido2rdf.to_graph(FIXTURES / "extension", model="lido-edm")
    for inverse, forward in (
        ("isTimeSpanOf", "occurredAt"),
        ("witnessed", "happenedAt"),
        ("occurredInThePresenceOf", "wasPresentAt"),
    ):
        pairs = select(graph, f"SELECT ?a ?b {{ ?a edm:{forward} ?b }}")
        assert pairs
        assert select(graph, f"SELECT ?a ?b {{ ?b lido:{inverse} ?a }}") == pairs


def test_what_one_record_says_of_a_concept_is_not_put_on_the_concept(graph_of):
    graph = graph_of(
        classified("Baroque", 'type="style" sortorder="0"'), classified("Baroque", 'type="epoch"')
    )
    query = f"""SELECT ?id ?type {{ ?record lido:hasRecordId/lido:identifierValue ?id.
        ?work lido:hasMention [ lido:underProperty lido:hasClassification;
            lido:hasType/({LABEL}) ?type ].
        {{ ?record ?p ?work }} UNION {{ ?work ?p ?record }} }}"""
    assert select(graph, query) == {("r0", "style"), ("r1", "epoch")}
    assert select(graph, "SELECT ?n { [] lido:mentions []; lido:sortOrder ?n }") == {"0"}
    assert not select(graph, "SELECT ?c { [] lido:mentions ?c. ?c lido:hasType|lido:sortOrder [] }")


def test_europeanas_type_is_no_classification(graph_of):
    graph = graph_of(classified("IMAGE", 'type="europeana:type"'))
    assert select(graph, "SELECT ?type { [] lido:europeanaType ?type }") == {"IMAGE"}
    assert not select(graph, "SELECT ?c { [] lido:hasClassification ?c }")


def test_the_part_of_a_work_in_a_shared_event_is_not_put_on_the_event(graph_of):
    graph = graph_of(
        *(
            event(
                "exhibition", f"{GND.format('event')}<roleInEvent><term>{part}</term></roleInEvent>"
            )
            for part in ("exhibit", "poster")
        )
    )
    assert len(select(graph, "SELECT ?e { [] lido:hasEvent ?e }")) == 1
    query = "SELECT ?work { ?work lido:hasMention/lido:hasRoleInEvent [] }"
    assert len(select(graph, query)) == 2
    assert not select(graph, "SELECT ?e { [] lido:hasEvent ?e. ?e lido:hasRoleInEvent [] }")


@pytest.mark.parametrize("proxies", [False, True])
def test_what_has_no_name_keeps_the_node_that_the_base_gave_it(model, proxies):
    place = "<eventPlace><displayPlace>unknown</displayPlace></eventPlace>"
    history = event("production", actor("unknown", "painter") + place)
    one = record(descriptive=history + related("copy of", name="A lost original"))
    proxies = proxies and model == "lido-edm"
    base, _ = converted(one, model=model[-3:], proxies=proxies)
    graph, _ = converted(one, model=model, proxies=proxies)
    for path in ("^lido:painted", "lido:hasEventPlace", "lido:isCopyOf"):
        (node,) = select(graph, f"SELECT ?n {{ [] {path} ?n }}")
        assert (rdflib.URIRef(node), None, None) in base


def test_with_proxies_the_description_stands_on_the_proxy():
    graph = lido2rdf.to_graph(
        FIXTURES / "extension", model="lido-edm", settings=lido2rdf.Settings(proxies=True)
    )
    query = """SELECT ?class { ?n lido:hasTitle|lido:creditLine|lido:isCopyOf|lido:hasEvent [].
        ?n a ?class }"""
    assert select(graph, query) == {"http://www.openarchives.org/ore/terms/Proxy"}


def test_identifiers_links_and_coordinates_are_kept_as_written(model):
    place = (
        '<eventPlace><place><placeID type="local" source="GND">4127793-4</placeID>'
        "<gml><Point><pos>48.15 11.50</pos></Point></gml></place></eventPlace>"
    )
    resource = (
        "<resourceWrap><resourceSet><resourceRepresentation><linkResource>jug 1.jpg</linkResource>"
        "</resourceRepresentation></resourceSet></resourceWrap>"
    )
    graph, _ = converted(
        record(descriptive=event("finding", place), admin=resource),
        model=model,
        media_url="https://media.example.org/{file}",
    )
    query = """SELECT ?place ?id ?source ?at { ?place lido:coordinates ?at;
        lido:hasIdentifier [ lido:identifierValue ?id; lido:source ?source ] }"""
    assert select(graph, query) == {
        ("https://d-nb.info/gnd/4127793-4", "4127793-4", "GND", "48.15 11.50")
    }
    assert select(graph, "SELECT ?text ?url { [] lido:linkText ?text; lido:hasUrl ?url }") == {
        ("jug 1.jpg", "https://media.example.org/jug%201.jpg")
    }


def test_the_namespace_follows_the_settings(model):
    namespace = "https://vocabulary.example.org/lido/"
    graph, _ = converted(record(), model=model, **{f"{model[-3:]}_namespace": namespace})
    assert (None, rdflib.URIRef(f"{namespace}hasTitle"), None) in graph
    assert not any("w3id.org" in predicate for predicate in graph.predicates())

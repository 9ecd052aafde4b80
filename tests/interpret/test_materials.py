import pytest
from helpers import BASE, converted, event, record, select

AAT = "http://vocab.getty.edu/aat/"


def made_of(display, term="", type=""):
    term = f'<termMaterialsTech type="{type}"><term>{term}</term></termMaterialsTech>'
    return record(
        descriptive=event(
            "Production",
            f"<eventMaterialsTech><displayMaterialsTech>{display}</displayMaterialsTech>"
            f"<materialsTech>{term}</materialsTech></eventMaterialsTech>",
        )
    )


@pytest.mark.parametrize(
    ("display", "term", "type", "media"),
    [
        ("", "canvas", "support", {"canvas"}),
        ("", "oak", "", {"oak"}),
        ("", "Farblithografie", "", set()),
        ("gegossen und vergoldet", "", "", set()),
        ("Raku", "raku", "technique", set()),
        ("bronze, cast", "cast", "technique", {"bronze, cast"}),
        ("hatched in red", "hatching", "technique", set()),
        ("cast iron", "", "", {"cast iron"}),
    ],
)
def test_a_technique_is_no_medium_but_is_kept(display, term, type, media):
    graph, _ = converted(made_of(display, term, type))
    query = "SELECT ?text { [] %s/skos:prefLabel? ?text FILTER isLiteral(?text) }"
    assert select(graph, query % "dcterms:medium") == media
    assert select(graph, query % "(dcterms:medium|dc:format)") == {display, term} - {""}


def measured(type, value, unit):
    return record(
        identification="<objectMeasurementsWrap><objectMeasurementsSet><objectMeasurements>"
        f"<measurementsSet><measurementType>{type}</measurementType><measurementUnit>{unit}"
        f"</measurementUnit><measurementValue>{value}</measurementValue></measurementsSet>"
        "</objectMeasurements></objectMeasurementsSet></objectMeasurementsWrap>"
    )


@pytest.mark.parametrize(
    ("type", "value", "unit", "expected"),
    [
        ("korkeus", "12", "cm", {("12", "300055644", "300379098")}),
        ("Gewicht (netto)", "3", "Gramm", {("3", "300056240", "300379225")}),
        (
            "Höhe x Breite",
            "3 x 4",
            "mm",
            {("3", "300055644", "300379097"), ("4", "300055647", "300379097")},
        ),
        ("height", "2", "m", {("2", "300055644", "300379099")}),
        ("height", "3 x 4", "cm", set()),
        ("Stempelstellung", "6", "h", set()),
    ],
)
def test_common_types_and_units_get_their_aat_concepts(type, value, unit, expected):
    graph, _ = converted(measured(type, value, unit), model="crm")
    query = f"""SELECT ?value (STRAFTER(STR(?type), "aat/") AS ?t) (STRAFTER(STR(?unit), "aat/") AS ?u) {{
        [] crm:P90_has_value ?value; crm:P2_has_type ?type; crm:P91_has_unit/skos:exactMatch? ?unit
        FILTER (STRSTARTS(STR(?type), "{AAT}") && STRSTARTS(STR(?unit), "{AAT}")) }}"""
    assert select(graph, query) == expected


def test_a_unit_keeps_its_uri_but_the_metre_is_no_gender():
    query = "SELECT ?unit { [] crm:P91_has_unit ?unit }"
    graph, _ = converted(measured("height", "2", "cm"), model="crm")
    assert select(graph, query) == {f"{BASE}resource/concept/Cm"}
    assert select(converted(measured("height", "2", "m"), model="crm")[0], query) == {
        f"{AAT}300379099"
    }


@pytest.mark.parametrize(
    ("term", "is_material"), [("Birnbaumholz", True), ("laid paper", True), ("gold tooling", False)]
)
def test_a_plain_word_for_a_material_needs_no_type(term, is_material):
    graph, _ = converted(made_of("", term), model="crm")
    query = "SELECT ?name { [] crm:P45_consists_of/rdfs:label ?name }"
    assert select(graph, query) == ({term} if is_material else set())


def test_a_material_is_no_type_of_the_event_that_names_it():
    lido = made_of("", "amber", "material").replace("Production", "Excavation")
    graph, _ = converted(lido, model="crm")
    query = "SELECT ?name { ?event a crm:E7_Activity; %s/rdfs:label ?name }"
    assert select(graph, query % "crm:P2_has_type") == {"Excavation"}
    assert select(graph, query % "crm:P140i_was_attributed_by/crm:P141_assigned") == {"amber"}


def test_a_colour_is_no_medium():
    graph, _ = converted(made_of("dark blue", "blue", "colour"))
    assert not select(graph, "SELECT ?medium { [] dcterms:medium ?medium }")
    assert "dark blue" in select(graph, "SELECT ?text { [] dc:format ?text }")


def test_a_tool_is_no_type_of_the_work():
    graph, _ = converted(made_of("", "burin", "tool"), model="crm")
    query = "SELECT ?name { [] a crm:E22_Human-Made_Object; %s/rdfs:label ?name }"
    assert select(graph, query % "crm:P2_has_type") == {"jug"}
    assert select(graph, query % "crm:P140i_was_attributed_by/crm:P141_assigned") == {"burin"}

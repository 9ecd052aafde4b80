import pytest
from helpers import actor, codes, converted, event, record, related, select

CREATORS = "SELECT ?name { [] a edm:ProvidedCHO; dc:creator/skos:prefLabel ?name }"


def graph_of(descriptive):
    return converted(record(descriptive=descriptive))[0]


@pytest.mark.parametrize(
    "type",
    [
        "PRODUCTION",
        "Herstellung",
        "vervaardiging",
        "fabrication",
        "produzione",
        "Producción",
        "Tillverkning",
        "valmistus",
    ],
)
def test_whoever_acts_in_a_making_is_the_creator(type):
    assert select(graph_of(event(type, actor("Dresser"))), CREATORS) == {"Dresser"}


@pytest.mark.parametrize(
    "descriptive",
    [
        event("Production", actor("Medici", "patron")),
        event("Production", actor("Medici", "owner")),
        event("Acquisition", actor("Medici")),
        event("Finding", actor("Medici")),
        event("Restoration", actor("Medici", "painter")),
        event("Production", actor("Medici", "painter", qualifier="formerly attributed to")),
        event("Production", actor("Medici", "painter", qualifier="imitator of")),
        event("Production", actor("Medici", "Maler", qualifier="Werkstatt")),
        event("Production", actor("Medici", "painter", qualifier="zzz")),
        event("Production", actor("Medici", "painter", qualifier="assistant")),
        event("Production", actor("Medici", "zzz")),
        event("zzz", actor("Medici", "painter")),
    ],
)
def test_only_those_who_made_the_work_are_creators_and_the_rest_are_kept(descriptive):
    graph = graph_of(descriptive)
    assert select(graph, CREATORS) == set()
    assert "Medici" in select(
        graph, "SELECT ?name { [] a edm:ProvidedCHO; ?any [skos:prefLabel ?name] }"
    )


def test_an_unknown_term_is_kept_as_a_concept_and_reported():
    graph, report = converted(record(descriptive=event("Taufe des Schiffs")))
    assert select(graph, "SELECT ?t { [] a edm:Event; edm:hasType/skos:prefLabel ?t }") == {
        "Taufe des Schiffs"
    }
    assert codes(report) == ["unknown-term"]


def test_an_event_has_its_own_time_place_and_actors():
    def happening(type, name, place, date):
        where = f"<eventPlace><displayPlace>{place}</displayPlace></eventPlace>"
        return event(
            type, f"{actor(name)}<eventDate><displayDate>{date}</displayDate></eventDate>{where}"
        )

    graph = graph_of(
        happening("Production", "A", "Delft", "1538/1540")
        + happening("Finding", "B", "Gouda", "31.12.1969")
    )
    query = """SELECT ?name ?place ?begin ?end { [] a edm:ProvidedCHO; edm:wasPresentAt ?event .
        [] a edm:Agent; skos:prefLabel ?name; edm:wasPresentAt ?event .
        ?event edm:happenedAt/skos:prefLabel ?place; edm:occurredAt [edm:begin ?begin; edm:end ?end] }"""
    assert select(graph, query) == {
        ("A", "Delft", "1538", "1540"),
        ("B", "Gouda", "1969-12-31", "1969-12-31"),
    }
    assert select(graph, "SELECT ?d { [] dcterms:created/skos:prefLabel ?d }") == {"1538/1540"}


def test_an_unreadable_date_stays_text_with_a_warning():
    graph, report = converted(
        record(
            descriptive=event(
                "Production", "<eventDate><displayDate>03/04/05</displayDate></eventDate>"
            )
        )
    )
    assert select(graph, "SELECT ?d { [] a edm:TimeSpan; skos:prefLabel ?d }") == {"03/04/05"}
    assert select(graph, "SELECT ?d { [] edm:begin|edm:end ?d }") == set()
    assert codes(report) == ["unreadable-date"]


def test_reversed_ends_are_put_right_with_a_warning():
    date = "<eventDate><date><earliestDate>1540</earliestDate><latestDate>1538</latestDate></date></eventDate>"
    graph, report = converted(record(descriptive=event("Production", date)))
    assert select(graph, "SELECT ?a ?b { [] edm:begin ?a; edm:end ?b }") == {("1538", "1540")}
    assert codes(report) == ["reversed-dates"]


@pytest.mark.parametrize(
    ("relation", "predicate"),
    [
        ("has part", "dcterms:hasPart"),
        ("ist Teil von", "dcterms:isPartOf"),
        ("follows", "edm:isNextInSequence"),
    ],
)
def test_parts_wholes_and_sequences(relation, predicate):
    graph = graph_of(related(relation, name="Other"))
    assert select(
        graph, f"SELECT ?name {{ [] a edm:ProvidedCHO; {predicate}/rdfs:label ?name }}"
    ) == {"Other"}


def test_one_preferred_label_a_language_across_records():
    id = '<actorID type="local" source="GND">11859964X</actorID>'
    names = ["Rembrandt", "Rembrandt van Rijn"]
    graph, _ = converted(
        *(record(name, descriptive=event("Production", actor(name, about=id))) for name in names)
    )
    query = "SELECT ?a ?b { <https://d-nb.info/gnd/11859964X> skos:prefLabel ?a; skos:altLabel ?b }"
    assert select(graph, query) == {tuple(names)}


def test_a_role_that_stands_as_a_qualifier_is_a_role():
    actors = actor("Hogarth", qualifier="Print made by") + actor(
        "Boydell", qualifier="Published by"
    )
    graph, report = converted(record(descriptive=event("Production", actors)))
    assert (select(graph, CREATORS), codes(report)) == ({"Hogarth"}, [])
    assert select(graph, "SELECT ?name { [] dc:publisher/skos:prefLabel ?name }") == {"Boydell"}


def test_an_owners_name_holds_no_qualifier():
    graph = graph_of(event("Acquisition", actor("Pinneberg (Kreis)", "owner")))
    assert select(graph, "SELECT ?name { [] edm:wasPresentAt []; skos:prefLabel ?name }") == {
        "Pinneberg (Kreis)"
    }

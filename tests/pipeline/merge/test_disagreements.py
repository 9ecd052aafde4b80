import pytest
from helpers import actor, codes, converted, event, record, select

PERSON = "<actorID>https://people.example/5</actorID>"


def made(id, content, museum="Test Museum"):
    return record(id, descriptive=event("Production", content), museum=museum)


def at(position):
    point = f'<Point xmlns="http://www.opengis.net/gml"><pos>{position}</pos></Point>'
    name = "<namePlaceSet><appellationValue>Boston</appellationValue></namePlaceSet>"
    return f"<eventPlace><place>{name}<gml>{point}</gml></place></eventPlace>"


def living(born, died, id=PERSON):
    life = f"<earliestDate>{born}</earliestDate><latestDate>{died}</latestDate>"
    return actor("Ada", about=f"{id}<vitalDatesActor>{life}</vitalDatesActor>", type="person")


def numbered(number):
    return actor("Ada", about=f'<actorID type="local">{number}</actorID>')


BOSTONS = made("1", at("42.36 -71.06")), made("2", at("52.98 -0.03"))


@pytest.mark.parametrize("model", ["edm", "crm", "lido-edm"])
def test_of_two_far_positions_neither_is_stated_and_both_are_kept(model):
    graph, report = converted(*BOSTONS, model=model)
    properties = select(graph, "SELECT ?p { ?place skos:prefLabel|rdfs:label 'Boston'@en; ?p [] }")
    assert not [each for each in properties if each.endswith(("lat", "hasGeometry", "defined_by"))]
    assert all(number in graph.serialize() for number in ("42.36", "52.98"))
    (warning,) = report.diagnostics
    assert warning.code == "contradicting-records"
    assert all(text in warning.message for text in ("42.36", "52.98", "record 1", "by-identifier"))


def test_two_lives_of_one_identifier_state_only_what_agrees():
    records = made("1", living(1701, 1770)), made("2", living(1710, 1770))
    graph, report = converted(*records)
    assert codes(report) == ["contradicting-records"]
    assert not select(graph, "SELECT ?year { [] rdaGr2:dateOfBirth ?year }")
    assert select(graph, "SELECT ?year { [] rdaGr2:dateOfDeath ?year }") == {"1770"}
    notes = select(graph, "SELECT ?note { [] a edm:Agent; skos:note ?note }")
    assert notes == {"disputed beginning: 1701", "disputed beginning: 1710"}
    graph, _ = converted(*records, model="crm")
    query = "SELECT ?class { [] a ?class; crm:P4_has_time-span [] }"
    assert [each.rpartition("/")[2] for each in select(graph, query)] == ["E69_Death"]


def test_one_record_with_two_lives_contradicts_itself():
    _, report = converted(made("1", living(1701, 1770) + living(1801, 1870)))
    assert codes(report) == ["contradiction"]


def test_a_death_before_the_birth_of_another_record_is_not_stated():
    graph, report = converted(made("1", living(1801, "")), made("2", living("", 1750)))
    assert codes(report) == ["contradicting-records"]
    assert not select(graph, "SELECT ?year { [] rdaGr2:dateOfBirth|rdaGr2:dateOfDeath ?year }")


@pytest.mark.parametrize(
    "records",
    [
        (made("1", living("ca. 1700", 1770)), made("2", living(1703, "1770-05-02"))),
        (made("1", at("42.36 -71.06")), made("2", at("42.33 -71.09"))),
        (made("1", numbered(7)), made("2", numbered(8), "Other Museum")),
        (made("1", numbered(7)), made("2", numbered(0))),
        (made("1", numbered("DE-7")), made("2", numbered("info:isil/DE-7"))),
    ],
)
def test_what_can_all_be_true_gets_no_warning(records):
    graph, report = converted(*records)
    assert codes(report) == [] and "disputed" not in graph.serialize()


def test_by_identifier_keeps_apart_only_what_has_a_number_or_position_of_its_own():
    makers = numbered(7), numbered(7), numbered(8), actor("Ada"), living(1701, 1770, "")
    records = [made(f"m{number}", each) for number, each in enumerate(makers)]
    assert codes(converted(*records)[1]) == ["contradicting-records"]
    graph, report = converted(*records, *BOSTONS, namesakes="by-identifier")
    assert len(select(graph, "SELECT ?maker { [] dc:creator ?maker }")) == 3
    assert len(select(graph, "SELECT ?place { ?place wgs84_pos:lat [] }")) == 2
    assert codes(report) == []

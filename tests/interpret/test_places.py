import pytest
from helpers import BASE, codes, converted, event, record, select
from hypothesis import given
from hypothesis import strategies as st

LOOPS = "SELECT ?place { ?place dcterms:isPartOf+ ?place }"


def place(name, *containers, id=""):
    around = f"<partOfPlace>{place(*containers, id=id)}</partOfPlace>" if containers else ""
    return f"<placeID>{id}</placeID><namePlaceSet><appellationValue>{name}</appellationValue></namePlaceSet>{around}"


def made_in(content, id="1"):
    return record(
        id, descriptive=event("Production", f"<eventPlace><place>{content}</place></eventPlace>")
    )


def kept_in(id, *names, museum="Test Museum"):
    location = f"<repositoryLocation>{place(*names)}</repositoryLocation>"
    repository = f"<repositoryWrap><repositorySet>{location}</repositorySet></repositoryWrap>"
    return record(id, identification=repository, museum=museum)


def test_a_town_is_not_the_province_of_its_name():
    town, neighbour = (
        place("Utrecht", "Utrecht", "Nederland"),
        place("Zeist", "Utrecht", "Nederland"),
    )
    graph, report = converted(made_in(town), made_in(neighbour, "2"))
    province = f"{BASE}resource/place/Utrecht"
    assert select(graph, "SELECT ?around { [] dcterms:spatial/dcterms:isPartOf ?around }") == {
        province
    }
    assert province not in select(graph, "SELECT ?town { [] dcterms:spatial ?town }")
    query = (
        "SELECT ?name { [] dcterms:spatial/dcterms:isPartOf/dcterms:isPartOf/skos:prefLabel ?name }"
    )
    assert select(graph, query) == {"Nederland"}
    assert not select(graph, LOOPS) and codes(report) == []


def test_a_container_with_the_identifier_of_its_part_is_warned_of():
    graph, report = converted(
        made_in(place("Gouda", "Zuid-Holland", id="https://sws.geonames.org/2755420/"))
    )
    assert not select(graph, LOOPS) and codes(report) == ["contradiction"]


@given(
    st.lists(
        st.lists(st.sampled_from(["Ede", "Epe", "Ee", "Elp"]), min_size=1, max_size=4), max_size=4
    )
)
def test_no_place_lies_inside_itself_whatever_the_records_say(chains):
    records = [made_in(place(*names), str(number)) for number, names in enumerate(chains)]
    graph, _ = converted(record(), *records, model="lido-edm")
    assert not select(graph, LOOPS)


@pytest.mark.parametrize(
    "name", ["Magazin", "Zaal 2.14", "17b", "Vitrine 4, Fach 3", "Sala 3", "varasto", "Hall B"]
)
def test_a_room_is_one_only_within_its_house_and_museum(name):
    graph, _ = converted(
        kept_in("1", name, "Lund"),
        kept_in("2", name, "Lund"),
        kept_in("3", name, "Ystad"),
        kept_in("4", name, "Lund", museum="Other Museum"),
        kept_in("5", name),
    )
    assert len(select(graph, "SELECT ?room { [] edm:currentLocation ?room }")) == 4


@pytest.mark.parametrize(
    "name", ["Halle", "Sala", "Å", "Paris 14", "Schloss Charlottenburg", "Bodemuseum"]
)
def test_a_name_of_its_own_needs_no_container(name):
    graph, _ = converted(kept_in("1", name, "Europe"), kept_in("2", name, museum="Other Museum"))
    assert len(select(graph, "SELECT ?place { [] edm:currentLocation ?place }")) == 1


def test_the_upper_floors_of_two_houses_are_two_places():
    def in_house(id, town):
        second = (
            f"<repositorySet><repositoryLocation>{place(town)}</repositoryLocation></repositorySet>"
        )
        lido = kept_in(id, "second floor, by the stairs")
        return lido.replace("</repositoryWrap>", f"{second}</repositoryWrap>")

    graph, _ = converted(in_house("1", "Bath"), in_house("2", "York"))
    assert len(select(graph, "SELECT ?place { [] edm:currentLocation ?place }")) == 2


def test_where_a_work_stands_is_no_provenance():
    shown = "<repositorySet><displayRepository>By the west gate</displayRepository>"
    graph, _ = converted(kept_in("1", "York").replace("<repositorySet>", shown))
    assert select(graph, "SELECT ?text { [] dc:description ?text }") == {"By the west gate"}

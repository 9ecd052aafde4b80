import io

import pytest
from helpers import actor, codes, converted, event, export, record, select
from hypothesis import given
from hypothesis import strategies as st

import lido2rdf

PRESENT = "SELECT ?year { [] a edm:ProvidedCHO; edm:wasPresentAt/edm:occurredAt/edm:end ?year }"
CREATED = "SELECT ?year { [] dcterms:created/edm:begin ?year }"


def dated(type, year, content=""):
    return event(type, f"{content}<eventDate><displayDate>{year}</displayDate></eventDate>")


def work(*events, type="jug"):
    return record(descriptive="".join(events)).replace("<term>jug<", f"<term>{type}<")


@pytest.mark.parametrize("earlier", ["Production", "Creation", "Design"])
def test_a_copy_does_not_take_the_date_of_its_model(earlier):
    model = dated(earlier, 1635, actor("Rubens", "painter", qualifier="after"))
    graph, report = converted(work(model, dated("Production", 1790, actor("Ada", "engraver"))))
    assert select(graph, CREATED) == select(graph, PRESENT) == {"1790"}
    assert "1635" in select(
        graph, "SELECT ?year { [] edm:isRelatedTo/edm:occurredAt/edm:end ?year }"
    )
    assert codes(report) == []


def test_a_copy_with_one_event_keeps_its_date():
    graph, _ = converted(work(dated("Production", 1790, actor("Rubens", qualifier="after"))))
    assert select(graph, CREATED) == {"1790"}


def test_a_photograph_of_a_painting_was_not_painted():
    events = dated("Gemalt", 1510, actor("Old Master")), dated("Aufgenommen", 1932, actor("Ada"))
    graph, _ = converted(work(*events, type="Glasnegativ"))
    assert select(graph, CREATED) == {"1932"}
    assert select(graph, "SELECT ?name { [] dc:creator/skos:prefLabel ?name }") == {"Ada"}


def test_a_painting_was_not_made_by_its_photographer():
    events = dated("Gemalt", 1510, actor("Old Master")), dated("Aufgenommen", 1932, actor("Ada"))
    graph, _ = converted(work(*events, type="Tafelgemälde"))
    assert select(graph, CREATED) == {"1510"}
    assert select(graph, "SELECT ?name { [] dc:creator/skos:prefLabel ?name }") == {"Old Master"}


@pytest.mark.parametrize(
    ("type", "warned"),
    [("Purchase", True), ("Commissioning", False), ("Design", False), ("Use", False)],
)
def test_the_work_is_at_no_event_before_its_making(type, warned):
    lido = work(dated("Production", 1880), dated(type, 1815))
    for model in ("edm", "lido-edm"):
        graph, report = converted(lido, model=model)
        assert select(graph, PRESENT) == {"1880"}
        assert codes(report) == ["contradiction"] * warned
    graph, _ = converted(lido, model="crm")
    query = """SELECT (YEAR(?end) AS ?year) { [] a crm:E22_Human-Made_Object; %s ?event .
        ?event crm:P4_has_time-span/crm:P82b_end_of_the_end ?end }"""
    assert select(graph, query % "!rdf:type") == {"1880"}
    by_way_of = "(crm:P140i_was_attributed_by|crm:P130_shows_features_of)/!rdf:type"
    assert select(graph, query % by_way_of) == {"1815"}


def test_a_vague_date_just_before_the_making_gets_no_warning():
    assert codes(converted(work(dated("Production", "c. 1880"), dated("Purchase", 1875)))[1]) == []


@given(
    st.lists(
        st.tuples(
            st.sampled_from(
                ["Production", "Design", "Creation", "Gift", "Exhibition", "Publication"]
            ),
            st.integers(1500, 1510),
        ),
        max_size=5,
    )
)
def test_no_event_with_the_work_ends_before_the_work_begins(events):
    lido = work(*(dated(*each) for each in events))
    (read,) = lido2rdf.read_records(io.BytesIO(export(lido)))
    years = [(each, each.date.bounds.end.year) for each in read.work.events]
    made = min((year for each, year in years if each.dates_work == "creation"), default=0)
    assert all(year >= made for each, year in years if each.work_was_present)
    assert len(years) >= len(set(events))


def test_a_physical_object_that_was_only_created_was_produced():
    query = "SELECT ?name { [] a crm:E22_Human-Made_Object; crm:P108i_was_produced_by/crm:P14_carried_out_by/rdfs:label ?name }"
    creation = event("Geistige Schöpfung", actor("Ada", "Bildhauer"))
    assert select(converted(work(creation), model="crm")[0], query) == {"Ada"}
    cast = event("Production", actor("Foundry"))
    assert select(converted(work(creation, cast), model="crm")[0], query) == {"Foundry"}


@pytest.mark.parametrize(("type", "is_type"), [("Herbarbeleg", False), ("Holotypus", True)])
def test_only_a_type_specimen_supported_the_naming_of_its_species(type, is_type):
    graph, _ = converted(
        work(dated("Type creation", 1758, actor("Linnaeus")), type=type), model="crm"
    )
    query = "SELECT ?event { [] crm:P136i_supported_type_creation|crm:P12i_was_present_at ?event }"
    assert bool(select(graph, query)) == is_type
    assert "Linnaeus" in select(graph, "SELECT ?name { [] rdfs:label ?name }")


@pytest.mark.parametrize(
    ("type", "more", "by_hand"),
    [
        ("score", dated("Publication", 1890), False),
        ("Lehrbuch", "", False),
        ("manuscript", dated("Publication", 1890), True),
        ("pictură", "", True),
    ],
)
def test_an_author_did_not_produce_the_printed_copy(type, more, by_hand):
    lido = work(dated("Creation", 1810, actor("Ada", "author")), more, type=type)
    edm, crm = (converted(lido, model=model)[0] for model in ("edm", "crm"))
    assert ("1810" in select(edm, PRESENT)) == by_hand
    assert select(edm, "SELECT ?name { [] dc:creator/skos:prefLabel ?name }") == {"Ada"}
    assert bool(select(crm, "SELECT ?event { ?event a crm:E12_Production }")) == by_hand


def test_a_photograph_of_a_product_was_not_made_by_its_designer_or_manufacturer():
    design, made = event("Design", actor("Bo")), event("Production", actor("Mill", "manufacturer"))
    query = "SELECT ?name { [] dc:creator/skos:prefLabel ?name }"
    taken = event("Photography", actor("Ada"))
    assert select(converted(work(design, made, taken, type="slide"))[0], query) == {"Ada"}
    assert select(converted(work(made, taken, type="slide"))[0], query) == {"Ada", "Mill"}


def test_a_cast_does_not_take_the_date_of_its_design():
    graph, _ = converted(work(dated("Design", 1880), dated("Production of the mould", 1925)))
    assert select(graph, CREATED) == select(graph, PRESENT) == set()
    assert select(graph, "SELECT ?year { [] dc:date/edm:begin ?year }") == {"1880"}


@pytest.mark.parametrize(
    ("type", "title", "year", "is_own"),
    [
        ("jug", "Pots of the North", 1851, False),
        ("statue", "", 1990, False),
        ("etching", "A History of Prints", 1990, False),
        ("etching", "Views of Bath", 1851, True),
        ("book", "", 1990, True),
    ],
)
def test_the_literature_on_a_work_did_not_publish_it(type, title, year, is_own):
    content = f"<eventName><appellationValue>{title}</appellationValue></eventName>"
    content += actor("Bo", "author") + actor("Mill", "publisher")
    graph, _ = converted(
        work(dated("Production", 1850), dated("Publication", year, content), type=type)
    )
    said = "SELECT ?value { [] dcterms:issued|dc:publisher|dc:contributor ?value }"
    assert len(select(graph, said)) == 3 * is_own
    assert (str(year) in select(graph, PRESENT)) == is_own
    assert {"Bo", "Mill"} <= select(graph, "SELECT ?name { [] skos:prefLabel ?name }")


def test_a_work_that_was_produced_later_was_not_at_its_creation():
    graph, _ = converted(work(event("Creation", actor("Ada")), dated("Production", 1925)))
    query = "SELECT ?name { [] a edm:ProvidedCHO; edm:wasPresentAt/skos:prefLabel ?name }"
    assert select(graph, query) == {"Production"}
    assert select(graph, "SELECT ?name { [] dc:creator/skos:prefLabel ?name }") == {"Ada"}

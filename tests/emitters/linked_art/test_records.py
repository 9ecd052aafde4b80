"""What only the whole run can tell."""

import io

import pytest
from emitters.linked_art.published import at, contents, dated, labels, place, published
from helpers import BASE, actor, codes, converted, event, export, record, select

import lido2rdf


def made(id, content):
    return record(id, descriptive=event("Production", content))


def life(born, died):
    return f"<vitalDatesActor><earliestDate>{born}</earliestDate><latestDate>{died}</latestDate></vitalDatesActor>"


def notes(node):
    return {each["identified_by"][0]["content"] for each in node["referred_to_by"]}


def test_the_uris_are_those_of_the_other_models():
    one = made("1", actor("Ada", "painter") + actor("unknown") + at("Delft"))
    graph, _ = converted(one, model="crm")
    assert published(one).keys() <= select(graph, "SELECT ?node { ?node a [] }")


@pytest.mark.parametrize(
    ("types", "expected"),
    [(("", ""), "Group"), (("", "person"), "Person"), (("person", "corporation"), "Group")],
)
def test_an_actor_has_one_class_in_its_record_and_in_every_reference(types, expected):
    records = published(*(made(n, actor("Ada", type=each)) for n, each in enumerate(types)))
    found = [
        each["produced_by"]["part"][0]["carried_out_by"][0]["type"] for each in records.objects
    ]
    assert [*found, records.named("Ada")["type"]] == [expected] * 3


@pytest.mark.parametrize(
    ("name", "type", "key"),
    [
        ("Ada", "person", "born"),
        ("Ada", "corporation", "formed_by"),
        ("Lind, Ada", "", "born"),
        ("Glashütte, Zwiesel", "", None),
    ],
)
def test_a_life_begins_as_the_actors_class_has_it(name, type, key):
    found = published(made("1", actor(name, about=life(1801, 1870), type=type))).named(name)
    assert [each for each in ("born", "formed_by") if each in found] == ([key] if key else [])
    if key:
        assert found[key]["timespan"]["begin_of_the_begin"][:4] == "1801"
    else:
        assert contents(found, 300435422) == ["1801", "1870"]


def test_of_two_births_neither_is_stated():
    records = published(
        *(made(year, actor("Ada", about=life(year, 1890), type="person")) for year in (1801, 1830))
    )
    ada = records.named("Ada")
    assert ("born" in ada, "died" in ada) == (False, True)
    assert [each["content"] for each in ada["referred_to_by"]] == ["1801", "1830"]
    assert codes(records.report) == ["namesakes"]


def test_of_two_far_positions_neither_is_stated():
    point = '<gml><Point xmlns="http://www.opengis.net/gml"><pos>{}</pos></Point></gml>'.format
    near = published(
        made("1", at("Boston", point("42.36 -71.06"))),
        made("2", at("Boston", point("42.37 -71.06"))),
    )
    far = published(
        made("1", at("Boston", point("42.36 -71.06"))),
        made("2", at("Boston", point("52.98 -0.03"))),
    )
    assert "42.36" in near.named("Boston")["defined_by"]
    assert "defined_by" not in far.named("Boston")
    assert notes(far.named("Boston")) == {"Disputed position"}
    assert codes(far.report) == ["contradicting-records"]


def test_no_place_lies_inside_itself():
    def inside(name, container):
        return made(name, at(name, place(container, tag="partOfPlace")))

    records = published(inside("Ay", "Bee"), inside("Bee", "Ay"), inside("Cee", "Ay"))
    assert [labels(records.named(each), "part_of") for each in ("Ay", "Bee", "Cee")] == [
        [],
        [],
        ["Ay"],
    ]
    assert "contradicting-records" in codes(records.report)


def test_an_authoritys_entity_has_a_record_only_if_there_is_more_to_say():
    def known(number, more=""):
        return actor(
            "Ada", about=f"<actorID>https://people.example/{number}</actorID>{more}", type="person"
        )

    records = published(made("1", known(1) + known(2, life(1801, 1870))))
    makers = [part["carried_out_by"][0]["id"] for part in records.object["produced_by"]["part"]]
    assert [(each[-1], each in records) for each in makers] == [("1", False), ("2", True)]


def test_a_repeat_adds_nothing_and_a_version_gives_no_second_record():
    first, second = made("1", dated(1900)), made("1", dated(1910))
    repeated, versions = published(first, first), published(first, second)
    assert (repeated, codes(repeated.report)) == (published(first), ["duplicate-record"])
    assert codes(versions.report) == ["record-versions"]
    (other,) = versions.object["attributed_by"]
    productions = (versions.object["produced_by"], *other["assigned"])
    assert [each["timespan"]["end_of_the_end"][:4] for each in productions] == ["1900", "1910"]


def test_a_links_file_gives_equivalents(tmp_path):
    links = tmp_path / "links.nt"
    links.write_text(
        f"<{BASE}resource/place/Delft> <http://www.w3.org/2002/07/owl#sameAs> <https://sws.geonames.org/2757345/> ."
    )
    delft = published(made("1", at("Delft")), links=(str(links),)).named("Delft")
    assert delft["equivalent"] == [{"id": "https://sws.geonames.org/2757345/", "type": "Place"}]


def test_to_graph_gives_the_triples():
    graph = lido2rdf.to_graph(io.BytesIO(export(made("1", actor("Ada")))), model="linked-art")
    path = "crm:P108i_was_produced_by/crm:P9_consists_of/crm:P14_carried_out_by/rdfs:label"
    assert select(graph, f"SELECT ?name {{ [] {path} ?name }}") == {"Ada"}

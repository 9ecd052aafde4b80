import threading
from xml.sax.saxutils import escape

import pyoxigraph
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lido2rdf import Lido2RdfError
from lido2rdf.link.authorities import sparql_authority, sparql_client
from lido2rdf.link.candidates import Label, NameContext

DBR, WD = "http://dbpedia.org/resource/", "http://www.wikidata.org/entity/Q90000000"
DURER = DBR + "Albrecht_Dürer"


@pytest.fixture
def pauses(monkeypatch):
    taken = []
    monkeypatch.setattr(sparql_client, "sleep", taken.append)
    return taken


@pytest.fixture
def durer(made_by):
    return made_by("Dürer, Albrecht", (1471, 1528))


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "dbpedia",
            [DURER, DBR + "Francis_Bacon_(artist)", DBR + "Wiener_Werkstätte", DBR + "Jug"],
        ),
        ("wikidata", [WD + "1", WD + "4", WD + "5", WD + "6"]),
    ],
)
def test_persons_organisations_and_concepts_are_found(
    link, endpoint, made_by, durer, source, expected
):
    result = link(
        durer,
        made_by("Duerer, Albrecht", year=1500),
        made_by("Bacon, Francis", year=1953),
        made_by("Francis Bacon"),
        made_by("Wiener Werkstätte"),
        made_by("Lady Bird"),
        endpoints=[endpoint(source).url],
    )
    names = ("Dürer, Albrecht", "Bacon, Francis", "Wiener Werkstätte", "jug")
    assert [result.targets(name) for name in names] == [{uri} for uri in expected]
    assert result.targets("Duerer, Albrecht") == {expected[0]}
    assert result.targets("Francis Bacon") == result.targets("Lady Bird") == set()


def test_a_name_with_no_date_is_not_enough_for_an_endpoint(link, endpoint, made_by):
    options = {"endpoints": [endpoint("dbpedia").url]}
    assert not link(made_by("Albrecht Dürer"), **options).targets("Albrecht Dürer")
    trusting = link(made_by("Albrecht Dürer"), min_score=0.7, **options)
    assert trusting.targets("Albrecht Dürer") == {DURER}


def test_names_are_asked_in_batches_and_only_once(link, endpoint, made_by, durer):
    server = endpoint("dbpedia")
    many = [made_by(f"Painter, Number{number}") for number in range(100)]
    link(durer, *many, endpoints=[server.url], contact="data@museum.example.org")
    assert 1 < len(server.requests) < 12
    agent = server.requests[0][1]["User-Agent"]
    assert agent.startswith("lido2rdf/")
    assert "data@museum.example.org" in agent
    server.requests.clear()
    assert link(*many[:7], durer, endpoints=[server.url]).targets("Dürer, Albrecht") == {DURER}
    assert not server.requests


def test_one_endpoint_is_not_answered_from_the_cache_of_another(link, endpoint, durer):
    link(durer, endpoints=[endpoint("dbpedia").url])
    assert link(durer, endpoints=[endpoint("wikidata").url]).targets("Dürer, Albrecht") == {
        WD + "1"
    }


def test_retry_after_is_obeyed(link, endpoint, durer, pauses):
    server = endpoint("dbpedia")
    faults = iter([(429, {"Retry-After": 7}, b""), (503, {}, b"")])
    server.fault = lambda query: next(faults, None)
    assert link(durer, endpoints=[server.url]).targets("Dürer, Albrecht") == {DURER}
    assert pauses == [7, 1]


def test_a_silent_server_is_given_up(link, endpoint, durer, pauses, tmp_path):
    server, released = endpoint("dbpedia"), threading.Event()
    server.fault = lambda query: released.wait() and (500, {}, b"")
    try:
        with pytest.raises(Lido2RdfError, match="--timeout"):
            link(durer, endpoints=[server.url], timeout=0.1)
    finally:
        released.set()
    assert not (tmp_path / "links.ttl").exists()


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ((200, {}, b"<html>"), "no SPARQL result"),
        ((403, {}, b""), "--contact"),
        ((301, {"Location": "/new"}, b""), "give /new instead"),
        ((429, {"Retry-After": 86400}, b""), "pause of 86400 s"),
    ],
)
def test_a_refusal_is_explained(link, endpoint, durer, fault, words):
    server = endpoint("dbpedia")
    server.fault = lambda query: fault
    with pytest.raises(Lido2RdfError, match=words):
        link(durer, endpoints=[server.url])
    assert len(server.requests) == 1


def test_a_partial_answer_is_not_trusted(link, endpoint, made_by, durer):
    server = endpoint("wikidata")
    cut = (200, {"X-SQL-State": "S1TAT"}, None)
    server.fault = lambda query: cut if '"Francis Bacon"@en' in query else None
    result = link(durer, made_by("Bacon, Francis", year=1953), endpoints=[server.url])
    assert result.targets("Dürer, Albrecht") == {WD + "1"}
    assert not result.targets("Bacon, Francis")
    assert result.coverage.to_review == 1


def test_odd_names_do_not_disturb_their_batch(link, endpoint, made_by, durer):
    names = [
        'Peter "Pit" O\'Neil',
        "A } B { C",
        "back\\slash \\u0022",
        "100%s",
        "<x> #y",
        "Ж" * 999,
    ]
    odd = [made_by(escape(name)) for name in names]
    result = link(durer, *odd, endpoints=[endpoint("dbpedia").url])
    assert result.targets("Dürer, Albrecht") == {DURER}


@given(st.text(min_size=1), st.sampled_from(["actor", "concept"]))
def test_any_name_stays_one_literal_in_a_query(text, kind):
    terms = sparql_authority.literals_for(NameContext(kind, (Label(text, "de"),)))
    rows = pyoxigraph.Store().query(f"SELECT ?x {{ VALUES ?x {{ {' '.join(terms)} }} }}")
    assert [type(row["x"]) for row in rows] == [pyoxigraph.Literal] * len(terms)


def test_a_password_in_the_address_is_not_recorded(link, endpoint, durer):
    url = endpoint("dbpedia").url
    result = link(durer, endpoints=[url.replace("//", "//me:secret@") + "?key=secret"])
    assert url in result.graph.serialize()
    assert "secret" not in result.graph.serialize()


def test_a_damaged_cache_is_explained(link, endpoint, durer, tmp_path):
    (tmp_path / "sparql-1.sqlite").write_text("no database " * 20)
    with pytest.raises(Lido2RdfError, match="Delete it"):
        link(durer, endpoints=[endpoint("dbpedia").url], cache=str(tmp_path))


def test_only_two_names_stand_for_addresses():
    assert sparql_client.address_of("Wikidata") == "https://query.wikidata.org/sparql"
    assert sparql_client.address_of("dbpedia") == "https://dbpedia.org/sparql"
    with pytest.raises(Lido2RdfError, match="no endpoint 'wikipedia'"):
        sparql_client.address_of("wikipedia")

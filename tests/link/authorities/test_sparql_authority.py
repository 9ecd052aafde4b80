import sqlite3
import threading
import time
from contextlib import closing
from xml.sax.saxutils import escape

import pyoxigraph
import pytest
from helpers import FIXTURES, codes
from hypothesis import given
from hypothesis import strategies as st

from lido2rdf import Lido2RdfError
from lido2rdf.link.authorities import sparql_authority, sparql_client
from lido2rdf.link.candidates import Label, NameContext

DBR, WD = "http://dbpedia.org/resource/", "http://www.wikidata.org/entity/Q90000000"
GOES = "Hugo van der Goes"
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


@pytest.mark.parametrize("source", ["wikidata", "dbpedia"])
def test_sitelinks_categories_and_properties_are_no_candidates(
    link, endpoint, made_by, tmp_path, source
):
    review = tmp_path / "review.csv"
    result = link(made_by("Francis Bacon"), endpoints=[endpoint(source).url], review=str(review))
    assert len(result.targets("jug")) == 1
    _, *rows = review.read_text(encoding="utf-8").splitlines()
    assert [row.split(",")[1] for row in rows] == ["Francis Bacon"] * 2


def test_an_unknown_value_is_no_year(link, endpoint, made_by):
    options = {"endpoints": [endpoint("wikidata").url]}
    by_the_hash = link(made_by(GOES, (1907, 1980)), **options)
    assert not by_the_hash.targets(GOES)
    assert link(made_by(GOES, year=1470), min_score=0.7, **options).targets(GOES) == {WD + "8"}


def test_the_cache_of_the_first_release_is_used_without_its_wrong_candidates(
    link, made_by, tmp_path, monkeypatch
):
    with closing(sqlite3.connect(tmp_path / "sparql-1.sqlite")) as cache, cache:
        cache.executescript((FIXTURES / "link" / "released_cache.sql").read_text(encoding="utf-8"))
        cache.execute("UPDATE answers SET asked = ?", (time.time(),))
    monkeypatch.setattr(sparql_client.SparqlClient, "select", lambda *_: pytest.fail("asked anew"))
    urls = [f"http://127.0.0.1:48731/{each}" for each in ("wikidata", "dbpedia")]
    records = made_by("Wiener Werkstätte"), made_by(GOES, year=1470)
    result = link(*records, endpoints=urls, cache=str(tmp_path), min_score=0.7)
    assert result.targets("Wiener Werkstätte") == {WD + "5", DBR + "Wiener_Werkstätte"}
    assert result.targets("jug") == {WD + "6", DBR + "Jug"}
    assert result.targets(GOES) == {WD + "8"}


JAVA = b"SPARQL-QUERY: queryStr=SELECT\njava.util.concurrent.TimeoutException\n\tat java.util"
TIME_OUTS = {
    "Wikidata": (500, {}, JAVA),
    "Wikidata in mid-answer": (200, {}, b'{"results": {"bindings": [{"o": {"value": "' + JAVA),
    "Virtuoso": (500, {}, b"Virtuoso S1TAT Error Query did not complete due to ANYTIME timeout."),
    "a proxy": (504, {}, b"upstream request timeout"),
}


@pytest.mark.parametrize("kind", TIME_OUTS)
def test_a_batch_that_times_out_is_split(link, endpoint, made_by, durer, pauses, kind):
    server = endpoint("wikidata")
    server.fault = lambda query: TIME_OUTS[kind] if query.count("Painter") > 20 else None
    many = [made_by(f"Painter, Number{number}") for number in range(5)]
    result = link(durer, *many, endpoints=[server.url])
    assert result.targets("Dürer, Albrecht") == {WD + "1"}
    assert not codes(result.report)
    assert not pauses


def test_a_batch_that_outlasts_our_own_timeout_is_split(link, endpoint, durer, pauses):
    server, released = endpoint("wikidata"), threading.Event()
    server.fault = lambda query: (
        query == server.requests[0][0] and released.wait() and (500, {}, b"")
    )
    try:
        result = link(durer, endpoints=[server.url], timeout=1)
    finally:
        released.set()
    assert result.targets("Dürer, Albrecht") == {WD + "1"}


@pytest.mark.parametrize("term", ['"Wiener Werkstätte"@en', f"<{WD}5>", "Q900000012>"])
def test_a_term_that_always_times_out_stops_no_other_and_is_asked_again(
    link, endpoint, made_by, durer, pauses, term
):
    server = endpoint("wikidata")
    server.fault = lambda query: TIME_OUTS["Wikidata"] if term in query else None
    result = link(durer, made_by("Wiener Werkstätte"), endpoints=[server.url])
    assert result.targets("Dürer, Albrecht") == {WD + "1"}
    assert not result.targets("Wiener Werkstätte")
    assert (codes(result.report), result.coverage.to_review) == (["endpoint-unanswered"], 1)
    server.fault = lambda query: None
    assert link(made_by("Wiener Werkstätte"), endpoints=[server.url]).targets("Wiener Werkstätte")


def test_a_broken_server_is_not_asked_name_by_name(link, endpoint, durer, pauses):
    server = endpoint("wikidata")
    server.fault = lambda query: (500, {}, b"")
    with pytest.raises(Lido2RdfError, match="HTTP 500"):
        link(durer, endpoints=[server.url])
    assert len(server.requests) == 4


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

import pytest
import rdflib
from helpers import BASE, export, record
from hypothesis import given
from hypothesis import strategies as st
from rdflib.compare import isomorphic
from rdflib.namespace import DC, SKOS
from SPARQLWrapper import JSON, SPARQLWrapper

from lido2rdf.serve.negotiation import GRAPH_FORMATS, HTML, preferred

TURTLE = {"Accept": "text/turtle"}


def fetched(site, address, media_type="text/turtle", **options):
    response = site.get(address, headers={"Accept": media_type}, follow_redirects=True, **options)
    assert response.headers["content-type"].startswith(media_type), response.text
    return rdflib.Graph().parse(data=response.content, format=media_type)


def test_every_minted_uri_leads_by_303_to_a_page_and_to_its_statements(site):
    rows = site.select(f"""SELECT DISTINCT ?uri {{
        {{ ?uri ?p [] }} UNION {{ [] ?p ?uri }} UNION {{ [] ?uri [] }}
        FILTER(isIRI(?uri) && STRSTARTS(STR(?uri), "{site.address}") && !REGEX(STR(?uri), "jug-")) }}""")
    assert len(rows) > 50
    for uri in (row["uri"] for row in rows):
        redirection = site.get(uri, headers={"Accept": HTML})
        assert (redirection.status_code, redirection.headers["vary"]) == (303, "Accept")
        assert site.get(redirection.headers["location"]).status_code == 200
        lines = site.get(uri, headers={"Accept": "application/n-triples"}, follow_redirects=True)
        assert f"<{uri}>" in lines.text


def test_the_four_syntaxes_say_the_same(site):
    first, *others = (fetched(site, site.uri_of("Marked"), each) for each in GRAPH_FORMATS)
    assert len(first) > 30
    assert all(isomorphic(first, other) for other in others)


def test_an_objects_document_has_its_own_events_and_no_other_objects(site):
    graph = fetched(site, site.uri_of("Große"))
    assert [str(title) for title in graph.objects(None, DC.title)] == ["Große Schüssel"]
    assert "jug-" not in graph.serialize(format="nt")
    assert {"Ada Töpfer", "Restoration", "Holland"} <= set(
        map(str, graph.objects(None, SKOS.prefLabel))
    )


@pytest.mark.parametrize(
    ("accept", "chosen"),
    [
        ("", HTML),
        ("*/*", HTML),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", HTML),
        ("text/html;q=0.2, TEXT/Turtle;charset=utf-8;q=0.9", "text/turtle"),
        ("application/ld+json, */*", "application/ld+json"),
        ("text/html;q=0, */*", "text/turtle"),
        ("application/json", "application/ld+json"),
        ("image/png", None),
    ],
)
def test_accept_is_read_with_its_qualities(accept, chosen):
    assert preferred(accept, [HTML, *GRAPH_FORMATS]) == chosen


@given(st.text("text/html,;q=*.01 nai-"))
def test_any_accept_gives_an_offer_or_none(accept):
    assert preferred(accept, [HTML, *GRAPH_FORMATS]) in (None, HTML, *GRAPH_FORMATS)


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("resource/object/nothing", 404),
        ("resource/a%20b%3E%00%ff", 404),
        ("page?uri=%3Cno+uri", 404),
        ("data/resource/agent/Cy_Mender.exe", 404),
        ("static/%2e%2e/app.py", 404),
        ("dumps/providers/%2e%2e.nt.gz", 404),
        ("search?page=99", 404),
        ("search?page=-1", 400),
        ("search?q=%22*+NEAR(+OR+%00", 200),
    ],
)
def test_an_odd_address_gets_a_plain_answer(site, path, status):
    assert site.get(path).status_code == status


def test_a_syntax_that_is_not_to_be_had_is_refused(site):
    assert site.get(site.uri_of("Große"), headers={"Accept": "image/png"}).status_code == 406


def test_a_work_with_the_museums_own_uri_has_a_page_and_statements(site):
    uri = site.uri_of("Published vase")
    assert uri == "https://museum.example.org/id/7"
    assert "Published vase" in site.get("page", params={"uri": uri}).text
    assert (rdflib.URIRef(uri), DC.title, None) in fetched(site, "page", params={"uri": uri})


def test_uris_resolve_under_a_base_with_a_path_and_any_template(serve, tmp_path):
    (tmp_path / "a.xml").write_bytes(export(record()))
    (tmp_path / "lido2rdf.toml").write_text('unique_uri = "{base}page/{kind}/{uuid}.x"')
    site = serve("a.xml", "--base", f"{BASE}art/", cwd=tmp_path)
    uri = site.uri_of("A jug")
    assert site.address.endswith("/art/")
    assert (rdflib.URIRef(uri), DC.title, None) in fetched(site, uri.removeprefix(f"{BASE}art/"))

    through_proxy = {"Host": "data.example.org"}
    assert f"<{BASE}art/sparql>" in site.get("void.nt", headers=through_proxy).text
    assert site.get("try", headers=through_proxy).status_code == 403
    shared = site.get("void.nt", headers=through_proxy | {"Origin": "https://app.example"})
    assert shared.headers["access-control-allow-origin"] == "*"


def test_other_sites_cannot_read_a_local_server(site):
    answer = site.get("void.nt", headers={"Origin": "https://app.example"})
    assert "access-control-allow-origin" not in answer.headers
    assert site.get("", headers={"Host": "rebound.example"}).status_code == 421


def test_a_long_description_comes_in_pages_that_lose_nothing(serve):
    lines = {f"<{BASE}w{number}> <{BASE}by> <{BASE}maker> ." for number in range(10_050)}
    site = serve("-", "--base", BASE, stdin="\n".join(lines))
    first = site.get("data/maker.nt")
    second = site.get(first.links["next"]["url"])
    assert "next" not in second.links
    assert sorted((first.text + second.text).splitlines()) == sorted(lines)


def test_rdflib_follows_a_real_object_to_its_maker_and_sparqlwrapper_gets_answers(serve, shared):
    site = serve(shared / "corpus", "-m", "edm")
    client = SPARQLWrapper(f"{site.address}sparql", returnFormat=JSON)
    client.setQuery(f"""SELECT ?work {{ ?work <{DC.creator}> ?maker ; <{DC.title}> [] .
        ?maker <{SKOS.prefLabel}> [] FILTER(STRSTARTS(STR(?work), "{site.address}"))
        FILTER(STRSTARTS(STR(?maker), "{site.address}")) }} ORDER BY ?work LIMIT 1""")
    work = rdflib.URIRef(client.queryAndConvert()["results"]["bindings"][0]["work"]["value"])
    makers = rdflib.Graph().parse(work).objects(work, DC.creator)
    maker = min(each for each in makers if str(each).startswith(site.address))
    about_maker = rdflib.Graph().parse(maker)
    assert about_maker.value(maker, SKOS.prefLabel)
    assert (work, DC.creator, maker) in about_maker

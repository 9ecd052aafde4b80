from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import pyoxigraph
import pytest
import rdflib
from helpers import BASE
from hypothesis import given
from hypothesis import strategies as st
from SPARQLWrapper import CSV, GET, JSON, POST, POSTDIRECTLY, URLENCODED, XML, SPARQLWrapper

from lido2rdf.serve.request_limits import RefusedError
from lido2rdf.serve.sandbox.service_guard import refuse_service

TITLES = 'SELECT ?title { [] <http://purl.org/dc/elements/1.1/title> ?title FILTER(CONTAINS(?title, "ß")) }'
ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
DOUBLINGS = "".join(f"BIND(CONCAT(?v{n}, ?v{n}) AS ?v{n + 1})" for n in range(31))
GREEDY = f"SELECT (STRLEN(?v31) AS ?n) {{ BIND(STR(RAND()) AS ?v0) {DOUBLINGS} }}"
# Each calls the endpoint at %s, if it reaches the engine.
SERVICES = [
    "SELECT * { SERVICE <%s> { ?s ?p ?o } }",
    "ASK{sErViCe#\n<%s>{}}",
    "ASK{SERVICESILENT<%s>{?s ?p ?o}}",
    "PREFIX : <%s> ASK { SERVICE:x { ?s ?p ?o } }",
    "PREFIX : <%s> ASK { OPTIONAL { ?s ?p 1 } . ?s ?p ?o.SERVICE:x{} }",
    "ASK { FILTER(1<2)SERVICE#>\n<%s>{} }",
    "PREFIX : <%s> ASK { FILTER(1<2||'>'='')SERVICE:x{}FILTER(''='') }",
    "PREFIX : <%s> ASK { BIND(:a\\# AS ?x) SERVICE :x {} }",
    "ASK { BIND('''a'b''' AS ?x) FILTER EXISTS { { SELECT * { SERVICE <%s> {} } } } }",
    "ASK { # a comment\rSERVICE <%s> {} }",
]


def ask(site, query, **headers):
    return site.post("sparql", data={"query": query}, headers=headers)


@pytest.mark.parametrize(
    ("method", "encoding"), [(GET, URLENCODED), (POST, URLENCODED), (POST, POSTDIRECTLY)]
)
def test_sparqlwrapper_gets_answers_in_all_three_ways(site, method, encoding):
    client = SPARQLWrapper(f"{site.address}sparql")
    client.setMethod(method)
    client.setRequestMethod(encoding)
    client.setQuery(TITLES)
    for syntax in (JSON, XML, CSV):
        client.setReturnFormat(syntax)
        with client.query().response as response:
            assert syntax in response.headers["content-type"]
            assert "Große Schüssel" in response.read().decode()


def test_ask_construct_and_describe_are_answered(site):
    assert ask(site, "ASK { ?s ?p ?o }").json()["boolean"] is True
    for query in ("CONSTRUCT WHERE { ?s ?p ?o } LIMIT 5", f"DESCRIBE <{site.uri_of('Große')}>"):
        answer = ask(site, query, Accept="application/rdf+xml")
        assert len(rdflib.Graph().parse(data=answer.content, format="xml")) >= 5


def test_named_graphs_are_kept_and_the_protocols_dataset_overrules_the_querys(serve):
    site = serve(
        "-",
        stdin="<a:s> <a:p> <a:1> <a:g> .\n<a:s> <a:p> <a:1> <a:h> .\n<a:s> <a:p> <a:2> <a:h> .\n",
    )

    def count(query, **dataset):
        parameters = {f"{kind}-graph-uri": uri for kind, uri in dataset.items()} | {"query": query}
        return len(site.get("sparql", params=parameters).json()["results"]["bindings"])

    assert count("SELECT * { ?s ?p ?o }") == 2
    assert count("SELECT * FROM <a:g> { ?s ?p ?o }") == 1
    assert count("SELECT * FROM <a:g> { ?s ?p ?o }", default="a:h") == 2
    assert count("SELECT * { GRAPH ?g { ?s ?p ?o } }") == 3
    assert count("SELECT * { GRAPH ?g { ?s ?p ?o } }", named="a:g") == 1


def test_the_pages_csv_holds_no_formula_and_the_protocols_is_exact(site):
    query = """SELECT ?a ?b ?c { VALUES (?a ?b ?c) { ("=1+1" '@x,"=y' -5) } }"""
    assert ask(site, query, Accept="text/csv").text.split()[1] == '=1+1,"@x,""=y",-5'
    download = site.post("sparql", data={"query": query, "download": "csv"})
    assert download.text.split()[1] == """'=1+1,"'@x,""=y",-5"""


def test_nothing_can_be_changed(site):
    update = "DELETE WHERE { ?s ?p ?o }"
    for answer in (
        ask(site, update),
        site.post("sparql", data={"update": update}),
        site.post("sparql", content=update, headers={"Content-Type": "application/sparql-update"}),
    ):
        assert (answer.status_code, "read-only" in answer.text) == (400, True)
    assert site.request("PUT", "sparql").status_code == 405
    assert site.select(TITLES)


def test_a_bad_request_is_told_why(site):
    assert "not valid SPARQL" in ask(site, "SELECT { ?service").text
    assert site.get("sparql?query=ASK{}&query=ASK{}").status_code == 400
    assert site.get("sparql?query=%ff").status_code == 400
    assert site.post("sparql", content="ASK {}").status_code == 415
    assert ask(site, "ASK {}" + " " * 100_000).status_code == 413
    assert ask(site, "ASK {}", Accept="image/png").status_code == 406


def test_without_a_query_the_service_describes_itself(site):
    graph = rdflib.Graph().parse(data=site.get("sparql", headers={"Accept": "text/turtle"}).text)
    endpoint = rdflib.URIRef("http://www.w3.org/ns/sparql-service-description#endpoint")
    assert list(map(str, graph.objects(None, endpoint))) == [f"{site.address}sparql"]


@pytest.mark.parametrize("query", SERVICES)
def test_service_is_refused_however_it_is_written(site, museum, query):
    query %= f"{museum.address}sparql/"
    unguarded = pyoxigraph.Store()
    unguarded.load("<a:s> <a:p> <a:o> .", pyoxigraph.RdfFormat.TURTLE)
    museum.asked.clear()
    with suppress(OSError, RuntimeError):
        unguarded.query(query).serialize(format=pyoxigraph.QueryResultsFormat.JSON)
    assert museum.asked, "this query would be harmless even without the guard"

    museum.asked.clear()
    assert ask(site, query).status_code == 400
    assert not museum.asked


def test_neither_an_escaped_service_nor_from_fetches_anything(site, museum):
    museum.asked.clear()
    assert "SERVICE is not" in ask(site, f"ASK {{ SER\\u0056ICE <{museum.address}> {{}} }}").text
    assert site.select(f"SELECT * FROM <{museum.address}> {{ ?s ?p ?o }}") == []
    assert not museum.asked


def test_the_word_service_is_no_keyword_in_a_name_a_string_or_a_comment(site):
    rows = site.select("""PREFIX service: <http://example.org/service#>  # SERVICE <x> {}
        SELECT * { BIND("Tea SERVICE <x> {}" AS ?service) BIND(service:Service AS ?serzice) }""")
    assert rows == [
        {"service": "Tea SERVICE <x> {}", "serzice": "http://example.org/service#Service"}
    ]


@given(st.lists(st.sampled_from(["SERVICE", "service <a:b> {}", *"\"'\\#<>{}\n "])).map("".join))
def test_any_string_may_hold_the_word_and_none_can_hide_the_keyword(text):
    binding = f"BIND({pyoxigraph.Literal(text)} AS ?x)"
    refuse_service(f"ASK {{ {binding} }}", BASE)
    with pytest.raises(RefusedError):
        refuse_service(f"ASK {{ {binding} SERVICE ?x {{}} {binding.replace('?x', '?y')} }}", BASE)


def workers(site):
    children = psutil.Process(site.process.pid).children()
    return [child for child in children if "spawn_main" in " ".join(child.cmdline())]


def test_a_heavy_query_is_killed_at_the_time_limit_while_the_pages_stay_up(serve, records):
    site = serve(records, "--time-limit", 2, "--result-limit", 0.05)
    with ThreadPoolExecutor() as pool:
        heavy = pool.submit(ask, site, ENDLESS)
        while not (heavy.done() or workers(site)):
            pass
        assert site.get("").status_code == 200
        assert not heavy.done()
    assert (heavy.result().status_code, "time limit of 2 s" in heavy.result().text) == (503, True)
    assert not workers(site)

    everything = ask(site, "SELECT * { ?s ?p ?o }")
    assert (everything.status_code, "limit of 0.05 MB" in everything.text) == (400, True)
    assert site.select(TITLES)


def test_a_query_that_takes_too_much_memory_or_stack_costs_only_itself(serve, records):
    site = serve(records, "--memory-limit", 150)
    assert "memory limit of 150 MB" in ask(site, GREEDY).text
    assert ask(site, "ASK " + "{" * 45_000 + "}" * 45_000).status_code in (400, 413, 500)
    assert site.select(TITLES)


def test_no_query_outlives_the_server(briefly, records):
    with ThreadPoolExecutor() as pool, briefly(records) as site:
        site.select(TITLES)
        children = workers(site)
        heavy = pool.submit(ask, site, ENDLESS)
        while not (heavy.done() or children[0].status() == psutil.STATUS_RUNNING):
            pass
        site.process.terminate()
        site.process.wait()
    assert not any(child.is_running() for child in children)

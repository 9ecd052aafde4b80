"""Real records, measured by yardsticks that know nothing of lido2rdf."""

import pyoxigraph
import pytest
import rdflib
from helpers import select

import lido2rdf


@pytest.fixture(scope="module", params=["edm", "crm"])
def corpus(request, shared, tmp_path_factory):
    output = tmp_path_factory.mktemp("corpus") / "all.nt"
    return request.param, output, lido2rdf.convert(shared / "corpus", output, model=request.param)


def test_all_records_convert_with_no_fault_and_little_loss(corpus, shared, measure):
    model, output, report = corpus
    assert (report.read, report.converted) == (1294, 1294)
    assert measure(model, output).startswith("0 faults")
    assert float(measure("kept", shared / "corpus", output).partition("%")[0]) >= 97
    lines = output.read_bytes().splitlines()
    assert len(set(lines)) == len(lines)
    assert not any(
        isinstance(q.subject, pyoxigraph.BlankNode) for q in pyoxigraph.parse(path=output)
    )


@pytest.mark.parametrize(
    ("model", "pattern"),
    [
        (
            "edm",
            "?e edm:occurredAt/skos:prefLabel ?date . [] a edm:Agent; edm:wasPresentAt ?e; skos:prefLabel ?name",
        ),
        (
            "crm",
            "?e crm:P4_has_time-span/rdfs:label ?date; crm:P01i_is_domain_of/crm:P02_has_range/rdfs:label ?name",
        ),
    ],
)
def test_nymphenburg_has_four_events_each_with_its_actors_and_dates(shared, model, pattern):
    graph = lido2rdf.to_graph(shared / "corpus/de-foto-marburg/obj20144943.xml", model=model)
    assert isinstance(graph, rdflib.Graph)
    assert select(graph, f"SELECT ?date ?name {{ {pattern} }}") == {
        ("ab 1664", "Barelli, Agostino"),
        ("ab 1664", "Schinnagl, Marx"),
        ("ab 1702", "Carbonet, Charles"),
        ("ab 1715", "Girard, Dominique"),
        ("ab 1715", "Effner, Joseph"),
        ("1799-1823", "Sckell, Friedrich Ludwig von"),
    }

"""`pytest tests/convert/test_golden.py --refresh` writes the expected files anew."""

import io

import pyoxigraph
import pytest
import rdflib
from helpers import BASE, FIXTURES

import lido2rdf

SYNTAXES = {
    "ttl": "turtle",
    "nt": "nt",
    "nq": "nquads",
    "trig": "trig",
    "rdfxml": "xml",
    "jsonld": "json-ld",
}


def output_of(name, model, syntax):
    output = io.BytesIO()
    settings = lido2rdf.Settings(base=BASE)
    lido2rdf.convert(
        FIXTURES / f"{name}.xml", output, model=model, syntax=syntax, settings=settings
    )
    return output.getvalue()


def quads_of(data, syntax):
    format = pyoxigraph.RdfFormat.from_extension(syntax.replace("rdfxml", "rdf"))
    return list(pyoxigraph.parse(data, format))


@pytest.mark.parametrize("model", ["edm", "crm"])
@pytest.mark.parametrize("name", ["jug", "primavera"])
def test_fixtures_give_their_expected_turtle(name, model, request):
    expected = FIXTURES / f"{name}.{model}.ttl"
    if request.config.getoption("--refresh"):
        expected.write_bytes(output_of(name, model, "ttl"))
    assert output_of(name, model, "ttl").decode() == expected.read_text(encoding="utf-8")


@pytest.mark.parametrize("model", ["edm", "crm"])
@pytest.mark.parametrize("syntax", SYNTAXES)
def test_every_syntax_holds_the_same_triples_once(model, syntax):
    reference, data = output_of("primavera", model, "nt"), output_of("primavera", model, syntax)
    triples = sorted(str(quad.triple) for quad in quads_of(data, syntax))
    assert triples == sorted({str(quad.triple) for quad in quads_of(reference, "nt")})
    dataset = rdflib.Dataset()
    dataset.parse(data=data, format=SYNTAXES[syntax])
    assert {quad[:3] for quad in dataset.quads()} == set(
        rdflib.Graph().parse(data=reference, format="nt")
    )


@pytest.mark.parametrize("syntax", ["nq", "trig"])
def test_quads_have_one_graph_a_record(syntax):
    quads = quads_of(output_of("primavera", "edm", syntax), syntax)
    graphs = {quad.graph_name for quad in quads} - {pyoxigraph.DefaultGraph()}
    works = [quad for quad in quads if quad.object.value.endswith("ProvidedCHO")]
    assert len(graphs) == len(works) == 2
    assert {quad.graph_name for quad in works} == graphs

import os
from functools import cache

import pyoxigraph
import pytest
from helpers import ROOT, actor, event, export, record, run

import lido2rdf
from lido2rdf.ontology import generate

SYNTAXES = {"ttl": pyoxigraph.RdfFormat.TURTLE, "rdfxml": pyoxigraph.RdfFormat.RDF_XML}
HOSTILE = '&lt;script&gt;alert(1)&lt;/script&gt; &amp; "Söhne" \\ ]]&gt;'


@cache
def generated(model, format):
    return generate(model, format, lido2rdf.Settings())


def canonical(document, format):
    dataset = pyoxigraph.Dataset(pyoxigraph.parse(document, format=SYNTAXES[format]))
    dataset.canonicalize(pyoxigraph.CanonicalizationAlgorithm.UNSTABLE)
    return set(dataset)


def with_role(role, id="rec-1"):
    return record(id, descriptive=event("production", actor("Anna Berg", role)))


def test_the_files_in_the_project_are_what_the_generator_writes(model):
    remedy = f"Run: lido2rdf ontology -m {model} -o ontology/{model}.SUFFIX"
    stored = ROOT / "ontology" / model
    wanted = canonical(generated(model, "ttl"), "ttl")
    assert canonical(stored.with_suffix(".ttl").read_bytes(), "ttl") == wanted, remedy
    assert canonical(stored.with_suffix(".owl").read_bytes(), "rdfxml") == wanted, remedy
    page = generated(model, "html")
    assert stored.with_suffix(".html").read_bytes().splitlines() == page.splitlines(), remedy


@pytest.mark.parametrize("format", ["rdfxml", "ttl", "html"])
def test_the_output_is_the_same_each_time_and_needs_no_java(format):
    done = run("ontology", "-t", format, env=os.environ | {"PYTHONHASHSEED": "random", "PATH": ""})
    assert done.stdout.encode() == generated("lido-edm", format)


def test_odd_namespaces_and_terms_give_one_graph_in_both_syntaxes(tmp_path):
    namespace = "urn:example:lido:"
    (tmp_path / "in.xml").write_bytes(export(with_role(HOSTILE)))
    settings = lido2rdf.Settings(edm_namespace=namespace, base="https://example.org/a&b#")
    graphs = [
        canonical(
            generate("lido-edm", format, settings, lido2rdf.read_records(tmp_path / "in.xml")),
            format,
        )
        for format in SYNTAXES
    ]
    assert graphs[0] == graphs[1]
    values = {node.value for each in graphs[0] for node in (each.subject, each.object)}
    assert {f"{namespace}painted", '<script>alert(1)</script> & "Söhne" \\ ]]>'} <= values

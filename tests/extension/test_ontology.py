import os
from functools import cache

import pyoxigraph
import pytest
import rdflib
from helpers import BASE, FIXTURES, ROOT, actor, event, export, record, run
from rdflib import DCTERMS, OWL, RDF, RDFS, SKOS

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


def under(ontology, term):
    return set(ontology.transitive_objects(term, RDFS.subPropertyOf))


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


def test_every_term_has_a_label_a_definition_and_a_source(ontology, lido):
    terms = {each for each in ontology.subjects() if each in lido}
    assert len(terms) > 400
    for term in terms:
        for predicate in (RDF.type, RDFS.label, RDFS.comment, lido.lidoElement):
            assert ontology.value(term, predicate), (term, predicate)
        assert len(set(ontology.objects(term, RDFS.comment))) == 1, f"two terms are named {term}"


def test_every_source_is_an_element_or_attribute_of_lido(shared, ontology, lido):
    schema = (shared / "specs/lido/lido-v1.1.xsd").read_text(encoding="utf-8")
    for name in set(ontology.objects(None, lido.lidoElement)):
        assert f'name="{name.removeprefix("@")}"' in schema


def test_the_ontology_has_a_version_and_a_licence(ontology, lido):
    node = rdflib.URIRef(lido.removesuffix("#"))
    assert (node, RDF.type, OWL.Ontology) in ontology
    assert ontology.value(node, OWL.versionInfo)
    assert ontology.value(node, DCTERMS.license)


def test_roles_lead_from_agent_to_event_in_several_languages(ontology, lido, model):
    roles = [
        term
        for term in ontology.subjects(lido.lidoElement, rdflib.Literal("roleActor"))
        if ontology.value(term, RDFS.range, any=False)
        and "Event" in ontology.value(term, RDFS.range)
    ]
    tops = ("wasPresentAt",) if model == "lido-edm" else ("P14i_performed", "P11i_participated_in")
    assert all(any(top.endswith(tops) for top in map(str, under(ontology, role))) for role in roles)
    assert sum(len(set(ontology.objects(role, RDFS.label))) >= 4 for role in roles) >= 80
    assert lido.executed in under(ontology, lido.painted)
    assert (lido.photographed, SKOS.closeMatch, None) in ontology


def test_relations_have_inverses_and_stand_under_the_general_one(ontology, lido, model):
    for name in ("isReplicaOf", "isEditionOf", "isModelFor", "isLargerContextFor", "isRenderingOf"):
        inverse = ontology.value(lido[name], OWL.inverseOf)
        assert ontology.value(inverse, OWL.inverseOf) == lido[name]
        above = under(ontology, lido[name])
        if model == "lido-crm":
            assert lido.isRelatedToThing in above
        else:
            assert any(each not in lido for each in above)
    assert lido.isRelatedToEvent in under(ontology, lido.occursBefore)


def test_an_export_adds_just_the_terms_that_its_conversion_declares(model, examples, ontology):
    done = run("ontology", FIXTURES / "extension", "-m", model, "--base", BASE)
    assert (done.returncode, done.stderr) == (0, "")
    graph = rdflib.Graph().parse(data=done.stdout, format="turtle")
    added = {each for each in graph.subjects() if type(each) is rdflib.URIRef}
    added -= set(ontology.subjects())
    assert added == set(examples.subjects(RDF.type, OWL.ObjectProperty))
    assert len(added) == 2
    for term in added:
        assert set(examples.predicate_objects(term)) < set(graph.predicate_objects(term))


def test_the_order_of_the_records_does_not_matter():
    one, other = with_role("Zierer"), with_role("ZIERER", "rec-2")
    first, second = (
        run("ontology", "-", "-t", "html", stdin=export(*records)).stdout
        for records in ((one, other), (other, one))
    )
    assert first == second
    assert "local:role_Zierer" in first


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


def test_the_page_stands_alone_and_shows_the_hierarchy(page, tmp_path):
    run("ontology", "-", "-o", tmp_path / "page.html", stdin=export(with_role(HOSTILE)))
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "page.html").as_uri())
    assert [each for each in requests if not each.startswith(("file:", "data:"))] == []
    assert page.locator("script").count() == 0
    assert page.get_by_text("<script>alert(1)</script>").count() == 1
    dangling = """[...document.querySelectorAll('a[href^="#"]')].map(a => a.getAttribute('href'))
        .filter(href => !document.getElementById(href.slice(1)))"""
    assert page.evaluate(dangling) == []
    page.click('.tree li:has(> a[href="#executed"]) a[href="#painted"]')
    assert "Maler" in page.inner_text("article:target")


def test_a_broken_record_is_reported_and_the_rest_is_used():
    done = run("ontology", "-", "-t", "html", stdin=export("<lido/>", with_role("Zierer")))
    assert done.returncode == 1
    assert "empty-record" in done.stderr
    assert "role_Zierer" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("-o", "terms.pdf"), "End the name in .owl"),
        (("in.xml", "-o", "in.xml"), "one of the inputs"),
        (("missing.xml", "-o", "old.ttl"), "missing.xml"),
        (("empty.xml", "-o", "old.ttl"), "No record could be read"),
        (("-o", "no/such/folder.ttl"), "Create its folder"),
    ],
)
def test_a_mistake_is_explained_and_changes_nothing(tmp_path, arguments, words):
    files = {"in.xml": export(record()), "empty.xml": export("<lido/>"), "old.ttl": b"# old"}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    done = run("ontology", *arguments, cwd=tmp_path)
    assert done.returncode == 2
    assert words in done.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files

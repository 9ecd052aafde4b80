import rdflib
from helpers import BASE, FIXTURES, actor, event, export, record, run
from rdflib import DCTERMS, OWL, RDF, RDFS, SKOS


def under(ontology, term):
    return set(ontology.transitive_objects(term, RDFS.subPropertyOf))


def with_role(role, id="rec-1"):
    return record(id, descriptive=event("production", actor("Anna Berg", role)))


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

import io
import shutil
from contextlib import closing

import owlready2
import pytest
import rdflib
from helpers import BASE, FIXTURES, select
from rdflib import OWL, RDF, RDFS

import lido2rdf
from lido2rdf.rdf.namespaces import CRM, EDM

pytestmark = pytest.mark.skipif(not shutil.which("java"), reason="HermiT needs Java")

RUBENS = rdflib.URIRef(f"{BASE}resource/agent/Rubens_Peter_Paul")
# What the two standards say in their prose, and their RDF does not.
DISJOINT = [
    (EDM.Agent, EDM.Event, EDM.Place, EDM.TimeSpan, EDM.InformationResource),
    (CRM.E2_Temporal_Entity, CRM.E77_Persistent_Item, CRM["E52_Time-Span"], CRM.E53_Place),
    (CRM.E54_Dimension, CRM.E77_Persistent_Item),
    (CRM.E18_Physical_Thing, CRM.E28_Conceptual_Object),
    (CRM.E21_Person, CRM.E74_Group),
]


def unsatisfiable_classes(*graphs, turtle=""):
    """Raises OwlReadyInconsistentOntologyError where the graphs contradict each other."""
    whole = rdflib.Graph().parse(data=f"@prefix owl: <{OWL}> . {turtle}", format="turtle")
    for graph in graphs:
        whole += graph
    for annotation in (RDFS.label, RDFS.comment, RDFS.isDefinedBy):
        whole.remove((None, annotation, None))
    with closing(owlready2.World()) as world:
        document = io.BytesIO(whole.serialize(format="nt", encoding="utf-8"))
        world.get_ontology("urn:test#").load(fileobj=document)
        owlready2.sync_reasoner_hermit(world, debug=0, ignore_unsupported_datatypes=True)
        return [each.iri for each in world.inconsistent_classes() if each is not owlready2.Nothing]


def had_no_part(agent, ontology, lido):
    """OWL for: the agent has not even the most general role in any event."""
    (general,) = ontology.objects(lido.created, RDFS.subPropertyOf)
    return f"""<{agent}> a [ a owl:Restriction; owl:onProperty <{general}>;
        owl:allValuesFrom owl:Nothing ] ."""


@pytest.fixture(autouse=True)
def quick_hermit(monkeypatch, tmp_path):
    # HermiT reads every XML file in and below the folder of its input.
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    # These runs are too short to repay Java's optimising compiler.
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")


@pytest.fixture(scope="module")
def fixtures(model):
    return lido2rdf.to_graph(
        [FIXTURES / "extension", FIXTURES / "primavera.xml", FIXTURES / "jug.xml"],
        model=model,
        settings=lido2rdf.Settings(base=BASE),
    )


def test_the_fixtures_are_consistent_and_a_workshop_entails_no_authorship(fixtures, ontology, lido):
    assert str(RUBENS) in select(
        fixtures, 'SELECT ?a { [] lido:authorship "denied"; lido:hasActor ?a }'
    )
    assert (
        unsatisfiable_classes(ontology, fixtures, turtle=had_no_part(RUBENS, ontology, lido)) == []
    )


def test_a_painter_cannot_have_had_no_part(ontology, lido):
    planted = f"<{RUBENS}> <{lido.painted}> <urn:event> . {had_no_part(RUBENS, ontology, lido)}"
    with pytest.raises(owlready2.OwlReadyInconsistentOntologyError):
        unsatisfiable_classes(ontology, turtle=planted)


def test_a_note_that_paints_is_a_contradiction(examples, ontology, lido):
    note = examples.value(predicate=RDF.type, object=lido.DescriptiveNote)
    with pytest.raises(owlready2.OwlReadyInconsistentOntologyError):
        unsatisfiable_classes(ontology, examples, turtle=f"<{note}> <{lido.painted}> <urn:event> .")


def test_the_fixtures_agree_with_the_classes_of_the_base(shared, model, fixtures, ontology):
    standard = rdflib.Graph()
    if model == "lido-crm":
        crm = rdflib.Graph().parse(shared / "specs/crm/CIDOC_CRM_v7.1.3.rdf")
        for predicate in (RDFS.subClassOf, RDFS.subPropertyOf, RDFS.domain, RDFS.range):
            standard += crm.triples((None, predicate, None))
        for name in set(crm.subjects(RDFS.range)):
            is_text = (name, RDFS.range, RDFS.Literal) in crm
            standard.add((name, RDF.type, OWL.DatatypeProperty if is_text else OWL.ObjectProperty))
    axioms = "".join(
        f"{one} a owl:Class; owl:disjointWith {other} .\n"
        for group in DISJOINT
        for one in group
        for other in group
        if one != other
    )
    assert unsatisfiable_classes(standard, ontology, fixtures, turtle=axioms) == []

import io

import pytest
import rdflib
from helpers import FIXTURES, actor, event, export, record, related

import lido2rdf
from lido2rdf.compare import compare
from lido2rdf.compare.formats import render_json
from lido2rdf.compare.questions import path_length


def compared(records, models=("edm",), **options):
    return compare([io.BytesIO(export(*records))], models, **options)


def question(comparison, key):
    return next(each for each in comparison.questions if each.key == key)


@pytest.mark.parametrize("model", ["edm", "crm", "lido-edm", "lido-crm"])
def test_sizes_and_answers_are_those_of_what_convert_writes(primavera, model):
    output = io.BytesIO()
    lido2rdf.convert(FIXTURES / "primavera.xml", output, model=model, syntax="nt")
    graph = rdflib.Graph().parse(data=output.getvalue(), format="nt")
    linked = {o for _, p, o in graph if isinstance(o, rdflib.URIRef) and p != rdflib.RDF.type}
    summary = primavera.models[model]
    assert (summary.statements, summary.bytes) == (len(graph), len(output.getvalue()))
    assert summary.nodes == len(linked | set(graph.subjects()))
    assert summary.classes == len(set(graph.objects(None, rdflib.RDF.type)))
    assert summary.properties == len(set(graph.predicates()))
    assert summary.per_record["statements"] == len(graph) / 2
    for each in primavera.questions:
        answer = each.models[model]
        assert answer.records == len({row.work for row in graph.query(answer.sparql)})
        assert answer.records == each.stated > 0, each.key


def test_the_path_to_a_birth_is_longer_in_the_crm(primavera):
    born = question(primavera, "born").models
    assert (born["edm"].path_length, born["crm"].path_length) == (2, 5)
    assert born["edm"].example == "1445"


def test_a_path_is_the_shortest_way_in_either_direction():
    assert path_length("?work a:b/a:c ?x .\n?y a:d ?x .\n?y a:e ?answer .\n?x a:f ?z .") == 4


def test_edm_takes_any_derivative_for_a_copy():
    records = [record("1", descriptive=related("copy of", name="A bowl"))]
    records.append(record("2", descriptive=related("reproduction of", name="A vase")))
    copy = question(compared(records, ("edm", "crm", "lido-edm")), "copy")
    assert copy.stated == 1
    assert [answer.records for answer in copy.models.values()] == [2, 1, 1]
    assert copy.models["edm"].remark


def test_a_restoration_is_asked_for_in_the_records_own_word():
    date = "<eventDate><displayDate>1982</displayDate></eventDate>"
    kinds = ("Restaurierung", "Ausstellung")
    records = [record(kind, descriptive=event(kind, date)) for kind in kinds]
    answer = question(compared(records), "restored").models["edm"]
    assert (answer.records, answer.example) == (1, "1982")


def test_mentions_become_fewer_resources():
    known = "<actorID>http://vocab.getty.edu/ulan/500015254</actorID>"
    makers = [actor("Ada"), actor("Ada"), actor("Sandro", about=known), actor("unknown")]
    records = [record(n, descriptive=event("production", each)) for n, each in enumerate(makers)]
    actors = compared(records).models["edm"].entities["actors"]
    # Each record names its museum too.
    assert (actors.mentions, actors.resources, actors.with_outside_uri) == (8, 4, 1)


def test_a_model_that_writes_names_as_text_makes_no_resources(plug_in):
    plug_in("out.add_texts(work, term('name'), record.sources[0].labels)")
    comparison = compared([record()], ("plug",))
    actors = comparison.models["plug"].entities["actors"]
    assert (actors.mentions, actors.resources) == (1, 0)
    assert comparison.questions[0].models["plug"].records is None
    assert comparison.notes == ["The questions were not asked of plug: there is no SPARQL for it."]


def many_records():
    edition = (
        "<displayStateEditionWrap><displayEdition>1/9</displayEdition></displayStateEditionWrap>"
    )
    for number in range(120):
        made = event("production", actor(f"Maker {number}", "potter" if number % 2 else ""))
        yield record(number, identification=edition if number == 77 else "", descriptive=made)


def test_a_sample_is_announced_and_leaves_the_counts_exact():
    whole, sampled = compared(many_records()), compared(many_records(), sample=30)
    assert not whole.notes
    assert "a random sample of 30 of the 120 records" in sampled.notes[0]
    assert question(sampled, "maker").models["edm"].records == 30
    exact, estimate = whole.models["edm"], sampled.models["edm"]
    assert (estimate.values, estimate.statements) == (exact.values, exact.statements)
    assert estimate.entities == exact.entities
    assert estimate.flattened == pytest.approx(exact.flattened, rel=0.2)
    elements = {each.element: each for each in sampled.elements}
    assert all(each.models["edm"].total == each.values for each in elements.values())
    assert (elements["lidoRecID"].values, elements["lidoRecID"].traced) == (120, 30)


def test_an_element_too_rare_for_the_sample_is_judged_all_the_same():
    elements = {each.element: each for each in compared(many_records(), sample=1).elements}
    assert elements["displayEdition"].models["edm"].flattened == 1


def test_the_result_does_not_depend_on_the_number_of_workers():
    padded = [each.replace("A jug", "A jug " + "x" * 40_000) for each in many_records()]
    alone, together = (render_json(compared(padded, jobs=jobs)) for jobs in (1, 2))
    assert alone == together

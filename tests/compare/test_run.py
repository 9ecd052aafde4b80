import io

import pytest
import rdflib
from helpers import FIXTURES, actor, event, export, record

import lido2rdf
from lido2rdf.compare import compare
from lido2rdf.compare.formats import render_json
from lido2rdf.pipeline.converter import RecordMapper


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


def test_a_further_model_does_not_read_the_records_again(monkeypatch):
    readings = []
    read = RecordMapper.record
    monkeypatch.setattr(RecordMapper, "record", lambda *given: readings.append(1) or read(*given))
    compared(map(record, range(10)), ("edm",), sample=1)
    for_one = len(readings)
    compared(map(record, range(10)), ("edm", "crm", "lido-edm"), sample=1)
    assert 10 <= for_one == len(readings) - for_one < 20

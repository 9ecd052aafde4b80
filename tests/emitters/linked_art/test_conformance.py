"""The output, read by Linked Art's own schemas and context and by a library that is not ours."""

import io
import json

import pytest
import rdflib
from emitters.linked_art.published import Published
from helpers import BASE, FIXTURES, actor, event, export, record, related

import lido2rdf
from lido2rdf.compare import compare
from lido2rdf.emitters.linked_art.output.triples import TERMS, triples_of
from lido2rdf.vocabulary import Vocabulary


def lines_of(*inputs):
    output = io.BytesIO()
    settings = lido2rdf.Settings(base=BASE)
    assert not lido2rdf.convert(inputs, output, model="linked-art", settings=settings).rejected
    return output.getvalue()


@pytest.fixture(scope="module")
def fixtures():
    return lines_of(FIXTURES / "primavera.xml", FIXTURES / "extension")


@pytest.fixture(scope="module")
def every_kind():
    """Each class of work, with each kind of event, qualifier and relation."""
    tables = Vocabulary()
    kinds = {(each.stage, each.crm_class): each for each in tables.event_types}
    people = actor("Ada", "donor") + actor("Bo") + actor("Cy", qualifier="possibly")
    people += "<culture><term>Greek</term></culture><eventMethod><term>by hand</term></eventMethod>"
    said = "".join(event(each.label, people) for each in kinds.values())
    said += event(
        "Production",
        "".join(actor("Di", qualifier=each.label) for each in tables.qualifiers),
    )
    relations = (
        "isPartOf",
        "hasPart",
        "isInCollection",
        "isPrintedFrom",
        "isExampleOf",
        "depictsWork",
        "isDocumentedIn",
        "wasExhibitedIn",
    )
    said += "".join(related(tables.relations[key].label, key, "Ö") for key in relations)
    classes = ("human-made", "biological", "collection", "information")
    heads = [f"<category><term>{tables.categories[key].label}</term></category>" for key in classes]
    return lines_of(
        io.BytesIO(
            export(*(record(n, head=head, descriptive=said) for n, head in enumerate(heads)))
        )
    )


def test_no_reference_dangles_whatever_the_work_is(every_kind):
    types = sorted(each["type"] for each in Published(every_kind).objects)
    assert types == ["HumanMadeObject", "HumanMadeObject", "PropositionalObject", "Set"]
    assert triples_of(every_kind)


def test_the_schemas_accept_every_record(fixtures, every_kind, measure, tmp_path):
    pytest.importorskip("jsonschema")
    (tmp_path / "all.jsonl").write_bytes(fixtures + every_kind)
    count = (fixtures + every_kind).count(b"\n")
    assert measure("linked-art", tmp_path / "all.jsonl") == f"{count} of {count} records accepted"


def test_our_triples_are_those_that_the_context_gives(fixtures, shared):
    context = json.loads((shared / "specs/linked-art/context.json").read_bytes())["@context"]
    for term, ours in TERMS.items():
        prefix, _, name = (context.get(term) or context["Activity"]["@context"][term])[
            "@id"
        ].partition(":")
        assert ours == f"<{context[prefix]}{name}>"
    records = [json.loads(line) for line in fixtures.splitlines()]
    for each in records:
        del each["@context"]
    theirs = rdflib.Graph().parse(data={"@context": context, "@graph": records}, format="json-ld")
    ours = {pair.partition(" ")[0] for pairs in triples_of(fixtures).values() for pair in pairs}
    assert {each.n3() for each in theirs.predicates()} == ours


@pytest.mark.filterwarnings("ignore")
def test_cromulent_finds_title_maker_date_and_image():
    reader = pytest.importorskip("cromulent.reader")
    records = Published(lines_of(FIXTURES / "primavera.xml"))
    first = next(each for each in records.objects if "representation" in each)
    work = reader.Reader().read(json.dumps(first))
    assert type(work.identified_by[0]).__name__ == "PrimaryName"
    assert "Primavera" in work.identified_by[0].content
    assert work.produced_by.part[0].carried_out_by[0]._label == "Botticelli, Sandro"
    assert work.produced_by.timespan.begin_of_the_begin == "1477-01-01T00:00:00Z"
    assert work.representation[0].digitally_shown_by[0].access_point[0].id.endswith(".jpg")


def test_compare_weighs_it_and_asks_its_questions():
    comparison = compare([FIXTURES / "primavera.xml"], ["crm", "linked-art"])
    title = next(each for each in comparison.elements if each.element.startswith("titleSet"))
    assert title.models["linked-art"].kept == title.values
    for question in comparison.questions:
        assert question.models["linked-art"].records == question.models["crm"].records > 0

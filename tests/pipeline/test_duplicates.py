import io

import pytest
from helpers import actor, codes, converted, event, export, record, related, select

import lido2rdf

TITLES = "SELECT ?work ?title { ?work dc:title ?title }"
PUBLISHED = '<objectPublishedID type="URI">http://id.example.org/1</objectPublishedID>'
MADE = event("Production", actor("Dresser"))


def lines_of(*records, model):
    output = io.BytesIO()
    lido2rdf.convert(io.BytesIO(export(*records)), output, model=model, syntax="nt")
    return output.getvalue().splitlines()


def note(text):
    return f"<objectDescriptionWrap><objectDescriptionSet><descriptiveNoteValue>{text}</descriptiveNoteValue></objectDescriptionSet></objectDescriptionWrap>"


def works(graph):
    return {work for work, _ in select(graph, TITLES)}


@pytest.mark.parametrize("model", ["edm", "crm", "lido-edm"])
@pytest.mark.parametrize("descriptive", [MADE, related("part of", "other")])
def test_the_same_record_twice_is_one_object(model, descriptive):
    one, other = record(descriptive=descriptive), record("other")
    assert lines_of(one, other, one, model=model) == lines_of(one, other, model=model)
    report = converted(one, one, model=model)[1]
    assert (report.converted, codes(report)) == (2, ["duplicate-record"])


@pytest.mark.parametrize("model", ["edm", "crm", "lido-edm", "lido-crm"])
def test_versions_of_a_record_add_up_and_repeat_nothing(model):
    old, new = record(descriptive=MADE), record(descriptive=MADE + event("Restoration"))
    lines = lines_of(old, new, new, old, model=model)
    assert len(lines) == len(set(lines))
    assert set(lines_of(old, model=model)) < set(lines)
    graph, report = converted(old, new)
    assert len(works(graph)) == 1
    assert len(select(graph, "SELECT ?event { ?event a edm:Event }")) == 2
    assert codes(report) == ["record-versions"]


def test_different_objects_with_one_record_id_stay_apart():
    graph, report = converted(record(title="Jug"), record(title="Chair"), record(title="Chair"))
    assert len(works(graph)) == len(select(graph, TITLES)) == 2
    assert codes(report) == ["duplicate-record", "shared-record-id"]


def test_a_title_alone_does_not_make_two_records_one_object():
    bare = [
        record(title="Coin", descriptive=event(type)).replace(
            '<recordID type="local">rec-1</recordID>', ""
        )
        for type in ("Finding", "Sale")
    ]
    assert len(works(converted(*bare)[0])) == 2


def test_one_museums_different_objects_do_not_merge_under_one_published_uri():
    graph, report = converted(
        record("a", "Jug", head=PUBLISHED), record("b", "Chair", head=PUBLISHED)
    )
    assert len(works(graph)) == 2
    assert codes(report) == ["shared-published-id"]


@pytest.mark.parametrize("model", ["edm", "crm"])
def test_two_museums_records_with_one_published_uri_describe_one_object(model):
    both = [record("a", head=PUBLISHED), record("b", head=PUBLISHED, museum="Other Museum")]
    lines = lines_of(*both, model=model)
    assert len(lines) == len(set(lines))
    assert works(converted(*both)[0]) == {"http://id.example.org/1"}


def test_what_another_record_says_of_an_object_is_not_repeated():
    place = '<eventPlace><place><placeID type="URI">http://id.example.org/1</placeID><namePlaceSet><appellationValue>A jug</appellationValue></namePlaceSet></place></eventPlace>'
    lines = lines_of(
        record("a", head=PUBLISHED), record("b", descriptive=event("Finding", place)), model="crm"
    )
    assert len(lines) == len(set(lines))


def test_versions_whose_texts_have_one_crc32_are_told_apart():
    words = ("gnyijstj", "etislvlf")
    graph, report = converted(*(record(identification=note(word)) for word in words))
    assert select(graph, "SELECT ?note { ?work dc:description ?note }") == set(words)
    assert codes(report) == ["record-versions"]

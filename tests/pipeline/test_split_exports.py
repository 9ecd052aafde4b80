"""However an export is split, a URI names the same thing."""

import io
from collections import defaultdict

import pyoxigraph
import pytest
from helpers import BASE, event, export, record, related
from hypothesis import example, given, settings
from hypothesis import strategies as st

import lido2rdf

NAMES = ("altar", "book", "coin", "drawing")
RELATIONS = ("part of", "has part", "copy after", "documented in", "related to")
PLACES = (*RELATIONS, "subject", "present", "collection")
BOOK = '<category><conceptID type="URI">http://www.cidoc-crm.org/cidoc-crm/E33_Linguistic_Object</conceptID></category>'


def referring(references):
    """Each reference has the display text `#0`, `#1`, by which its parts are known again."""
    descriptive, subjects, present, collections = "", "", "", ""
    for number, (place, name) in enumerate(references):
        thing = f'<displayObject>#{number}</displayObject><object><objectID type="local">{name}</objectID></object>'
        if place == "subject":
            subjects += f"<subjectObject>{thing}</subjectObject>"
        elif place == "present":
            present += f"<thingPresent>{thing}</thingPresent>"
        elif place == "collection":
            collections += f"<collection>{thing}</collection>"
        else:
            descriptive += related(place, name, f"#{number}")
    descriptive += event("exhibition", present)
    descriptive += f"<objectRelationWrap><subjectWrap><subjectSet><subject>{subjects}</subject></subjectSet></subjectWrap></objectRelationWrap>"
    return record("main", descriptive=descriptive).replace(
        "</recordWrap>", f"{collections}</recordWrap>"
    )


def meanings(references, others, model):
    """For each part of the referring record, the numbers of the references that it is about."""
    records = [record(name, name, head=BOOK * (name == "book")) for name in sorted(others)]
    output = io.BytesIO()
    report = lido2rdf.convert(
        io.BytesIO(export(referring(references), *records)),
        output,
        model=model,
        settings=lido2rdf.Settings(base=BASE),
    )
    assert report.converted == len(others) + 1
    said = defaultdict(set)
    for subject, _, value, _ in pyoxigraph.parse(output.getvalue(), pyoxigraph.RdfFormat.TURTLE):
        if "/main_" in subject.value and subject.value.count("_") > 1:
            said[subject.value].add(value.value)

    def names(values):
        return {
            name
            for number, (_, name) in enumerate(references)
            for value in values
            if value.endswith(f"#{number}") or f"/object/{name}_" in value
        }

    # A part may lead to the thing by way of the URI that it has while it is unresolved.
    return {
        part: names(values.union(*(said.get(each, ()) for each in values if "_thing" in each)))
        for part, values in said.items()
    }


@pytest.mark.parametrize("model", ["lido-edm", "lido-crm"])  # They hold edm and crm.
@settings(max_examples=10)
@given(
    st.lists(st.tuples(st.sampled_from(PLACES), st.sampled_from(NAMES)), min_size=2, max_size=6),
    st.sets(st.sampled_from(NAMES)),
)
@example([("part of", "altar"), ("part of", "coin")], {"altar"})
@example([("part of", "book"), ("related to", "coin"), ("copy after", "altar")], {"book"})
@example([("subject", "altar"), ("subject", "coin")], {"coin"})
@example([("collection", "altar"), ("collection", "coin")], {"coin"})
def test_a_part_is_about_the_same_thing_whichever_references_resolve(model, references, half):
    meaning = {}
    for others in (half, set(NAMES) - half, NAMES, ()):
        for part, names in meanings(references, others, model).items():
            assert meaning.setdefault(part, names) == names, part


@pytest.mark.parametrize("model", ["edm", "crm", "lido-edm", "lido-crm"])
@pytest.mark.parametrize("resolved", [(), ("altar", "coin")])
def test_a_resolved_reference_leaves_its_number_unused(model, resolved):
    found = meanings([("part of", name) for name in NAMES], resolved, model)
    things = {part[-6:]: names for part, names in found.items() if part[:-1].endswith("_thing")}
    assert things == {
        f"thing{n}": {name} for n, name in enumerate(NAMES, 1) if name not in resolved
    }

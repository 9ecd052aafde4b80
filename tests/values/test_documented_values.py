"""Every example in the tables of docs/values.md is true."""

import re
from pathlib import Path

import pytest

from lido2rdf.values.dates import read_date
from lido2rdf.values.measurements import read_quantities
from lido2rdf.vocabulary.authorities import identifier_iri, web_iri
from lido2rdf.vocabulary.languages import language_tag

PAGE = (Path(__file__).parents[2] / "docs" / "values.md").read_text(encoding="utf-8")


def examples(heading):
    """Each example in a table's first column, with the other cells of its row."""
    table = PAGE[PAGE.index(f"\n| {heading} |") :].split("\n\n")[0]
    rows = [line.split("|")[1:-1] for line in table.strip().splitlines()[2:]]
    return [
        (example, *(None if cell == " – " else cell.strip(" `") for cell in cells))
        for first, *cells in rows
        for example in re.findall("`(.+?)`", first)
    ]


@pytest.mark.parametrize(("text", "begin", "end", "note"), examples("Date"))
def test_a_date_has_its_documented_bounds(text, begin, end, note):
    bounds = read_date(text)
    if not begin and not end:
        assert bounds is None
    else:
        assert [moment and moment.iso for moment in bounds[:2]] == [begin, end]
        assert bounds[2:] == (note.startswith("Approximate"), None)


@pytest.mark.parametrize(("text", "numbers", "_note"), examples("Value"))
def test_a_measurement_has_its_documented_numbers(text, numbers, _note):
    assert ", ".join(each.value for each in read_quantities(text, "")) == (numbers or "")


@pytest.mark.parametrize(("text", "tag"), examples("`xml:lang`"))
def test_a_language_has_its_documented_tag(text, tag):
    assert language_tag(text) == (tag or "")


@pytest.mark.parametrize(("text", "source", "iri"), examples("Identifier"))
def test_an_identifier_has_its_documented_iri(text, source, iri):
    assert identifier_iri(text, source) == iri


@pytest.mark.parametrize(("text", "iri"), examples("Link"))
def test_a_link_has_its_documented_iri(text, iri):
    assert web_iri(text) == iri

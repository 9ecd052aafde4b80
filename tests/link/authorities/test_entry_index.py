import pytest

from lido2rdf.link.authorities.entry_index import EntryIndex, keys_of
from lido2rdf.link.authorities.entry_matching import Entry
from lido2rdf.link.candidates import Label, NameContext


def found(name, born=None):
    """Looks among 300 of one name, born a year apart, and one other with their surname."""
    entries = [
        Entry(f"urn:x:{year}", "person", (Label("Müller, Johann"),), born=(year, year))
        for year in range(1600, 1900)
    ]
    entries.append(Entry("urn:x:otto", "person", (Label("Müller, Otto Karl"),)))
    context = NameContext("actor", (Label(name),), born=born)
    entries = EntryIndex(entries, keys_of(context)).entries(context)
    return entries and [each.uri.removeprefix("urn:x:") for each in entries]


@pytest.mark.parametrize(
    ("name", "born"), [("Johann Mueller", (1700, 1700)), ("Müller, J. (1700-1760)", None)]
)
def test_life_dates_choose_among_very_many_namesakes(name, born):
    assert found(name, born) == ["1698", "1699", "1700", "1701", "1702"]


@pytest.mark.parametrize("born", [None, (1950, 1950), (1600, 1699)])
def test_without_life_dates_that_agree_they_are_too_many(born):
    assert found("Johann Müller", born) is None


@pytest.mark.parametrize("name", ["Otto Karl Müller", "Müller, Karl"])
def test_a_common_surname_does_not_hide_a_rarer_name(name):
    assert found(name) == ["otto"]

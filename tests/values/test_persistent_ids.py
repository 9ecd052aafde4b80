import pytest

from lido2rdf.values.persistent_ids import persistent_id


@pytest.mark.parametrize(
    "value",
    [
        "https://hdl.handle.net/21.12345/ab-7",
        "http://dx.doi.org/10.5555/xy.7",
        "https://id.example.org/ark:/12345/x7",
        "ark:12345/x7",
        "urn:nbn:fi-fe2007",
        "https://nbn-resolving.org/urn:nbn:de:0000-7",
    ],
)
def test_handles_dois_arks_and_urns_are_kept_as_written(value):
    assert persistent_id(value) == value


def test_a_bare_doi_or_handle_gets_its_resolver():
    assert persistent_id("doi:10.5555/xy.7") == "https://doi.org/10.5555/xy.7"
    assert persistent_id("20.500.1/7", "Handle") == "https://hdl.handle.net/20.500.1/7"


@pytest.mark.parametrize("value", ["10.1924/7", "1924/7", "https://doi.org/", "urn: bronze"])
def test_an_inventory_number_is_none(value):
    assert persistent_id(value, "inventory number", published=False) is None

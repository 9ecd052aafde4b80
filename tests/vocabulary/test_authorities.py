import pyoxigraph
import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st

from lido2rdf.vocabulary.authorities import (
    authority_of,
    identifier_iri,
    is_page,
    is_persistent,
    web_iri,
)

GND = "https://d-nb.info/gnd/118540238"
AAT = "http://vocab.getty.edu/aat/300033618"


@pytest.mark.parametrize(
    ("text", "iri"),
    [
        ("ld.zdb-services.de/resource/DE-1", "http://ld.zdb-services.de/resource/DE-1"),
        ("http:/example.org/a", "http://example.org/a"),
        ("https//example.org", "https://example.org"),
        ("http://example.org/lo\nng", "http://example.org/long"),
        ("http://example.org/\n    a", "http://example.org/a"),
        ("<http://example.org/a\u200b>", "http://example.org/a"),
        ('http://example.org/a">', "http://example.org/a"),
        ("http://example.org/Müller#a#b", "http://example.org/Müller#a%23b"),
        ("http://example.org/?u=http://example.com/", "http://example.org/?u=http://example.com/"),
        ("http://[::1]:8080/a", "http://[::1]:8080/a"),
    ],
)
def test_a_link_is_repaired(text, iri):
    assert web_iri(text) == iri


@pytest.mark.parametrize(
    "text",
    [
        *("scan 2.tif", r"\\server\a.jpg", "images/a.jpg", "inv.no/12", "1.838", "info:isil/DE-1"),
        *("http://www.", "http://a.jpg", r"http://C:\a", "http://no such host/", "a@example.org"),
        "http://example.org/a http://example.org/b",
    ],
)
def test_what_is_not_one_web_address_is_no_link(text):
    assert web_iri(text) is None


@pytest.mark.parametrize(
    ("value", "source", "kind", "iri"),
    [
        ("http://d-nb.info/gnd/ 118540238", "", "", GND),
        ("http://d-nb.info/gnd/http://d-nb.info/gnd/118540238", "", "", GND),
        ("http://d-nb.info/gnd/d-nb.info/gnd/118540238", "", "", GND),
        ("d-nb.info/gnd/118540238/about/html", "", "", GND),
        ("gnd/118540238", "", "", GND),
        ("118540238", "http://d-nb.info/gnd/", "local", GND),
        ("118540238", "", "GND-ID", GND),
        ("300033618", "Getty Art & Architecture Thesaurus", "", AAT),
        ("http://www.getty.edu/vow/AATFullDisplay?find=&subjectid=300033618", "", "", AAT),
        ("wikidata.org/w/index.php?search=Q5", "", "", "http://www.wikidata.org/entity/Q5"),
        ("http://iconclass.org/25I141:", "", "", "https://iconclass.org/25I141"),
        ("iconclass.org/43C13(+42 4)", "", "", "https://iconclass.org/43C13%28%2B424%29"),
        ("http://iconclass.org/61B2(A?\n  B)", "", "", "https://iconclass.org/61B2%28A%3F%20B%29"),
        ("doi:10.1000/182", "", "", "https://doi.org/10.1000/182"),
        ("https://example.org/Thing/", "GND", "", "https://example.org/Thing/"),
    ],
)
def test_an_identifier_takes_its_canonical_form(value, source, kind, iri):
    assert identifier_iri(value, source, kind) == iri
    assert identifier_iri(iri) == iri


@pytest.mark.parametrize(
    ("value", "source"),
    [
        ("118540238", ""),
        ("118540238", "GND/VIAF"),
        ("118540238", "http://d-nb.info/gnd/4405115-3"),
        ("300033618", "Staatliche Museen"),
        ("12", "AAT"),
        ("http://vocab.getty.edu/aat/", ""),
        ("https://sws.geonames.org/0/", ""),
        ("https://www.wikidata.org/wiki/", ""),
        ("http://example.org/term/wk???", ""),
        ("http://example.org/person?id=", ""),
    ],
)
def test_a_local_code_or_unfilled_address_has_no_iri(value, source):
    assert identifier_iri(value, source) is None


@pytest.mark.parametrize(
    ("iri", "authority", "page", "persistent"),
    [
        (GND, "gnd", False, True),
        ("http://www.geonames.org/4930956/boston.html", "geonames", False, True),
        ("http://terminology.lido-schema.org/eventType/production", "lido", False, True),
        ("http://id.loc.gov/vocabulary/relators/ill", "loc", False, True),
        ("https://hdl.handle.net/10934/RM0001.pdf", None, False, True),
        ("https://id.example.org/object/1", None, False, True),
        ("https://example.org/ark:/12148/cb1", None, False, True),
        ("https://example.org/object/1", None, False, False),
        ("https://example.org/id/1/default.JPG", None, True, False),
        ("https://example.org/object?id=1", None, True, False),
        ("https://example.org/", None, True, False),
        ("https://de.wikipedia.org/wiki/Boston", None, True, False),
        ("https://example.org/d-nb.info/gnd/118540238", None, False, False),
    ],
)
def test_an_iri_is_classified(iri, authority, page, persistent):
    assert (authority_of(iri), is_page(iri), is_persistent(iri)) == (authority, page, persistent)


STARTS = ["http://", "www.", "https://example.org/", "http://iconclass.org/1", f"{GND[:-9]}"]
ENDS = st.text(max_size=12) | st.text('a1./:?#@[]% \n"<>\\{|^`ü\ufffe\ue000\x85', max_size=12)


@settings(max_examples=400)
@given(st.sampled_from(STARTS), ENDS)
def test_every_iri_is_valid_stable_and_read_back_unchanged(start, end):
    for reader in (web_iri, identifier_iri):
        if iri := reader(start + end):
            assert pyoxigraph.NamedNode(iri).value == iri == reader(iri)
            for syntax in ("nt", "turtle"):
                graph = rdflib.Graph().parse(data=f"<urn:s> <urn:p> <{iri}> .", format=syntax)
                assert [str(node) for node in graph.objects()] == [iri]

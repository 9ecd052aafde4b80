import pytest
from helpers import actor, codes, converted, event, record, select

GND = "https://d-nb.info/gnd/"


def made_by(about):
    return converted(record(descriptive=event("Production", actor("Ada", about=about))))


def test_a_written_uri_wins_over_a_bare_number_of_its_authority():
    ids = f'<actorID source="PND">118500015</actorID><actorID type="URI">{GND}118540238</actorID>'
    graph, report = made_by(ids)
    assert select(graph, "SELECT ?maker { [] dc:creator ?maker }") == {f"{GND}118540238"}
    assert select(graph, "SELECT ?other { [] rdfs:seeAlso ?other }") == {f"{GND}118500015"}
    assert codes(report) == []


def test_of_two_written_uris_neither_wins():
    graph, report = made_by(f"<actorID>{GND}118500015</actorID><actorID>{GND}118540238</actorID>")
    assert GND not in select(graph, "SELECT ?maker { [] dc:creator ?maker }").pop()
    assert codes(report) == ["conflicting-identifiers"]


@pytest.mark.parametrize(
    ("id", "is_place"),
    [
        ("<conceptID>https://sws.geonames.org/2673730/</conceptID>", True),
        ('<conceptID type="Geburtsort">http://www.wikidata.org/entity/Q1754</conceptID>', True),
        ("<conceptID>http://vocab.getty.edu/aat/300111218</conceptID>", False),
    ],
)
def test_the_identifier_of_a_place_takes_no_nationality_as_its_label(id, is_place):
    graph, _ = made_by(f"<nationalityActor>{id}<term>svensk</term></nationalityActor>")
    (concept,) = select(graph, "SELECT ?concept { ?concept skos:prefLabel 'svensk'@en }")
    assert (concept not in id) == is_place
    assert bool(select(graph, "SELECT ?place { [] skos:relatedMatch ?place }")) == is_place


@pytest.mark.parametrize(
    "page",
    [
        "https://example.org/news/how-one-small-firm-lit-the-palaces-of-europe/",
        f"https://example.org/person?authority={GND}118540238",
        "https://example.org/index.php?search=Ada",
    ],
)
def test_an_article_or_a_search_is_not_the_actor(page):
    graph, _ = made_by(f"<actorID>{page}</actorID><actorID>https://example.org/id/7</actorID>")
    assert select(graph, "SELECT ?maker { [] dc:creator/owl:sameAs? ?maker }") == {
        "https://example.org/id/7"
    }
    assert select(graph, "SELECT ?page { [] rdfs:seeAlso ?page }") == {page}


def test_an_authoritys_uri_wins_over_a_catalogues_page():
    page = "https://example.org/browse.cgi?id=7"
    query = "SELECT ?maker { [] dc:creator ?maker }"
    assert select(made_by(f"<actorID>{page}</actorID>")[0], query) == {page}
    graph, _ = made_by(f"<actorID>{page}</actorID><actorID>{GND}118540238</actorID>")
    assert select(graph, query) == {f"{GND}118540238"}

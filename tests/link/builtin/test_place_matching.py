import pytest

from lido2rdf.link.builtin import countries
from lido2rdf.link.builtin.place_matching import PlaceMatcher
from lido2rdf.link.candidates import Label, NameContext
from lido2rdf.link.linker import LEAST_SCORE
from lido2rdf.link.name_tables import rows

DBPEDIA = "http://dbpedia.org/resource/"


def place(name, *within, lang="", **more):
    return NameContext("place", (Label(name, lang),), within=within, **more)


def linked(result):
    """The URIs of a sure link."""
    if len(result.candidates) != 1 or result.doubt or result.candidates[0].score < LEAST_SCORE:
        return None
    return [result.candidates[0].uri, *result.candidates[0].also]


COUNTRIES = [
    (place("Deutschland"), 2921044, "Germany"),
    (place("ΓΕΡΜΑΝΙΑ"), 2921044, "Germany"),
    (place("Saksa", lang="fi"), 2921044, "Germany"),
    (place("Oesterreich", "Europa"), 2782113, "Austria"),
    (place("England"), 6269131, "England"),
    (place("Angleterre", "Royaume-Uni"), 6269131, "England"),
    (place("Vereinigtes Königreich"), 2635167, "United_Kingdom"),
    (place("Irland"), 2963597, "Republic_of_Ireland"),
    (place("Georgien"), 614540, "Georgia_(country)"),
    (place("Georgia", type="country"), 614540, "Georgia_(country)"),
    (place("Georgia", contains="Tbilisi"), 614540, "Georgia_(country)"),
    (place("Congo", contains="Kinshasa"), 203312, "Democratic_Republic_of_the_Congo"),
    (place("Republik Kongo"), 2260494, "Republic_of_the_Congo"),
    (place("NL", type="country"), 2750405, "Netherlands"),
    (place("Grönland", "Dänemark"), 3425505, "Greenland"),
]
TOWNS = [
    (place("Paris"), 2988507),
    (place("Paris", "Texas", "USA"), 4717560),
    (place("Paris, Texas"), 4717560),
    (place("Paris", point=(33.66, -95.55)), 4717560),
    (place("Frankfurt", "Hessen"), 2925533),
    (place("Frankfurt", "Brandenburg", "Deutschland"), 2925535),
    (place("Frankfurt (Oder)"), 2925535),
    (place("Cambridge", "England"), 2653941),
    (place("Florenz", "Italien"), 3176959),
    (place("Stadt Köln"), 2886242),
    (place("Berlin-Tegel", point=(52.576, 13.294)), 2823708),
    (place("Αθήνα"), 264371),
    (place("Granada", "España"), 2517117),
    (place("Peru", "Indiana", "United States"), 4924733),
    (place("Berlin", "Deutschland", type="Bundesland", contains="Berlin"), 2950159),
]
UNLINKED = [
    *map(place, ("Georgia", "Congo", "Korea", "Luxemburg", "Holland", "Great Britain", "NL")),
    *map(place, ("Frankfurt", "Springfield", "Cambridge", "Freiburg", "Tirol", "Europa")),
    *map(place, ("Memphis", "Kreta", "Bilsen", "Rom, Brücke", "Kassel, Kreis", "MUC")),
    place("Granada", lang="es"),
    place("Monaco", lang="it"),
    place("Georgia", "United States"),
    place("Georgia", contains="Atlanta"),
    place("Congo", type="country"),
    place("Moldova", "România", type="region"),
    place("Brandenburg", "Deutschland"),
    place("Arad", "România", type="county"),
    place("Utrecht", "Nederland", contains="Utrecht"),
    place("Leipzig", "Bayern"),
    place("Gemeente Haarlem"),
    place("Dessau-Roßlau", point=(51.833, 12.233)),
    place("Leipzig", point=(48.1, 11.6)),
    place("Philadelphia", early=True),
]


@pytest.fixture(scope="module")
def places():
    return PlaceMatcher([*(case[0] for case in COUNTRIES + TOWNS), *UNLINKED])


def name(value):
    return f"{value.labels[0].text} {value}" if isinstance(value, NameContext) else ""


@pytest.mark.parametrize(("context", "number", "title"), COUNTRIES, ids=name)
def test_a_country_is_linked_to_geonames_and_dbpedia(places, context, number, title):
    assert linked(places.judge(context)) == [
        f"https://sws.geonames.org/{number}/",
        DBPEDIA + title,
    ]


@pytest.mark.parametrize(("context", "number"), TOWNS, ids=name)
def test_a_town_is_chosen_by_size_container_or_coordinates(places, context, number):
    assert linked(places.judge(context)) == [f"https://sws.geonames.org/{number}/"]


@pytest.mark.parametrize("context", UNLINKED, ids=name)
def test_an_ambiguous_or_contradicted_place_gets_no_link(places, context):
    assert linked(places.judge(context)) is None


def test_a_former_state_is_not_its_successor(places):
    assert linked(places.judge(place("DDR"))) == [DBPEDIA + "East_Germany"]


def test_every_country_has_uris_of_its_own():
    found = [countries.country_candidate(row["code"], "") for row in rows("countries")]
    uris = [uri for each in found for uri in (each.uri, *each.also)]
    assert len(uris) == len(set(uris)) > 500

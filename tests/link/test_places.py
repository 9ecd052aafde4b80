import pytest

from lido2rdf.link import countries
from lido2rdf.link.evidence import Evidence, Label
from lido2rdf.link.languages import judge_language
from lido2rdf.link.linker import LEAST_SCORE
from lido2rdf.link.places import Places
from lido2rdf.link.reference import rows

DBPEDIA = "http://dbpedia.org/resource/"


def place(name, *within, lang="", **more):
    return Evidence("place", (Label(name, lang),), within=within, **more)


def linked(verdict):
    """The URIs of a sure link."""
    if len(verdict.candidates) != 1 or verdict.doubt or verdict.candidates[0].score < LEAST_SCORE:
        return None
    return [verdict.candidates[0].uri, *verdict.candidates[0].also]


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
    place("Leipzig", point=(48.1, 11.6)),
    place("Philadelphia", early=True),
]


@pytest.fixture(scope="module")
def places():
    return Places([*(case[0] for case in COUNTRIES + TOWNS), *UNLINKED])


def name(value):
    return f"{value.labels[0].text} {value}" if isinstance(value, Evidence) else ""


@pytest.mark.parametrize(("evidence", "number", "title"), COUNTRIES, ids=name)
def test_a_country_is_linked_to_geonames_and_dbpedia(places, evidence, number, title):
    assert linked(places.judge(evidence)) == [
        f"https://sws.geonames.org/{number}/",
        DBPEDIA + title,
    ]


@pytest.mark.parametrize(("evidence", "number"), TOWNS, ids=name)
def test_a_town_is_chosen_by_size_container_or_coordinates(places, evidence, number):
    assert linked(places.judge(evidence)) == [f"https://sws.geonames.org/{number}/"]


@pytest.mark.parametrize("evidence", UNLINKED, ids=name)
def test_an_ambiguous_or_contradicted_place_gets_no_link(places, evidence):
    assert linked(places.judge(evidence)) is None


def test_a_former_state_is_not_its_successor(places):
    assert linked(places.judge(place("DDR"))) == [DBPEDIA + "East_Germany"]


def test_every_country_has_uris_of_its_own():
    found = [countries.country_candidate(row["code"], "") for row in rows("countries")]
    uris = [uri for each in found for uri in (each.uri, *each.also)]
    assert len(uris) == len(set(uris)) > 500


@pytest.mark.parametrize(
    ("text", "code", "title"),
    [
        *((each, "de", "German_language") for each in ("Deutsch", "allemand", "ger", "de-AT")),
        ("deutsche Sprache", "de", "German_language"),
        ("Lateinisch", "la", "Latin"),
        ("limba română", "ro", "Romanian_language"),
        ("арабски", "ar", "Arabic"),
        ("Slowenisch", "sl", "Slovene_language"),
    ],
)
def test_a_language_is_linked_to_iso_639_and_dbpedia(text, code, title):
    verdict = judge_language(Evidence("language", (Label(text),)))
    assert linked(verdict) == [f"http://id.loc.gov/vocabulary/iso639-1/{code}", DBPEDIA + title]


def test_a_language_whose_article_is_not_known_gets_no_guessed_uri():
    verdict = judge_language(Evidence("language", (Label("Nyankole"),)))
    assert linked(verdict) == ["http://lexvo.org/id/iso639-3/nyn"]


@pytest.mark.parametrize("text", ["und", "mul", "Sprache", "mixed", "Keilschrift"])
def test_what_is_no_language_gets_no_link(text):
    assert not judge_language(Evidence("language", (Label(text),))).candidates


def test_greek_on_an_ancient_work_is_not_taken_for_modern_greek():
    verdict = judge_language(Evidence("language", (Label("Griechisch"),), early=True))
    assert linked(verdict) is None
    assert len(verdict.candidates) == 2

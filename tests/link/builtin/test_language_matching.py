import pytest

from lido2rdf.link.builtin.language_matching import judge_language
from lido2rdf.link.candidates import Label, NameContext
from lido2rdf.link.linker import LEAST_SCORE

DBPEDIA = "http://dbpedia.org/resource/"


def linked(result):
    """The URIs of a sure link."""
    if len(result.candidates) != 1 or result.doubt or result.candidates[0].score < LEAST_SCORE:
        return None
    return [result.candidates[0].uri, *result.candidates[0].also]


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
    result = judge_language(NameContext("language", (Label(text),)))
    assert linked(result) == [f"http://id.loc.gov/vocabulary/iso639-1/{code}", DBPEDIA + title]


def test_a_language_whose_article_is_not_known_gets_no_guessed_uri():
    result = judge_language(NameContext("language", (Label("Nyankole"),)))
    assert linked(result) == ["http://lexvo.org/id/iso639-3/nyn"]


@pytest.mark.parametrize("text", ["und", "mul", "Sprache", "mixed", "Keilschrift"])
def test_what_is_no_language_gets_no_link(text):
    assert not judge_language(NameContext("language", (Label(text),))).candidates


def test_greek_on_an_ancient_work_is_not_taken_for_modern_greek():
    result = judge_language(NameContext("language", (Label("Griechisch"),), early=True))
    assert linked(result) is None
    assert len(result.candidates) == 2

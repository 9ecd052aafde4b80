import pycountry
import pyoxigraph
import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st

from lido2rdf.vocabulary.languages import language_tag


def test_every_three_letter_code_gives_its_two_letter_equivalent():
    languages = [each for each in pycountry.languages if hasattr(each, "alpha_2")]
    assert len(languages) > 180
    for language in languages:
        for code in (language.alpha_3, getattr(language, "bibliographic", language.alpha_2)):
            assert language_tag(code) == language.alpha_2


@pytest.mark.parametrize(
    ("text", "tag"),
    [
        ("nl-NL", "nl-nl"),
        ("zh-Hant-TW", "zh-hant-tw"),
        ("de_DE.UTF-8", "de-de"),
        ("Français", "fr"),
        ("suomi", "fi"),
        ("iw", "he"),
        ("http://id.loc.gov/vocabulary/iso639-2/dut", "nl"),
        ("", ""),
        ("x-default", ""),
    ],
)
def test_a_language_is_normalised(text, tag):
    assert language_tag(text) == tag


@pytest.mark.parametrize("text", ["dk", "xx", "de-", "de en", "de,en", "de-a", "123", "language"])
def test_nonsense_is_no_language(text):
    assert language_tag(text) is None


@settings(max_examples=300)
@given(st.sampled_from(["de", "GER", "grc"]), st.lists(st.text("axZ19é", max_size=9), max_size=4))
def test_every_tag_is_accepted_by_the_rdf_libraries(language, subtags):
    if tag := language_tag("-".join([language, *subtags])):
        assert pyoxigraph.Literal("", language=tag).language == tag
        assert rdflib.Literal("", lang=tag).language == tag

import re

from hypothesis import given, settings
from hypothesis import strategies as st

from lido2rdf.compare.tracing.word_index import WordIndex


@settings(derandomize=True, deadline=None)
@given(
    st.lists(st.text("aT1ü _-", max_size=6), max_size=8), st.text("aT1ü _-", min_size=1, max_size=3)
)
def test_no_text_that_has_the_phrase_is_missed(texts, phrase):
    pattern = re.compile(rf"(?<![^\W_]){re.escape(phrase)}(?![^\W_T])")
    having = {position for position, text in enumerate(texts) if pattern.search(text)}
    assert having <= set(WordIndex(texts).candidates([phrase]))


def test_the_rarest_word_decides():
    index = WordIndex(["Maker 1 (painter)", "Maker 12 (painter)", "1912-01-01T00:00:00"])
    assert index.candidates(["Maker 12"]) == [1]
    assert index.candidates(["1912-01-01", "Maker 1"]) == [0, 2]

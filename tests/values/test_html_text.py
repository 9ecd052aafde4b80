import pytest
from hypothesis import given
from hypothesis import strategies as st

from lido2rdf.values.html_text import without_html


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("<em>Vue</em> de <B>Lyon</B>", "Vue de Lyon"),
        ("one<br>two<BR />three", "one\ntwo\nthree"),
        ('<p class="a">One.</p> <p>Two.</p>', "One.\n\nTwo."),
        ('See <a href="https://example.org/?a=1">the catalogue</a>', "See the catalogue"),
        ("Caf&eacute; &amp; Bar &#8211; 2 m<sup>2</sup>", "Café & Bar – 2 m2"),
        ("&lt;i&gt;Twice&lt;/i&gt; escaped", "Twice escaped"),
        ("<p>Pasted</p><script>track()</script>", "Pasted"),
        ("<style>p { color: red }</style><!-- x -->Text", "Text"),
    ],
)
def test_html_becomes_plain_text(text, plain):
    assert without_html(text).strip() == plain


@pytest.mark.parametrize(
    "text",
    ["Bank <Möbel>", "h < 5 cm, b > 2 cm", "a<b and c>d", "fec<i>t", "R&D; see &notes;", "<1900>"],
)
def test_what_only_looks_like_html_stays(text):
    assert without_html(text) == text


@given(st.text("abi <=&;\n1"))
def test_a_text_with_no_tag_and_no_entity_is_unchanged(text):
    assert without_html(text.replace(";", "")) == text.replace(";", "")

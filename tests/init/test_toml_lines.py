import tomllib

from hypothesis import given
from hypothesis import strategies as st

from lido2rdf.init.toml_lines import example, prose, setting, string


@given(st.text(), st.text())
def test_any_text_reads_back_as_key_and_value(key, value):
    assert tomllib.loads(setting(string(key), value, active=True)) == {key: value}


@given(st.text(st.characters(), max_size=300))
def test_no_text_leaves_a_comment(text):
    lines = [*prose(text, example(text)), setting("provider", text)]
    assert tomllib.loads("\n".join(lines).encode().decode()) == {}
    assert all(line.isprintable() for line in lines)

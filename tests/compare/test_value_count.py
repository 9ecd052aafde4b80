import io

import pytest
from helpers import FIXTURES, export, record
from hypothesis import given, settings
from hypothesis import strategies as st

from lido2rdf.compare.counting.value_count import ValueCounter
from lido2rdf.compare.record_values import values_of
from lido2rdf.sources import RecordReader, cut_records

READER = RecordReader(())
COUNTER = ValueCounter(READER, False)

TEXTS = (
    "",
    " ",
    "\n  ",
    "jug",
    "Über",
    "a > b",
    "&amp;",
    "&#32;",
    "\u00a0",
    "\u2003",
    "„x“",
    "\u3000",
)
MARKUP = ("<!-- a <b> -->", "<![CDATA[ ]]>", "<![CDATA[<i>]]>", "<?note a?>", "<term/>", "<br />")
NAMES = ("term", "eventWrap", "event", "displayDate", "titleSet", "unknown")
ATTRIBUTES = ("", ' type="a"', ' label="a>b"', ' about="https://example.org/1"', ' about=" "')
CONTENT = st.recursive(
    st.sampled_from(TEXTS) | st.sampled_from(MARKUP),
    lambda inner: st.builds(
        lambda name, attributes, parts: f"<{name}{attributes}>{''.join(parts)}</{name}>",
        st.sampled_from(NAMES),
        st.sampled_from(ATTRIBUTES),
        st.lists(inner, max_size=3),
    ),
    max_leaves=6,
)


def assert_same_paths(source):
    records = list(cut_records([source], lambda _: None))
    assert records
    for raw in records:
        listed = values_of(READER.element(raw, lambda _: None))
        assert COUNTER.paths_in(raw) == [value.path for value in listed]


@pytest.mark.parametrize("name", ["jug.xml", "primavera.xml"])
def test_the_bytes_of_a_record_give_the_paths_that_its_tree_gives(name):
    assert_same_paths(FIXTURES / name)


@settings(max_examples=300, deadline=None, derandomize=True)
@given(CONTENT)
def test_so_do_those_of_any_markup(content):
    assert_same_paths(io.BytesIO(export(record(descriptive=content))))

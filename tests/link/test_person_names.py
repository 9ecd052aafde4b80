import string

from hypothesis import given
from hypothesis import strategies as st

from lido2rdf.link.authorities.entry_index import index_keys
from lido2rdf.link.person_names import read_person

WORD = st.text(string.ascii_lowercase + "äéøł", min_size=7, max_size=10).map(str.title)


@given(WORD, WORD)
def test_both_orders_of_a_name_are_one_name(forename, surname):
    inverted, plain = f"{surname}, {forename} (1850-1920)", f"{forename} {surname}"
    assert read_person(inverted).keys == read_person(plain).keys
    assert index_keys(inverted) & index_keys(plain)


@given(st.text("aÖ ,.()[]<>-/?0159", max_size=30))
def test_a_life_that_is_read_from_any_name_runs_forwards(text):
    name = read_person(f"A ({text})")
    assert not (name.born and name.died) or name.born[0] < name.died[1]

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lido2rdf.values.measurements import read_quantities


@pytest.mark.parametrize(
    ("kind", "parts"),
    [
        ("Höhe x Breite", ["Höhe", "Breite"]),
        ("height by width", ["height", "width"]),
        ("HxB", ["H", "B"]),
        ("Höhe x Breite (aufgeschlagen)", ["Höhe (aufgeschlagen)", "Breite (aufgeschlagen)"]),
        ("Blatt (H x B)", ["Blatt (H)", "Blatt (B)"]),
        ("Bild: Höhe × Breite", ["Bild: Höhe", "Bild: Breite"]),
        ("Maße", [None, None]),
        ("Maximum", [None, None]),
        ("Höhe x Breite x Tiefe", [None, None]),
        ("", [None, None]),
    ],
)
def test_a_compound_type_is_split_only_into_as_many_parts_as_there_are_values(kind, parts):
    assert read_quantities("30 x 40,5", kind) == (("30", parts[0]), ("40.5", parts[1]))


@pytest.mark.parametrize(
    ("text", "number"),
    [("1.234.567", "1234567"), ("1'234", "1234"), ("1234,567", "1234.567"), (",5", "0.5")],
)
def test_grouping_and_decimal_marks_are_told_apart(text, number):
    assert read_quantities(text, "breedte") == ((number, None),)


@pytest.mark.parametrize("text", ["", "30 x", "30 x ?", "30 400", "1.2.3", "1/2", "-5", "NaN", "."])
def test_what_is_not_plainly_numbers_gives_none(text):
    assert read_quantities(text, "") == ()


def test_a_value_may_repeat_its_unit_but_not_name_another():
    assert read_quantities("30 cm x 40cm", "", "cm") == (("30", None), ("40", None))
    assert read_quantities("30 mm", "", "m") == ()
    assert read_quantities("30 mm", "", "cm") == ()


@settings(max_examples=300)
@given(st.text("0123456789.,' x/½٣", max_size=9), st.text("HB x(),:", max_size=9))
def test_every_number_is_an_xsd_decimal(text, kind):
    for quantity in read_quantities(text, kind):
        assert re.fullmatch(r"[0-9]+(\.[0-9]+)?", quantity.value)

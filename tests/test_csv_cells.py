import pytest

from lido2rdf.csv_cells import never_a_formula


@pytest.mark.parametrize("text", ["=1+1", "+49", "-2", "@SUM(A1)", " =1+1", "\n=1+1", "\tx"])
def test_what_a_spreadsheet_would_run_is_marked_as_text(text):
    assert never_a_formula(text) == f"'{text}"


@pytest.mark.parametrize("text", ["", "1+1", "Jean-Luc", " Jug"])
def test_other_text_stays_as_it_is(text):
    assert never_a_formula(text) == text

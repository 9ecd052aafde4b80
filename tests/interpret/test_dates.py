import time

import pytest
from helpers import codes, converted, event, record, select

NEXT_YEAR = time.gmtime().tm_year + 1


def ends(earliest, latest):
    return f"<earliestDate>{earliest}</earliestDate><latestDate>{latest}</latestDate>"


def made(earliest, latest, display=""):
    date = f"<displayDate>{display}</displayDate><date>{ends(earliest, latest)}</date>"
    return record(descriptive=event("Production", f"<eventDate>{date}</eventDate>"))


def values(graph, property):
    return select(graph, f"SELECT ?value {{ [] a edm:TimeSpan; {property} ?value }}")


def test_a_number_that_only_fills_the_field_is_no_part_of_the_label():
    graph, report = converted(made("1815", "9999"))
    assert (values(graph, "skos:prefLabel"), codes(report)) == ({"1815/.."}, [])


@pytest.mark.parametrize("model", ["edm", "crm"])
def test_a_date_of_nothing_but_such_numbers_has_no_time_span(model):
    graph, _ = converted(made("0000", "0", "?"), model=model)
    assert not select(graph, 'SELECT ?c { [] a ?c FILTER(REGEX(STR(?c), "Time-?Span")) }')


@pytest.mark.parametrize(
    ("earliest", "latest", "display", "bounds", "warnings"),
    [
        (NEXT_YEAR, NEXT_YEAR, "", set(), ["unreadable-date"]),
        (1850, NEXT_YEAR, "", {"1850"}, ["unreadable-date"]),
        (2019, NEXT_YEAR, "", {"2019"}, []),
        (2001, 2100, "21st century", {"2001", "2100"}, []),
    ],
)
def test_no_event_lies_in_the_future(earliest, latest, display, bounds, warnings):
    graph, report = converted(made(earliest, latest, display))
    assert (values(graph, "edm:begin|edm:end"), codes(report)) == (bounds, warnings)


def test_a_right_may_end_in_the_future():
    date = f"<rightsDate>{ends(1990, NEXT_YEAR)}</rightsDate><creditLine>Estate</creditLine>"
    rights = f"<rightsWorkWrap><rightsWorkSet>{date}</rightsWorkSet></rightsWorkWrap>"
    graph, _ = converted(record(admin=rights), model="crm")
    (end,) = select(graph, "SELECT ?end { [] crm:P82b_end_of_the_end ?end }")
    assert end.startswith(str(NEXT_YEAR))


def test_both_sides_of_a_contradiction_stay_as_text():
    graph, report = converted(made(1886, 1886, "10.12.1896"))
    assert values(graph, "edm:begin|edm:end|skos:prefLabel|skos:note") == {"1886", "10.12.1896"}
    assert (values(graph, "edm:begin"), codes(report)) == (set(), ["contradiction"])

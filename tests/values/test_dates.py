import re
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from lido2rdf.values.dates import Bounds, Moment, read_date, read_range


def span(bounds):
    """Bounds in brief: `1900..1910`, `..1630`, `1535~`."""
    begin, end = (moment.iso if moment else "" for moment in bounds[:2])
    return (begin if begin == end else f"{begin}..{end}") + "~" * bounds.approximate


READABLE = {
    # Days and months
    "31.12.1969": "1969-12-31",
    "1. 7. 1921": "1921-07-01",
    "00.05.1968": "1968-05",
    "13/02/1950": "1950-02-13",
    "02/13/1950": "1950-02-13",
    "05/05/1950": "1950-05-05",
    "12.III.1950": "1950-03-12",
    "12-Mar-1950": "1950-03-12",
    "1869. március 10.": "1869-03-10",
    "1869年03月10日": "1869-03-10",
    "3. maaliskuuta 1950": "1950-03-03",
    "2000-02-29": "2000-02-29",
    "1950-03-12Z": "1950-03-12",
    "١٩٥٣": "1953",
    "2000-05-27 / Popescu, Ana": "2000-05-27",
    # Instants
    "2018-03-07T17:02:55+00": "2018-03-07T17:02:55+00:00",
    '"2019-03-21T09:45:52.132Z"': "2019-03-21T09:45:52.132Z",
    "2022-09-05 6:04:06 -0500": "2022-09-05T06:04:06-05:00",
    # A short number after a year
    "1914-05": "1914-05",
    "1914-18": "1914..1918",
    "1914/15": "1914..1915",
    "1905/06": "1905..1906",
    "1999/00": "1999..2000",
    "Utf. 1768 - 80": "1768..1780",
    "1920s-30s": "1920..1939",
    # Ranges and alternatives
    "1540-11-10/1541-04-13": "1540-11-10..1541-04-13",
    "1.7.-31.12.1921": "1921-07-01..1921-12-31",
    "-31.12.1921": "..1921-12-31",
    "Februar–März 1983": "1983-02..1983-03",
    "de 1900 à 1910": "1900..1910",
    "tussen 1900 en 1910": "1900..1910",
    "um 1480 oder 1482/1485": "1480..1485~",
    "vor 1619-11-03 / 1622 / 1630": "..1630",
    "nach 1520/1525": "1520..",
    "vor 1520/1525": "..1525",
    "nach 1622 und vor 1650": "1622..1650",
    "1900 or later": "1900..",
    "1972 bis heute": "1972..",
    "?-1900": "..1900",
    "../1950": "..1950",
    "pre-1900": "..1900",
    "1900 (bis)": "..1900",
    ";1897 (circa) -1900(circa)": "1897..1900~",
    "o. J. [um 1900]": "1900~",
    "1801 (23.07.1801)": "1801",
    # Periods
    "18./19. Jh.": "1701..1900",
    "1./2. Viertel 19. Jh.": "1801..1850",
    "late 18th-early 19th century": "1751..1850~",
    "mid-19th c.": "1826..1875~",
    "tweede helft 17e eeuw": "1651..1700",
    "primera mitad del siglo XVI": "1501..1550",
    "quarto quarto sec. XVI": "1576..1600",
    "deceniul al III-lea al sec.XX": "1921..1930",
    "sf. sec. XIX - înc. sec. XX": "1851..1950~",
    "1900-talets första hälft": "1900..1949",
    "1800-luvun loppu": "1850..1899~",
    "1980-1990-luku ?": "1980..1999~",
    "början av 1630-talet": "1630..1634~",
    "années 1914-1918": "1914..1918",
    "195x": "1950..1959",
    # Before the common era
    "1 BC": "0000",
    "-450 - -400": "-0449..-0399",
    "ca. -450": "-0449~",
    "zwischen 450 und 400 v. Chr.": "-0449..-0399",
    "50 v. Chr. - 20 n. Chr.": "-0049..0020",
    "10.000 v. Chr.": "-9999",
    "2. Hälfte 5. Jh. v. Chr.": "-0449..-0400",
    "Ier siècle av. J.-C.": "-0099..0000",
    "2. Jahrtausend v. Chr.": "-1999..-1000",
}
UNREADABLE = [
    *("30.02.1900", "1900-02-29", "1900-13-01", "1950-00-12", "1995-13", "195003", "5780"),
    *("um 1905-06", "1905/08", "5/50", "Mai 45", "20er Jahre", "195-", "4/4 sec.", "27 BC - 14"),
    *("Dezember/Januar 1950", "1950 (Neuabzug 1980)", "1320 (AH)", "vor 2000 Jahren", "Inv. 1950"),
    *("nicht 1900", "1950 1960", "1900±10", "II", "", "9" * 5000),
]


@pytest.mark.parametrize(("text", "expected"), READABLE.items())
def test_a_readable_date_gives_its_outer_bounds(text, expected):
    bounds = read_date(text)
    assert (span(bounds), bounds.problem) == (expected, None)


@pytest.mark.parametrize("text", UNREADABLE, ids=lambda text: text[:30])
def test_an_ambiguous_or_impossible_date_is_not_guessed(text):
    assert read_date(text) is None


@pytest.mark.parametrize(
    ("earliest", "latest", "displays", "expected"),
    [
        ("1901", "1911", ("um 1906",), "1901..1911"),
        ("1897", "", ("1897",), "1897.."),
        ("", "12/1988", (), "..1988-12"),
        ("", "", ("um 1906",), "1906~"),
        ("", "", ("Sebelum 1945", "Vor 1945", "-1945"), "..1945"),
        ("um 1415/1420", "1538/1540", (), "1415..1540~"),
        ("vor 1467", "1500", (), "..1500"),
        ("vor 1467", "nach 1500", (), ""),
        ("1950-06", "1950", (), "1950-06..1950"),
        ("1905-06", "1905-06", (), "1905-06"),
        ("1768", "80", (), "1768..1780"),
        ("-447", "-432", (), "-0446..-0431"),
        ("0001", "1959", ("Vor 1959",), "..1959"),
        ("0001", "0100", ("1. Jh.",), "0001..0100"),
        ("1950", "9999-12-31", (), "1950.."),
        ("-9999", "1950", (), "..1950"),
        ("?", "1944", (), "..1944"),
        ("0000", "0000-00-00", ("1950",), "1950"),
        ("", "", ("o.J.",), ""),
        ("s.d.", "Undated", (), ""),
        ("", "", (), ""),
    ],
)
def test_a_sound_date_element_has_no_problem(earliest, latest, displays, expected):
    bounds = read_range(earliest, latest, displays)
    assert (span(bounds), bounds.problem) == (expected, None)


@pytest.mark.parametrize(
    ("earliest", "latest", "displays", "expected", "named"),
    [
        ("1950", "1900", (), "1900..1950", "1950"),
        ("-400", "-450", (), "-0449..-0399", "-400"),
        ("", "", ("1950-1900",), "1900..1950", "1950-1900"),
        ("1900-02-30", "1910", ("1900",), "..1910", "1900-02-30"),
        ("1768", "12", (), "1768..", "12"),
        ("vor 1630", "", (), "", "vor 1630"),
        ("2024-06-10T09:52:21658", "", (), "2024-06-10..", "21658"),
        ("", "", ("1905-06",), "", "1905-06"),
        ("", "", ("-1945",), "", "-1945"),
        ("", "", ("68",), "", "68"),
        ("", "", ("1900", "1950"), "", "1950"),
        ("", "", ("Barock",), "", "Barock"),
    ],
)
def test_a_problem_names_its_value(earliest, latest, displays, expected, named):
    bounds = read_range(earliest, latest, displays)
    assert span(bounds) == expected
    assert named in bounds.problem


@pytest.mark.parametrize(
    ("moment", "xsd_type", "first", "last"),
    [
        (Moment(-449), "gYear", "-0449-01-01T00:00:00", "-0449-12-31T23:59:59"),
        (Moment(1900, 2), "gYearMonth", "1900-02-01T00:00:00", "1900-02-28T23:59:59"),
        (Moment(0, 2), "gYearMonth", "0000-02-01T00:00:00", "0000-02-29T23:59:59"),
        (Moment(79, 8, 24), "date", "0079-08-24T00:00:00", "0079-08-24T23:59:59"),
        (Moment(2020, 1, 2, "03:04:05Z"), "dateTime", *["2020-01-02T03:04:05Z"] * 2),
    ],
)
def test_a_moment_knows_its_first_and_last_second(moment, xsd_type, first, last):
    assert (moment.xsd_type, moment.first, moment.last) == (xsd_type, first, last)


@given(st.dates(date(1000, 1, 1), date(2100, 1, 1)))
def test_every_day_is_read_in_each_notation(day):
    moment = Moment(day.year, day.month, day.day)
    for text in (f"{day}", f"{day:%d.%m.%Y}", f"{day:%B %d, %Y}", f"{day:%Y%m%d}"):
        assert read_date(text) == Bounds(moment, moment)


PIECES = sorted({piece for text in READABLE for piece in re.findall(r"\w+|\W", text)})
TEXTS = st.lists(st.sampled_from(PIECES), max_size=7).map("".join) | st.text(max_size=20)


@settings(max_examples=500)
@given(TEXTS, TEXTS, TEXTS)
def test_any_text_gives_ordered_bounds_or_none(earliest, latest, display):
    for bounds in (read_range(earliest, latest, ()), read_range("", "", (display,))):
        assert not (bounds.begin and bounds.end and bounds.begin.is_after(bounds.end))


def test_every_real_index_date_is_read(shared):
    texts = {
        " ".join(element.text.split())
        for file in (shared / "corpus").glob("*/*.xml")
        for element in etree.parse(file).iter("{*}earliestDate", "{*}latestDate")
        if element.text
    }
    assert len(texts) > 500
    assert {text for text in texts if not read_date(text)} <= {"", "?"}

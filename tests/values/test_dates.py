import re
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from lido2rdf.values.dates import Bounds, Moment, read_date, read_display, read_range
from lido2rdf.values.dates.words import _file, _phrases


def read(earliest, latest, displays):
    return read_range(earliest, latest, tuple((text, "") for text in displays))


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
    "1670–1": "1670..1671",
    "1801–10": "1801..1810",
    "1688-703": "1688..1703",
    "1995–6, 2007": "1995..2007",
    "after c.1819–20": "1819..~",
    "1880s-1900s": "1880..1909",
    "années 2000": "2000..2009",
    "2000-talet": "2000..2099",
    "lata 30. XX w.": "1930..1939",
    "δεκαετία του 1960": "1960..1969",
    "late C17th": "1651..1700~",
    # Open ends
    **dict.fromkeys(
        ["do roku 1848", "1848-ig", "kuni 1848", "līdz 1848", "έως το 1848", "до 1848 г."], "..1848"
    ),
    **dict.fromkeys(["1848 asti", "av. 1848", "prieš 1848", "t/m 1848", "0-1848"], "..1848"),
    **dict.fromkeys(
        ["dès 1848", "fra 1848", "1848-tól", "nuo 1848", "след 1848", "1848-0"], "1848.."
    ),
    "od 1900 do 1910": "1900..1910",
    "início do século XX": "1901..1950~",
    # EDTF
    "1931-07-XX": "1931-07",
    "1931-XX-XX": "1931",
    "156X-12-25": "1560..1569",
    "1931%": "1931~",
    "?2004-06-~11": "2004-06-11~",
    "2004-06/2006-08": "2004-06..2006-08",
    "193X/1951~": "1930..1951~",
    "[..1760-12-03]": "..1760-12-03",
    "{1667,1670..1672}": "1667..1672",
    "Y-17E3": "-16999",
    "1950S2": "1900..1999",
    "1950-24": "1950..1951",
    # Before the common era
    **dict.fromkeys(
        ["Kr. e. 250", "i. e. 250", "250 pr. n. št.", "250 г. пр. Хр.", "250 p.m.ē.", "250 e.m.a."],
        "-0249",
    ),
    **dict.fromkeys(["250 pr. Kr.", "250 a.n.e.", "250 R.Ch.", "250 Q.K.", "250 v. Ch."], "-0249"),
    "480/79 BC": "-0479..-0478",
    "500/90 v. Chr.": "-0499..-0489",
    "509-27 BC": "-0508..-0026",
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
    *("332-30 BC", "620-580", "5.-4. Jh.", "1500-800", "C5 BC", "250 a.o.", "XXXX-12-XX"),
    *("1190 (kalendarz muzułmański)", "1190 (H)", "1350 (SH)", "1920 (Vikram Samvat)"),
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
        ("1897", "", (), "1897.."),
        ("1897", "", ("1897",), "1897"),
        ("", "1902", ("7 juin 1902",), "1902-06-07..1902"),
        ("1897", "", ("1897 (Baubeginn)",), "1897.."),
        ("1730", "1730", ("1730 eller 1731",), "1730..1731"),
        ("1906", "1906", ("circa 1906",), "1906~"),
        ("1900", "1900", ("um 1910",), "1900"),
        ("1800", "1800", ("19th century",), "1800"),
        ("1947", "1947", ("1955-1962 (Neuabzug)",), "1947"),
        ("1780", "1780", ("dopo il 1780",), "1780.."),
        ("1520", "1525", ("nach 1520/25",), "1520.."),
        ("1780", "1780", ("przed 1780",), "..1780"),
        ("1780", "1800", ("after 1780",), "1780..1800"),
        ("", "1780", ("after 1780",), "1780.."),
        ("1850-01-01", "1860-01-01", ("1850-1860",), "1850..1860"),
        ("-0449", "-0399", ("450-400 BC",), "-0449..-0399"),
        ("-500", "-401", ("5. Jh.",), "-0499..-0400"),
        ("-10", "5", ("c. 5 BC",), "-0009..0005"),
        ("1870", "1870", ("AH 1287 (1870)",), "1870"),
        ("1950", "1950", ("1900", "1950"), "1950"),
        ("150", "1500", (), "0150..1500"),
        ("1795", "805", (), "1795..1805"),
        ("0001", "9999", (), ""),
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
    bounds, fault = read(earliest, latest, displays)
    assert (span(bounds), bounds.problem, fault) == (expected, None, "")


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
    bounds, fault = read(earliest, latest, displays)
    assert span(bounds) == expected
    assert named in bounds.problem
    assert fault


@pytest.mark.parametrize(
    ("earliest", "latest", "display", "expected"),
    [
        ("9", "9", "9 maart 1887", "1887-03-09"),
        ("23", "23", "Wien, 23.11.1950", "1950-11-23"),
        ("16", "16", "XVIe siècle", "1501..1600"),
        ("188", "188", "1887", "1887"),
        ("1918", "1918", "24.12.191", "1918"),
        ("450", "450", "450 p.n.e.", "-0449"),
        ("455", "445", "ca. 450 a.C.", "-0449~"),
        ("401", "500", "5th century BC", "-0499..-0400"),
        ("40", "90", "40 f.Kr. - 90 e.Kr.", "-0039..0090"),
        ("-520", "480", "520-480 BC", "-0519..-0479"),
        ("1190", "1190", "1190 AH", ""),
        ("1886", "1886", "10.12.1896", ""),
        ("1600", "1640", "après 1650", ""),
        ("1725", "1775", "late 19th century", ""),
        ("1902-03-08", "1902-03-08", "3. August 1902", "1902"),
        ("1887", "188", "", "1887.."),
        ("188", "1887", "", "..1887"),
        ("540", "510", "", ""),
        ("30", "-20", "", ""),
    ],
)
def test_a_contradiction_gives_both_values_and_only_what_is_sure(
    earliest, latest, display, expected
):
    bounds, fault = read(earliest, latest, (display,) if display else ())
    assert (span(bounds), fault) == (expected, "contradiction")
    assert all(text in bounds.problem for text in (earliest, latest, display))


@pytest.mark.parametrize(
    ("text", "language", "expected"),
    [
        ("200 e.Kr.", "fi", "-0199"),
        ("200 eKr.", "da-dk", "0200"),
        ("5. listopada 1950", "hr", "1950-10-05"),
        ("5 listopada 1950", "pl", "1950-11-05"),
        ("XVII a.", "lt", "1601..1700"),
    ],
)
def test_the_language_settles_a_word_with_two_meanings(text, language, expected):
    assert span(read_date(text, language)) == expected


@pytest.mark.parametrize("text", ["1975-8", "um 68", "2004-06?", "1905-06/1906-07", "16. o.A."])
def test_display_text_is_more_often_ambiguous_than_an_index_date(text):
    assert read_display(text) is None


def test_no_word_has_two_meanings():
    phrases = [
        (phrase, key)
        for section in ("words", "ordinals", "months", "hundreds")
        for key, listed in _file()[section].items()
        for phrase in set(_phrases(listed))
    ]
    assert len(dict(phrases)) == len(phrases)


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
    elements = [(earliest, latest, ()), ("", "", (display,)), (earliest, latest, (display,))]
    for bounds in (read(*each).bounds for each in elements):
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

import io
import time

import pytest
from helpers import actor, codes, converted, event, export, record, select

import lido2rdf

NEXT_YEAR = str(time.gmtime().tm_year + 1)


def maker(earliest, latest, display="", *, marked="", role="painter", type="person", date=""):
    ends = f"<earliestDate>{earliest}</earliestDate><latestDate>{latest}</latestDate>"
    life = f"<vitalDatesActor {marked}>{ends}</vitalDatesActor>"
    shown = f"<eventActor><displayActorInRole>{display}</displayActorInRole>"
    content = actor("Ada", role, about=life, type=type).replace("<eventActor>", shown)
    content += f"<eventDate><displayDate>{date}</displayDate></eventDate>"
    return record(descriptive=event("Production", content))


def life(lido):
    """Birth, death and activity in brief, and the warnings."""
    (read,) = lido2rdf.read_records(io.BytesIO(export(lido)))
    found = read.work.events[0].participations[0].actor
    texts = (
        " ".join(date.index_text or date.display[0].value for date in dates if date)
        for dates in ([found.born], [found.died], found.active)
    )
    return "|".join(texts), sorted(codes(converted(lido)[1]))


@pytest.mark.parametrize(
    ("earliest", "latest", "display", "expected"),
    [
        ("1790", "1862", "", "1790|1862|"),
        ("1768", "80", "", "1768|1780|"),
        ("0000", "1862", "", "|1862|"),
        ("1950", "31.12.9999", "", "1950||"),
        ("1950", "unbekannt", "", "1950||"),
        ("1990", NEXT_YEAR, "", "1990||"),
        ("1955", "1955", "", "1955||"),
        ("1955-01-01", "1955-12-31", "", "1955-01-01||"),
        ("1600", "1699", "", "||"),
        ("fl. 1610", "1632", "", "||fl. 1610/1632"),
        ("1610", "1632 (werkzaam)", "", "||1610/1632 (werkzaam)"),
        ("1610", "1632", "Ada (tätig um 1610-32)", "||1610/1632"),
        ("1610", "1632", "Ada, 1610–1632 in Wien nachweisbar", "||1610/1632"),
        ("1610", "1632", "Ada (czynna 1610-1632)", "||1610/1632"),
        ("1610", "1632", "Ada (Dutch, active in Delft, 1610-1632)", "||1610/1632"),
        ("1610", "1650", "Ada (active 1610, died 1650)", "|1650|1610"),
        ("1767", "1907", "Ada (American, active 1847)", "||"),
        ("1750", "1825", "Ada (late 18th century - early 19th century)", "||"),
        ("1442", "1542", "Ada (d. 1542)", "|1542|"),
        ("1597", "1597", "Ada († 1597)", "|1597|"),
        ("1874", "1995", "Ada (1874 - unknown)", "1874||"),
        ("1855", "1946", "Ada (c. 1855 - after 1938)", "c. 1855|after 1938|"),
        ("1844", "1926", "Ada (American, active in France, 1844-1926)", "1844|1926|"),
        ("1801", "1870", "Ada (1801-70), active 1830-1850", "1801|1870|"),
        ("1801", "1870", "Ada, active in Paris 1830-1850", "1801|1870|"),
        ("1901", "1980", "Ada (Tampa, FL 1901 - 1980)", "1901|1980|"),
        ("1712", "1786", "Ada (1740-1786)", "1712|1786|"),
    ],
)
def test_a_vague_life_is_read_without_a_warning(earliest, latest, display, expected):
    assert life(maker(earliest, latest, display)) == (expected, [])


@pytest.mark.parametrize(
    "marked", ['type="Wirkungszeit"', 'type="activeDates"', 'label="okres działalności"']
)
def test_a_type_or_label_marks_years_of_activity(marked):
    assert life(maker("1610", "1632", marked=marked)) == ("||1610/1632", [])


@pytest.mark.parametrize(
    ("lido", "expected"),
    [
        (maker("1539", "1679"), "||"),
        (maker("100", "44"), "||"),
        (maker("1887", "188"), "1887||"),
        (maker("1705", "1708"), "||"),
        (maker("1905", "1970", date="1880"), "||"),
        (maker("1892", "1956", "Ada (1892-1962)"), "1892||"),
        (maker("1471-05-21", "1528-04-06", "Ada (1471-1928)"), "1471-05-21|1528-04-06|"),
    ],
    ids=["too long", "no sign", "cut off", "child", "unborn", "other year", "other day"],
)
def test_a_life_that_cannot_be_is_warned_of_once(lido, expected):
    assert life(lido) == (expected, ["contradiction"])


def test_nobody_dies_before_being_born():
    assert life(maker("1870", "1801")) == ("||", ["contradiction", "reversed-dates"])


def test_a_sitter_may_be_an_infant_and_a_firm_may_be_old():
    infant = maker("1705-02-03", "1705-06-01", role="sitter")
    assert life(infant) == ("1705-02-03|1705-06-01|", [])
    assert life(maker("1763", "1918", type="organisation")) == ("1763|1918|", [])


@pytest.mark.parametrize("model", ["edm", "crm", "lido-edm", "lido-crm"])
def test_what_is_not_believed_stays_as_text(model):
    graph, _ = converted(maker("1767", "1907", "Ada (active 1847)"), model=model)
    assert "vital dates: 1767/1907" in select(graph, "SELECT ?text { [] ?says ?text }")


@pytest.mark.parametrize(
    ("lido", "was_there"),
    [
        (maker(1840, 1917, role="sculptor", date="1926"), False),
        (maker("", "", "Ada (1840-1917), author", role="author", date="1926"), False),
        (maker("", "", role="inventor", date="1926"), False),
        (maker(1840, 1917, date="c. 1920"), True),
        (maker(1840, 1917, date="1900-1950"), True),
        (maker("", "", "Ada (1901-1917), painter", date="1926"), True),
    ],
    ids=["dead", "displayed", "inventor", "about", "overlap", "reign"],
)
def test_who_worked_earlier_is_credited_but_was_not_at_the_making(lido, was_there):
    edm, crm = (converted(lido, model=model)[0] for model in ("edm", "crm"))
    assert select(edm, "SELECT ?name { [] dc:creator/skos:prefLabel ?name }") == {"Ada"}
    assert bool(select(edm, "SELECT ?who { ?who a edm:Agent; edm:wasPresentAt [] }")) == was_there
    link = "crm:P14_carried_out_by" if was_there else "crm:P141_assigned"
    assert select(crm, f"SELECT ?who {{ [] {link} ?who . ?who rdfs:label 'Ada'@en }}")
    assert bool(select(crm, "SELECT ?role { ?role a crm:PC14_carried_out_by }")) == was_there


def test_a_dead_painter_only_contributed_to_a_reproduction():
    graph, _ = converted(maker(1840, 1917, date="1926"))
    query = "SELECT ?name { [] %s/skos:prefLabel ?name }"
    assert select(graph, query % "dc:contributor") == {"Ada"}
    assert not select(graph, query % "dc:creator")

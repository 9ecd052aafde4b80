import re
import unicodedata

import pytest
from lxml import etree
from sources.exports import LIDO, export, read, record

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.sources import RecordReader
from lido2rdf.sources.records import lido_namespace
from lido2rdf.sources.records.xslt import shipped_stylesheets


def stylesheet(folder, body, name="own.xsl"):
    (folder / name).write_text(
        '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" '
        f'xmlns:lido="{LIDO}" xmlns:exsl="http://exslt.org/common" '
        f'extension-element-prefixes="exsl">{body}<xsl:template match="@*|node()"><xsl:copy>'
        '<xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template></xsl:stylesheet>',
        encoding="utf-8",
    )
    return str(folder / name)


def on_title(action):
    return f'<xsl:template match="lido:appellationValue/text()">{action}</xsl:template>'


def transformed(name, content):
    """`content` is written without prefixes, as some exports are."""
    reading = read(f"<lido><lidoRecID>a</lidoRecID>{content}</lido>", xslt=[name])
    (element,) = reading.elements
    return element


def public(content):
    return " ".join(transformed("remove-private", content).itertext())


def event(kind, more=""):
    return (
        f"<eventSet><displayEvent>DETAIL</displayEvent><event><eventType>{kind}</eventType>"
        f"{more}</event></eventSet>"
    )


def test_stylesheets_run_in_order_on_any_form_of_record(tmp_path):
    sheets = [stylesheet(tmp_path, on_title(f'<xsl:value-of select="."/>{n}'), n) for n in "12"]
    bare = export(record("a", "x")).replace("lido:", "").replace("appellationV", "AppellationV")
    reading = read(bare, xslt=sheets)
    assert reading.titles == ["x12"]
    assert [(note.code, note.line) for note in reading.notes] == [("wrong-case", 5)]


@pytest.mark.parametrize(
    ("written", "seen"),
    [("titelSet", "titleSet"), ("apelationValue", "appellationValue"), ("titleText", "titleText")],
)
def test_a_slip_is_corrected_but_a_name_of_the_museums_own_is_not(written, seen):
    assert transformed("starter", f"<{written}/>")[1].tag == f"{{{LIDO}}}{seen}"


def test_a_message_is_a_warning_and_terminating_rejects_that_record_only(tmp_path):
    action = (
        '<xsl:if test=". = 1"><xsl:message>look</xsl:message></xsl:if>'
        '<xsl:if test=". = 2"><xsl:message terminate="yes">stop</xsl:message></xsl:if>'
    )
    records = [record(number, number) for number in "123"]
    reading = read(export(*records), xslt=[stylesheet(tmp_path, on_title(action))])
    assert reading.ids == ["1", "3"]
    assert [
        (
            note.code,
            note.record,
        )
        for note in reading.notes
    ] == [
        ("xslt-message", "1"),
        ("xslt-failed", "2"),
    ]
    assert reading.notes[0].message.endswith("says: look.")
    assert "(stop)" in reading.notes[1].message


@pytest.mark.parametrize(
    "body",
    [
        "",
        "words",
        '<xsl:copy-of select="."/><xsl:copy-of select="."/>',
        '<xsl:apply-templates select="."/>',
    ],
)
def test_a_stylesheet_that_gives_no_single_record_rejects_it(body, tmp_path):
    sheet = stylesheet(tmp_path, f'<xsl:template match="lido:lido">{body}</xsl:template>')
    assert read(export(record("a")), xslt=[sheet]).codes == ["xslt-failed"]


def test_a_stylesheet_can_neither_read_nor_write_files(tmp_path):
    (tmp_path / "other.xml").write_text("<a>from another file</a>")
    reads = f"""<xsl:value-of select="document('{(tmp_path / "other.xml").as_uri()}')"/>"""
    writes = f'<exsl:document href="{(tmp_path / "written").as_uri()}"><a/></exsl:document>'
    for action in (reads, writes):
        reading = read(export(record("a")), xslt=[stylesheet(tmp_path, on_title(action))])
        assert reading.codes == ["xslt-failed"]
    assert not (tmp_path / "written").exists()


@pytest.mark.parametrize(
    ("body", "says"),
    [
        ('<xsl:include href="other.xsl"/>', "may not load other files"),
        ("<open>", "not well-formed"),
        ('<xsl:template match="("/>', "not XSLT 1.0"),
    ],
)
def test_a_bad_stylesheet_stops_the_run_at_once(body, says, tmp_path):
    with pytest.raises(Lido2RdfError, match=says):
        RecordReader([stylesheet(tmp_path, body)])


def test_an_unknown_name_lists_the_shipped_stylesheets():
    with pytest.raises(Lido2RdfError, match="remove-private, split-terms, starter"):
        RecordReader(["private"])


def test_the_starter_changes_nothing_until_its_examples_are_switched_on(tmp_path):
    text = export(record("a", more="<lido:ownTitle>t</lido:ownTitle>"))
    plain, started = (read(text, xslt=xslt).elements[0] for xslt in ([], ["starter"]))
    assert etree.tostring(started) == etree.tostring(plain)

    starter = shipped_stylesheets()["starter"].read_text(encoding="utf-8")
    switched_on = re.sub(r"(?s)<!--[^\n>]*\n(  <xsl:template.*?)-->", r"\1", starter)
    (tmp_path / "on.xsl").write_text(switched_on, encoding="utf-8")
    (element,) = read(text, xslt=[str(tmp_path / "on.xsl")]).elements
    assert [each.text for each in element.iter("{*}appellationValue")] == ["Café", "t"]


@pytest.mark.parametrize(
    "term",
    [
        *("Acquisition", "ERWERBUNG", "Ankauf aus Privatbesitz", "verwerving", "achat", "Don"),
        *("acquisto", "adquisición", "Förvärv", "hankinta", "Provenienz", "lahjoitus", "theft"),
        unicodedata.normalize("NFD", "Gåva från konstnären"),
    ],
)
def test_an_acquisition_is_removed_by_its_term_alone(term):
    assert "DETAIL" not in public(event(f"<term>{term}</term>"))


@pytest.mark.parametrize(
    "content",
    [
        event("<conceptID>http://terminology.lido-schema.org/lido00001</conceptID>"),
        event('<Concept about="http://terminology.lido-schema.org/lido00227"/>'),
        event("<term>Production</term><term>purchase</term>"),
        event("<term>Event</term>", "<eventMethod><term>Schenkung</term></eventMethod>"),
        event("purchase").replace("eventType", "EventTyp").replace("eventSet", "EVENTSET"),
        "<event><eventType><term>gift</term></eventType><eventName>DETAIL</eventName></event>",
        "<repositorySet><repositoryLocation>DETAIL</repositoryLocation></repositorySet>",
        "<repositoryWrap><RepositoryLocaton>DETAIL</RepositoryLocaton></repositoryWrap>",
        '<x:repositoryLocation xmlns:x="urn:x">DETAIL</x:repositoryLocation>',
        "<repositorySet><shelfmark>DETAIL</shelfmark></repositorySet>",
        '<repositorySet Type="former"><repositoryName>DETAIL</repositoryName></repositorySet>',
        '<objectDescriptionSet type="Provenienz">DETAIL</objectDescriptionSet>',
        "<acquisitionPrice>DETAIL</acquisitionPrice>",
        "<eventActor><actor>DETAIL</actor><roleActor><term>donor</term></roleActor></eventActor>",
    ],
)
def test_private_details_are_removed_however_they_are_written(content):
    assert "DETAIL" not in public(content)


@pytest.mark.parametrize("term", ["Production", "Herstellung", "Fund", "collecting", "Sendung"])
def test_other_events_stay(term):
    assert "DETAIL" in public(event(f"<term>{term}</term>"))


def test_an_event_stays_when_only_its_related_event_is_private():
    related = event("<term>sale</term>").replace("eventSet", "relatedEvent").replace("DETAIL", "x")
    text = public(event("<term>Production</term>", f"<relatedEventSet>{related}</relatedEventSet>"))
    assert text == "a DETAIL Production"


def test_the_institution_and_the_inventory_number_stay():
    content = "<repositoryName>Museum</repositoryName><workID>7</workID>"
    assert public(f'<repositorySet type="current">{content}</repositorySet>') == "a Museum 7"


def test_no_other_lido_element_is_removed_for_its_name():
    kept = set(lido_namespace._ELEMENTS.split()) - {
        "repositoryLocation",
        "displayRepository",
        "lido",
    }
    element = transformed("remove-private", "<price/>" + "".join(f"<{name}/>" for name in kept))
    assert {etree.QName(child).localname for child in element} == kept


@pytest.mark.parametrize(
    ("concept", "expected"),
    [
        ("<term>a; b ;c;</term>", [["a"], ["b"], ["c"]]),
        ("<term>a (x; y); b</term>", [["a (x; y)"], ["b"]]),
        ("<conceptID/><term>a; b</term>", [["a"], ["b"]]),
        ("<conceptID>1</conceptID><term>a; b</term>", [["a; b"]]),
        ('<term>a; b</term><term xml:lang="de">x; y</term>', [["a", "x"], ["b", "y"]]),
        ('<term>a; b</term><term xml:lang="de">x</term>', [["a; b", "x"]]),
        ("<term>a; b</term><term>x; y</term>", [["a; b", "x; y"]]),
        ("<term>a</term>", [["a"]]),
    ],
)
def test_terms_are_split_only_where_the_parts_are_certain(concept, expected):
    element = transformed("split-terms", f'<classification type="t">{concept}</classification>')
    concepts = element.findall("{*}classification")
    assert [[term.text for term in each.iter("{*}term")] for each in concepts] == expected
    assert {each.get(f"{{{LIDO}}}type") for each in concepts} == {"t"}

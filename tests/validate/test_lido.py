import csv
import io

import pytest
from emitters.europeana.delivered import OURS
from helpers import read_report, run

from lido2rdf import Settings
from lido2rdf.validate import validate

SOUND = (OURS / "mona-lisa-louvre.xml").read_text(encoding="utf-8")
XSD = 'xmlns="http://www.w3.org/2001/XMLSchema"'
# It asks only for a lidoRecID in capitals, and imports from the web as LIDO's own schema does.
PROFILE = f"""<schema {XSD} targetNamespace="http://www.lido-schema.org"
 elementFormDefault="qualified"
 xmlns:l="http://www.lido-schema.org" xmlns:gml="http://www.opengis.net/gml">
<import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/03/xml.xsd"/>
<import namespace="http://www.opengis.net/gml"
 schemaLocation="http://schemas.opengis.net/gml/3.1.1/base/gml.xsd"/>
<simpleType name="capitals"><restriction base="string">
<pattern value="[^a-z]+"/></restriction></simpleType>
<element name="gml"><complexType><sequence><element ref="gml:Point"/></sequence>
<attribute ref="xml:lang"/></complexType></element>
<element name="lido"><complexType><sequence>
<element name="lidoRecID"><complexType><simpleContent><extension base="l:capitals">
<anyAttribute processContents="skip"/></extension></simpleContent></complexType></element>
<any processContents="skip" maxOccurs="unbounded"/></sequence></complexType></element></schema>"""


def findings(*texts, schemas=()):
    results = validate(
        [io.BytesIO(text.encode()) for text in texts], "lido", Settings(), schemas=schemas
    )
    return [
        (each.level, each.code, each.line) for each in results.findings() if each.level != "info"
    ]


def line_of(text, part):
    return text[: text.index(part)].count("\n") + 1


def test_sound_records_have_no_findings():
    done = run("validate", OURS)
    assert done.returncode == 0
    assert done.stdout.splitlines()[-1] == "6 records: 6 valid, 0 not; 0 errors, 0 warnings."


@pytest.mark.parametrize(
    ("old", "new", "level", "code", "place"),
    [
        ("Portrait de Lisa Gherardini", " ", "error", "missing-element", "<lido:appellationValue"),
        ("<lido:term>item</lido:term>", "", "error", "missing-element", "<lido:recordType"),
        ('<lido:recordID lido:type="local"', "<lido:recordID", "error", "missing-attribute", None),
        (
            '<lido:descriptiveMetadata xml:lang="fr"',
            "<lido:descriptiveMetadata",
            "error",
            "missing-attribute",
            None,
        ),
        (
            '<lido:term xml:lang="en">production</lido:term>',
            "",
            "warning",
            "empty-element",
            "<lido:eventType",
        ),
        (">1503<", ">3.4.1503<", "warning", "date-format", None),
        (">1503<", ">soon<", "warning", "unreadable-date", "<lido:eventDate"),
        (">1503<", ">1603<", "warning", "reversed-dates", "<lido:eventDate"),
        ("aat/300033618<", "aat/<", "warning", "bad-identifier", None),
        ("https://louvre.example.org/779.jpg", "779.jpg", "warning", "not-a-link", None),
        ("779.jpg", "7 79.jpg", "warning", "bad-link", None),
        ("louvre.example.org/779.jpg", "192.168.0.7/779.jpg", "warning", "bad-link", None),
        ('xml:lang="en"', 'xml:lang="eng"', "warning", "language-code", None),
        ('xml:lang="en"', 'xml:lang="12"', "warning", "unknown-language", None),
        (
            "<lido:recordInfoSet>",
            "<lido:colour>red</lido:colour><lido:recordInfoSet>",
            "error",
            "unknown-element",
            None,
        ),
        ("Gherardini", "Gherardini & Co", "error", "bare-ampersand", None),
    ],
)
def test_a_fault_is_found_on_its_line(old, new, level, code, place):
    text = SOUND.replace(old, new)
    assert findings(text) == [(level, code, line_of(text, place or new))]


def test_an_event_needs_its_type():
    start, end = SOUND.index("<lido:eventType>"), SOUND.index("<lido:eventActor>")
    assert findings(SOUND[:start] + SOUND[end:]) == [
        ("error", "missing-element", line_of(SOUND, "<lido:event>"))
    ]


def test_a_repeated_identifier_names_both_places(tmp_path):
    texts = {"a.xml": SOUND, "b.xml": SOUND, "c.xml": SOUND.replace("louvre-779", "other")}
    for name, text in texts.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    done = run("validate", *texts, "-o", "report.csv", cwd=tmp_path)
    rows = list(csv.DictReader(io.StringIO((tmp_path / "report.csv").read_text("utf-8-sig"))))
    assert done.returncode == 1
    assert [(row["code"], row["file"], row["line"], row["data_provider"]) for row in rows] == [
        ("duplicate-id", "b.xml", "4", "Musée du Louvre"),
        ("shared-id", "c.xml", "4", "Musée du Louvre"),
    ]
    assert "a.xml:4 has the same workID" in rows[1]["message"]


def test_two_museums_may_use_one_identifier():
    assert findings(SOUND, SOUND.replace("Musée du Louvre", "Musée Fabre")) == []


def test_warnings_alone_do_not_fail_the_check(tmp_path):
    stdin = SOUND.replace(">1503<", ">soon<").encode()
    assert run("validate", "-", "-o", tmp_path / "report.json", stdin=stdin).returncode == 0
    report = read_report(tmp_path / "report.json")
    assert report["counts"] == {"records": 1, "valid": 1, "invalid": 0, "errors": 0, "warnings": 1}


def test_a_profile_is_applied_with_no_network(tmp_path):
    profile = tmp_path / "my pröfile.xsd"
    profile.write_text(PROFILE)
    schemas = [str(profile)]
    assert findings(SOUND, schemas=schemas) == [
        ("error", "schema", line_of(SOUND, "<lido:lidoRecID"))
    ]
    assert findings(SOUND.replace("louvre-779", "L-779"), schemas=schemas) == []
    bare = SOUND.replace("louvre-779", "L-779").replace("lido:", "")
    assert findings(bare, schemas=schemas) == [("error", "no-namespace", 4)]


@pytest.mark.parametrize("version", ["1.0", "1.1"])
def test_the_official_schema_finds_elements_out_of_order(shared, version):
    schemas = [str(shared / f"specs/lido/lido-v{version}.xsd")]
    assert findings(SOUND, schemas=schemas) == []
    late = '<lido:lidoRecID lido:type="local">late</lido:lidoRecID></lido:lido>'
    text = SOUND.replace("</lido:lido>", late)
    assert findings(text, schemas=schemas) == [("error", "schema", line_of(text, late))]


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        (("a.xml", "--schema", "none.xsd"), "Name a local XSD file"),
        (("a.xml", "--schema", "a.xml"), "not a usable XML Schema"),
        (("a.xml", "--schema", "far.xsd"), "Download https://example.invalid/base.xsd"),
        (("a.xml", "--schema", "far.xsd", "--for", "europeana"), "--for lido"),
        (("a.xml", "-o", "report.pdf"), ".html, .json or .csv"),
        (("a.json", "-o", "a.json"), "one of the inputs"),
        (("far.xsd", "-o", "report.json"), "no LIDO record"),
    ],
)
def test_a_wrong_call_says_what_to_do_and_writes_nothing(tmp_path, arguments, remedy):
    far = f'<schema {XSD}><include schemaLocation="https://example.invalid/base.xsd"/></schema>'
    files = {"a.xml": SOUND, "a.json": SOUND, "far.xsd": far}
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    done = run("validate", *arguments, cwd=tmp_path)
    assert (done.returncode, remedy in done.stderr) == (2, True), done.stderr
    assert {file.name: file.read_text("utf-8") for file in tmp_path.iterdir()} == files

import csv
import io
import re

import pytest
from click.testing import CliRunner
from helpers import ROOT, export, read_report

from lido2rdf import Settings
from lido2rdf.cli import cli
from lido2rdf.validate import validate
from lido2rdf.validate.minimal.elements import ELEMENTS
from lido2rdf.validate.minimal.fullness import Share

BY = "https://creativecommons.org/licenses/by/4.0/"
CC0 = "http://creativecommons.org/publicdomain/zero/1.0/"


def body(element, name):
    return (
        f"<{element}><legalBodyName><appellationValue>{name}</appellationValue></legalBodyName>"
        f"</{element}>"
    )


FILE = f"""<resourceSet><resourceRepresentation>
<linkResource>https://jugs.example/1.jpg</linkResource></resourceRepresentation>
<resourceType><term>image</term></resourceType>
<resourceDescription>A brown jug from the side</resourceDescription><rightsResource>
<rightsType><conceptID type="URI">{BY}</conceptID></rightsType>{body("rightsHolder", "Jug Trust")}
</rightsResource></resourceSet>"""
COMPLETE = f"""<lido xmlns="http://www.lido-schema.org"><lidoRecID type="local">J/1</lidoRecID>
<descriptiveMetadata xml:lang="en"><objectClassificationWrap>
<objectWorkTypeWrap><objectWorkType><term>jug</term></objectWorkType></objectWorkTypeWrap>
<classificationWrap><classification><term>tableware</term></classification></classificationWrap>
</objectClassificationWrap><objectIdentificationWrap>
<titleWrap><titleSet><appellationValue>Cider jug</appellationValue></titleSet></titleWrap>
<repositoryWrap><repositorySet type="current">{body("repositoryName", "Jug Museum")}
<workID>1950.3</workID></repositorySet></repositoryWrap>
<objectDescriptionWrap><objectDescriptionSet><descriptiveNoteValue>With a chipped lip.
</descriptiveNoteValue></objectDescriptionSet></objectDescriptionWrap>
<objectMeasurementsWrap><objectMeasurementsSet><displayObjectMeasurements>20 cm
</displayObjectMeasurements></objectMeasurementsSet></objectMeasurementsWrap>
</objectIdentificationWrap><eventWrap><eventSet><event>
<eventType><term>Production</term></eventType><eventDate><displayDate>1880</displayDate></eventDate>
<eventMaterialsTech><materialsTech>
<termMaterialsTech type="material"><term>clay</term></termMaterialsTech>
<termMaterialsTech type="technique"><term>thrown</term></termMaterialsTech>
</materialsTech></eventMaterialsTech></event></eventSet></eventWrap>
<objectRelationWrap><subjectWrap><subjectSet><subject><subjectConcept><term>apples</term>
</subjectConcept></subject></subjectSet></subjectWrap></objectRelationWrap></descriptiveMetadata>
<administrativeMetadata><recordWrap><recordID type="local">1</recordID>
<recordType><term>item</term></recordType>{body("recordSource", "Jug Museum")}
<recordRights><rightsType><conceptID type="URI">{CC0}</conceptID></rightsType></recordRights>
<recordInfoSet><recordInfoLink>https://jugs.example/1</recordInfoLink>
<recordMetadataDate>2020-01-01</recordMetadataDate></recordInfoSet></recordWrap>
<resourceWrap>{FILE}</resourceWrap></administrativeMetadata></lido>
"""


def without(element, text=COMPLETE):
    name = element.split()[0]
    return re.sub(rf"(?s)<{element}[ >].*?</{name}>", "", text, count=1)


def findings(text, **settings):
    results = validate([io.BytesIO(export(text))], "minimal", Settings(**settings))
    found = {each.code.removeprefix("lacks-"): each.level for each in results.findings()}
    assert results.verdicts() == {"invalid" if "error" in found.values() else "valid": 1}
    return found


MANDATORY = {
    "titleSet": "title",
    "objectWorkType": "object-type",
    "workID": "inventory-number",
    "eventType": "event-type",
    "eventDate": "event-facts",
    "resourceSet": "media-file",
    "linkResource": "media-link",
    "rightsResource": "media-rights",
    "rightsHolder": "media-rights-holder",
    "resourceType": "media-type",
    "lidoRecID": "record-id",
    "recordID": "record-id",
    "recordType": "record-type",
    "repositoryName": "repository",
    "recordSource": "record-source",
    "recordRights": "record-rights",
}
RECOMMENDED = {
    "classification": "classification",
    "objectDescriptionSet": "description",
    'termMaterialsTech type="material"': "material",
    'termMaterialsTech type="technique"': "technique",
    "objectMeasurementsSet": "measurements",
    "subjectSet": "subject",
    "resourceDescription": "alternative-text",
    "recordInfoLink": "record-link",
    "recordMetadataDate": "record-date",
}


@pytest.mark.parametrize("element", MANDATORY | RECOMMENDED)
def test_each_missing_element_is_the_only_finding(element):
    level = "error" if element in MANDATORY else "warning"
    assert findings(without(element)) == {(MANDATORY | RECOMMENDED)[element]: level}


@pytest.mark.parametrize(
    ("old", "new", "lacking"),
    [
        ("", "", set()),
        (' xml:lang="en"', "", {"record-language"}),
        ("Cider jug", "-", {"title"}),
        ("<term>jug", "<term>unknown", {"object-type"}),
        ("<classification>", '<classification type="europeana:type">', {"classification"}),
        ('type="current"', 'type="former"', {"inventory-number", "repository"}),
        ("1880", "unknown", set()),
        ("1880", "0", {"event-facts"}),
        (
            "<eventDate><displayDate>1880</displayDate></eventDate>",
            "<periodName><term>Biedermeier</term></periodName>",
            set(),
        ),
        ("Jug Trust", "unknown", set()),
        ("https://jugs.example/1.jpg", "1.jpg", {"media-link"}),
        (f'<conceptID type="URI">{BY}</conceptID>', "<term>CC BY 4.0</term>", {"media-rights"}),
        (BY, "http://vocab.getty.edu/aat/300055598", {"media-rights"}),
        (BY, "https://licences.example/open/2", set()),
        (FILE, FILE + without("resourceType", FILE), {"media-type"}),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_what_counts_as_a_value(old, new, lacking):
    assert findings(COMPLETE.replace(old, new)).keys() == lacking


def test_no_event_is_one_error_and_free_media_need_no_holder():
    assert findings(without("eventSet")) == {
        "event": "error",
        **dict.fromkeys(("material", "technique"), "warning"),
    }
    assert findings(without("rightsHolder").replace(BY, CC0)) == {}


def test_no_setting_fills_a_gap():
    text = (
        without("rightsResource")
        .replace(' xml:lang="en"', "")
        .replace("https://jugs.example/1.", "")
    )
    settings = {
        "default_rights": CC0,
        "default_language": "en",
        "media_url": "https://a.example/{file}",
    }
    assert findings(text, **settings).keys() == {"media-rights", "record-language", "media-link"}


@pytest.fixture
def check(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    other = without("workID").replace("Jug Museum", "=&lt;b&gt;Other").replace(BY, CC0)
    records = export(COMPLETE, without("subjectSet"), other, COMPLETE.replace("</titleSet>", ""))
    (tmp_path / "in.xml").write_bytes(records)
    runner = CliRunner(env={"COLUMNS": "100", "LINES": "40"})
    return lambda *flags: runner.invoke(cli, ["validate", "in.xml", "--for", "minimal", *flags])


def test_json_has_the_shape_of_the_other_targets_and_the_elements(check):
    assert check("-o", "r.json").exit_code == 1
    check("-o", "lido.json", "--for", "lido")
    report, other = read_report("r.json"), read_report("lido.json")
    assert report.keys() - other.keys() == {"recommendation", "elements"}
    for name in ("data_providers", "records", "findings"):
        assert report[name][0].keys() == other[name][0].keys()
    assert report["counts"] == {"records": 4, "valid": 2, "invalid": 2, "errors": 2, "warnings": 1}
    elements = {each["key"]: each for each in report["elements"]}
    assert elements["inventory-number"]["data_providers"] == {
        "Jug Museum": {"filled": 2, "needed": 2},
        "=<b>Other": {"filled": 0, "needed": 1},
    }
    assert elements["media-rights-holder"]["needed"] == 2


def test_csv_has_a_row_a_record(check, tmp_path):
    check("-o", "r.csv")
    rows = csv.DictReader(io.StringIO((tmp_path / "r.csv").read_text("utf-8-sig")))
    assert [(row["verdict"], row["subject"], row["media-rights-holder"]) for row in rows] == [
        ("valid", "yes", "yes"),
        ("valid", "no", "yes"),
        ("invalid", "yes", ""),
        ("invalid", "", ""),
    ]


def test_the_terminal_and_the_page_show_the_elements_by_provider(check, tmp_path, page):
    rows = [" ".join(line.split()) for line in check("-o", "r.html").stdout.splitlines()]
    assert {"Inventory number* 67% 100% 0%", "(2) =<b>Other"} <= set(rows)
    assert "Recommendation 1.1" in rows[-1]
    page.goto((tmp_path / "r.html").as_uri())
    assert page.locator("#elements-by-provider tr").last.inner_text().split()[:2] == [
        "=<b>Other",
        "0%",
    ]


def test_a_share_is_never_rounded_to_all_or_none():
    shares = (Share(999, 1000), Share(1, 1000), Share(5, 5), Share(0, 0))
    assert list(map(str, shares)) == ["99%", "1%", "100%", "n/a"]


def test_the_manual_lists_each_element_with_its_obligation():
    text = (ROOT / "docs" / "minimal.md").read_text(encoding="utf-8")
    listed = re.findall(r"(?m)^\| `([a-z-]+)` \| (\w+) \|", text)
    assert listed == [(each.key, each.obligation) for each in ELEMENTS]

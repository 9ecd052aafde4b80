import csv
import io
import json

import pytest
from europeana.delivered import BY, OURS, resource, settings, shown
from helpers import actor, event, export, record, run

from lido2rdf.validate import validate

FLAGS = ("--for", "europeana", "--provider", "Aggregator")
ENDS = "<earliestDate>1850</earliestDate><latestDate>1860</latestDate>"
DATE = f"<eventDate><date>{ENDS}</date></eventDate>"
LIFE = "<vitalDatesActor><earliestDate>1820</earliestDate></vitalDatesActor>"
MATERIAL = (
    "<eventMaterialsTech><displayMaterialsTech>clay</displayMaterialsTech></eventMaterialsTech>"
)


def place(gml=""):
    return (
        "<eventPlace><place><namePlaceSet><appellationValue>Delft</appellationValue></namePlaceSet>"
        f"{gml}</place></eventPlace>"
    )


POINT = '<gml><Point xmlns="http://www.opengis.net/gml"><pos>52.01 4.36</pos></Point></gml>'


def made(*content, **parts):
    return shown(descriptive=event("production", "".join(content)), **parts)


def untagged(text):
    return text.replace(' xml:lang="en"', "")


def check(*records, **given):
    return validate([io.BytesIO(export(*records))], "europeana", settings(**given))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (shown(), "ACAA"),
        (untagged(shown()), "00AA"),
        (untagged(shown()).replace("<term>jug", '<term xml:lang="en">jug'), "ABAA"),
        (untagged(made(MATERIAL, place())).replace("<term>jug", '<term xml:lang="en">jug'), "AABA"),
        (made(DATE), "ACAB"),
        (made(actor("Ada"), DATE), "BCBB"),
        (made(actor("Ada"), place(), MATERIAL), "ACCA"),
        (made(actor("Ada", about=LIFE), DATE), "BCBC"),
        (made(actor("Ada"), DATE, place(POINT)), "CCCC"),
        (made(actor("Ada"), DATE.replace("1860", ""), place()), "ACCA"),
    ],
)
def test_the_tier_is_the_lowest_of_language_elements_and_classes(text, expected):
    (verdict,) = check(text).records()
    assert "".join(verdict[5:9]) == expected


def test_what_is_said_to_admit_records_does():
    records = [shown(f"r{n}", admin=resource("a.jpg", terms=())) for n in range(3)]
    records += [
        shown("t", admin=resource("a")),
        shown("both", admin=resource("a", terms=())),
        shown(),
    ]
    results = check(*records)
    assert [each.change for each in results.advice if each.effect == "admits"] == [
        "A rights statement would admit 3 more.",
        "After that, a media type would admit 2 more.",
    ]
    assert results.verdicts()["accepted"] == 1
    assert check(*records, default_rights=BY).verdicts()["accepted"] == 4
    assert check(*records, default_rights=BY, default_type="IMAGE").verdicts()["accepted"] == 6


def test_what_is_said_to_lift_records_does():
    records = [
        untagged(shown("a")),
        untagged(shown("b")),
        made(actor("Ada"), DATE, place(), id="c"),
    ]
    advice = {each.change for each in check(*records).advice}
    assert "A language for the texts would lift 2 to a higher tier." in advice
    assert "Coordinates for a place would lift 1 to a higher tier." in advice
    assert check(*records).scores()["tier"] == {"0": 2, "B": 1}
    assert check(*records, default_language="en").scores()["tier"] == {"A": 2, "B": 1}


def test_without_a_provider_all_are_refused_and_still_scored():
    results = check(shown(), provider="")
    assert [(each.verdict, each.reasons, each.tier) for each in results.records()] == [
        ("refused", "no-provider", "A")
    ]


def test_every_record_has_a_verdict_even_repeats_and_broken_ones():
    broken = shown("broken").replace("</titleWrap>", "")
    stdin = export(shown(), shown(), made(DATE), broken, record("bare", museum="Other"))
    done = run("validate", "-", *FLAGS, "-o", "-", stdin=stdin)
    report = json.loads(done.stdout)
    assert done.returncode == 1
    assert [(each["verdict"], *each["reasons"]) for each in report["records"]] == [
        ("accepted",),
        ("repeated", "duplicate-record"),
        ("refused", "superfluous-version"),
        ("refused", "record-malformed"),
        ("refused", "no-link", "no-rights", "no-media-type"),
    ]
    assert [
        (each["name"], each["records"], each["accepted"]) for each in report["data_providers"]
    ] == [
        ("Test Museum", 3, 1),
        ("(not known)", 1, 0),
        ("Other", 1, 0),
    ]


def test_the_terminal_shows_each_record_and_the_providers():
    done = run("validate", OURS, *FLAGS)
    assert done.returncode == 0
    rows = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert "louvre-779 accepted C C C C" in rows
    assert "Test Museum 4 4 0 0 4 0 0" in rows
    assert rows[-1] == "6 records: 6 would be accepted, 0 refused."


def test_a_records_text_stays_text_in_the_terminal_and_in_csv(tmp_path):
    museum = "[bold]M[/red] :smile: Müller"
    (tmp_path / "a.xml").write_bytes(export(shown("=1+1", museum=museum)))
    (tmp_path / "b.zip").write_bytes(b"PK\3\4 cut off")
    done = run("validate", "a.xml", "b.zip", *FLAGS, "-o", "report.csv", cwd=tmp_path)
    assert museum in done.stdout
    rows = list(csv.DictReader(io.StringIO((tmp_path / "report.csv").read_text("utf-8-sig"))))
    assert [(row["file"], row["verdict"]) for row in rows] == [
        ("a.xml", "accepted"),
        ("b.zip", "unread"),
    ]
    assert (rows[0]["record"], rows[0]["data_provider"], rows[0]["tier"]) == ("'=1+1", museum, "A")


@pytest.mark.parametrize("flags", [FLAGS, ()])
def test_the_page_stands_alone_and_keeps_markup_as_text(tmp_path, page, flags):
    markup = "&lt;img src=x onerror=alert(1)&gt;"
    stdin = export(shown(markup, museum=markup), record("bare", ""))
    run("validate", "-", *flags, "-o", tmp_path / "report.html", stdin=stdin)
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "report.html").as_uri())
    assert len(requests) == 1
    assert page.locator("img, script").count() == 0
    assert "<img src=x onerror=alert(1)>" in page.inner_text("#providers")
    assert page.locator("#records tr").nth(1).inner_text().startswith("bare")
    whole = page.locator("header svg").bounding_box()["width"]
    halves = [each.bounding_box()["width"] for each in page.locator("header rect").all()]
    assert halves == [pytest.approx(whole / 2, abs=1)] * 2

import io
import json

import pytest
from emitters.europeana.delivered import settings, shown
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

import io

from emitters.europeana.delivered import BY, resource, settings, shown
from helpers import actor, event, export

from lido2rdf.validate import validate

ENDS = "<earliestDate>1850</earliestDate><latestDate>1860</latestDate>"
DATE = f"<eventDate><date>{ENDS}</date></eventDate>"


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

"""A record may be nested as deeply as docs/inputs.md says. Each case needs a process of its own."""

import pytest
from helpers import BASE, event, export, record, run

LEVELS = 245
NAME = "<namePlaceSet><appellationValue>Place %d</appellationValue></namePlaceSet>"
LICENCE = "<rightsResource><rightsType><conceptID>http://creativecommons.org/publicdomain/zero/1.0/</conceptID></rightsType></rightsResource>"
IMAGE = f"<resourceWrap><resourceSet><resourceRepresentation><linkResource>https://example.org/jug.jpg</linkResource></resourceRepresentation>{LICENCE}</resourceSet></resourceWrap>"


@pytest.fixture
def deep(tmp_path):
    around = "".join("<partOfPlace>" + NAME % level for level in range(1, LEVELS + 1))
    place = f"<eventPlace><place>{NAME % 0}{around}{'</partOfPlace>' * LEVELS}</place></eventPlace>"
    path = tmp_path / "deep.xml"
    path.write_bytes(export(record(descriptive=event("production", place), admin=IMAGE)))
    return path


@pytest.mark.parametrize("model", ["edm", "crm", "lido-edm", "lido-crm"])
def test_all_containing_places_are_written(deep, model):
    done = run("convert", deep, "-m", model, "--base", BASE)
    assert (done.returncode, f'"Place {LEVELS}"' in done.stdout) == (0, True)


def test_it_is_delivered_to_europeana(deep, tmp_path):
    folder = tmp_path / "delivery"
    done = run("convert", deep, "-m", "europeana", "--provider", "P", "--base", BASE, "-o", folder)
    assert done.returncode == 0
    assert any(b"Place 0" in path.read_bytes() for path in folder.rglob("*.xml"))

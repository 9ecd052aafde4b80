"""Makes a large export from a few records."""

import copy
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path

from lxml import etree

LIDO = "{http://www.lido-schema.org}"
RECORDS_A_PRODUCER = 25

_OF_EACH_COPY = (
    "lidoRecID",
    "recordID",
    "objectPublishedID",
    "eventID",
    "titleSet/appellationValue",
)
_OF_EVERY_FIFTH = (
    "nameActorSet/appellationValue",
    "namePlaceSet/appellationValue",
    "actorID",
    "placeID",
)
# All else that a museum writes anew for each object. Terms, names and rights still recur.
_OF_EACH_DISTINCT_COPY = (
    *("workID", "resourceID", "recordInfoID", "recordInfoLink", "linkResource", "objectID"),
    *("objectWebResource", "objectNote", "displayObject", "descriptiveNoteValue", "displayEvent"),
    *("inscriptionTranscription", "resourceDescription", "displayObjectMeasurements"),
    "displaySubject",
)


def write_export(sample: Path, count: int, target: Path, distinct: bool) -> None:
    """`sample` is a LIDO file, or a folder with a folder for each producer."""
    folders = sorted(each for each in sample.glob("*") if each.is_dir()) or [sample]
    records = [each for folder in folders for each in islice(_records(folder), RECORDS_A_PRODUCER)]
    if not records:
        raise SystemExit(f"{sample} holds no LIDO records.")
    own = _OF_EACH_COPY + (_OF_EACH_DISTINCT_COPY if distinct else ())
    with target.open("wb") as export:
        export.write(b'<?xml version="1.0" encoding="UTF-8"?>\n')
        export.write(b'<lido:lidoWrap xmlns:lido="http://www.lido-schema.org">\n')
        for number, original in enumerate(islice(cycle(records), count)):
            record = copy.deepcopy(original)
            for path in own if number % 5 else own + _OF_EVERY_FIFTH:
                for element in _filled(record, path):
                    element.text = f"{element.text.strip()}-{number}"
            if distinct:
                _vary_numbers(record, number)
            export.write(etree.tostring(record, encoding="utf-8", with_tail=False) + b"\n")
        export.write(b"</lido:lidoWrap>\n")


def _vary_numbers(record: etree._Element, number: int) -> None:
    for element in _filled(record, "measurementValue"):
        element.text = f"{number % 997}.{number % 10}"
    for name in ("earliestDate", "latestDate"):
        for element in _filled(record, f"date/{name}"):
            element.text = str(1500 + number % 499)


def _filled(record: etree._Element, path: str) -> Iterator[etree._Element]:
    steps = "/".join(LIDO + name for name in path.split("/"))
    return (each for each in record.iterfind(f".//{steps}") if (each.text or "").strip())


def _records(place: Path) -> Iterator[etree._Element]:
    for file in sorted(place.rglob("*.xml")) if place.is_dir() else [place]:
        yield from etree.parse(file).iter(f"{LIDO}lido")

"""Holds the terms of the Getty's AAT that Linked Art requires or recommends."""

from pathlib import Path
from typing import Any

Json = dict[str, Any]


def aat(number: int | str, label: str, *, sort: Json | None = None, type: str = "Type") -> Json:
    term: Json = {"id": f"http://vocab.getty.edu/aat/{number}", "type": type, "_label": label}
    return term | {"classified_as": [sort]} if sort else term


PRIMARY_NAME = aat(300404670, "Primary Name")
DISPLAY_NAME = aat(300404669, "Display Name")
ALTERNATE_NAME = aat(300264273, "Alternate Name")
ACCESSION_NUMBER = aat(300312355, "Accession Number")
LOCAL_NUMBER = aat(300404621, "Local Number")
SYSTEM_NUMBER = aat(300435704, "System Number")

# The sorts of type.
STATEMENT = aat(300418049, "Brief Text")
TYPE_OF_WORK = aat(300435443, "Type of Work")
STYLE = aat(300015646, "Style")
SHAPE = aat(300056273, "Shape")
NATIONALITY = aat(300379842, "Nationality")
GENDER = aat(300055147, "Gender")

NOTE = aat(300027200, "Note", sort=STATEMENT)
DESCRIPTION = aat(300435416, "Description", sort=STATEMENT)
BIBLIOGRAPHY = aat(300026497, "Bibliography Statement", sort=STATEMENT)
BIOGRAPHY = aat(300435422, "Biography Statement", sort=STATEMENT)
CREDIT_LINE = aat(300026687, "Credit Line", sort=STATEMENT)
CULTURE = aat(300435431, "Culture Statement", sort=STATEMENT)
DIMENSIONS = aat(300435430, "Dimensions Statement", sort=STATEMENT)
EDITION = aat(300435435, "Edition Statement", sort=STATEMENT)
INSCRIPTION = aat(300435414, "Inscription Statement", sort=STATEMENT)
MATERIALS = aat(300435429, "Materials Statement", sort=STATEMENT)
PRODUCTION = aat(300435436, "Production Statement", sort=STATEMENT)
PROVENANCE = aat(300435438, "Provenance Statement", sort=STATEMENT)
RIGHTS = aat(300435434, "Rights Statement", sort=STATEMENT)

STATEMENT_BY_TOPIC = {
    "bibliography": BIBLIOGRAPHY,
    "condition": aat(300435425, "Condition Statement", sort=STATEMENT),
    "exhibitions": aat(300435424, "Exhibition Statement", sort=STATEMENT),
    "inscription": INSCRIPTION,
    "language": aat(300435433, "Language Statement", sort=STATEMENT),
    "mark": aat(300435420, "Markings Statement", sort=STATEMENT),
    "provenance": PROVENANCE,
    "remark": NOTE,
    "signature": aat(300028705, "Signature Statement", sort=STATEMENT),
}

EXHIBITION = aat(300054766, "Exhibition")
PROVENANCE_ACTIVITY = aat(300055863, "Provenance Activity")
PROFESSIONAL_ACTIVITY = aat(300393177, "Professional Activities")
PUBLISHING = aat(300054686, "Publishing")

COLLECTION_ITEM = aat(300404024, "Collection Item")
COLLECTION = aat(300025976, "Collection")
EXHIBITED_OBJECTS = aat(300378926, "Exhibition Collection")
DIGITAL_IMAGE = aat(300215302, "Digital Image")
WEB_PAGE = aat(300264578, "Web Page")
CIRCA = aat(300435723, "Circa")
SOME_DIMENSION = aat(300055642, "Unknown Physical Dimension")

GROUP_BY_KIND = {
    "family": aat(300055474, "Family"),
    "organisation": aat(300025948, "Organization"),
}

# These two go by the keys of the vocabulary's qualifiers.
ATTRIBUTIONS = {
    **dict.fromkeys(("attributed", "traditionally"), aat(300404269, "Attributed To")),
    **dict.fromkeys(("possibly", "alternatively"), aat(300404272, "Possibly By")),
    "probably": aat(300435721, "Probably"),
    "formerly": aat(300404270, "Formerly Attributed To"),
}
GROUPS_AROUND_A_MASTER = {
    "workshop": aat(300404274, "Workshop"),
    "circle": aat(300404283, "Circle"),
    "school": aat(300404284, "School"),
    "pupil": aat(300404279, "Pupils"),
    "follower": aat(300404282, "Followers"),
}


def _languages() -> dict[str, Json]:
    lines = Path(__file__).with_name("languages.tsv").read_text(encoding="utf-8").splitlines()
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return {tag: aat(number, name, type="Language") for tag, number, name in rows}


LANGUAGES = _languages()

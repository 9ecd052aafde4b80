"""Tells a person from a firm, where the record gives an actor no type."""

import re
from functools import cache

from lido2rdf.lido.frozen import Fields
from lido2rdf.vocabulary.keywords import mentions
from lido2rdf.vocabulary.loading import read_cells, values
from lido2rdf.vocabulary.spelling import words

_SURNAME_FIRST = re.compile(r"([^\d,&+]{2,40}), ([^\d,&+]{2,60})")
_FORENAMES_FIRST = re.compile(r"[^\W\d]+(?:[ .'’-]+[^\W\d]+){1,3}")
_LIFE = re.compile(r"\d{4}\D{1,30}\d{4}")
_INITIALS = re.compile(r"(?:[^\W\d]\. ?){1,3}")


def seems_a_person(fields: Fields) -> bool:
    if any(place.topic in ("birth", "death") for place in fields.get("vital_places", ())):
        return True
    label = fields["labels"][0].value if "labels" in fields else ""
    name, _, remark = label.partition(" (")
    if parts := _SURNAME_FIRST.fullmatch(name):
        # A firm's name may stand before that of its town, so the comma alone tells nothing.
        has_life = fields.get("born") or _LIFE.search(remark)
        fits = has_life or _begins_with_forename(parts[2]) or _INITIALS.fullmatch(parts[2])
    else:
        fits = _FORENAMES_FIRST.fullmatch(name) and _begins_with_forename(name)
    return bool(fits) and not mentions(label, "firm")


def _begins_with_forename(name: str) -> bool:
    return not _forenames().isdisjoint(words(name)[:1])


@cache
def _forenames() -> frozenset[str]:
    rows = read_cells("forenames")
    return frozenset(words(name)[0] for row in rows for name in values(row["names"]))

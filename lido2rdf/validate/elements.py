"""Checks what LIDO demands of single elements, and what the parser passes over in silence."""

import ipaddress
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple
from urllib.parse import urlsplit

from lxml import etree

from lido2rdf.diagnostics import Kind
from lido2rdf.lido.model import Record
from lido2rdf.sources.records.lido_namespace import LIDO, normalised
from lido2rdf.values.dates import read_date
from lido2rdf.vocabulary.authorities import identifier_iri, web_iri
from lido2rdf.vocabulary.languages import language_tag

NO_NAMESPACE = Kind("error", "no-namespace")
MISSING_ELEMENT = Kind("error", "missing-element")
MISSING_ATTRIBUTE = Kind("error", "missing-attribute")
EMPTY_ELEMENT = Kind("warning", "empty-element")
DATE_FORMAT = Kind("warning", "date-format")
BAD_IDENTIFIER = Kind("warning", "bad-identifier")
BAD_LINK = Kind("warning", "bad-link")
LANGUAGE_CODE = Kind("warning", "language-code")

XmlElement = etree._Element


class Fault(NamedTuple):
    kind: Kind
    message: str
    line: int | None
    """Counted from the record's first."""


_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_TYPE = f"{{{LIDO}}}type"
_ISO_DATE = re.compile(r"-?\d{4,}(?:-\d\d(?:-\d\d(?:T[-+:.\dZ]+)?)?)?")
_MANDATORY: dict[str, Callable[[Record], object]] = {
    "lidoRecID": lambda record: record.ids,
    "descriptiveMetadata/objectClassificationWrap/objectWorkTypeWrap/objectWorkType": (
        lambda record: record.work.types
    ),
    "descriptiveMetadata/objectIdentificationWrap/titleWrap/titleSet/appellationValue": (
        lambda record: any(title.values for title in record.work.titles)
    ),
    "administrativeMetadata/recordWrap/recordID": lambda record: record.local_ids,
    "administrativeMetadata/recordWrap/recordType": lambda record: record.record_type,
    "administrativeMetadata/recordWrap/recordSource": lambda record: record.sources,
}
_MEASUREMENT = ("measurementType", "measurementUnit", "measurementValue")
_NEEDED_CHILDREN = {
    "event": ("eventType",),
    "actorInRole": ("actor",),
    "actor": ("nameActorSet",),
    "measurementsSet": _MEASUREMENT,
    "resourceMeasurementsSet": _MEASUREMENT,
    "resourceRepresentation": ("linkResource",),
    **dict.fromkeys(
        ("nameActorSet", "namePlaceSet", "legalBodyName", "eventName"), ("appellationValue",)
    ),
}
_LINKS = {"linkResource", "recordInfoLink", "objectWebResource", "legalBodyWeblink"}


def faults_of(root: XmlElement, record: Record) -> Iterator[Fault]:
    """It mends the names in `root`."""
    if not root.tag.startswith(f"{{{LIDO}}}"):
        message = f"The record is not in LIDO's namespace. Declare {LIDO} for its elements."
        yield _at(root, NO_NAMESPACE, message)
    normalised(root, lambda *_: None)
    for path, value_in in _MANDATORY.items():
        if not value_in(record):
            yield _missing(root, path)
    for element in root.iter(f"{{{LIDO}}}*"):
        name = element.tag[len(LIDO) + 2 :]
        lang = element.get(_LANG)
        if lang and (tag := language_tag(lang)) and tag != lang.lower():
            yield _at(element, LANGUAGE_CODE, f"xml:lang='{lang}' should be '{tag}' (BCP 47).")
        if name.endswith("ID"):
            yield from _identifier_faults(element, name)
        elif name in _NEEDED_CHILDREN:
            yield from _child_faults(element, name)
        elif name in _LINKS:
            yield from _link_faults(element, name)
        elif name in ("earliestDate", "latestDate"):
            yield from _date_faults(element, name)
        elif name in ("descriptiveMetadata", "administrativeMetadata") and not lang:
            message = f"<{name}> has no xml:lang. Give the language of its texts."
            yield _at(element, MISSING_ATTRIBUTE, message)


def _missing(root: XmlElement, path: str) -> Fault:
    """At the last element on the way there."""
    element, steps = root, path.split("/")
    for step in steps:
        child = element.find(f"{{{LIDO}}}{step}")
        if child is None:
            break
        element = child
    message = f"The mandatory <{steps[-1]}> is missing or empty. Fill {path}."
    return _at(element, MISSING_ELEMENT, message)


def _child_faults(element: XmlElement, name: str) -> Iterator[Fault]:
    for needed in _NEEDED_CHILDREN[name]:
        children = element.findall(f"{{{LIDO}}}{needed}")
        if not children:
            yield _at(element, MISSING_ELEMENT, f"<{name}> has no <{needed}>. Add one.")
        elif needed == "eventType" and not _says_anything(children[0]):
            yield _at(children[0], EMPTY_ELEMENT, f"<{needed}> is empty. Say what happened.")


def _says_anything(concept: XmlElement) -> bool:
    return bool(_text(concept)) or concept.find("{*}Concept") is not None


def _identifier_faults(element: XmlElement, name: str) -> Iterator[Fault]:
    value, type = _text(element), element.get(_TYPE)
    if type is None and name != "workID":
        message = f"<{name}> has no lido:type. Say what kind of identifier it is."
        yield _at(element, MISSING_ATTRIBUTE, message)
    type = type or ""
    claims_uri = type.lower().endswith(("uri", "url", "lido00099")) and ":" not in value
    if value and (claims_uri or value.lower().startswith(("http:", "https:"))):
        source = element.get(f"{{{LIDO}}}source", "")
        if identifier_iri(value, source, type) is None:
            message = f"'{value}' in <{name}> is no complete URI. Complete it, or type it as local."
            yield _at(element, BAD_IDENTIFIER, message)


def _link_faults(element: XmlElement, name: str) -> Iterator[Fault]:
    value = _text(element)
    url = web_iri(value) if value else None
    if url and _is_private(urlsplit(url).hostname or ""):
        message = f"'{value}' in <{name}> opens only inside your network. Give a public address."
        yield _at(element, BAD_LINK, message)
    elif url and url.lower() != value.lower():
        yield _at(element, BAD_LINK, f"'{value}' in <{name}> is no valid URL. Write {url}")


def _is_private(host: str) -> bool:
    try:
        return not ipaddress.ip_address(host).is_global
    except ValueError:
        return "." not in host or host.endswith((".local", ".intern", ".internal", ".lan"))


def _date_faults(element: XmlElement, name: str) -> Iterator[Fault]:
    """The parser has named those that it cannot read."""
    value = _text(element)
    if value and not _ISO_DATE.fullmatch(value) and (bounds := read_date(value)):
        moment = bounds.begin if name == "earliestDate" else bounds.end
        if moment and not bounds.problem:
            message = (
                f"'{value}' in <{name}> is read as {moment.iso}, but is not ISO 8601. Write YYYY, "
                "YYYY-MM or YYYY-MM-DD, and keep words for displayDate."
            )
            yield _at(element, DATE_FORMAT, message)


def _text(element: XmlElement) -> str:
    return " ".join("".join(map(str, element.itertext())).split())


def _at(element: XmlElement, kind: Kind, message: str) -> Fault:
    return Fault(kind, message, element.sourceline)  # type: ignore[arg-type]

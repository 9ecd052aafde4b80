"""Expands the entities of a DOCTYPE, so that libxml2 never sees a DTD."""

import re

from lido2rdf.sources import limits, problems
from lido2rdf.sources.records.raw_record import Entities, RawRecord
from lido2rdf.sources.records.xml_patterns import NAME, shown

_QUOTED = rb""""[^"]*+"|'[^']*+'"""
DOCTYPE = re.compile(
    rb"""(?is)<!DOCTYPE(?:[^\[<>"']++|%s)*+"""
    rb"""(?:\[(?:<!--.*?-->|<\?.*?\?>|%s|[^\]"'<]++|<(?!!--|\?))*+\]\s*+)?>""" % (_QUOTED, _QUOTED)
)
_DECLARATION = re.compile(rb"(?s)<!--.*?-->|<!ENTITY\s+(%s)\s+(%s)?" % (NAME, _QUOTED))
_REFERENCE = re.compile(rb"(?s)<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|&(%s);" % NAME)
_PREDEFINED = (b"amp", b"lt", b"gt", b"quot", b"apos")


def declared_entities(doctype: bytes) -> Entities:
    entities: dict[bytes, bytes | None] = {}
    for name, quoted in _DECLARATION.findall(doctype):
        if name and name not in _PREDEFINED:
            entities.setdefault(name, _replacement(quoted[1:-1]) if quoted else None)
    return tuple(entities.items())


def _replacement(value: bytes) -> bytes:
    """The value in a form that adds no line to the record, and that may stand in an attribute."""
    value = re.sub(rb"&#(?:38|x26);(?=#?\w+;)", b"&", value)
    if b"<" in value:
        return re.sub(rb"\r?\n", b" ", value)
    return re.sub(rb"\r?\n", b"&#10;", value).replace(b'"', b"&quot;").replace(b"'", b"&apos;")


def expanded(data: bytes, raw: RawRecord) -> bytes:
    """Raises RecordError for an external entity, and for entities that grow past the limit."""
    values = dict(raw.entities)
    known: dict[bytes, bytes] = {}
    spent = 0

    def expand(text: bytes, depth: int) -> bytes:
        return _REFERENCE.sub(lambda reference: replace(reference, depth), text)

    def replace(reference: re.Match[bytes], depth: int) -> bytes:
        nonlocal spent
        name = reference[1]
        if name not in values:
            return reference[0]
        value = values[name]
        if value is None:
            message = f"The entity &{shown(name)}; is external, and is never loaded."
            raise raw.error(problems.EXTERNAL_ENTITY, f"{message} Put its text in its place.")
        if name not in known and depth < limits.ENTITY_DEPTH:
            known[name] = expand(value, depth + 1)
        spent += len(known.get(name, b""))
        if name not in known or spent > limits.ENTITY_BYTES:
            raise raw.error(
                problems.OVER_LIMIT,
                f"At &{shown(name)};, the DOCTYPE's entities expand past the limit of "
                f"{limits.ENTITY_BYTES // limits.MEGABYTE} MB or {limits.ENTITY_DEPTH} levels. "
                "Write their text out.",
            )
        return known[name]

    return expand(data, 0) if values else data

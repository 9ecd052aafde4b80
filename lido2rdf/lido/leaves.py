"""Reads an element that holds only text as a text, an identifier or a link."""

from typing import Any

from lido2rdf.diagnostics import Kind
from lido2rdf.lido import schema
from lido2rdf.lido.clean_text import remove_folders, remove_html
from lido2rdf.lido.frozen import Fields, build
from lido2rdf.lido.model import Identifier, Link, SkosLink, Text
from lido2rdf.lido.plain_xml import tidy
from lido2rdf.lido.schema import PROSE
from lido2rdf.lido.tags import Remark, Step
from lido2rdf.vocabulary.authorities import identifier_iri, web_iri

NOT_A_LINK = Kind("warning", "not-a-link")


def read_leaf(text: str, step: Step, position: int, remarks: list[Remark]) -> tuple[Any, ...]:
    shape = step.shape
    value = tidy(step.address or text, shape is PROSE)
    if not value:
        return ()
    fields = step.attributes.copy()
    fields["value"] = value
    if shape is schema.LINK:
        return _link(fields, step, position - len(step.tag), remarks)
    if "\\" in value or ("/" in value and not (value[:4] == "http" and " " not in value)):
        _remove_folders(fields, step.name, position - len(step.tag), remarks)
    if shape.builds is Text and ("<" in value or "&" in value):
        remove_html(fields, shape is PROSE)
    if not fields["value"]:
        return ()
    if shape.builds is Text:
        return (build(Text, fields),)
    if shape is schema.ID:
        return (read_identifier(fields),)
    return (SkosLink(relation=schema.SKOS_LINKS[shape], target=read_identifier(fields)),)


def _link(fields: Fields, step: Step, start: int, remarks: list[Remark]) -> tuple[Link, ...]:
    value = fields["value"]
    fields["url"] = web_iri(value)
    if not (fields["url"] or _remove_folders(fields, step.name, start, remarks, is_link=True)):
        message = f"'{value}' in <{step.name}> is no web address and is kept as text."
        if step.name == "linkResource":
            message += " The setting media_url makes links from file names."
        remarks.append((NOT_A_LINK.at(message, topic=step.name), start))
    return (build(Link, fields),) if fields["value"] else ()


def _remove_folders(
    fields: Fields, name: str, start: int, remarks: list[Remark], is_link: bool = False
) -> bool:
    if warning := remove_folders(fields, name, is_link):
        remarks.append((warning, start))
    return bool(warning)


def public_text(text: str, name: str, start: int, remarks: list[Remark]) -> str:
    fields: Fields = {"value": tidy(text)}
    _remove_folders(fields, name, start, remarks)
    return str(fields["value"])


def read_identifier(fields: Fields) -> Identifier:
    fields["iri"] = identifier_iri(
        fields["value"], fields.get("source", ""), fields.get("type", "")
    )
    return build(Identifier, fields)

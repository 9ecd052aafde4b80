"""Makes the small structures that any record may hold, and hands records to the merge.

A record travels as one line a value: the property, the value's URI if it has one, and its JSON.
So the merge can join what several LIDO records say of one entity, as it does for RDF.
"""

import json
import re
from collections.abc import Iterable, Sequence
from urllib.parse import quote

from lido2rdf.emitters.labels import is_stated
from lido2rdf.emitters.linked_art import terms
from lido2rdf.emitters.linked_art.terms import Json
from lido2rdf.emitters.links_file import language_uri
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Keyword, Text
from lido2rdf.rdf.terms import Iri

as_json = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode

_NO_HEADINGS = ("local", "global", "uri", "url", "iri")
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]+")


def uri(address: str) -> str:
    """Linked Art's schemas take no IRI, so this is the URI that RFC 3987 makes of one."""
    if address.isascii():
        return address
    return _BEYOND_ASCII.sub(lambda found: quote(found[0]), address)


def reference(node: Iri, type: str, label: str) -> Json:
    return {"id": uri(node[1:-1]), "type": type, "_label": label}


def link(address: str, type: str) -> Json:
    return {"id": uri(address), "type": type}


def add(node: Json, key: str, *values: Json | str | None) -> None:
    """Adds to a list, which is left out while it is empty."""
    for value in values:
        if value:
            known = node.get(key)
            if known is None:
                node[key] = [value]
            elif value not in known[-20:]:  # Repeats are neighbours, and long lists stay quick.
                known.append(value)


def publish(out: Statements, node: Iri, record: Json) -> None:
    """Adds to the record with that URI. A key such as `beginning.timespan` is a path."""
    lines = out.descriptions[node]
    for key, values in record.items():
        for value in values if type(values) is list else (values,):
            if type(value) is dict and "id" in value:
                lines[f"{key} <{value['id']}> {as_json(value)}"] = None
            else:
                lines[f"{key} {as_json(value)}"] = None


def language(out: Statements, tag: str) -> Json:
    """`tag` may also be the name of a language that has none."""
    if known := terms.LANGUAGES.get(tag) or terms.LANGUAGES.get(tag.partition("-")[0]):
        return known
    node = language_uri(out.settings, tag)
    publish(out, node, {"type": "Language", "_label": tag, "identified_by": name(tag)})
    return reference(node, "Language", tag)


def name(content: str, *kinds: Json) -> Json:
    if kinds:
        return {"type": "Name", "classified_as": list(kinds), "content": content}
    return {"type": "Name", "content": content}


def display_name(content: str) -> Json:
    return name(content, terms.DISPLAY_NAME)


def in_language(out: Statements, node: Json, tag: str) -> Json:
    if tag:
        node["language"] = [language(out, tag)]
    return node


def names(out: Statements, labels: Sequence[Text]) -> list[Json]:
    """The best one in each language is a primary name. A search term is no name at all."""
    found: dict[tuple[str, str], Json] = {}
    languages = set()
    for text in labels:
        if (text.value, text.lang) not in found and not (text.search_term and found):
            is_primary = not found or (text.preferred is not False and text.lang not in languages)
            languages.add(text.lang)
            kind = terms.PRIMARY_NAME if is_primary else terms.ALTERNATE_NAME
            found[text.value, text.lang] = in_language(out, name(text.value, kind), text.lang)
    return list(found.values())


def identifier(id: Text, *kinds: Json) -> Json:
    node: Json = {"type": "Identifier", "content": id.value}
    add(node, "classified_as", *kinds)
    if (heading := words_of(id.type)) and heading.lower() not in _NO_HEADINGS:
        node["identified_by"] = [display_name(heading)]
    if id.source:
        node["referred_to_by"] = [note(id.source, "Source")]
    return node


def words_of(attribute: str) -> str:
    """Nothing for a URI or an "unknown", which would make no heading."""
    is_uri = isinstance(attribute, Keyword) and attribute.iri
    return attribute if is_stated(attribute) and not is_uri else ""


def note(content: str, heading: str = "", kind: Json = terms.NOTE) -> Json:
    node: Json = {"type": "LinguisticObject", "classified_as": [kind], "content": content}
    if heading:
        node["identified_by"] = [display_name(heading)]
    return node


def statement(out: Statements, text: Text, kind: Json = terms.NOTE, heading: str = "") -> Json:
    return in_language(out, note(text.value, words_of(text.label) or heading, kind), text.lang)


def add_statements(
    out: Statements, node: Json, texts: Iterable[Text], kind: Json = terms.NOTE, heading: str = ""
) -> None:
    for text in texts:
        add(node, "referred_to_by", statement(out, text, kind, heading))


def add_sources(out: Statements, node: Json, sources: Iterable[Text]) -> None:
    add_statements(out, node, sources, heading="Source")


def assignment(heading: str, value: Json, property: str = "", kinds: Iterable[Json] = ()) -> Json:
    """Linked Art's way to relate two things without asserting one of its own properties."""
    node: Json = {"type": "AttributeAssignment", "identified_by": [display_name(heading)]}
    add(node, "classified_as", *kinds)
    if property:
        node["assigned_property"] = property
    node["assigned"] = [value]
    return node


def web_page(address: str) -> Json:
    page = {
        "type": "DigitalObject",
        "classified_as": [terms.WEB_PAGE],
        "access_point": [link(address, "DigitalObject")],
    }
    return {"type": "LinguisticObject", "digitally_carried_by": [page]}

"""Copies a record with a mark on each value, so that it can be told from all others."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice

from lido2rdf.compare.record_values import Context, Value, XmlElement
from lido2rdf.compare.tracing.pools import Pool, pools_of
from lido2rdf.compare.tracing.search import Search
from lido2rdf.lido.misspellings import read_attributes
from lido2rdf.lido.plain_xml import tidy
from lido2rdf.lido.schema import SKOS_RELATIONS
from lido2rdf.rdf.terms import address_of
from lido2rdf.uris import Target
from lido2rdf.values.dates import read_date
from lido2rdf.values.html_text import without_html
from lido2rdf.values.measurements import read_quantities
from lido2rdf.vocabulary import Vocabulary, rights_uri
from lido2rdf.vocabulary.authorities import authority_of, identifier_iri, web_iri
from lido2rdf.vocabulary.keywords import topic_of
from lido2rdf.vocabulary.languages import language_tag

# The tables ignore an ending of this form, so a marked "painter" is still a painter.
MARK = re.compile(r"_zq\d+|(?<!\d)\d{4}(?!\d)")
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
_STAND_IN_ENTITY = "http://www.wikidata.org/entity/Q99999999{}"
_LINKS = ("linkResource", "recordInfoLink", "legalBodyWeblink", "objectWebResource")
_IDENTIFIERS = ("ID", "sameAs", "exactMatch", "applicationProfile", *SKOS_RELATIONS)
_ENTITY_IDS = ("actorID", "placeID", "legalBodyID")


class MarksIn(dict[str, tuple[str, ...]]):
    """Gives the marks in a text. Most texts recur, in one model and in the next."""

    def __init__(self, marks: set[str]) -> None:
        self._marks = marks

    def __missing__(self, text: str) -> tuple[str, ...]:
        marks = self[text] = tuple(self._marks.intersection(MARK.findall(text)))
        return marks


@dataclass
class MarkedCopy:
    searches: dict[Value, Search]
    marks_in: MarksIn
    texts: Mapping[str, list[Search]]
    pools: Mapping[Context, Pool]
    references: dict[Value, XmlElement]
    """Each objectID that names a record of the run, and the element that mentions that work."""

    def display_of(self, value: Value) -> Value | None:
        """The first value that displays the same date, actor or place in the same words."""
        if value.name.startswith("display"):
            return None
        around = islice(value.node.iterancestors(), 3)
        found = filter(None, [self._displays.get((value.text, each)) for each in around])
        return min(found, default=(0, None))[1]

    @cached_property
    def _displays(self) -> dict[tuple[str, XmlElement | None], tuple[int, Value]]:
        displays: dict[tuple[str, XmlElement | None], tuple[int, Value]] = {}
        for position, value in enumerate(self.searches):
            if "/display" in value.path and value.name.startswith("display"):
                displays.setdefault((value.text, value.node.getparent()), (position, value))
        return displays


def marked(
    values: list[Value], targets: Mapping[str, Target], vocabulary: Vocabulary
) -> MarkedCopy:
    """Writes the marks into the values' elements.

    Equal texts in equal elements get the same mark, so that they still name the same thing.
    """
    elements = Counter(text for _, text in {(value.path, value.text) for value in values})
    stand_ins = _StandIns(" ".join(elements))
    known: dict[tuple[str, str], Search] = {}
    searches = {}
    texts = defaultdict(list)
    for value in values:
        search = known.get((value.path, value.text))
        if search is None:
            forms, kind = _forms(value)
            if value.name == "objectID" and (target := targets.get(forms[-1])):
                forms, kind = (*forms, address_of(target.work)), "address"
            mark = stand_ins.mark_for(value, forms, kind)
            search = Search(forms, kind, mark, elements[value.text] == 1)
            known[value.path, value.text] = search
            texts[value.text].append(search)
        searches[value] = search
    for value, search in searches.items():
        if search.mark:
            _write(value.node, search)
    marks = MarksIn({search.mark for search in known.values() if search.mark})
    references = {
        value: mention
        for value, search in (searches.items() if targets else ())
        if value.name == "objectID" and not targets.keys().isdisjoint(search.forms)
        for mention in islice(value.node.iterancestors(), 1, 2)
    }
    return MarkedCopy(searches, marks, texts, pools_of(searches, vocabulary), references)


class _StandIns:
    def __init__(self, all_text: str) -> None:
        taken = set(MARK.findall(all_text))

        def unused(numbers: range) -> Iterator[str]:
            return (text for text in map(str, numbers) if text not in taken)

        self._numbers = {
            "earliest": unused(range(1101, 1500)),
            "latest": unused(range(1501, 1900)),
            "number": unused(range(3001, 9000)),
        }
        self._count = 0
        self._first_paths: dict[str, str] = {}

    def mark_for(self, value: Value, forms: tuple[str, ...], kind: str) -> str:
        self._count += 1
        if kind == "text":
            return f"_zq{self._count}"
        if kind in self._numbers:
            return next(self._numbers[kind], "")
        # A museum that is both keeper and source is two in the marked record.
        if kind == "address" and value.name in _ENTITY_IDS and authority_of(forms[-1]):
            first = self._first_paths.setdefault(forms[-1], value.path)
            return "" if first == value.path else _STAND_IN_ENTITY.format(self._count)
        return ""


def _write(node: XmlElement, search: Search) -> None:
    if search.kind != "text":
        node.text = search.mark
    elif not len(node) or (node.text or "").strip():
        node.text = (node.text or "").rstrip() + search.mark
    else:
        node[-1].tail = (node[-1].tail or "").rstrip() + search.mark


def _forms(value: Value) -> tuple[tuple[str, ...], str]:
    name, text, node = value.name, value.text, value.node
    if value.attribute or name.endswith(_IDENTIFIERS):
        fields = read_attributes(tuple(node.items())).fields
        if address := identifier_iri(text, fields.get("source", ""), fields.get("type", "")):
            return (text, *filter(None, [rights_uri(text)]), address), "address"
        return (text,), "address" if value.attribute else "text"
    if "gml/" in value.path and (numbers := _NUMBER.findall(text)):
        return (text, *map(_plain_number, numbers[:2])), "geometry"
    if len(node):
        return (text, *(" ".join(str(piece).split()) for piece in node.itertext()))[:2], "text"
    if len(text) < 40 and (tag := _language(value)):
        return (text, tag), "address"
    return _forms_of_text(name, text, "rightsType" in value.path)


@lru_cache(maxsize=8192)
def _forms_of_text(name: str, text: str, of_rights: bool) -> tuple[tuple[str, ...], str]:
    if name in _LINKS:
        return (text, *filter(None, [web_iri(text)])), "link"
    if of_rights and (statement := rights_uri(text)):
        return (text, statement), "address"
    if name in ("earliestDate", "latestDate") and (bounds := read_date(text)):
        ends = [moment.iso for moment in bounds[:2] if moment]
        return (text, *ends), name.removesuffix("Date") if ends else "text"
    if name == "measurementValue" and (quantities := list(read_quantities(text, "", ""))):
        return (text, quantities[0].value), "number"
    plain = tidy(without_html(text))
    return (text,) if plain in (text, "") else (text, plain), "text"


def _language(value: Value) -> str | None:
    parent = value.node.getparent()
    if parent is None or not value.path.startswith(("classification/", "objectDescriptionSet/")):
        return None
    own, around = (read_attributes(tuple(node.items())).fields for node in (value.node, parent))
    topics = (topic_of(own.get("label", "")), topic_of(around.get("type", "")))
    return language_tag(value.text) if "language" in topics else None


def _plain_number(number: str) -> str:
    return number.rstrip("0").rstrip(".") if "." in number else number

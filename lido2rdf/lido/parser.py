"""Walks a record's XML once, as the table of shapes directs, and builds the model."""

import hashlib
from collections.abc import Iterable, Sequence
from typing import Any
from unicodedata import normalize

from lxml import etree

from lido2rdf.diagnostics import Diagnostic, Kind, Notify, RecordError
from lido2rdf.lido import shapes
from lido2rdf.lido.geometry import read_geometry
from lido2rdf.lido.meaning import Fields, Interpreter, build
from lido2rdf.lido.model import Identifier, Link, Record, SkosLink, Text
from lido2rdf.lido.shapes import BRANCH, CORE, LEAF, PROSE, TEXT, WRAP, Rule, Shape
from lido2rdf.lido.spelling import (
    KEPT_AS_NOTE,
    MISPLACED_ELEMENT,
    Attributes,
    guess_element,
    local_name,
    read_attributes,
)
from lido2rdf.settings import Settings
from lido2rdf.vocabulary import Vocabulary
from lido2rdf.vocabulary.authorities import identifier_iri, web_iri

EMPTY_RECORD = Kind("error", "empty-record")
MISSING_RECORD_ID = Kind("warning", "missing-record-id")
STRAY_TEXT = Kind("warning", "stray-text")
BAD_GEOMETRY = Kind("warning", "bad-geometry")
NOT_A_LINK = Kind("warning", "not-a-link")

XmlElement = etree._Element

_NO_ATTRIBUTES = Attributes({})
_REMEMBERED_ELEMENTS = 10_000
_SKOS_LABELS = {
    shapes.PREF_LABEL: {"preferred": True},
    shapes.ALT_LABEL: {"preferred": False},
    shapes.HIDDEN_LABEL: {"search_term": True},
}
_LINE_BREAKING = {"br", "p", "div", "li"}


class Parser:
    """Turns `lido` elements into records. Equal recurring elements give the very same object."""

    def __init__(self, settings: Settings, vocabulary: Vocabulary) -> None:
        self._settings = settings
        self._interpreter = Interpreter(vocabulary, self._complain)
        self._remembered: dict[object, tuple[Sequence[Any], Sequence[Diagnostic | Text]]] = {}
        self._remarks: list[Diagnostic | Text] = []
        self._remark_places: list[XmlElement] = []

    def parse(self, element: XmlElement, file: str, line: int, notify: Notify) -> Record:
        """`line` is that of the record's start tag in `file`."""
        if len(self._remembered) > _REMEMBERED_ELEMENTS:
            self._remembered.clear()
        self._remarks, self._remark_places = [], []
        attributes = self._attributes(element)
        fields: Fields = {}
        self._fill(element, element, shapes.RECORD, fields, attributes.lang or "")
        self._locate(element)
        unread = tuple(remark for remark in self._remarks if isinstance(remark, Text))
        if not fields:
            message = "The record holds no LIDO values. Check the export's mapping."
            raise RecordError(EMPTY_RECORD.at(message, file, line))
        fields = self._interpreter.whole_record(fields) | attributes.fields
        fields.update(unread=unread, file=file, line=line)
        record = build(Record, fields)
        fields["id"] = record.ids[0].value if record.ids else self._other_id(record, element)
        self._locate(element)
        for remark, place in zip(self._remarks, self._remark_places, strict=True):
            if isinstance(remark, Diagnostic):
                offset = (place.sourceline or 1) - 1  # type: ignore[operator]
                notify(remark._replace(file=file, line=line + offset, record=record.id))
        return record

    def _fill(
        self,
        element: XmlElement,
        children: Iterable[XmlElement],
        shape: Shape,
        fields: Fields,
        lang: str,
    ) -> None:
        if children is element and (text := element.text):
            self._loose_text(text, element, shape, fields, lang)
        rules = shape.by_tag
        for child in children:
            rule = rules.get(child.tag) or self._unexpected(child, element, shape, fields, lang)
            if rule is not None:
                how, inner, field, repeats = rule
                if how == LEAF:
                    value = self._leaf(child, inner, lang)
                    if value is None:
                        pass
                    elif repeats and field not in fields:
                        fields[field] = (value,)
                    else:
                        self._store(value, rule, fields, child)
                elif how == BRANCH:
                    read = self._recall if inner.recurring else self._branch
                    for value in read(child, inner, lang):
                        if repeats and field not in fields:
                            fields[field] = (value,)
                        else:
                            self._store(value, rule, fields, child)
                elif how == WRAP or how == CORE:  # noqa: SIM109 (this loop is the hottest)
                    if child.items():
                        self._wrapper_with_attributes(child, rule, fields, lang)
                    else:
                        self._fill(child, child, inner, fields, lang)
                else:
                    self._geometry(child, fields)
            if tail := child.tail:
                self._loose_text(tail, element, shape, fields, lang)

    def _store(self, value: Any, rule: Rule, fields: Fields, element: XmlElement) -> None:
        field = rule.field
        if rule.repeats:
            values = fields.get(field, ())
            position = len(values)
            if (order := value.sort_order) is not None:
                while position and (
                    (before := values[position - 1].sort_order) is None or before > order
                ):
                    position -= 1
            fields[field] = (*values[:position], value, *values[position:])
        elif fields.setdefault(field, value) is not value and fields[field] != value:
            name = local_name(element.tag)
            message = f"<{name}> may stand only once in its place. {KEPT_AS_NOTE}."
            self._keep_unread(element, MISPLACED_ELEMENT.at(message, topic=name))

    def _recall(self, element: XmlElement, shape: Shape, lang: str) -> Sequence[Any]:
        key = (etree.tostring(element, with_tail=False), lang, shape)
        known = self._remembered.get(key)
        if known is None:
            first = len(self._remarks)
            values = self._branch(element, shape, lang)
            remarks = self._remarks[first:]
            # Located at this element, as they will be when they are recalled.
            del self._remarks[first:], self._remark_places[first:]
            known = self._remembered[key] = (values, remarks)
        if known[1]:
            self._remarks += known[1]
            self._locate(element)
        return known[0]

    def _branch(self, element: XmlElement, shape: Shape, lang: str) -> Sequence[Any]:
        attributes = self._attributes(element)
        if attributes.lang is not None:
            lang = attributes.lang
        runs: Iterable[Iterable[XmlElement]] = (element,)
        if shape.core and len(element) > 1:
            runs = _one_run_a_core(element, shape.core)
        values = []
        for children in runs:
            fields: Fields = {}
            self._fill(element, children, shape, fields, lang)
            if fields:
                fields.update(attributes.fields)
                value = self._interpreter.finish(shape.builds, fields, lang)
                if value is not None:
                    values.append(value)
        if len(self._remarks) > len(self._remark_places):
            self._locate(element)
        return values

    def _wrapper_with_attributes(
        self, element: XmlElement, rule: Rule, fields: Fields, lang: str
    ) -> None:
        attributes = self._attributes(element)
        if attributes.address:
            fields["ids"] = (_identifier({"value": attributes.address}), *fields.get("ids", ()))
        if attributes.lang is not None:
            lang = attributes.lang
        self._fill(element, element, rule.shape, fields, lang)
        if fields and rule.how == CORE:
            fields.update(attributes.fields)
        elif fields and "most_notable" in attributes.fields:
            fields["most_notable"] = attributes.fields["most_notable"]

    def _leaf(self, element: XmlElement, shape: Shape, lang: str) -> Any:
        text = _marked_up_text(element) if len(element) else element.text
        attributes = self._attributes(element)
        value = _tidy(attributes.address or text or "", shape is PROSE)
        if not value:
            return None
        fields = {"value": value, **attributes.fields}
        if shape.builds is Text:
            if shape is not shapes.VALUE:
                fields["lang"] = lang if attributes.lang is None else attributes.lang
                if shape is not TEXT:
                    fields.update(_SKOS_LABELS.get(shape, ()))
            return build(Text, fields)
        if shape is shapes.ID:
            return _identifier(fields)
        if shape is shapes.LINK:
            return self._link(fields, element)
        return SkosLink(relation=shapes.SKOS_LINKS[shape], target=_identifier(fields))

    def _link(self, fields: Fields, element: XmlElement) -> Link:
        fields["url"] = web_iri(fields["value"])
        if fields["url"] is None:
            name = local_name(element.tag)
            message = f"'{fields['value']}' in <{name}> is no web address and is kept as text."
            if name == "linkResource":
                message += " The setting media_url makes links from file names."
            self._complain(NOT_A_LINK.at(message, topic=name))
            self._locate(element)
        return build(Link, fields)

    def _geometry(self, element: XmlElement, fields: Fields) -> None:
        try:
            if geometry := read_geometry(element, self._settings.coordinates):
                fields["geometries"] = (*fields.get("geometries", ()), geometry)
        except ValueError as error:
            self._complain(BAD_GEOMETRY.at(str(error)))
            self._locate(element)
            if text := _tidy(" ".join(map(str, element.itertext()))):
                fields["coordinates"] = (*fields.get("coordinates", ()), Text(value=text))

    def _attributes(self, element: XmlElement) -> Attributes:
        pairs = element.items()
        if not pairs:
            return _NO_ATTRIBUTES
        attributes = read_attributes(tuple(pairs))
        if attributes.complaints:
            self._remarks += attributes.complaints
            self._locate(element)
        return attributes

    def _unexpected(
        self, child: XmlElement, parent: XmlElement, shape: Shape, fields: Fields, lang: str
    ) -> Rule | None:
        """The rule for a tag that is new to `shape`, or None once the element is dealt with."""
        if not isinstance(child.tag, str):
            return None
        name = local_name(child.tag)
        if name in shape.children:
            return shape.by_tag.setdefault(child.tag, shape.children[name])
        rule, implied, complaint = guess_element(name, local_name(parent.tag), shape)
        assert complaint is not None
        if rule is None:
            self._keep_unread(child, complaint)
            return None
        self._complain(complaint)
        self._locate(child)
        if not implied:
            return rule
        inner: Fields = {}
        self._fill(parent, (child,), rule.shape, inner, lang)
        if inner and (value := self._interpreter.finish(rule.shape.builds, inner, lang)):
            self._store(value, rule, fields, child)
        return None

    def _loose_text(
        self, text: str, element: XmlElement, shape: Shape, fields: Fields, lang: str
    ) -> None:
        if text.isspace():
            return
        value = build(Text, {"value": _tidy(text), "lang": lang})
        if shape.loose:
            fields[shape.loose] = (*fields.get(shape.loose, ()), value)
            return
        name = local_name(element.tag)
        message = f"Text stands directly in <{name}>, which holds only elements. {KEPT_AS_NOTE}."
        self._remarks += (STRAY_TEXT.at(message, topic=name), Text(value=value.value, label=name))
        self._locate(element)

    def _keep_unread(self, element: XmlElement, complaint: Diagnostic) -> None:
        self._complain(complaint)
        for inner in element.iter("*"):
            text = " ".join(filter(None, (inner.text, *(child.tail for child in inner))))
            if value := _tidy(text):
                self._remarks.append(Text(value=value, label=local_name(inner.tag)))
        self._locate(element)

    def _complain(self, complaint: Diagnostic) -> None:
        self._remarks.append(complaint)

    def _locate(self, element: XmlElement) -> None:
        """Puts the remarks that have no place yet at `element`."""
        self._remark_places += [element] * (len(self._remarks) - len(self._remark_places))

    def _other_id(self, record: Record, element: XmlElement) -> str:
        candidates: dict[str, Sequence[Text]] = {
            "recordID": record.local_ids,
            "objectPublishedID": record.published_ids,
            "workID": [id for place in record.work.repositories for id in place.work_ids],
            "recordInfoID": [id for info in record.infos for id in info.ids],
            "recordInfoLink": [link for info in record.infos for link in info.links],
        }
        for name, values in candidates.items():
            if values:
                message = f"The record has no lidoRecID, so its {name} stands in. Export one."
                self._complain(MISSING_RECORD_ID.at(message))
                return values[0].value
        message = (
            "The record has no lidoRecID and no other identifier, so its URIs depend on its "
            "content and change with every edit. Export a lidoRecID."
        )
        self._complain(MISSING_RECORD_ID.at(message))
        content = _tidy(" ".join(map(str, element.itertext())))
        return hashlib.sha256(content.encode()).hexdigest()[:16]


def _identifier(fields: Fields) -> Identifier:
    fields["iri"] = identifier_iri(
        fields["value"], fields.get("source", ""), fields.get("type", "")
    )
    return build(Identifier, fields)


def _tidy(text: str, keep_lines: bool = False) -> str:
    if keep_lines and "\n" in text:
        text = "\n".join(" ".join(line.split()) for line in text.splitlines()).strip()
    else:
        text = " ".join(text.split())
    return text if text.isascii() else normalize("NFC", text)


def _marked_up_text(element: XmlElement) -> str:
    """The text of an element that holds markup, such as HTML in a description."""
    parts = [element.text or ""]
    for child in element:
        if isinstance(child.tag, str):
            gap = "\n" if local_name(child.tag).lower() in _LINE_BREAKING else ""
            inner = _marked_up_text(child)
            # The blank between two tags is gone by now.
            parts += (gap if inner else "", inner, gap or ("" if child.tail else " "))
        parts.append(child.tail or "")
    return "".join(parts)


def _one_run_a_core(element: XmlElement, core: str) -> Iterable[Iterable[XmlElement]]:
    """Splits a set that holds several entities, so that they are not taken for one."""
    cores = list(element.iterchildren("{*}" + core))
    if len(cores) < 2:
        return (element,)
    runs: list[list[XmlElement]] = [[]]
    for child in element:
        runs[-1].append(child)
        if child in cores[:-1]:
            runs.append([])
    return runs

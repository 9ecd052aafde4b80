"""Walks a record once, as the table in `schema` directs, and builds the model."""

import math
import sys
from bisect import insort
from collections.abc import Callable, Container, Iterable, Sequence
from itertools import chain, repeat
from typing import Any, Protocol

from lxml import etree

from lido2rdf.diagnostics import Diagnostic, Kind, Notify, RecordError
from lido2rdf.lido.frozen import Fields, build
from lido2rdf.lido.leaves import public_text, read_identifier, read_leaf
from lido2rdf.lido.misspellings import KEPT_AS_NOTE, MISPLACED_ELEMENT, local_name
from lido2rdf.lido.model import E, Element, Measurement, Record, Text, Work
from lido2rdf.lido.plain_xml import NEXT_TAG, Markup, NotPlainError, marked_up_text, tidy
from lido2rdf.lido.record_id import substitute_id
from lido2rdf.lido.schema import BRANCH, CORE, GEOMETRY, WRAP
from lido2rdf.lido.tags import BLOCK, END, IMPLIED, Remark, Step, Steps
from lido2rdf.settings import Settings
from lido2rdf.values.geometry import read_geometry

EMPTY_RECORD = Kind("error", "empty-record")
STRAY_TEXT = Kind("warning", "stray-text")
BAD_GEOMETRY = Kind("warning", "bad-geometry")

# Beyond these, lxml checks the record against the limits first.
_PLAIN_BYTES = 400_000
_PLAIN_DEPTH = 30
# A record may have 256 levels, and an emitter takes several calls for each.
_CALLS_FOR_A_DEEP_RECORD = 5000
# A longer field grows as a list, as a tuple would be copied for each value.
_LONGEST_TUPLE = 100
_EARLIER_ENTITIES = "earlier entities"
_TAG_END = ord(">")  # A number is found faster than bytes.


class ElementRules(Protocol):
    """What the parser asks of `interpret`, so that it can remember an element with its verdicts."""

    warnings: list[Diagnostic]

    def finish(self, cls: type[E], fields: Fields) -> E: ...

    def read_attributes(self, fields: Fields) -> Fields: ...


class Parser:
    """Equal elements in equal places give the very same object, at least within a record."""

    def __init__(self, settings: Settings, rules: ElementRules) -> None:
        self._settings = settings
        self._rules = rules
        self._markup = Markup()
        self._steps = Steps(self._markup, settings.default_language, rules.read_attributes)
        self._data = b""
        self._remarks: list[Remark] = []
        self._depth = 0
        self._keeping = False
        self._has_lists = False

    @property
    def recurring(self) -> Container[int]:
        """The id() of each element that has recurred. They live as long as this is the same set."""
        return self._steps.recurring

    def parse_plain(self, data: bytes, file: str, line: int, notify: Notify) -> Record:
        """`line` is that of the record's start tag. Raises NotPlainError before any `notify`."""
        if len(data) > _PLAIN_BYTES:
            raise NotPlainError
        record = self._record(data, file, line, checked=False)
        self._report(record, lambda start, end: data.count(b"\n", start, end), notify)
        return record

    def parse(self, element: etree._Element, file: str, line: int, notify: Notify) -> Record:
        """For any record, once lxml has read it."""
        etree.strip_tags(element, etree.Comment, etree.ProcessingInstruction)
        data = etree.tostring(element, encoding="utf-8", with_tail=False)
        record = self._record(data, file, line, checked=True)
        if self._remarks:
            lines: list[Any] = [each.sourceline or 1 for each in element.iter("*")]
            passed = 0

            def lines_between(start: int, end: int) -> int:
                nonlocal passed
                before = lines[passed] if start else 1
                passed += data.count(b"<", start + 1, end + 1) - data.count(
                    b"</", start + 1, end + 2
                )
                return int(lines[passed] - before)

            self._report(record, lines_between, notify)
        return record

    def _report(
        self, record: Record, lines_between: Callable[[int, int], int], notify: Notify
    ) -> None:
        line, previous = record.line, 0
        for remark, position in sorted(self._remarks, key=lambda remark: remark[1]):
            if isinstance(remark, Diagnostic):
                line += lines_between(previous, position) if position else 0
                previous = position
                notify(remark._replace(file=record.file, line=line, record=record.id))

    def _record(self, data: bytes, file: str, line: int, *, checked: bool) -> Record:
        markup = self._markup
        self._data = markup.data = data
        markup.checked = checked
        self._remarks, self._depth, self._keeping = [], 0, False
        self._has_lists = False
        self._steps.next_record()
        self._rules.warnings.clear()
        root = self._steps.root(data[: data.find(b">") + 1])
        self._remark(root.complaints, 0)
        fields: Fields = {}
        if self._fill(len(root.tag), root, fields) != len(data):
            raise NotPlainError
        if not fields:
            message = "The record holds no LIDO values. Check the export's mapping."
            raise RecordError(EMPTY_RECORD.at(message, file, line))
        record = self._finish(Record, fields, 0)
        fields.update(root.attributes)
        unread = tuple([remark for remark, _ in self._remarks if isinstance(remark, Text)])
        fields.update(unread=unread, file=file, line=line)
        if "local_ids" not in fields:
            fields["content_digest"] = markup.content_digest()
        if record.ids:
            fields["id"] = record.ids[0].value
        else:
            fields["id"], warning = substitute_id(record)
            self._remarks.append((warning, 0))
        return record

    def _fill(self, position: int, parent: Step, fields: Fields, only_one: bool = False) -> int:
        """Reads the children of `parent` into `fields`, and gives the position after its end."""
        data, steps, last = self._data, parent.children, parent.end_tag
        while last or only_one:
            inside = data.find(_TAG_END, position) + 1
            step = steps.get(data[position:inside])
            if step is None:
                step, inside = self._next_step(position, parent, fields)
            how = step.how
            if how == END:
                if step.tag != last:
                    raise NotPlainError
                return inside
            if step.complaints:
                self._remark(step.complaints, inside - len(step.tag))

            if how <= BRANCH:
                end = data.find(step.end_tag, inside)
                content = data[inside:end]
                values = step.known.get(content)
                if values is None:
                    values, position = self._unfamiliar(inside, step, content)
                else:
                    position = end + len(step.end_tag)
                if not values:
                    pass
                elif step.repeats and values[0].sort_order is None and not self._has_lists:
                    field = step.field
                    if field in fields:
                        values = fields[field] + values
                        self._has_lists = len(values) > _LONGEST_TUPLE
                    fields[field] = values
                elif step.repeats or len(values) > 1 or step.field in fields:
                    self._store(values, step, fields, inside - len(step.tag), position)
                else:
                    fields[step.field] = values[0]
            elif how == WRAP and not (step.attributes or step.address):
                position = self._fill(inside, step, fields)
            else:
                position = self._other(inside, step, parent, fields)
            if only_one:
                break
        return position

    def _remark(self, remarks: Iterable[Diagnostic], position: int) -> None:
        self._remarks += [(remark, position) for remark in remarks]

    def _next_step(self, position: int, parent: Step, fields: Fields) -> tuple[Step, int]:
        """For a tag that is new here with this indentation, or follows a text or a comment."""
        while True:
            indented = NEXT_TAG(self._data, position)
            found = indented or self._loose_text(position, parent, fields)
            if not found[1].startswith(b"<!--"):
                break
            position = self._markup.end_of_comment(found.start(1))
        step = parent.children.get(found[1]) or self._steps.learn(found[1], parent)
        if indented:
            self._steps.learn_indented(indented[0], step, parent)
        return step, found.end()

    def _other(self, position: int, step: Step, parent: Step, fields: Fields) -> int:
        start = position - len(step.tag)
        if step.how == BLOCK:
            values, end = self._branch(position, step)
            self._store(values, step, fields, start, end)
        elif step.how in (WRAP, CORE):
            if step.address:
                fields["ids"] = (read_identifier({"value": step.address}), *fields.get("ids", ()))
            end = self._fill(position, step, fields)
            if fields and step.how == CORE:
                fields.update(step.attributes)
                self._end_entity(end, step, parent, fields)
            elif fields and "most_notable" in step.attributes:
                fields["most_notable"] = step.attributes["most_notable"]
        elif step.how == IMPLIED:
            inner: Fields = {}
            end = self._fill(start, step, inner, only_one=True)
            self._store(self._finished(inner, step, start), step, fields, start, end)
        else:
            end = self._markup.end_of(start)
            if step.how == GEOMETRY:
                self._geometry(parent.tag + self._data[start:end] + parent.end_tag, start, fields)
            else:
                self._keep_unread(start, end)
        return end

    def _unfamiliar(self, position: int, step: Step, content: bytes) -> tuple[tuple[Any, ...], int]:
        """`content` reaches to the next end tag of that name, which may be an inner element's."""
        after = position + len(content) + len(step.end_tag)
        remarks, steps, occurrence = self._remarks, self._steps, (step, content)
        earlier, inside_kept = len(remarks), self._keeping
        reading = steps.remarked.get(occurrence)
        if reading is None and (reading := steps.passing.pop(occurrence, None)):
            if step.how == BRANCH:
                self._keeping = True
                self._fill(position, step, {})
                self._keeping = inside_kept
                del remarks[earlier:]
            steps.keep(occurrence, reading)
        if reading:
            remarks += _moved(reading[1], position)
            return reading[0], after

        # What is inside a kept element must be kept too, or it could come to exist twice.
        keep = self._keeping = inside_kept or steps.met_before(occurrence)
        if step.how == BRANCH:
            values, end = self._branch(position, step)
        elif b"<" not in content:
            values, end = read_leaf(self._markup.text(content), step, position, remarks), after
        else:
            values, end = self._leaf_with_markup(position, step, content)
        self._keeping = inside_kept
        if end == after:
            own = remarks[earlier:]
            reading = (values, own and _moved(own, -position))
            if keep:
                steps.keep(occurrence, reading)
            else:
                steps.passing[occurrence] = reading
        return values, end

    def _leaf_with_markup(
        self, position: int, step: Step, content: bytes
    ) -> tuple[tuple[Any, ...], int]:
        text, end = self._markup.cdata(content), position + len(content) + len(step.end_tag)
        if text is None:
            end = self._markup.end_of(position - len(step.tag))
            text = marked_up_text(self._markup.element(self._data[position - len(step.tag) : end]))
        return read_leaf(text, step, position, self._remarks), end

    def _branch(self, position: int, step: Step) -> tuple[tuple[Any, ...], int]:
        self._depth += 1
        if self._depth > _PLAIN_DEPTH:
            if not self._markup.checked:
                raise NotPlainError
            sys.setrecursionlimit(max(sys.getrecursionlimit(), _CALLS_FOR_A_DEEP_RECORD))
        fields: Fields = {}
        end = self._fill(position, step, fields)
        self._depth -= 1
        return self._finished(fields, step, position - len(step.tag)), end

    def _finished(self, fields: Fields, step: Step, start: int) -> tuple[Any, ...]:
        if _EARLIER_ENTITIES in fields:
            entities = (*fields.pop(_EARLIER_ENTITIES), fields)
            return tuple(chain(*map(self._finished, entities, repeat(step), repeat(start))))
        if not fields:
            return ()
        fields.update(step.attributes)
        cls = step.shape.builds
        if cls is Measurement and "value" not in fields:
            return ()
        element = self._finish(cls, fields, start)
        if step.lang and (cls is Work or cls is Record):
            fields["language"] = step.lang
        return (element,)

    def _finish(self, cls: type[E], fields: Fields, start: int) -> E:
        if self._has_lists:
            fields.update(
                {name: tuple(each) for name, each in fields.items() if type(each) is list}
            )
        element = self._rules.finish(cls, fields)
        if warnings := self._rules.warnings:
            self._remark(warnings, start)
            warnings.clear()
        return element

    def _end_entity(self, position: int, step: Step, parent: Step, fields: Fields) -> None:
        """A set may hold several entities, which must not be taken for one."""
        following = NEXT_TAG(self._data, position)
        if (following and following[1] == parent.end_tag) or parent.how not in (BRANCH, CORE):
            return
        for tag, _ in self._markup.siblings(position):
            if (parent.children.get(tag) or self._steps.learn(tag, parent)).shape is step.shape:
                entities = [*fields.pop(_EARLIER_ENTITIES, ()), dict(fields)]
                fields.clear()
                fields[_EARLIER_ENTITIES] = entities
                return

    def _store(
        self, values: Sequence[Any], step: Step, fields: Fields, start: int, end: int
    ) -> None:
        for value in values:
            if step.repeats:
                others = fields.get(step.field, ())
                if type(others) is not list:
                    others = list(others)
                if value.sort_order is None:
                    others.append(value)
                else:
                    insort(others, value, key=_rank)
                self._has_lists |= len(others) > _LONGEST_TUPLE
                fields[step.field] = others if self._has_lists else tuple(others)
            elif fields.setdefault(step.field, value) is not value and fields[step.field] != value:
                message = f"<{step.name}> may stand only once in its place. {KEPT_AS_NOTE}."
                self._remarks.append((MISPLACED_ELEMENT.at(message, topic=step.name), start))
                self._keep_unread(start, end)

    def _geometry(self, with_parent: bytes, start: int, fields: Fields) -> None:
        element = self._markup.element(with_parent)[0]
        try:
            if geometry := read_geometry(element, self._settings.coordinates):
                fields["geometries"] = (*fields.get("geometries", ()), geometry)
        except ValueError as error:
            self._remarks.append((BAD_GEOMETRY.at(str(error)), start))
            if text := tidy(" ".join(map(str, element.itertext()))):
                fields["coordinates"] = (*fields.get("coordinates", ()), Text(value=text))

    def _loose_text(self, position: int, parent: Step, fields: Fields) -> Any:
        """Reads text that stands among elements, and gives the match of the tag after it."""
        end = self._data.find(b"<", position)
        found = NEXT_TAG(self._data, end) if end >= 0 else None
        if found is None or found[1].startswith(b"<!"):
            raise NotPlainError
        written = self._markup.text(self._data[position:end])
        value = public_text(written, parent.name, position, self._remarks)
        if value and (field := parent.shape.loose):
            text = build(
                Text, {"value": value, "lang": parent.lang or self._settings.default_language}
            )
            fields[field] = (*fields.get(field, ()), text)
        elif value:
            name = parent.name
            message = (
                f"Text stands directly in <{name}>, which holds only elements. {KEPT_AS_NOTE}."
            )
            remarks = (STRAY_TEXT.at(message, topic=name), Text(value=value, label=name))
            start = end - len(self._data[position:end].lstrip())
            self._remarks += [(remark, start) for remark in remarks]
        return found

    def _keep_unread(self, start: int, end: int) -> None:
        for inner in self._markup.element(self._data[start:end]).iter("*"):
            text = " ".join(filter(None, (inner.text, *(child.tail for child in inner))))
            name = local_name(inner.tag)
            if value := public_text(text, name, start, self._remarks):
                self._remarks.append((Text(value=value, label=name), start))


def _rank(element: Element) -> float:
    return math.inf if element.sort_order is None else element.sort_order


def _moved(remarks: Iterable[Remark], distance: int) -> list[Remark]:
    return [(remark, position + distance) for remark, position in remarks]

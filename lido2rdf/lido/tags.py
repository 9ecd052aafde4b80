"""Works out once what each start tag means in its place."""

from array import array
from collections.abc import Callable, Sequence
from typing import Any, Final

from lido2rdf.diagnostics import Diagnostic
from lido2rdf.lido import model, schema
from lido2rdf.lido.clean_text import public_attributes
from lido2rdf.lido.frozen import Fields
from lido2rdf.lido.misspellings import guess_element, local_name, read_attributes
from lido2rdf.lido.plain_xml import Markup
from lido2rdf.lido.schema import BRANCH, CORE, LEAF, WRAP, Rule, Shape

# Further ways to read an element, besides those of `schema`.
BLOCK: Final = 5  # A branch that is too large to recur.
IMPLIED: Final = 6  # It belongs inside a set that was left out.
UNREAD: Final = 7  # LIDO has no place for it.
END: Final = 8  # The end tag of the parent.

Remark = tuple[Diagnostic | model.Text, int]
"""A complaint or a text with no place in the model, and its position in the record."""
Reading = tuple[tuple[Any, ...], Sequence[Remark]]
"""An element's values, and its remarks with their positions in it."""

_SKOS_LABELS = {
    schema.PREF_LABEL: {"preferred": True},
    schema.ALT_LABEL: {"preferred": False},
    schema.HIDDEN_LABEL: {"search_term": True},
}
# Estimates of what is remembered, and its limit.
_STEP_BYTES, _VALUE_BYTES = 1500, 500
_KNOWN_BYTES = 24_000_000
_TRACES = 250_007


class Step:
    __slots__ = (
        *("address", "attributes", "children", "complaints", "end_tag", "field", "how", "known"),
        *("lang", "name", "repeats", "shape", "tag"),
    )

    def __init__(self, tag: bytes, end_tag: bytes, name: str, rule: Rule, lang: str) -> None:
        self.tag, self.end_tag, self.name, self.lang = tag, end_tag, name, lang
        self.how, self.shape, self.field, self.repeats = rule
        self.attributes: dict[str, Any] = {}
        self.address: str | None = None
        self.complaints: tuple[Diagnostic, ...] = ()
        self.children: dict[bytes, Step] = {}
        """By their tags, alone and with each indentation that they have had."""
        self.known: dict[bytes, tuple[Any, ...]] = {}
        """What each content gave that was met more than once, and with no remark."""


Occurrence = tuple[Step, bytes]
"""An element: its start tag in its place, and its content."""


class Steps:
    def __init__(
        self, markup: Markup, default_language: str, interpreted: Callable[[Fields], Fields]
    ) -> None:
        self._interpreted = interpreted
        self._markup = markup
        self._default_language = default_language
        self._children: dict[tuple[Shape, str, str], dict[bytes, Step]] = {}
        self._roots: dict[bytes, Step] = {}
        self.passing: dict[Occurrence, Reading] = {}
        """Content that only this record has had. Most of it never comes again."""
        self.remarked: dict[Occurrence, Reading] = {}
        """Content that was met more than once, and gives remarks."""
        self.recurring: set[int] = set()
        """The id() of each value that was met more than once. A new set when they are forgotten."""
        self._traces = array("H", bytes(2 * _TRACES))
        self._size = 0

    def met_before(self, occurrence: Occurrence) -> bool:
        """Told by two bytes of its hash. A wrong answer costs only time or memory."""
        number = hash(occurrence)
        place, trace = number % _TRACES, number >> 32 & 0xFFFF
        met, self._traces[place] = self._traces[place] == trace, trace
        return met

    def keep(self, occurrence: Occurrence, reading: Reading) -> None:
        (step, content), (values, remarks) = occurrence, reading
        if remarks:
            self.remarked[occurrence] = reading
        else:
            step.known[content] = values
        self.recurring.update(map(id, values))
        self._size += len(content) + _VALUE_BYTES

    def next_record(self) -> None:
        """Nothing is forgotten within a record, so equal elements there are the same object."""
        self.passing.clear()
        markup = self._markup
        if self._size > _KNOWN_BYTES or not all(map(markup.declares, markup.unusual_prefixes)):
            self._forget_all()

    def _forget_all(self) -> None:
        for children in self._children.values():
            children.clear()  # They refer to each other in circles.
        self._children.clear()
        self._roots.clear()
        self._markup.unusual_prefixes.clear()
        self.remarked.clear()
        self.recurring = set()
        self._size = 0

    def root(self, tag: bytes) -> Step:
        return self._roots.get(tag) or self._roots.setdefault(tag, self._new(tag, None))

    def learn(self, tag: bytes, parent: Step) -> Step:
        if tag == parent.end_tag:
            step = Step(tag, b"", parent.name, Rule(END, parent.shape), "")
        else:
            step = self._new(tag, parent)
        parent.children[tag] = step
        return step

    def learn_indented(self, indented_tag: bytes, step: Step, parent: Step) -> None:
        parent.children[indented_tag] = step
        self._size += len(indented_tag) + _VALUE_BYTES

    def _new(self, tag: bytes, parent: Step | None) -> Step:
        element, end_tag = self._markup.start_tag(tag)
        name = local_name(element.tag)
        rule, complaints = _rule_for(name, parent)
        step = Step(tag, end_tag, name, rule, parent.lang if parent else "")
        if rule.how in (LEAF, BRANCH, BLOCK, WRAP, CORE):
            attributes = read_attributes(tuple(element.items()))
            fields, private = public_attributes(attributes.fields, name)
            complaints += attributes.complaints + private
            step.attributes, step.address = self._interpreted(fields), attributes.address
            step.lang = step.lang if attributes.lang is None else attributes.lang
        if rule.how == LEAF and rule.shape.builds is model.Text and rule.shape is not schema.VALUE:
            step.attributes = {**step.attributes, "lang": step.lang or self._default_language}
            step.attributes.update(_SKOS_LABELS.get(rule.shape, ()))
        step.complaints = complaints
        # By name too, as complaints name the parent.
        step.children = self._children.setdefault((rule.shape, step.lang, name), {})
        self._size += len(tag) + _STEP_BYTES
        return step


def _rule_for(name: str, parent: Step | None) -> tuple[Rule, tuple[Diagnostic, ...]]:
    if parent is None:
        return Rule(WRAP, schema.RECORD), ()
    rule, implied, complaint = parent.shape.children.get(name), False, None
    if rule is None:
        rule, implied, complaint = guess_element(name, parent.name, parent.shape)
    if rule is None:
        rule = Rule(UNREAD, parent.shape)
    elif implied:
        rule = rule._replace(how=IMPLIED)
    elif rule.how == BRANCH and rule.shape in (schema.WORK, schema.ADMINISTRATION):
        rule = rule._replace(how=BLOCK)
    return rule, (complaint,) if complaint else ()

"""What each start tag means in its place, worked out once."""

from typing import Any, Final

from lido2rdf.diagnostics import Diagnostic
from lido2rdf.lido import model, shapes
from lido2rdf.lido.markup import Markup
from lido2rdf.lido.shapes import BRANCH, CORE, LEAF, WRAP, Rule, Shape
from lido2rdf.lido.spelling import guess_element, local_name, read_attributes

# Further ways to read an element, besides those of `shapes`.
BLOCK: Final = 5  # A branch that is too large to recur.
IMPLIED: Final = 6  # It belongs inside a set that was left out.
UNREAD: Final = 7  # LIDO has no place for it.

Remark = tuple[Diagnostic | model.Text, int]
"""A complaint or a text with no place in the model, and its position in the record."""

_SKOS_LABELS = {
    shapes.PREF_LABEL: {"preferred": True},
    shapes.ALT_LABEL: {"preferred": False},
    shapes.HIDDEN_LABEL: {"search_term": True},
}
_STEP_BYTES = 1500


class Step:
    __slots__ = (
        *("address", "attributes", "children", "complaints", "end_tag", "field", "how", "known"),
        *("lang", "name", "remarked", "repeats", "shape", "tag"),
    )

    def __init__(self, tag: bytes, end_tag: bytes, name: str, rule: Rule, lang: str) -> None:
        self.tag, self.end_tag, self.name, self.lang = tag, end_tag, name, lang
        self.how, self.shape, self.field, self.repeats = rule
        self.attributes: dict[str, Any] = {}
        self.address: str | None = None
        self.complaints: tuple[Diagnostic, ...] = ()
        self.children: dict[bytes, Step] = {}
        self.known: dict[bytes, tuple[Any, ...]] = {}
        """What each content that was met so far gave."""
        self.remarked: dict[bytes, tuple[tuple[Any, ...], list[Remark]]] = {}
        """The same, for content that gave remarks too."""


class Steps:
    def __init__(self, markup: Markup, default_language: str) -> None:
        self._markup = markup
        self._default_language = default_language
        self._children: dict[tuple[Shape, str, str], dict[bytes, Step]] = {}
        self._roots: dict[bytes, Step] = {}
        self.size = 0
        """Roughly the bytes that the steps take, with what they remember."""

    def forget(self) -> None:
        for children in self._children.values():
            children.clear()  # They refer to each other in circles.
        self._children.clear()
        self._roots.clear()
        self._markup.unusual_prefixes.clear()
        self.size = 0

    def root(self, tag: bytes) -> Step:
        return self._roots.get(tag) or self._roots.setdefault(tag, self._new(tag, None))

    def learn(self, tag: bytes, parent: Step) -> Step:
        step = parent.children[tag] = self._new(tag, parent)
        return step

    def _new(self, tag: bytes, parent: Step | None) -> Step:
        element, end_tag = self._markup.start_tag(tag)
        name = local_name(element.tag)
        rule, complaints = _rule_for(name, parent)
        step = Step(tag, end_tag, name, rule, parent.lang if parent else "")
        if rule.how in (LEAF, BRANCH, BLOCK, WRAP, CORE):
            attributes = read_attributes(tuple(element.items()))
            complaints += attributes.complaints
            step.attributes, step.address = attributes.fields, attributes.address
            step.lang = step.lang if attributes.lang is None else attributes.lang
        if rule.how == LEAF and rule.shape.builds is model.Text and rule.shape is not shapes.VALUE:
            step.attributes = {**step.attributes, "lang": step.lang or self._default_language}
            step.attributes.update(_SKOS_LABELS.get(rule.shape, ()))
        step.complaints = complaints
        # By name too, as complaints name the parent.
        step.children = self._children.setdefault((rule.shape, step.lang, name), {})
        self.size += len(tag) + _STEP_BYTES
        return step


def _rule_for(name: str, parent: Step | None) -> tuple[Rule, tuple[Diagnostic, ...]]:
    if parent is None:
        return Rule(WRAP, shapes.RECORD), ()
    rule, implied, complaint = parent.shape.children.get(name), False, None
    if rule is None:
        rule, implied, complaint = guess_element(name, parent.name, parent.shape)
    if rule is None:
        rule = Rule(UNREAD, parent.shape)
    elif implied:
        rule = rule._replace(how=IMPLIED)
    elif rule.how == BRANCH and rule.shape in (shapes.WORK, shapes.ADMINISTRATION):
        rule = rule._replace(how=BLOCK)
    return rule, (complaint,) if complaint else ()

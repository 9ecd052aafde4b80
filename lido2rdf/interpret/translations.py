"""Joins the blocks that say the same in several languages, so that nothing is counted twice."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from lido2rdf.interpret.context import Context
from lido2rdf.lido import model
from lido2rdf.lido.frozen import Fields
from lido2rdf.lido.model import E, Element, Text

Finish = Callable[[Any, dict[str, Any]], Any]

# `finish` works these out anew from the joined fields.
_DERIVED = {
    *("labels", "iri", "same_as", "see_also", "web_pages"),
    *("born", "died", "active", "no_dates", "unclear_life", "gender_kinds"),
    *("role_kinds", "acted_as", "qualifier_kinds", "event_roles", "unknown_roles", "stated_roles"),
    *("is_nameless", "within", "namesakes_around"),
    *("standard_types", "standard_unit", "makers", "licence_names", "limits"),
}
# For a field, the kind of fact that it holds and how to read it.
_FACTS: dict[str, tuple[str, Callable[[Any], Iterable[object]]]] = {
    "ids": ("ids", lambda ids: [id.iri or id.value for id in ids]),
    "work_ids": ("ids", lambda ids: [id.iri or id.value for id in ids]),
    "kind": ("kind", lambda kind: [kind]),
    "role_kinds": ("kind", list),
    "bounds": ("bounds", lambda bounds: {bounds[:2]} - {(None, None)}),
    "geometries": ("geometry", lambda geometries: [each.wkt for each in geometries]),
    "representations": ("files", lambda files: [each.link.value for each in files if each.link]),
    "values": (
        "amounts",
        lambda values: [v.value.value for v in values if type(v) is model.Measurement and v.value],
    ),
    "statement": ("statement", lambda statement: [statement]),
    "participations": ("actors", lambda parts: [id.iri for p in parts for id in p.actor.ids]),
}


def join_translations(context: Context, fields: Fields, finish: Finish) -> None:
    """Makes one of a record's descriptive blocks, and one of its administrative blocks."""
    if blocks := fields.pop("administrations", ()):
        whole = vars(_joined(context, blocks, finish)) | fields
        fields.clear()  # The order of the fields is that of the extensions' statements.
        fields.update(whole)
    if blocks := fields.pop("works", ()):
        fields["work"] = _joined(context, blocks, finish)


def _joined(context: Context, blocks: Sequence[E], finish: Finish) -> E:
    whole = blocks[0]
    languages = {vars(whole).get("language")}
    for block in blocks[1:]:
        language = vars(block).get("language")
        with context.quietly():
            whole = _Joiner(finish, translated=language not in languages).join(whole, block)
        languages.add(language)
    return whole


class _Joiner:
    def __init__(self, finish: Finish, translated: bool) -> None:
        self._finish = finish
        self._translated = translated

    def join(self, first: E, second: E) -> E:
        first, second = (vars(each).get("as_written", each) for each in (first, second))
        fields = {name: value for name, value in vars(first).items() if name not in _DERIVED}
        for name, value in vars(second).items():
            own = fields.get(name)
            if name in _DERIVED:
                continue
            if not own:
                fields[name] = value
            elif type(own) is tuple:
                fields[name] = self._join_lists(own, value)
            elif isinstance(own, Element) and value and not isinstance(own, Text):
                fields[name] = self.join(own, value)
        joined: E = self._finish(type(first), fields)
        return joined

    def _join_lists(self, first: tuple[Any, ...], second: tuple[Any, ...]) -> tuple[Any, ...]:
        if isinstance(first[0], Text):
            known = {(text.value, text.lang) for text in first}
            return (*first, *(text for text in second if (text.value, text.lang) not in known))
        if not self._translated or not isinstance(first[0], Element):
            present = set(first)
            return (*first, *(item for item in second if item not in present))

        joined, left = list(first), []
        unmatched = _Unmatched(first)
        for item in second:
            if (twin := unmatched.take_twin(item)) is None:
                left.append(item)
            else:
                joined[twin] = self.join(first[twin], item)
        free = unmatched.marks
        # What remains is taken in order, but only if the two lists mirror each other.
        if len(free) == len(left) and all(map(_may_be_same, (first[i] for i in free), left)):
            for index, item in zip(free, left, strict=True):
                joined[index] = self.join(first[index], item)
            left = []
        return (*joined, *left)


class _Unmatched:
    """The elements of one block that have no translation yet, by their places in its list."""

    def __init__(self, elements: Sequence[Element]) -> None:
        self._elements = elements
        self.marks = dict(enumerate(map(_marks, elements)))
        self._by_mark: dict[object, dict[int, None]] = defaultdict(dict)
        for index, marks in self.marks.items():
            for mark in marks:
                self._by_mark[mark][index] = None

    def take_twin(self, element: Element) -> int | None:
        """The first that shares a mark with it, and contradicts it in nothing."""
        candidates = heapq.merge(*(self._by_mark[mark] for mark in _marks(element)))
        twin = next((i for i in candidates if _may_be_same(self._elements[i], element)), None)
        if twin is not None:
            for mark in self.marks.pop(twin):
                del self._by_mark[mark][twin]
        return twin


def _facts(element: Any) -> dict[str, set[Any]]:
    """What reads the same in every language, as far as the element has it."""
    if isinstance(element, Text):
        return {"value": {element.value}}
    facts: dict[str, set[Any]] = {}
    for field, value in vars(element).items():
        if value and field in _FACTS:
            name, read = _FACTS[field]
            if found := set(read(value)) - {None}:
                facts.setdefault(name, set()).update(found)
    return facts


def _may_be_same(first: Any, second: Any) -> bool:
    ours, theirs = _facts(first), _facts(second)
    if any(ours[name].isdisjoint(theirs[name]) for name in ours.keys() & theirs.keys()):
        return False
    return all(
        _may_be_same(value, other)
        for name, value in vars(first).items()
        if isinstance(value, Element) and (other := vars(second).get(name))
    )


def _marks(element: Element | None) -> set[object]:
    """What two elements have in common only if they are one."""
    if element is None:
        return set()
    if isinstance(element, model.Participation):
        return _marks(element.actor)
    if isinstance(element, model.RelatedWork):
        return _marks(element.thing)
    telling = {"ids", "files", "amounts", "statement"}
    if isinstance(element, model.Event):
        telling.add("kind")
    facts = _facts(element)
    texts = vars(element).get("labels") or vars(element).get("values", ())
    wordings = (text.value.casefold() for text in texts if isinstance(text, Text))
    return {*wordings, *((name, each) for name in telling & facts.keys() for each in facts[name])}

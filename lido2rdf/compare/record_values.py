"""Lists the values in a record's XML, each with the terms that give it its meaning."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import lru_cache

from lxml import etree

from lido2rdf.lido import schema
from lido2rdf.lido.misspellings import local_name
from lido2rdf.lido.plain_xml import tidy

XmlElement = etree._Element

_RULES = list(schema.RECORD.descendants())
LEAVES = {name for name, rule in _RULES if rule.how == schema.LEAF}
_UNSPOKEN = {name for name, rule in _RULES if rule.how in (schema.WRAP, schema.CORE)} - {"gml"}
_UNSPOKEN |= {"descriptiveMetadata", "administrativeMetadata", "eventSet", "subjectSet"}

# For an element: the child that is its context, and the vocabulary's table for that.
_CONTEXTS = {
    "lido": ("category", "categories"),
    "event": ("eventType", "event_types"),
    "eventActor": ("roleActor", "roles"),
    "relatedWorkSet": ("relatedWorkRelType", "relations"),
    "relatedEventSet": ("relatedEventRelType", "event_relations"),
}
_WHO = ("displayActorInRole", "actorID", "sameAs", "nameActorSet/appellationValue")
_WHEN = ("displayDate", "earliestDate", "latestDate")
_WHERE = ("displayPlace", "placeID", "sameAs", "namePlaceSet/appellationValue")
_WHAT = ("displayObject", "objectID", "objectNote", "objectWebResource", "sameAs")
# For each table, the ends of the paths whose meaning depends on its term.
_DEPENDENTS = {
    "event_types": (
        *(f"eventActor/{end}" for end in _WHO),
        *(f"eventDate/{end}" for end in _WHEN),
        *(f"eventPlace/{end}" for end in _WHERE),
    ),
    "roles": tuple(f"eventActor/{end}" for end in _WHO),
    "relations": tuple(f"relatedWork/{end}" for end in (*_WHAT, "objectName/appellationValue")),
    "event_relations": tuple(
        f"relatedEvent/{end}" for end in ("displayEvent", "eventID", "eventName/appellationValue")
    ),
}
_ADDRESS_ATTRIBUTES = ("about", "resource")


@dataclass(eq=False, slots=True)
class Context:
    """A role, event type, relation type or category, and the values whose meaning depends on it."""

    table: str
    outer: Context | None
    terms: list[Value] = field(default_factory=list)
    dependents: list[Value] = field(default_factory=list)


@dataclass(eq=False, slots=True)
class Value:
    path: str
    """Its element's name and those around it, without LIDO's wrappers."""
    text: str
    node: XmlElement
    attribute: str = ""
    """The rdf:about or rdf:resource that holds it, where it is not the element's text."""
    term_of: Context | None = None
    contexts: tuple[Context, ...] = ()
    """Those that it depends on, the outermost first."""

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]


def values_of(record: XmlElement) -> list[Value]:
    """In document order."""
    values: list[Value] = []
    waiting: dict[XmlElement, Context] = {}
    _open_contexts(record, "lido", (), waiting)
    _collect(record, "", (), None, waiting, values)
    return values


def addresses_of(node: XmlElement) -> list[tuple[str, str]]:
    """Each rdf:about or rdf:resource, and its address."""
    keys = filter(_holds_address, node.keys())
    return [(str(key), address) for key in keys if (address := tidy(node.get(key, "")))]


def _collect(
    parent: XmlElement,
    path: str,
    around: tuple[Context, ...],
    term_of: Context | None,
    waiting: dict[XmlElement, Context],
    values: list[Value],
) -> None:
    for node in parent.iterchildren("*"):
        name, inner = step(path, node.tag)
        own = waiting.get(node, term_of)
        has_children = len(node) > 0
        texts = addresses_of(node) if any(map(_holds_address, node.keys())) else []
        text = _mixed_text(node, name) if has_children else node.text
        if text and (text := tidy(text)):
            texts.append(("", text))
        for attribute, text in texts:
            value = Value(inner or name, text, node, attribute, own)
            values.append(value)
            if own:
                own.terms.append(value)
            elif around and (tables := _tables_for(inner)):
                value.contexts = tuple([each for each in around if each.table in tables])
                for context in value.contexts:
                    context.dependents.append(value)
        if has_children and name not in LEAVES:
            opened = _open_contexts(node, name, around, waiting) if name in _CONTEXTS else around
            _collect(node, inner, opened, own, waiting, values)


def _open_contexts(
    node: XmlElement, name: str, around: tuple[Context, ...], waiting: dict[XmlElement, Context]
) -> tuple[Context, ...]:
    """An inner context hides the outer ones of its table, as a related event has its own type."""
    child, table = _CONTEXTS[name]
    kept = tuple(context for context in around if context.table != table)
    outer = kept[-1] if kept and table == "roles" else None
    terms = node.iter("{*}" + child) if table == "roles" else node.iterchildren("{*}" + child)
    opened = {term: Context(table, outer) for term in terms}
    waiting.update(opened)
    return (*kept, *opened.values())


def _mixed_text(node: XmlElement, name: str) -> str | None:
    if name in LEAVES:
        return " ".join(map(str, node.itertext()))
    if text := node.text:
        return text
    for child in node:
        if text := child.tail:
            break
    return text


@lru_cache(maxsize=256)
def _holds_address(attribute: str) -> bool:
    return local_name(attribute) in _ADDRESS_ATTRIBUTES


@lru_cache(maxsize=8192)
def step(path: str, tag: str) -> tuple[str, str]:
    """An element's name, and its path under the given one."""
    name = local_name(tag)
    if name in _UNSPOKEN or path.rpartition("/")[2] == name:
        return name, path
    return name, f"{path}/{name}" if path else name


@lru_cache(maxsize=4096)
def _tables_for(path: str) -> frozenset[str]:
    return frozenset(table for table, ends in _DEPENDENTS.items() if path.endswith(ends))

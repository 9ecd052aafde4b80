"""Makes sense of element and attribute names that are not quite LIDO's."""

import difflib
from functools import cache, lru_cache
from typing import Any, NamedTuple

from lido2rdf.diagnostics import Diagnostic, Kind
from lido2rdf.lido.schema import ATTRIBUTES, BRANCH, CORE, RECORD, WRAP, Rule, Shape
from lido2rdf.vocabulary.languages import language_tag
from lido2rdf.vocabulary.typos import meant_name

WRONG_CASE = Kind("warning", "wrong-case")
UNKNOWN_ELEMENT = Kind("warning", "unknown-element")
MISPLACED_ELEMENT = Kind("warning", "misplaced-element")
UNKNOWN_ATTRIBUTE = Kind("warning", "unknown-attribute")
BAD_ATTRIBUTE = Kind("warning", "bad-attribute")
UNKNOWN_LANGUAGE = Kind("warning", "unknown-language")

KEPT_AS_NOTE = "Its text is kept as a note on the record"
_ATTRIBUTES = {name.lower(): field for name, field in ATTRIBUTES.items()}
_XML_HOUSEKEEPING = {"schemalocation", "nonamespaceschemalocation", "nil", "space", "id", "base"}
_XSI = "{http://www.w3.org/2001/XMLSchema-instance}"
_PREFERENCES = {
    **dict.fromkeys(("preferred", "lido00169", "true", "yes", "1"), True),
    **dict.fromkeys(("alternative", "alternate", "lido00170", "false", "no", "0"), False),
}


class Guess(NamedTuple):
    rule: Rule | None
    implied: bool = False
    """The element belongs inside the one that `rule` reads, which was left out."""
    complaint: Diagnostic | None = None


class Attributes(NamedTuple):
    fields: dict[str, Any]
    lang: str | None = None
    address: str | None = None
    complaints: tuple[Diagnostic, ...] = ()


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2].rpartition(":")[2]


@lru_cache(maxsize=4096)
def guess_element(name: str, parent: str, shape: Shape) -> Guess:
    """The rule for an element that `shape` does not have under exactly this name."""
    allowed = _through_wraps(shape)
    meant = _same_but_for_case(name, allowed)
    if meant and meant != name:
        message = f"<{name}> is read as <{meant}>. LIDO's names are case-sensitive."
        return Guess(allowed[meant], complaint=WRONG_CASE.at(message, topic=name))
    if meant:
        return Guess(allowed[meant], complaint=_misplaced(name, parent, "It is read all the same"))

    every_name = _every_name()
    if known := _same_but_for_case(name, every_name):
        hosts = [
            rule for rule in allowed.values() if rule.how == BRANCH and known in rule.shape.children
        ]
        if len(hosts) == 1 and hosts[0].repeats and hosts[0].shape is not shape:
            return Guess(hosts[0], True, _misplaced(name, parent, "It is read all the same"))
        return Guess(None, complaint=_misplaced(name, parent, KEPT_AS_NOTE))

    if meant := meant_name(name, allowed):
        message = f"<{name}> is not LIDO. It is read as <{meant}>; correct the export."
        return Guess(allowed[meant], complaint=UNKNOWN_ELEMENT.at(message, topic=name))
    nearest = difflib.get_close_matches(name, allowed, 1) or difflib.get_close_matches(
        name, every_name, 1, 0
    )
    message = (
        f"<{name}> is not LIDO; the nearest name is <{nearest[0]}>. {KEPT_AS_NOTE}. "
        "Rename it in the export or with --xslt."
    )
    return Guess(None, complaint=UNKNOWN_ELEMENT.at(message, topic=name))


@cache
def _every_name() -> dict[str, Rule]:
    return dict(RECORD.descendants())


def _misplaced(name: str, parent: str, outcome: str) -> Diagnostic:
    message = f"<{name}> does not belong directly in <{parent}>. {outcome}; correct the export."
    return MISPLACED_ELEMENT.at(message, topic=f"{parent}/{name}")


def _through_wraps(shape: Shape) -> dict[str, Rule]:
    """The children of `shape` and of its wrappers, which fill the same object."""
    allowed: dict[str, Rule] = {}
    for name, rule in shape.children.items():
        if rule.how in (WRAP, CORE) and name != "Concept":
            allowed |= _through_wraps(rule.shape)
    return allowed | shape.children


def _same_but_for_case(name: str, names: dict[str, Rule]) -> str | None:
    return next((other for other in names if other.lower() == name.lower()), None)


@lru_cache(maxsize=4096)
def read_attributes(pairs: tuple[tuple[str, str], ...]) -> Attributes:
    fields: dict[str, Any] = {}
    complaints = []
    for key, written in pairs:
        name, value = local_name(key), " ".join(written.split())
        field = _ATTRIBUTES.get(name.lower())
        if key.startswith(_XSI) or name.lower() in _XML_HOUSEKEEPING:
            continue
        if field == "lang":
            if (tag := language_tag(value)) is None:
                message = f"xml:lang='{value}' is no language; its texts get none. Use ISO 639."
                complaints.append(UNKNOWN_LANGUAGE.at(message, topic=value))
            fields[field] = tag or ""
        elif not value:
            continue
        elif field is None:
            message = f"The attribute {name}='{value}' is not LIDO and is left out."
            complaints.append(UNKNOWN_ATTRIBUTE.at(message, topic=name))
        elif field == "sort_order":
            if value.isdecimal() and len(value) < 20:
                fields[field] = int(value)
            else:
                message = f"sortorder='{value}' is no whole number and is ignored."
                complaints.append(BAD_ATTRIBUTE.at(message, topic=name))
        elif field == "search_term":
            fields[field] = value.lower() in ("yes", "true", "1")
        else:
            fields[field] = value
    if pref := fields.get("pref"):
        word = pref.rstrip("/").rpartition("/")[2].lower().removesuffix("_label")
        fields["preferred"] = _PREFERENCES.get(word.removesuffix(" label"))
        if word == "broader":
            fields["search_term"] = True
    return Attributes(
        fields, fields.pop("lang", None), fields.pop("address", None), tuple(complaints)
    )

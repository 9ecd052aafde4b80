"""Applies the [vocabulary] table of lido2rdf.toml to the built-in rows, and checks the result."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, fields, replace
from typing import Any, get_args

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.vocabulary.loading import column_types
from lido2rdf.vocabulary.rows import Relation, Role, Row
from lido2rdf.vocabulary.spelling import expand
from lido2rdf.vocabulary.table import R

_KEY = re.compile(r"[A-Za-z][A-Za-z0-9_-]*")
_LANGUAGE = re.compile(r"[a-z]{2,3}(?:-[A-Za-z0-9]+)*")
_URI = re.compile(r"https?://[^\s<>\"{}|\\^`]+")
_CRM_PROPERTY = r"P\d+i?_[a-z_-]+"
_FORMS = {
    "endpoint": (r"https?://[\w.:-]+/[\w./?&=~-]*", "an address such as https://v.example/oembed"),
    "crm_class": (r"E\d+_[A-Za-z_-]+", "a CRM class such as E12_Production"),
    "crm_link": (_CRM_PROPERTY, "a CRM property such as P108_has_produced"),
    "crm": (f"(?:{_CRM_PROPERTY})?", "a CRM property such as P130_shows_features_of"),
    "edm": (r"(?:edm|dc|dcterms):[A-Za-z]+", "a property such as edm:isRelatedTo"),
}
_INHERITED = ("dc", "performed", "presence", "edm", "crm", "target")


def error(place: str, remedy: str) -> Lido2RdfError:
    return Lido2RdfError(f"In the settings, [{place}]: {remedy}")


def one_of(name: str, known: Iterable[str]) -> str:
    import difflib

    known = list(known)
    if close := difflib.get_close_matches(name, known, n=1):
        return f"Did you mean '{close[0]}'?"
    return f"Use one of {', '.join(known)}." if len(known) < 20 else "See docs/vocabulary.md."


def texts(place: str, column: str, value: object) -> tuple[str, ...]:
    given = [value] if isinstance(value, str) else value
    if not isinstance(given, list | tuple) or not all(
        isinstance(text, str) and text.strip() for text in given
    ):
        raise error(place, f'{column} must be a list of texts, none empty, like ["one", "two"].')
    return tuple(text.strip() for text in given)


def extend(
    table: str, built_in: list[R], additions: object, *, closed: bool
) -> tuple[list[R], list[Row]]:
    """All rows, and the user's own terms and URIs. A closed table takes no new rows."""
    if not isinstance(additions, Mapping):
        raise error(
            "vocabulary", f"{table} must hold rows. Begin each with [vocabulary.{table}.KEY]."
        )
    row_class = type(built_in[0])
    rows = {row.key: row for row in built_in}
    own = []
    # Parents before children, which take their columns from them.
    for key in sorted(additions, key=lambda key: _depth(key, additions)):
        place = f"vocabulary.{table}.{key}"
        columns = _columns(place, additions[key], row_class)
        labels, uris = columns.pop("labels", {}), columns.pop("uris", ())
        uris += columns.get("matches", ())
        if key not in rows:
            if closed:
                raise error(place, f"this table takes no new rows. {one_of(key, rows)}")
            rows[key] = _new_row(place, key, row_class, columns, rows, named=bool(labels or uris))
        row = rows[key]
        merged = dict(row.labels)
        for language, terms in labels.items():
            merged[language] = tuple(dict.fromkeys(merged.get(language, ()) + terms))
        rows[key] = replace(row, labels=merged, uris=row.uris + uris, **columns)
        own.append(Row(key=key, labels=labels, uris=uris))
    for row in rows.values():
        _check_links(f"vocabulary.{table}.{row.key}", row, rows)
    return list(rows.values()), own


def _depth(key: str, additions: Mapping[str, Any]) -> int:
    depth = 0
    while depth <= len(additions) and isinstance(row := additions.get(key), Mapping):
        key, depth = str(row.get("parent")), depth + 1
    return depth


def _columns(place: str, given: object, row_class: type[Row]) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        raise error(place, 'a row must be a table, with lines like labels.en = ["term"].')
    types = column_types(row_class)
    del types["key"]
    for name in given:
        if name not in types:
            raise error(place, f"there is no column '{name}'. {one_of(name, types)}")
    return {name: _value(place, name, value, types[name]) for name, value in given.items()}


def _value(place: str, name: str, value: Any, wanted: Any) -> Any:
    if name == "labels":
        if not isinstance(value, Mapping) or not all(map(_LANGUAGE.fullmatch, value)):
            raise error(place, 'give labels by language code, like labels.en = ["term"].')
        labels = {code: texts(place, f"labels.{code}", terms) for code, terms in value.items()}
        return {code: terms for code, terms in labels.items() if terms}
    if name in ("uris", "matches"):
        uris = tuple(map(expand, texts(place, name, value)))
        if wrong := next((uri for uri in uris if not _URI.fullmatch(uri)), None):
            raise error(place, f"'{wrong}' in {name} is no HTTP URI. Put a bare code in labels.")
        return uris
    if choices := get_args(wanted):
        if value not in choices:
            raise error(place, f"{name} must be one of {', '.join(map(repr, choices))}.")
    elif type(value) is not wanted:
        kind = {bool: "true or false", int: "a whole number", str: "a text in quotes"}[wanted]
        raise error(place, f"{name} must be {kind}.")
    elif name in _FORMS and not re.fullmatch(_FORMS[name][0], value):
        raise error(place, f"{name} is '{value}'. Give {_FORMS[name][1]}.")
    return value


def _new_row(
    place: str,
    key: str,
    row_class: type[R],
    columns: dict[str, Any],
    rows: Mapping[str, R],
    *,
    named: bool,
) -> R:
    if not _KEY.fullmatch(key):
        raise error(place, "a key begins with a letter and has only A-Z, a-z, digits, - and _.")
    # A misspelt key must not quietly become a row that means nothing.
    if not columns or not named:
        raise error(
            place,
            f"there is no row '{key}'. {one_of(key, rows)} "
            "A new row needs labels or uris, and at least one other column.",
        )
    parent = rows.get(columns.get("parent", ""))
    given = {name: getattr(parent, name) for name in _INHERITED if hasattr(parent, name)}
    given |= {"key": key, "labels": {}, **columns}
    for column in fields(row_class):
        if column.default is MISSING and column.name not in given:
            raise error(place, f"a new row needs the column {column.name}.")
    return row_class(**given)


def _check_links(place: str, row: Row, rows: Mapping[str, Any]) -> None:
    if not isinstance(row, Role | Relation):
        return
    seen, ancestor = {row.key}, row.parent
    while ancestor:
        if ancestor in seen:
            raise error(place, f"its parents lead in a circle through '{ancestor}'. Remove one.")
        if ancestor not in rows:
            raise error(place, f"the parent '{ancestor}' is no row. {one_of(ancestor, rows)}")
        seen.add(ancestor)
        ancestor = rows[ancestor].parent
    if isinstance(row, Role):
        if row.parent and rows[row.parent].performed and not row.performed:
            raise error(place, 'its parent is performed. Set performed = true, or parent = "".')
    elif row.inverse not in rows:
        raise error(place, f"the inverse '{row.inverse}' is no row. Add that row too.")
    elif rows[row.inverse].inverse != row.key:
        raise error(
            place,
            f"'{row.inverse}' is already the inverse of '{rows[row.inverse].inverse}'. "
            "Add a row for the inverse, or give this row's own key if it reads both ways.",
        )

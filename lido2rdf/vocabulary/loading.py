"""Reads the built-in tables: tab-separated, with `|` between the values of one cell."""

from dataclasses import fields
from functools import cache
from itertools import zip_longest
from pathlib import Path
from typing import Any

from lido2rdf.vocabulary.rows import Row
from lido2rdf.vocabulary.spelling import expand, fold
from lido2rdf.vocabulary.table import R

_FOLDER = Path(__file__).with_name("tables")


@cache
def read_cells(name: str) -> list[dict[str, str]]:
    header, *lines = (_FOLDER / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    columns = header.split("\t")
    return [dict(zip_longest(columns, line.split("\t"), fillvalue="")) for line in lines]


@cache
def read_words(use: str) -> frozenset[str]:
    """One row of words.tsv, in all languages and in lower case."""
    cells = next(cells for cells in read_cells("words") if cells["use"] == use)
    return frozenset(
        fold(word) for name, cell in cells.items() if name != "use" for word in values(cell)
    )


@cache
def read_placeholder_words(use: str) -> frozenset[str]:
    """One column of placeholders.tsv, in all languages and in lower case."""
    return frozenset(fold(word) for row in read_cells("placeholders") for word in values(row[use]))


def column_types(row_class: type[Row]) -> dict[str, Any]:
    return {column.name: column.type for column in fields(row_class)}


def read_rows(name: str, row_class: type[R]) -> list[R]:
    types = column_types(row_class)
    return [row_class(**_columns(cells, types)) for cells in read_cells(name)]


def _columns(cells: dict[str, str], types: dict[str, Any]) -> dict[str, Any]:
    columns: dict[str, Any] = {"labels": {}}
    for name, cell in cells.items():
        if not cell:
            continue
        if name not in types:
            columns["labels"][name] = values(cell)
        elif name in ("uris", "matches"):
            columns[name] = tuple(map(expand, values(cell)))
        elif types[name] is bool:
            columns[name] = cell == "yes"
        else:
            columns[name] = int(cell) if types[name] is int else cell
    columns["uris"] = columns.get("matches", ()) + columns.get("uris", ())
    return columns


def values(cell: str) -> tuple[str, ...]:
    return tuple(cell.split("|")) if cell else ()

"""Reads the built-in tables, and the names that the `link` extra's packages bring."""

import gettext
from collections.abc import Iterator
from functools import cache
from itertools import zip_longest
from pathlib import Path

import pycountry

from lido2rdf.link.name_keys import key

EU_LANGUAGES = (
    *("bg", "cs", "da", "de", "el", "en", "es", "et", "fi", "fr", "ga", "hr"),
    *("hu", "it", "lt", "lv", "mt", "nl", "pl", "pt", "ro", "sk", "sl", "sv"),
)


def rows(table: str) -> Iterator[dict[str, str]]:
    text = (Path(__file__).with_name("tables") / f"{table}.tsv").read_text(encoding="utf-8")
    header, *lines = (line.split("\t") for line in text.splitlines())
    return (dict(zip_longest(header, cells, fillvalue="")) for cells in lines)


def keys_in(cell: str) -> list[str]:
    return [key(value) for value in cell.split("|") if value]


@cache
def word_list(use: str) -> frozenset[str]:
    return frozenset(keys_in(next(row["words"] for row in rows("words") if row["use"] == use)))


def iso_translations(standard: str) -> Iterator[gettext.NullTranslations]:
    for language in EU_LANGUAGES:
        yield gettext.translation(standard, pycountry.LOCALES_DIR, [language], fallback=True)


def dbpedia(title: str) -> str:
    return f"http://dbpedia.org/resource/{title}"


def geonames(number: int | str) -> str:
    return f"https://sws.geonames.org/{number}/"

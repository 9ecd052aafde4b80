"""Links a language, by its name or code, to ISO 639 and DBpedia."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from typing import Any

import pycountry
from babel import Locale

from lido2rdf.link.candidates import Candidate, Label, Matches, NameContext
from lido2rdf.link.name_keys import key
from lido2rdf.link.name_tables import (
    EU_LANGUAGES,
    dbpedia,
    iso_translations,
    keys_in,
    rows,
    word_list,
)
from lido2rdf.vocabulary.languages import language_tag

SOURCE = "Unicode CLDR, ISO 639"

_CODE = re.compile(r"(?:[a-z]{2,3}|[A-Z]{2,3})(?:[-_][A-Za-z0-9]{2,4})*|https?://\S+")
_GREEK = ("ell", "grc")


def judge_language(context: NameContext) -> Matches:
    label = context.labels[0]
    codes, doubt = sorted(codes_of(label)), ""
    if codes == ["ell"] and context.early and not _CODE.fullmatch(label.text):
        codes, doubt = list(_GREEK), "the work is older than Modern Greek"
    method = "code" if _CODE.fullmatch(label.text) else "name"
    return Matches(tuple(_candidate(code, method) for code in codes), doubt, "Languages")


@lru_cache(maxsize=4096)
def codes_of(label: Label) -> frozenset[str]:
    """The ISO 639-3 codes that it can mean, first of all in the language that it is written in."""
    name = _bare(label.text)
    if _CODE.fullmatch(label.text) and (language := _by_code(language_tag(label.text) or "")):
        # "kri" is the code of Krio, and Polish for Cree.
        namesakes = _names().get((label.lang, name), ()) if len(name) == 3 else ()
        return frozenset((language.alpha_3, *namesakes))
    # "deutsche Sprache" is "Deutsch" with an ending.
    names = [name] if name == key(label.text) else [name, name.removesuffix("e")]
    for each in names:
        for lang in (label.lang, "any", "iso"):
            if codes := _names().get((lang, each)):
                return frozenset(codes)
    return frozenset()


def _bare(name: str) -> str:
    return " ".join(word for word in key(name).split() if word not in word_list("language"))


def _by_code(tag: str) -> Any:
    code = tag.partition("-")[0]
    fields = ("alpha_2",) if len(code) == 2 else ("alpha_3", "bibliographic")
    found = next(filter(None, (pycountry.languages.get(**{each: code}) for each in fields)), None)
    return found if found and found.scope != "S" else None  # "Undetermined" and the like.


@cache
def _names() -> dict[tuple[str, str], set[str]]:
    names: dict[tuple[str, str], set[str]] = defaultdict(set)
    for lang in EU_LANGUAGES:
        for tag, name in Locale(lang).languages.items():
            if language := _by_code(tag.partition("_")[0]):
                names[lang, _bare(name)].add(language.alpha_3)
                names["any", _bare(name)].add(language.alpha_3)
    translations = list(iso_translations("iso639-3"))
    for code, row in _table().items():
        for name in keys_in(row["names"]):
            names["any", name].add(code)
        # ISO's other names include "Mixed", "Male" and "Bench", so only the table's are taken.
        language = _by_code(code)
        own = [translation.gettext(language.name) for translation in translations]
        for name in (*own, getattr(language, "inverted_name", "")):
            for form in (name, name.partition(" (")[0]):
                names["iso", _bare(form)].add(code)
    return {found: codes for found, codes in names.items() if found[1]}


@cache
def _table() -> dict[str, dict[str, str]]:
    return {row["code"]: row for row in rows("languages")}


def _candidate(code: str, method: str) -> Candidate:
    language = _by_code(code)
    uri = f"http://lexvo.org/id/iso639-3/{code}"
    if hasattr(language, "alpha_2") and code != "hbs":  # Its two-letter code was withdrawn.
        uri = f"http://id.loc.gov/vocabulary/iso639-1/{language.alpha_2}"
    also = (dbpedia(_table()[code]["dbpedia"]),) if code in _table() else ()
    return Candidate(uri, language.name, f"language {code}", SOURCE, method, 1.0, also)

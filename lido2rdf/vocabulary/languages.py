"""Reads whatever stands in xml:lang as a BCP 47 tag."""

import re
from functools import cache, lru_cache
from pathlib import Path

_NO_LANGUAGE = {"", "-", "und", "zxx", "mul", "mis", "none", "null", "unknown", "n/a", "default"}
_CODE_LIST = r"https?://(?:id\.loc\.gov|(?:www\.)?lexvo\.org|publications\.europa\.eu)/\S+/(\w+)"
# RFC 5646, after the language: script, region, variants, extensions, private use.
_SUBTAGS = (
    r"(?:-[a-z]{4})?(?:-(?:[a-z]{2}|[0-9]{3}))?(?:-(?:[a-z0-9]{5,8}|[0-9][a-z0-9]{3}))*"
    r"(?:-[a-wyz0-9](?:-[a-z0-9]{2,8})+)*(?:-x(?:-[a-z0-9]{1,8})+)?"
)


@lru_cache(maxsize=1024)
def language_tag(text: str) -> str | None:
    """Give a lower-case tag, "" where the text says "no language", and None for nonsense."""
    text = text.strip().lower().replace("_", "-")
    if text in _NO_LANGUAGE or text.startswith(("x-", "und-")):
        return ""
    if code := _two_letter_codes().get(text):
        return code
    if listed := re.fullmatch(_CODE_LIST, text):
        return language_tag(listed[1])
    first, dash, rest = text.removesuffix(".utf-8").partition("-")
    language = _two_letter_codes().get(first) or (first if first in _other_codes() else None)
    if language is None or (dash and not re.fullmatch(_SUBTAGS, dash + rest)):
        return None
    return language + dash + rest


@cache
def _two_letter_codes() -> dict[str, str]:
    rows = (line.split("\t") for line in _lines("languages.tsv"))
    return {name: row[0] for row in rows for name in row}


@cache
def _other_codes() -> frozenset[str]:
    groups = (group for line in _lines("language_codes.txt") for group in line.split())
    return frozenset(group[:2] + last for group in groups for last in group[3:])


def _lines(name: str) -> list[str]:
    text = Path(__file__).with_name(name).read_text(encoding="utf-8")
    return [line for line in text.splitlines() if not line.startswith("#")]

"""Turns a date in any language into tokens: `2. Hälfte 19. Jh.` is `2 half 19 century`.

A token is a key of [words] in words.toml, a number, a date in figures, `#3` for an ordinal
or Roman numeral, `m3` for a month, `minus`, or `/`.
"""

import re
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

_WORD = r"[^\W\d_]+"
_TOKEN = (
    r"\d{4}-\d\d?-\d\d?(?!\d)|\d{4}/\d\d?/\d\d?(?!\d)|\d\d?/\d\d?/\d+|\d\d?-\d\d?-\d+"
    r"|\d+(?:\.\d+)+|\d\d?/\d{4}(?!\d)|\d{4}[-/]\d\d?(?!\d|\.\d)|\d+"
    rf"|{_WORD}| / |[^\s.'\[\]()\"]"
)
_ROMAN = r"(x{0,2})(ix|iv|v?i{0,3})(?:e|eme|er|o)?"
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_SIGNS = {"~": "approximate", "±": "approximate", "<": "before", ">": "after", "/": "/"}
_SIGNS |= {"*": "born", "†": "died", "✝": "died"}
_SIGNS |= {" / ": "or", ";": "or", "&": "or", "-": "-", ",": ",", "?": "?", "c": "c"}
_SEPARATORS = ("to", "or", "/")
_NO_DATE = r"[-0./:TZ? ]+|-?9{4,8}(?:-\d\d){0,2}(?:[T ]\d\d:.*)?|(?:\d\d?[./]){2}9999|99991231"
_SILENT = ("filler", "active")
_UNREADABLE = {None, "unreadable", "calendar", "attested", "born", "died"}
# A remark with one of these changes what the date means.
_TELLING = {"before", "after", "bc", "century", "present", "unreadable", "calendar"}
_SPELLINGS = (
    (r"(?<=\d{4})[–—](?=\d\d?\b(?![-–—.]\d))", " - "),  # No month follows a long dash.
    (r"[‐‑‒–—―−]", "-"),
    (r"[’`´]", "'"),
    (r"\bj\.?-c\b", "j c"),
    (r"\b(\d\d)(?:xx|uu|--|\?\?)(?![\w-])", r"\g<1>00 hundreds"),
    (r"\bc(1?\d|2[01])(?:st|nd|rd|th)?\b(?! ?(?:bc|b\.|ad|a\.|ce|\.\d))", r" \1 century "),  # `C18`
    (r"\bc(?:1?\d|2[01])\b(?!\.\d)", "not"),  # `C5 BC` is a century or "circa".
    (r"^0 ?-(?= ?\d{4})|(?<=\d{4}) ?[-/] ?0$", " .. "),
    (r"\b(\d{3})[xu]\b", r"\g<1>0 tens"),
    (r"^(\d[^-]*)--(?=\d)", r"\1-"),
    (r"^\.\./|/\.\.$|\.\.\.?", " - "),
    (r"(\d+)年(\d+)月(?:(\d+)日)?", lambda found: "-".join(filter(None, found.groups()))),
    (r"^\+(?=\d{4})|(?<=\d-\d\d-\d\d)(?:z|\+\d\d:\d\d)$", ""),
    (r"\b\d/[234] ?sec\W*$", "not"),  # `3/4 sec.` is a quarter of a century left unnamed.
    (r"(?<=\d)ante\b", " bc"),  # Foto Marburg's `447ante`; `ante 1500` is "before".
    (r"(?<=\d)post\b", " ad"),
    (r"(?<=\d0)(?:'?s|[ -]?er(?:[ -]jahren?)?)\b", " decade"),
    (r"(?<=\d{3}0)-(?:te|те|ите)\b", " decade"),
    (r"(?<=\d)-(?=(?:ig|tol|ban|ben|ih|ndad|ndatel)\b)", " "),
    (
        r"(?<=\d)(?:st|nd|rd|th|e|er|re|ere|eme|de|ste|te|ten|tes|o|a|°|:[ae]|ο[συ]?)(?!\w|\.[acd]\b)",
        " ",
    ),
    (r"(?<=[\divx])-(?:lea|a|e|es|as|е|и|го|х)\b(?!\.)", " "),
    (r"\b(\d\d?)\. (?=\d\d?\. ?\d{4}|\d{4})", r"\1."),
    (r"\b([1-9]\d{0,2})[., ](\d00)\b(?=.*(?:chr|\bb\.? ?c|\bav|kr|\ba\.? ?c))", r"\1\2"),
)


class _Table(NamedTuple):
    words: dict[tuple[str, ...], tuple[str, ...]]
    first_words: dict[tuple[str, ...], tuple[str, ...]]
    no_date: frozenset[tuple[str, ...]]
    calendar_stems: tuple[str, ...]


def tokens_of(text: str, language: str = "") -> tuple[str, ...] | None:
    """Give None where a word is unknown, since any word may change what the numbers mean."""
    text = _fold(text)
    supplied = re.fullmatch(r"([^\d(\[]+)[(\[](.+)[)\]]", text)
    if supplied and says_no_date(supplied[1]) and re.search(_WORD, supplied[1]):
        text = supplied[2]  # `o. J. [1900]`
    text = re.sub(r"(?<=\S) ?\(([^()]*)\)", lambda found: _without_remark(found, language), text)
    signed = re.fullmatch(r"(\d{4}-\d\d-\d\d) / (\D+)", text)
    if signed and _words(signed[2])[:1] in ((), (None,)):
        text = signed[1]  # A record's date, then its cataloguer.
    for pattern, replacement in _spellings():
        if pattern.search(text):
            text = pattern.sub(replacement, text)
    tokens = _words(_marked_hyphens(text), language)
    if not _UNREADABLE.isdisjoint(tokens):
        return None
    return _in_context([token for token in tokens if token and token not in _SILENT])


def meanings_in(text: str) -> tuple[str | None, ...]:
    """The tokens of any text, with None for each unknown word."""
    return _words(_fold(text))


def says_no_date(text: str) -> bool:
    if any(map(str.isdigit, text)):
        return bool(re.fullmatch(_NO_DATE, text))
    words = tuple(re.findall(_WORD, _fold(text)))
    return not words or words in _table("").no_date


def _fold(text: str) -> str:
    if not text.isascii():
        text = "".join(
            str(unicodedata.decimal(character, character))
            for character in unicodedata.normalize("NFKD", text).casefold()
            if not unicodedata.combining(character)
        )
    return " ".join(text.lower().split())


def _without_remark(found: re.Match[str], language: str) -> str:
    """Drop `(Entwurfsjahr)` and `(23.07.1801)` after 1801; keep `(um)` and `(Druck 1910)`."""
    numbers, words = re.findall(r"\d{3,}", found[1]), _words(found[1], language)
    if any(number not in found.string[: found.start()] for number in numbers):
        return found[0]
    if words == ("to",):
        return " before "
    if _TELLING.intersection(words) or words == ("half",):  # An H alone is the Hijra.
        return found[0]
    return " ~ " if {"approximate", "?", "c"}.intersection(words) else " "


def _marked_hyphens(text: str) -> str:
    """Tell a minus sign and the hyphen of `mid-19th` from the dash of a range."""

    def mark(found: re.Match[str]) -> str:
        before = text[: found.start()]
        if before[-1:].isalpha():
            last = _words(before)[-1]
            return " " if last in ("early", "middle", "late", "before", "after") else "-"
        previous = [word for word in _words(before) if word not in ("approximate", "c", "filler")]
        starts_a_date = not previous or previous[-1] in (*_SEPARATORS, "-", "before", "after")
        return " minus " if starts_a_date else "-"

    return re.sub(r"-(?=\d+(?![\d.]))|(?<=[a-z])-(?=\d)", mark, text)


def _words(text: str, language: str = "") -> tuple[str | None, ...]:
    pieces, table = re.findall(_TOKEN, text), _table(language)
    tokens: list[str | None] = []
    start = 0
    while start < len(pieces):
        if pieces[start][0].isdecimal():
            tokens.append(pieces[start])
            start += 1
            continue
        for end in range(min(start + 4, len(pieces)), start, -1):
            phrase = tuple(pieces[start:end])
            if meaning := (not start and table.first_words.get(phrase)) or table.words.get(phrase):
                tokens += meaning
                break
        else:
            is_calendar = pieces[start].startswith(table.calendar_stems)
            tokens.append("calendar" if is_calendar else _symbol(pieces[start]))
        start = end
    return tuple(tokens)


def _symbol(piece: str) -> str | None:
    if piece in ("minus", "tens", "hundreds"):
        return piece
    if (roman := re.fullmatch(_ROMAN, piece)) and (roman[1] or roman[2]):
        return f"#{10 * len(roman[1]) + _UNITS.index(roman[2])}"
    return _SIGNS.get(piece)


def _in_context(tokens: list[str]) -> tuple[str, ...] | None:
    """Settle the tokens whose meaning depends on their neighbours."""
    settled: list[str] = []
    for index, token in enumerate(tokens):
        previous = settled[-1] if settled else ""
        following, further = [*tokens[index + 1 : index + 3], "", ""][:2]
        if token == "c":
            is_century = re.fullmatch(r"#?\d\d?", previous) and not following[:1].isdecimal()
            token = "century" if is_century else "approximate"
        elif token == "decade_or_century":
            token = "hundreds" if previous.endswith("00") else "decade"
        elif token in ("to_or_filler", "or_or_filler", ","):
            if not following and token != ",":
                return None  # It joins nothing, so it is the rest of an unknown abbreviation.
            reach = 3 if token == "," else 2  # `1995-6, 2007`
            has_year = any(re.search(r"\d{3}", each) for each in settled[-reach:])
            if not (has_year and re.search(r"\d{3}", following + " " + further)):
                continue
            token = "to" if token == "to_or_filler" else "or"
        elif token == "-":
            unit = following.removesuffix("_or_century")
            its_own_number = {"century": r"#?\d", "decade": r"\d{3}"}.get(unit)
            if its_own_number and not re.match(its_own_number, further):
                continue
            token = "to"
        settled.append(token)
    return tuple(settled)


@cache
def _spellings() -> list[tuple[re.Pattern[str], Any]]:
    return [(re.compile(pattern), replacement) for pattern, replacement in _SPELLINGS]


@cache
def _file() -> dict[str, Any]:
    import tomllib

    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@lru_cache(maxsize=64)
def _table(language: str) -> _Table:
    data = _file()
    if language:
        words = _table("").words
        for languages, section in data["languages"].items():
            if language.partition("-")[0] in languages.split():
                words = words | _meanings(section)
        return _table("")._replace(words=words)
    words = _meanings(data["words"]) | _meanings(data["ordinals"], "#{}")
    words |= _meanings(data["months"], "m{}") | _meanings(data["hundreds"], "{} hundreds")
    stems = tuple(stem for (stem,) in _phrases(data["calendar_stems"]))
    return _Table(
        words, _meanings(data["first_words"]), frozenset(_phrases(data["no_date"])), stems
    )


def _meanings(section: dict[str, str], token: str = "{}") -> dict[tuple[str, ...], tuple[str, ...]]:
    return {
        phrase: tuple(token.format(key).split())
        for key, listed in section.items()
        for phrase in _phrases(listed)
    }


def _phrases(listed: str) -> list[tuple[str, ...]]:
    return [tuple(phrase.split()) for phrase in _fold(listed).split(",")]

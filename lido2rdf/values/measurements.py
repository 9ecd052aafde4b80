"""Reads the numbers in a measurementValue: `205,0`, `30 x 40`, `12 1/2`."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

_LONGEST = 200
_PLAIN = re.compile(r"[0-9]{1,15}(?:[.,][0-9]{1,2})?")
_TIMES = r"\s*[x×X*]\s*"
_TIMES_IN_WORDS = r"\s+(?:[xX*]|by)\s+|\s*[×/]\s*"
# A plain space may also stand between two values (`30 400`), so it groups only after one digit.
_GROUPED = (
    r"(?P<whole>[1-9][0-9]{0,2}(?P<mark>[.,'’\u00a0\u2009\u202f]|(?<=^[1-9]) )"
    r"[0-9]{3}(?:(?P=mark)[0-9]{3})*)(?:(?!(?P=mark))[.,](?P<decimals>[0-9]+))?"
)


class Quantity(NamedTuple):
    value: str  # An xsd:decimal, with the source's digits.
    kind: str | None  # This value's own part of a compound type such as "Höhe x Breite".


@lru_cache(maxsize=4096)
def read_quantities(value: str, kind: str, unit: str = "") -> tuple[Quantity, ...]:
    """Give nothing for a range, an estimate, or any text that is not plainly numbers.

    The value may repeat its `unit`. Any other unit in it would change what the number means.
    """
    if _PLAIN.fullmatch(value):
        return (Quantity(value.replace(",", "."), None),)
    if len(value) > _LONGEST:
        return ()
    parts = [part.strip().removesuffix(unit).rstrip() for part in re.split(_TIMES, value)]
    marks = {found[1] for part in parts if (found := re.fullmatch(r"\d+([.,])\d\d?", part))}
    decimal_mark = marks.pop() if len(marks) == 1 else None
    numbers = [number for part in parts if (number := _decimal(part, decimal_mark))]
    if len(numbers) != len(parts):
        return ()
    return tuple(map(Quantity, numbers, _kinds(kind, len(numbers))))


def _decimal(text: str, decimal_mark: str | None) -> str | None:
    if grouped := re.fullmatch(_GROUPED, text):
        whole, mark, decimals = grouped.group("whole", "mark", "decimals")
        if mark in ".," and not decimals and whole.count(mark) == 1:
            # `1.250` is 1250 to some and 1.25 to others; only a neighbouring value can tell.
            return text.replace(",", ".") if mark == decimal_mark else None
        return whole.replace(mark, "") + (f".{decimals}" if decimals else "")
    if plain := re.fullmatch(r"(?=.*[0-9])([0-9]*)(?:[.,]([0-9]*))?", text):
        return (plain[1] or "0") + (f".{plain[2]}" if plain[2] else "")
    return _fraction(text)


def _fraction(text: str) -> str | None:
    """Read the halves, quarters and so on of inches, which a decimal states exactly."""
    if found := re.fullmatch(r"([0-9]*) ?([¼½¾⅛⅜⅝⅞])", text):
        part = unicodedata.numeric(found[2])
    elif found := re.fullmatch(r"([0-9]+) ([1-9][0-9]?)[/⁄](2|4|8|16|32|64)", text):
        part = int(found[2]) / int(found[3])
    else:
        return None
    return (found[1] or "0") + str(part)[1:] if part < 1 else None


def _kinds(kind: str, count: int) -> list[str | None]:
    """Split a compound type, and give every part the words that qualify the whole."""
    if count > 1 and len(kind) <= _LONGEST:
        for layout in (r"(.*: *)?(.+?)( *\([^()]*\)|, .*)?", r"(.*\()([^()]+)(\))"):
            if found := re.fullmatch(layout, kind):
                before, names, after = found.groups("")
                # Initials need no spaces: `HxBxT`.
                is_initials = re.fullmatch(r"[^\Wx](?:x[^\Wx])+", names)
                parts = re.split("x" if is_initials else _TIMES_IN_WORDS, names)
                if len(parts) == count and all(parts):
                    return [before + part + after for part in parts]
    return [None] * count

"""Reads a written date by its grammar: alternatives, of ranges, of single qualified dates."""

import re

from lido2rdf.values.dates.bounds import Bounds, can_be_swapped, hull
from lido2rdf.values.dates.periods import read_period
from lido2rdf.values.dates.words import tokens_of

Tokens = tuple[str, ...]

_MOST_TOKENS = 48
_DOUBT = {"approximate", "?"}
_QUALIFIERS = {*_DOUBT, "before", "after", "bc", "ad", "minus"}
_SEPARATORS = ("or", "to", "/")  # The loosest first.
_PERIODS = {"century", "millennium"}
_REVERSED = "ends before it begins, so its ends were swapped; correct it in the record."


def read_phrase(text: str, language: str = "") -> Bounds | None:
    """Any `problem` is the end of a sentence that begins with the date."""
    tokens = tokens_of(text, language)
    if not tokens or len(tokens) > _MOST_TOKENS or ("9999" in tokens and "minus" in tokens):
        return None
    bounds = _read(tokens, _SEPARATORS)
    return bounds if bounds and (bounds.begin or bounds.end) else None


def _read(tokens: Tokens, separators: Tokens) -> Bounds | None:
    if single := _read_single(tokens):
        return single
    separator = next((each for each in separators if each in tokens), None)
    if separator is None:
        return None
    index = tokens.index(separator)
    left, right = tokens[:index], tokens[index + 1 :]
    tighter = separators[separators.index(separator) + 1 :]
    if right == ("0",) and "bc" in left:
        right = ("1", "bc")  # `100 BC - 0`
    if _is_blank(left) or _is_blank(right):
        return _read_open(left, right, separator, tighter)
    if re.fullmatch(r"\d\d? \S+ \d\d?", " ".join(tokens)):
        return None  # `5/50` may be May 1950.
    completed = _complete(left, right, separator)
    if not completed:
        return None
    first = _read(completed[0], tighter)
    last = _read(completed[1], separators if separator == "or" else tighter)
    if not first or not last:
        return None
    approximate, problem = first.approximate or last.approximate, first.problem or last.problem
    is_between = not first.end and not last.begin  # nach 1622 und vor 1650
    if separator == "or" and not is_between:
        return hull(first, last)
    if first.begin and last.end and first.begin.is_after(last.end):
        if is_between or (first.begin.month and not _names_period_or_year(left)):
            return None  # The December of `Dezember/Januar 1950` is hardly that of 1950.
        if not can_be_swapped(first.begin, last.end):
            return None
        return Bounds(last.begin, first.end, approximate, _REVERSED)
    # In `nach 1520/1525` the two years are one uncertain date, and the end is open.
    is_one_date = separator == "/" or (len(right) == 1 and completed[1] != right)
    is_open = is_one_date and not first.end and last.begin
    return Bounds(first.begin, None if is_open else last.end, approximate, problem)


def _is_blank(tokens: Tokens) -> bool:
    return all(token in _DOUBT or token in ("0", "0000", "9999", "present") for token in tokens)


def _read_open(left: Tokens, right: Tokens, separator: str, tighter: Tokens) -> Bounds | None:
    given = right if _is_blank(left) else left
    if separator == "to" and re.fullmatch(r"\d{1,3}", " ".join(left)):
        return None  # Libraries write `195-` for the 1950s.
    if given is right and "0" in left:
        return None  # `0-100` begins with the era, and `0-1900` has no beginning.
    bounds = _read(given, tighter)
    if not bounds or separator == "or":
        return bounds
    return bounds._replace(begin=None) if given is right else bounds._replace(end=None)


def _complete(left: Tokens, right: Tokens, separator: str) -> tuple[Tokens, Tokens] | None:
    """Give each end of a range what only the other says: its era, century, year or month."""
    first, last = _core(left), _core(right)
    if not first or not last:
        return None
    if "bc" in right and not {"bc", "ad", "minus"}.intersection(left):
        left += ("bc",)
    elif "bc" in left and not {"bc", "ad"}.intersection(right):
        return None  # `27 BC - 14` does not say on which side of the year 1 it ends.

    if _PERIODS.intersection(last) and not _names_period_or_year(first):
        return _borrow_period(left, first, last), right
    if _PERIODS.intersection(first) and not _names_period_or_year(last):
        return left, (*right, *_PERIODS.intersection(first))
    if re.fullmatch(
        r"(?:decade )?\d\d(?!00)\d\d(?: decade)? \d\d00 decade", " ".join(first + last)
    ):
        return left, (*right, "tens")  # `1890s-1900s`
    if "decade" in first and re.fullmatch(r"\d{3}0", " ".join(last)):
        return left, (*right, "decade")
    if not _names_period_or_year(first):
        return _borrow_year(left, first, last), right
    short = last[0] if len(last) == 1 or last[1:] == ("decade",) else ""
    is_short = short.isdecimal() and len(short) < max(3, len(first[0]) * first[0].isdecimal())
    if is_short and "bc" in right and len(short) < 3 and first[0].isdecimal() and len(first) == 1:
        year = _abbreviated_year_bc(first[0], short, separator)
        return (left, tuple(year if each == short else each for each in right)) if year else None
    if is_short and not {"bc", "minus"}.intersection(left + right):
        # `1768 - 80`. After a day or a month the short number need not be a year.
        if not re.fullmatch(r"\d{3,4}", " ".join(token for token in first if token != "decade")):
            return None
        year = _abbreviated_year(next(token for token in first if token != "decade"), short)
        return (left, tuple(year if each == short else each for each in right)) if year else None
    return left, right


def _core(tokens: Tokens) -> Tokens:
    return tuple(token for token in tokens if token not in _QUALIFIERS)


def _names_period_or_year(tokens: Tokens) -> bool:
    return any(token in _PERIODS or re.search(r"\d{3}", token) for token in tokens)


def _borrow_period(left: Tokens, first: Tokens, last: Tokens) -> Tokens:
    if len(first) == 1 and first[0] in ("early", "middle", "late"):  # Mitte bis Ende 19. Jh.
        return left + last[-2:]
    if len(last) == 4 and last[1] in ("half", "third", "quarter", "decade"):
        if re.fullmatch(r"#?[1-4]", " ".join(first)):  # 1./2. Viertel 19. Jh.
            return left + last[1:]
        if len(first) == 2 and first[1].isalpha():  # 1. Viertel - 2. Hälfte 19. Jh.
            return left + last[2:]
    return (*left, *sorted(_PERIODS.intersection(last)))


def _borrow_year(left: Tokens, first: Tokens, last: Tokens) -> Tokens:
    dotted = re.fullmatch(r"\d\d?(\.\d\d?)?(\.\d{4})", " ".join(last))
    if dotted and len(first) == 1 and first[0][0].isdecimal():  # 1.-5.7.1921, 1.7.-31.12.1921
        month = "" if "." in first[0] else dotted[1] or ""
        return tuple(each + month + dotted[2] if each == first[0] else each for each in left)
    if len(last) > len(first) and any(re.fullmatch(r"m\d+", token) for token in last):
        has_month = any(re.fullmatch(r"m\d+", token) for token in first)
        return left + (last[-1:] if has_month else last[len(first) :])  # Februar-März 1983
    is_year = re.fullmatch(r"\d{1,3}(?: .*)?", " ".join(last)) or {"bc", "ad"}.intersection(left)
    # `5-1950` is more probably a month than a range from the year 5.
    return left if is_year else ()


def _abbreviated_year(full: str, short: str) -> str | None:
    year = int(full[: -len(short)] + short)
    if year < int(full) and len(short) == 2 and int(full[-2:]) >= 80 and int(short) <= 12:
        year += 100  # 1898-02
    return str(year) if 0 <= year - int(full) < 100 else None


def _abbreviated_year_bc(full: str, short: str, separator: str) -> str | None:
    """`530/20 BC` ends in 520 and `150-50 BC` in 50. `332-30 BC` may end in 330 or in 30."""
    years = (int(full) - int(short)) % 10 ** len(short)
    if separator != "to" and 0 < years <= 30 and int(full) - years >= 100:
        return str(int(full) - years)
    may_be_short = int(full[: -len(short)] + short) < int(full) or (separator == "/" and years)
    return None if may_be_short and int(full) - years >= 100 else short


def _read_single(tokens: Tokens) -> Bounds | None:
    if {"before", "after"} <= set(tokens) or {"bc", "ad"} <= set(tokens):
        return None
    if re.fullmatch(r"\d{1,3} \?", " ".join(tokens)):
        return None  # `195?` may be a decade.
    core, is_bc = _core(tokens), "bc" in tokens or "minus" in tokens
    pair = re.fullmatch(r"(\d{4})([-/])(\d\d?)", " ".join(core))
    if pair and "bc" in tokens:
        return None
    bounds = _read_pair(*pair.groups()) if pair and not is_bc else read_period(core, is_bc)
    if not bounds:
        return None
    return Bounds(
        None if "before" in tokens else bounds.begin,
        None if "after" in tokens else bounds.end,
        bounds.approximate or not _DOUBT.isdisjoint(tokens),
    )


def _read_pair(year: str, mark: str, short: str) -> Bounds | None:
    """`1914-18` is two years, `1914-05` a month, and `1905-06` either."""
    month = read_period((f"{year}-{short}",), is_bc=False)
    second_year = _abbreviated_year(year, short)
    if not second_year or second_year == year:
        return month
    years = int(second_year) - int(year)
    is_turn_of_century = second_year[:2] != year[:2]
    if month and short != "00" and not (mark == "/" and years == 1):
        return month if mark == "-" and is_turn_of_century else None
    first, last = read_period((year,), is_bc=False), read_period((second_year,), is_bc=False)
    return Bounds(first.begin, last.end) if first and last else None

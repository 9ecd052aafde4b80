"""Keeps users' text from being run when a spreadsheet opens a CSV file."""

import re

_FORMULA = re.compile(r"[\t\r]|\s*[=+@-]")


def never_a_formula(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text

"""Writes TOML's strings and comments so that any text stays text."""

import textwrap

WIDTH = 100
_LONGEST_EXAMPLE = 60


def string(text: str) -> str:
    """It reads back as `text`. What cannot be seen is written as its number."""
    return f'"{"".join(map(_escaped, text))}"'


def _escaped(character: str) -> str:
    if character in '"\\':
        return f"\\{character}"
    if character.isprintable():
        return character
    number = ord(character)
    if 0xD800 <= number <= 0xDFFF:  # A byte of a name that was not Unicode.
        return "\ufffd"
    return f"\\u{number:04X}" if number <= 0xFFFF else f"\\U{number:08X}"


def visible(text: str) -> str:
    """On one line, and with nothing that TOML forbids in a comment or that steers a terminal."""
    return "".join(each if each.isprintable() else "\ufffd" for each in " ".join(text.split()))


def example(text: str) -> str:
    """A record's text within a sentence."""
    if len(text) > _LONGEST_EXAMPLE:
        text = f"{text[: _LONGEST_EXAMPLE // 2]}…{text[-_LONGEST_EXAMPLE // 2 :]}"
    return f"'{visible(text)}'"


def wrapped(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(
        visible(text),
        WIDTH,
        initial_indent=indent,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    )


def prose(*sentences: str) -> list[str]:
    """With two marks, so that one mark always stands before a line that can be switched on."""
    return wrapped(" ".join(sentences), "## ")


def setting(name: str, value: str, *, active: bool = False) -> str:
    return f"{'' if active else '# '}{name} = {string(value)}"

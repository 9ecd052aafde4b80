"""Keeps SERVICE from the engine, which would call any address that a query names.

The engine needs no space around a keyword, and `<` or `#` may or may not begin an IRI or a
comment, so only its own parser can tell a keyword from a word. It is given the query with each
"service" misspelt. Strings, IRIs and names survive that, and the keyword does not.
"""

import re
import string

from pyoxigraph import Store

from lido2rdf.serve.request_limits import RefusedError


def _spellings(letters: str) -> str:
    """Each letter may also be written as an escape."""
    return "".join(
        rf"(?:{letter}|\\u(?:0000)?00(?:{ord(letter):x}|{ord(letter.upper()):x}))"
        for letter in letters
    )


_WORD = re.compile(f"({_spellings('ser')})(.|\\\\u[0-9a-f]{{4,8}}?)({_spellings('ice')})", re.I)
_ESCAPE = re.compile(r"\\u(?:0000)?00([0-7][0-9a-f])", re.I)
# Roughly what is no keyword. It only chooses the wording of a refusal.
_NO_KEYWORD = re.compile(r"""<[^<>\s{}]*>|"[^"\n]*"|'[^'\n]*'|#.*|[?$:]\w+""")
_UPDATE = re.compile(r"\b(?:insert|delete|load|clear|drop|create|copy|move|add)\b", re.I)

READ_ONLY = "This endpoint is read-only: it answers SELECT, ASK, CONSTRUCT and DESCRIBE."


def refuse_service(query: str, base: str) -> None:
    middles = {_unescaped(word[2]).lower() for word in _WORD.finditer(query)}
    if "v" not in middles:
        return
    # Two names that differ must still differ afterwards.
    spare = next((each for each in reversed(string.ascii_lowercase) if each not in middles), None)
    if spare is None:
        raise _no_service()

    def misspell(word: re.Match[str]) -> str:
        middle = _unescaped(word[2])
        return word[1] + {"v": spare, "V": spare.upper()}.get(middle, word[2]) + word[3]

    try:
        Store().query(_WORD.sub(misspell, query), base_iri=base)
    except SyntaxError as error:
        if "service" in _NO_KEYWORD.sub(" ", _unescaped(query)).lower():
            raise _no_service() from None
        raise malformed(query, error) from None


def malformed(query: str, error: SyntaxError) -> RefusedError:
    if _UPDATE.search(_NO_KEYWORD.sub(" ", query)):
        return RefusedError(400, READ_ONLY)
    return RefusedError(400, f"The query is not valid SPARQL: {str(error)[:600]}")


def _no_service() -> RefusedError:
    return RefusedError(400, "SERVICE is not allowed: this endpoint asks no other server.")


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)

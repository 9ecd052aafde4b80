"""Applies the setting `terms`, which gives a museum's term the meaning of a known one."""

import difflib
from collections.abc import Mapping

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.vocabulary.spelling import term_key
from lido2rdf.vocabulary.table import R, Table


def meanings_of(name: str, table: Table[R], given: object) -> dict[str, R]:
    """The row of each term. One that is left empty has no meaning yet."""
    if not isinstance(given, Mapping) or not all(isinstance(v, str) for v in given.values()):
        raise Lido2RdfError(
            f'In the settings, write each line of terms.{name} like terms.{name}."your term" = '
            '"known term", with both pairs of quotes.'
        )
    return {term: _row(name, table, term, meant) for term, meant in given.items() if meant.strip()}


def _row(name: str, table: Table[R], term: str, meant: str) -> R:
    place = f"In the settings, terms.{name} has '{term}'"
    if not term_key(term):
        raise Lido2RdfError(f"{place}, which is no term. Remove it.")
    if meant in table:
        return table[meant]
    if row := table.find((meant,), (meant,)):
        return row
    known = [
        word for row in table for words in ((row.key,), *row.labels.values()) for word in words
    ]
    near = difflib.get_close_matches(meant, set(known) - {meant}, 1)
    remedy = f"Did you mean '{near[0]}'?" if near else "See docs/vocabulary.md."
    raise Lido2RdfError(f"{place} for '{meant}', which is unknown or has two meanings. {remedy}")

"""Joins two providers' items that one museum keeps under one inventory number.

It takes the whole run to tell: real exports also give one number to several objects.
"""

import re
import sqlite3
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter

from lido2rdf.diagnostics import Kind, Notify
from lido2rdf.lido.model import Actor, Identifier, Record
from lido2rdf.pipeline.merge.record_keys import RecordKeys
from lido2rdf.rdf.namespaces import OWL
from lido2rdf.rdf.terms import Descriptions
from lido2rdf.vocabulary.spelling import fold, words

AMBIGUOUS_NUMBER = Kind("warning", "ambiguous-inventory-number")

_SCHEMA = "CREATE TABLE inventory_numbers (entry, museum, work, file, line, record)"
# Punctuation counts only between digits: INV 779 is Inv.779, but 1-3 is not 1.3.
_NUMBER_PART = re.compile(r"\d+(?:[^\w\s]\d+)*|[^\W\d_]+")
_FORMER_NUMBER = re.compile(r"(?i)\b(?:alt|old|oud)e?r?\b|alt$|former|previous|früher|ehem|ancien")
# Every town has a keeper of such a name.
_COMMON_KEEPER = re.compile(
    r"(?:stadt|heimat|kreis|landes|schloss|kunst|gemeente|streek|stads|national)?"
    r"(?:mus(?:eum|eo|ée|eet)|muzeul?|archi(?:v|ve|ves|ef)|bibliothe\w+|halle|handel)"
    r"|(?:städtisch|staatlich|historisch)e[sr]?|(?:kunst)?sammlung(?:en)?|galerie|gallery"
    r"|city|town|national|municipal|stedelijk|civico|library|art|market|of|the"
    r"|collect(?:ion|ie)|collezione|colección"
)
_PRIVATE_KEEPER = re.compile(r"\b(?:priv[aé]|particul)")


def inventory_numbers_of(record: Record) -> tuple[str, ...]:
    """The current inventory number, with each name by which others may know the keeper."""
    entries = (
        f"{keeper}\n{number}"
        for repository in record.work.repositories
        if repository.current and repository.keeper
        for number in filter(None, map(_inventory_number, repository.work_ids))
        for keeper in _keeper_names(repository.keeper)
    )
    return tuple(dict.fromkeys(entries))


def _inventory_number(id: Identifier) -> str | None:
    if _FORMER_NUMBER.search(id.type) or not re.search("[1-9]", id.value):
        return None  # "o. Nr." and "0" say that there is none.
    return " ".join(_NUMBER_PART.findall(fold(id.value)))


def _keeper_names(keeper: Actor) -> Iterator[str]:
    names = [words(text.value) for text in keeper.labels if not text.search_term]
    if keeper.placeholder or any(_PRIVATE_KEEPER.search(" ".join(name)) for name in names):
        return
    yield from filter(None, (keeper.iri, *keeper.same_as))
    yield from (" ".join(name) for name in names if not all(map(_COMMON_KEEPER.fullmatch, name)))


class InventoryNumbers:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        database.execute(_SCHEMA)

    def add(self, entries: Sequence[str], keys: RecordKeys) -> None:
        self._database.executemany(
            "INSERT INTO inventory_numbers VALUES (?, ?, ?, ?, ?, ?)",
            [(entry, keys.museum, keys.work, keys.file, keys.line, keys.id) for entry in entries],
        )

    def descriptions(self, notify: Notify) -> Iterator[Descriptions]:
        """owl:sameAs between the items, where no provider has two of that number."""
        self._database.execute("CREATE TABLE joined (a, b, PRIMARY KEY (a, b)) WITHOUT ROWID")
        rows = self._database.execute(
            "SELECT entry, museum, work, file, line, record, min(rowid) FROM inventory_numbers "
            "WHERE entry IN (SELECT entry FROM inventory_numbers GROUP BY entry "
            "HAVING count(DISTINCT museum) > 1 AND count(DISTINCT work) > 1) "
            "GROUP BY entry, museum, work ORDER BY entry, min(rowid)"
        )
        for entry, group in groupby(rows, itemgetter(0)):
            _, museums, works, files, lines, ids, _ = zip(*group, strict=True)
            if len(set(museums)) == len(museums):
                pairs = [(a, b) for a in works for b in works if a != b]
                self._database.executemany("INSERT OR IGNORE INTO joined VALUES (?, ?)", pairs)
                continue
            number = entry.partition("\n")[2]
            message = (
                f"One provider gives the inventory number '{number}' to several objects, so none "
                "is joined to another provider's. Give each its own workID."
            )
            notify(AMBIGUOUS_NUMBER.at(message, files[0], lines[0], ids[0]))
        joined = self._database.execute("SELECT a, b FROM joined")
        for work, others in groupby(joined, itemgetter(0)):
            yield {work: {f"{OWL.sameAs} {other}": None for _, other in others}}

"""Keeps an index beside the triples, so that lists, counts and search are quick at any size."""

import re
import sqlite3
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

PAGE_SIZE = 24
NUMBERED_BY_TITLE = 1
"""The `user_version` of an index whose lists need no sorting. That of version 0.1.0 has 0."""

_SEARCH_WORDS = 12
_REMEMBERED_SEARCHES = 500
_ONE_PAGE = f"LIMIT {PAGE_SIZE} OFFSET ?"
_ACCENT = re.compile("[\u0300-\u036f]")
_WORD = re.compile(r"[^\W_]+")
_CARD = "works.uri, works.title, works.byline, works.image"


class Card(NamedTuple):
    uri: str
    title: str
    byline: str
    image: str
    part: str = ""
    """What the listed actor or place has to do with it."""


class Listing(NamedTuple):
    cards: list[Card]
    total: int
    page: int

    @property
    def pages(self) -> int:
        return max(-(-self.total // PAGE_SIZE), 1)


class Provider(NamedTuple):
    name: str
    slug: str
    works: int


class Entity(NamedTuple):
    uri: str
    kind: str
    name: str
    works: int = 0


class Entry(NamedTuple):
    card: Card
    providers: list[str]
    words: str
    mentions: dict[Entity, str]
    """With the part that each has in the object's history."""


class Index:
    def __init__(self, path: Path) -> None:
        self._address = f"{path.resolve().as_uri()}?immutable=1&mode=ro"
        self._idle: list[sqlite3.Connection] = []
        # Ranking takes longest for the commonest words, which are also the most asked for.
        self._found = lru_cache(_REMEMBERED_SEARCHES)(self._search)
        numbered = self._rows("PRAGMA user_version") == [(NUMBERED_BY_TITLE,)]
        self._by_title = "{}" if numbered else "position, {}"
        rows = self._rows("SELECT * FROM providers ORDER BY works DESC, name")
        self.providers = {row[1]: Provider(*row) for row in rows}
        self.counts: dict[str, int] = dict(
            self._rows(
                "SELECT kind, count(*) FROM entities GROUP BY kind "
                "UNION SELECT 'work', count(*) FROM works"
            )
        )

    def close(self) -> None:
        while self._idle:
            self._idle.pop().close()

    def everything(self, page: int) -> Listing:
        cards = self._cards("works", self._by_title.format("id"), (), page)
        return Listing(cards, self.counts["work"], page)

    def of_provider(self, slug: str, page: int) -> Listing:
        source = "holdings JOIN works ON id = work WHERE provider = ?"
        cards = self._cards(source, "holdings.position, work", (slug,), page)
        return Listing(cards, self.providers[slug].works, page)

    def mentioning(self, uri: str, page: int) -> Listing:
        for entity, total in self._rows("SELECT id, works FROM entities WHERE uri = ?", (uri,)):
            source = "mentions JOIN works ON id = work WHERE entity = ?"
            order = self._by_title.format("work")
            cards = self._cards(source, order, (entity,), page, f"{_CARD}, part")
            return Listing(cards, total, page)
        return Listing([], 0, page)

    def search(self, text: str, page: int) -> Listing:
        """Every word must begin a word of the work. Failing that, it may stand inside one."""
        return self._found(tuple(words_in(text)[:_SEARCH_WORDS]), page)

    def _search(self, words: Sequence[str], page: int) -> Listing:
        if not words:
            return Listing([], 0, page)
        matches = "FROM work_words WHERE work_words MATCH ?"
        [(total,)] = self._rows(f"SELECT count(*) {matches}", (_prefixes(words),))
        if total:
            query = f"SELECT rowid {matches} ORDER BY bm25(work_words, 8, 1), rowid {_ONE_PAGE}"
            found = self._rows(query, (_prefixes(words), (page - 1) * PAGE_SIZE))
        else:
            within = " AND ".join(["instr(words, ?)"] * len(words))
            order = self._by_title.format("id")
            found = self._rows(f"SELECT id FROM works WHERE {within} ORDER BY {order}", words)
            total, found = len(found), found[(page - 1) * PAGE_SIZE : page * PAGE_SIZE]
        ids = [id for (id,) in found]
        query = f"SELECT id, {_CARD} FROM works WHERE id IN ({', '.join('?' * len(ids))})"
        cards = {id: Card(*card) for id, *card in self._rows(query, ids)}
        return Listing([cards[id] for id in ids], total, page)

    def search_entities(self, text: str, limit: int) -> list[Entity]:
        if not (words := words_in(text)[:_SEARCH_WORDS]):
            return []
        rows = self._rows(
            "SELECT uri, kind, name, works FROM entity_words JOIN entities "
            "ON id = entity_words.rowid WHERE entity_words MATCH ? ORDER BY works DESC LIMIT ?",
            (_prefixes(words), limit),
        )
        return [Entity(*row) for row in rows]

    def sample(self, size: int) -> list[Card]:
        """Evenly spread, and with images where there are any."""
        total = self.counts["work"]
        cards: dict[Card, None] = {}
        for condition in ("image != ''", "TRUE"):
            for step in range(size):
                query = f"SELECT {_CARD} FROM works WHERE id > ? AND {condition} LIMIT 1"
                cards |= {Card(*row): None for row in self._rows(query, (step * total // size,))}
        return list(cards)[:size]

    def _cards(
        self, source: str, order: str, values: Sequence[object], page: int, columns: str = _CARD
    ) -> list[Card]:
        query = f"SELECT {columns} FROM {source} ORDER BY {order} {_ONE_PAGE}"
        return [Card(*row) for row in self._rows(query, (*values, (page - 1) * PAGE_SIZE))]

    def _rows(self, query: str, values: Sequence[object] = ()) -> list[Any]:
        try:
            database = self._idle.pop()
        except IndexError:
            database = sqlite3.connect(self._address, uri=True, check_same_thread=False)
        try:
            return database.execute(query, values).fetchall()
        finally:
            self._idle.append(database)


def words_in(text: str) -> list[str]:
    """Without case and accents."""
    text = text.casefold()
    if not text.isascii():
        text = _ACCENT.sub("", unicodedata.normalize("NFKD", text))
    return _WORD.findall(text)


def _prefixes(words: Sequence[str]) -> str:
    return " ".join(f'"{word}"*' for word in words)

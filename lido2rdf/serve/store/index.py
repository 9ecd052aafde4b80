"""Keeps an index beside the triples, so that lists, counts and search are quick at any size."""

import re
import sqlite3
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple

from slugify import slugify

PAGE_SIZE = 24

_SEARCH_WORDS = 12
_SCHEMA = """
PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
CREATE TABLE works (id INTEGER PRIMARY KEY, uri, title, byline, image, position, words);
CREATE TABLE providers (name PRIMARY KEY, slug UNIQUE, works DEFAULT 0);
CREATE TABLE holdings (provider, position, work, PRIMARY KEY (provider, position, work))
    WITHOUT ROWID;
CREATE TABLE entities (id INTEGER PRIMARY KEY, uri UNIQUE, kind, name, works DEFAULT 0, words);
CREATE TABLE mentions (entity, work, part, PRIMARY KEY (entity, work)) WITHOUT ROWID;
CREATE VIRTUAL TABLE work_words USING fts5(position, words, content=works, content_rowid=id);
CREATE VIRTUAL TABLE entity_words USING fts5(words, content=entities, content_rowid=id);
"""
_FINISH = """
CREATE INDEX by_position ON works (position);
CREATE INDEX by_works ON entities (kind, works);
UPDATE providers SET works = (SELECT count(*) FROM holdings WHERE provider = slug);
UPDATE entities SET works = (SELECT count(*) FROM mentions WHERE entity = id);
INSERT INTO work_words (work_words) VALUES ('rebuild');
INSERT INTO entity_words (entity_words) VALUES ('rebuild');
"""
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


class IndexWriter:
    def __init__(self, path: Path) -> None:
        self._database = sqlite3.connect(path)
        self._database.executescript(_SCHEMA)
        self._slugs: dict[str, str] = {}

    def slug(self, provider: str) -> str:
        """Names that would share a slug are numbered, so ask for them in sorted order first."""
        if provider not in self._slugs:
            stem = slug = slugify(provider, max_length=80) or "unnamed"
            number = 1
            while slug in self._slugs.values():
                number += 1
                slug = f"{stem}-{number}"
            self._slugs[provider] = slug
            self._database.execute("INSERT INTO providers VALUES (?, ?, 0)", (provider, slug))
        return self._slugs[provider]

    def add(
        self, card: Card, providers: Iterable[str], words: str, mentions: Mapping[Entity, str]
    ) -> None:
        execute = self._database.execute
        position = " ".join(_words(card.title))
        row = (*card[:4], position, " ".join(dict.fromkeys(_words(words))))
        work = execute("INSERT INTO works VALUES (NULL, ?, ?, ?, ?, ?, ?)", row).lastrowid
        for provider in set(providers):
            execute("INSERT INTO holdings VALUES (?, ?, ?)", (self.slug(provider), position, work))
        for entity, part in mentions.items():
            known = execute("SELECT id FROM entities WHERE uri = ?", (entity.uri,)).fetchone()
            if not known:
                new = (*entity[:3], " ".join(_words(entity.name)))
                known = (execute("INSERT INTO entities VALUES (NULL,?,?,?,0,?)", new).lastrowid,)
            execute("INSERT INTO mentions VALUES (?, ?, ?)", (known[0], work, part))

    def finish(self) -> None:
        self._database.executescript(_FINISH)

    def close(self) -> None:
        self._database.close()


class Index:
    def __init__(self, path: Path) -> None:
        self._address = f"{path.resolve().as_uri()}?immutable=1&mode=ro"
        rows = self._rows("SELECT * FROM providers ORDER BY works DESC, name")
        self.providers = {row[1]: Provider(*row) for row in rows}
        self.counts: dict[str, int] = dict(
            self._rows(
                "SELECT kind, count(*) FROM entities GROUP BY kind "
                "UNION SELECT 'work', count(*) FROM works"
            )
        )

    def everything(self, page: int) -> Listing:
        return self._listing("works", "position, id", (), page)

    def of_provider(self, slug: str, page: int) -> Listing:
        source = "holdings JOIN works ON id = work WHERE provider = ?"
        return self._listing(source, "holdings.position, work", (slug,), page)

    def mentioning(self, uri: str, page: int) -> Listing:
        source = (
            "entities JOIN mentions ON entity = entities.id JOIN works ON works.id = work "
            "WHERE entities.uri = ?"
        )
        return self._listing(source, "position, work", (uri,), page, f"{_CARD}, part")

    def search(self, text: str, page: int) -> Listing:
        """Every word must begin a word of the work. Failing that, it may stand inside one."""
        words = _words(text)[:_SEARCH_WORDS]
        if not words:
            return Listing([], 0, page)
        source = "work_words JOIN works ON id = work_words.rowid WHERE work_words MATCH ?"
        found = self._listing(source, "bm25(work_words, 8, 1), id", (_prefixes(words),), page)
        if found.total:
            return found
        source = "works WHERE " + " AND ".join(["instr(words, ?)"] * len(words))
        return self._listing(source, "position, id", words, page)

    def search_entities(self, text: str, limit: int) -> list[Entity]:
        if not (words := _words(text)[:_SEARCH_WORDS]):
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

    def _listing(
        self, source: str, order: str, values: Sequence[str], page: int, columns: str = _CARD
    ) -> Listing:
        [(total,)] = self._rows(f"SELECT count(*) FROM {source}", values)
        rows = self._rows(
            f"SELECT {columns} FROM {source} ORDER BY {order} LIMIT {PAGE_SIZE} OFFSET ?",
            (*values, (page - 1) * PAGE_SIZE),
        )
        return Listing([Card(*row) for row in rows], total, page)

    def _rows(self, query: str, values: Sequence[object] = ()) -> list[Any]:
        with closing(sqlite3.connect(self._address, uri=True)) as database:
            return database.execute(query, values).fetchall()


def _words(text: str) -> list[str]:
    text = text.casefold()
    if not text.isascii():
        text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    return re.findall(r"[^\W_]+", text)


def _prefixes(words: list[str]) -> str:
    return " ".join(f'"{word}"*' for word in words)

"""Writes the index. Entries come in any order, and are numbered by title at the end."""

import sqlite3
from collections.abc import Iterable
from pathlib import Path

from slugify import slugify

from lido2rdf.serve.store.index import NUMBERED_BY_TITLE, Entity, Entry, words_in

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
CREATE TEMP TABLE new_works (
    number INTEGER PRIMARY KEY, uri, title, byline, image, position, words);
CREATE TEMP TABLE new_holdings (name, number);
CREATE TEMP TABLE new_mentions (entity, number, part);
CREATE TEMP TABLE ranks (id INTEGER PRIMARY KEY, number INTEGER UNIQUE);
"""
_FINISH = f"""
INSERT INTO ranks SELECT NULL, number FROM new_works ORDER BY position, uri;
INSERT INTO works SELECT id, uri, title, byline, image, position, words
    FROM ranks JOIN new_works USING (number) ORDER BY id;
INSERT INTO holdings SELECT slug, position, id
    FROM new_holdings JOIN providers USING (name) JOIN ranks USING (number) JOIN works USING (id);
INSERT INTO mentions SELECT entity, id, part FROM new_mentions JOIN ranks USING (number)
    ORDER BY entity, id;
CREATE INDEX by_position ON works (position);
UPDATE providers SET works = (SELECT count(*) FROM holdings WHERE provider = slug);
UPDATE entities SET works = (SELECT count(*) FROM mentions WHERE entity = +id);
CREATE INDEX by_works ON entities (kind, works);
INSERT INTO work_words (work_words) VALUES ('rebuild');
INSERT INTO work_words (work_words) VALUES ('optimize');
INSERT INTO entity_words (entity_words) VALUES ('rebuild');
PRAGMA user_version = {NUMBERED_BY_TITLE};
"""


class IndexWriter:
    def __init__(self, path: Path) -> None:
        self._database = sqlite3.connect(path)
        self._database.executescript(_SCHEMA)
        self._entities: dict[str, int] = {}

    def add(self, entry: Entry) -> None:
        database = self._database
        row = (*entry.card[:4], " ".join(words_in(entry.card.title)), entry.words)
        number = database.execute("INSERT INTO new_works VALUES (NULL,?,?,?,?,?,?)", row).lastrowid
        holdings = [(name, number) for name in entry.providers]
        database.executemany("INSERT INTO new_holdings VALUES (?, ?)", holdings)
        parts = {self._id(entity): part for entity, part in entry.mentions.items()}
        mentions = [(entity, number, part) for entity, part in parts.items()]
        database.executemany("INSERT INTO new_mentions VALUES (?, ?, ?)", mentions)

    def name_providers(self, names: Iterable[str]) -> dict[str, str]:
        """Gives each one's slug. Names that would share a slug are numbered."""
        names_by_slug: dict[str, str] = {}
        for name in sorted(names):
            stem = slug = slugify(name, max_length=80) or "unnamed"
            number = 1
            while slug in names_by_slug:
                number += 1
                slug = f"{stem}-{number}"
            names_by_slug[slug] = name
        slugs = {name: slug for slug, name in names_by_slug.items()}
        self._database.executemany("INSERT INTO providers VALUES (?, ?, 0)", slugs.items())
        return slugs

    def finish(self) -> None:
        self._database.executescript(_FINISH)

    def close(self) -> None:
        self._database.close()

    def _id(self, entity: Entity) -> int:
        if entity.uri not in self._entities:
            self._entities[entity.uri] = id = len(self._entities) + 1
            row = (id, *entity[:3], " ".join(words_in(entity.name)))
            self._database.execute("INSERT INTO entities VALUES (?, ?, ?, ?, 0, ?)", row)
        return self._entities[entity.uri]

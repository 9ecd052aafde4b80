"""Finds the few entries that can fit a name, however many namesakes a file has."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import islice, product

from lido2rdf.link.authorities.entry_matching import (
    MOST_NAMESAKES,
    VAGUEST_DATE,
    YEARS_APART,
    Entry,
    life_of,
)
from lido2rdf.link.candidates import NameContext, Years
from lido2rdf.link.name_keys import spellings
from lido2rdf.link.person_names import read_person, without_remarks

_PART = "part:"
_UNKNOWN, _ANY = "unknown", "any"

_Year = int | str
_Life = tuple[Years | None, Years | None]


def index_keys(label: str, is_actor: bool = True) -> set[str]:
    """Two labels that can fit each other have one of these in common."""
    keys = {*spellings(label), *spellings(without_remarks(label))}
    for name in read_person(label).keys if is_actor else ():
        *forenames, surname = name.split()
        keys |= {name, _PART + surname, *(f"{_PART}{surname} {each[0]}" for each in forenames)}
    return keys - {""}


def keys_of(context: NameContext) -> set[str]:
    is_actor = context.kind == "actor"
    return {each for label in context.labels for each in index_keys(label.text, is_actor)}


class EntryIndex:
    def __init__(self, entries: Iterable[Entry], wanted: set[str]) -> None:
        rows: dict[str, list[Entry]] = defaultdict(list)
        for entry in entries:
            rows[entry.uri].append(entry)
        self._entries = {uri: _joined(each) for uri, each in rows.items()}
        self._lives = {uri: _life(entry) for uri, entry in self._entries.items()}
        self._by_key: dict[str, set[str]] = defaultdict(set)
        for uri, entry in self._entries.items():
            for label in (*entry.labels, *entry.variants):
                for key in wanted & index_keys(label.text):
                    self._by_key[key].add(uri)
        self._crowded = {key for key, uris in self._by_key.items() if len(uris) > MOST_NAMESAKES}
        self._by_life: dict[tuple[str, _Year, _Year], set[str]] = defaultdict(set)
        for key in self._crowded:
            for uri in self._by_key[key]:
                births, deaths = ([*(_years(end) or [_UNKNOWN]), _ANY] for end in self._lives[uri])
                for born, died in product(births, deaths):
                    self._by_life[key, born, died].add(uri)

    def entries(self, context: NameContext) -> list[Entry] | None:
        """Among very many namesakes only life dates can choose. None where they do not."""
        keys = keys_of(context)
        crowded = keys & self._crowded
        uris = {uri for key in keys - crowded for uri in self._by_key.get(key, ())}
        if crowded:
            life = [_years(end, YEARS_APART) for end in _life(context)]
            dated = self._agreeing(crowded, life)
            is_common = not all(key.startswith(_PART) for key in crowded)
            if is_common:
                uris = {uri for uri in uris if _agree(life, self._lives[uri])}
            if len(dated) > MOST_NAMESAKES or (is_common and not (uris or dated)):
                return None
            uris.update(dated)
        return [self._entries[uri] for uri in sorted(uris)]

    def _agreeing(self, keys: set[str], life: list[list[_Year]]) -> set[str]:
        births, deaths = ([*years, _UNKNOWN] if years else [_ANY] for years in life)
        found: set[str] = set()
        for key, born, died in product(keys, births, deaths):
            if not {born, died} <= {_UNKNOWN, _ANY} and len(found) <= MOST_NAMESAKES:
                found.update(islice(self._by_life.get((key, born, died), ()), MOST_NAMESAKES + 1))
        return found


def _life(stated: NameContext | Entry) -> _Life:
    labels = stated.labels + (stated.variants if isinstance(stated, Entry) else ())
    return life_of(stated, [read_person(label.text) for label in labels])


def _years(span: Years | None, slack: int = 0) -> list[_Year]:
    is_close = span and span[1] - span[0] <= VAGUEST_DATE
    return list(range(span[0] - slack, span[1] + slack + 1)) if span and is_close else []


def _agree(ours: list[list[_Year]], theirs: _Life) -> bool:
    return any(set(years) & set(_years(end)) for years, end in zip(ours, theirs, strict=True))


def _joined(rows: list[Entry]) -> Entry:
    """A table may give an entry one row for each language or name."""
    return rows[0]._replace(
        kind=next((row.kind for row in rows if row.kind), ""),
        labels=tuple(dict.fromkeys(label for row in rows for label in row.labels)),
        variants=tuple(dict.fromkeys(label for row in rows for label in row.variants)),
        born=next((row.born for row in rows if row.born), None),
        died=next((row.died for row in rows if row.died), None),
    )

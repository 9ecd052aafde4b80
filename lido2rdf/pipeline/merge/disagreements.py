"""Finds the facts about one actor or place that cannot all be true, and has none of them stated."""

import math
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, groupby, islice
from operator import attrgetter
from typing import NamedTuple

from lido2rdf.diagnostics import Diagnostic, Kind
from lido2rdf.emitters.reconcile import DISPUTED
from lido2rdf.interpret.contradictions import CONTRADICTION
from lido2rdf.pipeline.merge.blocks import Block
from lido2rdf.pipeline.merge.traits import (
    BIRTH,
    CONTAINER,
    CONTAINERS,
    DEATH,
    JSON_PROPERTIES,
    KIND,
    LOCAL_ID,
    POSITION,
    PREDICATES,
    WITHIN,
    Trait,
)

NAMESAKES = Kind("warning", "namesakes")
CONTRADICTING_RECORDS = Kind("warning", "contradicting-records")

_SCHEMA = """CREATE TABLE traits (
    node, name, value, shown, label, subject, identified, file, line, record,
    UNIQUE (node, name, value)
)"""
_COMPARED_MENTIONS = 40
# Gazetteers put the middle of one town some kilometres apart, and that of one country hundreds.
_TOWN_KM, _COUNTRY_KM, _KM_A_DEGREE = 30, 500, 111


class _Mention(NamedTuple):
    node: str
    name: str
    value: str
    shown: str
    label: str
    subject: str
    identified: bool
    file: str
    line: int
    record: str


class Disagreements:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        database.execute(_SCHEMA)
        database.execute("CREATE TABLE disputed (subject, pairs)")

    def add(self, traits: Iterable[Trait], museum: str, file: str, line: int, record: str) -> None:
        # Two museums may well number one person differently.
        rows = [
            (
                node,
                f"{name}\n{museum}" if name.startswith(LOCAL_ID) else name,
                *rest,
                file,
                line,
                record,
            )
            for node, name, *rest in traits
        ]
        self._database.executemany(f"INSERT OR IGNORE INTO traits VALUES ({'?, ' * 9}?)", rows)

    def warnings(self) -> Iterator[Diagnostic]:
        """Once all records are in. After this, `disputed` gives what must not be stated."""
        others = self._mentions(
            "name != :edge AND node IN "
            "(SELECT node FROM traits WHERE name != :edge GROUP BY node HAVING count(*) > 1)"
        )
        for _, mentions in groupby(others, attrgetter("node")):
            by_name = {name: list(each) for name, each in groupby(mentions, attrgetter("name"))}
            clashes = list(_clashes(by_name))
            for name in {each.name for clash in clashes for each in clash} & PREDICATES.keys():
                predicates = (*PREDICATES[name], JSON_PROPERTIES[name])
                for subject in {each.subject for each in by_name[name]}:
                    self._dispute(subject, (f"{each} " for each in predicates))
            if clashes:
                yield _warning(*clashes[0], any(b.name in PREDICATES for _, b in clashes))
        for loop in _loops(list(self._mentions("name = :edge"))):
            for edge in loop:
                self._dispute(edge.node, [edge.value])
            last, names = loop[-1], " in ".join(f"'{edge.label}'" for edge in (*loop, loop[0]))
            message = (
                f"The records put {names}. None is said to lie in the other. Correct partOfPlace, "
                "or give the places identifiers."
            )
            yield CONTRADICTING_RECORDS.at(message, last.file, last.line, last.record)

    def disputed(self) -> Iterator[Block]:
        """Blocks of marks, for `reconcile`."""
        return self._database.execute("SELECT DISTINCT * FROM disputed ORDER BY 1, 2")

    def _dispute(self, subject: str, starts: Iterable[str]) -> None:
        marks = "\n".join(DISPUTED + start for start in starts)
        self._database.execute("INSERT INTO disputed VALUES (?, ?)", (subject, marks))

    def _mentions(self, condition: str) -> Iterator[_Mention]:
        query = f"SELECT * FROM traits WHERE {condition} ORDER BY node, name, rowid"
        return map(_Mention._make, self._database.execute(query, {"edge": CONTAINER}))


def _clashes(by_name: dict[str, list[_Mention]]) -> Iterator[tuple[_Mention, _Mention]]:
    # What `namesakes = "separate"` can tell apart comes first, as that is the remedy.
    for name in sorted(by_name, key=lambda name: name not in (BIRTH, DEATH, KIND, CONTAINERS)):
        first, *others = by_name[name]
        pairs = [(first, other) for other in others]
        pairs += combinations(others[:_COMPARED_MENTIONS], 2)
        yield from islice((pair for pair in pairs if not _compatible(*pair)), 1)
    if BIRTH in by_name and DEATH in by_name:
        birth = max(by_name[BIRTH], key=lambda each: _numbers(each)[0])
        death = min(by_name[DEATH], key=lambda each: _numbers(each)[1])
        if _numbers(death)[1] <= _numbers(birth)[0] and death[-3:] != birth[-3:]:
            yield birth, death


def _compatible(one: _Mention, other: _Mention) -> bool:
    if one.name in (BIRTH, DEATH):
        (begin, end), (other_begin, other_end) = _numbers(one), _numbers(other)
        return begin <= other_end and other_begin <= end
    if one.name == POSITION:
        (lat, long), (other_lat, other_long) = _numbers(one), _numbers(other)
        east = ((long - other_long + 180) % 360 - 180) * math.cos(math.radians(lat))
        is_wide = one.identified or _is_round(lat, long) or _is_round(other_lat, other_long)
        limit = _COUNTRY_KM if is_wide else _TOWN_KM
        return math.hypot(lat - other_lat, east) * _KM_A_DEGREE <= limit
    ones, others = one.value.split(WITHIN), other.value.split(WITHIN)
    if one.name == CONTAINERS:  # One chain may leave out the nearer places.
        return ones[0] in others or others[0] in ones
    return not set(ones).isdisjoint(others)


def _numbers(mention: _Mention) -> list[float]:
    return [float(number) for number in mention.value.split()]


def _is_round(lat: float, long: float) -> bool:
    """As the position of a region or country is."""
    return (4 * lat).is_integer() and (4 * long).is_integer()


def _warning(first: _Mention, second: _Mention, withheld: bool) -> Diagnostic:
    name = second.name.partition("\n")[0]
    one_record = first[-3:] == second[-3:]
    earlier = f"'{first.shown}'"
    if first.name != second.name:
        earlier = f"the {first.name} {earlier}"
    if first.label != second.label:
        earlier += f" as '{first.label}'"
    where = "elsewhere in the record" if one_record else f"in record {first.record}"
    outcome = "Neither is stated as a fact" if withheld else "Both are written"
    kind = CONTRADICTION if one_record else CONTRADICTING_RECORDS
    if second.identified:
        remedy = f"Correct one, or the identifier {second.node[1:-1]}."
    elif second.name in (BIRTH, DEATH, KIND, CONTAINERS):
        kind, remedy = NAMESAKES, 'If they are two, add identifiers or set namesakes = "separate".'
    else:
        remedy = 'If they are two, set namesakes = "by-identifier".'
    message = (
        f"'{second.label}' has the {name} '{second.shown}' here and {earlier} {where}, but "
        f"one URI. {outcome}. {remedy}"
    )
    return kind.at(message, second.file, second.line, second.record, topic=second.node)


def _loops(edges: Sequence[_Mention]) -> Iterator[list[_Mention]]:
    """Rings of places that each lie in the next. Without their edges, no ring is left."""
    upward: dict[str, list[_Mention]] = {}
    for edge in reversed(edges):
        upward.setdefault(edge.node, []).append(edge)
    for start in reversed(upward):
        path: list[_Mention] = []
        depth, node = {start: 0}, start
        while path or upward[start]:
            if not upward.get(node):
                del depth[node]
                node = path.pop().node
                continue
            path.append(upward[node].pop())
            node = path[-1].subject
            if node in depth:
                loop, path = path[depth[node] :], path[: depth[node]]
                for edge in loop[1:]:
                    del depth[edge.node]
                yield loop
            depth[node] = len(path)

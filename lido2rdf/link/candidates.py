"""Defines what is asked of a source, a name in its context, and the candidates that it gives."""

import json
from typing import Any, Literal, NamedTuple

Years = tuple[int, int]
"""No earlier than the first, no later than the second."""


class Label(NamedTuple):
    text: str
    lang: str = ""
    """Without region or script."""


class NameContext(NamedTuple):
    """One mention, reduced to what can tell namesakes apart."""

    kind: Literal["actor", "place", "concept", "nationality", "language"]
    labels: tuple[Label, ...]
    type: str = ""
    """An actor's "person" or "organisation"; the museum's own words for a place."""
    born: Years | None = None
    died: Years | None = None
    acted: Years | None = None
    within: tuple[str, ...] = ()
    """The containing places, the nearest first."""
    contains: str = ""
    point: tuple[float, float] | None = None
    early: bool = False
    """The event or work is older than 1500."""

    def packed(self) -> str:
        return json.dumps(self)

    @classmethod
    def unpacked(cls, text: str) -> "NameContext":
        kind, labels, *rest = json.loads(text)
        fields: list[Any] = [tuple(each) if isinstance(each, list) else each for each in rest]
        return cls(kind, tuple(Label(*label) for label in labels), *fields)

    def __str__(self) -> str:
        parts = [
            self.type,
            self.born and f"born {years_text(self.born)}",
            self.died and f"died {years_text(self.died)}",
            self.acted and f"active {years_text(self.acted)}",
            self.within and f"in {', '.join(self.within)}",
            self.contains and f"contains {self.contains}",
            self.point and f"at {self.point[0]} {self.point[1]}",
            self.early and "before 1500",
        ]
        return ", ".join(part for part in parts if isinstance(part, str) and part)


class Candidate(NamedTuple):
    uri: str
    label: str
    about: str
    source: str
    method: str
    score: float
    also: tuple[str, ...] = ()
    """Other URIs of the same thing."""


class Matches(NamedTuple):
    """One source's answer for one name in its context."""

    candidates: tuple[Candidate, ...] = ()
    """Those that are not ruled out."""
    doubt: str = ""
    """Why even a lone candidate must not be linked."""
    category: str = ""
    """The row of the table, where the source can tell."""


def years_text(years: Years) -> str:
    return str(years[0]) if years[0] == years[1] else f"{years[0]} to {years[1]}"

"""Defines the rows of the tables. docs/vocabulary.md explains each column."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, Self

Stage = Literal[
    "making", "precursor", "publishing", "change", "custody", "finding", "end", "other",
    "unspecified",
]  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Row:
    key: str
    labels: Mapping[str, tuple[str, ...]] = field(hash=False, repr=False)
    """Terms by language, the preferred one first."""
    uris: tuple[str, ...] = field(default=(), repr=False)
    """The URIs that the row is recognised by. Some are narrower than the row."""

    @property
    def label(self) -> str:
        """The preferred term, in English where there is one."""
        return next(iter(self.labels.get("en") or next(iter(self.labels.values()), ())), self.key)

    def yields_to(self, other: Self) -> bool:
        """Whether `other` is to be believed where a record names both, this row first."""
        return False

    def agrees_with(self, other: Self) -> bool:
        """Whether "this (other)" still means this."""
        return self == other


@dataclass(frozen=True, kw_only=True)
class EventType(Row):
    stage: Stage = "other"
    crm_class: str = "E5_Event"
    crm_link: str = "P12_occurred_in_the_presence_of"
    role: str = ""

    def yields_to(self, other: Self) -> bool:
        # Exports give the making of a model the URI of a plain making, and tell only in the term.
        if self.stage == "making":
            return other.stage == "precursor"
        return self.stage == "unspecified" and other.stage != "unspecified"

    def agrees_with(self, other: Self) -> bool:
        return other.stage in (self.stage, "unspecified")


@dataclass(frozen=True, kw_only=True)
class Role(Row):
    parent: str = ""
    dc: Literal["creator", "contributor", "publisher", ""] = ""
    performed: bool = False
    presence: Literal["always", "later", "never"] = "always"
    definition: str = ""
    matches: tuple[str, ...] = field(default=(), repr=False)

    def yields_to(self, other: Self) -> bool:
        # Exports use these two for every role that their list of URIs lacks.
        vague = ("contributed", "participated")
        return self.key in vague and other.key not in vague

    def agrees_with(self, other: Self) -> bool:
        return self.dc == other.dc


@dataclass(frozen=True, kw_only=True)
class Relation(Row):
    inverse: str
    parent: str = ""
    edm: str = "edm:isRelatedTo"
    crm: str = ""
    target: Literal["same", "document", "collection", "thing"] = "thing"
    definition: str = ""


@dataclass(frozen=True, kw_only=True)
class Category(Row):
    crm_class: str


@dataclass(frozen=True, kw_only=True)
class Qualifier(Row):
    authorship: Literal["affirmed", "uncertain", "denied"]
    definition: str = ""
    matches: tuple[str, ...] = field(default=(), repr=False)


def doubt(qualifier: Qualifier) -> int:
    """The less authorship it leaves, the higher."""
    return ("affirmed", "uncertain", "denied").index(qualifier.authorship)


@dataclass(frozen=True, kw_only=True)
class RepresentationType(Row):
    rank: int


@dataclass(frozen=True, kw_only=True)
class Player(Row):
    """Its `uris` are patterns for the pages that it can embed."""

    media_type: Literal["IMAGE", "TEXT", "SOUND", "VIDEO", "3D"]
    endpoint: str

"""Defines typed, located warnings and errors."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

Level = Literal["info", "warning", "error"]
GRAVEST_FIRST = ("error", "warning", "info")


class Lido2RdfError(Exception):
    """Something that the user can mend. The message names the place and the remedy."""


class Diagnostic(NamedTuple):
    """One thing that the user should know, and where it is."""

    level: Level
    code: str
    message: str
    file: str | None = None
    line: int | None = None
    record: str | None = None
    topic: str | None = None
    """Diagnostics with the same code and topic are reported once, with their count."""

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        record = self.record and f"record {self.record}"
        return ": ".join(part for part in (place, record, self.message) if part)

    def causes(self) -> "Sequence[Diagnostic]":
        """A record may be refused for several reasons at once, and has one error for them all."""
        return (self,)


class Problem(NamedTuple):
    """All diagnostics of one kind, as a summary shows them."""

    example: Diagnostic
    times: int
    records: int
    """0 where it concerns a file or the whole run."""


@dataclass(frozen=True, slots=True)
class Kind:
    """A kind of diagnostic. Its code never changes and is listed in docs/diagnostics.md."""

    level: Level
    code: str

    def at(
        self,
        message: str,
        file: str | None = None,
        line: int | None = None,
        record: str | None = None,
        *,
        topic: str | None = None,
    ) -> Diagnostic:
        return Diagnostic(self.level, self.code, message, file, line, record, topic)


class RecordError(Lido2RdfError):
    """One record cannot be converted. The run reports it and goes on."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic)
        self.diagnostic = diagnostic


Notify = Callable[[Diagnostic], None]


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"

"""Gives every rule the settings, the vocabulary and a way to warn."""

from collections.abc import Iterator
from contextlib import contextmanager
from operator import attrgetter
from typing import Any, TypeVar

from lido2rdf.diagnostics import Diagnostic, Kind
from lido2rdf.lido.model import Concept
from lido2rdf.settings import Settings
from lido2rdf.vocabulary import Row, Table, Vocabulary

UNKNOWN_TERM = Kind("warning", "unknown-term")

R = TypeVar("R", bound=Row)

_VALUE = attrgetter("value")


class Context:
    def __init__(self, settings: Settings, vocabulary: Vocabulary) -> None:
        self.settings = settings
        self.vocabulary = vocabulary
        self.warnings: list[Diagnostic] = []
        """Whoever runs a rule takes them from here, and adds the file and the line."""

    def warn(self, kind: Kind, message: str, topic: str | None = None) -> None:
        self.warnings.append(kind.at(message, topic=topic))

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """For reading again what has had its warnings."""
        given = len(self.warnings)
        yield
        del self.warnings[given:]

    def recognise_or_warn(self, table: str, concept: Concept | None, what: str) -> Any:
        row = recognise(getattr(self.vocabulary, table), concept)
        if concept is not None and row is None and not concept.placeholder:
            self.warn_of_unknown(table, concept, what)
        return row

    def warn_of_unknown(self, table: str, concept: Concept, what: str) -> None:
        term = next((text.value for text in (*concept.labels, *concept.ids)), "")
        message = (
            f"The {what} '{term}' is not in the tables and is kept as a concept. "
            f"Give it a meaning under terms.{table} in lido2rdf.toml; `init` prepares the line."
        )
        self.warn(UNKNOWN_TERM, message, f"{table} {term.casefold()}")


def recognise(table: Table[R], concept: Concept | None) -> R | None:
    if concept is None:
        return None
    ids, labels = concept.ids, concept.labels
    return table.find(
        [id.iri or id.value for id in ids] if ids else (),
        map(_VALUE, labels),
        labels[0].lang if labels else None,
    )


def key_of(table: Table[Any], attribute: str) -> str:
    """The key of the row that an attribute such as `lido:type` names, or nothing."""
    row = table.find((), (attribute,)) if attribute else None
    return row.key if row else ""

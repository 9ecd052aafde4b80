"""Collects the statements that an emitter makes about one record."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator
from typing import Any, TypeVar

from lido2rdf.diagnostics import Diagnostic, Kind, RecordError
from lido2rdf.emitters.reconcile import reconcile
from lido2rdf.lido.model import Entity, Record, Text
from lido2rdf.rdf.terms import Descriptions, Iri, Term, literal, split_pair
from lido2rdf.settings import Settings
from lido2rdf.uris import UriAdjustments, Uris
from lido2rdf.vocabulary import Vocabulary

E = TypeVar("E", bound=Entity)

_PASSING_ENTITIES = 1000


class Shared:
    """What was said about one actor, place or concept. Worked out once, for all its mentions."""

    __slots__ = ("descriptions", "entity", "inner", "node", "sent")

    def __init__(self, entity: Entity, node: Iri) -> None:
        self.entity = entity  # Keeps its id(), by which it is found, from being used again.
        self.node = node
        self.descriptions: Descriptions = defaultdict(dict)
        self.inner: dict[Shared, None] = {}
        self.sent = False


class Memory:
    """What was worked out for earlier records, by the id() of the element."""

    def __init__(self, recurring: Container[int] = ()) -> None:
        self.recurring = recurring
        """The elements that the parser has met more than once. It keeps them alive."""
        self.entities: dict[tuple[object, int], Shared] = {}
        self._limit = _PASSING_ENTITIES

    def tidy(self) -> None:
        """Now and then, forgets the entities that were met only once."""
        if len(self.entities) > self._limit:
            recurring = self.recurring
            self.entities = {
                key: each for key, each in self.entities.items() if key[1] in recurring
            }
            self._limit = len(self.entities) + _PASSING_ENTITIES


class Statements:
    """Repeats are dropped. The order of first mention is kept."""

    def __init__(
        self,
        record: Record,
        settings: Settings,
        vocabulary: Vocabulary,
        adjustments: UriAdjustments,
        memory: Memory,
    ) -> None:
        self.record = record
        self.crm_class = record.crm_class
        self.settings = settings
        self.vocabulary = vocabulary
        self.uris = Uris(record, settings, adjustments)
        self.diagnostics: list[Diagnostic] = []
        self.descriptions: Descriptions = defaultdict(dict)
        self.common: Descriptions = defaultdict(dict)
        self.shared: dict[Shared, None] = {}
        self.memory = memory

    def add(self, subject: Iri, predicate: Iri, value: Term | None) -> None:
        """Does nothing where `value` is None."""
        if value is not None:
            self.descriptions[subject][f"{predicate} {value}"] = None

    def add_texts(self, subject: Iri, predicate: Iri, texts: Iterable[Text]) -> None:
        for text in texts:
            self.descriptions[subject][f"{predicate} {literal(text.value, text.lang)}"] = None

    def add_common(self, subject: Iri, predicate: Iri, value: Term) -> None:
        """For a statement about this record's own nodes that another record may make too."""
        self.common[subject][f"{predicate} {value}"] = None

    def warn(self, kind: Kind, message: str, topic: str | None = None) -> None:
        record = self.record
        self.diagnostics.append(kind.at(message, record.file, record.line, record.id, topic=topic))

    def rejection(self, kind: Kind, message: str) -> RecordError:
        """To be raised where the record cannot be had in this model."""
        return RecordError(kind.at(message, self.record.file, self.record.line, self.record.id))

    def everything(self) -> Descriptions:
        """All that the record says, with the shared resources that it mentions."""
        whole: Descriptions = defaultdict(dict)
        parts = [self.descriptions, self.common]
        parts += (each.descriptions for each in with_inner(self.shared))
        for descriptions in parts:
            for subject, pairs in descriptions.items():
                whole[subject].update(pairs)
        return {subject: reconcile(subject, pairs) for subject, pairs in whole.items()}

    def triples(self) -> Iterator[tuple[Iri, Iri, Term]]:
        for subject, pairs in self.everything().items():
            for pair in pairs:
                yield subject, *split_pair(pair)

    def _first_mention(
        self, describe: Callable[[Statements, Any, Iri], None], entity: Entity, owner: Iri
    ) -> Iri:
        uris = self.uris
        node = uris.known_as(entity)
        if node is None:
            node = uris.anonymous(entity, owner)
            describe(self, entity, node)
            return node
        said = Shared(entity, node)
        outer = self.descriptions, self.shared, uris.sharing
        self.descriptions, self.shared, uris.sharing = said.descriptions, said.inner, True
        try:
            describe(self, entity, node)
        finally:
            self.descriptions, self.shared, uris.sharing = outer
        self.memory.entities[describe, id(entity)] = said
        self.shared[said] = None
        return node


def shared(describe: Callable[[Statements, E, Iri], None]) -> Callable[[Statements, E, Iri], Iri]:
    """Turns `describe(out, entity, node)` into `mention(out, entity, owner) -> node`.

    It is for actors, places and concepts, and must use nothing but the entity and the settings,
    as its statements are remembered. An anonymous entity gets a URI under its `owner`.
    """

    def mention(out: Statements, entity: E, owner: Iri) -> Iri:
        said = out.memory.entities.get((describe, id(entity)))
        if said is None:
            return out._first_mention(describe, entity, owner)
        out.shared[said] = None
        return said.node

    return mention


def with_inner(mentions: Iterable[Shared]) -> Iterator[Shared]:
    """Each once, and before those that it mentions."""
    pending, seen = list(mentions)[::-1], set()
    while pending:
        said = pending.pop()
        if said not in seen:
            seen.add(said)
            yield said
            pending += reversed(said.inner)

"""All the tables, each read when it is first used."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from lido2rdf.vocabulary.loading import read_rows
from lido2rdf.vocabulary.rows import (
    Category,
    EventType,
    Qualifier,
    Relation,
    RepresentationType,
    Role,
    Row,
)
from lido2rdf.vocabulary.table import Table


class Vocabulary:
    def __init__(self, additions: Mapping[str, Any] = {}) -> None:
        self._additions = additions

    @cached_property
    def event_types(self) -> Table[EventType]:
        return Table(read_rows("event_types", EventType), gendered=False)

    @cached_property
    def roles(self) -> Table[Role]:
        return Table(read_rows("roles", Role), gendered=True)

    @cached_property
    def relations(self) -> Table[Relation]:
        return Table(read_rows("relations", Relation), gendered=False)

    @cached_property
    def event_relations(self) -> Table[Relation]:
        return Table(read_rows("event_relations", Relation), gendered=False)

    @cached_property
    def actor_types(self) -> Table[Row]:
        return Table(read_rows("actor_types", Row), gendered=False)

    @cached_property
    def media_types(self) -> Table[Row]:
        return Table(read_rows("media_types", Row), gendered=False)

    @cached_property
    def categories(self) -> Table[Category]:
        return Table(read_rows("categories", Category), gendered=False)

    @cached_property
    def natural_types(self) -> Table[Category]:
        return Table(read_rows("natural_types", Category), gendered=False)

    @cached_property
    def qualifiers(self) -> Table[Qualifier]:
        return Table(read_rows("qualifiers", Qualifier), gendered=False)

    @cached_property
    def genders(self) -> Table[Row]:
        return Table(read_rows("genders", Row), gendered=False)

    @cached_property
    def date_types(self) -> Table[Row]:
        return Table(read_rows("date_types", Row), gendered=False)

    @cached_property
    def repository_types(self) -> Table[Row]:
        return Table(read_rows("repository_types", Row), gendered=False)

    @cached_property
    def material_types(self) -> Table[Row]:
        return Table(read_rows("material_types", Row), gendered=False)

    @cached_property
    def representation_types(self) -> Table[RepresentationType]:
        return Table(read_rows("representation_types", RepresentationType), gendered=False)

    @cached_property
    def metadata_date_types(self) -> Table[Row]:
        return Table(read_rows("metadata_date_types", Row), gendered=False)

    def is_placeholder(self, label: str) -> bool:
        return not any(map(str.isalnum, label)) or label.casefold() in ("unknown", "unbekannt")

    def qualifier_in(self, text: str) -> Qualifier | None:
        return self.qualifiers.find(terms=[text])

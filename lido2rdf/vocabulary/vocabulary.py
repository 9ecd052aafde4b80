"""Holds all the tables, and reads each when it is first used."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from lido2rdf.vocabulary.additions import error, extend, one_of, texts
from lido2rdf.vocabulary.loading import read_rows
from lido2rdf.vocabulary.placeholders import Placeholders
from lido2rdf.vocabulary.qualifier_phrases import find_qualifier, turns_meaning
from lido2rdf.vocabulary.rows import (
    Category,
    EventType,
    Qualifier,
    Relation,
    RepresentationType,
    Role,
    Row,
)
from lido2rdf.vocabulary.table import CACHE_SIZE, R, Table

TABLES = (
    "event_types",
    "roles",
    "relations",
    "event_relations",
    "actor_types",
    "media_types",
    "categories",
    "natural_types",
    "qualifiers",
    "genders",
    "date_types",
    "repository_types",
    "material_types",
    "representation_types",
    "metadata_date_types",
)


class Vocabulary:
    """The built-in tables, with `additions`: the [vocabulary] table of lido2rdf.toml."""

    def __init__(self, additions: Mapping[str, Any] = {}) -> None:
        self._additions = additions
        self._placeholder_answers: dict[str, bool] = {}
        self._qualifier_answers: dict[str, Qualifier | None] = {}
        # Mistakes in the settings show now, not at the first record that needs the table.
        for name in additions:
            if name not in (known := (*TABLES, "placeholders")):
                raise error("vocabulary", f"there is no table '{name}'. {one_of(name, known)}")
            getattr(self, "_placeholders" if name == "placeholders" else name)
        if additions:
            self._check_across_tables()

    @cached_property
    def event_types(self) -> Table[EventType]:
        return self._table("event_types", EventType)

    @cached_property
    def roles(self) -> Table[Role]:
        return self._table("roles", Role)

    @cached_property
    def relations(self) -> Table[Relation]:
        return self._table("relations", Relation)

    @cached_property
    def event_relations(self) -> Table[Relation]:
        return self._table("event_relations", Relation)

    @cached_property
    def actor_types(self) -> Table[Row]:
        return self._table("actor_types", Row)

    @cached_property
    def media_types(self) -> Table[Row]:
        return self._table("media_types", Row)

    @cached_property
    def categories(self) -> Table[Category]:
        return self._table("categories", Category)

    @cached_property
    def natural_types(self) -> Table[Category]:
        return self._table("natural_types", Category)

    @cached_property
    def qualifiers(self) -> Table[Qualifier]:
        return self._table("qualifiers", Qualifier)

    @cached_property
    def genders(self) -> Table[Row]:
        return self._table("genders", Row)

    @cached_property
    def date_types(self) -> Table[Row]:
        return self._table("date_types", Row)

    @cached_property
    def repository_types(self) -> Table[Row]:
        return self._table("repository_types", Row)

    @cached_property
    def material_types(self) -> Table[Row]:
        return self._table("material_types", Row)

    @cached_property
    def representation_types(self) -> Table[RepresentationType]:
        return self._table("representation_types", RepresentationType)

    @cached_property
    def metadata_date_types(self) -> Table[Row]:
        return self._table("metadata_date_types", Row)

    def is_placeholder(self, label: str) -> bool:
        answers = self._placeholder_answers
        if label not in answers:
            if len(answers) >= CACHE_SIZE:
                answers.clear()
            answers[label] = label in self._placeholders
        return answers[label]

    def qualifier_in(self, text: str) -> Qualifier | None:
        """The qualifier written into a name, role or display text: "Rembrandt (Werkstatt)"."""
        answers = self._qualifier_answers
        if text not in answers:
            if len(answers) >= CACHE_SIZE:
                answers.clear()
            answers[text] = find_qualifier(text, self.qualifiers)
        return answers[text]

    @cached_property
    def _placeholders(self) -> Placeholders:
        own = texts("vocabulary", "placeholders", self._additions.get("placeholders", ()))
        return Placeholders(own, self._is_role)

    def _is_role(self, word: str) -> bool:
        return self.roles.find(terms=(word,)) is not None

    def _table(self, name: str, row_class: type[R]) -> Table[R]:
        rows, own = read_rows(name, row_class), list[Row]()
        if name in self._additions:
            # The code knows the keys of a table without columns, and could not act on others.
            rows, own = extend(name, rows, self._additions[name], closed=row_class is Row)
        harmless = self._harmless_to_role if row_class is Role else self._harmless
        return Table(
            rows, own, harmless=harmless, turning=turns_meaning, gendered=row_class is Role
        )

    def _harmless(self, remark: str) -> bool:
        return "?" not in remark and self._leaves(remark, ("affirmed",))

    def _harmless_to_role(self, remark: str) -> bool:
        """A doubted painter still has that role. `qualifier_in` finds the doubt."""
        return self._leaves(remark, ("affirmed", "uncertain"))

    def _leaves(self, remark: str, authorships: tuple[str, ...]) -> bool:
        if turns_meaning(remark):
            return False
        qualifier = self.qualifier_in(f"({remark})")
        return qualifier is None or qualifier.authorship in authorships

    def _check_across_tables(self) -> None:
        for key in self._additions.get("event_types", ()):
            if (role := self.event_types[key].role) and role not in self.roles:
                remedy = one_of(role, (row.key for row in self.roles))
                raise error(f"vocabulary.event_types.{key}", f"there is no role '{role}'. {remedy}")
        # These keys all become properties in one namespace.
        properties = ("roles", "relations", "event_relations")
        for name in properties:
            for key in self._additions.get(name, ()):
                for other in properties:
                    if other != name and key in getattr(self, other):
                        remedy = f"{other} has this key too. Choose another."
                        raise error(f"vocabulary.{name}.{key}", remedy)

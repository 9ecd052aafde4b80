"""Holds all the tables, and reads each when it is first used."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, Generic

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.vocabulary.additions import error, extend, one_of, texts
from lido2rdf.vocabulary.attributions import Attributions
from lido2rdf.vocabulary.attributions.wordings import turns_meaning
from lido2rdf.vocabulary.loading import read_rows
from lido2rdf.vocabulary.media.players import Players
from lido2rdf.vocabulary.own_terms import meanings_of
from lido2rdf.vocabulary.placeholders import Placeholders
from lido2rdf.vocabulary.rows import (
    Category,
    EventType,
    Player,
    Qualifier,
    Relation,
    RepresentationType,
    Role,
    Row,
    doubt,
)
from lido2rdf.vocabulary.table import CACHE_SIZE, R, Table


class _LazyTable(Generic[R]):
    """The table of the attribute's name, read when it is first used."""

    def __init__(self, row_class: type[R]) -> None:
        self._row_class = row_class

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, vocabulary: "Vocabulary", owner: type) -> Table[R]:
        table = vars(vocabulary)[self._name] = vocabulary._table(self._name, self._row_class)
        return table


class Vocabulary:
    """The built-in tables, with the settings `vocabulary` (as `additions`) and `terms`."""

    event_types = _LazyTable(EventType)
    roles = _LazyTable(Role)
    occupations = _LazyTable(Row)
    relations = _LazyTable(Relation)
    event_relations = _LazyTable(Relation)
    actor_types = _LazyTable(Row)
    media_types = _LazyTable(Row)
    categories = _LazyTable(Category)
    natural_types = _LazyTable(Category)
    qualifiers = _LazyTable(Qualifier)
    genders = _LazyTable(Row)
    date_types = _LazyTable(Row)
    repository_types = _LazyTable(Row)
    material_types = _LazyTable(Row)
    place_types = _LazyTable(Row)
    measurement_types = _LazyTable(Row)
    units = _LazyTable(Row)
    representation_types = _LazyTable(RepresentationType)
    metadata_date_types = _LazyTable(Row)
    players = _LazyTable(Player)

    def __init__(self, additions: Mapping[str, Any] = {}, terms: Mapping[str, Any] = {}) -> None:
        self._additions = additions
        self._placeholder_answers: dict[str, bool] = {}
        # Mistakes in the settings show now, not at the first record that needs the table.
        for name in additions:
            if name not in (known := (*TABLES, "placeholders")):
                raise error("vocabulary", f"there is no table '{name}'. {one_of(name, known)}")
            getattr(self, "_placeholders" if name == "placeholders" else name)
        if additions:
            self._check_across_tables()
        for name, given in terms.items():
            if name not in TABLES:
                remedy = one_of(name, TABLES)
                raise Lido2RdfError(f"In the settings, terms has no table '{name}'. {remedy}")
            table = getattr(self, name)
            table.give_meanings(meanings_of(name, table, given))

    def is_placeholder(self, label: str) -> bool:
        answers = self._placeholder_answers
        if label not in answers:
            if len(answers) >= CACHE_SIZE:
                answers.clear()
            answers[label] = label in self._placeholders
        return answers[label]

    def qualifier_in(self, text: str) -> Qualifier | None:
        """Of those written into a name, as in "Rembrandt (Werkstatt)", the most doubting."""
        return max(self.attributions.qualifiers_in(text), key=doubt, default=None)

    @cached_property
    def attributions(self) -> Attributions:
        return Attributions(self.roles, self.qualifiers, self.occupations)

    @cached_property
    def embeds(self) -> Players:
        return Players(self.players)

    @cached_property
    def _placeholders(self) -> Placeholders:
        own = texts("vocabulary", "placeholders", self._additions.get("placeholders", ()))
        return Placeholders(own, self._is_role)

    def _is_role(self, word: str) -> bool:
        return self.roles.named(word) is not None

    def _table(self, name: str, row_class: type[R]) -> Table[R]:
        rows, own = read_rows(name, row_class), list[Row]()
        if name in self._additions:
            # The code knows the keys of a table without columns, and could not act on others.
            rows, own = extend(name, rows, self._additions[name], closed=row_class is Row)
        harmless = self._harmless_to_role if row_class is Role else self._harmless
        gendered = name in ("roles", "occupations")
        return Table(rows, own, harmless=harmless, turning=turns_meaning, gendered=gendered)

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


TABLES = tuple(name for name, each in vars(Vocabulary).items() if isinstance(each, _LazyTable))

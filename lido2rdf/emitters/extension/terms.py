"""Defines the extension's classes and properties, for the emitters and the ontology."""

import csv
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Literal

from lido2rdf.lido.model import Concept, Participation
from lido2rdf.rdf.namespaces import CRM, EDM, RDF, Namespace, expand
from lido2rdf.rdf.terms import Iri
from lido2rdf.settings import Settings
from lido2rdf.uris import shared_uri
from lido2rdf.vocabulary import Relation, Role, Vocabulary
from lido2rdf.vocabulary.loading import read_cells, values

BaseName = Literal["edm", "crm"]
Family = Literal["roles", "relations", "event_relations"]

DATATYPES = ("text", "boolean", "integer", "decimal")

# What the tables' domains and ranges mean in each base. EDM has no class for just any thing.
_BASE_CLASSES = {
    "Work": {"edm": "edm:ProvidedCHO|ore:Proxy", "crm": "crm:E70_Thing"},
    "Thing": {"edm": "", "crm": "crm:E70_Thing"},
    "Record": {"edm": "edm:InformationResource", "crm": "crm:E31_Document"},
    "Event": {"edm": "edm:Event", "crm": "crm:E5_Event"},
    "Agent": {"edm": "edm:Agent", "crm": "crm:E39_Actor"},
    "Place": {"edm": "edm:Place", "crm": "crm:E53_Place"},
    "TimeSpan": {"edm": "edm:TimeSpan", "crm": "crm:E52_Time-Span"},
    "Concept": {"edm": "skos:Concept", "crm": "crm:E55_Type"},
}
# For each family: its domain, its range, its LIDO element and the word for one of its members.
_FAMILIES = {
    "roles": ("Agent", "Event", "roleActor", "role"),
    "relations": ("Thing", "Thing", "relatedWorkRelType", "relation"),
    "event_relations": ("Event", "Event", "relatedEventRelType", "event-relation"),
}
# Only the endings that are safe to drop from a word which no table knows.
_FEMININE = re.compile(r"(?<=\w{3})(?:[/*:_]-?in|\(-?in\)|(?<=er)in|(?<=[a-z])In)$")
_WORD_START = re.compile(r"(?<=[a-z])(?=[A-Z])")


@dataclass(frozen=True, kw_only=True, eq=False)
class Term:
    name: str
    iri: Iri
    family: Family | Literal["classes", "properties"]
    definition: str
    elements: tuple[str, ...]
    """The LIDO elements that it comes from. An attribute begins with @."""
    labels: Mapping[str, str]
    synonyms: Mapping[str, str] = field(default_factory=dict)
    parent: "Term | None" = None
    base_parent: Iri | None = None
    domain: tuple[str, ...] = ()
    range: str = ""
    """A class, one of DATATYPES, "any", or for OWL's annotations "property" or "annotation"."""
    inverse: Iri | None = None
    matches: tuple[str, ...] = ()
    fields: tuple[str, ...] = ()
    """The fields of the model that a property is written for, such as Event.methods."""
    part: str = ""
    """The word for a class in the URIs of its instances."""
    local: bool = False
    """It stands under the user's base URI, so the output must declare it."""

    @cached_property
    def parents(self) -> tuple[Iri, ...]:
        return tuple(filter(None, (self.parent.iri if self.parent else None, self.base_parent)))

    @cached_property
    def lineage(self) -> tuple[Iri, ...]:
        """Itself and all above it, up to the base's terms: what is written in its name."""
        above = self.parent.lineage if self.parent else ()
        return tuple(dict.fromkeys((self.iri, *above, *self.parents)))

    @cached_property
    def typing(self) -> dict[str, None]:
        """The pairs that make a node an instance of this class."""
        return {f"{RDF.type} {cls}": None for cls in self.lineage}


class Terms:
    """The terms of the extension of one base."""

    def __init__(self, base: BaseName, settings: Settings, vocabulary: Vocabulary) -> None:
        self.base = base
        self.namespace = namespace_of(base, settings)
        self.local_namespace = f"{settings.base}ontology/"
        self._vocabulary = vocabulary
        self._own = Namespace(self.namespace)
        self._local = Namespace(self.local_namespace)
        # Whatever the user's template, a property's IRI must end in an XML name.
        self._local_minting = replace(settings, shared_uri="{base}ontology/{kind}_{label}")
        self._members: dict[tuple[Family, str], Term] = {}
        self._fixed: dict[str, Term] = {}
        self._rows = {row["name"]: row for row in _fixed_rows() if row[base] != "-"}

    def __getitem__(self, name: str) -> Term:
        if name not in self._fixed:
            self._fixed[name] = self._fixed_term(self._rows[name])
        return self._fixed[name]

    def __iter__(self) -> Iterator[Term]:
        yield from self.fixed()
        for family in ("roles", "relations", "event_relations"):
            yield from (self.member(family, row.key) for row in getattr(self._vocabulary, family))

    def fixed(self) -> Iterator[Term]:
        """All but the roles and relations."""
        return map(self.__getitem__, self._rows)

    def classes_of(self, names: tuple[str, ...]) -> tuple[Iri, ...]:
        """The alternatives of a domain or range. None where it may be anything."""
        classes: list[Iri] = []
        for name in names:
            if name in self._rows:
                classes.append(self[name].iri)
            elif in_base := _BASE_CLASSES.get(name, {}).get(self.base):
                classes += map(expand, values(in_base))
            else:
                return ()
        return tuple(dict.fromkeys(classes))

    def member(self, family: Family, key: str) -> Term:
        """The property for a row of the vocabulary."""
        term = self._members.get((family, key))
        if term is None:
            row = getattr(self._vocabulary, family)[key]
            term = self._members[family, key] = self._member(family, row)
        return term

    def stated(
        self, family: Family, row: Role | Relation | None, concept: Concept | None
    ) -> Term | None:
        """The property for what a record states. None where that is nothing, or "unknown"."""
        if row:
            return self.member(family, row.key)
        if concept is None or concept.placeholder or not (concept.labels or concept.ids):
            return None
        text = (concept.labels or concept.ids)[0]
        name = _FEMININE.sub("", text.value) if family == "roles" else text.value
        domain, range, element, word = _FAMILIES[family]
        parent, base_parent = self.root(family)
        return Term(
            name=name,
            iri=shared_uri(self._local_minting, word, name),
            family=family,
            definition=f"What the records give as <{element}> under this term.",
            elements=(element,),
            labels={text.lang: name},
            parent=parent,
            base_parent=base_parent,
            domain=(domain,),
            range=range,
            local=True,
        )

    def roles(self, participation: Participation) -> Iterator[Term]:
        yield from (self.member("roles", row.key) for row in participation.acted_as)
        for concept in participation.unknown_roles:
            if term := self.stated("roles", None, concept):
                yield term

    def root(self, family: Family) -> tuple[Term | None, Iri | None]:
        """What is true of every member: a term of the extension, or else one of the base."""
        if family == "event_relations":
            return self["isRelatedToEvent"], None
        if family == "roles":
            return None, EDM.wasPresentAt if self.base == "edm" else CRM.P11i_participated_in
        return (None, EDM.isRelatedTo) if self.base == "edm" else (self["isRelatedToThing"], None)

    def _fixed_term(self, row: Mapping[str, str]) -> Term:
        name, in_base = row["name"], row[self.base]
        inverse = expand(in_base[1:]) if in_base.startswith("^") else None
        return Term(
            name=name,
            iri=self._own[name],
            family="classes" if "part" in row else "properties",
            definition=row["definition"],
            elements=values(row["element"]),
            labels={"en": _words(name)},
            parent=self[row["parent"]] if row["parent"] in self._rows else None,
            base_parent=expand(in_base) if in_base and not inverse else None,
            domain=values(row.get("domain", "")),
            range=row.get("range", ""),
            inverse=self._own[name] if name.startswith("isRelatedTo") else inverse,
            fields=values(row.get("fields", "")),
            part=row.get("part", ""),
        )

    def _member(self, family: Family, row: Role | Relation) -> Term:
        domain, range, element, _ = _FAMILIES[family]
        parent, base_parent = self.root(family)
        base_parent = self._nearest_in_base(family, row) or base_parent
        if row.parent:
            parent = self.member(family, row.parent)
            base_parent = None if base_parent in parent.lineage else base_parent
        preferred = {lang: terms[0] for lang, terms in row.labels.items() if terms}
        return Term(
            name=row.key,
            iri=self._iri(family, row.key),
            family=family,
            definition=row.definition or f"What the records give as <{element}> under this term.",
            elements=(element,),
            labels=preferred | {"en": _words(row.key)},
            synonyms={"en": row.label}
            if row.label != _words(row.key) and "en" in preferred
            else {},
            parent=parent,
            base_parent=base_parent,
            domain=(domain,),
            range=range,
            inverse=self._iri(family, row.inverse) if isinstance(row, Relation) else None,
            matches=row.matches if isinstance(row, Role) else (),
            local=row.key not in _built_in_keys(family),
        )

    def _iri(self, family: Family, key: str) -> Iri:
        return (self._own if key in _built_in_keys(family) else self._local)[key]

    def _nearest_in_base(self, family: Family, row: Role | Relation) -> Iri | None:
        if isinstance(row, Role):
            return CRM.P14i_performed if self.base == "crm" and row.performed else None
        if self.base == "edm":
            return expand(row.edm)
        # The CRM's other properties hold only among physical things, or only among texts.
        always_true = family == "event_relations" or row.crm.startswith("P130")
        return CRM[row.crm] if row.crm and always_true else None


def namespace_of(base: BaseName, settings: Settings) -> str:
    return settings.edm_namespace if base == "edm" else settings.crm_namespace


def _words(name: str) -> str:
    return _WORD_START.sub(" ", name).lower()


@cache
def _built_in_keys(family: Family) -> frozenset[str]:
    return frozenset(cells["key"] for cells in read_cells(family))


@cache
def _fixed_rows() -> list[dict[str, str]]:
    rows: list[dict[str, str]] = []
    for name in ("classes.tsv", "properties.tsv"):
        lines = Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines()
        rows += csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)
    return rows

"""What a LIDO record says, in the words that museums use.

LIDO's Wrap and Set elements are gone, empty elements are left out, lists follow `sortorder`, and
a `display` field holds the free text that LIDO gives beside an indexed entity.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from lido2rdf.lido.dates import Bounds
from lido2rdf.lido.geometry import Geometry
from lido2rdf.vocabulary import Category, EventType, Relation, Role


@dataclass(frozen=True, kw_only=True)
class Element:
    """The attributes that LIDO puts on many elements."""

    type: str = ""
    source: str = ""
    label: str = ""
    encoding_analog: str = ""
    pref: str = ""
    preferred: bool | None = None
    sort_order: int | None = None


@dataclass(frozen=True, kw_only=True)
class Text(Element):
    value: str
    lang: str = ""
    search_term: bool = False
    """Added for retrieval only: often a broader term, so never a name of the thing."""


@dataclass(frozen=True, kw_only=True)
class Identifier(Text):
    iri: str | None = None
    """The canonical HTTP form, where the value has one."""


@dataclass(frozen=True, kw_only=True)
class Link(Text):
    url: str | None = None
    """None for a file name, a local path or anything else that is no web address."""
    format: str = ""
    codec: str = ""


@dataclass(frozen=True, kw_only=True)
class Name(Element):
    """One name or title, perhaps in several languages."""

    values: tuple[Text, ...] = ()
    sources: tuple[Text, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Note(Element):
    ids: tuple[Identifier, ...] = ()
    values: tuple[Text, ...] = ()
    sources: tuple[Text, ...] = ()
    rights: tuple[Rights, ...] = ()


@dataclass(frozen=True, kw_only=True)
class DateRange(Element):
    display: tuple[Text, ...] = ()
    earliest: Text | None = None
    latest: Text | None = None
    bounds: Bounds = Bounds(None, None)  # noqa: RUF009 (a named tuple is immutable)


@dataclass(frozen=True, kw_only=True)
class Entity(Element):
    """Something that other records may speak of too."""

    ids: tuple[Identifier, ...] = ()
    names: tuple[Name, ...] = ()
    display: tuple[Text, ...] = ()
    labels: tuple[Text, ...] = ()
    """Every name or term, the best first; the display texts where there is none."""
    placeholder: bool = False
    """Its label only says that it is not known."""
    iri: str | None = None
    """The identifier by which the outside world knows it."""
    same_as: tuple[str, ...] = ()
    see_also: tuple[str, ...] = ()
    """Pages about it, and identifiers that may denote something else."""


@dataclass(frozen=True, kw_only=True)
class SkosLink(Element):
    relation: str
    """A local name in SKOS: closeMatch, broader, inScheme…"""
    target: Identifier


@dataclass(frozen=True, kw_only=True)
class Concept(Entity):
    terms: tuple[Text, ...] = ()
    links: tuple[SkosLink, ...] = ()
    notations: tuple[Text, ...] = ()
    notes: tuple[Text, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Place(Entity):
    geometries: tuple[Geometry, ...] = ()
    coordinates: tuple[Text, ...] = ()
    """Coordinates that could not be read."""
    part_of: tuple[Place, ...] = ()
    classifications: tuple[Concept, ...] = ()
    political_entity: str = ""
    geographical_entity: str = ""


@dataclass(frozen=True, kw_only=True)
class Actor(Entity):
    """A person or group; also what LIDO calls a legal body."""

    kind: str | None = None
    """A key of the actor types: person, group, family or organisation."""
    nationalities: tuple[Concept, ...] = ()
    genders: tuple[Concept, ...] = ()
    vital_dates: tuple[DateRange, ...] = ()
    vital_places: tuple[Place, ...] = ()
    weblinks: tuple[Link, ...] = ()
    born: DateRange | None = None
    died: DateRange | None = None
    active: tuple[DateRange, ...] = ()
    """The vital dates that are neither birth nor death."""


@dataclass(frozen=True, kw_only=True)
class Participation(Element):
    """An actor in a role, in one event."""

    actor: Actor
    display: tuple[Text, ...] = ()
    roles: tuple[Concept, ...] = ()
    role_kinds: tuple[Role | None, ...] = ()
    """For each of `roles`, its row in the vocabulary."""
    qualifiers: tuple[Concept, ...] = ()
    authorship: Literal["affirmed", "uncertain", "denied"] = "affirmed"
    extents: tuple[Concept, ...] = ()
    sources: tuple[Text, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Measurement(Element):
    types: tuple[Concept, ...] = ()
    units: tuple[Concept, ...] = ()
    value: Text | None = None


@dataclass(frozen=True, kw_only=True)
class Measurements(Element):
    """The measurements of one part or aspect of a work."""

    display: tuple[Text, ...] = ()
    values: tuple[Measurement, ...] = ()
    extents: tuple[Concept, ...] = ()
    qualifiers: tuple[Concept, ...] = ()
    formats: tuple[Concept, ...] = ()
    shapes: tuple[Concept, ...] = ()
    scales: tuple[Concept, ...] = ()
    group: str = ""


@dataclass(frozen=True, kw_only=True)
class MaterialsTech(Element):
    display: tuple[Text, ...] = ()
    terms: tuple[Concept, ...] = ()
    extents: tuple[Concept, ...] = ()
    sources: tuple[Text, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Thing(Entity):
    """Another work, a document or a collection that the record mentions."""

    types: tuple[Concept, ...] = ()
    notes: tuple[Text, ...] = ()
    pages: tuple[Link, ...] = ()


@dataclass(frozen=True, kw_only=True)
class RelatedWork(Element):
    thing: Thing | None = None
    relation: Concept | None = None
    kind: Relation | None = None
    display: tuple[Text, ...] = ()
    sources: tuple[Text, ...] = ()


@dataclass(frozen=True, kw_only=True)
class RelatedEvent(Element):
    event: Event | None = None
    relation: Concept | None = None
    kind: Relation | None = None


@dataclass(frozen=True, kw_only=True)
class Event(Entity):
    event_type: Concept | None = None
    kind: EventType | None = None
    work_roles: tuple[Concept, ...] = ()
    """The part that the work played in the event (roleInEvent)."""
    participations: tuple[Participation, ...] = ()
    cultures: tuple[Concept, ...] = ()
    date: DateRange | None = None
    periods: tuple[Concept, ...] = ()
    places: tuple[Place, ...] = ()
    methods: tuple[Concept, ...] = ()
    materials: tuple[MaterialsTech, ...] = ()
    measurements: tuple[Measurements, ...] = ()
    things_present: tuple[Thing, ...] = ()
    related: tuple[RelatedEvent, ...] = ()
    descriptions: tuple[Note, ...] = ()
    most_notable: str = ""


@dataclass(frozen=True, kw_only=True)
class Subject(Element):
    display: tuple[Text, ...] = ()
    extents: tuple[Concept, ...] = ()
    concepts: tuple[Concept, ...] = ()
    actors: tuple[Actor, ...] = ()
    dates: tuple[DateRange, ...] = ()
    events: tuple[Event, ...] = ()
    places: tuple[Place, ...] = ()
    things: tuple[Thing, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Inscription(Element):
    transcriptions: tuple[Text, ...] = ()
    descriptions: tuple[Note, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Repository(Element):
    display: tuple[Text, ...] = ()
    keeper: Actor | None = None
    work_ids: tuple[Identifier, ...] = ()
    location: Place | None = None
    sources: tuple[Text, ...] = ()
    current: bool = False


@dataclass(frozen=True, kw_only=True)
class Rights(Element):
    types: tuple[Concept, ...] = ()
    statement: str | None = None
    """The canonical URI of the licence or rights statement that `types` name."""
    date: DateRange | None = None
    holders: tuple[Actor, ...] = ()
    credit_lines: tuple[Text, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Representation(Element):
    """One file of a resource."""

    link: Link | None = None
    measurements: tuple[Measurement, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Resource(Element):
    """An image, recording or other view of the work."""

    ids: tuple[Identifier, ...] = ()
    representations: tuple[Representation, ...] = ()
    resource_type: Concept | None = None
    relation_types: tuple[Concept, ...] = ()
    perspectives: tuple[Concept, ...] = ()
    descriptions: tuple[Text, ...] = ()
    date_taken: DateRange | None = None
    sources: tuple[Actor, ...] = ()
    rights: tuple[Rights, ...] = ()


@dataclass(frozen=True, kw_only=True)
class RecordInfo(Element):
    ids: tuple[Identifier, ...] = ()
    links: tuple[Link, ...] = ()
    dates: tuple[Text, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Work(Element):
    """The object that a record describes."""

    language: str = ""
    """That of the first descriptiveMetadata."""
    types: tuple[Concept, ...] = ()
    classifications: tuple[Concept, ...] = ()
    titles: tuple[Name, ...] = ()
    inscriptions: tuple[Inscription, ...] = ()
    repositories: tuple[Repository, ...] = ()
    states: tuple[Text, ...] = ()
    editions: tuple[Text, ...] = ()
    state_edition_sources: tuple[Text, ...] = ()
    descriptions: tuple[Note, ...] = ()
    measurements: tuple[Measurements, ...] = ()
    materials: tuple[MaterialsTech, ...] = ()
    events: tuple[Event, ...] = ()
    most_notable: str = ""
    subjects: tuple[Subject, ...] = ()
    related: tuple[RelatedWork, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Record(Element):
    ids: tuple[Identifier, ...] = ()
    """lidoRecID"""
    published_ids: tuple[Identifier, ...] = ()
    iri: str | None = None
    """The work's published identifier, if one is fit to be its URI."""
    same_as: tuple[str, ...] = ()
    see_also: tuple[str, ...] = ()
    category: Concept | None = None
    kind: Category | None = None
    """What sort of thing the work is, where the category or the work's type tells."""
    application_profile: Identifier | None = None
    related_encoding: str = ""
    work: Work = Work()
    language: str = ""
    """That of the first administrativeMetadata."""
    work_rights: tuple[Rights, ...] = ()
    local_ids: tuple[Identifier, ...] = ()
    """recordID"""
    record_type: Concept | None = None
    sources: tuple[Actor, ...] = ()
    rights: tuple[Rights, ...] = ()
    """The rights in the metadata, not in the work or its images."""
    infos: tuple[RecordInfo, ...] = ()
    collections: tuple[Thing, ...] = ()
    resources: tuple[Resource, ...] = ()
    unread: tuple[Text, ...] = ()
    """Text that stood where LIDO has no place for it. Each `label` is its element's name."""
    id: str = ""
    """The first lidoRecID or, where there is none, the best other identifier."""
    content_digest: str = ""
    """Of all its text, for a record with no recordID."""
    file: str = field(default="", compare=False)
    line: int = field(default=0, compare=False)

    @property
    def crm_class(self) -> str:
        return self.kind.crm_class if self.kind else "E22_Human-Made_Object"

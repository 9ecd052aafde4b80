"""Holds what a LIDO record says, in the words that museums use, and what `interpret` made of it.

LIDO's Wrap and Set elements are gone, empty elements are left out, lists follow `sortorder`, and
a `display` field holds the free text that LIDO gives beside an indexed entity.
"""

from __future__ import annotations

from dataclasses import field
from typing import Literal, TypeVar

from lido2rdf.lido.frozen import Frozen, frozen
from lido2rdf.lido.media import Media
from lido2rdf.values.dates import Bounds
from lido2rdf.values.geometry import Geometry
from lido2rdf.values.measurements import Quantity, read_quantities
from lido2rdf.vocabulary import Category, EventType, Qualifier, Relation, Role
from lido2rdf.vocabulary.rows import Stage


class Keyword(str):
    """The value of an attribute such as `lido:type`, which may be a URI or say "unknown"."""

    iri: str | None = None
    placeholder = False


@frozen
class Element(Frozen):
    """The attributes that LIDO puts on many elements."""

    type: str = ""
    source: str = ""
    label: str = ""
    encoding_analog: str = ""
    pref: str = ""
    preferred: bool | None = None
    sort_order: int | None = None
    topic: str = ""
    """What its type or label makes of it. A concept or note may be a material, technique,
    collection, language, provenance or media type; a place that of birth, death or activity; a
    record's date that on which it was created or modified. interpret/topics.py has those of other
    notes, and of inscriptions, subjects and inventory numbers."""
    named_language: str = ""
    """Where the topic is language: its tag, or else its name."""


E = TypeVar("E", bound=Element)


@frozen
class Text(Element):
    value: str
    lang: str = ""
    search_term: bool = False
    """Added for retrieval only: often a broader term, so never a name of the thing."""
    with_html: str = ""
    """The text as the record writes it, where `value` is what is left without its HTML."""

    @property
    def as_written(self) -> str:
        """What URIs are made from, so that cleaning changes none."""
        return self.with_html or self.value


@frozen
class Identifier(Text):
    iri: str | None = None
    """The canonical HTTP form, where the value has one."""


@frozen
class Link(Text):
    url: str | None = None
    """None for a file name, a local path or anything else that is no web address."""
    relative_path: str = ""
    """For `media_url`, where `value` is the file's name from a local path. Never published."""
    format: str = ""
    codec: str = ""


@frozen
class Name(Element):
    """One name or title, perhaps in several languages."""

    values: tuple[Text, ...] = ()
    sources: tuple[Text, ...] = ()


@frozen
class Note(Element):
    ids: tuple[Identifier, ...] = ()
    values: tuple[Text, ...] = ()
    sources: tuple[Text, ...] = ()
    rights: tuple[Rights, ...] = ()


@frozen
class DateRange(Element):
    display: tuple[Text, ...] = ()
    earliest: Text | None = None
    latest: Text | None = None
    bounds: Bounds = Bounds(None, None)
    no_dates: tuple[str, ...] = ()
    """Those of its texts that only fill the field, as 0, 9999 and ? do."""

    @property
    def index_text(self) -> str:
        """The earliest and latest date as they are written: `1900/1910`, `1900/..`, or nothing."""
        ends = (self.earliest, self.latest)
        first, last = (end.value if end and end.value not in self.no_dates else "" for end in ends)
        return first if first == last else f"{first or '..'}/{last or '..'}"

    @property
    def placeholder(self) -> bool:
        """It has no other texts than `no_dates`."""
        texts = filter(None, (self.earliest, self.latest, *self.display))
        return bool(self.no_dates) and all(text.value in self.no_dates for text in texts)


@frozen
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
    web_pages: tuple[str, ...] = ()
    """Those of `see_also` that are pages."""
    authority: str = ""
    """The authority file that `iri` is from: aat, gnd, lido…"""
    is_nameless: bool = False
    """Its label, such as "Depot", names nothing by itself."""

    @property
    def local_ids(self) -> list[Identifier]:
        """The museum's own numbers for it, but not a 0 that stands for none."""
        return [id for id in self.ids if not id.iri and id.value.strip("0-?. ")]


@frozen
class SkosLink(Element):
    relation: str
    """A local name in SKOS: closeMatch, broader, inScheme…"""
    target: Identifier


@frozen
class Concept(Entity):
    terms: tuple[Text, ...] = ()
    links: tuple[SkosLink, ...] = ()
    notations: tuple[Text, ...] = ()
    notes: tuple[Text, ...] = ()


@frozen
class Place(Entity):
    geometries: tuple[Geometry, ...] = ()
    coordinates: tuple[Text, ...] = ()
    """Coordinates that could not be read."""
    part_of: tuple[Place, ...] = ()
    classifications: tuple[Concept, ...] = ()
    political_entity: str = ""
    geographical_entity: str = ""
    within: str = ""
    """Whose "Depot" or "Room 2" it is."""
    namesakes_around: int = 0
    """1 for a town in a district of its name, 2 if the province has that name too."""


@frozen
class Actor(Entity):
    """A person or group; also what LIDO calls a legal body."""

    kind: str | None = None
    """A key of the actor types: person, group, family or organisation."""
    seems_a_person: bool = False
    """It has no `kind`, but a birthplace, or a name such as "Kollwitz, Käthe"."""
    nationalities: tuple[Concept, ...] = ()
    genders: tuple[Concept, ...] = ()
    gender_kinds: tuple[str, ...] = ()
    vital_dates: tuple[DateRange, ...] = ()
    vital_places: tuple[Place, ...] = ()
    weblinks: tuple[Link, ...] = ()
    born: DateRange | None = None
    died: DateRange | None = None
    active: tuple[DateRange, ...] = ()
    """The vital dates that are neither birth nor death."""
    unclear_life: str = ""
    """The vital dates as they are written, where not all of them are believed."""


@frozen
class Participation(Element):
    """An actor in a role, in one event."""

    actor: Actor
    display: tuple[Text, ...] = ()
    roles: tuple[Concept, ...] = ()
    role_kinds: tuple[Role | None, ...] = ()
    """For each of `roles`, its row in the vocabulary."""
    qualifiers: tuple[Concept, ...] = ()
    qualifier_kinds: tuple[Qualifier, ...] = field(default=(), compare=False)
    """The rows of all that qualifies the actor, wherever the record says it. The one that leaves
    the least authorship is the first."""
    authorship: Literal["affirmed", "uncertain", "denied"] = "affirmed"
    """Whether the actor had the roles. A workshop's master or a copy's model did not."""
    event_roles: tuple[Concept, ...] = field(default=(), compare=False)
    """Those of `roles` that say what the actor did in this event, as an occupation does not."""
    stated_roles: tuple[Role, ...] = field(default=(), compare=False)
    """The rows of `event_roles`. One term may give several, as "editor and publisher" does."""
    named_by_occupation: bool = field(default=False, compare=False)
    """One of `roles` is a station in life that makes nothing, such as "politician"."""
    name_as_written: str = field(default="", compare=False)
    """The display text, where the actor has no other name. It may hold the role too."""
    acted_as: tuple[Role, ...] = field(default=(), compare=False)
    """`stated_roles`, or the role that the event's type implies where there is none."""
    unknown_roles: tuple[Concept, ...] = field(default=(), compare=False)
    """Those of `event_roles` that have no row."""
    present: bool = field(default=False, compare=False)
    """The actor took part, as a letter's addressee did not in its writing."""
    performed: bool = field(default=False, compare=False)
    """The actor carried the event out, as a painter did and a sitter did not."""
    worked_earlier: bool = field(default=False, compare=False)
    """The actor is credited but not `present`, as the modeller of a posthumous cast is."""
    extents: tuple[Concept, ...] = ()
    sources: tuple[Text, ...] = ()

    @property
    def met_later(self) -> bool:
        """The actor had to do with the work once it existed, as an owner had."""
        later = any(role.presence == "later" for role in self.acted_as)
        return later and self.authorship != "denied"


@frozen
class Measurement(Element):
    types: tuple[Concept, ...] = ()
    units: tuple[Concept, ...] = ()
    value: Text | None = None
    standard_types: tuple[Concept | None, ...] = ()
    """The AAT's concept for what is measured: one for each of `quantities`, or just one."""
    standard_unit: Concept | None = None

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        """The numbers in its value, which may hold none or several, as 30 x 40 does."""
        kind, unit = (
            each[0].labels[0].value if each and each[0].labels else ""
            for each in (self.types, self.units)
        )
        return read_quantities(self.value.value, kind, unit) if self.value else ()


@frozen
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


@frozen
class MaterialsTech(Element):
    display: tuple[Text, ...] = ()
    terms: tuple[Concept, ...] = ()
    extents: tuple[Concept, ...] = ()
    sources: tuple[Text, ...] = ()


@frozen
class Thing(Entity):
    """Another work, a document or a collection that the record mentions."""

    types: tuple[Concept, ...] = ()
    notes: tuple[Text, ...] = ()
    pages: tuple[Link, ...] = ()


@frozen
class RelatedWork(Element):
    thing: Thing | None = None
    relation: Concept | None = None
    kind: Relation | None = None
    display: tuple[Text, ...] = ()
    sources: tuple[Text, ...] = ()


@frozen
class RelatedEvent(Element):
    event: Event | None = None
    relation: Concept | None = None
    kind: Relation | None = None


@frozen
class Event(Entity):
    event_type: Concept | None = None
    broader_type: Concept | None = field(default=None, compare=False)
    """The concept of the type's URI, where the term names a narrower kind of event."""
    kind: EventType | None = None
    stage: Stage = "unspecified"
    work_was_present: bool = True
    """The work was at no event before it was made, nor at one that only concerns it."""
    dates_work: Literal["creation", "publication", "other", ""] = ""
    """What its date is to the work, if anything."""
    work_roles: tuple[Concept, ...] = ()
    """The part that the work played in the event (roleInEvent)."""
    participations: tuple[Participation, ...] = ()
    cultures: tuple[Concept, ...] = ()
    date: DateRange | None = None
    periods: tuple[Concept, ...] = ()
    spans_periods: bool = False
    """They are the centuries or decades that its date touches, so it falls within none."""
    places: tuple[Place, ...] = ()
    """Where it took place."""
    other_places: tuple[Place, ...] = ()
    """Those that the record gives with it for another reason, as a maker's birthplace."""
    methods: tuple[Concept, ...] = ()
    materials: tuple[MaterialsTech, ...] = ()
    measurements: tuple[Measurements, ...] = ()
    things_present: tuple[Thing, ...] = ()
    related: tuple[RelatedEvent, ...] = ()
    descriptions: tuple[Note, ...] = ()
    most_notable: str = ""
    crm_class: str = "E5_Event"
    crm_link: str = ""
    """The CRM's property from the event to the work."""
    as_written: Event | None = field(default=None, compare=False)
    """Where its type or places were corrected: the event before that, which gives its URI."""


@frozen
class Subject(Element):
    display: tuple[Text, ...] = ()
    extents: tuple[Concept, ...] = ()
    concepts: tuple[Concept, ...] = ()
    actors: tuple[Actor, ...] = ()
    dates: tuple[DateRange, ...] = ()
    events: tuple[Event, ...] = ()
    places: tuple[Place, ...] = ()
    things: tuple[Thing, ...] = ()


@frozen
class Inscription(Element):
    transcriptions: tuple[Text, ...] = ()
    descriptions: tuple[Note, ...] = ()


@frozen
class Repository(Element):
    display: tuple[Text, ...] = ()
    keeper: Actor | None = None
    work_ids: tuple[Identifier, ...] = ()
    location: Place | None = None
    sources: tuple[Text, ...] = ()
    current: bool = False


@frozen
class Rights(Element):
    types: tuple[Concept, ...] = ()
    statement: str | None = None
    """The canonical URI of the licence or rights statement that it names, or a stricter one
    where its own words go against that."""
    limits: frozenset[str] = frozenset()
    """The conditions that its words set, such as nc, and the URIs of the statements they name."""
    licence_names: tuple[str, ...] = ()
    """The labels of its types that only name a licence."""
    date: DateRange | None = None
    holders: tuple[Actor, ...] = ()
    credit_lines: tuple[Text, ...] = ()


@frozen
class Representation(Element):
    """One file of a resource."""

    link: Link | None = None
    measurements: tuple[Measurement, ...] = ()


@frozen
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
    makers: tuple[Actor, ...] = ()
    """Those of `sources` who made it, such as its photographer."""
    rights: tuple[Rights, ...] = ()


@frozen
class RecordInfo(Element):
    ids: tuple[Identifier, ...] = ()
    links: tuple[Link, ...] = ()
    dates: tuple[Text, ...] = ()


@frozen
class Work(Element):
    """The object that a record describes."""

    language: str = ""
    """That of the first descriptiveMetadata."""
    types: tuple[Concept, ...] = ()
    classifications: tuple[Concept, ...] = ()
    titles: tuple[Name, ...] = ()
    labels: tuple[Text, ...] = ()
    """The texts of the titles, the best first."""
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


@frozen
class Record(Element):
    ids: tuple[Identifier, ...] = ()
    """lidoRecID"""
    published_ids: tuple[Identifier, ...] = ()
    iri: str | None = None
    """The work's published identifier, if one is fit to be its URI."""
    same_as: tuple[str, ...] = ()
    see_also: tuple[str, ...] = ()
    persistent_ids: tuple[str, ...] = ()
    """The work's handles, DOIs, ARKs and URNs."""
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
    metadata_licence: str | None = None
    data_provider: Text | None = None
    """The name of the museum that the record comes from."""
    infos: tuple[RecordInfo, ...] = ()
    collections: tuple[Thing, ...] = ()
    resources: tuple[Resource, ...] = ()
    media: Media = Media()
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

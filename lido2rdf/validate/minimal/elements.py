"""Lists the recommendation's elements, each with its obligation and its place in LIDO."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from lido2rdf.lido.model import Concept, Entity, Event, Record, Resource, Rights, Text
from lido2rdf.vocabulary.rights import denies_copyright, rights_uri

NAME = "Minimum Record Recommendation for Museums and Collections"
VERSION = "1.1"

Obligation = Literal["mandatory", "conditional", "recommended"]


class Element(NamedTuple):
    key: str
    name: str
    obligation: Obligation
    found: Callable[[Record], Sequence[bool]]
    """Whether it is there, for each place that should have it: the record, or each of its parts."""
    remedy: str = ""
    """Empty where it is only counted, as another element stands for its condition."""
    part: str = ""
    """What `found` goes through, where that is not the record: event or media file."""

    @property
    def is_demanded(self) -> bool:
        """Whether its lack is an error."""
        return self.obligation != "recommended" and bool(self.remedy)

    @property
    def label(self) -> str:
        label = f"{self.part.split()[-1]}: {self.name}" if self.part else self.name
        return label[0].upper() + label[1:]


def _says_something(texts: Iterable[Text]) -> bool:
    return any(any(map(str.isalnum, text.value)) for text in texts)


def _given(entities: Iterable[Entity | None]) -> bool:
    """A word such as "unknown" counts, as the recommendation asks that such gaps be declared."""
    return any(each and _says_something((*each.labels, *each.ids)) for each in entities)


def _known(entities: Iterable[Entity | None]) -> bool:
    return _given(each for each in entities if each and not each.placeholder)


def _classified(record: Record) -> bool:
    others = ("media type", "language")
    return _known(each for each in record.work.classifications if each.topic not in others)


def _described(record: Record) -> bool:
    texts = (text for note in record.work.descriptions for text in note.values)
    return _says_something(
        each for each in texts if each.topic not in ("language", "collection", "media type")
    )


def _made_of(record: Record, topic: str) -> bool:
    work = record.work
    sets = (*work.materials, *(each for event in work.events for each in event.materials))
    terms = [term for each in sets for term in each.terms if (term.topic or "material") == topic]
    terms += (term for term in work.classifications if term.topic == topic)
    texts = [text for each in sets for text in each.display if (text.topic or "material") == topic]
    texts += (text for note in work.descriptions for text in note.values if text.topic == topic)
    return _known(terms) or _says_something(texts)


def _measured(record: Record) -> bool:
    work = record.work
    sets = (*work.measurements, *(each for event in work.events for each in event.measurements))
    values = (one.value for each in sets for one in each.values if one.value)
    return _says_something((*values, *(text for each in sets for text in each.display)))


def _has_subject(record: Record) -> bool:
    return any(
        _known((*each.concepts, *each.actors, *each.places, *each.events, *each.things))
        or _says_something(each.display)
        for each in record.work.subjects
    )


def _who(event: Event) -> bool:
    return _given(each.actor for each in event.participations)


def _when(event: Event) -> bool:
    date = event.date
    # 0 and 9999 only fill the field, while "unknown" declares a gap.
    declared = date and any(any(map(str.isalpha, text)) for text in date.no_dates)
    return bool(date and (declared or not date.placeholder)) or _given(event.periods)


def _where(event: Event) -> bool:
    return _given((*event.places, *event.other_places))


def _linked(resource: Resource) -> bool:
    return any(each.link and each.link.url for each in resource.representations)


def _has_rights_uri(rights: Iterable[Rights]) -> bool:
    return any(_is_rights_uri(concept) for each in rights for concept in each.types)


def _is_rights_uri(concept: Concept) -> bool:
    """A licence that lido2rdf does not know counts. A thesaurus's word for "copyright" does not."""
    addresses = (text.value for text in (*concept.ids, *concept.labels) if "://" in text.value)
    return any(map(rights_uri, addresses)) or bool(concept.iri and not concept.authority)


def _holders_named(record: Record) -> Iterator[bool]:
    """None is demanded of media in the public domain, nor of those that may be."""
    for resource in record.resources:
        statements = [each.statement for each in resource.rights if each.statement]
        named = _given(holder for each in resource.rights for holder in each.holders)
        is_free = all(denies_copyright(uri) or "/publicdomain/" in uri for uri in statements)
        if not is_free or (named and not statements):
            yield named


def _once(has: Callable[[Record], object]) -> Callable[[Record], Sequence[bool]]:
    return lambda record: (bool(has(record)),)


def _each_event(has: Callable[[Event], object]) -> Callable[[Record], Sequence[bool]]:
    return lambda record: [bool(has(event)) for event in record.work.events]


def _each_file(has: Callable[[Resource], object]) -> Callable[[Record], Sequence[bool]]:
    return lambda record: [bool(has(resource)) for resource in record.resources]


ELEMENTS = (
    Element(
        *("title", "title", "mandatory"),
        _once(lambda record: _says_something(record.work.labels)),
        "Fill titleSet/appellationValue.",
    ),
    Element(
        *("object-type", "object type", "mandatory"),
        _once(lambda record: _known(record.work.types)),
        "Fill objectWorkType.",
    ),
    Element(
        *("classification", "classification", "recommended"),
        _once(_classified),
        "Fill classificationWrap/classification.",
    ),
    Element(
        *("inventory-number", "inventory number", "mandatory"),
        _once(lambda r: any(_says_something(each.work_ids) for each in r.work.repositories)),
        "Fill repositorySet/workID.",
    ),
    Element(
        *("description", "description", "recommended"),
        _once(_described),
        "Fill objectDescriptionSet/descriptiveNoteValue.",
    ),
    Element(
        *("material", "material", "recommended"),
        _once(lambda record: _made_of(record, "material")),
        "Give a termMaterialsTech of the type material.",
    ),
    Element(
        *("technique", "technique", "recommended"),
        _once(lambda record: _made_of(record, "technique")),
        "Give a termMaterialsTech of the type technique.",
    ),
    Element(
        *("measurements", "measurement", "recommended"),
        _once(_measured),
        "Fill objectMeasurementsSet.",
    ),
    Element(
        *("event", "event", "mandatory"),
        _once(lambda record: record.work.events),
        "Add one, if only with a span of years for making or acquisition.",
    ),
    Element(
        *("event-type", "type", "mandatory"),
        _each_event(lambda event: _given([event.event_type])),
        *("Fill eventType.", "event"),
    ),
    Element(
        *("event-facts", "who, when or where", "mandatory"),
        _each_event(lambda event: _who(event) or _when(event) or _where(event)),
        *("Give it an actor, a date or a place.", "event"),
    ),
    Element(
        *("event-actor", "event with an actor", "conditional"),
        _once(lambda record: any(map(_who, record.work.events))),
    ),
    Element(
        *("event-date", "event with a date", "conditional"),
        _once(lambda record: any(map(_when, record.work.events))),
    ),
    Element(
        *("event-place", "event with a place", "conditional"),
        _once(lambda record: any(map(_where, record.work.events))),
    ),
    Element(
        *("subject", "subject keyword", "recommended"),
        _once(_has_subject),
        "Fill subjectSet/subject.",
    ),
    Element(
        *("media-file", "media file", "mandatory"),
        _once(lambda record: record.resources),
        "Add a resourceSet with a link, a type and rights.",
    ),
    Element(
        *("media-link", "link", "mandatory"),
        _each_file(_linked),
        *("Give its web address in linkResource.", "media file"),
    ),
    Element(
        *("media-rights", "rights URI", "mandatory"),
        _each_file(lambda resource: _has_rights_uri(resource.rights)),
        *("Give one in rightsResource/rightsType/conceptID.", "media file"),
    ),
    Element(
        *("media-rights-holder", "rights holder", "conditional"),
        lambda record: list(_holders_named(record)),
        *("Fill rightsResource/rightsHolder.", "protected media file"),
    ),
    Element(
        *("alternative-text", "alternative text", "recommended"),
        _each_file(lambda resource: _says_something(resource.descriptions)),
        *("Say in resourceDescription what it shows.", "media file"),
    ),
    Element(
        *("media-type", "type", "mandatory"),
        _each_file(lambda resource: _known([resource.resource_type])),
        *("Give image, text, audio, video or 3D in resourceType.", "media file"),
    ),
    Element(
        *("record-id", "record ID", "mandatory"),
        _once(lambda record: record.ids and record.local_ids),
        "It needs both lidoRecID and recordWrap/recordID.",
    ),
    Element(
        *("record-language", "record language", "mandatory"),
        _once(lambda record: record.work.language),
        "Set xml:lang on descriptiveMetadata.",
    ),
    Element(
        *("record-type", "record type", "mandatory"),
        _once(lambda record: _known([record.record_type])),
        "Fill recordWrap/recordType.",
    ),
    Element(
        *("repository", "repository", "mandatory"),
        _once(lambda record: _known(each.keeper for each in record.work.repositories)),
        "Name who keeps the object in repositorySet/repositoryName.",
    ),
    Element(
        *("record-source", "providing institution", "mandatory"),
        _once(lambda record: _known(record.sources)),
        "Fill recordWrap/recordSource.",
    ),
    Element(
        *("record-rights", "metadata rights URI", "mandatory"),
        _once(lambda record: _has_rights_uri(record.rights)),
        "Give one in recordRights/rightsType/conceptID.",
    ),
    Element(
        *("record-link", "link to a web page", "recommended"),
        _once(lambda record: any(link.url for each in record.infos for link in each.links)),
        "Fill recordInfoSet/recordInfoLink.",
    ),
    Element(
        *("record-date", "record date", "recommended"),
        _once(lambda record: any(each.dates for each in record.infos)),
        "Fill recordInfoSet/recordMetadataDate.",
    ),
)

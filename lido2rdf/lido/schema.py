"""Says which element of LIDO 1.0 and 1.1 fills which field of the model."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final, NamedTuple

from lido2rdf.lido import model

# How an element is read. Plain integers, because the parser compares them for every element.
LEAF: Final = 0  # Its text is the value.
BRANCH: Final = 1  # Its children fill a new object.
WRAP: Final = 2  # Its children fill the parent.
CORE: Final = 3  # Its children and attributes fill the parent, beside the display text.
GEOMETRY: Final = 4

SKOS_RELATIONS = [
    "closeMatch",
    "broadMatch",
    "narrowMatch",
    "relatedMatch",
    "mappingRelation",
    "broader",
    "narrower",
    "related",
    "inScheme",
    "topConceptOf",
]


class Rule(NamedTuple):
    how: int
    shape: Shape
    field: str = ""
    repeats: bool = True


class Shape:
    """What an element may contain.

    `loose` is the field for text that stands directly in it.
    """

    def __init__(
        self, builds: type[model.Element] = model.Element, loose: str = "", /, **children: Rule
    ) -> None:
        self.builds = builds
        self.loose = loose
        self.children = children

    def descendants(self, seen: set[Shape] | None = None) -> Iterator[tuple[str, Rule]]:
        seen = seen if seen is not None else set()
        if self not in seen:
            seen.add(self)
            for name, rule in self.children.items():
                yield name, rule
                yield from rule.shape.descendants(seen)


def many(field: str, shape: Shape) -> Rule:
    return Rule(BRANCH if shape.children else LEAF, shape, field)


def one(field: str, shape: Shape) -> Rule:
    return many(field, shape)._replace(repeats=False)


def wrap(**children: Rule) -> Rule:
    return Rule(WRAP, Shape(**children))


def entity_set(display: str, core: str, shape: Shape) -> Shape:
    """LIDO's pair of a display text and an indexed entity."""
    children = {display: many("display", TEXT), core: Rule(CORE, shape)}
    return Shape(shape.builds, "display", **children)


TEXT = Shape(model.Text)
PROSE = Shape(model.Text)  # Unlike TEXT, it keeps its line breaks.
VALUE = Shape(model.Text)  # Unlike TEXT, it is in no language.
ID = Shape(model.Identifier)
LINK = Shape(model.Link)
SKOS_LINKS = {Shape(model.Identifier): relation for relation in SKOS_RELATIONS}
PREF_LABEL, ALT_LABEL, HIDDEN_LABEL = Shape(model.Text), Shape(model.Text), Shape(model.Text)

NAME = Shape(
    model.Name,
    "values",
    appellationValue=many("values", TEXT),
    sourceAppellation=many("sources", TEXT),
)
CONCEPT = Shape(
    model.Concept,
    "terms",
    conceptID=many("ids", ID),
    term=many("terms", TEXT),
    Concept=wrap(
        prefLabel=many("terms", PREF_LABEL),
        altLabel=many("terms", ALT_LABEL),
        hiddenLabel=many("terms", HIDDEN_LABEL),
        notation=many("notations", VALUE),
        exactMatch=many("ids", ID),
        sameAs=many("ids", ID),
        **{name: many("notes", PROSE) for name in ("note", "definition", "scopeNote", "example")},
        **{relation: many("links", shape) for shape, relation in SKOS_LINKS.items()},
    ),
    sameAs=many("ids", ID),
)
DATE = Shape(
    model.DateRange, "display", earliestDate=one("earliest", VALUE), latestDate=one("latest", VALUE)
)
DATE_SET = entity_set("displayDate", "date", DATE)

PLACE = Shape(
    model.Place,
    "display",
    placeID=many("ids", ID),
    sameAs=many("ids", ID),
    namePlaceSet=many("names", NAME),
    gml=wrap(**dict.fromkeys(("Point", "LineString", "Polygon"), Rule(GEOMETRY, Shape()))),
    placeClassification=many("classifications", CONCEPT),
)
PLACE.children["partOfPlace"] = many("part_of", PLACE)
PLACE_SET = entity_set("displayPlace", "place", PLACE)

ACTOR = Shape(
    model.Actor,
    "display",
    actorID=many("ids", ID),
    sameAs=many("ids", ID),
    nameActorSet=many("names", NAME),
    nationalityActor=many("nationalities", CONCEPT),
    vitalDatesActor=many("vital_dates", DATE),
    vitalPlaceActor=many("vital_places", PLACE),
    genderActor=many("genders", CONCEPT),
)
ACTOR_IN_ROLE = Shape(
    model.Participation,
    "display",
    actor=one("actor", ACTOR),
    roleActor=many("roles", CONCEPT),
    attributionQualifierActor=many("qualifiers", CONCEPT),
    extentActor=many("extents", CONCEPT),
    sourceActorInRole=many("sources", TEXT),
)
LEGAL_BODY = Shape(
    model.Actor,
    "display",
    legalBodyID=many("ids", ID),
    sameAs=many("ids", ID),
    legalBodyName=many("names", NAME),
    legalBodyWeblink=many("weblinks", LINK),
)
RIGHTS = Shape(
    model.Rights,
    "credit_lines",
    rightsType=many("types", CONCEPT),
    rightsDate=one("date", DATE),
    rightsHolder=many("holders", LEGAL_BODY),
    creditLine=many("credit_lines", TEXT),
)
NOTE = Shape(
    model.Note,
    "values",
    descriptiveNoteID=many("ids", ID),
    descriptiveNoteValue=many("values", PROSE),
    sourceDescriptiveNote=many("sources", TEXT),
    objectDescriptionRights=many("rights", RIGHTS),
)

MEASUREMENT = Shape(
    model.Measurement,
    measurementType=many("types", CONCEPT),
    measurementUnit=many("units", CONCEPT),
    measurementValue=one("value", VALUE),
)
MEASUREMENTS_SET = entity_set(
    "displayObjectMeasurements",
    "objectMeasurements",
    Shape(
        model.Measurements,
        "display",
        measurementsSet=many("values", MEASUREMENT),
        extentMeasurements=many("extents", CONCEPT),
        qualifierMeasurements=many("qualifiers", CONCEPT),
        formatMeasurements=many("formats", CONCEPT),
        shapeMeasurements=many("shapes", CONCEPT),
        scaleMeasurements=many("scales", CONCEPT),
    ),
)
MATERIALS_SET = entity_set(
    "displayMaterialsTech",
    "materialsTech",
    Shape(
        model.MaterialsTech,
        "display",
        termMaterialsTech=many("terms", CONCEPT),
        extentMaterialsTech=many("extents", CONCEPT),
        sourceMaterialsTech=many("sources", TEXT),
    ),
)
THING_SET = entity_set(
    "displayObject",
    "object",
    Shape(
        model.Thing,
        "display",
        objectWebResource=many("pages", LINK),
        objectID=many("ids", ID),
        sameAs=many("ids", ID),
        objectType=many("types", CONCEPT),
        objectName=many("names", NAME),
        objectNote=many("notes", PROSE),
    ),
)

EVENT = Shape(
    model.Event,
    "display",
    eventID=many("ids", ID),
    sameAs=many("ids", ID),
    eventType=one("event_type", CONCEPT),
    roleInEvent=many("work_roles", CONCEPT),
    eventName=many("names", NAME),
    eventActor=many(
        "participations", entity_set("displayActorInRole", "actorInRole", ACTOR_IN_ROLE)
    ),
    culture=many("cultures", CONCEPT),
    eventDate=one("date", DATE_SET),
    periodName=many("periods", CONCEPT),
    eventPlace=many("places", PLACE_SET),
    eventMethod=many("methods", CONCEPT),
    eventMaterialsTech=many("materials", MATERIALS_SET),
    eventObjectMeasurements=many("measurements", MEASUREMENTS_SET),
    thingPresent=many("things_present", THING_SET),
    eventDescriptionSet=many("descriptions", NOTE),
)
EVENT_SET = entity_set("displayEvent", "event", EVENT)
EVENT.children["relatedEventSet"] = many(
    "related",
    Shape(
        model.RelatedEvent,
        relatedEvent=one("event", EVENT_SET),
        relatedEventRelType=one("relation", CONCEPT),
    ),
)

SUBJECT = Shape(
    model.Subject,
    "display",
    extentSubject=many("extents", CONCEPT),
    subjectConcept=many("concepts", CONCEPT),
    subjectActor=many("actors", entity_set("displayActor", "actor", ACTOR)),
    subjectDate=many("dates", DATE_SET),
    subjectEvent=many("events", EVENT_SET),
    subjectPlace=many("places", PLACE_SET),
    subjectObject=many("things", THING_SET),
)
RELATED_WORK = Shape(
    model.RelatedWork,
    "display",
    displayRelatedWork=many("display", TEXT),
    relatedWork=one("thing", THING_SET),
    relatedWorkRelType=one("relation", CONCEPT),
    sourceRelatedWorkSet=many("sources", TEXT),
)
INSCRIPTION = Shape(
    model.Inscription,
    "transcriptions",
    inscriptionTranscription=many("transcriptions", PROSE),
    inscriptionDescription=many("descriptions", NOTE),
)
REPOSITORY = Shape(
    model.Repository,
    "display",
    displayRepository=many("display", TEXT),
    repositoryName=one("keeper", LEGAL_BODY),
    workID=many("work_ids", ID),
    repositoryLocation=one("location", PLACE),
    sourceRepositorySet=many("sources", TEXT),
)
WORK = Shape(
    model.Work,
    objectClassificationWrap=wrap(
        objectWorkTypeWrap=wrap(objectWorkType=many("types", CONCEPT)),
        classificationWrap=wrap(classification=many("classifications", CONCEPT)),
    ),
    objectIdentificationWrap=wrap(
        titleWrap=wrap(titleSet=many("titles", NAME)),
        inscriptionsWrap=wrap(inscriptions=many("inscriptions", INSCRIPTION)),
        repositoryWrap=wrap(repositorySet=many("repositories", REPOSITORY)),
        displayStateEditionWrap=wrap(
            displayState=many("states", PROSE),
            displayEdition=many("editions", PROSE),
            sourceStateEdition=many("state_edition_sources", TEXT),
        ),
        objectDescriptionWrap=wrap(objectDescriptionSet=many("descriptions", NOTE)),
        objectMeasurementsWrap=wrap(objectMeasurementsSet=many("measurements", MEASUREMENTS_SET)),
        objectMaterialsTechWrap=wrap(objectMaterialsTechSet=many("materials", MATERIALS_SET)),
    ),
    eventWrap=wrap(eventSet=many("events", EVENT_SET)),
    objectRelationWrap=wrap(
        subjectWrap=wrap(
            subjectSet=many("subjects", entity_set("displaySubject", "subject", SUBJECT))
        ),
        relatedWorksWrap=wrap(relatedWorkSet=many("related", RELATED_WORK)),
    ),
)

REPRESENTATION = Shape(
    model.Representation,
    linkResource=one("link", LINK),
    resourceMeasurementsSet=many("measurements", MEASUREMENT),
)
RESOURCE = Shape(
    model.Resource,
    resourceID=many("ids", ID),
    resourceRepresentation=many("representations", REPRESENTATION),
    resourceType=one("resource_type", CONCEPT),
    resourceRelType=many("relation_types", CONCEPT),
    resourcePerspective=many("perspectives", CONCEPT),
    resourceDescription=many("descriptions", PROSE),
    resourceDateTaken=one("date_taken", DATE_SET),
    resourceSource=many("sources", LEGAL_BODY),
    rightsResource=many("rights", RIGHTS),
)
RECORD_INFO = Shape(
    model.RecordInfo,
    recordInfoID=many("ids", ID),
    recordInfoLink=many("links", LINK),
    recordMetadataDate=many("dates", VALUE),
)
ADMINISTRATION = Shape(
    model.Record,
    rightsWorkWrap=wrap(rightsWorkSet=many("work_rights", RIGHTS)),
    recordWrap=wrap(
        recordID=many("local_ids", ID),
        recordType=one("record_type", CONCEPT),
        recordSource=many("sources", LEGAL_BODY),
        recordRights=many("rights", RIGHTS),
        recordInfoSet=many("infos", RECORD_INFO),
        collection=many("collections", THING_SET),
    ),
    resourceWrap=wrap(resourceSet=many("resources", RESOURCE)),
)
RECORD = Shape(
    model.Record,
    lidoRecID=many("ids", ID),
    objectPublishedID=many("published_ids", ID),
    sameAs=many("published_ids", ID),
    category=one("category", CONCEPT),
    applicationProfile=one("application_profile", ID),
    descriptiveMetadata=many("works", WORK),
    administrativeMetadata=many("administrations", ADMINISTRATION),
)

ATTRIBUTES = {
    "type": "type",
    "source": "source",
    "label": "label",
    "encodinganalog": "encoding_analog",
    "pref": "pref",
    "sortorder": "sort_order",
    "addedSearchTerm": "search_term",
    "formatResource": "format",
    "codecResource": "codec",
    "politicalEntity": "political_entity",
    "geographicalEntity": "geographical_entity",
    "measurementsGroup": "group",
    "mostNotableEvent": "most_notable",
    "relatedencoding": "related_encoding",
    "lang": "lang",
    "about": "address",
    "resource": "address",
}

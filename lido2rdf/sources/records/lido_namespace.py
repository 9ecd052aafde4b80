"""Gives a record LIDO's own namespace and names, for the schema and for stylesheets."""

import unicodedata
from collections.abc import Callable
from functools import lru_cache

from lxml import etree

from lido2rdf.vocabulary.typos import meant_name

LIDO = "http://www.lido-schema.org"
GML = "http://www.opengis.net/gml"
SKOS = "http://www.w3.org/2004/02/skos/core#"

# Those of LIDO 1.0 and 1.1 together.
_ELEMENTS = """
    actor actorID actorInRole administrativeMetadata appellationValue applicationProfile
    attributionQualifierActor category classification classificationWrap collection conceptID
    creditLine culture date descriptiveMetadata descriptiveNoteID descriptiveNoteValue
    displayActor displayActorInRole displayDate displayEdition displayEvent
    displayMaterialsTech displayObject displayObjectMeasurements displayPlace
    displayRelatedWork displayRepository displayState displayStateEditionWrap displaySubject
    earliestDate event eventActor eventDate eventDescriptionSet eventID eventMaterialsTech
    eventMethod eventName eventObjectMeasurements eventPlace eventSet eventType eventWrap
    extentActor extentMaterialsTech extentMeasurements extentSubject formatMeasurements
    genderActor gml inscriptionDescription inscriptionTranscription inscriptions
    inscriptionsWrap latestDate legalBodyID legalBodyName legalBodyWeblink lido lidoRecID
    lidoWrap linkResource materialsTech measurementType measurementUnit measurementValue
    measurementsSet nameActorSet namePlaceSet nationalityActor object objectClassificationWrap
    objectDescriptionRights objectDescriptionSet objectDescriptionWrap objectID
    objectIdentificationWrap objectMaterialsTechSet objectMaterialsTechWrap objectMeasurements
    objectMeasurementsSet objectMeasurementsWrap objectName objectNote objectPublishedID
    objectRelationWrap objectType objectWebResource objectWorkType objectWorkTypeWrap
    partOfPlace periodName place placeClassification placeID qualifierMeasurements recordID
    recordInfoID recordInfoLink recordInfoSet recordMetadataDate recordRights recordSource
    recordType recordWrap relatedEvent relatedEventRelType relatedEventSet relatedWork
    relatedWorkRelType relatedWorkSet relatedWorksWrap repositoryLocation repositoryName
    repositorySet repositoryWrap resourceDateTaken resourceDescription resourceID
    resourceMeasurementsSet resourcePerspective resourceRelType resourceRepresentation
    resourceSet resourceSource resourceType resourceWrap rightsDate rightsHolder rightsResource
    rightsType rightsWorkSet rightsWorkWrap roleActor roleInEvent scaleMeasurements
    shapeMeasurements sourceActorInRole sourceAppellation sourceDescriptiveNote
    sourceMaterialsTech sourceRelatedWorkSet sourceRepositorySet sourceStateEdition subject
    subjectActor subjectConcept subjectDate subjectEvent subjectObject subjectPlace subjectSet
    subjectWrap term termMaterialsTech thingPresent titleSet titleWrap vitalDatesActor
    vitalPlaceActor workID
"""
_ATTRIBUTES = """
    addedSearchTerm codecResource encodinganalog formatResource geographicalEntity label
    measurementsGroup mostNotableEvent politicalEntity pref relatedencoding sortorder source type
"""
_ELEMENT_BY_CASE = {name.lower(): name for name in _ELEMENTS.split()}
_ATTRIBUTE_BY_CASE = {name.lower(): name for name in _ATTRIBUTES.split()}
_TAGS = frozenset(f"{{{LIDO}}}{name}" for name in _ELEMENTS.split())
_STANDARDS = ("http://www.w3.org/", "http://www.opengis.net/")

OnCorrection = Callable[[etree._Element, str, str], None]
"""Is given an element, the name that it had and the name that it gets."""


def normalised(
    element: etree._Element, on_correction: OnCorrection | None = None
) -> etree._Element:
    """Moves a record's elements and attributes into LIDO's namespace, in place.

    With `on_correction`, it also mends miscased and misspelt names, and composes accents.
    """
    correct = on_correction is not None
    moved = False
    for each in element.iter("*"):
        if each.tag not in _TAGS:
            moved |= _rename(each, on_correction)
        if each.tag.startswith(f"{{{LIDO}}}"):
            for name, value in each.items():
                meant = _attribute(str(name), correct)
                if meant != name and meant not in each.attrib:
                    del each.attrib[name]
                    each.set(meant, value)
                    moved = True
        if correct and each.text and not each.text.isascii():
            each.text = unicodedata.normalize("NFC", each.text)
    if moved:
        etree.cleanup_namespaces(element, top_nsmap={"lido": LIDO})
    return element


def _rename(element: etree._Element, on_correction: OnCorrection | None) -> bool:
    namespace, name = _split(element.tag)
    if namespace.startswith(_STANDARDS):
        return False
    meant = _meant(name)
    parent = element.getparent()
    outer, outer_name = ("", "") if parent is None else _split(parent.tag)
    if outer_name == "gml" or outer.startswith(GML):
        namespace = GML
    elif name == "Concept" or (outer == SKOS and not meant):
        namespace = SKOS
    elif meant or not namespace or "lido-schema.org" in namespace:
        namespace = LIDO
        if on_correction and meant and meant != name:
            on_correction(element, name, meant)
            name = meant
    before, element.tag = element.tag, f"{{{namespace}}}{name}"
    return before != element.tag


@lru_cache(maxsize=1024)
def _attribute(qualified: str, correct: bool) -> str:
    namespace, name = _split(qualified)
    if namespace.startswith(_STANDARDS):
        return qualified
    if correct and name.lower() == "lang":
        return "{http://www.w3.org/XML/1998/namespace}lang"
    meant = _ATTRIBUTE_BY_CASE.get(name.lower())
    return f"{{{LIDO}}}{meant if correct else name}" if meant else qualified


def _split(qualified: str) -> tuple[str, str]:
    namespace, _, name = qualified.rpartition("}")
    return namespace[1:], name


@lru_cache(maxsize=1024)
def _meant(name: str) -> str | None:
    return _ELEMENT_BY_CASE.get(name.lower()) or meant_name(name, _ELEMENT_BY_CASE.values())

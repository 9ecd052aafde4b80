"""Describes other works, documents and collections, and how the work is related to them."""

from lido2rdf.emitters.labels import further_display, name_of
from lido2rdf.emitters.linked_art import terms
from lido2rdf.emitters.linked_art.draft import OBJECT, Draft, class_of
from lido2rdf.emitters.linked_art.entities import concepts, label_of, new_record
from lido2rdf.emitters.linked_art.nodes import (
    add,
    add_sources,
    add_statements,
    assignment,
    note,
    publish,
    reference,
    web_page,
)
from lido2rdf.emitters.linked_art.terms import Json
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Entity, RelatedWork, Thing
from lido2rdf.rdf.terms import Iri, iri

# All of these go by the vocabulary's relations. First, what one tells of the other thing.
_CLASS_BY_TARGET = {"document": "LinguisticObject", "collection": "Set"}
_CLASS_BY_KEY = {
    "hasLargerContext": "Set",
    "isExampleOf": "PropositionalObject",
    "wasExhibitedIn": "Activity",
}
_PART_OF = ("isPartOf", "isPhysicalPartOf", "isFragmentOf", "isInCollection", "hasLargerContext")
_HAS_PART = ("hasPart", "hasPhysicalPart", "hasFragment", "isCollectionOf", "isLargerContextFor")
_MADE_WITH = ("isPrintedFrom", "isCastOf")
_CONTENT = {"depictsWork": "represents", "isAbout": "about", "isExampleOf": "conceptually_part_of"}
# By the classes of the part and the whole.
_BELONGING = {
    (OBJECT, OBJECT): "part_of",
    ("PropositionalObject", "PropositionalObject"): "conceptually_part_of",
    **{(each, "Set"): "member_of" for each in (OBJECT, "Set", "PropositionalObject")},
}


def thing(out: Statements, other: Thing, owner: Iri, type: str = OBJECT) -> Json:
    """What has a LIDO record in this run is left for that record to describe."""
    label = label_of(other, "unnamed thing")
    if other.notes and not other.labels:
        label = other.notes[0].value
    if target := out.uris.target(other):
        return reference(target.work, class_of(target.crm_class), label)
    node = _node_of(out, other, owner, type)
    if node == out.uris.work:
        return reference(node, class_of(out.crm_class), label)
    record = new_record(out, other, type, label)
    add(record, "classified_as", *concepts(out, other.types, owner))
    add_statements(out, record, (*further_display(other), *other.notes))
    for page in (each for each in other.pages if not each.url or each.url != other.iri):
        add(record, "subject_of", web_page(page.url) if page.url else None)
        add(record, "referred_to_by", None if page.url else note(page.value, "Web link"))
    publish(out, node, record)
    return reference(node, type, label)


def _node_of(out: Statements, other: Thing, owner: Iri, type: str) -> Iri:
    own = out.uris.unresolved(other, owner)
    return _set_node(out, other) or own if type == "Set" else own


def _set_node(out: Statements, entity: Entity) -> Iri | None:
    """One museum's collections of one name are one set, or none would have two members."""
    if entity.iri:
        return iri(entity.iri)
    if entity.placeholder or not entity.labels:
        return None
    numbers = (id.value for id in entity.local_ids[:1])
    return out.uris.shared(
        "set", entity.labels[0].as_written, "\n".join((out.uris.museum, *numbers))
    )


def add_to_collection(work: Draft, collection: Entity) -> None:
    """For a record's collection, or a classification that names one."""
    out = work.out
    if isinstance(collection, Thing):
        whole = thing(out, collection, work.node, "Set")
    else:
        node = _set_node(out, collection) or out.uris.part(work.node, "set", collection)
        whole = reference(node, "Set", label_of(collection, "unnamed collection"))
        record = new_record(out, collection, "Set", whole["_label"])
        publish(out, node, record | {"classified_as": terms.COLLECTION})
    if whole["type"] == "Set" and whole["id"] != work.reference["id"]:
        work.add("member_of", whole)
    else:
        work.relate("Collection", whole)


def describe_relation(work: Draft, related: RelatedWork, other: Thing) -> None:
    """By Linked Art's own property where there is one, and in the museum's words as well."""
    out, kind = work.out, related.kind
    key, target = (kind.key, kind.target) if kind else ("", "")
    same = work.type if target == "same" and key not in _HAS_PART else OBJECT
    found = thing(
        out, other, work.node, _CLASS_BY_KEY.get(key) or _CLASS_BY_TARGET.get(target, same)
    )
    is_exact = False
    if found["id"] == work.reference["id"]:
        pass
    elif key in _PART_OF and (property := _BELONGING.get((work.type, found["type"]))):
        work.add(property, found)
        is_exact = key in ("isPartOf", "isInCollection")
    elif key in _HAS_PART and (property := _BELONGING.get((found["type"], work.type))):
        # Only a part names its whole.
        publish(out, out.uris.thing(other, work.node), {property: work.reference})
    elif key in _CONTENT and (key != "isExampleOf" or found["type"] == "PropositionalObject"):
        add(work.content(), _CONTENT[key], found)
    elif work.is_natural:
        pass
    elif key in _MADE_WITH and found["type"] == OBJECT:
        add(work.production, "used_specific_object", found)
    elif key == "isInfluencedBy" or (kind and kind.edm == "edm:isDerivativeOf"):
        add(work.production, "influenced_by", found)

    if found["type"] == "LinguisticObject" and (other.labels or other.notes):
        work.add("referred_to_by", note(found["_label"], kind=terms.BIBLIOGRAPHY))
    remarks = [text for text in related.display if text not in other.display]
    if remarks or related.sources or not is_exact:
        kinds = concepts(out, filter(None, (related.relation,)), work.node)
        relation = assignment(name_of(related.relation) or "Related work", found, kinds=kinds)
        add_statements(out, relation, remarks)
        add_sources(out, relation, related.sources)
        work.add("attributed_by", relation)

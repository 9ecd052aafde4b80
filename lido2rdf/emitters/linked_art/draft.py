"""Gathers what is said of the work: of the object, its production, and what it shows."""

from lido2rdf.emitters.labels import names_of
from lido2rdf.emitters.linked_art.nodes import add, assignment, names, publish, reference
from lido2rdf.emitters.linked_art.terms import Json
from lido2rdf.emitters.statements import Statements

OBJECT = "HumanMadeObject"
"""Linked Art has this one class for all that is physical, for a shell or a fossil too."""

_CLASSES = {
    "E78_Curated_Holding": "Set",
    "E73_Information_Object": "PropositionalObject",
    "E28_Conceptual_Object": "PropositionalObject",
}
_NATURAL = ("E19_Physical_Object", "E20_Biological_Object", "E26_Physical_Feature")
_CONTENTS = {
    "VisualItem": ("visual", "shows", "Visual content"),
    "LinguisticObject": ("text", "carries", "Textual content"),
}


def class_of(crm_class: str) -> str:
    return _CLASSES.get(crm_class, OBJECT)


class Draft:
    def __init__(self, out: Statements) -> None:
        record, labels = out.record, out.record.work.labels
        self.out = out
        self.node = out.uris.work
        self.type = class_of(record.crm_class)
        self.is_natural = record.crm_class in _NATURAL
        self.label = labels[0].value if labels else names_of(record.work.types) or record.id
        self.reference = reference(self.node, self.type, self.label)
        self.record: Json = {"type": self.type, "_label": self.label}
        self.production: Json = {"type": "Production" if self.type == OBJECT else "Creation"}
        self._contents: dict[str, Json] = {}

    def add(self, key: str, *values: Json | None) -> None:
        add(self.record, key, *values)

    def relate(self, heading: str, value: Json, property: str = "") -> None:
        self.add("attributed_by", assignment(heading, value, property))

    def content(self, type: str = "") -> Json:
        """What has subjects, a language and a copyright is not the object, but its picture or text.

        A specimen, a recording or what is not physical has none, and is its own content.
        """
        media_type = self.out.record.media.type
        if self.type != OBJECT or (not type and (self.is_natural or media_type == "SOUND")):
            return self.record
        type = type or ("LinguisticObject" if media_type == "TEXT" else "VisualItem")
        return self._contents.setdefault(type, {"type": type})

    def publish(self) -> None:
        out = self.out
        if len(self.production) > 1:
            self.record["produced_by" if self.type == OBJECT else "created_by"] = self.production
        for type, content in self._contents.items():
            if len(content) > 1:
                kind, property, words = _CONTENTS[type]
                node, content["_label"] = out.uris.unique(kind), f"{words} of {self.label}"
                add(content, "identified_by", *names(out, out.record.work.labels[:1]))
                self.add(property, reference(node, type, content["_label"]))
                publish(out, node, content)
        publish(out, self.node, self.record)

"""Tells from their free-text types what notes, inscriptions, subjects and numbers are."""

from functools import lru_cache

from lido2rdf.interpret.context import Context
from lido2rdf.lido.frozen import Fields, revised, revised_each
from lido2rdf.lido.model import Text
from lido2rdf.vocabulary.keywords import mentions, says_only

# Each is a row of keywords.tsv. The first that fits is taken.
_OF_NOTES = ("signature", "inscription", "condition", "bibliography", "exhibitions", "remark")
_OF_INSCRIPTIONS = ("signature", "mark")
_INVENTORY_NUMBER = "inventory number"


@lru_cache(maxsize=1024)
def _topic(attribute: str, topics: tuple[str, ...]) -> str:
    name = attribute.rpartition("/")[2] if "://" in attribute else attribute
    return next((topic for topic in topics if mentions(name, topic)), "")


def of_note(context: Context, fields: Fields) -> None:
    def with_topic(text: Text) -> Text:
        topic = _topic(text.label or fields.get("type", ""), _OF_NOTES)
        return revised(text, topic=topic) if topic and not text.topic else text

    if "values" in fields:
        fields["values"] = revised_each(fields["values"], with_topic)


def of_inscription(context: Context, fields: Fields) -> None:
    if "type" in fields:
        fields["topic"] = _topic(fields["type"], _OF_INSCRIPTIONS)
    notes = fields.get("descriptions", ())
    texts = (*fields.get("transcriptions", ()), *(text for note in notes for text in note.values))
    if texts and all(says_only(text.value, "no inscription") for text in texts):
        fields["topic"] = "no inscription"


def of_subject(context: Context, fields: Fields) -> None:
    if "type" in fields:
        fields["topic"] = _topic(fields["type"], ("depicted",))


def of_concept(context: Context, fields: Fields) -> None:
    if "type" in fields and not fields.get("topic") and _topic(fields["type"], ("style",)):
        fields["topic"] = "style"


def of_work_ids(context: Context, fields: Fields) -> None:
    """The inventory number is the first that says so, or else the first that has no type."""
    ids = fields.get("work_ids", ())
    named = [
        id for id in ids if _topic(id.type, ("superseded", _INVENTORY_NUMBER)) == _INVENTORY_NUMBER
    ]
    for first in (named or [id for id in ids if not (id.type or id.iri)])[:1]:
        fields["work_ids"] = tuple(
            revised(id, topic=_INVENTORY_NUMBER) if id is first else id for id in ids
        )

"""Decides what sort of thing the work is, who keeps it, and what its notes and classes tell."""

import re

from lido2rdf.interpret.context import Context, key_of, recognise
from lido2rdf.interpret.names import add_labels, keyword, ranked
from lido2rdf.lido.frozen import Fields, build, revised, revised_each
from lido2rdf.lido.model import Actor, Record, Text, Thing, Work
from lido2rdf.vocabulary.languages import language_tag
from lido2rdf.vocabulary.topics import topic_of

_CODE = re.compile(r"\S*[_#/]\S*")
_NAME = re.compile(r"^(?!.*://).*[^\W\d]{2} [^\W\d]{2}")


def complete_concept(context: Context, fields: Fields) -> None:
    if type := fields.get("type"):
        topic = fields["topic"] = topic_of(type) or key_of(context.vocabulary.material_types, type)
        if topic == "language" and "labels" in fields:
            fields["named_language"] = _language(fields["labels"][0])


def complete_note(context: Context, fields: Fields) -> None:
    def with_topic(text: Text) -> Text:
        topic = topic_of(text.label) or topic_of(fields.get("type", ""))
        if topic == "language":
            return revised(text, topic=topic, named_language=_language(text))
        return revised(text, topic=topic) if topic else text

    if "values" in fields:
        fields["values"] = revised_each(fields["values"], with_topic)


def _language(name: Text) -> str:
    return language_tag(name.value) or name.value


def complete_materials(context: Context, fields: Fields) -> None:
    def with_topic(text: Text) -> Text:
        table = context.vocabulary.material_types
        return revised(text, topic=key_of(table, text.label) if text.label else "material")

    if "display" in fields:
        fields["display"] = revised_each(fields["display"], with_topic)


def complete_related_work(context: Context, fields: Fields) -> None:
    fields["kind"] = context.recognise_or_warn("relations", fields.get("relation"), "relation")
    if "thing" not in fields and "display" in fields:
        thing = {"display": fields["display"]}
        add_labels(context, thing)
        fields["thing"] = build(Thing, thing)


def complete_work(context: Context, fields: Fields) -> None:
    """The current repositories are those that say so, else the first that has no type."""
    fields["labels"] = ranked(fields.get("titles", ()))
    repositories, table = fields.get("repositories", ()), context.vocabulary.repository_types
    current = [each for each in repositories if key_of(table, each.type) == "current"]
    untyped = [each for each in repositories if not each.type and (each.keeper or each.location)]
    if chosen := set(map(id, current or untyped[:1])):
        fields["repositories"] = tuple(
            revised(each, current=True) if id(each) in chosen else each for each in repositories
        )


def complete_record(context: Context, fields: Fields) -> None:
    work = fields.get("work") or Work()
    fields["kind"] = context.recognise_or_warn("categories", fields.get("category"), "category")
    if fields["kind"] is None:
        natural = context.vocabulary.natural_types
        kinds = (recognise(natural, concept) for concept in (*work.types, *work.classifications))
        fields["kind"] = next(filter(None, kinds), None)
    if profile := fields.get("application_profile"):
        fields["application_profile"] = revised(profile, value=keyword(context, profile.value))


def name_data_provider(context: Context, record: Record) -> Record:
    return revised(record, data_provider=_data_provider(context, record))


def _data_provider(context: Context, record: Record) -> Text | None:
    if context.settings.data_provider.strip():
        return Text(value=context.settings.data_provider)
    marked = [body for body in record.sources if body.type.lower().endswith("dataprovider")]
    keepers = [each.keeper for each in record.work.repositories if each.keeper and each.current]
    # Exports also name their portal or their database as a source.
    museums = set(map(_name, keepers))
    keeping = [body for body in record.sources if _name(body) in museums]
    named = [body for body in record.sources if not _CODE.fullmatch(_name(body))]
    for body in (*marked, *keeping, *named, *keepers, *record.sources):
        if body.labels and not body.placeholder:
            return body.labels[0]
    # Whoever issued the record's identifier, if that is a name and not a code or an address.
    for id in record.ids:
        if _NAME.search(id.source) and not context.vocabulary.is_placeholder(id.source):
            return Text(value=id.source)
    return None


def _name(body: Actor) -> str:
    return body.labels[0].value if body.labels else ""

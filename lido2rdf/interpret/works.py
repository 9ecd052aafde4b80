"""Decides what sort of thing the work is, who keeps it, and what its notes and classes tell."""

import re

from lido2rdf.interpret.context import Context, key_of, recognise
from lido2rdf.interpret.names import add_labels, keyword, ranked
from lido2rdf.lido.frozen import Fields, build, revised, revised_each
from lido2rdf.lido.model import Actor, Record, Text, Thing, Work
from lido2rdf.vocabulary import Category
from lido2rdf.vocabulary.keywords import topic_of
from lido2rdf.vocabulary.languages import language_tag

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
        fields["kind"] = _natural_kind(context, work)
    if profile := fields.get("application_profile"):
        fields["application_profile"] = revised(profile, value=keyword(context, profile.value))


def _natural_kind(context: Context, work: Work) -> Category | None:
    """What somebody made is human-made, whatever a keyword says. A taxidermist makes no bird."""
    table = context.vocabulary.natural_types
    by_type = next(filter(None, (recognise(table, each) for each in work.types)), None)
    if not (by_type or any(recognise(table, each) for each in work.classifications)):
        return None
    makings = [event for event in work.events if event.stage == "making"]
    actors = [actor for event in makings for actor in event.participations]
    makers = [each for each in actors if any(role.dc == "creator" for role in each.acted_as)]
    if by_type is None:
        # A class may only say what it is made of or shows, and any thing is a physical object.
        return None if makers or (makings and not actors) else table["natural"]
    if by_type.key == "biological":
        makers = [each for each in makers if each.event_roles]
    return None if makers else by_type


def name_data_provider(context: Context, record: Record) -> Record:
    return revised(record, data_provider=_data_provider(context, record))


def _data_provider(context: Context, record: Record) -> Text | None:
    if context.settings.data_provider.strip():
        return Text(value=context.settings.data_provider)
    if len(record.sources) == 1:
        (body,) = record.sources
        if body.labels and not (body.placeholder or _CODE.fullmatch(_name(body))):
            return body.labels[0]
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

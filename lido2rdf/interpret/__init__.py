"""Decides what a record means, and leaves the verdicts in the model.

There are two kinds of rule. One that needs a single element runs as the parser finishes that
element, so its verdict is remembered with it and its warning has the element's line. One that
weighs elements against each other runs in `Interpreter.interpret`, on the whole record.
"""

from collections.abc import Callable

from lido2rdf.diagnostics import Notify
from lido2rdf.interpret import (
    dates,
    events,
    identifiers,
    lives,
    makers,
    materials,
    media,
    names,
    places,
    rights,
    topics,
    works,
)
from lido2rdf.interpret.context import Context
from lido2rdf.interpret.translations import join_translations
from lido2rdf.lido import model
from lido2rdf.lido.frozen import Fields, build
from lido2rdf.lido.model import E, Record

_ELEMENT_RULES: dict[type, tuple[Callable[[Context, Fields], None], ...]] = {
    model.Actor: (
        names.complete_entity,
        identifiers.keep_peoples_from_places,
        lives.complete_actor,
    ),
    model.Concept: (names.complete_entity, works.complete_concept, topics.of_concept),
    model.DateRange: (dates.complete_date,),
    model.Event: (
        names.add_labels,
        identifiers.identify_event,
        identifiers.keep_peoples_from_places,
        dates.drop_future,
        events.complete_event,
        lives.weigh_against_event,
        lives.keep_the_dead_from_event,
    ),
    model.Inscription: (topics.of_inscription,),
    model.MaterialsTech: (materials.complete_materials,),
    model.Measurement: (materials.complete_measurement,),
    model.Note: (works.complete_note, topics.of_note),
    model.Participation: (
        makers.complete_participation,
        lives.weigh_display,
    ),
    model.Place: (names.complete_entity, places.complete_place),
    model.Record: (identifiers.identify_work, works.complete_record),
    model.RecordInfo: (dates.complete_record_info,),
    model.RelatedEvent: (events.complete_related_event,),
    model.RelatedWork: (works.complete_related_work,),
    model.Repository: (topics.of_work_ids,),
    model.Resource: (
        dates.drop_future,
        makers.complete_resource,
    ),
    model.Rights: (rights.complete_rights,),
    model.Subject: (topics.of_subject,),
    model.Thing: (names.add_labels, identifiers.identify_thing),
    model.Work: (works.complete_work,),
}

# In this order: each sees the verdicts of those before it.
_RECORD_RULES: tuple[Callable[[Context, Record], Record], ...] = (
    makers.weigh_makers,
    events.weigh_history,
    places.tie_rooms_to_their_keeper,
    works.name_data_provider,
    media.sort_out_media,
)


class Interpreter(Context):
    def interpret(self, record: Record, notify: Notify) -> Record:
        """The parser's record, with the verdicts that need all of it."""
        self.warnings.clear()
        for rule in _RECORD_RULES:
            record = rule(self, record)
        for warning in self.warnings:
            notify(warning._replace(file=record.file, line=record.line, record=record.id))
        self.warnings.clear()
        return record

    def finish(self, cls: type[E], fields: Fields) -> E:
        """The element that the parser has read into `fields`, with its verdicts."""
        if "works" in fields or "administrations" in fields:
            join_translations(self, fields, self.finish)
        for rule in _ELEMENT_RULES.get(cls, ()):
            rule(self, fields)
        return build(cls, fields)

    def read_attributes(self, fields: Fields) -> Fields:
        keywords = names.KEYWORD_FIELDS & fields.keys()
        return fields | {name: names.keyword(self, fields[name]) for name in keywords}

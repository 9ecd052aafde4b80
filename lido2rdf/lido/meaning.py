"""Completes what the parser has read: labels, dates, and the vocabulary's rows for its terms."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from lido2rdf.diagnostics import Diagnostic, Kind, Notify
from lido2rdf.lido import model
from lido2rdf.lido.identity import (
    Denotes,
    denotes_entity,
    denotes_event,
    denotes_object,
    outside_identity,
)
from lido2rdf.lido.model import Actor, Concept, DateRange, Name, Repository, Text
from lido2rdf.lido.parallel import join_blocks
from lido2rdf.values.dates import read_range
from lido2rdf.vocabulary import Qualifier, Row, Table, Vocabulary, rights_uri

UNKNOWN_TERM = Kind("warning", "unknown-term")
UNREADABLE_DATE = Kind("warning", "unreadable-date")
REVERSED_DATES = Kind("warning", "reversed-dates")
CONFLICTING_RIGHTS = Kind("warning", "conflicting-rights")

Fields = dict[str, Any]
E = TypeVar("E", bound=model.Element)
R = TypeVar("R", bound=Row)

_BY = (" by", " door", " par")
_DOUBT = ("affirmed", "uncertain", "denied")
_new, _set = object.__new__, object.__setattr__


def build(cls: type[E], fields: Fields) -> E:
    """Like `cls(**fields)`, but with no check and no copy."""
    element = _new(cls)
    _set(element, "__dict__", fields)
    return element


def recognise(table: Table[R], concept: Concept | None) -> R | None:
    if concept is None:
        return None
    return table.find(
        [id.iri or id.value for id in concept.ids],
        [label.value for label in concept.labels],
        concept.labels[0].lang if concept.labels else None,
    )


def ranked(names: Iterable[Name], terms: Sequence[Text] = ()) -> tuple[Text, ...]:
    """The texts of names and terms: preferred ones, unmarked ones, alternatives, search terms."""
    texts = list(terms)
    for name in names:
        if name.preferred is None:
            texts += name.values
        else:
            texts += (
                build(
                    Text, vars(text) | {"preferred": name.preferred and text.preferred is not False}
                )
                for text in name.values
            )
    if len(texts) > 1:
        texts.sort(key=_rank)
    return tuple(texts)


def _rank(text: Text) -> int:
    return 3 if text.search_term else 0 if text.preferred else 1 if text.preferred is None else 2


class Interpreter:
    def __init__(self, vocabulary: Vocabulary, complain: Notify) -> None:
        self._vocabulary = vocabulary
        self._complain = complain
        self._finishers: dict[type, Callable[[Fields], object]] = {
            model.Actor: self._actor,
            model.Concept: self._entity,
            model.DateRange: self._date,
            model.Event: self._event,
            model.Participation: self._participation,
            model.Place: self._entity,
            model.RelatedEvent: self._related_event,
            model.RelatedWork: self._related_work,
            model.Rights: self._rights,
            model.Thing: self._thing,
            model.Work: self._work,
        }

    def finish(self, cls: type[E], fields: Fields, lang: str = "") -> E | None:
        """None where the fields say nothing, as does a measurement without a value."""
        if finisher := self._finishers.get(cls):
            finisher(fields)
        if lang and (cls is model.Work or cls is model.Record):
            fields["language"] = lang
        elif cls is model.Measurement and "value" not in fields:
            return None
        return build(cls, fields)

    def whole_record(self, fields: Fields) -> Fields:
        """The record's fields, with its descriptive and administrative blocks made one."""
        if administrations := fields.pop("administrations", ()):
            fields = vars(self._joined(administrations)) | fields
        work = fields["work"] = self._joined(fields.pop("works", (model.Work(),)))
        if "published_ids" in fields:
            links = [link for info in fields.get("infos", ()) for link in info.links]
            links += (
                each.link
                for resource in fields.get("resources", ())
                for each in resource.representations
                if each.link
            )
            pages = {link.url for link in links}
            fields |= outside_identity(
                fields["published_ids"],
                lambda iri: denotes_object(iri, pages),
                False,
                self._complain,
            )
        category = fields.get("category")
        fields["kind"] = self._recognise_or_report("categories", category, "category")
        if fields["kind"] is None:
            natural = self._vocabulary.natural_types
            kinds = (
                recognise(natural, concept) for concept in (*work.types, *work.classifications)
            )
            fields["kind"] = next(filter(None, kinds), None)
        return fields

    def _joined(self, blocks: Sequence[E]) -> E:
        if len(blocks) == 1:
            return blocks[0]
        # Each block has had its complaints already.
        return join_blocks(blocks, Interpreter(self._vocabulary, lambda _: None).finish)

    def _recognise_or_report(self, table: str, concept: Concept | None, what: str) -> Any:
        row = recognise(getattr(self._vocabulary, table), concept)
        if concept is not None and row is None and not concept.placeholder:
            self._complain(_unknown_term(concept, what, table))
        return row

    def _entity(self, fields: Fields, denotes: Denotes = denotes_entity) -> None:
        labels = ranked(fields.get("names", ()), fields.get("terms", ())) or fields.get("display")
        if labels:
            fields["labels"] = labels
            fields["placeholder"] = self._vocabulary.is_placeholder(labels[0].value)
        if "ids" in fields:
            # An authority's entry for "unknown" stands for many people or places.
            anonymous = fields.get("placeholder", False) and "terms" not in fields
            fields.update(outside_identity(fields["ids"], denotes, anonymous, self._complain))

    def _date(self, fields: Fields) -> None:
        earliest, latest = fields.get("earliest"), fields.get("latest")
        bounds = read_range(
            earliest.value if earliest else "",
            latest.value if latest else "",
            tuple(text.value for text in fields.get("display", ())),
        )
        if "estimated" in (self._date_type(earliest), self._date_type(latest)):
            bounds = bounds._replace(approximate=True)
        fields["bounds"] = bounds
        if bounds.problem:
            kind = REVERSED_DATES if bounds.begin and bounds.end else UNREADABLE_DATE
            self._complain(kind.at(bounds.problem))

    def _date_type(self, element: model.Element | None) -> str | None:
        if element is None or not element.type:
            return None
        row = self._vocabulary.date_types.find(terms=(element.type,))
        return row.key if row else "other"

    def _actor(self, fields: Fields) -> None:
        self._entity(fields)
        if (type := fields.get("type")) and (row := self._vocabulary.actor_types.find((), (type,))):
            fields["kind"] = row.key
        if "vital_dates" in fields:
            self._life(fields)
        if "type" not in fields and self._shows_a_person(fields):
            fields["kind"] = "person"

    def _shows_a_person(self, fields: Fields) -> bool:
        genders = self._vocabulary.genders
        return any(recognise(genders, gender) for gender in fields.get("genders", ())) or any(
            self._date_type(dates.earliest) == "birth" or self._date_type(dates.latest) == "death"
            for dates in fields.get("vital_dates", ())
        )

    def _life(self, fields: Fields) -> None:
        """Tells birth and death from the dates at which an actor is merely attested."""
        life: dict[str, DateRange | None] = {"birth": None, "death": None}
        active = []
        for dates in fields["vital_dates"]:
            whole = self._date_type(dates)
            if whole in life and life[whole] is None:
                life[whole] = dates
            elif whole in ("activity", *life) or not (dates.earliest or dates.latest):
                active.append(dates)
            else:
                attested = {}
                for end, usual in (("earliest", "birth"), ("latest", "death")):
                    if (text := getattr(dates, end)) is None:
                        continue
                    if end == "latest" and len(text.value) <= 2 and dates.bounds.end:
                        # The 80 of 1768-80.
                        text = build(Text, vars(text) | {"value": str(abs(dates.bounds.end.year))})
                    meaning = self._date_type(text)
                    if meaning in (None, "exact", "estimated"):
                        meaning = usual
                    if meaning in life and life[meaning] is None:
                        life[meaning] = self._range({"earliest": text, "latest": text})
                    else:
                        attested[end] = text
                if attested:
                    active.append(self._range(attested))
        fields.update(born=life["birth"], died=life["death"], active=tuple(active))

    def _range(self, fields: Fields) -> DateRange:
        complain, self._complain = self._complain, lambda _: None  # The whole range has done so.
        self._date(fields)
        self._complain = complain
        return build(DateRange, fields)

    def _participation(self, fields: Fields) -> None:
        vocabulary = self._vocabulary
        if "actor" not in fields:
            fields["actor"] = Actor()
        actor = fields["actor"]
        if not actor.labels and "display" in fields:
            actor = fields["actor"] = self.finish(
                Actor, vars(actor) | {"display": fields["display"]}
            )

        roles, qualifiers = self._roles_and_qualifiers(fields)
        kinds = tuple(self._recognise_or_report("roles", role, "role") for role in roles)
        found: list[Qualifier | None] = [
            self._recognise_or_report("qualifiers", qualifier, "attribution qualifier")
            for qualifier in qualifiers
            # A lone question mark is a placeholder elsewhere, but doubt here.
            if not qualifier.placeholder or recognise(vocabulary.qualifiers, qualifier)
        ]
        # An owner called "Pinneberg (Kreis)" is a district, and not somebody's circle.
        if not found and not (kinds and all(kind and not kind.dc for kind in kinds)):
            texts = (
                *fields.get("display", ()),
                *actor.labels[:1],
                *(t for r in roles for t in r.labels),
            )
            if hidden := next(
                filter(None, (vocabulary.qualifier_in(t.value) for t in texts)), None
            ):
                found.append(hidden)
                terms = (Text(value=hidden.label, lang="en"),)
                qualifiers.append(Concept(terms=terms, labels=terms))
        # A qualifier that is not understood may well deny authorship.
        doubts = [row.authorship if row else "denied" for row in found]
        fields.update(
            roles=tuple(roles),
            role_kinds=kinds,
            qualifiers=tuple(qualifiers),
            authorship=max(doubts, key=_DOUBT.index, default="affirmed"),
        )

    def _roles_and_qualifiers(self, fields: Fields) -> tuple[list[Concept], list[Concept]]:
        """Exports give "copy after" as a role, and "published by" as a qualifier."""
        roles: list[Concept] = []
        qualifiers: list[Concept] = []
        for concept in fields.get("qualifiers", ()):
            # Only a verb will do: as a qualifier, "assistant" means an assistant of the actor.
            is_verb = any(text.value.lower().endswith(_BY) for text in concept.labels)
            is_role = is_verb and self._is_only(concept, "roles", "qualifiers")
            (roles if is_role else qualifiers).append(concept)
        for concept in fields.get("roles", ()):
            (qualifiers if self._is_only(concept, "qualifiers", "roles") else roles).append(concept)
        return roles, qualifiers

    def _is_only(self, concept: Concept, table: str, other: str) -> bool:
        found, also = (
            recognise(getattr(self._vocabulary, each), concept) for each in (table, other)
        )
        return found is not None and also is None

    def _event(self, fields: Fields) -> None:
        self._entity(fields, denotes_event)
        kind = self._recognise_or_report("event_types", fields.get("event_type"), "event type")
        if kind and kind.stage == "custody":
            # An "acquisition" whose method is a loan transfers no title.
            for method in fields.get("methods", ()):
                refined = recognise(self._vocabulary.event_types, method)
                if refined and refined.stage == "custody" and refined.crm_class != kind.crm_class:
                    kind = refined
        fields["kind"] = kind

    def _thing(self, fields: Fields) -> None:
        pages = {link.url for link in fields.get("pages", ())}
        self._entity(fields, lambda iri: denotes_object(iri, pages))

    def _related_work(self, fields: Fields) -> None:
        fields["kind"] = self._recognise_or_report("relations", fields.get("relation"), "relation")
        if "thing" not in fields and "display" in fields:
            fields["thing"] = self.finish(model.Thing, {"display": fields["display"]})

    def _related_event(self, fields: Fields) -> None:
        relation = fields.get("relation")
        fields["kind"] = self._recognise_or_report("event_relations", relation, "event relation")

    def _rights(self, fields: Fields) -> None:
        concepts = fields.get("types", ())
        texts = [text for concept in concepts for text in concept.ids]
        texts += (text for concept in concepts for text in concept.labels)
        statements = list(filter(None, (rights_uri(text.value) for text in texts)))
        # A term often leaves out the port or the version that the URI has.
        if len({uri.split("/")[4] for uri in statements}) > 1:
            named = " and ".join(dict.fromkeys(statements))
            message = f"One rights statement names both {named}, so neither is applied. Keep one."
            self._complain(CONFLICTING_RIGHTS.at(message))
        elif statements:
            fields["statement"] = statements[0]

    def _work(self, fields: Fields) -> None:
        """Marks the current repositories: those that say so, else the first that has no type."""
        repositories: Sequence[Repository] = fields.get("repositories", ())
        table = self._vocabulary.repository_types
        rows = [table.find((), (each.type,)) if each.type else None for each in repositories]
        current = [
            each
            for each, row in zip(repositories, rows, strict=True)
            if row and row.key == "current"
        ]
        untyped = [
            each for each in repositories if not each.type and (each.keeper or each.location)
        ]
        if chosen := set(map(id, current or untyped[:1])):
            fields["repositories"] = tuple(
                build(Repository, vars(each) | {"current": True}) if id(each) in chosen else each
                for each in repositories
            )


def _unknown_term(concept: Concept, what: str, table: str) -> Diagnostic:
    term = next((text.value for text in (*concept.labels, *concept.ids)), "")
    message = (
        f"The {what} '{term}' is not in the tables and is kept as a concept. "
        f"To give it a meaning, add it to [vocabulary.{table}] in lido2rdf.toml."
    )
    return UNKNOWN_TERM.at(message, topic=f"{table} {term.casefold()}")

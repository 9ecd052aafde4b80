"""Writes each field of the model under the property that properties.tsv names for it."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

from lido2rdf.emitters.extension.bases import Base
from lido2rdf.emitters.extension.terms import Term, Terms
from lido2rdf.emitters.statements import Statements, shared
from lido2rdf.emitters.wording import further_display, term_concept
from lido2rdf.lido import model
from lido2rdf.rdf import terms as rdf
from lido2rdf.rdf.namespaces import RDF, XSD
from lido2rdf.rdf.terms import Iri, literal, typed

Fields = Mapping[str, Any]
Plan = dict[str, Term]
"""For each field, its property."""
Particular = Callable[["Walker", Statements, Any, Iri, Iri], None]
"""Writes what a table cannot tell. It is given an element, its node and its owner."""

TRUE, FALSE = typed("true", XSD.boolean), typed("false", XSD.boolean)

# The bases have no node for these, so what is in them belongs to the node above.
_GROUPINGS = {
    model.MaterialsTech,
    model.Measurements,
    model.RecordInfo,
    model.RelatedEvent,
    model.RelatedWork,
    model.Repository,
    model.Representation,
    model.Subject,
}
_PARTS = (
    *_GROUPINGS,
    *(model.Identifier, model.Inscription, model.Link, model.Measurement, model.Name),
    *(model.Note, model.Participation, model.Resource, model.Rights),
)
# Order and preference hold within one record, so a node that records share cannot have them.
_RANKING = ("pref", "preferred", "sort_order")
_CAPTIONS = ("label", "encoding_analog")
_ATTRIBUTES = frozenset(("type", "source", *_CAPTIONS, *_RANKING))
_OF_ONE_MENTION = _ATTRIBUTES | {"display", "work_roles", "most_notable"}


class Walker:
    """An `owner` is the node under which the base mints what has no URI of its own."""

    def __init__(self, base: Base, terms: Terms, particulars: Mapping[type, Particular]) -> None:
        self.base = base
        self.terms = terms
        self.term = {term.name: term for term in terms.fixed()}
        self._particulars = particulars
        plans: dict[str, Plan] = defaultdict(dict)
        for term in terms.fixed():
            for name, _, field in (each.partition(".") for each in term.fields):
                # A record holds some of what is said of its work.
                plans["OfWork" if (name, term.domain) == ("Record", ("Work",)) else name][field] = (
                    term
                )
        self._attributes = plans["Element"]
        self._of_work = plans["OfWork"]
        self._plans = {
            cls: self._attributes | plans[cls.__name__]
            for cls in vars(model).values()
            if isinstance(cls, type) and issubclass(cls, model.Element)
        }
        self._facts = {
            cls: {field: term for field, term in plan.items() if field not in _OF_ONE_MENTION}
            for cls, plan in self._plans.items()
        }
        self._shared = shared(self._describe_facts)
        self._describers: dict[type, Callable[[Statements, Any, Iri], Iri]] = {
            model.Actor: base.actor,
            model.Concept: base.concept,
            model.Place: base.place,
        }
        self._writers: dict[type, Callable[[Statements, Iri, Term, Any, Iri], object]] = {
            str: self._attribute,
            bool: self._flag,
            int: self._position,
            model.Text: self.text,
            model.DateRange: self._time_span,
            model.Event: self._event,
            model.Thing: self._thing,
            **dict.fromkeys(self._describers, self.entity),
            **dict.fromkeys(_PARTS, self.part),
        }

    def record(self, out: Statements, record: model.Record) -> None:
        work = self.base.described(out)
        self.write(out, work, self._of_work, record.__dict__, work)
        self.describe(out, record.work, work, work)
        self.describe(out, record, out.uris.record, out.uris.record)

    def describe(self, out: Statements, element: model.Element, node: Iri, owner: Iri) -> None:
        cls = type(element)
        self.write(out, node, self._plans[cls], element.__dict__, owner)
        if particular := self._particulars.get(cls):
            particular(self, out, element, node, owner)

    def write(self, out: Statements, node: Iri, plan: Plan, fields: Fields, owner: Iri) -> None:
        writers = self._writers
        for field, value in fields.items():
            if field in plan:
                if type(value) is tuple:
                    for each in value:
                        writers[type(each)](out, node, plan[field], each, owner)
                elif value is not None:
                    writers[type(value)](out, node, plan[field], value, owner)
            elif field == "pref" and value and fields.get("preferred") is None:
                if node in out.uris.own:
                    self.add(out, node, self.term["preference"], literal(value))

    def add(self, out: Statements, node: Iri, term: Term, value: rdf.Term) -> None:
        """With the properties above `term`, so that nobody needs a reasoner."""
        for predicate in term.lineage:
            out.add(node, predicate, value)

    def classify(self, out: Statements, node: Iri, name: str) -> None:
        for cls in self.term[name].lineage:
            out.add(node, RDF.type, cls)

    def part(
        self, out: Statements, node: Iri, term: Term, element: model.Element, owner: Iri
    ) -> Iri:
        part = out.uris.part(owner, self.term[term.range].part, element)
        self.add(out, node, term, part)
        self.classify(out, part, term.range)
        self.describe(out, element, part, owner if type(element) in _GROUPINGS else part)
        return part

    def text(self, out: Statements, node: Iri, term: Term, text: model.Text, owner: Iri) -> None:
        value = literal(text.value, text.lang)
        fields = text.__dict__
        if not _ATTRIBUTES.isdisjoint(fields):
            if term.name == "nameValue" and text.preferred is not None and node in out.uris.own:
                ranked = "preferredValue" if text.preferred else "alternativeValue"
                out.add(node, self.term[ranked].iri, value)
                fields = {**fields, "pref": "", "preferred": None}
            self.mention(out, node, term, value, self._attributes, fields)
        self.add(out, node, term, value)

    def entity(
        self, out: Statements, node: Iri, term: Term, entity: model.Entity, owner: Iri
    ) -> Iri:
        """An actor, place or concept."""
        cls = type(entity)
        value = self._describers[cls](out, entity, owner)
        self._shared(out, entity, owner)
        self.add(out, node, term, value)
        fields = entity.__dict__
        if not _OF_ONE_MENTION.isdisjoint(fields) or cls is model.Concept:
            fields = _of_one_mention(entity)
            if fields:
                self.mention(out, node, term, value, self._plans[cls], fields)
        return value

    def mention(
        self, out: Statements, node: Iri, term: Term, value: rdf.Term, plan: Plan, fields: Fields
    ) -> None:
        """Keeps what is true of `value` only as it stands on `node` under `term`."""
        own = node in out.uris.own or node == out.uris.work
        said = {
            field: each
            for field, each in fields.items()
            if field in _OF_ONE_MENTION and (each or each == 0) and (own or field not in _RANKING)
        }
        if not said:
            return
        remarks = (
            " ".join([text.value for text in each]) if field == "display" else each
            for field, each in sorted(said.items())
            if field != "work_roles"
        )
        key = "\n".join(map(str, (term.name, value, *remarks)))
        mention = out.uris.part(node, "mention", key)
        names = self.term
        out.add(node, names["hasMention"].iri, mention)
        out.add(mention, RDF.type, names["Mention"].iri)
        out.add(mention, names["underProperty"].iri, term.iri)
        out.add(mention, names["mentions" if value[0] == "<" else "mentionsText"].iri, value)
        self.write(out, mention, plan, said, mention)

    def _describe_facts(self, out: Statements, entity: model.Entity, node: Iri) -> None:
        """What is true of it in whichever record it stands."""
        cls = type(entity)
        self.write(out, node, self._facts[cls], entity.__dict__ | {"pref": ""}, node)
        if particular := self._particulars.get(cls):
            particular(self, out, entity, node, node)

    def _event(self, out: Statements, node: Iri, term: Term, event: model.Event, _: Iri) -> None:
        self._own_or_foreign(out, node, term, event, out.uris.event(event))

    def _thing(
        self, out: Statements, node: Iri, term: Term, thing: model.Thing, owner: Iri
    ) -> None:
        self._own_or_foreign(out, node, term, thing, self.thing(out, thing, owner))

    def thing(self, out: Statements, thing: model.Thing, owner: Iri) -> Iri:
        if out.settings.proxies and owner == self.base.described(out):
            owner = out.uris.work
        node = out.uris.thing(thing, owner)
        return node if node in out.descriptions else self.base.thing(out, thing, owner)

    def _own_or_foreign(
        self, out: Statements, node: Iri, term: Term, entity: model.Entity, value: Iri
    ) -> None:
        self.add(out, node, term, value)
        if entity.iri or value not in out.uris.own:
            self._describe_facts(out, entity, value)
            self.mention(out, node, term, value, self._plans[type(entity)], entity.__dict__)
        else:
            self.describe(out, entity, value, value)

    def _time_span(
        self, out: Statements, node: Iri, term: Term, date: model.DateRange, owner: Iri
    ) -> None:
        span = out.uris.part(owner, "time", date)
        if span not in out.descriptions:
            self.base.time_span(out, date, owner)
        self.add(out, node, term, span)
        self.describe(out, date, span, span)

    def _attribute(self, out: Statements, node: Iri, term: Term, value: str, owner: Iri) -> None:
        if not value:
            return
        if term.range == "Concept" and not out.vocabulary.is_placeholder(value):
            self.add(out, node, term, self.base.concept(out, term_concept(value), owner))
        elif term.range != "Concept":
            self.add(out, node, term, literal(value))

    def _flag(self, out: Statements, node: Iri, term: Term, value: bool, owner: Iri) -> None:
        if node in out.uris.own and (value or term.name == "isPreferred"):
            out.add(node, term.iri, TRUE if value else FALSE)

    def _position(self, out: Statements, node: Iri, term: Term, value: int, owner: Iri) -> None:
        if node in out.uris.own:
            out.add(node, term.iri, typed(str(value), XSD.integer))


def _of_one_mention(entity: model.Entity) -> Fields:
    fields = {field: each for field, each in entity.__dict__.items() if field in _ATTRIBUTES}
    if isinstance(entity, model.Concept):
        # A term's caption tells which of the museum's fields the concept stood in.
        for text in entity.terms:
            if text.label or text.encoding_analog:
                fields = {name: getattr(text, name) for name in _CAPTIONS} | fields
    elif entity.display:
        fields["display"] = tuple(further_display(entity))
    if isinstance(entity, model.Actor) and entity.kind:
        fields.pop("type", None)  # Not the actor's function here, but what the actor is.
    return fields

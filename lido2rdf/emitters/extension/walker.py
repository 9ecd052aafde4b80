"""Writes each field of the model under the property that properties.tsv names for it."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from operator import attrgetter
from typing import Any, NamedTuple

from lido2rdf.emitters.extension.terms import BaseName, Term, Terms
from lido2rdf.emitters.labels import further_display, is_stated, term_concept
from lido2rdf.emitters.statements import Statements, shared
from lido2rdf.lido import model
from lido2rdf.rdf import terms as rdf
from lido2rdf.rdf.namespaces import XSD
from lido2rdf.rdf.terms import Iri, is_iri, literal, typed

Fields = Mapping[str, Any]
Plan = dict[str, Term]
"""For each field, its property."""
SpecialCase = Callable[["Walker", Statements, Any, Iri, Iri], None]
"""Writes what a table cannot tell. It is given an element, its node and its owner."""

TRUE, FALSE = typed("true", XSD.boolean), typed("false", XSD.boolean)

# The bases have no node for these, so what is in them is owned by the node above.
_GROUPINGS = {
    *(model.MaterialsTech, model.Measurements, model.RecordInfo, model.RelatedEvent),
    *(model.RelatedWork, model.Repository, model.Representation, model.Subject),
}
_PARTS = {
    *(model.Identifier, model.Inscription, model.Link, model.Measurement, model.Name),
    *(model.Note, model.Participation, model.Resource, model.Rights, *_GROUPINGS),
}
# Order and preference hold within one record, so a node that records share cannot have them.
_RANKING = ("pref", "preferred", "sort_order")
_CAPTIONS = {field: attrgetter(field) for field in ("label", "encoding_analog")}
_ATTRIBUTES = frozenset(("type", "source", "with_html", *_CAPTIONS, *_RANKING))
_OF_ONE_MENTION = _ATTRIBUTES | {"display", "work_roles", "most_notable"}


class Base(NamedTuple):
    """The extended model. Each describer takes an element and its owner, and gives its node."""

    name: BaseName
    described: Callable[[Statements], Iri]
    """The node that carries the description of the work."""
    concept: Callable[[Statements, model.Concept, Iri], Iri]
    actor: Callable[[Statements, model.Actor, Iri], Iri]
    place: Callable[[Statements, model.Place, Iri], Iri]
    time_span: Callable[[Statements, model.DateRange, Iri], Iri]
    thing: Callable[[Statements, model.Thing, Iri], Iri]


def add(out: Statements, node: Iri, term: Term, value: rdf.Term) -> None:
    """With the properties above `term`, so that nobody needs a reasoner."""
    pairs = out.descriptions[node]
    for predicate in term.lineage:
        pairs[f"{predicate} {value}"] = None


def classify(out: Statements, node: Iri, term: Term) -> None:
    out.descriptions[node].update(term.typing)


class Walker:
    """An `owner` is the node under which the base mints what has no URI of its own."""

    def __init__(self, base: Base, terms: Terms, special_cases: Mapping[type, SpecialCase]) -> None:
        self.base = base
        self.terms = terms
        self.term = {term.name: term for term in terms.fixed()}
        self._special_cases = special_cases
        plans = _plans_by_class(terms)
        self._attributes = plans["Element"]
        self._of_work = plans["WorkInRecord"]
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
        self._writers: dict[type, Callable[[Statements, Any, Iri, Term, Iri], object]] = {
            str: self._attribute,
            model.Keyword: self._attribute,
            bool: self._flag,
            int: self._position,
            model.Text: self._text,
            model.DateRange: self._time_span,
            model.Event: self._event,
            model.Thing: self._thing,
            **dict.fromkeys(self._describers, self.entity),
            **dict.fromkeys(_PARTS, self.part),
        }

    def record(self, out: Statements, record: model.Record) -> None:
        work = self.base.described(out)
        self._write(out, work, self._of_work, record.__dict__, work)
        self.describe(out, record.work, work, work)
        self.describe(out, record, out.uris.record, out.uris.record)

    def describe(self, out: Statements, element: model.Element, node: Iri, owner: Iri) -> None:
        cls = type(element)
        self._write(out, node, self._plans[cls], element.__dict__, owner)
        if cls in self._special_cases:
            self._special_cases[cls](self, out, element, node, owner)

    def part(
        self, out: Statements, element: model.Element, node: Iri, term: Term, owner: Iri
    ) -> None:
        cls = self.term[term.range]
        part = out.uris.part(owner, cls.part, element)
        add(out, node, term, part)
        classify(out, part, cls)
        self.describe(out, element, part, owner if type(element) in _GROUPINGS else part)

    def entity(
        self, out: Statements, entity: model.Entity, node: Iri, term: Term, owner: Iri
    ) -> Iri:
        """An actor, place or concept."""
        value = self._describers[type(entity)](out, entity, owner)
        self._shared(out, entity, owner)
        add(out, node, term, value)
        if remarks := _remarks_on(entity):
            self._mention(out, node, term, value, entity, remarks)
        return value

    def thing(self, out: Statements, thing: model.Thing, owner: Iri) -> Iri:
        if out.settings.proxies and owner == self.base.described(out):
            owner = out.uris.work
        node = out.uris.thing(thing, owner)
        return node if node in out.descriptions else self.base.thing(out, thing, owner)

    def _write(self, out: Statements, node: Iri, plan: Plan, fields: Fields, owner: Iri) -> None:
        writers = self._writers
        for field, value in fields.items():
            if field in plan:
                if type(value) is tuple:
                    for each in value:
                        writers[type(each)](out, each, node, plan[field], owner)
                elif value is not None and (field != "pref" or _is_unusual(fields, node, out)):
                    writers[type(value)](out, value, node, plan[field], owner)

    def _describe_facts(self, out: Statements, entity: model.Entity, node: Iri) -> None:
        """What is true of it in whichever record it stands."""
        cls = type(entity)
        self._write(out, node, self._facts[cls], entity.__dict__, node)
        if cls in self._special_cases:
            self._special_cases[cls](self, out, entity, node, node)

    def _mention(
        self,
        out: Statements,
        node: Iri,
        term: Term,
        value: rdf.Term,
        element: model.Element,
        remarks: Fields,
    ) -> None:
        """Keeps what is true of `value` only as it stands on `node` under `term`."""
        uris, names = out.uris, self.term
        if not uris.sharing and (node in uris.own or node == uris.work):
            mention = uris.part(node, "mention", element)
        else:
            remarks = {field: each for field, each in remarks.items() if field not in _RANKING}
            if not remarks:
                return
            mention = uris.part(node, "mention", _content(term, value, remarks))
        add(out, node, names["hasMention"], mention)
        classify(out, mention, names["Mention"])
        add(out, mention, names["underProperty"], term.iri)
        add(out, mention, names["mentions" if is_iri(value) else "mentionsText"], value)
        self._write(out, mention, self._plans[type(element)], remarks, mention)

    def _text(self, out: Statements, text: model.Text, node: Iri, term: Term, _: Iri) -> None:
        value = literal(text.value, text.lang)
        add(out, node, term, value)
        if _ATTRIBUTES.isdisjoint(text.__dict__):
            return
        remarks = _given(text, _ATTRIBUTES)
        if term.name == "nameValue" and "preferred" in remarks and node in out.uris.own:
            ranked = "preferredValue" if remarks.pop("preferred") else "alternativeValue"
            add(out, node, self.term[ranked], value)
            remarks.pop("pref", None)
        if remarks:
            self._mention(out, node, term, value, text, remarks)

    def _event(self, out: Statements, event: model.Event, node: Iri, term: Term, _: Iri) -> None:
        self._own_or_foreign(out, node, term, event, out.uris.event(event))

    def _thing(
        self, out: Statements, thing: model.Thing, node: Iri, term: Term, owner: Iri
    ) -> None:
        if thing.ids:
            out.uris.reserve(node, "mention", thing)
        self._own_or_foreign(out, node, term, thing, self.thing(out, thing, owner))

    def _own_or_foreign(
        self, out: Statements, node: Iri, term: Term, entity: model.Entity, value: Iri
    ) -> None:
        add(out, node, term, value)
        if value in out.uris.own:
            self.describe(out, entity, value, value)
            return
        self._describe_facts(out, entity, value)
        if remarks := _given(entity, _OF_ONE_MENTION):
            self._mention(out, node, term, value, entity, remarks)

    def _time_span(
        self, out: Statements, date: model.DateRange, node: Iri, term: Term, owner: Iri
    ) -> None:
        span = out.uris.part(owner, "time", date)
        if span not in out.descriptions:
            self.base.time_span(out, date, owner)
        add(out, node, term, span)
        self.describe(out, date, span, span)

    def _attribute(self, out: Statements, value: str, node: Iri, term: Term, owner: Iri) -> None:
        if value and term.range != "Concept":
            add(out, node, term, literal(value))
        elif is_stated(value):
            add(out, node, term, self.base.concept(out, term_concept(value), owner))

    def _flag(self, out: Statements, value: bool, node: Iri, term: Term, _: Iri) -> None:
        if node in out.uris.own and (value or term.name == "isPreferred"):
            add(out, node, term, TRUE if value else FALSE)

    def _position(self, out: Statements, value: int, node: Iri, term: Term, _: Iri) -> None:
        if node in out.uris.own:
            add(out, node, term, typed(str(value), XSD.integer))


def _plans_by_class(terms: Terms) -> dict[str, Plan]:
    plans: dict[str, Plan] = defaultdict(dict)
    for term in terms.fixed():
        for name, _, field in (each.partition(".") for each in term.fields):
            of_work = name == "Record" and term.domain == ("Work",)
            plans["WorkInRecord" if of_work else name][field] = term
    return plans


def _is_unusual(fields: Fields, node: Iri, out: Statements) -> bool:
    """Whether `pref` says what `preferred` cannot."""
    return fields.get("preferred") is None and node in out.uris.own


def _given(element: model.Element, names: frozenset[str]) -> dict[str, Any]:
    fields = element.__dict__
    if names.isdisjoint(fields):
        return {}
    return {field: each for field, each in fields.items() if field in names and (each or each == 0)}


def _remarks_on(entity: model.Entity) -> Fields:
    """What only this mention says of an actor, place or concept."""
    remarks = _given(entity, _ATTRIBUTES)
    if isinstance(entity, model.Concept):
        # A term's caption tells which of the museum's fields the concept stood in.
        for field, caption_of in _CAPTIONS.items():
            if any(map(caption_of, entity.terms)):
                remarks[field] = (*filter(None, map(caption_of, entity.terms)), caption_of(entity))
    elif display := further_display(entity):
        remarks["display"] = tuple(display)
    if isinstance(entity, model.Actor) and entity.kind:
        remarks.pop("type", None)  # Not the actor's function here, but what the actor is.
    return remarks


def _content(term: Term, value: rdf.Term, remarks: Fields) -> str:
    """The same for equal mentions in different records. The first line is fit for a slug."""
    words = [term.name, value]
    for field, each in sorted(remarks.items()):
        if field == "display":
            words += (text.value for text in each)
        elif field != "work_roles":
            words.append(f"{field}={each}")
    return "\n".join(words)

"""Gathers an actor's roles and qualifiers from wherever the record says them."""

from collections.abc import Sequence

from lido2rdf.interpret.context import Context
from lido2rdf.interpret.makers.terms import is_life_role, read_qualifier, read_role
from lido2rdf.interpret.names import complete_entity
from lido2rdf.lido.frozen import Fields, build, revised
from lido2rdf.lido.model import Actor, Concept, Text
from lido2rdf.vocabulary import Qualifier, Role, Wording
from lido2rdf.vocabulary.attributions.wordings import ANY_MAKER
from lido2rdf.vocabulary.rows import doubt


def complete_participation(context: Context, fields: Fields) -> None:
    actor = fields.setdefault("actor", Actor())
    if not actor.labels and "display" in fields:
        _name_by_display(context, fields)
    said = _Attribution(context, fields["actor"])
    for concept in fields.get("qualifiers", ()):
        said.add_qualifier(concept)
    said.add_roles(fields.get("roles", ()))
    said.add_texts(fields.get("display", ()))
    fields.update(said.verdicts())


class _Attribution:
    """Exports give "copy after" as a role, "published by" as a qualifier, and both in one term."""

    def __init__(self, context: Context, actor: Actor) -> None:
        self._context = context
        self._actor = actor
        self._roles: list[tuple[Concept, Role | None]] = []
        self._event_roles: list[Concept] = []
        self._unknown_roles: list[Concept] = []
        self._stated: list[Role] = []
        self._qualifiers: list[Concept] = []
        self._qualifier_kinds: list[Qualifier] = []
        self._has_unknown_qualifier = self._has_verb = self._has_occupation = False

    def add_qualifier(self, concept: Concept) -> None:
        wording = read_qualifier(self._context, concept)
        if wording and wording.roles:
            self._stated += wording.roles
            self._has_verb = True
            if not wording.qualifiers:
                self._roles.append((concept, wording.roles[0]))
                self._event_roles.append(concept)
                return
        self._qualifiers.append(concept)
        if wording:
            self._qualifier_kinds += wording.qualifiers
        elif not concept.placeholder:
            self._has_unknown_qualifier = True
            self._context.warn_of_unknown("qualifiers", concept, "attribution qualifier")

    def add_roles(self, concepts: Sequence[Concept]) -> None:
        read = [(concept, self._read_role(concept)) for concept in concepts]
        # Who is "engraver" and "painter of the model" did engrave this.
        has_a_hand = any(
            wording and not wording.qualifiers and wording.roles[0].dc
            and wording.roles[0].key not in ANY_MAKER
            for _, wording in read
        )  # fmt: skip
        for concept, wording in read:
            role = wording.roles[0] if wording and wording.roles else None
            if wording and not role and not concept.placeholder:
                self._qualifiers.append(concept)
                self._qualifier_kinds += wording.qualifiers
                continue
            self._roles.append((concept, role))
            if is_life_role(self._context, concept) or (concept.placeholder and not role):
                continue
            if wording is None:
                self._add_unknown_role(concept)
            elif not (has_a_hand and any(row.key == "after" for row in wording.qualifiers)):
                self._event_roles.append(concept)
                self._add_unwritten(wording.qualifiers)
                # An "artist" who is qualified by "published by" published it.
                if not (self._has_verb and wording.roles[0].key in ANY_MAKER):
                    self._stated += wording.roles

    def _read_role(self, concept: Concept) -> Wording | None:
        wording = read_role(self._context, concept)
        if wording and not wording.roles and self._actor.kind in ("group", "organisation"):
            is_word_for = self._context.vocabulary.attributions.is_word_for
            if concept.labels and is_word_for("workshop", concept.labels[0].value):
                # A firm in the role "workshop" is the workshop, and not its master.
                return Wording((self._context.vocabulary.roles["produced"],))
        return wording

    def _add_unknown_role(self, concept: Concept) -> None:
        attributions = self._context.vocabulary.attributions
        if any(attributions.is_occupation(text.value) for text in concept.labels):
            self._has_occupation = True
            return
        self._event_roles.append(concept)
        self._unknown_roles.append(concept)
        for text in concept.labels[:1]:
            self._add_unwritten(attributions.qualifiers_in(text.value))
        self._context.warn_of_unknown("roles", concept, "role")

    def add_texts(self, display: Sequence[Text]) -> None:
        actor = self._actor
        # An owner called "Pinneberg (Kreis)" is a district, and not somebody's circle. And the
        # unknown hand "in the manner of Hals" did make the work.
        if self._is_no_maker() or (actor.placeholder and not actor.iri):
            return
        qualifiers_in = self._context.vocabulary.attributions.qualifiers_in
        names = [text.value for text in actor.labels]
        if names:
            self._add_unwritten(qualifiers_in(names[0]))
        for text in display if actor.names else ():
            if text.value not in names:
                self._add_unwritten(qualifiers_in(text.value, names))

    def _is_no_maker(self) -> bool:
        return {role.dc for role in self._stated} == {""} and not self._unknown_roles

    def _add_unwritten(self, rows: Sequence[Qualifier]) -> None:
        """A qualifier that has no element gets a concept, so that every model can show it."""
        if rows and (strongest := max(rows, key=doubt)) not in self._qualifier_kinds:
            terms = (Text(value=strongest.label, lang="en"),)
            self._qualifiers.append(Concept(terms=terms, labels=terms))
        self._qualifier_kinds += rows

    def verdicts(self) -> Fields:
        rows = sorted(dict.fromkeys(self._qualifier_kinds), key=doubt, reverse=True)
        if self._is_no_maker() and len(rows) == 1 and rows[0].key == "formerly":
            rows = []  # A former owner did own it.
        authorship = rows[0].authorship if rows else "affirmed"
        return {
            "roles": tuple([concept for concept, _ in self._roles]),
            "role_kinds": tuple([row for _, row in self._roles]),
            "qualifiers": tuple(self._qualifiers),
            "qualifier_kinds": tuple(rows),
            # A qualifier that is not understood may well deny authorship.
            "authorship": "denied" if self._has_unknown_qualifier else authorship,
            "event_roles": tuple(self._event_roles),
            "stated_roles": tuple(dict.fromkeys(self._stated)),
            "unknown_roles": tuple(self._unknown_roles),
            "named_by_occupation": self._has_occupation,
        }


def _name_by_display(context: Context, fields: Fields) -> None:
    """The display text names the actor, but the role in it is no part of the name."""
    display = fields["display"]
    terms = [text.value for role in fields.get("roles", ()) for text in role.labels]
    without_role = context.vocabulary.attributions.without_role
    names = tuple([_reworded(text, without_role(text.value, terms)) for text in display])
    named = vars(fields["actor"]) | {"display": names}
    complete_entity(context, named)
    fields.update(actor=build(Actor, named), name_as_written=display[0].value)


def _reworded(text: Text, value: str) -> Text:
    return text if value == text.value else revised(text, value=value)


def complete_resource(context: Context, fields: Fields) -> None:
    if "sources" in fields:
        roles = context.vocabulary.roles
        fields["makers"] = tuple(
            source
            for source in fields["sources"]
            if (role := roles.find((), (source.type,))) and role.dc == "creator"
        )

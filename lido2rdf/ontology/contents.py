"""Gathers the terms that an ontology holds, whatever its format."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.emitters.extension.terms import BaseName, Term, Terms
from lido2rdf.lido.model import Event, Record
from lido2rdf.rdf.namespaces import PREFIXES
from lido2rdf.rdf.terms import Iri
from lido2rdf.settings import Settings
from lido2rdf.vocabulary import Vocabulary

# A released term keeps its meaning. New terms raise the second number.
VERSION = "1.0.0"
LICENCE = "https://opensource.org/license/mit"

_BASES: dict[str, tuple[BaseName, str]] = {
    "lido-edm": ("edm", "the Europeana Data Model"),
    "lido-crm": ("crm", "CIDOC CRM 7.1.3"),
}


class Contents(NamedTuple):
    title: str
    description: str
    terms: Terms
    members: Sequence[Term]
    """Each after its parent."""
    prefixes: Mapping[str, str]

    @property
    def address(self) -> str:
        return self.terms.namespace.removesuffix("#")


def contents_of(model: str, settings: Settings, records: Iterable[Record] = ()) -> Contents:
    if model not in _BASES:
        raise Lido2RdfError(
            f"The model '{model}' has no ontology. Use one of: {', '.join(_BASES)}."
        )
    base, base_title = _BASES[model]
    terms = Terms(base, settings, Vocabulary(settings.vocabulary, settings.terms))
    found: dict[Iri, Term] = {}
    for record in records:
        for term in _stated_in(record, terms):
            # Of several spellings, the same one wins in whichever order the records come.
            if term.local and _spelling(term) <= _spelling(found.get(term.iri, term)):
                found[term.iri] = term
    members = {term.iri: term for each in terms for term in _from_the_top(each)}
    members |= {address: found[address] for address in sorted(found.keys() - members.keys())}
    return Contents(
        title=f"The {model} ontology of lido2rdf",
        description=f"What LIDO says beyond {base_title}. This is no official LIDO ontology.",
        terms=terms,
        members=list(members.values()),
        prefixes={**PREFIXES, "lido": terms.namespace, "local": terms.local_namespace},
    )


def _spelling(term: Term) -> list[tuple[str, str]]:
    return sorted(term.labels.items())


def _from_the_top(term: Term) -> list[Term]:
    return [*_from_the_top(term.parent), term] if term.parent else [term]


def _stated_in(record: Record, terms: Terms) -> Iterator[Term]:
    work = record.work
    for related in work.related:
        if related.thing and (term := terms.stated("relations", related.kind, related.relation)):
            yield term
    for event in (*work.events, *(each for subject in work.subjects for each in subject.events)):
        yield from _stated_of(event, terms)


def _stated_of(event: Event, terms: Terms) -> Iterator[Term]:
    for participation in event.participations:
        yield from terms.roles(participation)
    for related in event.related:
        if related.event:
            if term := terms.stated("event_relations", related.kind, related.relation):
                yield term
            yield from _stated_of(related.event, terms)

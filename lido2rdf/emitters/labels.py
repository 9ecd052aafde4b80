"""Makes the labels and short phrases that every model needs."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import (
    Concept,
    DateRange,
    Entity,
    Identifier,
    Keyword,
    Measurement,
    Participation,
    Text,
)
from lido2rdf.rdf.namespaces import SKOS
from lido2rdf.rdf.terms import Iri, Term, literal


def add_labels(out: Statements, node: Iri, entity: Entity, preferred: Iri = SKOS.prefLabel) -> bool:
    """One `preferred` label a language, the rest alternative or hidden. False if none is."""
    languages: set[str] = set()
    seen: set[Term] = set()
    for text in entity.labels:
        label = literal(text.value, text.lang)
        if label in seen:
            continue
        # A label that names the URI is its preferred one, however the record marks it.
        needed = not seen and not (text.search_term and entity.iri)
        seen.add(label)
        if needed or not (text.search_term or text.preferred is False or text.lang in languages):
            languages.add(text.lang)
            out.add(node, preferred, label)
        else:
            out.add(node, SKOS.hiddenLabel if text.search_term else SKOS.altLabel, label)
    return bool(languages)


def first_literal(texts: Sequence[Text]) -> Term | None:
    return literal(texts[0].value, texts[0].lang) if texts else None


def name_of(entity: Entity | None, lang: str = "") -> str:
    """Its best label, in `lang` if it has one."""
    if entity is None or not entity.labels:
        return ""
    if lang:
        for text in entity.labels:
            if text.lang == lang and not text.search_term:
                return text.value
    return entity.labels[0].value


def names_of(entities: Iterable[Entity], lang: str = "") -> str:
    return ", ".join(filter(None, [name_of(entity, lang) for entity in entities]))


def common_language(parts: Iterable[Text]) -> str:
    """The language of a line that is composed of them, if they have one. A number has none."""
    languages = {text.lang for text in parts if any(map(str.isalpha, text.value))}
    return languages.pop() if len(languages) == 1 else ""


def further_display(entity: Entity) -> Sequence[Text]:
    """The display texts that say more than a name: they belong to the mention, not the entity."""
    if not entity.display or entity.labels is entity.display:
        return ()
    names = {text.value for text in entity.labels}
    return [text for text in entity.display if text.value not in names]


def with_label(text: Text) -> Term:
    """ "weight: 3,84" for a display text whose meaning stands in its `lido:label`."""
    if text.label and text.label not in text.value:
        return literal(f"{text.label}: {text.value}", text.lang)
    return literal(text.value, text.lang)


def date_labels(date: DateRange) -> list[Term]:
    """The display text, else the dates as the record writes them."""
    texts = (text for text in date.display if text.value not in date.no_dates)
    return [literal(text.value, text.lang) for text in texts] or [literal(date_text(date))]


def date_text(date: DateRange) -> str:
    return date.index_text or ("undated" if date.placeholder else date.display[0].value)


def participation_text(participation: Participation) -> str:
    """ "Rembrandt (painter; workshop of)" """
    groups = (participation.roles, participation.qualifiers, participation.extents)
    details = "; ".join(filter(None, map(names_of, groups)))
    name = name_of(participation.actor)
    return f"{name} ({details})" if name and details else name or details


class Dimension(NamedTuple):
    """One number of a measurement, which may hold several, as in 30 x 40."""

    value: str
    types: Sequence[Concept]


def dimensions_of(measurement: Measurement) -> Iterator[Dimension]:
    """Nothing where the value is no number."""
    types = measurement.types
    for quantity in measurement.quantities:
        if quantity.kind:
            yield Dimension(quantity.value, (term_concept(quantity.kind, types[0].labels[0].lang),))
        else:
            yield Dimension(quantity.value, types)


def measurement_text(measurement: Measurement, lang: str = "") -> str:
    """ "height: 30 cm" """
    assert measurement.value is not None
    kind, unit = _in_language(measurement.types, lang), _in_language(measurement.units, lang)
    amount = f"{measurement.value.value} {unit}" if unit else measurement.value.value
    return f"{kind}: {amount}" if kind else amount


def _in_language(translations: Sequence[Concept], lang: str) -> str:
    """LIDO repeats a measurement's type and unit only to translate them."""
    for concept in translations:
        for text in concept.labels:
            if text.lang == lang:
                return text.value
    return name_of(translations[0]) if translations else ""


@lru_cache(maxsize=4096, typed=True)
def term_concept(term: str, lang: str = "", address: str | None = None) -> Concept:
    """A concept for the value of an attribute, which may be a URI, or for a word of our own."""
    if isinstance(term, Keyword) and term.iri:
        return Concept(ids=(Identifier(value=term, iri=term.iri),), iri=term.iri)
    terms = (Text(value=term, lang=lang),) if term else ()
    return Concept(terms=terms, labels=terms, iri=address)


def is_stated(attribute: str) -> bool:
    return not attribute.placeholder if isinstance(attribute, Keyword) else bool(attribute)

"""Describes materials, techniques and measurements."""

from collections.abc import Iterator

from lido2rdf.emitters.edm.entities import describe_concept
from lido2rdf.emitters.labels import measurement_text, names_of, with_label
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Concept, MaterialsTech, Measurements
from lido2rdf.rdf.namespaces import DC, DCTERMS
from lido2rdf.rdf.terms import Iri, Term, literal


def describe_materials(out: Statements, materials: MaterialsTech, work: Iri) -> None:
    """dc:format is the parent of dcterms:medium, and so true of all that is no material."""
    for term in materials.terms:
        is_medium = term.topic == "material" or not (term.type or term.topic)
        predicate = DCTERMS.medium if is_medium else DC.format
        out.add(work, predicate, describe_concept(out, term, work))
    for text in materials.display:
        predicate = DCTERMS.medium if text.topic == "material" else DC.format
        out.add(work, predicate, literal(text.value, text.lang))


def extents_of(measurements: Measurements) -> Iterator[Term]:
    """Each measurement as a phrase, in every language that its type has."""
    yield from map(with_label, measurements.display)
    about = (
        *measurements.extents,
        *measurements.qualifiers,
        *measurements.shapes,
        *measurements.formats,
        *measurements.scales,
    )
    for measurement in measurements.values:
        languages = [text.lang for concept in measurement.types for text in concept.labels]
        for lang in dict.fromkeys(languages) or ("",):
            text = measurement_text(measurement, lang)
            remark = names_of(about, lang) if about else ""
            # A remark that lacks this language makes the line one of two languages.
            mixed = remark and not all(_has_label_in(concept, lang) for concept in about)
            yield literal(f"{text} ({remark})" if remark else text, "" if mixed else lang)
    if not measurements.values:
        for concept in (*measurements.shapes, *measurements.formats, *measurements.scales):
            yield from (literal(text.value, text.lang) for text in concept.labels[:1])


def _has_label_in(concept: Concept, lang: str) -> bool:
    return not concept.labels or any(text.lang == lang for text in concept.labels)

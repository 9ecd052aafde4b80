"""Describes materials, techniques and dimensions."""

from collections.abc import Iterator, Sequence

from lido2rdf.emitters.crm.nodes import (
    add_notes,
    add_sources,
    add_types,
    assign_as,
    describe_concept,
    link_work,
)
from lido2rdf.emitters.labels import Dimension, dimensions_of, measurement_text, names_of
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Concept, MaterialsTech, Measurement, Measurements
from lido2rdf.rdf.namespaces import CRM, RDF, RDFS, XSD
from lido2rdf.rdf.terms import Iri, literal, typed


def describe_material(out: Statements, term: Concept, owner: Iri) -> Iri:
    node = describe_concept(out, term, owner)
    out.add(node, RDF.type, CRM.E57_Material)
    return node


def add_to_work(out: Statements, term: Concept) -> None:
    work = out.uris.work
    if term.topic == "material":
        link_work(out, "P45_consists_of", describe_material(out, term, work))
    elif term.type and not term.topic:  # A tool, a colour or a watermark.
        assign_as(out, work, term.type, describe_concept(out, term, work), work)
    else:
        add_types(out, work, (term,))


def add_remarks(out: Statements, node: Iri, materials: MaterialsTech) -> None:
    add_notes(out, node, materials.display)
    if materials.extents:
        remark = f"{names_of(materials.extents)}: {names_of(materials.terms)}".removesuffix(": ")
        out.add(node, CRM.P3_has_note, literal(remark))
    add_sources(out, node, materials.sources)


def add_measurements(out: Statements, measurements: Measurements, work: Iri) -> None:
    add_notes(out, work, measurements.display)
    aspects = (*measurements.shapes, *measurements.formats, *measurements.scales)
    about = (*measurements.extents, *measurements.qualifiers, *aspects)
    for measurement in measurements.values:
        for dimension in describe_dimensions(out, measurement, work, about):
            out.add(work, CRM.P43_has_dimension, dimension)
    if about and not measurements.values:
        out.add(work, CRM.P3_has_note, literal(names_of(about)))


def describe_dimensions(
    out: Statements, measurement: Measurement, owner: Iri, about: Sequence[Concept] = ()
) -> Iterator[Iri]:
    """One for each number. A value that is no number stays in the label."""
    node = out.uris.part(owner, "dimension", measurement)
    languages = [text.lang for concept in measurement.types for text in concept.labels]
    numbers = list(dimensions_of(measurement)) or [Dimension("", measurement.types)]
    for index, (value, types) in enumerate(numbers):
        dimension = out.uris.part(node, "value", str(index)) if index else node
        out.add(dimension, RDF.type, CRM.E54_Dimension)
        for lang in dict.fromkeys(languages) or ("",):
            out.add(dimension, RDFS.label, literal(measurement_text(measurement, lang), lang))
        standard = filter(None, measurement.standard_types[index : index + 1])
        add_types(out, dimension, (*types, *standard, *about))
        if value:
            out.add(dimension, CRM.P90_has_value, typed(value, XSD.decimal))
        if measurement.units:
            unit = describe_concept(out, measurement.units[0], dimension)
            out.add(unit, RDF.type, CRM.E58_Measurement_Unit)
            out.add(dimension, CRM.P91_has_unit, unit)
        yield dimension

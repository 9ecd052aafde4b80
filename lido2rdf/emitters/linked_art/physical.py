"""Describes materials, techniques and dimensions."""

from collections.abc import Iterator, Sequence

from lido2rdf.emitters.labels import dimensions_of, measurement_text, name_of, names_of
from lido2rdf.emitters.linked_art import terms
from lido2rdf.emitters.linked_art.draft import Draft
from lido2rdf.emitters.linked_art.entities import concept, concepts, label_of
from lido2rdf.emitters.linked_art.nodes import add, add_sources, add_statements, display_name, note
from lido2rdf.emitters.linked_art.terms import Json
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Concept, MaterialsTech, Measurement, Measurements
from lido2rdf.rdf.terms import Iri


def add_materials(work: Draft, materials: MaterialsTech, making: Json) -> None:
    """For what the work is made of. Its techniques go to `making`."""
    out = work.out
    _add_remarks(out, work.record, materials)
    for term in materials.terms:
        if term.topic == "material":
            work.add("made_of", concept(out, term, work.node, "Material"))
        elif term.topic == "technique" and not (work.is_natural and making is work.production):
            add(making, "technique", concept(out, term, work.node))
        else:
            work.add("classified_as", concept(out, term, work.node))


def add_materials_used(out: Statements, event: Json, materials: MaterialsTech, node: Iri) -> None:
    """For an event that did not make the work, such as a restoration or the making of a model."""
    _add_remarks(out, event, materials)
    for term in materials.terms:
        if term.topic == "technique":
            add(event, "technique", concept(out, term, node))
        else:
            add(event, "referred_to_by", note(label_of(term, "unnamed"), kind=terms.MATERIALS))


def _add_remarks(out: Statements, node: Json, materials: MaterialsTech) -> None:
    extent = names_of(materials.extents)
    for text in materials.display:
        kind = terms.PRODUCTION if text.topic == "technique" else terms.MATERIALS
        add_statements(out, node, (text,), kind, extent)
    if extent and (named := names_of(materials.terms)):
        add(node, "referred_to_by", note(named, extent, terms.MATERIALS))
    elif extent and not materials.display:
        add(node, "referred_to_by", note(extent, kind=terms.MATERIALS))
    add_sources(out, node, materials.sources)


def add_measurements(work: Draft, measurements: Measurements) -> None:
    out, extents = work.out, measurements.extents
    about = (*extents, *measurements.qualifiers, *measurements.formats, *measurements.scales)
    if extents:  # The shape of a frame is not that of the work.
        about += measurements.shapes
    else:
        work.add("classified_as", *concepts(out, measurements.shapes, work.node, terms.SHAPE))
    add_statements(out, work.record, measurements.display, terms.DIMENSIONS, names_of(extents))
    for measurement in measurements.values:
        add_dimensions(out, work.record, measurement, work.node, about)
    unsaid = about[len(extents) :] if measurements.display else about
    if not measurements.values and (words := names_of(unsaid)):
        work.add("referred_to_by", note(words, kind=terms.DIMENSIONS))


def add_dimensions(
    out: Statements, node: Json, measurement: Measurement, owner: Iri, about: Sequence[Concept] = ()
) -> None:
    """A dimension needs a number and a unit. Any other measurement becomes a statement."""
    text = measurement_line(measurement, about)
    found = list(_dimensions(out, measurement, owner))
    for dimension in found:
        dimension["identified_by"] = [display_name(text)]
        if about:
            measuring = {"type": "AttributeAssignment", "technique": concepts(out, about, owner)}
            dimension["assigned_by"] = [measuring]
    add(node, "dimension", *found)
    if not found:
        add(node, "referred_to_by", note(text, kind=terms.DIMENSIONS))


def measurement_line(measurement: Measurement, about: Sequence[Concept]) -> str:
    text, aspects = measurement_text(measurement), names_of(about)
    return f"{text} ({aspects})" if aspects else text


def _dimensions(out: Statements, measurement: Measurement, owner: Iri) -> Iterator[Json]:
    unit = measurement.standard_unit or next(iter(measurement.units), None)
    if unit is None or unit.placeholder or not (name_of(unit) or unit.iri):
        return
    for index, (value, types) in enumerate(dimensions_of(measurement)):
        standard = list(filter(None, measurement.standard_types[index : index + 1]))
        others = [each for each in types if each.iri or name_of(each) != names_of(standard)]
        dimension: Json = {"type": "Dimension"}
        add(dimension, "classified_as", *concepts(out, (*standard, *others), owner))
        dimension.setdefault("classified_as", [terms.SOME_DIMENSION])
        dimension["value"] = float(value) if "." in value else int(value)
        dimension["unit"] = concept(out, unit, owner, "MeasurementUnit")
        yield dimension

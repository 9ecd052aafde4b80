"""Tells materials from techniques, and finds the AAT's concepts for what is measured."""

from functools import cache, lru_cache

from lido2rdf.interpret.context import Context, key_of, recognise
from lido2rdf.lido.frozen import Fields, build, revised, revised_each
from lido2rdf.lido.model import Concept, Measurement, Text
from lido2rdf.vocabulary import Row
from lido2rdf.vocabulary.keywords import mentions, says_only


def complete_materials(context: Context, fields: Fields) -> None:
    def sorted_term(term: Concept) -> Concept:
        topic = _topic_of(term.labels[0].value) if term.labels and not term.type else ""
        return revised(term, topic=topic) if topic else term

    def sorted_text(text: Text) -> Text:
        if text.label:
            return revised(text, topic=key_of(context.vocabulary.material_types, text.label))
        if terms and all(term.type and not term.topic for term in terms):
            return text  # It tells of a colour or a watermark, as its terms do.
        return revised(text, topic="technique" if _tells_how(text, terms) else "material")

    if terms := fields.get("terms", ()):
        terms = fields["terms"] = revised_each(terms, sorted_term)
    if "display" in fields:
        fields["display"] = revised_each(fields["display"], sorted_text)


@lru_cache(maxsize=4096)
def _topic_of(term: str) -> str:
    """The last word says what it is: "wove paper" is a material, and "paper cutting" is none."""
    if says_only(term, "material"):
        return "material"
    if mentions(term, "technique"):
        return "technique" if says_only(term, "technique") else ""
    return "material" if mentions(term.rpartition(" ")[2], "material") else ""


def _tells_how(display: Text, terms: tuple[Concept, ...]) -> bool:
    """Beside a technique's term, "oil on canvas" still names materials, and "turned" does not."""
    rest = display.value.casefold()
    if (
        terms
        and all(term.topic == "technique" for term in terms)
        and not mentions(rest, "material")
    ):
        return True
    for term in terms:
        for label in term.labels if term.topic == "technique" else ():
            rest = rest.replace(label.value.casefold(), "")
    return not any(map(str.isalpha, rest)) or says_only(rest, "technique")


def complete_measurement(context: Context, fields: Fields) -> None:
    vocabulary = context.vocabulary
    if types := fields.get("types"):
        quantities = build(Measurement, fields).quantities
        table, whole = vocabulary.measurement_types, None
        if len(quantities) < 2:
            whole = next(filter(None, (recognise(table, each) for each in types)), None)
        rows = [table.find((), (each.kind,)) if each.kind else whole for each in quantities]
        fields["standard_types"] = tuple(row and _in_aat(row) for row in rows or [whole])
    if (units := fields.get("units")) and (row := recognise(vocabulary.units, units[0])):
        standard = fields["standard_unit"] = _in_aat(row)
        if not units[0].iri and units[0].labels and units[0].labels[0].value in ("m", "M"):
            # Shared by its label, it would be one concept with the gender "m".
            unit = revised(units[0], iri=standard.iri, authority="aat")
        elif standard.iri not in (units[0].iri, *units[0].same_as):
            unit = revised(units[0], same_as=(*units[0].same_as, standard.iri))
        else:
            return
        fields["units"] = (unit, *units[1:])


@cache
def _in_aat(row: Row) -> Concept:
    terms = (Text(value=row.label, lang="en"),)
    return Concept(terms=terms, labels=terms, iri=row.uris[0], authority="aat")

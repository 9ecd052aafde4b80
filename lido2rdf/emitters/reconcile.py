"""Settles what several mentions of one resource say against each other."""

from collections.abc import Iterable

from lido2rdf.rdf.namespaces import CRM, EDM, RDAGR2, RDF, RDFS, SKOS, WGS84
from lido2rdf.rdf.terms import Iri, address_of, is_iri, literal, parts_of, split_pair

_PREFERRED, _ALTERNATIVE, _HIDDEN = (
    f"{SKOS.prefLabel} ",
    f"{SKOS.altLabel} ",
    f"{SKOS.hiddenLabel} ",
)
DISPUTED = "?"
"""Marks the start of the pairs that cannot all be true, so that none is stated."""

_LABEL = f"{RDFS.label} "
_LATITUDE, _LONGITUDE = f"{WGS84.lat} ", f"{WGS84.long} "
_PERSON, _GROUP = f"{RDF.type} {CRM.E21_Person}", f"{RDF.type} {CRM.E74_Group}"
_DISPUTED_AS = {
    **dict.fromkeys((RDAGR2.dateOfBirth, RDAGR2.dateOfEstablishment, EDM.begin), "beginning"),
    **dict.fromkeys((RDAGR2.dateOfDeath, RDAGR2.dateOfTermination, EDM.end), "end"),
}
_FOR_ANY_ACTOR = {
    CRM.E21_Person: CRM.E39_Actor,
    CRM.E74_Group: CRM.E39_Actor,
    CRM.P98i_was_born: CRM.P92i_was_brought_into_existence_by,
    CRM.P95i_was_formed_by: CRM.P92i_was_brought_into_existence_by,
    CRM.P100i_died_in: CRM.P93i_was_taken_out_of_existence_by,
    CRM.P99i_was_dissolved_by: CRM.P93i_was_taken_out_of_existence_by,
}


def reconcile(subject: Iri, pairs: dict[str, None]) -> dict[str, None]:
    text = "\n".join(pairs)
    if f"\n{DISPUTED}" in text:
        pairs = dict.fromkeys(_without_disputed(pairs, text))
    if _PREFERRED in text and text.count("Label> ") > 1:
        pairs = dict.fromkeys(_one_preferred_label(pairs))
    if text.count(_LATITUDE) > 1 or text.count(_LONGITUDE) > 1:
        # Several would not say which latitude goes with which longitude. The geometries stay.
        for start in (_LATITUDE, _LONGITUDE):
            surplus = set([pair for pair in pairs if pair.startswith(start)][1:])
            pairs = {pair: None for pair in pairs if pair not in surplus}
    stand_in = stand_in_label(subject)
    if stand_in in pairs and text.count(_LABEL) > 1:
        pairs = {pair: None for pair in pairs if pair != stand_in}
    if _PERSON in pairs and _GROUP in pairs:
        pairs = dict.fromkeys(map(_for_any_actor, pairs))
    return pairs


def stand_in_label(subject: Iri) -> str:
    """The pair that labels a node of which a record knows nothing but the URI."""
    return f'{_LABEL}"{address_of(subject)}"'


def _without_disputed(pairs: dict[str, None], text: str) -> Iterable[str]:
    """A disputed value stays within reach, as a note or a link that asserts nothing."""
    starts = tuple(pair[1:] for pair in pairs if pair.startswith(DISPUTED))
    note = CRM.P3_has_note if f"{RDF.type} {CRM.E53_Place}" in text else SKOS.note
    for pair in pairs:
        if not pair.startswith((DISPUTED, *starts)):
            yield pair
        elif not pair.startswith((DISPUTED, _LATITUDE, _LONGITUDE)):  # The geometry has both.
            predicate, value = split_pair(pair)
            if is_iri(value):
                yield f"{RDFS.seeAlso} {value}"
            else:
                what = _DISPUTED_AS.get(predicate, "position")
                yield f"{note} {literal(f'disputed {what}: {parts_of(value).value}', 'en')}"


def _one_preferred_label(pairs: dict[str, None]) -> Iterable[str]:
    """SKOS allows one prefLabel a language, and no label under two properties."""
    preferred: dict[str, str] = {}
    for pair in pairs:
        if pair.startswith(_PREFERRED):
            preferred.setdefault(pair.rpartition('"')[2], pair[len(_PREFERRED) :])
    for pair in pairs:
        if not pair.startswith((_PREFERRED, _ALTERNATIVE, _HIDDEN)):
            yield pair
            continue
        label = pair.partition(" ")[2]
        if preferred.get(label.rpartition('"')[2]) == label:
            yield _PREFERRED + label
        elif _PREFERRED + label in pairs or _ALTERNATIVE + label in pairs:
            yield _ALTERNATIVE + label
        else:
            yield pair


def _for_any_actor(pair: str) -> str:
    """Nothing is both a person and a group, so where records differ it is just an actor."""
    for specific, general in _FOR_ANY_ACTOR.items():
        if pair.startswith(specific) or pair == f"{RDF.type} {specific}":
            return pair.replace(specific, general, 1)
    return pair

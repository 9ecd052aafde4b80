"""Settles what several mentions of one resource say against each other. The first one wins."""

from collections.abc import Iterable

from lido2rdf.rdf.namespaces import CRM, RDF, RDFS, SKOS, WGS84
from lido2rdf.rdf.terms import Iri, address_of

_PREFERRED, _ALTERNATIVE, _HIDDEN = (
    f"{SKOS.prefLabel} ",
    f"{SKOS.altLabel} ",
    f"{SKOS.hiddenLabel} ",
)
_LABEL = f"{RDFS.label} "
_LATITUDE, _LONGITUDE = f"{WGS84.lat} ", f"{WGS84.long} "
_PERSON, _GROUP = f"{RDF.type} {CRM.E21_Person}", f"{RDF.type} {CRM.E74_Group}"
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
    if _PREFERRED in text and text.count("Label> ") > 1:
        pairs = dict.fromkeys(_one_preferred_label(pairs))
    if text.count(_LATITUDE) > 1 or text.count(_LONGITUDE) > 1:
        # Several would not say which latitude goes with which longitude. The geometries stay.
        for start in (_LATITUDE, _LONGITUDE):
            surplus = [pair for pair in pairs if pair.startswith(start)][1:]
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

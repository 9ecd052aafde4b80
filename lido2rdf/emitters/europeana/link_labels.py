"""Finds words to stand for a resource that a delivery cannot hold."""

from collections.abc import Sequence
from functools import lru_cache

from lido2rdf.rdf.namespaces import DC, FOAF, RDF, RDFS, SKOS
from lido2rdf.rdf.terms import (
    Descriptions,
    Iri,
    Term,
    address_of,
    is_iri,
    literal,
    parts_of,
    split_pair,
)

_OTHER_WORK = f"{RDF.type} {RDFS.Resource}"
_NAMES = (SKOS.prefLabel, RDFS.label)
_DETAILS = (DC.description, DC.identifier, FOAF.page)


def words_for(graph: Descriptions, node: Term) -> Sequence[Term]:
    """Its name in each language. For another work, the first has what else tells which it is."""
    return _words(tuple(graph.get(Iri(node), ())))


@lru_cache(maxsize=4096)
def _words(pairs: tuple[str, ...]) -> Sequence[Term]:
    names: dict[str, Term] = {}
    details = []
    for pair in pairs:
        if pair.startswith(_NAMES):
            name = split_pair(pair)[1]
            names.setdefault(name.rpartition('"')[2], name)
        elif pair.startswith(_DETAILS):
            details.append(split_pair(pair)[1])
    found = list(names.values())
    if not details or _OTHER_WORK not in pairs:
        return found
    parts = [*found[:1], *details]
    texts = [address_of(part) if is_iri(part) else parts_of(part).value for part in parts]
    worded = [*found[:1], *(split_pair(p)[1] for p in pairs if p.startswith(DC.description))]
    languages = {parts_of(text).lang for text in worded}
    lang = languages.pop() if len(languages) == 1 else ""
    return [literal(", ".join(dict.fromkeys(texts)), lang), *found[1:]]

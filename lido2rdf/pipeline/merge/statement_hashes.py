"""Remembers what was written about an object, as 128 bits a statement."""

from collections.abc import Container

from xxhash import xxh3_128_digest

from lido2rdf.rdf.namespaces import EDM, RDF, SKOS
from lido2rdf.rdf.terms import Descriptions

Hashes = set[bytes]

_HASH_BYTES = 16
_AN_EVENT = f"{RDF.type} {EDM.Event}"


def hashes_of(descriptions: Descriptions, parts: Container[str]) -> bytes:
    """Each version of a record has `parts` of its own, so what is said of those cannot recur."""
    lines: list[bytes] = []
    for subject, pairs in descriptions.items():
        if subject not in parts:
            lines += (subject + f"\n{subject}".join(pairs)).encode().split(b"\n")
    return b"".join(map(xxh3_128_digest, lines))


def unpacked(packed: bytes) -> Hashes:
    return {packed[at : at + _HASH_BYTES] for at in range(0, len(packed), _HASH_BYTES)}


def without(descriptions: Descriptions, written: Hashes) -> Descriptions:
    def is_new(subject: str, pair: str) -> bool:
        return xxh3_128_digest(f"{subject}{pair}".encode()) not in written

    rest: Descriptions = {}
    for subject, pairs in descriptions.items():
        new = [pair for pair in pairs if is_new(subject, pair)]
        if not is_new(subject, _AN_EVENT):
            # It has had its preferred label.
            new = [pair.replace(SKOS.prefLabel, SKOS.altLabel, 1) for pair in new]
            new = [pair for pair in new if is_new(subject, pair)]
        if new:
            rest[subject] = dict.fromkeys(new)
    return rest

"""Four bytes a statement, to know later what was written about an object without keeping it.

Only a further record of the same object is checked against them. The chance that one of its new
statements is taken for an old one is about 1 in 50 million.
"""

from array import array
from collections.abc import Container
from itertools import repeat
from zlib import crc32

from lido2rdf.rdf.namespaces import EDM, RDF, SKOS
from lido2rdf.rdf.terms import Descriptions

Checksums = set[int]

_AN_EVENT = f"{RDF.type} {EDM.Event}"


def checksums_of(descriptions: Descriptions, parts: Container[str]) -> bytes:
    """Each version of a record has `parts` of its own, so what is said of those cannot recur."""
    numbers = array("I")
    for subject, pairs in descriptions.items():
        if subject not in parts:
            numbers.extend(map(crc32, map(str.encode, pairs), repeat(crc32(subject.encode()))))
    return numbers.tobytes()


def unpacked(packed: bytes) -> Checksums:
    return set(array("I", packed))


def without(descriptions: Descriptions, written: Checksums) -> Descriptions:
    def is_new(subject: str, pair: str) -> bool:
        return crc32(f"{subject}{pair}".encode()) not in written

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

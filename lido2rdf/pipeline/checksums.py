"""Eight bytes a statement, to know later what was written about an object without keeping it."""

import struct
from zlib import adler32, crc32

from lido2rdf.rdf.namespaces import SKOS
from lido2rdf.rdf.terms import Descriptions
from lido2rdf.rdf.writers import NTriples

Checksums = set[tuple[int, int]]

_NTRIPLES = NTriples({})


def checksums_of(ntriples: bytes) -> bytes:
    lines = ntriples.split(b"\n")
    lines.pop()
    return struct.pack(f"<{2 * len(lines)}I", *map(crc32, lines), *map(adler32, lines))


def as_ntriples(descriptions: Descriptions) -> bytes:
    return _NTRIPLES.render(descriptions, None).encode()


def unpacked(packed: bytes) -> Checksums:
    numbers = struct.unpack(f"<{len(packed) // 4}I", packed)
    half = len(numbers) // 2
    return set(zip(numbers[:half], numbers[half:], strict=True))


def without(descriptions: Descriptions, written: Checksums) -> Descriptions:
    def is_new(subject: str, pair: str) -> bool:
        line = f"{subject} {pair} .".encode()
        return (crc32(line), adler32(line)) not in written

    rest: Descriptions = {}
    for subject, pairs in descriptions.items():
        new = [pair for pair in pairs if is_new(subject, pair)]
        if len(new) < len(pairs) and any("/edm/Event>" in pair for pair in pairs):
            # The event has had its preferred label.
            new = [pair.replace(SKOS.prefLabel, SKOS.altLabel, 1) for pair in new]
            new = [pair for pair in new if is_new(subject, pair)]
        if new:
            rest[subject] = dict.fromkeys(new)
    return rest

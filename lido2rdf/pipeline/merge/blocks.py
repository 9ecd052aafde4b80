"""Packs, deals out and merges the statements that several records may make about one subject.

Workers do all three. The main process only keeps the packed blocks in between.
"""

import pickle
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lido2rdf.emitters.reconcile import reconcile, stand_in_label
from lido2rdf.pipeline.merge.statement_hashes import unpacked, without
from lido2rdf.rdf.terms import Descriptions, Iri

Block = tuple[Iri, str | bytes]
"""A subject, and its "predicate object" pairs on a line each.

For a record's object, the hashes of the pairs that the record has written come instead, as bytes.
"""


class BlocksToDeal(NamedTuple):
    packs: list[bytes]
    bounds: list[Iri]
    """The first subject of each range but the first."""


class BlocksToMerge(NamedTuple):
    """All blocks of one range of subjects, in input order."""

    packs: list[bytes]


def blocks_of(descriptions: Descriptions) -> list[Block]:
    return [(subject, "\n".join(pairs)) for subject, pairs in descriptions.items()]


def packed(blocks: list[Block]) -> bytes:
    return pickle.dumps(blocks) if blocks else b""


def blocks_in(packs: Iterable[bytes]) -> Iterator[Block]:
    for pack in packs:
        yield from pickle.loads(pack)


def dealt(task: BlocksToDeal) -> dict[int, bytes]:
    """One pack for each range that has any blocks."""
    ranges: dict[int, list[Block]] = defaultdict(list)
    for block in dict.fromkeys(blocks_in(task.packs)):
        ranges[bisect(task.bounds, block[0])].append(block)
    return {number: packed(blocks) for number, blocks in ranges.items()}


def merged(task: BlocksToMerge) -> Descriptions:
    """In the order of the subjects."""
    texts: dict[Iri, list[str]] = defaultdict(list)
    written: dict[Iri, list[bytes]] = defaultdict(list)
    for subject, content in dict.fromkeys(blocks_in(task.packs)):
        if isinstance(content, str):
            texts[subject].append(content)
        else:
            written[subject].append(content)
    descriptions: Descriptions = {}
    for subject in sorted(texts):
        pairs = reconcile(subject, dict.fromkeys("\n".join(texts[subject]).split("\n")))
        if subject in written:
            pairs.pop(stand_in_label(subject), None)
            descriptions |= without({subject: pairs}, set(unpacked(b"".join(written[subject]))))
        else:
            descriptions[subject] = pairs
    return descriptions


def joined(task: BlocksToMerge) -> Descriptions:
    """As `merged`, for a model whose pairs are no RDF, and that reconciles them itself."""
    descriptions: Descriptions = defaultdict(dict)
    for subject, content in blocks_in(task.packs):
        descriptions[subject].update(dict.fromkeys(str(content).split("\n")))
    return dict(sorted(descriptions.items()))

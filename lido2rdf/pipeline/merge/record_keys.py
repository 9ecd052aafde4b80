"""Picks from a record the keys by which its duplicates and references are found."""

import hashlib
import pickle
import re
from collections.abc import Iterator
from typing import NamedTuple

from xxhash import xxh3_128_digest

from lido2rdf.lido.model import Identifier, Record, Thing
from lido2rdf.uris import Uris

# From this length on, an identifier that is not just a number is taken to be unique worldwide.
_DISTINCTIVE_LENGTH = 8
_NUMBER = re.compile(r"[\d\s.,/-]+")
_OTHER_NUMBERING = re.compile(r"(?i)inv|accession|is[bs]n|catalog|katalog|signat|shelf")


class RecordKeys(NamedTuple):
    key: str
    """The same for records that would get the same URIs."""
    fingerprint: str
    """The same for records that describe the same object, as far as one can tell."""
    digest: bytes
    """Of its output. It tells a repeat from another version."""
    hashes: bytes
    """Of the statements that another record of the same object could repeat."""
    file: str
    line: int
    id: str
    museum: str
    work: str
    aggregation: str
    crm_class: str
    published: bool
    names: tuple[tuple[str, bool], ...]
    """The identifiers that others may use for it, and whether they hold beyond its museum."""
    references: tuple[str, ...]

    def claims(self) -> tuple[bytes, ...]:
        """Two records that share none of these have nothing to do with each other."""
        own = xxh3_128_digest(f"{self.museum}\n{self.id}".encode())
        return (own, xxh3_128_digest(self.work.encode())) if self.published else (own,)

    def packed(self) -> bytes:
        return pickle.dumps(tuple(self))


def unpacked_keys(packed: bytes) -> RecordKeys:
    return RecordKeys._make(pickle.loads(packed))


def keys_of(record: Record, uris: Uris, digest: bytes, hashes: bytes = b"") -> RecordKeys:
    names = {id.iri or id.value: id.iri is not None for id in record.local_ids}
    for id in (*record.ids, *record.published_ids):
        names[id.iri or id.value] = id.iri is not None or (
            len(id.value) >= _DISTINCTIVE_LENGTH and not _NUMBER.fullmatch(id.value)
        )
    return RecordKeys(
        uris.name,
        _fingerprint(record),
        digest,
        hashes,
        record.file,
        record.line,
        record.id,
        uris.museum,
        uris.work,
        uris.aggregation,
        record.crm_class,
        record.iri is not None and not uris.adjustments.published_uri_taken,
        tuple(names.items()),
        tuple(dict.fromkeys(name for name in _references(record) if name not in names)),
    )


def _fingerprint(record: Record) -> str:
    """Part of a twin's URIs, and so frozen."""
    numbers = {id.value for each in record.work.repositories for id in each.work_ids}
    if not (numbers or record.published_ids or record.local_ids):
        # A title alone, such as "Coin", is shared by many objects.
        return record.content_digest
    titles = {text.as_written for title in record.work.titles for text in title.values}
    published = {id.iri or id.value for id in record.published_ids}
    text = "\n\n".join(["\n".join(sorted(each)) for each in (published, numbers, titles)])
    return hashlib.sha256(text.encode()).hexdigest()[:24]


def _references(record: Record) -> Iterator[str]:
    for thing, is_document in _things(record):
        for id in thing.ids:
            if id.iri:
                yield id.iri
            elif not _NUMBER.fullmatch(id.value) or (
                not is_document and _numbers_records(id, record)
            ):
                yield id.value


def _things(record: Record) -> Iterator[tuple[Thing, bool]]:
    work = record.work
    for related in work.related:
        if related.thing:
            yield related.thing, related.kind is not None and related.kind.target == "document"
    for subject in work.subjects:
        for thing in subject.things:
            yield thing, False
    for event in work.events:
        for thing in event.things_present:
            yield thing, False
    for thing in record.collections:
        yield thing, True


def _numbers_records(id: Identifier, record: Record) -> bool:
    """A bare number may as well count books or inventory entries."""
    if _OTHER_NUMBERING.search(f"{id.type} {id.label}"):
        return False
    own = {each.source for each in (*record.ids, *record.local_ids, *record.published_ids)}
    own.update(text.value for body in record.sources for text in (*body.labels, *body.ids))
    return not id.source or id.source in own

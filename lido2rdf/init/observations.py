"""Notes what one record has and lacks, as far as the settings could make up for it."""

from collections.abc import Iterator
from enum import Enum, auto
from urllib.parse import urlsplit

from lido2rdf.diagnostics import Diagnostic
from lido2rdf.lido.model import Record
from lido2rdf.vocabulary import media_format, media_type_of


class Fact(Enum):
    """What may be true of a record. The comment says which value goes with it."""

    MUSEUM = auto()  # its name
    NO_MUSEUM = auto()
    WEBSITE = auto()  # the museum's host
    PAGE = auto()  # its host
    NO_PAGE = auto()
    NO_LINK = auto()
    FILE = auto()  # its host
    FILE_NAME = auto()
    LICENCE = auto()  # its URI
    NO_LICENCE = auto()  # what the record says instead
    MEDIA_TYPE = auto()  # which
    NO_MEDIA_TYPE = auto()  # its resourceType
    TYPE_IN_FILE_NAME = auto()
    LANGUAGE = auto()  # its tag
    NO_LANGUAGE = auto()
    TEXT_WITHOUT_LANGUAGE = auto()
    OBJECT_TYPE = auto()  # its term


Observation = tuple[Fact, str, tuple[str, ...]]
"""A fact, the value by which it is counted, and what an example needs beside that."""


def observations(record: Record) -> Iterator[Observation]:
    """Each fact at most once."""
    museum = record.data_provider
    yield (Fact.MUSEUM, museum.value, ()) if museum else (Fact.NO_MUSEUM, "", (record.id,))
    keepers = [each.keeper for each in record.work.repositories if each.keeper and each.current]
    sites = (link.url for body in (*keepers, *record.sources) for link in body.weblinks)
    if site := next(filter(None, sites), None):
        yield Fact.WEBSITE, _host(site), ()
    for type in record.work.types[:1]:
        if type.labels and not type.placeholder:
            yield Fact.OBJECT_TYPE, type.labels[0].value, ()
    yield from _of_links(record)
    yield from _of_rights(record)
    yield from _of_languages(record)


def unknown_term(warning: Diagnostic) -> tuple[str, str]:
    """The table and the term, as the record spells it."""
    table, _, folded = (warning.topic or "").partition(" ")
    quoted = warning.message.partition("'")[2].rpartition("'")[0]
    return table, quoted if quoted.casefold() == folded else folded


def _of_links(record: Record) -> Iterator[Observation]:
    media = record.media
    if media.page:
        yield Fact.PAGE, _host(media.page), ()
    else:
        yield Fact.NO_PAGE, "", _identifiers(record)
    if media.main:
        yield Fact.FILE, _host(media.main.files[0].url), ()
    elif not media.page:
        yield Fact.NO_LINK, "", ()
    names = [link.value for view in media.views for link in view.links if not link.url]
    if names:
        yield Fact.FILE_NAME, "", (names[0],)
    if media.type:
        yield Fact.MEDIA_TYPE, media.type, ()
        return
    kinds = (each.resource_type for each in record.resources)
    term = next((kind.labels[0].value for kind in kinds if kind and kind.labels), "")
    yield Fact.NO_MEDIA_TYPE, term, (record.id,)
    suffixes = (name[name.rindex(".") :] for name in names if "." in name)
    if any(media_type_of(media_format(suffix) or "") for suffix in suffixes):
        yield Fact.TYPE_IN_FILE_NAME, "", ()


def _identifiers(record: Record) -> tuple[str, ...]:
    """As the templates' fields: record_id, work_id and lido_rec_id."""
    numbers = [id for each in record.work.repositories for id in each.work_ids]
    return tuple(ids[0].value if ids else "" for ids in (record.local_ids, numbers, record.ids))


def _of_rights(record: Record) -> Iterator[Observation]:
    media = record.media
    if media.licence:
        yield Fact.LICENCE, media.licence.uri, ()
    else:
        yield Fact.NO_LICENCE, next(iter(media.unclear_rights), ""), (record.id,)


def _of_languages(record: Record) -> Iterator[Observation]:
    work = record.work
    notes = [text for note in work.descriptions for text in note.values]
    texts = (*work.labels, *notes, *(text for type in work.types for text in type.labels))
    if language := next((text.lang for text in texts if text.lang), ""):
        yield Fact.LANGUAGE, language, ()
    if untagged := next((text for text in texts if not text.lang), None):
        yield Fact.NO_LANGUAGE, "", (untagged.value,)
    named = (each.named_language for each in (*work.classifications, *notes))
    if record.media.type == "TEXT" and not any(named):
        yield Fact.TEXT_WITHOUT_LANGUAGE, "", (work.labels[0].value if work.labels else "",)


def _host(url: str) -> str:
    try:
        return urlsplit(url).hostname or ""
    except ValueError:
        return ""

"""Sorts out a record's pages and files: which is the best, of what type, under which rights."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple
from urllib.parse import quote

from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.meaning import recognise
from lido2rdf.lido.model import Concept, Link, Record, Representation, Resource, Rights
from lido2rdf.rdf.terms import Iri
from lido2rdf.vocabulary import media_format, media_type_of
from lido2rdf.vocabulary.authorities import web_iri
from lido2rdf.vocabulary.rights import (
    IN_COPYRIGHT,
    denies_copyright,
    kind_of_right,
    leaves_room_for,
    rights_uri,
    strictest,
)

_PAGE_FORMATS = ("text/html", "application/xhtml+xml")
_LIDO_RECORD = ("lido00470", "lido record", "lido_record")
_LOCAL_FOLDER = re.compile(r"^(?:[A-Za-z]:|file:|\\\\).*[\\/]")
_UNTYPED_RANK = 2.5  # A file of no stated type is taken for better than a preview.


class File(NamedTuple):
    node: Iri
    representation: Representation
    mime: str | None
    rank: float
    small: bool
    """A thumbnail or preview."""

    @property
    def is_page(self) -> bool:
        return self.mime in _PAGE_FORMATS


class View(NamedTuple):
    """A resource and its files, the best first. It may have none."""

    resource: Resource
    files: Sequence[File]
    media_type: str | None


def views_of(out: Statements, record: Record) -> list[View]:
    return [view_of(out, resource) for resource in record.resources]


def view_of(out: Statements, resource: Resource) -> View:
    vocabulary = out.vocabulary
    files = []
    for representation in representations_of(resource):
        link = representation.link
        if link and (url := link.url or _from_file_name(out, link)):
            row = vocabulary.representation_types.find((), (representation.type,))
            mime = (link.format and media_format(link.format)) or media_format(url)
            rank, small = (
                (row.rank, row.key in ("thumbnail", "preview")) if row else (_UNTYPED_RANK, False)
            )
            files.append(File(out.uris.web(url), representation, mime, rank, small))
    if len(files) > 1:
        files.sort(key=lambda file: (file.is_page, -file.rank, -_pixels(file.representation)))
    stated = recognise(vocabulary.media_types, resource.resource_type)
    media_type = stated.key if stated else _type_of_files(out, files)
    return View(resource, files, media_type)


def representations_of(resource: Resource) -> Sequence[Representation]:
    """Some exports name the file only in resourceID."""
    if any(each.link for each in resource.representations):
        return resource.representations
    return [
        Representation(link=Link(value=id.value, url=id.iri))
        for id in resource.ids
        if "." in id.value and media_type_of(media_format(id.value[id.value.rindex(".") :]) or "")
    ]


def _type_of_files(out: Statements, files: Sequence[File]) -> str | None:
    for file in files:
        if file.mime and (media_type := media_type_of(file.mime)):
            return media_type
        if row := out.vocabulary.media_types.find((), (file.representation.type,)):
            return row.key
    return None


def _pixels(representation: Representation) -> int:
    sizes = [each.value.value for each in representation.measurements if each.value]
    return max((int(size) for size in sizes if size.isdecimal() and len(size) < 6), default=0)


def _from_file_name(out: Statements, link: Link) -> str | None:
    if not out.settings.media_url:
        return None
    name = _LOCAL_FOLDER.sub("", link.value).replace("\\", "/").lstrip("/")
    return _fill(out.settings.media_url, out.record, file=quote(name))


def _fill(template: str, record: Record, **fields: str) -> str | None:
    """None where the record lacks a value that the template needs."""
    numbers = [id for each in record.work.repositories for id in each.work_ids]
    for name, ids in (
        ("lido_rec_id", record.ids),
        ("record_id", record.local_ids),
        ("work_id", numbers),
    ):
        if ids:
            fields[name] = quote(ids[0].value, safe="")
    try:
        return web_iri(template.format(**fields))
    except KeyError:
        return None


def pages_of(out: Statements, record: Record) -> list[Iri]:
    """The pages that show the work to people, the best first."""
    urls: list[str | None] = [
        link.url
        for info in record.infos
        for link in info.links
        if not link.format.lower().endswith(("xml", "json")) or "html" in link.format
        if not info.type.lower().endswith(_LIDO_RECORD) or "html" in link.format
    ]
    if not any(urls) and out.settings.page_url:
        urls.append(_fill(out.settings.page_url, record))
    if not any(urls):
        urls += (url for url in record.see_also if media_format(url) in (None, *_PAGE_FORMATS))
    return [out.uris.web(url) for url in urls if url]


def is_europeana_type(classification: Concept) -> bool:
    return classification.type.lower() == "europeana:type"


def media_type(out: Statements, record: Record, views: Sequence[View]) -> str | None:
    for classification in filter(is_europeana_type, record.work.classifications):
        if row := recognise(out.vocabulary.media_types, classification):
            return row.key
    types = [view.media_type for view in views if view.files and view.media_type]
    # An image beside a recording is usually its cover.
    best = next((each for each in types if each != "IMAGE"), None) if len(set(types)) > 1 else None
    if best in ("SOUND", "VIDEO", "3D"):
        return best
    return types[0] if types else out.settings.default_type or None


def main_view(views: Sequence[View], media_type: str | None) -> View | None:
    """The first view of the record's own type, with a full-size file if there is one."""
    shown = [view for view in views if view.files and not view.files[0].is_page]
    return min(
        shown,
        key=lambda view: (view.media_type not in (media_type, None), view.files[0].small),
        default=None,
    )


def preview_of(view: View | None, views: Sequence[View]) -> File | None:
    images = [each for each in (view, *views) if each and each.files]
    large = [each for each in views if each.files and not each.files[0].small]
    if len(large) == 1:
        # Some exports give each size of their one image a resourceSet of its own.
        images.sort(key=lambda each: not any(file.small for file in each.files))
    for each in images:
        if small := next((file for file in each.files if file.small), None):
            return small
        if each.media_type == "IMAGE" and not each.files[0].is_page:
            return each.files[0]
    return None


def statement_of(rights: Iterable[Rights]) -> str | None:
    """Of several, the one that grants least."""
    return strictest(each.statement for each in rights if each.statement)


def media_rights(out: Statements, record: Record, view: View | None) -> str | None:
    """The view's, else the work's, else the default. Never from recordRights.

    What stands in must not grant more than the words that name no statement, such as "CC BY-NC".
    """
    own = view.resource.rights if view else ()
    if statement := statement_of(own):
        return statement
    terms = unclear_terms(own)
    if statement := statement_of(record.work_rights):
        if all(leaves_room_for(term, statement) for term in terms):
            return statement
        if not denies_copyright(statement):
            terms.append(statement)
    else:
        terms += unclear_terms(record.work_rights)
    default = out.settings.default_rights
    if not default:
        return None
    against = [term for term in terms if not leaves_room_for(term, default)]
    if not against:
        return default
    # What the record says to be in copyright is not in the public domain by default.
    return IN_COPYRIGHT if all(map(kind_of_right, against)) else None


def unclear_terms(rights: Iterable[Rights]) -> list[str]:
    """One text for each rightsType that names no statement."""
    return [
        _clearest(concept)
        for each in rights
        if not each.statement
        for concept in each.types
        if (concept.labels or concept.ids) and not (concept.placeholder and not concept.iri)
    ]


def _clearest(concept: Concept) -> str:
    texts = [text.value for text in (*concept.labels, *concept.ids)]
    # Where its identifier and its term name different licences, neither leaves room for more.
    named = filter(None, map(rights_uri, texts))
    return next(named, None) or next(filter(kind_of_right, texts), texts[0])

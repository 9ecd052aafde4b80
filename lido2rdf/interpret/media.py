"""Sorts out a record's pages and files: which is the best, of what type, under which rights."""

import re
from collections.abc import Sequence
from itertools import chain
from urllib.parse import quote

from lido2rdf.interpret.context import Context, key_of, recognise
from lido2rdf.interpret.rights import licence_of, statement_of, unclear_terms
from lido2rdf.lido.frozen import revised
from lido2rdf.lido.model import File, Link, Media, Record, Representation, Resource, View
from lido2rdf.vocabulary import media_format, media_type_of
from lido2rdf.vocabulary.authorities import web_iri

_PAGE_FORMATS = ("text/html", "application/xhtml+xml")
_LIDO_RECORD = ("lido00470", "lido record", "lido_record")
_LOCAL_FOLDER = re.compile(r"^(?:[A-Za-z]:|file:|\\\\).*[\\/]")
_UNTYPED_RANK = 2.5  # A file of no stated type is taken for better than a preview.


def sort_out_media(context: Context, record: Record) -> Record:
    views = tuple(_view_of(context, record, resource) for resource in record.resources)
    media_type = _media_type(context, record, views)
    main = _main_view(views, media_type)
    first = main or next(iter(views), None)
    licence = first.licence if first else licence_of(context, record, None)
    rights = (*(first.resource.rights if first else ()), *record.work_rights)
    linked = (view.files[0].url for view in views if view.files and view.files[0].is_page)
    media = Media(
        views,
        media_type,
        main,
        _preview_of(main, views),
        next(chain(_pages_of(context, record), linked), None),
        licence,
        () if licence else tuple(dict.fromkeys(unclear_terms(rights))),
    )
    return revised(record, media=media, metadata_licence=statement_of(record.rights))


def _view_of(context: Context, record: Record, resource: Resource) -> View:
    vocabulary = context.vocabulary
    representations = _representations_of(resource)
    files = []
    for representation in representations:
        link = representation.link
        if link and (url := link.url or _from_file_name(context, record, link)):
            row = vocabulary.representation_types.find((), (representation.type,))
            mime = (link.format and media_format(link.format)) or media_format(url)
            rank, small = (
                (row.rank, row.key in ("thumbnail", "preview")) if row else (_UNTYPED_RANK, False)
            )
            files.append(File(url, representation, mime, rank, small, mime in _PAGE_FORMATS))
    if len(files) > 1:
        files.sort(key=lambda file: (file.is_page, -file.rank, -_pixels(file.representation)))
    stated = recognise(vocabulary.media_types, resource.resource_type)
    return View(
        resource,
        tuple(files),
        stated.key if stated else _type_of_files(context, files),
        statement_of(resource.rights),
        licence_of(context, record, resource),
        tuple(each.link for each in representations if each.link),
    )


def _representations_of(resource: Resource) -> Sequence[Representation]:
    """Some exports name the file only in resourceID."""
    if any(each.link for each in resource.representations):
        return resource.representations
    return [
        Representation(link=Link(value=id.value, url=id.iri))
        for id in resource.ids
        if "." in id.value and media_type_of(media_format(id.value[id.value.rindex(".") :]) or "")
    ]


def _type_of_files(context: Context, files: Sequence[File]) -> str | None:
    for file in files:
        if file.mime and (media_type := media_type_of(file.mime)):
            return media_type
        if media_type := key_of(context.vocabulary.media_types, file.representation.type):
            return media_type
    return None


def _pixels(representation: Representation) -> int:
    sizes = [each.value.value for each in representation.measurements if each.value]
    return max((int(size) for size in sizes if size.isdecimal() and len(size) < 6), default=0)


def _from_file_name(context: Context, record: Record, link: Link) -> str | None:
    if not context.settings.media_url:
        return None
    name = _LOCAL_FOLDER.sub("", link.value).replace("\\", "/").lstrip("/")
    return _fill(context.settings.media_url, record, file=quote(name))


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


def _pages_of(context: Context, record: Record) -> list[str]:
    """The pages that show the work to people, the best first."""
    urls: list[str | None] = [
        link.url
        for info in record.infos
        for link in info.links
        if not link.format.lower().endswith(("xml", "json")) or "html" in link.format
        if not info.type.lower().endswith(_LIDO_RECORD) or "html" in link.format
    ]
    if not any(urls) and context.settings.page_url:
        urls.append(_fill(context.settings.page_url, record))
    if not any(urls):
        urls += (url for url in record.see_also if media_format(url) in (None, *_PAGE_FORMATS))
    return list(filter(None, urls))


def _media_type(context: Context, record: Record, views: Sequence[View]) -> str | None:
    table = context.vocabulary.media_types
    for concept in record.work.classifications:
        if concept.topic == "media type" and (row := recognise(table, concept)):
            return row.key
    types = [view.media_type for view in views if view.files and view.media_type]
    # An image beside a recording is usually its cover.
    best = next((each for each in types if each != "IMAGE"), None) if len(set(types)) > 1 else None
    if best in ("SOUND", "VIDEO", "3D"):
        return best
    return types[0] if types else context.settings.default_type or None


def _main_view(views: Sequence[View], media_type: str | None) -> View | None:
    """The first view of the record's own type, with a full-size file if there is one."""
    shown = [view for view in views if view.files and not view.files[0].is_page]
    return min(
        shown,
        key=lambda view: (view.media_type not in (media_type, None), view.files[0].small),
        default=None,
    )


def _preview_of(view: View | None, views: Sequence[View]) -> File | None:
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

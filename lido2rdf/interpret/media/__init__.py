"""Sorts out a record's pages and files: which is shown, of what type, under which rights."""

from collections.abc import Iterable, Sequence

from lido2rdf.interpret.context import Context, recognise
from lido2rdf.interpret.media.addresses import (
    from_file_name,
    page_and_manifests,
    representations_of,
)
from lido2rdf.interpret.media.files import read_link
from lido2rdf.interpret.media.sizes import things_among
from lido2rdf.interpret.rights import licence_of, statement_of, why_no_licence
from lido2rdf.lido.frozen import revised
from lido2rdf.lido.media import NO_PICTURES, File, Media, View
from lido2rdf.lido.model import Identifier, Record, Resource
from lido2rdf.values.persistent_ids import persistent_id


def sort_out_media(context: Context, record: Record) -> Record:
    classified = _classified_type(context, record)
    views: list[View] = []
    for resource in record.resources:
        views += _views_of(context, record, resource, classified)
    media_type = classified or _media_type(views) or context.settings.default_type or None
    main = _main_view(views, media_type)
    preview = _preview_of(main, views)
    page, manifests = page_and_manifests(context, record)
    manifests += [manifest for view in views for manifest in view.manifests]
    first = main or next((view for view in views if view.files), views[0] if views else None)
    licence = first.licence if first else licence_of(context, record, None)[1]
    media = Media(
        tuple(views),
        media_type,
        main,
        preview,
        page or _page_among(views),
        licence,
        () if licence else why_no_licence(record, first.resource if first else None),
        tuple(dict.fromkeys(manifests)),
    )
    numbers = [id for each in record.work.repositories for id in each.work_ids]
    return revised(
        record,
        media=media,
        metadata_licence=statement_of(record.rights),
        persistent_ids=_persistent_ids(record.published_ids, numbers),
    )


def _persistent_ids(
    published: Iterable[Identifier], others: Iterable[Identifier]
) -> tuple[str, ...]:
    found = [
        persistent_id(id.value, f"{id.type} {id.source}", published=is_published)
        for ids, is_published in ((published, True), (others, False))
        for id in ids
        if "/" in id.value or ":" in id.value
    ]
    return tuple(dict.fromkeys(filter(None, found))) if found else ()


def _classified_type(context: Context, record: Record) -> str | None:
    for concept in record.work.classifications:
        if concept.topic == "media type" and (
            row := recognise(context.vocabulary.media_types, concept)
        ):
            return row.key
    return None


def _views_of(
    context: Context, record: Record, resource: Resource, classified: str | None
) -> list[View]:
    """One for each thing in the resource. The first is the one that it is about."""
    vocabulary = context.vocabulary
    row = recognise(vocabulary.media_types, resource.resource_type)
    stated = row.key if row else None
    files, manifests, links = [], [], []
    for representation in representations_of(resource):
        link = representation.link
        assert link
        links.append(link)
        if url := link.url or from_file_name(context, record, link):
            read = read_link(vocabulary, url, representation, stated or classified)
            if isinstance(read, str):
                manifests.append(read)
            else:
                files.append(read)
    things = things_among(vocabulary, files) or [()]
    if len(things) > 1:
        things.sort(key=lambda sizes: _precedence(sizes[0], stated or classified))
    types = [sizes[0].media_type if sizes else None for sizes in things]
    resource_type = _resource_type(stated, types[0])
    statement, licence = licence_of(context, record, resource)
    rest = (statement, licence, tuple(links), tuple(manifests), resource_type)
    pids = _persistent_ids((), resource.ids)
    return [
        View(resource, sizes, own or resource_type, *rest, () if position else pids)
        for position, (sizes, own) in enumerate(zip(things, types, strict=True))
    ]


def _precedence(file: File, stated: str | None) -> tuple[bool, ...]:
    """Unless the record says otherwise, a picture beside a recording is the recording's."""
    kind = file.media_type
    thumbnail = kind == "IMAGE" and file.small
    unlike_stated = bool(stated) and kind != stated
    image_page = kind == "IMAGE" and bool(file.embed)
    return kind is None, thumbnail, unlike_stated, kind not in NO_PICTURES, file.small, image_page


def _resource_type(stated: str | None, of_file: str | None) -> str | None:
    """Exports call every resource an image, so the file tells better. A still stays a film's."""
    return of_file if of_file in NO_PICTURES else stated or of_file


def _can_show(file: File, media_type: str | None) -> bool:
    own = file.media_type
    if file.is_page or (own is None and file.mime):
        return False
    return own in (media_type, None) or not (own in NO_PICTURES or media_type in NO_PICTURES)


def _media_type(views: Sequence[View]) -> str | None:
    """That of the first resource that has more to show than a preview."""
    typed = [view for view in views if view.files and view.resource_type]
    if not any(view.files for view in views):
        return next((view.resource_type for view in views if view.resource_type), None)
    if len(typed) > 1:
        typed.sort(key=lambda v: (not _can_show(v.files[0], v.resource_type), v.files[0].small))
        if _may_be_a_cover(typed[0]):
            typed.sort(key=lambda view: view.files[0].media_type not in NO_PICTURES)
    return typed[0].resource_type if typed else None


def _may_be_a_cover(view: View) -> bool:
    """An image to which the record gives neither a place in an order nor any type."""
    resource = view.resource
    said = resource.resource_type or view.files[0].representation.type
    return view.resource_type == "IMAGE" and resource.sort_order is None and not said


def _main_view(views: Sequence[View], media_type: str | None) -> View | None:
    """The first view of the record's own type, with a full-size file if there is one."""
    shown = [view for view in views if view.files and _can_show(view.files[0], media_type)]
    if len(shown) > 1:
        shown.sort(
            key=lambda view: (view.media_type not in (media_type, None), view.files[0].small)
        )
    return shown[0] if shown else None


def _preview_of(main: View | None, views: Sequence[View]) -> File | None:
    """An image of the main view's own resource, if there is one."""
    images = [
        view
        for view in views
        if view.files and view.files[0].media_type == "IMAGE" and not view.files[0].embed
    ]
    if len(images) > 1:
        images.sort(key=lambda v: (v is not main, not main or v.resource is not main.resource))
        if sum(not view.files[0].small for view in images) == 1:
            # Some exports give each size of their one image a resourceSet of its own.
            images.sort(key=lambda view: not view.files[-1].small)
    if not images:
        return None
    return next((file for file in images[0].files if file.small), images[0].files[0])


def _page_among(views: Sequence[View]) -> str | None:
    files = [view.files[0] for view in views if view.files]
    pages = [file for file in files if file.is_page] or [file for file in files if file.embed]
    return pages[0].url if pages else None

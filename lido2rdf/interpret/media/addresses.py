"""Finds the addresses of a record's pages and files, or makes them from the settings' templates."""

from collections.abc import Sequence
from urllib.parse import quote

from lido2rdf.interpret.context import Context
from lido2rdf.lido.model import Link, Record, Representation, Resource
from lido2rdf.vocabulary.authorities import web_iri
from lido2rdf.vocabulary.media.formats import PAGE_FORMATS, media_format, media_type_of
from lido2rdf.vocabulary.media.iiif import iiif_of

_LIDO_RECORD = ("lido00470", "lido record", "lido_record")


def representations_of(resource: Resource) -> Sequence[Representation]:
    """Those with a link. Some exports name the file only in resourceID."""
    return [each for each in resource.representations if each.link] or [
        Representation(link=Link(value=id.value, url=id.iri))
        for id in resource.ids
        if "." in id.value and media_type_of(media_format(id.value[id.value.rindex(".") :]) or "")
    ]


def from_file_name(context: Context, record: Record, link: Link) -> str | None:
    if not context.settings.media_url:
        return None
    return _fill(context.settings.media_url, record, file=quote(link.relative_path or link.value))


def page_and_manifests(context: Context, record: Record) -> tuple[str | None, list[str]]:
    """The best page that shows the work to people, and the manifests among the record's links."""
    page, manifests = None, []
    for info in record.infos:
        for link in info.links:
            if not link.url:
                continue
            format, type = link.format.lower(), info.type.lower()
            iiif = iiif_of(link.url, "text/html" if "html" in format else None, f"{type} {format}")
            if iiif and iiif.kind == "manifest":
                manifests.append(link.url)
            elif "html" in format or not (
                format.endswith(("xml", "json")) or type.endswith(_LIDO_RECORD)
            ):
                page = page or link.url
    if not page and context.settings.page_url:
        page = _fill(context.settings.page_url, record)
    if not page:
        pages = (url for url in record.see_also if media_format(url) in (None, *PAGE_FORMATS))
        page = next(pages, None)
    return page, manifests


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

"""Describes the work's images, recordings, IIIF services and web pages."""

from lido2rdf.emitters.labels import name_of
from lido2rdf.emitters.linked_art import terms
from lido2rdf.emitters.linked_art.draft import Draft
from lido2rdf.emitters.linked_art.entities import actor, concepts, type_attribute
from lido2rdf.emitters.linked_art.nodes import (
    add,
    add_statements,
    identifier,
    link,
    note,
    web_page,
    words_of,
)
from lido2rdf.emitters.linked_art.notes import add_rights_statements, licence, right
from lido2rdf.emitters.linked_art.physical import add_dimensions
from lido2rdf.emitters.linked_art.terms import Json
from lido2rdf.emitters.linked_art.times import time_span
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.media import IIIF_PRESENTATION_API, File, Media, View
from lido2rdf.lido.model import Resource
from lido2rdf.rdf.terms import Iri, address_of

_NOT_TO_BE_SEEN = ("SOUND", "TEXT")


def describe_media(work: Draft, media: Media) -> None:
    """Clients show the first of each, so the main view and the object's own page come first."""
    infos = work.out.record.infos
    pages = [media.page, *(each.url for info in infos for each in info.links)]
    for address in dict.fromkeys(pages):
        if address and address not in media.manifests:
            work.add("subject_of", web_page(address_of(work.out.uris.web(address))))
    for view in sorted(media.views, key=lambda view: view is not media.main):
        _describe_view(work, view)
    for address in media.manifests:
        manifest = {
            "type": "DigitalObject",
            "access_point": [link(address, "DigitalObject")],
            "conforms_to": [link(f"{IIIF_PRESENTATION_API}/", "InformationObject")],
            "format": "application/ld+json",
        }
        work.add("subject_of", {"type": "LinguisticObject", "digitally_carried_by": [manifest]})


def _describe_view(work: Draft, view: View) -> None:
    out, resource = work.out, view.resource
    node = out.uris.part(work.node, "resource", resource)
    is_text = view.media_type in _NOT_TO_BE_SEEN or (
        bool(view.files) and all(file.is_page for file in view.files)
    )
    content: Json = {"type": "LinguisticObject" if is_text else "VisualItem"}
    rights = [found for each in resource.rights if (found := right(out, each, node))]
    for each in resource.rights:
        add_rights_statements(out, content, each)
    if view.licence and not any(each.statement == view.licence.uri for each in resource.rights):
        granted = licence(view.licence.uri)
        rights.append({"type": "Right", "classified_as": [granted]})
        words = note(view.licence.uri, kind=terms.RIGHTS)
        add(words, "classified_as", granted)
        add(content, "referred_to_by", words)

    distinct = {file.url: file for file in reversed(view.files)}
    files = [_digital_object(out, file, node) for file in view.files if distinct[file.url] is file]
    for file in files:
        add(file, "subject_to", *rights)
    add(content, "digitally_carried_by" if is_text else "digitally_shown_by", *files)
    if not view.is_companion:
        _describe_resource(out, resource, content, files[0] if files else content, node)
    if files:
        work.add("subject_of" if is_text else "representation", content)
    elif len(content) > 1:  # A client would expect a file there.
        work.relate("Resource with no web address", content)


def _digital_object(out: Statements, file: File, owner: Iri) -> Json:
    address = address_of(out.uris.web(file.url))
    found: Json = {"type": "DigitalObject", "access_point": [link(address, "DigitalObject")]}
    if file.is_page or file.embed:
        add(found, "classified_as", terms.WEB_PAGE)
    elif file.media_type == "IMAGE":
        add(found, "classified_as", terms.DIGITAL_IMAGE)
    add(found, "classified_as", type_attribute(out, file.representation.type, owner))
    if file.mime:
        found["format"] = file.mime
    for measurement in file.representation.measurements:
        add_dimensions(out, found, measurement, owner)
    if file.service:
        service = {
            "type": "DigitalService",
            "access_point": [link(file.embed or file.service.url, "DigitalObject")],
            "conforms_to": [link(file.service.standard, "InformationObject")],
        }
        found["digitally_available_via"] = [service]
    return found


def _describe_resource(
    out: Statements, resource: Resource, content: Json, best: Json, node: Iri
) -> None:
    unusable = [each.link for each in resource.representations if each.link and not each.link.url]
    add(content, "identified_by", *map(identifier, (*resource.ids, *unusable)))
    kinds = filter(None, (resource.resource_type, *resource.relation_types, *resource.perspectives))
    add(content, "classified_as", *concepts(out, kinds, node))
    add_statements(out, content, resource.descriptions, terms.DESCRIPTION)
    creation: Json = {"type": "Creation"}
    for source in resource.sources:
        if source in resource.makers:
            add(creation, "carried_out_by", actor(out, source, node))
        elif name := name_of(source) or source.iri:
            add(content, "referred_to_by", note(name, words_of(source.type) or "Source"))
    if span := time_span(out, resource.date_taken):
        creation["timespan"] = span
    if len(creation) > 1:
        best["created_by"] = creation

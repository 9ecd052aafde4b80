"""Describes what documents the work: its images, recordings and pages, and the LIDO record."""

from lido2rdf.emitters.crm.entities import describe_actor, describe_right, describe_time_span
from lido2rdf.emitters.crm.nodes import (
    add_identifiers,
    add_type_attribute,
    add_types,
    assign_as,
    introduce,
)
from lido2rdf.emitters.crm.physical import describe_dimensions
from lido2rdf.emitters.crm.things import describe_thing
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.media import IIIF_PRESENTATION_API, View
from lido2rdf.lido.model import Record, Resource
from lido2rdf.rdf.namespaces import CRM, RDFS
from lido2rdf.rdf.terms import Iri, iri, literal


def describe_resource(out: Statements, view: View) -> None:
    """The best file stands for the resource, and the others show its features."""
    work, resource = out.uris.work, view.resource
    stem = out.uris.part(work, "resource", resource)
    node = out.uris.web(view.files[0].url) if view.files else stem
    visual = view.media_type in ("IMAGE", "VIDEO", "3D")
    crm_class = CRM.E36_Visual_Item if visual else CRM.E73_Information_Object
    out.add(work, CRM.P138i_has_representation if visual else CRM.P67i_is_referred_to_by, node)
    names = [each.link for each in resource.representations if each.link and not each.link.url]
    if not view.files:
        texts = (*names, *resource.ids)
        introduce(out, node, crm_class, literal(texts[0].value if texts else "resource"))
    for file in view.files:
        address = introduce(out, out.uris.web(file.url), crm_class)
        if address != node:
            out.add(node, CRM.P130i_features_are_also_found_on, address)
        add_type_attribute(out, address, file.representation.type)
        add_type_attribute(out, address, file.mime or "")
        for measurement in file.representation.measurements:
            for dimension in describe_dimensions(out, measurement, stem):
                out.add(address, CRM.P43_has_dimension, dimension)
        if file.service:
            _refer_to(out, address, file.embed or file.service.url, file.service.standard)
    for manifest in view.manifests:
        _refer_to(out, node, manifest, IIIF_PRESENTATION_API)
    for rights in resource.rights:
        out.add(node, CRM.P104_is_subject_to, describe_right(out, rights, stem))
    if view.is_companion:
        return

    add_identifiers(out, node, (*resource.ids, *names), stem)
    if resource.resource_type:
        add_types(out, node, (resource.resource_type,))
    add_types(out, node, (*resource.relation_types, *resource.perspectives))
    out.add_texts(node, CRM.P3_has_note, resource.descriptions)
    _describe_origin(out, resource, node, stem)


def _refer_to(out: Statements, node: Iri, url: str, standard: str) -> None:
    """A service or manifest, with its standard for a type."""
    document = introduce(out, out.uris.web(url), CRM.E73_Information_Object)
    out.add(node, CRM.P67i_is_referred_to_by, document)
    out.add(document, CRM.P2_has_type, introduce(out, iri(standard), CRM.E55_Type))


def _describe_origin(out: Statements, resource: Resource, node: Iri, stem: Iri) -> None:
    makers = []
    for source in resource.sources:
        actor = describe_actor(out, source, stem)
        if source in resource.makers:
            makers.append(actor)
        else:
            assign_as(out, node, "source", actor, stem)
    if makers or resource.date_taken:
        creation = out.uris.part(stem, "creation")
        out.add(node, CRM.P94i_was_created_by, creation)
        introduce(out, creation, CRM.E65_Creation, literal("Creation of the resource"))
        for maker in makers:
            out.add(creation, CRM.P14_carried_out_by, maker)
        if resource.date_taken:
            span = describe_time_span(out, resource.date_taken, creation)
            out.add(creation, CRM["P4_has_time-span"], span)


def describe_record(out: Statements, record: Record) -> None:
    node, work = out.uris.record, out.uris.work
    out.add(work, CRM.P70i_is_documented_in, node)
    introduce(out, node, CRM.E31_Document, literal(f"LIDO record {record.id}"))
    add_identifiers(out, node, (*record.ids, *record.local_ids))
    if record.record_type:
        add_types(out, node, (record.record_type,))
    if record.application_profile:
        add_type_attribute(out, node, record.application_profile.value)
    if record.sources:
        creation = out.uris.part(node, "creation")
        out.add(node, CRM.P94i_was_created_by, creation)
        introduce(out, creation, CRM.E65_Creation, literal("Creation of the record"))
        for source in record.sources:
            out.add(creation, CRM.P14_carried_out_by, describe_actor(out, source, node))
    for rights in record.rights:
        out.add(node, CRM.P104_is_subject_to, describe_right(out, rights, node))
    for collection in record.collections:
        key = out.uris.unresolved(collection, node)
        assign_as(out, node, "collection", describe_thing(out, collection, node), node, key)
    for info in record.infos:
        add_identifiers(out, node, info.ids)
        for link in info.links:
            if link.url:
                page = introduce(out, out.uris.web(link.url), CRM.E31_Document)
                out.add(work, CRM.P70i_is_documented_in, page)
            else:
                out.add(node, RDFS.seeAlso, literal(link.value))
        for date in info.dates:
            kind = date.topic or date.type or "date"
            out.add(node, CRM.P3_has_note, literal(f"{kind}: {date.value}"))
    for text in record.unread:
        out.add(node, CRM.P3_has_note, literal(f"{text.label}: {text.value}"))

"""Describes the aggregation, its web resources, and the LIDO record as their source."""

from lido2rdf.emitters.edm.entities import add_concepts, describe_agent, describe_concept
from lido2rdf.emitters.edm.things import describe_thing
from lido2rdf.emitters.labels import date_labels, measurement_text
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.media import IIIF_PRESENTATION_API, File, Media, Service, View
from lido2rdf.lido.model import Record, Resource, Rights
from lido2rdf.rdf.namespaces import DC, DCTERMS, EBUCORE, EDM, FOAF, ORE, RDF, RDFS, SKOS, SVCS
from lido2rdf.rdf.terms import Iri, Term, iri, literal

_NOT_EVALUATED = "http://rightsstatements.org/vocab/CNE/1.0/"
_METADATA_DATES = {"created": DCTERMS.created, "modified": DCTERMS.modified}


def describe_aggregation(out: Statements, record: Record, work: Iri) -> None:
    """`work` is the node that carries the description of the work."""
    node, media, web = out.uris.aggregation, record.media, out.uris.web
    out.add(node, RDF.type, ORE.Aggregation)
    out.add(node, EDM.aggregatedCHO, out.uris.work)
    out.add(node, EDM.dataProvider, data_provider(record))
    if out.settings.provider.strip():
        out.add(node, EDM.provider, literal(out.settings.provider))
    out.add(node, DC.source, out.uris.record)

    if media.page:
        out.add(node, EDM.isShownAt, page := web(media.page))
        out.add(page, RDF.type, EDM.WebResource)
    if media.preview:
        out.add(node, EDM.object, web(media.preview.url))
    if media.licence:
        out.add(node, EDM.rights, iri(media.licence.uri))
    shown = media.main and file_node(out, media.main.files[0])
    for view in media.views:
        if not view.files:
            # It is not on the web, but what the record says of it still holds.
            offline = out.uris.part(out.uris.work, "resource", view.resource)
            out.add(node, ORE.aggregates, offline)
            out.add(offline, RDF.type, EDM.InformationResource)
            _describe_resource(out, view.resource, offline)
            continue
        file = view.files[0]
        best = file_node(out, file)
        if view is media.main:
            out.add(node, EDM.isShownBy, best)
        elif best != shown and not _has_its_place(media, file):
            out.add(node, EDM.hasView, best)
        _describe_files(out, view, best)
    if media.manifests:
        _describe_manifests(out, media, work)


def file_node(out: Statements, file: File) -> Iri:
    """A player is known by the oEmbed request that embeds it."""
    return out.uris.web(file.embed or file.url)


def _has_its_place(media: Media, file: File) -> bool:
    is_preview = file.small and media.preview is not None and file.url == media.preview.url
    return is_preview or (file.url == media.page and not file.embed)


def data_provider(record: Record) -> Term | None:
    name = record.data_provider
    return literal(name.value, name.lang) if name else None


def _describe_files(out: Statements, view: View, best: Iri) -> None:
    statement = view.statement
    # A file with no statement is taken to have the aggregation's.
    inherited = out.record.media.licence
    if view.licence and view.licence != inherited:
        statement = view.licence.uri
    elif not view.licence and view.resource.rights and inherited and not inherited.grants_nothing:
        statement = _NOT_EVALUATED
    for file in view.files:
        node = file_node(out, file)
        out.add(node, RDF.type, EDM.WebResource)
        if node != best:
            out.add(best, DCTERMS.hasFormat, node)
        if file.mime:
            out.add(node, EBUCORE.hasMimeType, literal(file.mime))
        if statement:
            out.add(node, EDM.rights, iri(statement))
        for measurement in file.representation.measurements:
            out.add(node, DCTERMS.extent, literal(measurement_text(measurement)))
        if file.service:
            _describe_service(out, file, file.service, node)
    for identifier in view.persistent_ids:
        out.add(best, EDM.pid, literal(identifier))
    if view.is_companion:
        for rights in view.resource.rights:
            describe_rights(out, rights, best)
    else:
        _describe_resource(out, view.resource, best)


def _describe_service(out: Statements, file: File, service: Service, node: Iri) -> None:
    address = iri(service.url)
    out.add(node, SVCS.has_service, address)
    out.add(address, RDF.type, SVCS.Service)
    out.add(address, DCTERMS.conformsTo, iri(service.standard))
    out.add(address, RDFS.label, literal(service.label) if service.label else None)
    link = file.representation.link
    if file.embed:
        out.add(node, FOAF.page, out.uris.web(file.url))
    elif link and link.url and link.url not in (file.url, service.url):
        out.add(address, RDFS.seeAlso, iri(link.url))


def _describe_manifests(out: Statements, media: Media, work: Iri) -> None:
    """One that stands beside no file is about the shown one, or else about the work."""
    placed = {each for view in media.views if view.files for each in view.manifests}
    for view in media.views:
        for manifest in view.manifests if view.files else ():
            out.add(file_node(out, view.files[0]), DCTERMS.isReferencedBy, out.uris.web(manifest))
    for manifest in media.manifests:
        node = out.uris.web(manifest)
        out.add(node, RDF.type, EDM.WebResource)
        out.add(node, DCTERMS.conformsTo, iri(IIIF_PRESENTATION_API))
        if manifest not in placed:
            about = file_node(out, media.main.files[0]) if media.main else work
            out.add(about, DCTERMS.isReferencedBy, node)


def _describe_resource(out: Statements, resource: Resource, node: Iri) -> None:
    out.add_texts(node, DC.identifier, resource.ids)
    for representation in resource.representations:
        if representation.link and not representation.link.url:
            out.add(node, DC.identifier, literal(representation.link.value))
    out.add_texts(node, DC.description, resource.descriptions)
    if resource.resource_type:
        out.add(node, DC.type, describe_concept(out, resource.resource_type, node))
    add_concepts(out, node, DC.type, (*resource.relation_types, *resource.perspectives))
    if resource.date_taken and not resource.date_taken.placeholder:
        for label in date_labels(resource.date_taken):
            out.add(node, DCTERMS.created, label)
    for source in resource.sources:
        predicate = DC.creator if source in resource.makers else DC.source
        out.add(node, predicate, describe_agent(out, source, node))
    for rights in resource.rights:
        describe_rights(out, rights, node)


def describe_rights(out: Statements, rights: Rights, node: Iri) -> None:
    add_concepts(out, node, DC.rights, rights.types)
    out.add_texts(node, DC.rights, rights.credit_lines)
    for holder in rights.holders:
        out.add(node, DCTERMS.rightsHolder, describe_agent(out, holder, node))


def describe_record(out: Statements, record: Record) -> None:
    """A node of its own, so that nobody takes the metadata's licence for the images'."""
    node = out.uris.record
    out.add(node, RDF.type, EDM.InformationResource)
    out.add(node, FOAF.primaryTopic, out.uris.work)
    out.add_texts(node, DC.identifier, (*record.ids, *record.local_ids))
    if record.record_type:
        out.add(node, DC.type, describe_concept(out, record.record_type, node))
    if profile := record.application_profile:
        out.add(
            node, DCTERMS.conformsTo, iri(profile.iri) if profile.iri else literal(profile.value)
        )
    for source in record.sources:
        out.add(node, DC.source, describe_agent(out, source, node))
    for rights in record.rights:
        describe_rights(out, rights, node)
    for collection in record.collections:
        out.add(node, DCTERMS.isPartOf, describe_thing(out, collection, node))
    for info in record.infos:
        out.add_texts(node, DC.identifier, info.ids)
        for link in info.links:
            out.add(node, RDFS.seeAlso, out.uris.web(link.url) if link.url else literal(link.value))
        for date in info.dates:
            out.add(node, _METADATA_DATES.get(date.topic, DC.date), literal(date.value))
    for text in record.unread:
        out.add(node, SKOS.note, literal(f"{text.label}: {text.value}"))

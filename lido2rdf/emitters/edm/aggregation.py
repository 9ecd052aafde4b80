"""Describes the aggregation, its web resources, and the LIDO record as their source."""

from lido2rdf.emitters.edm.entities import add_concepts, describe_agent, describe_concept
from lido2rdf.emitters.edm.things import describe_thing
from lido2rdf.emitters.labels import date_labels, measurement_text
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record, Resource, Rights, View
from lido2rdf.rdf.namespaces import DC, DCTERMS, EBUCORE, EDM, FOAF, ORE, RDF, RDFS, SKOS
from lido2rdf.rdf.terms import Iri, Term, iri, literal

_METADATA_DATES = {"created": DCTERMS.created, "modified": DCTERMS.modified}


def describe_aggregation(out: Statements, record: Record) -> None:
    node, media, web = out.uris.aggregation, record.media, out.uris.web
    out.add(node, RDF.type, ORE.Aggregation)
    out.add(node, EDM.aggregatedCHO, out.uris.work)
    out.add(node, EDM.dataProvider, data_provider(record))
    if out.settings.provider.strip():
        out.add(node, EDM.provider, literal(out.settings.provider))
    out.add(node, DC.source, out.uris.record)

    placed = set()
    if media.page:
        placed.add(page := web(media.page))
        out.add(node, EDM.isShownAt, page)
        out.add(page, RDF.type, EDM.WebResource)
    if media.preview:
        out.add(node, EDM.object, web(media.preview.url))
        if media.preview.small:
            placed.add(web(media.preview.url))
    if media.licence:
        out.add(node, EDM.rights, iri(media.licence.uri))
    if media.main:
        placed.add(web(media.main.files[0].url))
    for view in media.views:
        if not view.files:
            # It is not on the web, but what the record says of it still holds.
            offline = out.uris.part(out.uris.work, "resource", view.resource)
            out.add(node, ORE.aggregates, offline)
            out.add(offline, RDF.type, EDM.InformationResource)
            _describe_resource(out, view.resource, offline)
            continue
        best = web(view.files[0].url)
        if view is media.main:
            out.add(node, EDM.isShownBy, best)
        elif best not in placed:
            out.add(node, EDM.hasView, best)
        _describe_files(out, view, best)


def data_provider(record: Record) -> Term | None:
    name = record.data_provider
    return literal(name.value, name.lang) if name else None


def _describe_files(out: Statements, view: View, best: Iri) -> None:
    for file in view.files:
        node = out.uris.web(file.url)
        out.add(node, RDF.type, EDM.WebResource)
        if node != best:
            out.add(best, DCTERMS.hasFormat, node)
        if file.mime:
            out.add(node, EBUCORE.hasMimeType, literal(file.mime))
        if view.statement:
            out.add(node, EDM.rights, iri(view.statement))
        for measurement in file.representation.measurements:
            out.add(node, DCTERMS.extent, literal(measurement_text(measurement)))
    _describe_resource(out, view.resource, best)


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

"""The aggregation, its web resources, and the LIDO record as their source."""

import re
from collections.abc import Sequence
from itertools import chain

from lido2rdf.emitters.edm.entities import add_concepts, describe_agent, describe_concept
from lido2rdf.emitters.edm.things import describe_thing
from lido2rdf.emitters.labels import date_labels, first_literal, measurement_text, name_of
from lido2rdf.emitters.media import (
    View,
    main_view,
    media_rights,
    pages_of,
    preview_of,
    statement_of,
    view_of,
)
from lido2rdf.emitters.recurring import recurring
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record, Resource, Rights
from lido2rdf.rdf.namespaces import DC, DCTERMS, EBUCORE, EDM, FOAF, ORE, RDF, RDFS, SKOS
from lido2rdf.rdf.terms import Iri, Term, iri, literal

_CODE = re.compile(r"\S*[_#/]\S*")
_NAME = re.compile(r"^(?!.*://).*[^\W\d]{2} [^\W\d]{2}")
_METADATA_DATES = {"created": DCTERMS.created, "modified": DCTERMS.modified}


def describe_aggregation(
    out: Statements, record: Record, views: Sequence[View], media_type: str | None
) -> None:
    node = out.uris.aggregation
    out.add(node, RDF.type, ORE.Aggregation)
    out.add(node, EDM.aggregatedCHO, out.uris.work)
    out.add(node, EDM.dataProvider, data_provider(out, record))
    if out.settings.provider.strip():
        out.add(node, EDM.provider, literal(out.settings.provider))
    out.add(node, DC.source, out.uris.record)

    linked = (view.files[0].node for view in views if view.files and view.files[0].is_page)
    if page := next(chain(pages_of(out, record), linked), None):
        out.add(node, EDM.isShownAt, page)
        out.add(page, RDF.type, EDM.WebResource)
    main = main_view(views, media_type)
    if preview := preview_of(main, views):
        out.add(node, EDM.object, preview.node)
    if rights := media_rights(out, record, main or next(iter(views), None)):
        out.add(node, EDM.rights, iri(rights))
    placed = (page, main and main.files[0].node, preview and preview.small and preview.node)
    for view in views:
        if not view.files:
            # It is not on the web, but what the record says of it still holds.
            offline = out.uris.part(out.uris.work, "resource", view.resource)
            out.add(node, ORE.aggregates, offline)
            out.add(offline, RDF.type, EDM.InformationResource)
            _describe_resource(out, view.resource, offline)
            continue
        if view is main:
            out.add(node, EDM.isShownBy, view.files[0].node)
        elif view.files[0].node not in placed:
            out.add(node, EDM.hasView, view.files[0].node)
        _describe_files(out, view.resource)


def data_provider(out: Statements, record: Record) -> Term | None:
    if out.settings.data_provider.strip():
        return literal(out.settings.data_provider)
    marked = [body for body in record.sources if body.type.lower().endswith("dataprovider")]
    keepers = [each.keeper for each in record.work.repositories if each.keeper and each.current]
    # Exports also name their portal or their database as a source.
    museums = {name_of(keeper) for keeper in keepers}
    keeping = [body for body in record.sources if name_of(body) in museums]
    named = [body for body in record.sources if not _CODE.fullmatch(name_of(body))]
    for body in (*marked, *keeping, *named, *keepers, *record.sources):
        if body.labels and not body.placeholder:
            return first_literal(body.labels)
    # Whoever issued the record's identifier, if that is a name and not a code or an address.
    for id in record.ids:
        if _NAME.search(id.source) and not out.vocabulary.is_placeholder(id.source):
            return literal(id.source)
    return None


@recurring
def _describe_files(out: Statements, resource: Resource) -> None:
    view = view_of(out, resource)
    best = view.files[0].node
    statement = statement_of(resource.rights)
    for file in view.files:
        out.add(file.node, RDF.type, EDM.WebResource)
        if file.node != best:
            out.add(best, DCTERMS.hasFormat, file.node)
        if file.mime:
            out.add(file.node, EBUCORE.hasMimeType, literal(file.mime))
        if statement:
            out.add(file.node, EDM.rights, iri(statement))
        for measurement in file.representation.measurements:
            out.add(file.node, DCTERMS.extent, literal(measurement_text(measurement)))
    _describe_resource(out, resource, best)


def _describe_resource(out: Statements, resource: Resource, node: Iri) -> None:
    out.add_texts(node, DC.identifier, resource.ids)
    for representation in resource.representations:
        if representation.link and not representation.link.url:
            out.add(node, DC.identifier, literal(representation.link.value))
    out.add_texts(node, DC.description, resource.descriptions)
    if resource.resource_type:
        out.add(node, DC.type, describe_concept(out, resource.resource_type, node))
    add_concepts(out, node, DC.type, (*resource.relation_types, *resource.perspectives))
    if resource.date_taken:
        for label in date_labels(resource.date_taken):
            out.add(node, DCTERMS.created, label)
    for source in resource.sources:
        role = out.vocabulary.roles.find((), (source.type,))
        predicate = DC.creator if role and role.dc == "creator" else DC.source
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
            row = out.vocabulary.metadata_date_types.find((), (date.type,))
            out.add(node, _METADATA_DATES.get(row.key if row else "", DC.date), literal(date.value))
    for text in record.unread:
        out.add(node, SKOS.note, literal(f"{text.label}: {text.value}"))

"""Tells why Europeana would refuse a record, and how to mend that in LIDO."""

from collections.abc import Container, Iterator, Mapping
from typing import NamedTuple

from lido2rdf.diagnostics import Kind
from lido2rdf.emitters.statements import Statements
from lido2rdf.rdf.namespaces import DC, DCTERMS, EDM
from lido2rdf.rdf.terms import Iri, Term, literal


class Rule(NamedTuple):
    kind: Kind
    need: str
    """What a record lacks that breaks it."""
    remedy: str


def _rule(code: str, need: str, remedy: str) -> Rule:
    return Rule(Kind("error", code), need, remedy)


TITLE = _rule(
    "no-title",
    "a title or description",
    "Fill titleSet/appellationValue, or objectDescriptionSet/descriptiveNoteValue.",
)
SUBJECT = _rule(
    "no-subject",
    "an object type, subject, period or place",
    "Fill objectWorkType/term, a classification or a subject.",
)
LINK = _rule(
    "no-link",
    "a link to a page or a media file",
    "Give a web address in recordInfoLink or linkResource, or use --page-url or --media-url.",
)
USABLE_LINK = _rule(
    "no-usable-link",
    "a page, or a file of the record's media type",
    "Give a page in recordInfoLink or with --page-url, or such a file in linkResource.",
)
RIGHTS = _rule(
    "no-rights",
    "a rights statement",
    "Give the URI of a Creative Commons licence or a RightsStatements.org statement in "
    "rightsResource/rightsType, or use --default-rights.",
)
ACCEPTED_RIGHTS = _rule(
    "unaccepted-rights",
    "a rights statement from Europeana's list",
    "In rightsResource/rightsType, give a Creative Commons URI with its version, or InC, InC-EDU, "
    "InC-OW-EU, NoC-NC, NoC-OKLR or CNE from RightsStatements.org.",
)
TYPE = _rule(
    "no-media-type",
    "a media type",
    "Give IMAGE, TEXT, SOUND, VIDEO or 3D in resourceType/term or in a classification of type "
    "europeana:type, or use --default-type.",
)
LANGUAGE = _rule(
    "no-text-language",
    "the language of its text",
    "Name it in a classification of type language, or use --default-language.",
)
DATA_PROVIDER = _rule(
    "no-data-provider",
    "the name of its museum",
    "Fill recordSource/legalBodyName, or use --data-provider.",
)
PROVIDER = _rule(
    "no-provider",
    "a provider",
    "Name the aggregator or museum that delivers to Europeana with --provider.",
)
RULES = {
    rule.kind.code: rule
    for rule in (
        *(TITLE, SUBJECT, LINK, USABLE_LINK, RIGHTS, ACCEPTED_RIGHTS),
        *(TYPE, LANGUAGE, DATA_PROVIDER, PROVIDER),
    )
}

_TEXT = f"{EDM.type} {literal('TEXT')}"
_SUBJECTS = (DC.subject, DC.type, DCTERMS.temporal, DCTERMS.spatial)


def broken_rules(
    out: Statements, properties: Container[Iri], aggregation: Mapping[Iri, Term]
) -> Iterator[tuple[Rule, str]]:
    """Each with a remark on what the record has instead."""
    if DC.title not in properties and DC.description not in properties:
        yield TITLE, ""
    if not any(each in properties for each in _SUBJECTS):
        yield SUBJECT, ""
    if EDM.isShownAt not in aggregation and EDM.isShownBy not in aggregation:
        yield _missing_link(out)
    if not (licence := out.record.media.licence):
        yield _missing_rights(out)
    elif not licence.accepted_by_europeana:
        yield ACCEPTED_RIGHTS, f"{licence.uri} is not on it"
    if EDM.type not in properties:
        urls = (view.files[0].url for view in out.record.media.views if view.files)
        yield TYPE, next((f"nothing tells what {url} is" for url in urls), "")
    elif _TEXT in out.descriptions[out.uris.work] and DC.language not in properties:
        yield LANGUAGE, "its media type is TEXT"
    if EDM.dataProvider not in aggregation:
        yield DATA_PROVIDER, ""
    if EDM.provider not in aggregation:
        yield PROVIDER, ""


def _missing_link(out: Statements) -> tuple[Rule, str]:
    """`USABLE_LINK` where the record has a web address, but none that may be shown."""
    media = out.record.media
    if file := next((view.files[0] for view in media.views if view.files), None):
        found = file.media_type or file.mime
        return USABLE_LINK, f"the record is {media.type or 'of no type'}, but {file.url} is {found}"
    if media.manifests:
        return USABLE_LINK, f"{media.manifests[0]} is an IIIF manifest, which cannot be shown"
    links = [link for view in media.views for link in view.links]
    links += (link for info in out.record.infos for link in info.links)
    if data := next((link for link in links if link.url), None):
        return USABLE_LINK, f"{data.url} leads to the record as data"
    return LINK, f"it has only '{links[0].value}', which is no web address" if links else ""


def _missing_rights(out: Statements) -> tuple[Rule, str]:
    """`ACCEPTED_RIGHTS` where the default was given, and cannot help."""
    record = out.record
    terms = record.media.unclear_rights
    said = " and ".join(f"'{term}'" for term in terms)
    if out.settings.default_rights:
        return ACCEPTED_RIGHTS, f"it says {said}, and the default might grant more than that"
    if terms and any(each.statement for each in record.work_rights):
        return RIGHTS, f"the work's statement would grant more than {said}"
    if terms:
        return RIGHTS, f"{said} {'names none' if len(terms) == 1 else 'name no single one'}"
    if (main := record.media.main) and any(view.statement for view in record.media.views):
        return RIGHTS, f"another resource has one, but {main.files[0].url} is shown"
    return RIGHTS, "recordRights covers only the metadata" if record.metadata_licence else ""

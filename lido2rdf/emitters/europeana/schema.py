"""Writes what each class of a delivery may hold, in the order that Europeana's schema demands."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import repeat
from operator import itemgetter
from typing import NamedTuple

from lido2rdf.emitters import DOCUMENT_START
from lido2rdf.rdf.namespaces import PREFIXES, expand
from lido2rdf.rdf.terms import Iri, address_of, is_iri, parts_of, split_pair
from lido2rdf.rdf.writers import xml_text


class Slot(NamedTuple):
    position: int
    tag: str
    single: bool
    takes_text: bool
    takes_link: bool


def _slots(table: str) -> dict[Iri, Slot]:
    """After a property, " marks text only, > a link only, and ! at most one value."""
    slots = {}
    for position, entry in enumerate(table.split()):
        tag = entry.rstrip('">!')
        slots[expand(tag)] = Slot(position, tag, "!" in entry, ">" not in entry, '"' not in entry)
    return slots


WORK, AGGREGATION, WEB_RESOURCE = "edm:ProvidedCHO", "ore:Aggregation", "edm:WebResource"
AGENT, PLACE, TIME_SPAN, CONCEPT = "edm:Agent", "edm:Place", "edm:TimeSpan", "skos:Concept"
SERVICE = "svcs:Service"

_LABELS = 'skos:prefLabel" skos:altLabel" skos:note"'
SLOTS = {
    WORK: _slots("""
        dc:title" dcterms:alternative" dc:description dc:creator dc:contributor dc:publisher
        dc:type dc:subject dc:coverage dcterms:spatial dcterms:temporal dc:date dcterms:created
        dcterms:issued dc:format dcterms:medium dcterms:extent dc:language" dc:identifier"
        dcterms:provenance dc:rights dc:source dc:relation dcterms:conformsTo dcterms:hasFormat
        dcterms:hasPart dcterms:hasVersion dcterms:isFormatOf dcterms:isPartOf
        dcterms:isReferencedBy dcterms:isReplacedBy dcterms:isRequiredBy dcterms:isVersionOf
        dcterms:references dcterms:replaces dcterms:requires dcterms:tableOfContents
        edm:currentLocation! edm:hasMet> edm:hasType edm:incorporates> edm:isDerivativeOf>
        edm:isNextInSequence> edm:isRelatedTo edm:isRepresentationOf>! edm:isSimilarTo>
        edm:isSuccessorOf> edm:realizes> edm:pid" edm:type"! owl:sameAs>
    """),
    AGGREGATION: _slots("""
        edm:aggregatedCHO>! edm:dataProvider! edm:hasView> edm:isShownAt>! edm:isShownBy>!
        edm:object>! edm:provider! edm:rights>!
    """),
    WEB_RESOURCE: _slots("""
        edm:pid" dc:creator dc:description dc:format dc:rights dc:source dc:type dcterms:created
        dcterms:extent edm:isNextInSequence>! edm:rights>! dcterms:isReferencedBy> svcs:has_service>
    """),
    # Europeana's trial shapes ask for the label of a player, but its XML Schema refuses one.
    SERVICE: _slots("dcterms:conformsTo>"),
    AGENT: _slots(f"""
        {_LABELS} dc:date dc:identifier" edm:begin"! edm:end"! edm:hasMet> edm:isRelatedTo
        rdaGr2:dateOfBirth"! rdaGr2:dateOfDeath"! rdaGr2:dateOfEstablishment"!
        rdaGr2:dateOfTermination"! rdaGr2:gender"! rdaGr2:placeOfBirth rdaGr2:placeOfDeath
        rdaGr2:professionOrOccupation owl:sameAs>
    """),
    PLACE: _slots(f'wgs84_pos:lat"! wgs84_pos:long"! {_LABELS} dcterms:isPartOf owl:sameAs>'),
    TIME_SPAN: _slots(f'{_LABELS} edm:begin"! edm:end"! owl:sameAs>'),
    CONCEPT: _slots(f"""
        {_LABELS} skos:notation" skos:broader> skos:narrower> skos:related> skos:exactMatch>
        skos:closeMatch> skos:broadMatch> skos:narrowMatch> skos:relatedMatch> skos:inScheme>
    """),
}

_POSITION = itemgetter(0)
_PREFIXES = ("rdf", "dc", "dcterms", "edm", "ore", "owl", "rdaGr2", "skos", "svcs", "wgs84_pos")
_DECLARATIONS = "".join(f'\n    xmlns:{name}="{PREFIXES[name]}"' for name in _PREFIXES)


def as_file(resources: Iterable[str]) -> bytes:
    return DOCUMENT_START + f"<rdf:RDF{_DECLARATIONS}>\n{''.join(resources)}</rdf:RDF>\n".encode()


def as_xml(kind: str, node: str, pairs: Iterable[str]) -> str:
    return resource(kind, node, content(kind, pairs))


def resource(kind: str, node: str, content: str) -> str:
    return f'  <{kind} rdf:about="{xml_text(address_of(node))}">\n{content}  </{kind}>\n'


def content(kind: str, pairs: Iterable[str]) -> str:
    """It leaves out what the class may not hold."""
    elements = sorted(filter(None, map(_element, repeat(kind), pairs)), key=_POSITION)
    lines = []
    last = -1
    for position, single, line in elements:
        if position != last or not single:
            lines.append(line)
        last = position
    return "".join(lines)


def allows(kind: str, pair: str) -> bool:
    return _element(kind, pair) is not None


@lru_cache(maxsize=8192)
def _element(kind: str, pair: str) -> tuple[int, bool, str] | None:
    predicate, value = split_pair(pair)
    slot = SLOTS[kind].get(predicate)
    if slot is None:
        return None
    position, tag, single, takes_text, takes_link = slot
    if is_iri(value):
        line = f'    <{tag} rdf:resource="{xml_text(address_of(value))}"/>\n'
        return (position, single, line) if takes_link else None
    text, lang, _ = parts_of(value)
    attribute = f' xml:lang="{lang}"' if lang else ""
    line = f"    <{tag}{attribute}>{xml_text(text)}</{tag}>\n"
    return (position, single, line) if takes_text else None

"""Reads entries from RDF, be it a file or an endpoint, in the vocabularies of the usual sources."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

import pyoxigraph

from lido2rdf.link.authorities.entry_matching import Entry
from lido2rdf.link.candidates import Label, Years
from lido2rdf.rdf.namespaces import PREFIXES

_NAMESPACES = {name: (address,) for name, address in PREFIXES.items()} | {
    "dbo": ("http://dbpedia.org/ontology/",),
    "gndo": (
        "https://d-nb.info/standards/elementset/gnd#",
        "http://d-nb.info/standards/elementset/gnd#",
    ),
    "gvp": ("http://vocab.getty.edu/ontology#",),
    "schema": ("http://schema.org/", "https://schema.org/"),
    "wdt": ("http://www.wikidata.org/prop/direct/",),
    "xl": ("http://www.w3.org/2008/05/skos-xl#",),
}


def _table(**names: str) -> dict[str, str]:
    return {
        namespace + name.partition(":")[2]: meaning
        for meaning, listed in names.items()
        for name in listed.split()
        for namespace in _NAMESPACES[name.partition(":")[0]]
    }


_GND_NAMES = "NameForThePerson NameForTheCorporateBody NameForTheSubjectHeading NameForTheFamily"
PROPERTIES = _table(
    label="skos:prefLabel rdfs:label schema:name foaf:name "
    + " ".join(f"gndo:preferred{each}" for each in _GND_NAMES.split()),
    variant="skos:altLabel skos:hiddenLabel schema:alternateName "
    + " ".join(f"gndo:variant{each}" for each in _GND_NAMES.split()),
    label_node="xl:prefLabel",
    variant_node="xl:altLabel",
    form="xl:literalForm",
    type="rdf:type wdt:P31",
    superclass="wdt:P279",
    born="wdt:P569 wdt:P571 dbo:birthDate dbo:birthYear dbo:foundingYear schema:birthDate "
    "schema:foundingDate gndo:dateOfBirth gndo:dateOfEstablishment rdaGr2:dateOfBirth edm:begin "
    "gvp:estStart",
    died="wdt:P570 dbo:deathDate dbo:deathYear schema:deathDate gndo:dateOfDeath "
    "rdaGr2:dateOfDeath edm:end gvp:estEnd",
    description="schema:description skos:definition gndo:biographicalOrHistoricalInformation",
    more="foaf:focus gvp:biographyPreferred",
    redirect="dbo:wikiPageRedirects",
    disambiguates="dbo:wikiPageDisambiguates",
)
# Where an entry has several of these, the first counts.
_CLASSES = _table(
    person="foaf:Person schema:Person dbo:Person wd:Q5 gndo:DifferentiatedPerson "
    "gvp:PersonConcept crm:E21_Person",
    organisation="foaf:Organization foaf:Group schema:Organization dbo:Organisation dbo:Museum "
    "wd:Q43229 wd:Q33506 gndo:CorporateBody gndo:Company gndo:Family gvp:GroupConcept "
    "crm:E74_Group",
    actor="foaf:Agent edm:Agent crm:E39_Actor",
    other="dbo:Place dbo:Work dbo:Event schema:Place schema:CreativeWork edm:Place crm:E53_Place "
    "gvp:AdminPlaceConcept gvp:PhysPlaceConcept gvp:PhysAdminPlaceConcept gvp:GuideTerm gvp:Facet "
    "gvp:Hierarchy gvp:ObsoleteSubject gvp:UnknownPersonConcept gndo:UndifferentiatedPerson "
    "xl:Label skos:ConceptScheme skos:Collection owl:Ontology wd:Q4167410 schema:Article "
    "rdf:Property owl:ObjectProperty owl:DatatypeProperty",
    concept="gvp:Concept gndo:SubjectHeadingSensoStricto crm:E55_Type",
)
_KINDS = tuple(dict.fromkeys(_CLASSES.values()))
_WIKIDATA = PREFIXES["wd"]
_DEEPEST_CLASS = 8
_YEAR = re.compile(r"(?:^-|(?<!\d))\d{3,4}(?!\d)")
_CENTURY = re.compile(r"-?\d\d0[01]-01-01T")
_ADDRESS = re.compile(r"[a-z]+://")
_NO_ENTRY = re.compile(
    r"""https?://(?:[\w-]+\.)*(?:
        # Wikidata's sitelinks, properties and lexemes.
        (?:wik(?:i[pm]edia|ibooks|inews|iquote|isource|iversity|ivoyage|tionary)|mediawiki)\.org/
        | wikidata\.org/(?!(?:entity|wiki)/Q\d+$)
        # DBpedia's classes and properties, its categories and templates, and parts of an infobox.
        | dbpedia\.org/(?!resource/|page/) | dbpedia\.org/resource/(?:[^:_]+:[^_] | .*__\d+$)
    )""",
    re.VERBOSE,
)


class Fact(NamedTuple):
    meaning: str
    """A value of PROPERTIES."""
    value: str
    lang: str = ""


Facts = Mapping[str, list[Fact]]
Ask = Callable[[Collection[str]], Facts]


def read_entries(items: Collection[str], ask: Ask) -> dict[str, list[Entry]]:
    """For each item, the entries that it stands for: itself, or those that it leads to."""
    facts: dict[str, list[Fact]] = {}

    def learn(nodes: Iterable[str]) -> set[str]:
        new = set(nodes) - facts.keys()
        answers = ask(sorted(new)) if new else {}
        facts.update({node: answers.get(node, []) for node in new})
        return new

    nodes = learn(items)
    for _ in range(4):
        onward = ("redirect", "disambiguates", "more", "label_node", "variant_node")
        nodes = learn(value for node in nodes for value in _values(facts[node], *onward))
    classes = {value for said in facts.values() for value in _wikidata_classes(said)}
    for _ in range(_DEEPEST_CLASS):
        nodes = learn(classes - _CLASSES.keys())
        classes = {value for node in nodes for value in _values(facts[node], "superclass")}
    return {item: list(_entries(item, facts)) for item in items}


def is_iri(text: str) -> bool:
    try:
        pyoxigraph.NamedNode(text)
    except ValueError:
        return False
    return True


def may_be_entry(uri: str) -> bool:
    """False for a page or a part of the schema, which bears the name of what it is about."""
    return not _NO_ENTRY.match(uri)


def years_in(dates: Iterable[str]) -> Years | None:
    years = []
    for date in dates:
        if _ADDRESS.match(date):  # Wikidata's "unknown value" is an address that ends in a hash.
            continue
        found = [int(year) for year in _YEAR.findall(date)]
        years += found
        if _CENTURY.match(date):  # Wikidata writes "16th century" like a day.
            years += (found[0] - 100, found[0] + 100)
    return (min(years), max(years)) if years else None


def _values(facts: Iterable[Fact], *meanings: str) -> list[str]:
    return [fact.value for fact in facts if fact.meaning in meanings]


def _wikidata_classes(facts: list[Fact]) -> list[str]:
    return [value for value in _values(facts, "type") if value.startswith(_WIKIDATA)]


def _entries(item: str, facts: Facts, depth: int = 0) -> Iterator[Entry]:
    own = facts.get(item, [])
    targets = _values(own, "redirect", "disambiguates")
    if not targets and item.startswith(("http://", "https://", "urn:")) and may_be_entry(item):
        yield _entry(item, facts)
    for target in targets if depth < 2 else ():
        aliases = _labels(own, facts, "label") if _values(own, "redirect") else ()
        for entry in _entries(target, facts, depth + 1):
            yield entry._replace(variants=entry.variants + aliases)


def _entry(item: str, facts: Facts) -> Entry:
    said = list(facts.get(item, []))
    for _ in range(2):  # Getty's dates stand in the biography of the concept's focus.
        said += [fact for node in _values(said, "more") for fact in facts.get(node, [])]
    descriptions = [fact for fact in said if fact.meaning == "description"]
    descriptions.sort(key=lambda fact: (fact.lang != "en", fact))
    born, died = years_in(_values(said, "born")), years_in(_values(said, "died"))
    return Entry(
        item,
        _kind(said, facts),
        _labels(facts.get(item, []), facts, "label"),
        _labels(facts.get(item, []), facts, "variant"),
        born,
        died,
        descriptions[0].value if descriptions else "",
    )


def _labels(said: list[Fact], facts: Facts, meaning: str) -> tuple[Label, ...]:
    found = [fact for fact in said if fact.meaning == meaning]
    for node in _values(said, f"{meaning}_node"):
        found += (fact for fact in facts.get(node, []) if fact.meaning == "form")
    return tuple(sorted({Label(fact.value, fact.lang.partition("-")[0].lower()) for fact in found}))


def _kind(said: list[Fact], facts: Facts) -> str:
    if _values(said, "superclass"):
        return "concept"
    kinds = {_CLASSES.get(each) for each in _values(said, "type")}
    if kind := next((kind for kind in _KINDS if kind in kinds), None):
        return kind
    classes = _wikidata_classes(said)
    seen = set(classes)
    for each in classes:  # The list grows as it is read.
        if _CLASSES.get(each) == "organisation":
            return "organisation"
        above = set(_values(facts.get(each, []), "superclass")) - seen
        seen |= above
        classes += above
    return "other" if classes else ""

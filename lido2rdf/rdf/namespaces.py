"""Lists the vocabularies that the output uses, and their prefixes."""

from types import ModuleType
from typing import TYPE_CHECKING

from lido2rdf.rdf.terms import Iri, iri


class Namespace(ModuleType):
    """A module, since a class with `__getattr__` is slow to find even the terms that it has."""

    def __init__(self, address: str) -> None:
        super().__init__(address)
        self._address = address
        vars(self)["__getattr__"] = self._new_term

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Iri: ...

    def _new_term(self, name: str) -> Iri:
        if name.startswith("_"):
            raise AttributeError(name)
        term = vars(self)[name] = self[name]
        return term

    def __getitem__(self, name: str) -> Iri:
        return iri(self._address + name)

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return Namespace, (self._address,)

    def __str__(self) -> str:
        return self._address


RDF = Namespace("http://www.w3.org/1999/02/22-rdf-syntax-ns#")
RDFS = Namespace("http://www.w3.org/2000/01/rdf-schema#")
OWL = Namespace("http://www.w3.org/2002/07/owl#")
XSD = Namespace("http://www.w3.org/2001/XMLSchema#")
SKOS = Namespace("http://www.w3.org/2004/02/skos/core#")
DC = Namespace("http://purl.org/dc/elements/1.1/")
DCTERMS = Namespace("http://purl.org/dc/terms/")
EDM = Namespace("http://www.europeana.eu/schemas/edm/")
ORE = Namespace("http://www.openarchives.org/ore/terms/")
FOAF = Namespace("http://xmlns.com/foaf/0.1/")
RDAGR2 = Namespace("http://rdvocab.info/ElementsGr2/")
WGS84 = Namespace("http://www.w3.org/2003/01/geo/wgs84_pos#")
GEO = Namespace("http://www.opengis.net/ont/geosparql#")
EBUCORE = Namespace("http://www.ebu.ch/metadata/ontologies/ebucore/ebucore#")
SVCS = Namespace("http://rdfs.org/sioc/services#")
CRM = Namespace("http://www.cidoc-crm.org/cidoc-crm/")

PREFIXES = {
    "rdf": str(RDF),
    "rdfs": str(RDFS),
    "owl": str(OWL),
    "xsd": str(XSD),
    "skos": str(SKOS),
    "dc": str(DC),
    "dcterms": str(DCTERMS),
    "edm": str(EDM),
    "ore": str(ORE),
    "foaf": str(FOAF),
    "rdaGr2": str(RDAGR2),
    "wgs84_pos": str(WGS84),
    "geo": str(GEO),
    "ebucore": str(EBUCORE),
    "svcs": str(SVCS),
    "crm": str(CRM),
    "aat": "http://vocab.getty.edu/aat/",
    "ulan": "http://vocab.getty.edu/ulan/",
    "tgn": "http://vocab.getty.edu/tgn/",
    "gnd": "https://d-nb.info/gnd/",
    "wd": "http://www.wikidata.org/entity/",
    "lidoterm": "http://terminology.lido-schema.org/",
}


def expand(name: str) -> Iri:
    """The IRI of a prefixed name such as dcterms:hasPart."""
    prefix, _, local = name.partition(":")
    return iri(PREFIXES[prefix] + local)

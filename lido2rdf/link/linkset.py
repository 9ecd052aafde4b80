"""Writes the links file: each link as a plain statement, and again with where it came from."""

import hashlib
from collections.abc import Iterable
from typing import BinaryIO

from lido2rdf.emitters.links_file import FORMAT_VERSION, LINK, URI_SETTINGS
from lido2rdf.link.candidates import Candidate
from lido2rdf.link.name_index import Name
from lido2rdf.rdf.namespaces import OWL, PREFIXES, RDF, RDFS, SKOS, XSD, Namespace
from lido2rdf.rdf.syntaxes import Syntax
from lido2rdf.rdf.terms import Descriptions, Iri, Term, iri, literal, typed
from lido2rdf.settings import Settings
from lido2rdf.uris import minted_prefixes

_VOID = Namespace("http://rdfs.org/ns/void#")


class Linkset:
    def __init__(self, stream: BinaryIO, syntax: Syntax, settings: Settings) -> None:
        prefixes = {name: PREFIXES[name] for name in ("rdf", "rdfs", "owl", "xsd", "skos")}
        prefixes |= {"void": str(_VOID), "link": str(LINK)} | minted_prefixes(settings)
        self._stream, self._writer = stream, syntax.writer(prefixes)
        self._stem = f"{settings.base}links"
        header = _pairs(
            (RDF.type, _VOID.Linkset),
            (LINK.formatVersion, typed(str(FORMAT_VERSION), XSD.integer)),
            *((each, literal(getattr(settings, name))) for name, each in URI_SETTINGS.items()),
        )
        self._write(self._writer.head, {iri(self._stem): header})

    def add(self, name: Name, links: Iterable[Candidate]) -> None:
        node = Iri(Term(name.node))
        is_concept = name.usual.kind in ("concept", "nationality")
        predicate = SKOS.exactMatch if is_concept else OWL.sameAs
        targets = {iri(uri): link for link in links for uri in (link.uri, *link.also)}
        if not targets:
            return
        descriptions = {node: _pairs(*((predicate, target) for target in targets))}
        for target, link in targets.items():
            digest = hashlib.sha256(f"{node} {target}".encode()).hexdigest()[:20]
            descriptions[iri(f"{self._stem}/{digest}")] = _pairs(
                (RDF.type, RDF.Statement),
                (RDF.subject, node),
                (RDF.predicate, predicate),
                (RDF.object, target),
                (RDFS.label, literal(name.usual.labels[0].text)),
                (LINK.source, literal(link.source)),
                (LINK.method, literal(link.method)),
                (LINK.score, typed(f"{link.score:.2f}", XSD.decimal)),
                *((LINK.field, literal(field)) for field in name.fields),
            )
        self._write(self._writer.separator, descriptions)

    def finish(self) -> None:
        self._stream.write(self._writer.foot.encode())

    def _write(self, before: str, descriptions: Descriptions) -> None:
        self._stream.write((before + self._writer.render(descriptions, None)).encode())


def _pairs(*pairs: tuple[Iri, Term]) -> dict[str, None]:
    return dict.fromkeys(f"{predicate} {value}" for predicate, value in pairs)

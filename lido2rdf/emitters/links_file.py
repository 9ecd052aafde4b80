"""Folds into a record's statements what `lido2rdf link` found. It needs no extra."""

import gzip
import re
import zlib
from collections.abc import Iterator
from pathlib import Path

import pyoxigraph

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.emitters.edm.proxies import aggregator_proxy, described
from lido2rdf.emitters.statements import Statements, with_inner
from lido2rdf.lido.model import Record
from lido2rdf.rdf.namespaces import DCTERMS, EDM, OWL, RDF, RDFS, SKOS, Namespace
from lido2rdf.rdf.syntaxes import choose_syntax
from lido2rdf.rdf.terms import Iri, iri, literal, split_pair
from lido2rdf.settings import Settings
from lido2rdf.uris import minted_prefixes, shared_uri

FORMAT_VERSION = 1
LINK = Namespace("https://w3id.org/lido2rdf/link#")
URI_SETTINGS = {"base": LINK.base, "shared_uri": LINK.sharedUri, "namesakes": LINK.namesakes}

_LIST_SEPARATOR = re.compile(r"[,;/|]")


def stated_languages(record: Record) -> Iterator[tuple[str, str, str]]:
    """Each name that a record gives as the work's language, its xml:lang, and its element."""
    for concept in record.work.classifications:
        if concept.labels and not concept.placeholder and concept.topic == "language":
            yield concept.labels[0].value, concept.labels[0].lang, "classification"
    for note in record.work.descriptions:
        for text in note.values:
            if text.topic == "language":
                yield text.value, text.lang, "objectDescriptionSet"


def listed_languages(text: str) -> list[str]:
    return [name for part in _LIST_SEPARATOR.split(text) if (name := part.strip())]


def language_uri(settings: Settings, name: str) -> Iri:
    """Not the concept's URI, which the language "German" shares with the culture."""
    return shared_uri(settings, "language", name)


class Links:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._pairs: dict[Iri, dict[str, None]] = {}
        for file in settings.links:
            self._read(file)

    def fold_in(self, out: Statements) -> None:
        if self._settings.proxies:
            self._put_on_proxy(out)
            return
        for said in with_inner(out.shared):
            if pairs := self._pairs.get(said.node):
                said.descriptions[said.node].update(pairs)
        for node, name in self._languages(out.record):
            out.add(out.uris.work, DCTERMS.language, node)
            out.add(node, RDF.type, DCTERMS.LinguisticSystem)
            out.add(node, RDFS.label, literal(name))
            out.descriptions[node].update(self._pairs[node])

    def _put_on_proxy(self, out: Statements) -> None:
        """Each link takes the property under which the provider's proxy has the name."""
        predicates: dict[Iri, list[Iri]] = {
            said.node: [] for said in with_inner(out.shared) if said.node in self._pairs
        }
        for predicate, value in map(split_pair, out.descriptions.get(described(out), ())):
            if value in predicates:
                predicates[Iri(value)].append(predicate)
        predicates |= {node: [DCTERMS.language] for node, _ in self._languages(out.record)}
        for node, stated in predicates.items():
            for predicate in stated or [EDM.isRelatedTo]:
                for pair in self._pairs[node]:
                    out.add(aggregator_proxy(out), predicate, split_pair(pair)[1])

    def _languages(self, record: Record) -> Iterator[tuple[Iri, str]]:
        for text, _, _ in stated_languages(record):
            # "Greek, Ancient" is one language, and "Greek, Latin" two.
            for names in ([text], listed_languages(text)):
                nodes = {language_uri(self._settings, name): name for name in names}
                if nodes.keys() <= self._pairs.keys():
                    yield from nodes.items()
                    break

    def _read(self, file: str) -> None:
        header: dict[str, str] = {}
        ours = False
        prefixes = tuple(minted_prefixes(self._settings).values()) or (self._settings.base,)
        for triple in _triples(file):
            predicate, subject, value = iri(triple.predicate.value), triple.subject, triple.object
            if isinstance(value, pyoxigraph.Literal):
                if predicate == LINK.formatVersion or predicate in URI_SETTINGS.values():
                    header[predicate] = value.value
                    self._check_header(file, predicate, value.value)
            elif (
                predicate in (OWL.sameAs, SKOS.exactMatch)
                and isinstance(subject, pyoxigraph.NamedNode)
                and isinstance(value, pyoxigraph.NamedNode)
            ):
                self._pairs.setdefault(iri(subject.value), {})[f"{predicate} {value}"] = None
                ours = ours or subject.value.startswith(prefixes)
        if LINK.formatVersion not in header and not ours:
            raise Lido2RdfError(
                f"{file}: it has no owl:sameAs or skos:exactMatch from a URI under "
                f"{self._settings.base}. Give a file that `lido2rdf link` wrote."
            )

    def _check_header(self, file: str, predicate: Iri, value: str) -> None:
        if predicate == LINK.formatVersion and value != str(FORMAT_VERSION):
            raise Lido2RdfError(f"{file}: these links are for a later lido2rdf. Upgrade it.")
        for name, stored_as in URI_SETTINGS.items():
            if predicate == stored_as and value != (now := getattr(self._settings, name)):
                raise Lido2RdfError(
                    f"{file}: these links were made with {name} '{value}', but it is '{now}' now, "
                    "so they would not fit. Use the same settings, or run `lido2rdf link` again."
                )


def _triples(file: str) -> Iterator[pyoxigraph.Quad]:
    try:
        data = Path(file).read_bytes()
        if data.startswith(b"\x1f\x8b"):
            data = gzip.decompress(data)
        syntax = pyoxigraph.RdfFormat.from_media_type(choose_syntax(None, file).media_type)
        yield from pyoxigraph.parse(data.removeprefix(b"\xef\xbb\xbf"), syntax)
    except (OSError, EOFError, zlib.error) as error:
        raise Lido2RdfError(
            f"{file}: the links cannot be read ({getattr(error, 'strerror', None) or error}). "
            "Make them with `lido2rdf link`."
        ) from None
    except SyntaxError as error:
        raise Lido2RdfError(
            f"{file}: not valid RDF ({error.msg}). Give a file that `lido2rdf link` wrote."
        ) from None

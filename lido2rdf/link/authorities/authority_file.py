"""Finds names in an authority file: SKOS or other RDF, or CSV."""

import bz2
import gzip
import re
import zlib
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import IO, Any

import pyoxigraph

from lido2rdf.diagnostics import Kind, Lido2RdfError, Notify
from lido2rdf.link.authorities.entry_index import EntryIndex, index_keys, keys_of
from lido2rdf.link.authorities.entry_matching import Entry
from lido2rdf.link.authorities.rdf_entries import (
    PROPERTIES,
    Fact,
    Facts,
    is_iri,
    read_entries,
    years_in,
)
from lido2rdf.link.candidates import Label, NameContext
from lido2rdf.link.name_keys import key
from lido2rdf.link.spreadsheets import LEGACY, Sheet, read_sheet
from lido2rdf.pipeline.temp_database import temp_database
from lido2rdf.rdf.syntaxes import SYNTAXES
from lido2rdf.vocabulary import Vocabulary
from lido2rdf.vocabulary.authorities import identifier_iri
from lido2rdf.vocabulary.languages import language_tag

GUESSED_ENCODING = Kind("warning", "authority-encoding")
UNUSABLE_ROW = Kind("warning", "authority-row")

_VAST = 10_000
_OPENERS: dict[str, Callable[[str, str], Any]] = {".gz": gzip.open, ".bz2": bz2.open}
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt")
_COLUMNS = {
    "uri": "uri|iri|url|id|identifier|gnd|ulan|aat|viaf|wikidata|isni|orcid",
    "label": "name|label|term|preflabel|pref label|preferred name|preferred term",
    "variant": "variants?|altlabels?|alt labels?|alias(?:es)?|synonyms?|variant names?",
    "kind": "kind|type",
    "born": "born|birth|birth (?:year|date)|birthyear|birthdate|(?:year|date) of birth",
    "died": "died|death|death (?:year|date)|deathyear|deathdate|(?:year|date) of death",
    "lang": "lang|language",
    "description": "description|note",
}
_CONCEPT_WORDS = ("concept", "term", "subject", "material", "technique", "object type")


class AuthorityFile:
    """Keeps only the entries that one of the wanted names can fit."""

    def __init__(
        self, file: str, wanted: Iterable[NameContext], vocabulary: Vocabulary, notify: Notify
    ) -> None:
        self.name = Path(file).name
        self._file, self._vocabulary, self._notify = file, vocabulary, notify
        self._wanted = {each for context in wanted for each in keys_of(context)}
        self._size = self._lives = self._variants = 0
        self._index = EntryIndex(self._read(), self._wanted)
        if not self._size:
            raise Lido2RdfError(
                f"{file}: it has no entry with both a URI and a name. See docs/link.md for the "
                "properties and columns that are read."
            )
        self.is_vast = self._lives >= _VAST
        self.hides_homonyms = self._size >= _VAST and not self._variants

    def entries(self, context: NameContext) -> Sequence[Entry] | None:
        return self._index.entries(context)

    def _read(self) -> list[Entry]:
        suffix, syntax = format_of(self._file)
        try:
            with _OPENERS.get(suffix, open)(self._file, "rb") as stream:
                if syntax:
                    return self._from_rdf(stream, syntax)
                return list(self._from_table(stream.read()))
        except (OSError, EOFError, zlib.error) as error:
            raise Lido2RdfError(f"{self._file}: it cannot be read ({error}).") from None
        except SyntaxError as error:
            raise Lido2RdfError(
                f"{self._file}: not valid {syntax} ({error.msg}). Check the file and its suffix."
            ) from None

    def _from_rdf(self, stream: IO[bytes], syntax: pyoxigraph.RdfFormat) -> list[Entry]:
        if stream.read(3) != b"\xef\xbb\xbf":
            stream.seek(0)
        hits: set[str] = set()
        with closing(temp_database("CREATE TABLE facts (node, meaning, value, lang)")) as store:
            store.executemany(
                "INSERT INTO facts VALUES (?, ?, ?, ?)", self._facts(stream, syntax, hits)
            )
            store.execute("CREATE INDEX by_node ON facts (node)")
            query = "SELECT count(DISTINCT node) FROM facts WHERE meaning = 'born'"
            (self._lives,) = store.execute(query).fetchone()
            query = "SELECT node, value FROM facts WHERE meaning IN ('label_node', 'variant_node')"
            hits.update([node for node, label in store.execute(query) if label in hits])

            def ask(nodes: Collection[str]) -> Facts:
                query = "SELECT meaning, value, lang FROM facts WHERE node = ?"
                return {n: list(map(Fact._make, store.execute(query, (n,)))) for n in nodes}

            found = read_entries(sorted(hits), ask).values()
        return [entry for entries in found for entry in entries if is_iri(entry.uri)]

    def _facts(
        self, stream: IO[bytes], syntax: pyoxigraph.RdfFormat, hits: set[str]
    ) -> Iterator[tuple[str, str, str, str]]:
        # Lenient, because large dumps always have a few malformed IRIs and language tags.
        for quad in pyoxigraph.parse(stream, syntax, lenient=True):
            meaning = PROPERTIES.get(quad.predicate.value)
            if meaning in ("born", "died") and isinstance(quad.object, pyoxigraph.BlankNode):
                continue  # "Unknown value" in Wikidata's dumps.
            if meaning and not isinstance(quad.object, pyoxigraph.Triple):
                node, value = getattr(quad.subject, "value", ""), quad.object.value
                self._variants += meaning.startswith("variant")
                if meaning in ("label", "variant", "form"):
                    self._size += 1
                    if not self._wanted.isdisjoint(index_keys(value)):
                        hits.add(node)
                yield node, meaning, value, getattr(quad.object, "language", None) or ""

    def _from_table(self, data: bytes) -> Iterator[Entry]:
        sheet = read_sheet(
            self._file, data, lambda names: {"uri", "label"} <= set(map(_use, names))
        )
        if sheet is None:
            raise Lido2RdfError(
                f"{self._file}: it needs a header with the columns 'uri' and 'name', and may have "
                "'variants', 'kind', 'born', 'died', 'lang' and 'description'."
            )
        if sheet.encoding == LEGACY:
            text = "It is not Unicode, and was read as Windows-1252. If not so, save it as UTF-8."
            self._notify(GUESSED_ENCODING.at(text, self._file))
        uses = list(map(_use, sheet.header))
        for line, cells in sheet.rows():
            entry = self._row(sheet, uses, cells)
            if entry is None:
                message = "The row lacks a name or a URI (https://…), and is left out."
                self._notify(UNUSABLE_ROW.at(message, self._file, line, topic=self._file))
                continue
            self._size += 1
            self._variants += len(entry.variants)
            self._lives += bool(entry.born or entry.kind == "person")
            if any(self._wanted & index_keys(each.text) for each in entry.labels + entry.variants):
                yield entry

    def _row(self, sheet: Sheet, uses: list[str], cells: list[str]) -> Entry | None:
        columns: dict[str, list[tuple[str, str]]] = defaultdict(list)
        for use, heading, cell in zip(uses, sheet.header, cells, strict=False):
            if cell := cell.strip():
                columns[use].append((heading, cell))
        first = {use: found[0][1] for use, found in columns.items()}
        iris = (
            cell if is_iri(cell) and cell.startswith("urn:") else identifier_iri(cell, heading)
            for heading, cell in columns["uri"]
        )
        uri = next(filter(None, iris), None)
        if not uri or "label" not in first:
            return None
        lang = (language_tag(first.get("lang", "")) or "").partition("-")[0]
        variants = (
            part.strip() for _, cell in columns["variant"] for part in re.split("[|;\n]", cell)
        )
        return Entry(
            uri,
            self._kind(first.get("kind", "")),
            tuple(Label(cell, lang) for _, cell in columns["label"]),
            tuple(Label(each, lang) for each in variants if each),
            years_in([first.get("born", "")]),
            years_in([first.get("died", "")]),
            first.get("description", ""),
        )

    def _kind(self, text: str) -> str:
        if row := self._vocabulary.actor_types.find((), (text,)):
            return "person" if row.key == "person" else "organisation"
        return "concept" if key(text) in _CONCEPT_WORDS else "other" if key(text) == "place" else ""


def format_of(file: str) -> tuple[str, pyoxigraph.RdfFormat | None]:
    """The last suffix, and the RDF syntax or None for a table. Fails before a long run would."""
    path = Path(file.lower())
    suffix = (path.with_suffix("") if path.suffix in _OPENERS else path).suffix
    if not Path(file).is_file():
        raise Lido2RdfError(f"{file}: there is no such file. Check the name after --authority.")
    if suffix in _TABLE_SUFFIXES:
        return path.suffix, None
    for syntax in SYNTAXES.values():
        if suffix in syntax.suffixes:
            return path.suffix, pyoxigraph.RdfFormat.from_media_type(syntax.media_type)
    known = [*_TABLE_SUFFIXES, *(syntax.suffixes[0] for syntax in SYNTAXES.values())]
    raise Lido2RdfError(
        f"{file}: an authority's name must end in one of {', '.join(known)}, perhaps with .gz or "
        ".bz2 after it. Unpack an archive, and save a workbook as CSV."
    )


def _use(heading: str) -> str:
    return next((use for use, names in _COLUMNS.items() if re.fullmatch(names, heading)), "")

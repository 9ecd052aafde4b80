"""Finds names at a SPARQL endpoint. The same plain queries serve DBpedia, Wikidata and others."""

import hashlib
import unicodedata
from collections.abc import Collection, Iterable, Sequence

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.link.authorities.answer_cache import AnswerCache, Rows
from lido2rdf.link.authorities.entry_matching import Entry
from lido2rdf.link.authorities.rdf_entries import PROPERTIES, Fact, Facts, is_iri, read_entries
from lido2rdf.link.authorities.sparql_client import Binding, PartialAnswerError, SparqlClient
from lido2rdf.link.candidates import NameContext
from lido2rdf.link.name_tables import EU_LANGUAGES
from lido2rdf.link.person_names import read_person, without_remarks
from lido2rdf.rdf.terms import iri, literal, parts_of

_BATCH = {"names": 200, "entries": 40}
_MOST_ROWS = 10_000
_MOST_NAMESAKES = 100
_LONGEST_NAME = 200
_TOO_MANY = [["too many"]]


def _properties(*meanings: str) -> str:
    return ", ".join(iri(name) for name, meaning in PROPERTIES.items() if meaning in meanings)


# Only exact labels are asked for, as no server can search all of its labels in time.
_NAMED = f"""SELECT DISTINCT ?term ?p ?o WHERE {{
  VALUES ?term {{ %s }}
  ?o ?p ?term .
  FILTER(?p IN ({_properties("label", "variant")}) && isIRI(?o))
  %s
}} LIMIT {_MOST_ROWS}"""
_ACTORS = _NAMED % ("%s", "")
# On Wikidata a concept is a class, and thousands of works are called "Portrait".
_CONCEPTS = _NAMED % (
    "%s",
    "FILTER(NOT EXISTS { ?o <http://www.wikidata.org/prop/direct/P31> ?class } || "
    "EXISTS { ?o <http://www.wikidata.org/prop/direct/P279> ?superclass })",
)
_LANGUAGES = ", ".join(f'"{each}"' for each in ("", "mul", *EU_LANGUAGES))
_FACTS = f"""SELECT DISTINCT ?term ?p ?o WHERE {{
  VALUES ?term {{ %s }}
  ?term ?p ?o .
  FILTER(?p IN ({_properties(*PROPERTIES.values())}))
  FILTER(isIRI(?o) || (isLiteral(?o) && lang(?o) IN ({_LANGUAGES})))
}} LIMIT {_MOST_ROWS}"""


class SparqlAuthority:
    is_vast = True

    def __init__(
        self, client: SparqlClient, cache: AnswerCache, wanted: Iterable[NameContext]
    ) -> None:
        self.name = client.name
        self._client, self._cache = client, cache
        terms: dict[str, set[str]] = {_ACTORS: set(), _CONCEPTS: set()}
        for context in wanted:
            terms[_query_for(context)].update(literals_for(context))
        self._named = {
            query: self._ask(query, sorted(each), _BATCH["names"]) for query, each in terms.items()
        }
        self._matched: dict[str, list[Fact]] = {}
        for answers in self._named.values():
            for term, rows in answers.items():
                for property, item, _ in rows if _is_usable(rows) else ():
                    text, lang, _ = parts_of(term)
                    self._matched.setdefault(item, []).append(
                        Fact(PROPERTIES[property], text, lang)
                    )
        self._entries = read_entries(sorted(self._matched), self._facts)

    def entries(self, context: NameContext) -> Sequence[Entry] | None:
        found: dict[str, Entry] = {}
        for term in sorted(literals_for(context)):
            rows = self._named[_query_for(context)][term]
            if not _is_usable(rows):
                return None
            for entry in (each for _, item, _ in rows for each in self._entries[item]):
                known = found.get(entry.uri, entry)
                variants = tuple(dict.fromkeys(known.variants + entry.variants))
                found[entry.uri] = known._replace(variants=variants)
        # On DBpedia, whatever has no class is an idea, a material or a technique.
        return [
            entry._replace(kind="concept") if not entry.kind and _is_an_idea(entry) else entry
            for entry in found.values()
        ]

    def _facts(self, nodes: Collection[str]) -> Facts:
        answers = self._ask(
            _FACTS, [iri(node) for node in nodes if is_iri(node)], _BATCH["entries"]
        )
        facts = {}
        for term, rows in answers.items():
            if rows == _TOO_MANY:
                raise Lido2RdfError(
                    f"{self.name}: the server gives only part of what it knows of {term}. Run the "
                    "same command later: the answers so far are cached."
                )
            said = [Fact(PROPERTIES[property], value, lang) for property, value, lang in rows]
            facts[term[1:-1]] = said + self._matched.get(term[1:-1], [])
        return facts

    def _ask(self, query: str, terms: Sequence[str], batch: int) -> dict[str, Rows]:
        question = hashlib.sha256(f"{self._client.url}\n{query}".encode()).hexdigest()[:32]
        cached = ((term, self._cache.get(question, term)) for term in terms)
        answers = {term: rows for term, rows in cached if rows is not None}
        missing = [term for term in terms if term not in answers]
        batches = [missing[start : start + batch] for start in range(0, len(missing), batch)]
        while batches:
            asked = batches.pop()
            try:
                fresh = _by_term(asked, self._client.select(query % " ".join(asked)))
            except PartialAnswerError:
                # A part of the answer could hide a namesake, so it is never used.
                if len(asked) > 1:
                    batches += asked[: len(asked) // 2], asked[len(asked) // 2 :]
                else:
                    answers[asked[0]] = _TOO_MANY
            else:
                self._cache.put(question, fresh)
                answers.update(fresh)
        return answers


def _is_an_idea(entry: Entry) -> bool:
    return not (entry.born or entry.died) and "dbpedia.org/resource/" in entry.uri


def _is_usable(rows: Rows) -> bool:
    return rows != _TOO_MANY and len(rows) <= _MOST_NAMESAKES


def _query_for(context: NameContext) -> str:
    return _ACTORS if context.kind == "actor" else _CONCEPTS


def literals_for(context: NameContext) -> set[str]:
    """The literals under which a source may have the name."""
    terms: set[str] = set()
    for label in context.labels:
        text = unicodedata.normalize("NFC", label.text)
        if context.kind == "actor":
            person = read_person(text)
            forms = {text, without_remarks(text), person.written}
            forms.add(f"{person.written} (disambiguation)")
            if person.generation:
                forms.add(f"{person.written} the {person.generation.title()}")
            if text.isupper() or person.written.partition(" ")[2].isupper():
                forms.add(person.written.title())
            forms |= {_unaccented(person.written)}
            langs = {label.lang, "en", "mul", ""}
        else:
            forms = {text, text.lower(), text[:1].upper() + text[1:], text.capitalize()}
            langs = {label.lang or "en", "mul", ""}
        # Servers differ on a backslash before a "u", and no name has one.
        usable = (form for form in forms if "\\" not in form and 0 < len(form) <= _LONGEST_NAME)
        terms |= {literal(form, lang) for form in usable if form.isprintable() for lang in langs}
    return terms


def _unaccented(text: str) -> str:
    bare = "".join(
        each for each in unicodedata.normalize("NFD", text) if not unicodedata.combining(each)
    )
    return bare if bare.isascii() else text


def _by_term(terms: Sequence[str], bindings: list[Binding]) -> dict[str, Rows]:
    if len(bindings) >= _MOST_ROWS:
        raise PartialAnswerError
    answers: dict[str, Rows] = {term: [] for term in terms}
    for row in bindings:
        if row.keys() >= {"term", "p", "o"} and row["p"]["value"] in PROPERTIES:
            asked, value = row["term"], row["o"]
            term: str = literal(asked["value"], str(asked.get("xml:lang", "")))
            term = iri(asked["value"]) if asked.get("type") == "uri" else term
            if term in answers and (value.get("type") != "uri" or is_iri(value["value"])):
                answers[term].append([row["p"]["value"], value["value"], value.get("xml:lang", "")])
    return {term: sorted(rows) for term, rows in answers.items()}

"""Finds names at a SPARQL endpoint. The same plain queries serve DBpedia, Wikidata and others."""

import hashlib
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import partial

from lido2rdf.diagnostics import Kind, Notify
from lido2rdf.link.authorities.answer_cache import AnswerCache, Rows
from lido2rdf.link.authorities.entry_matching import MOST_NAMESAKES, Entry
from lido2rdf.link.authorities.rdf_entries import (
    PROPERTIES,
    Fact,
    Facts,
    is_iri,
    may_be_entry,
    read_entries,
)
from lido2rdf.link.authorities.sparql_client import Binding, PartialAnswerError, SparqlClient
from lido2rdf.link.candidates import NameContext
from lido2rdf.link.name_tables import EU_LANGUAGES
from lido2rdf.link.person_names import read_person, without_remarks
from lido2rdf.rdf.terms import iri, literal, parts_of

UNANSWERED = Kind("warning", "endpoint-unanswered")

_BATCH = {"names": 200, "entries": 40}
_MOST_ROWS = 10_000
_LONGEST_NAME = 200
_PROBE = "<urn:lido2rdf:nothing>"


def _properties(*meanings: str) -> str:
    return ", ".join(iri(name) for name, meaning in PROPERTIES.items() if meaning in meanings)


# Users' caches are keyed by the text of these queries, so answers are sifted here instead.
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
    hides_homonyms = False

    def __init__(
        self,
        client: SparqlClient,
        cache: AnswerCache,
        wanted: Iterable[NameContext],
        notify: Notify,
    ) -> None:
        self.name = client.name
        self._client, self._cache, self._notify = client, cache, notify
        terms: dict[str, set[str]] = {_ACTORS: set(), _CONCEPTS: set()}
        for context in wanted:
            terms[_query_for(context)].update(literals_for(context))
        self._named: dict[tuple[str, str], set[str]] = {}
        self._matched: dict[str, list[Fact]] = defaultdict(list)
        for query, each in terms.items():
            for term, rows in self._ask(query, sorted(each), _BATCH["names"]).items():
                self._note_bearers(query, term, [row for row in rows if may_be_entry(row[1])])
        self._leading_to: dict[str, list[str]] = defaultdict(list)
        unanswered: list[str] = []
        self._entries = read_entries(sorted(self._matched), partial(self._facts, unanswered))
        for node in unanswered:  # The list grows: what leads to a gap is not known either.
            self._entries.pop(node, None)
            unanswered += self._leading_to.pop(node, ())

    def _note_bearers(self, query: str, term: str, rows: Rows) -> None:
        items = {item for _, item, _ in rows}
        if len(items) <= MOST_NAMESAKES:
            self._named[query, term] = items
            text, lang, _ = parts_of(term)
            for property, item, _ in rows:
                self._matched[item].append(Fact(PROPERTIES[property], text, lang))

    def entries(self, context: NameContext) -> Sequence[Entry] | None:
        found: dict[str, Entry] = {}
        for term in sorted(literals_for(context)):
            items = self._named.get((_query_for(context), term))
            if items is None or not items <= self._entries.keys():
                return None
            for entry in (each for item in sorted(items) for each in self._entries[item]):
                known = found.get(entry.uri, entry)
                variants = tuple(dict.fromkeys(known.variants + entry.variants))
                found[entry.uri] = known._replace(variants=variants)
        # On DBpedia, whatever has no class is an idea, a material or a technique.
        return [
            entry._replace(kind="concept") if not entry.kind and _is_an_idea(entry) else entry
            for entry in found.values()
        ]

    def _facts(self, unanswered: list[str], nodes: Collection[str]) -> Facts:
        terms = [iri(node) for node in nodes if is_iri(node)]
        answers = self._ask(_FACTS, terms, _BATCH["entries"])
        unanswered += (term[1:-1] for term in terms if term not in answers)
        facts = {}
        for term, rows in answers.items():
            node = term[1:-1]
            said = [Fact(PROPERTIES[property], value, lang) for property, value, lang in rows]
            facts[node] = said + self._matched.get(node, [])
            for fact in said:
                if fact.value.startswith("http"):
                    self._leading_to[fact.value].append(node)
        return facts

    def _ask(self, query: str, terms: Sequence[str], most: int) -> dict[str, Rows]:
        """Leaves out a term for which the server has no whole answer."""
        question = hashlib.sha256(f"{self._client.url}\n{query}".encode()).hexdigest()[:32]
        cached = ((term, self._cache.get(question, term)) for term in terms)
        answers = {term: rows for term, rows in cached if rows is not None}
        missing = [term for term in terms if term not in answers]
        size = most
        while asked := missing[-size:]:
            try:
                bindings = self._client.select(query % " ".join(asked), query % _PROBE)
                fresh = _by_term(asked, bindings)
            except PartialAnswerError:
                # A part of the answer could hide a namesake, so it is never used.
                if len(asked) > 1:
                    size = len(asked) // 2
                    continue
                message = (
                    f"The server gave no whole answer for {asked[0]}, so names that depend on it "
                    "go to review. The next run asks again; a longer --timeout may help."
                )
                self._notify(UNANSWERED.at(message, self.name))
            else:
                self._cache.put(question, fresh)
                answers.update(fresh)
                size = min(most, size + size // 10 + 1)  # Slowly, as a time-out costs a minute.
            del missing[-len(asked) :]
        return answers


def _is_an_idea(entry: Entry) -> bool:
    return not (entry.born or entry.died) and "dbpedia.org/resource/" in entry.uri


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

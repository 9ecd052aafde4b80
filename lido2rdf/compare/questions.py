"""Runs the SPARQL of questions.toml on what `convert` writes for a sample of the records."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from string import Template
from typing import Any

import pyoxigraph

from lido2rdf.compare.comparison import Answer, Question
from lido2rdf.compare.descriptions import digest_of
from lido2rdf.compare.short_names import ShortNames
from lido2rdf.lido.model import Concept, Record
from lido2rdf.pipeline.converter import UNADJUSTED, Job, RecordMapper
from lido2rdf.rdf.namespaces import RDF
from lido2rdf.rdf.terms import Descriptions, Iri
from lido2rdf.rdf.writers import NTriples, Writer
from lido2rdf.uris import Uris
from lido2rdf.vocabulary import EventType, Relation, Vocabulary

Concepts = dict[str, list[str]]
_RESTORATIONS = ("restoration", "conservation", "repair")
# So that a query is complete even where no record has such an event or relation.
_STANDARD_TERMS = {
    "restoration": ("<http://terminology.lido-schema.org/lido00034>",),
    "finding": ("<http://terminology.lido-schema.org/lido00002>",),
    "copy": (),
}
_SOURCE = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
_PREFIXED_NAME = re.compile(r"(\w+):(\w[\w.-]*)")
_PATTERN = re.compile(r"^(\?\w+) (\S+) (\?\w+) \.$", re.MULTILINE)


@cache
def _table() -> dict[str, dict[str, Any]]:
    return tomllib.loads(_SOURCE)


def has_queries(model: str) -> bool:
    return model in _table()["works"]


@dataclass
class Survey:
    """What the sample's LIDO says."""

    stated: set[tuple[str, str]] = field(default_factory=set)
    """A question, and a work whose record answers it."""
    meanings: set[tuple[str, str]] = field(default_factory=set)
    """An event or relation type, and the name that it has in the queries, if any."""

    def add_record(self, record: Record, mapper: RecordMapper) -> None:
        uris = Uris(record, mapper.settings, UNADJUSTED)
        self.stated.update((key, uris.work) for key in _answered_by(record, mapper.vocabulary))
        for concept, meaning in _terms(record, mapper.vocabulary):
            if concept and (node := uris.known_as(concept)):
                self.meanings.add((node, meaning))

    def add(self, other: "Survey") -> None:
        self.stated |= other.stated
        self.meanings |= other.meanings

    def concepts(self) -> Concepts:
        """One URI may stand beside many terms, as that of "unspecified event" does."""
        counts = Counter(node for node, _ in self.meanings)
        plain = [(node, name) for node, name in self.meanings if counts[node] == 1]
        return {
            name: sorted({*standard, *(node for node, each in plain if each == name)})
            for name, standard in _STANDARD_TERMS.items()
        }

    def questions(self, answered: Mapping[str, Mapping[str, Answer]]) -> list[Question]:
        stated = Counter(key for key, _ in self.stated)
        return [
            Question(
                key=key,
                question=_table()[key]["question"],
                stated=stated[key],
                models={model: each[key] for model, each in answered.items()},
            )
            for key in _keys()
        ]


class QueriedJob(Job):
    def writer(self) -> Writer:
        return _QueriedWriter(self.model.prefixes(self.settings))


class _QueriedWriter(NTriples):
    """Leaves out the properties and classes that no query names, which are most."""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        super().__init__(prefixes)
        self._names = {
            f"<{prefixes[prefix]}{name}>"
            for prefix, name in _PREFIXED_NAME.findall(_SOURCE)
            if prefix in prefixes
        }
        self._classes = {f"{RDF.type} {name}" for name in self._names}

    def encoded(self, descriptions: Descriptions, graph: Iri | None) -> bytes:
        if not descriptions:
            return b""
        names, classes = self._names, self._classes
        lines = [
            f"{subject} {pair} .\n"
            for subject, pairs in descriptions.items()
            for pair in pairs
            if pair.partition(" ")[0] in names or pair in classes
        ]
        # Duplicates are told by their output, so a comment stands for what is left out.
        return f"# {digest_of(descriptions).hex()}\n{''.join(lines)}".encode()


def answers(
    statements: bytes, model: str, names: ShortNames, concepts: Concepts
) -> dict[str, Answer]:
    """To each question. `statements` are the output of a QueriedJob."""
    if not has_queries(model):
        return {key: Answer(remark="There is no SPARQL for this model.") for key in _keys()}
    store = pyoxigraph.Store()
    store.load(statements, pyoxigraph.RdfFormat.N_TRIPLES, lenient=True)
    return {key: _answer(store, key, model, names, concepts) for key in _keys()}


def _keys() -> list[str]:
    return [key for key in _table() if key != "works"]


def path_length(where: str) -> int:
    """The number of properties on the shortest way from ?work to ?answer."""
    distances = {"?work": 0}
    patterns = _PATTERN.findall(where)
    for _ in patterns:
        for subject, path, value in patterns:
            for start, end in ((subject, value), (value, subject)):
                if start in distances:
                    distance = distances[start] + path.count("/") + 1
                    distances[end] = min(distance, distances.get(end, distance))
    return distances["?answer"]


def _answer(
    store: pyoxigraph.Store, key: str, model: str, names: ShortNames, concepts: Concepts
) -> Answer:
    entries = _table()[key]
    entry = entries[entries[model].get("like", model)]
    if "where" not in entry:
        return Answer(records=0, remark=entry["remark"])
    lists = {name: ", ".join(map(names.term, nodes)) for name, nodes in concepts.items()}
    where = f"{Template(entry['where']).substitute(lists)}\n{_table()['works'][model]}"
    prefixes = [
        f"PREFIX {prefix}: <{address}>"
        for prefix, address in names.prefixes.items()
        if re.search(rf"(?<![\w<]){re.escape(prefix)}:", where)
    ]
    lines = (f"  {line}" for line in where.splitlines())
    sparql = "\n".join((*prefixes, "SELECT DISTINCT ?work ?answer WHERE {", *lines, "}"))
    solutions = store.query(sparql)
    assert isinstance(solutions, pyoxigraph.QuerySolutions)
    rows = [(row["work"].value, row["answer"].value) for row in solutions]
    return Answer(
        sparql=sparql,
        records=len({work for work, _ in rows}),
        path_length=path_length(entry["where"]),
        example=min(rows)[1] if rows else None,
        remark=entry.get("remark"),
    )


def _terms(record: Record, vocabulary: Vocabulary) -> Iterator[tuple[Concept | None, str]]:
    for event in record.work.events:
        yield event.event_type, _event_meaning(event.kind)
    for related in record.work.related:
        yield related.relation, "copy" if _is_copy(related.kind, vocabulary) else ""


def _answered_by(record: Record, vocabulary: Vocabulary) -> Iterator[str]:
    for event in record.work.events:
        meaning = _event_meaning(event.kind)
        if meaning == "restoration" and event.date:
            yield "restored"
        if meaning == "finding" and any(place.labels for place in event.places):
            yield "found"
        for part in event.participations if event.stage == "making" else ():
            made = any(role.dc == "creator" for role in part.acted_as)
            if made and part.actor.labels and part.authorship != "denied":
                yield "maker"
                if part.roles:
                    yield "role"
                if part.actor.born and part.actor.kind in ("person", None):
                    yield "born"
    if any(each.thing and _is_copy(each.kind, vocabulary) for each in record.work.related):
        yield "copy"


def _event_meaning(kind: EventType | None) -> str:
    if kind and kind.key in _RESTORATIONS:
        return "restoration"
    return "finding" if kind and kind.stage == "finding" else ""


def _is_copy(kind: Relation | None, vocabulary: Vocabulary) -> bool:
    while kind and kind.key != "isCopyOf":
        kind = vocabulary.relations[kind.parent] if kind.parent else None
    return kind is not None

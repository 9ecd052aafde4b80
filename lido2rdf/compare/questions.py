"""Runs the SPARQL of questions.toml on what `convert` writes for a sample of the records."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from string import Template
from typing import Any

import pyoxigraph

from lido2rdf.compare.comparison import Answer, Question
from lido2rdf.compare.counting.conversion import Conversion
from lido2rdf.compare.short_names import ShortNames
from lido2rdf.emitters import Model
from lido2rdf.lido.model import Concept, Record
from lido2rdf.pipeline.converter import UNADJUSTED, Job, RecordMapper
from lido2rdf.rdf.namespaces import RDF
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord
from lido2rdf.uris import Uris
from lido2rdf.vocabulary import EventType, Relation, Vocabulary

_Concepts = dict[str, list[str]]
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


def ask(
    sample: Sequence[RawRecord], models: Mapping[str, Model], settings: Settings
) -> list[Question]:
    stated, concepts = _survey(sample, settings)
    questions = [
        Question(key=key, question=entry["question"], stated=len(stated[key]), models={})
        for key, entry in _table().items()
        if key != "works"
    ]
    for name, model in models.items():
        store = _loaded(sample, Job(model, settings)) if has_queries(name) else None
        for question in questions:
            question.models[name] = (
                Answer(remark="There is no SPARQL for this model.")
                if store is None
                else _answer(store, question.key, name, ShortNames(model, settings), concepts)
            )
        del store  # Before the next is filled.
    return questions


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


def _loaded(sample: Sequence[RawRecord], job: Job) -> pyoxigraph.Store:
    """To save memory, without the properties that no query names."""
    store = pyoxigraph.Store()
    prefixes = job.model.prefixes(job.settings)
    wanted = {RDF.type.encode()} | {
        f"<{prefixes[prefix]}{name}>".encode()
        for prefix, name in _PREFIXED_NAME.findall(_SOURCE)
        if prefix in prefixes
    }

    def load(ntriples: bytes) -> None:
        lines = (line for line in ntriples.split(b"\n")[:-1] if line.split(b" ", 2)[1] in wanted)
        store.load(b"\n".join(lines), pyoxigraph.RdfFormat.N_TRIPLES, lenient=True)

    with ExitStack() as stack:
        conversion = Conversion(job, load, stack)
        for raw in sample:
            conversion.add(raw, conversion.converter.convert(raw))
        conversion.finish()
    return store


def _answer(
    store: pyoxigraph.Store, key: str, model: str, names: ShortNames, concepts: _Concepts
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


def _survey(
    sample: Sequence[RawRecord], settings: Settings
) -> tuple[dict[str, set[str]], _Concepts]:
    """The works whose LIDO answers each question, and the concepts that the queries must name."""
    mapper = RecordMapper(settings)
    stated: dict[str, set[str]] = defaultdict(set)
    meanings: dict[str, set[str]] = defaultdict(set)
    for raw in sample:
        record = mapper.record(raw, lambda _: None)
        uris = Uris(record, settings, UNADJUSTED)
        for key in _answered_by(record, mapper.vocabulary):
            stated[key].add(uris.work)
        for concept, meaning in _terms(record, mapper.vocabulary):
            if concept and (node := uris.known_as(concept)):
                meanings[node].add(meaning)
    # One URI may stand beside many terms, as that of "unspecified event" does.
    concepts = {
        name: sorted({*standard, *(node for node, each in meanings.items() if each == {name})})
        for name, standard in _STANDARD_TERMS.items()
    }
    return stated, concepts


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

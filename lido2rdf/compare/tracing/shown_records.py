"""Lays out one record in full: its LIDO, its statements, and which belong to which."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import chain
from xml.sax.saxutils import quoteattr

from lido2rdf.compare.comparison import Shown, ShownModel, ShownValue, ShownVerdict
from lido2rdf.compare.record_values import Value, XmlElement
from lido2rdf.compare.short_names import ShortNames
from lido2rdf.compare.tracing.graph import Graph, Hit, Triple
from lido2rdf.compare.tracing.tracer import Trace, TracedRecord
from lido2rdf.compare.tracing.verdicts import REASONS
from lido2rdf.compare.tracing.ways import Ways
from lido2rdf.emitters.labels import date_text, name_of
from lido2rdf.lido.misspellings import local_name
from lido2rdf.lido.model import Element, Event, Record, Text
from lido2rdf.lido.plain_xml import tidy
from lido2rdf.rdf.namespaces import RDF

Line = tuple[int, list[str | int]]

# Of the statements of one value. A text that a record repeats would else list all its repeats' too.
_MOST_LIT = 200


def shown(traced: TracedRecord, names: Mapping[str, ShortNames]) -> Shown:
    record = traced.record
    places: dict[XmlElement, dict[str, int]] = defaultdict(dict)
    for position, value in enumerate(traced.values):
        places[value.node][value.attribute] = position
    results = {model: list(_verdicts(traced, model, names[model])) for model in names}
    events = _events_of(traced)
    return Shown(
        id=record.id,
        title=next((text.value for text in record.work.labels), record.id),
        file=record.file,
        line=record.line,
        lido=list(_lines(traced.element, 0, places)),
        events=list(map(_event_title, record.work.events)),
        values=[
            ShownValue(
                element=value.path,
                value=value.text,
                event=events.get(value),
                models={model: results[model][position] for model in names},
            )
            for position, value in enumerate(traced.values)
        ],
        models={name: _model(trace, record, names[name]) for name, trace in traced.traces.items()},
    )


def _events_of(traced: TracedRecord) -> dict[Value, int]:
    """By their words, since the model sorts events and joins their translations."""
    by_set: dict[XmlElement, list[Value]] = defaultdict(list)
    for value in traced.values:
        for event_set in value.node.iterancestors("{*}eventSet"):
            by_set[event_set].append(value)
    words = [_words(event) for event in traced.record.work.events]
    having = defaultdict(list)
    for number, each in enumerate(words):
        for word in each:
            having[word].append(number)
    # Among equally like events the shortest wins, and then the first.
    ranked = sorted(range(len(words)), key=lambda number: len(words[number]))
    rank = {number: place for place, number in enumerate(ranked)}
    events = {}
    for values in by_set.values() if words else ():
        shared = Counter(chain.from_iterable(having[text] for text in {v.text for v in values}))
        most = max(shared.values(), default=0)
        likest = [number for number, count in shared.items() if count == most] or ranked[:1]
        events.update(dict.fromkeys(values, min(likest, key=rank.__getitem__)))
    return events


def _words(part: object) -> set[str]:
    if isinstance(part, Text):
        return {tidy(part.value)}
    if isinstance(part, Element):
        part = tuple(vars(part).values())
    return set().union(*map(_words, part)) if type(part) is tuple else set()


def _event_title(event: Event) -> str:
    kind = name_of(event.event_type) or name_of(event) or "Event"
    return f"{kind}, {date_text(event.date)}" if event.date else kind


def _model(trace: Trace, record: Record, names: ShortNames) -> ShownModel:
    statements = [
        (
            names.term(subject),
            "a" if predicate == RDF.type else names.term(predicate),
            names.term(o),
        )
        for subject, predicate, o in trace.graph.triples
    ]
    terms = (term.rpartition("^^")[2] for statement in statements for term in statement)
    used = {term.partition(":")[0] for term in terms}
    uris = trace.out.uris if trace.out else None
    return ShownModel(
        work=names.term(uris.work) if uris else "",
        statements=statements,
        prefixes={prefix: iri for prefix, iri in names.prefixes.items() if prefix in used},
        events=[names.term(uris.event(event)) if uris else "" for event in record.work.events],
        rejection=trace.rejection.message if trace.rejection else None,
    )


def _verdicts(traced: TracedRecord, model: str, names: ShortNames) -> Iterator[ShownVerdict]:
    trace = traced.traces[model]
    ways = Ways(trace.graph)
    positions = {triple: position for position, triple in enumerate(trace.graph.triples)}
    known: dict[object, ShownVerdict] = {}
    for position, (value, result) in enumerate(zip(traced.values, trace.results, strict=True)):
        is_literal = bool(result.hit and result.hit.predicate)
        search = None if result.reason == "implied" else traced.marked.searches[value]
        key = (search, result.reason, result.route, is_literal, search and id(result.hits))
        if key not in known:
            steps = result.route[:-1] if is_literal else result.route
            if search:
                hits = traced.real_hits(model, position)
                way = ways.to({hit.node for hit in hits}, steps)
                hits = _on_the_way(hits, way, trace.graph)
                carrying = [triple for hit in hits for triple in _carrying(hit, way, ways)]
            else:
                way = ways.to(None, steps)
                carrying = way[-1:]
            verdict, reason = REASONS[result.reason]
            known[key] = ShownVerdict(
                verdict=verdict,
                reason=reason,
                path=names.path(result.route),
                statements=[positions[triple] for triple in dict.fromkeys(carrying)][:_MOST_LIT],
                way=sorted(map(positions.__getitem__, set(way).difference(carrying)))[:_MOST_LIT],
            )
        yield known[key]


def _on_the_way(hits: list[Hit], way: list[Triple], graph: Graph) -> list[Hit]:
    """The same text under the same property may be another value's, on another route."""
    nodes = {node for subject, _, value in way for node in (subject, value)} or {graph.work}
    ends = {hit.node for hit in hits} & nodes if way else set()
    return [
        hit
        for hit in hits
        if hit.node in nodes or any(node in ends for _, node in graph.incoming.get(hit.node, ()))
    ] or hits


def _carrying(hit: Hit, way: list[Triple], ways: Ways) -> list[Triple]:
    if hit.predicate:
        return [(hit.node, hit.predicate, hit.term)]
    if way:
        return [triple for triple in way if hit.node in triple]
    return [ways.first_mentions[hit.node]] if hit.node in ways.first_mentions else []


def _lines(
    node: XmlElement, depth: int, places: Mapping[XmlElement, dict[str, int]]
) -> Iterator[Line]:
    """The record without its prefixes and its empty elements."""
    own = places.get(node, {})
    inner = [line for child in node.iterchildren("*") for line in _lines(child, depth + 1, places)]
    if not own and not inner:
        return
    name = local_name(node.tag)
    start: list[str | int] = [f"<{name}"]
    for key, text in node.items():
        attribute = local_name(str(key))
        if key in own:
            start += (f' {attribute}="', own[str(key)], '"')
        elif attribute != "schemaLocation":
            start.append(f" {attribute}={quoteattr(str(text))}")
    start.append(">")
    if "" in own:
        start.append(own[""])
    if inner:
        yield depth, start
        yield from inner
        yield depth, [f"</{name}>"]
    else:
        yield depth, [*start, f"</{name}>"]

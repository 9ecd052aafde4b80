"""Finds out what a model's properties tell, by giving its emitter small trial records."""

from collections.abc import Callable, Iterator
from functools import cached_property
from xml.sax.saxutils import escape

from lxml import etree

from lido2rdf.compare.tracing.graph import Graph, try_graph
from lido2rdf.emitters import Model
from lido2rdf.pipeline.converter import RecordMapper
from lido2rdf.rdf.namespaces import RDF
from lido2rdf.vocabulary import Row, Table

# Complete enough for a model that refuses records without rights, a page or an image.
_RECORD = """<lido><lidoRecID>trial</lidoRecID>{head}<descriptiveMetadata xml:lang="en">
<objectClassificationWrap><objectWorkTypeWrap><objectWorkType><term>jug</term></objectWorkType>
</objectWorkTypeWrap></objectClassificationWrap><objectIdentificationWrap><titleWrap><titleSet>
<appellationValue>Trial</appellationValue></titleSet></titleWrap>{identification}
</objectIdentificationWrap>{descriptive}</descriptiveMetadata><administrativeMetadata><recordWrap>
<recordID>trial</recordID><recordSource><legalBodyName><appellationValue>Museum</appellationValue>
</legalBodyName></recordSource><recordInfoSet><recordInfoLink>https://example.org/trial
</recordInfoLink></recordInfoSet></recordWrap><resourceWrap><resourceSet><resourceRepresentation>
<linkResource>https://example.org/trial.jpg</linkResource></resourceRepresentation><rightsResource>
<rightsType><conceptID>http://creativecommons.org/publicdomain/zero/1.0/</conceptID></rightsType>
</rightsResource></resourceSet></resourceWrap></administrativeMetadata></lido>"""
_UNKNOWN = "zqunknown"
_SOUGHT = "zqsought"
_DESCRIPTION = f"<descriptiveNoteValue>{_SOUGHT}</descriptiveNoteValue>"


def _nested(path: str, content: str) -> str:
    for name in reversed(path.split("/")):
        content = f"<{name}>{content}</{name}>"
    return content


def _event(type: str, content: str = "") -> str:
    return _nested("eventWrap/eventSet/event", _nested("eventType/term", type) + content)


def _actor(role: str) -> str:
    name = _nested("actor/nameActorSet/appellationValue", _SOUGHT)
    return _nested("eventActor/actorInRole", name + _nested("roleActor/term", role))


def _with_event_type(term: str) -> str:
    date = _nested("eventDate/date/earliestDate", "1900")
    place = _nested("eventPlace/place/namePlaceSet/appellationValue", "Place")
    return _event(term, _actor("") + date + place)


def _with_relation(term: str) -> str:
    other = _nested("relatedWork/displayObject", _SOUGHT)
    path = "objectRelationWrap/relatedWorksWrap/relatedWorkSet"
    return _nested(path, other + _nested("relatedWorkRelType/term", term))


def _with_event_relation(term: str) -> str:
    other = _nested("relatedEvent/displayEvent", _SOUGHT)
    return _event(
        _UNKNOWN, _nested("relatedEventSet", other + _nested("relatedEventRelType/term", term))
    )


_TRIALS: dict[str, Callable[[str], str]] = {
    "categories": lambda term: _nested("category/term", term),
    "event_types": _with_event_type,
    "roles": lambda term: _event("production", _actor(term)),
    "relations": _with_relation,
    "event_relations": _with_event_relation,
}


class Probes:
    """What is learnt depends on the model and the settings alone, so all workers agree."""

    def __init__(self, mapper: RecordMapper, model: Model) -> None:
        self._mapper = mapper
        self._model = model
        self._names_for: dict[tuple[str, str], frozenset[str]] = {}
        self._untried: dict[str, Iterator[tuple[Row, frozenset[str]]]] = {}

    @cached_property
    def note_properties(self) -> frozenset[str]:
        """Those that put a mere description, or text of no known meaning, straight on a thing."""
        plain = self._trial(_event(_UNKNOWN))
        noted = self._trial(
            _event(_UNKNOWN, _nested("eventDescriptionSet", _DESCRIPTION))
            + _nested(_UNKNOWN, _SOUGHT),
            _nested("objectDescriptionWrap/objectDescriptionSet", _DESCRIPTION),
        )
        return frozenset(
            predicate
            for subject, predicate, _, text, _ in noted.literals
            if _SOUGHT in text and subject in plain.nodes
        )

    @cached_property
    def catch_all_links(self) -> frozenset[str]:
        """Those that tie the work to an actor or thing whose relation to it is not understood."""
        links = set()
        for content in (_event(_UNKNOWN, _actor(_UNKNOWN)), _with_relation(_UNKNOWN)):
            graph = self._trial(content)
            named = {subject for subject, _, _, text, _ in graph.literals if text == _SOUGHT}
            links |= {link for link, other in graph.outgoing.get(graph.work, ()) if other in named}
            links |= {
                link
                for subject, link, _, text, _ in graph.literals
                if (subject, text) == (graph.work, _SOUGHT)
            }
        return frozenset(links)

    def names_for(self, table: str, row: Row) -> frozenset[str]:
        """The properties and classes that the model uses for this term and for no broader one."""
        if table not in self._untried:
            self._untried[table] = self._try_terms(table)
        while (table, row.key) not in self._names_for:
            tried, names = next(self._untried[table])
            self._names_for[table, tried.key] = names
        return self._names_for[table, row.key]

    def _try_terms(self, name: str) -> Iterator[tuple[Row, frozenset[str]]]:
        table: Table[Row] = getattr(self._mapper.vocabulary, name)
        trial = _TRIALS[name]
        if name == "roles":
            taken = self._names(_event(_UNKNOWN, _actor(_UNKNOWN)) + _event("production"))
        else:
            taken = self._names(trial(_UNKNOWN))
        for row in sorted(table, key=lambda row: _depth(table, row)):
            used = self._names(trial(escape(row.label)))
            synonyms = {each for each in used if table.find((each[1:-1],)) == row}
            yield row, frozenset(used - taken | synonyms)
            taken |= used

    def _names(self, content: str) -> set[str]:
        triples = self._trial(content).triples
        return {value if predicate == RDF.type else predicate for _, predicate, value in triples}

    def _trial(self, content: str, identification: str = "") -> Graph:
        place = "head" if content.startswith("<category>") else "descriptive"
        parts = {"head": "", "descriptive": "", "identification": identification, place: content}
        xml = _RECORD.format(**parts)
        record = self._mapper.record_in(etree.fromstring(xml), "", 1, lambda _: None)
        return try_graph(self._mapper, record, self._model) or Graph({}, "")


def _depth(table: Table[Row], row: Row) -> int:
    parent = getattr(row, "parent", "")
    return 1 + _depth(table, table[parent]) if parent else 0

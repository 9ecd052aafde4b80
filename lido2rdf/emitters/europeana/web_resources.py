"""Delivers the aggregation and its files, none under a licence that was not given for it."""

from itertools import pairwise

from lido2rdf.diagnostics import Kind
from lido2rdf.emitters.edm.aggregation import file_node
from lido2rdf.emitters.europeana.link_labels import words_for
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.media import Licence, View
from lido2rdf.lido.model import Record
from lido2rdf.rdf.namespaces import DC, DCTERMS, EBUCORE, EDM, SVCS
from lido2rdf.rdf.terms import Descriptions, Iri, Term, address_of, iri, parts_of, split_pair

VIEW_LEFT_OUT = Kind("warning", "view-left-out")

_RENAMED = {EBUCORE.hasMimeType: DC.format, DCTERMS.rightsHolder: DC.rights}
_MAY_BE_WORDS = {DC.creator, DC.source, DC.type, DC.rights}
_LINKS = {DCTERMS.isReferencedBy, SVCS.has_service}
_MEDIA = (EDM.isShownBy, EDM.hasView, EDM.object)


def aggregation_and_files(
    out: Statements, graph: Descriptions
) -> tuple[list[str], dict[Term, list[str]]]:
    """The pairs of the aggregation, and those of each web resource."""
    rights, licence_names = out.record.media.licence, _licence_names(out.record)
    assert rights, "A record without one is refused."
    views: dict[Term, View] = {}
    if len(out.record.resources) > 1:
        for view in out.record.media.views:
            for file in view.files:
                views.setdefault(file_node(out, file), view)
    aggregation: list[str] = []
    files: dict[Term, list[str]] = {}
    sequence: list[Term] = []
    for pair in graph[out.uris.aggregation]:
        predicate, node = split_pair(pair)
        if predicate in _MEDIA:
            is_main = not views or f"{EDM.isShownBy} {node}" in graph[out.uris.aggregation]
            own = rights if is_main else _rights_of(views[node], rights)
            if own is None:
                _leave_out(out, node)
                continue
            files[node] = [*_described(graph, node, licence_names), f"{EDM.rights} {iri(own.uri)}"]
            if predicate != EDM.object:
                sequence.insert(0 if predicate == EDM.isShownBy else len(sequence), node)
        elif predicate == EDM.isShownAt:
            files.setdefault(node, [])
        aggregation.append(pair)
    for previous, node in pairwise(sequence):
        files[node].append(f"{EDM.isNextInSequence} {previous}")
    return aggregation, files


def services_of(files: dict[Term, list[str]]) -> dict[Iri, None]:
    pairs = (pair for said in files.values() for pair in said if pair.startswith(SVCS.has_service))
    return {Iri(split_pair(pair)[1]): None for pair in pairs}


def _rights_of(view: View, inherited: Licence) -> Licence | None:
    """At Europeana, a file with no statement of its own is shown under the aggregation's."""
    if view.licence and view.licence.accepted_by_europeana:
        return view.licence
    return inherited if inherited.grants_nothing else None


def _leave_out(out: Statements, node: Term) -> None:
    out.warn(
        VIEW_LEFT_OUT,
        f"{address_of(node)} is left out: it has no rights statement that Europeana accepts, and "
        "would be shown under the main image's licence. Give its resourceSet a rightsResource.",
    )


def _described(graph: Descriptions, node: Term, licence_names: set[str]) -> list[str]:
    pairs: dict[str, None] = {}
    for pair in graph[Iri(node)]:
        predicate, value = split_pair(pair)
        predicate = _RENAMED.get(predicate, predicate)
        if value[0] != "<" or predicate in _LINKS:
            pairs[f"{predicate} {value}"] = None
        elif predicate in _MAY_BE_WORDS:
            for text in words_for(graph, value):
                # The licence stands in edm:rights, in the form that Europeana takes today.
                if predicate != DC.rights or parts_of(text).value not in licence_names:
                    pairs[f"{predicate} {text}"] = None
    return list(pairs)


def _licence_names(record: Record) -> set[str]:
    rights = [*record.rights, *record.work_rights]
    rights += (each for resource in record.resources for each in resource.rights)
    return {name for each in rights for name in each.licence_names}

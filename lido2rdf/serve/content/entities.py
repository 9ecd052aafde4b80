"""Reads the facts that head the page of an actor, a place or a concept."""

from lido2rdf.serve.content.views import Facts, facts_of, filled, values_of, words_of
from lido2rdf.serve.store.triples import Graph, Node

_FACTS = {
    "Also called": "skos:prefLabel rdfs:label skos:altLabel",
    "Born": "rdaGr2:dateOfBirth rdaGr2:placeOfBirth",
    "Died": "rdaGr2:dateOfDeath rdaGr2:placeOfDeath",
    "Established": "rdaGr2:dateOfEstablishment",
    "Dissolved": "rdaGr2:dateOfTermination",
    "From": "edm:begin",
    "Until": "edm:end",
    "Nationality": "lido:hasNationality",
    "Part of": "dcterms:isPartOf crm:P89_falls_within",
    "Latitude": "wgs84_pos:lat",
    "Longitude": "wgs84_pos:long",
    "Same as": "owl:sameAs skos:exactMatch",
    "See also": "foaf:page rdfs:seeAlso",
}
_LIFE = {
    "Born": "crm:P98i_was_born",
    "Died": "crm:P100i_died_in",
    "Established": "crm:P95i_was_formed_by",
    "Dissolved": "crm:P99i_was_dissolved_by",
    "From": "crm:P92i_was_brought_into_existence_by",
    "Until": "crm:P93i_was_taken_out_of_existence_by",
}


def entity_facts(graph: Graph, node: Node) -> Facts:
    facts = facts_of(graph, node, _FACTS)
    facts["Also called"] = [each for each in facts["Also called"] if each.text != graph.name(node)]
    for heading, name in _LIFE.items():
        for event in graph.nodes(node, name):
            facts[heading] += words_of(graph, graph.values(event, "crm:P4_has_time-span"))
            facts[heading] += values_of(graph, graph.values(event, "crm:P7_took_place_at"))
    return filled(facts)

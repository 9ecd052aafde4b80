"""Offers queries to start from, for the model that is served."""

from textwrap import dedent

from lido2rdf.rdf.namespaces import PREFIXES
from lido2rdf.serve.store.triples import StoredGraph, named

_EDM = {
    "Titles and creators": """
        SELECT ?object ?title ?creator WHERE {
          ?object dc:title ?title .
          OPTIONAL { ?object dc:creator/skos:prefLabel ?creator }
        }
        LIMIT 25""",
    "Objects by data provider": """
        SELECT ?provider (COUNT(DISTINCT ?object) AS ?objects) WHERE {
          [] edm:dataProvider ?provider ; edm:aggregatedCHO ?object .
        }
        GROUP BY ?provider
        ORDER BY DESC(?objects)""",
}
_CRM = {
    "Who made what": """
        SELECT ?object ?title ?maker WHERE {
          ?object crm:P108i_was_produced_by ?making ; rdfs:label ?title .
          OPTIONAL { ?making crm:P14_carried_out_by/rdfs:label ?maker }
        }
        LIMIT 25"""
}
_ANY = {
    "Classes": """
        SELECT ?class (COUNT(*) AS ?resources) WHERE { [] a ?class }
        GROUP BY ?class
        ORDER BY DESC(?resources)"""
}


def examples_for(graph: StoredGraph) -> dict[str, str]:
    examples: dict[str, str] = {}
    for telling, queries in (("dc:title", _EDM), ("crm:P108i_was_produced_by", _CRM)):
        if any(True for _ in graph.store.quads_for_pattern(None, named(telling), None)):
            examples |= queries
    return {title: _with_prefixes(dedent(query)) for title, query in (examples | _ANY).items()}


def _with_prefixes(query: str) -> str:
    used = [name for name in PREFIXES if f" {name}:" in query or f"/{name}:" in query]
    return ("".join(f"PREFIX {name}: <{PREFIXES[name]}>\n" for name in used) + query).lstrip()

"""Reads the records as RDF, for `compare` and `to_graph`, with no need for the JSON-LD context.

It knows only the terms that this package writes, which triples.tsv lists.
"""

import json
import re
from collections import defaultdict
from pathlib import Path

from lido2rdf.emitters.linked_art.terms import Json
from lido2rdf.rdf.namespaces import CRM, PREFIXES, RDF, XSD
from lido2rdf.rdf.terms import Descriptions, Iri, Term, iri, literal, typed
from lido2rdf.settings import Settings

_PREFIXES = {
    **PREFIXES,
    "la": "https://linked.art/ns/terms/",
    "dig": "http://www.ics.forth.gr/isl/CRMdig/",
    "sci": "http://www.ics.forth.gr/isl/CRMsci/",
}


def _terms() -> dict[str, Iri]:
    lines = Path(__file__).with_suffix(".tsv").read_text(encoding="utf-8").splitlines()
    rows = (re.split("[\t:]", line) for line in lines if not line.startswith("#"))
    return {term: iri(_PREFIXES[prefix] + name) for term, prefix, name in rows}


def prefixes(settings: Settings) -> dict[str, str]:
    return _PREFIXES


TERMS = _terms()
_PART_OF = {"HumanMadeObject": CRM.P46i_forms_part_of, "Place": CRM.P89_falls_within}
_TIMESTAMPS = ("begin_of_the_begin", "end_of_the_end")


def triples_of(lines: bytes) -> Descriptions:
    """What is embedded in a record is named by its path there, as in `…#produced_by1-part2`."""
    descriptions: Descriptions = defaultdict(dict)
    for line in lines.splitlines():
        record = json.loads(line)
        del record["@context"]
        _describe(record, "", descriptions)
    return descriptions


def _describe(node: Json, name: str, descriptions: Descriptions) -> Iri:
    name, type = node.get("id", name), node["type"]
    stem = name + ("-" if "#" in name else "#")
    pairs = descriptions[iri(name)]
    pairs[f"{RDF.type} {TERMS[type]}"] = None
    for key, values in node.items():
        if key not in ("id", "type"):
            predicate = (key == "part_of" and _PART_OF.get(type)) or TERMS[key]
            for number, value in enumerate(values if isinstance(values, list) else (values,), 1):
                if isinstance(value, dict):
                    term: Term = _describe(value, f"{stem}{key}{number}", descriptions)
                else:
                    term = _term(key, value, node)
                pairs[f"{predicate} {term}"] = None
    return iri(name)


def _term(key: str, value: str | float, node: Json) -> Term:
    if not isinstance(value, str):
        is_whole = value == int(value)
        return typed(
            str(int(value) if is_whole else value), XSD.integer if is_whole else XSD.double
        )
    if key == "assigned_property":
        return (value == "part_of" and _PART_OF.get(node["assigned"][0]["type"])) or TERMS[value]
    return typed(value, XSD.dateTime) if key in _TIMESTAMPS else literal(value)

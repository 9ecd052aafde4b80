"""Writes Linked Art 1.0. docs/linked-art.md is this mapping as a table."""

from lido2rdf.emitters import JsonRecords, Model
from lido2rdf.emitters.linked_art.output.records import render, with_settled_classes
from lido2rdf.emitters.linked_art.output.triples import prefixes, triples_of
from lido2rdf.emitters.linked_art.work import describe_work

MODEL = Model(
    describe_work, prefixes, json_records=JsonRecords(render, with_settled_classes, triples_of)
)

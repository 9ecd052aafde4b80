"""Converts small records to Linked Art, and reads the result as a client would."""

import io
import json

from helpers import BASE, export

import lido2rdf

AAT = "http://vocab.getty.edu/aat/"
COLLECTION_ITEM = f"{AAT}300404024"


def nodes_in(value):
    if isinstance(value, dict):
        yield value
    if isinstance(value, dict | list):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from nodes_in(inner)


class Published(dict):
    """The records by URI. Each is there once, and each of our references leads to one."""

    def __init__(self, lines, report=None):
        records = [json.loads(line) for line in lines.decode().splitlines()]
        super().__init__((each["id"], each) for each in records)
        self.report = report
        assert len(self) == len(records)
        for node in nodes_in(records):
            if node.get("id", "").startswith(BASE):
                assert node["type"] in (self[node["id"]]["type"], "Type")

    @property
    def objects(self):
        return [each for each in self.values() if COLLECTION_ITEM in kinds(each)]

    @property
    def object(self):
        (only,) = self.objects
        return only

    def named(self, label):
        (only,) = [each for each in self.values() if each["_label"] == label]
        return only

    def behind(self, references):
        (only,) = references
        return self[only["id"]]


def published(*records, **settings):
    output = io.BytesIO()
    settings = lido2rdf.Settings(**{"base": BASE} | settings)
    source = io.BytesIO(export(*records))
    report = lido2rdf.convert(source, output, model="linked-art", settings=settings)
    assert not report.rejected, report.diagnostics
    return Published(output.getvalue(), report)


def kinds(node):
    return [each["id"] for each in node.get("classified_as", ())]


def labels(node, key):
    return [each["_label"] for each in node.get(key, ())]


def contents(node, kind, key="referred_to_by"):
    return [each["content"] for each in node.get(key, ()) if f"{AAT}{kind}" in kinds(each)]


def dated(text):
    return f"<eventDate><displayDate>{text}</displayDate></eventDate>"


def place(name, more="", tag="place"):
    return f"<{tag}><namePlaceSet><appellationValue>{name}</appellationValue></namePlaceSet>{more}</{tag}>"


def at(name, more=""):
    return f"<eventPlace>{place(name, more)}</eventPlace>"

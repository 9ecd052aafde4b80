"""What version 0.1.0 stored opens whole."""

import json
import os
import shutil
import sqlite3
import threading
import time
from contextlib import closing
from datetime import datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
import rdflib
from helpers import BASE, FIXTURES, actor, converted, event, record, run
from sources.exports import read
from sources.oai.server import Server

import lido2rdf

V1 = FIXTURES / "v1"
RECORDS = [FIXTURES / "jug.xml", FIXTURES / "primavera.xml"]


def linked(path):
    graph = rdflib.Graph().parse(path)
    return set(map(str, graph.objects(None, rdflib.RDF.object)))


def test_settings():
    settings = lido2rdf.Settings.load(V1 / "settings.toml")
    assert (settings.base, settings.provider, settings.namesakes, settings.xslt) == (
        "https://data.museum.example/",
        "Regional Aggregator",
        "separate",
        ("remove-private",),
    )


def test_a_vocabulary_of_the_users():
    maker = actor("Weber, Anna", "Korbmacher")
    vocabulary = lido2rdf.Settings.load(V1 / "vocabulary.toml").vocabulary
    graph, _ = converted(
        record(descriptive=event("production", maker)), model="lido-edm", vocabulary=vocabulary
    )
    assert any(each.endswith("madeBasket") for each in graph.predicates())


def test_links():
    settings = lido2rdf.Settings(base=BASE, links=[V1 / "links.ttl"])
    graph = lido2rdf.to_graph(RECORDS, settings=settings)
    assert len(targets := linked(V1 / "links.ttl")) == 3
    assert targets <= set(map(str, graph.all_nodes()))


def test_a_review_with_its_decisions(tmp_path):
    header, jug, oak, munich = (V1 / "review.csv").read_bytes().splitlines(keepends=True)
    decided = b"".join((header, b"yes" + jug, b"no" + oak, b"yes" + munich))
    (tmp_path / "review.csv").write_bytes(decided)
    done = run(
        *("link", *RECORDS, FIXTURES / "extension", "--base", BASE, "-o", "links.ttl"),
        *("--authority", FIXTURES / "link" / "thesaurus.ttl", "--review", "review.csv"),
        cwd=tmp_path,
    )
    assert (done.returncode, "unused-decision" in done.stderr) == (0, False)
    targets = linked(tmp_path / "links.ttl")
    assert {"https://terms.example.org/jugs", "https://sws.geonames.org/2867714/"} <= targets
    assert "https://terms.example.org/oak" not in targets
    assert (tmp_path / "review.csv").read_bytes().startswith(decided)


class KnowsNothing(BaseHTTPRequestHandler):
    def do_POST(self):
        self.rfile.read(int(self.headers["Content-Length"]))
        self.send_response(200)
        self.end_headers()
        self.wfile.write(b'{"head": {"vars": []}, "results": {"bindings": []}}')

    def log_message(self, *_):
        pass


def test_a_link_cache(tmp_path):
    shutil.copytree(V1 / "link-cache", tmp_path / "cache")
    with closing(sqlite3.connect(tmp_path / "cache" / "sparql-1.sqlite")) as cache, cache:
        cache.execute("UPDATE answers SET asked = ?", [time.time()])  # Answers expire.
    # Answers are kept by the endpoint's address, and only through a proxy is that always the same.
    with HTTPServer(("127.0.0.1", 0), KnowsNothing) as proxy:
        threading.Thread(target=proxy.serve_forever, args=(0.01,), daemon=True).start()
        env = {name: value for name, value in os.environ.items() if "proxy" not in name.lower()}
        done = run(
            *("link", RECORDS[0], "--base", BASE, "-o", "links.ttl", "--cache", "cache"),
            *("--endpoint", "http://127.0.0.1:0/sparql"),
            cwd=tmp_path,
            env=env | {"http_proxy": f"http://127.0.0.1:{proxy.server_port}"},
        )
        proxy.shutdown()
    assert done.returncode == 0
    assert "http://dbpedia.org/resource/Jug" in linked(tmp_path / "links.ttl")


@pytest.mark.parametrize(
    ("name", "counts"),
    [("harvest", "0 new, 1 changed"), ("harvest-interrupted", "3 new, 0 changed")],
)
def test_a_harvest_goes_on(name, counts, tmp_path):
    folder = shutil.copytree(V1 / name, tmp_path / name)
    state = json.loads((folder / ".lido2rdf-harvest.json").read_bytes())
    stopped = datetime.fromisoformat(state["reached"].get("") or state["unfinished"]["started"])
    with Server() as server:
        (folder / ".lido2rdf-harvest.json").write_text(json.dumps(state | {"endpoint": server.url}))
        server.collection.records["oai:m:5"] = ("retitled", stopped + timedelta(hours=1))
        done = run("harvest", server.url, "-o", folder)
        server.shutdown()
    assert (done.returncode, f"{counts}, 0 unchanged, 0 removed" in done.stderr) == (0, True)
    assert read(folder).titles == ["title 1", "title 2", "title 3", "title 4", "retitled"]

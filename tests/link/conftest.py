"""Small records, a run of the linker on them, and a SPARQL server on loopback."""

import threading
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qs

import pyoxigraph
import pytest
import rdflib
from helpers import BASE, FIXTURES, actor, event, export, record, select

from lido2rdf import Settings
from lido2rdf.link.run import Options, link_into


def _date(element, first, last):
    ends = f"<earliestDate>{first}</earliestDate><latestDate>{last}</latestDate>"
    return f"<{element}>{ends}</{element}>"


@pytest.fixture
def made_by():
    def made_by(name, life=None, year=None, **options):
        about = _date("vitalDatesActor", *life) if life else ""
        when = f"<eventDate>{_date('date', year, year)}</eventDate>" if year else ""
        return event("production", actor(name, about=about, **options) + when)

    return made_by


@pytest.fixture
def link(tmp_path):
    """Each part is the descriptive metadata of one record."""

    def link(*parts, settings=None, output="links.ttl", **options):
        source = tmp_path / "export.xml"
        source.write_bytes(export(*(record(f"r{n}", descriptive=p) for n, p in enumerate(parts))))
        options.setdefault("cache", str(tmp_path / "cache"))
        settings = settings or Settings(base=BASE)
        coverage, report = link_into([source], str(tmp_path / output), settings, Options(**options))
        graph = rdflib.Graph().parse(tmp_path / output) if output.endswith(".ttl") else None
        query = "SELECT ?name ?to { [] rdfs:label ?name ; rdf:object ?to }"
        pairs = select(graph, query) if graph else set()
        return SimpleNamespace(
            graph=graph,
            coverage=coverage,
            report=report,
            targets=lambda name: {to for each, to in pairs if each == name},
        )

    return link


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        query = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())["query"][0]
        self.server.requests.append((query, self.headers))
        status, headers, body = self.server.fault(query) or (200, {}, None)
        if body is None:
            results = self.server.store.query(query)
            body = results.serialize(format=pyoxigraph.QueryResultsFormat.JSON)
            del results
        self.send_response(status)
        for name, value in (headers | {"Content-Length": len(body)}).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def endpoint():
    """Starts Oxigraph with a fixture's data. `fault` may answer a query in its place."""
    with ExitStack() as stack:

        def start(name):
            server = stack.enter_context(ThreadingHTTPServer(("127.0.0.1", 0), _Handler))
            server.store = pyoxigraph.Store()
            server.store.load(path=FIXTURES / "link" / f"{name}.ttl")
            server.requests, server.fault = [], lambda query: None
            server.handle_error = lambda *_: None
            server.url = f"http://127.0.0.1:{server.server_port}/sparql"
            threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
            stack.callback(server.shutdown)
            return server

        yield start

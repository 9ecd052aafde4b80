"""An OAI-PMH endpoint on loopback: oai-repo, behind a server that can be told to misbehave."""

import sys
import threading
from datetime import UTC, datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import oai_repo
import oai_repo.helpers
from lxml import etree
from sources.exports import LIDO, export, record

LONG_AGO = datetime(2020, 1, 1, tzinfo=UTC)


def oai_error(code):
    page = f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><error code="{code}"/></OAI-PMH>'
    return 200, {}, page.encode()


class Collection(oai_repo.DataInterface):
    limit = 2

    def __init__(self):
        self.prefix = "lido"
        self.deletions = "persistent"
        self.granularity = "YYYY-MM-DDThh:mm:ssZ"
        self.records = {f"oai:m:{n}": (f"title {n}", LONG_AGO.replace(day=n)) for n in range(1, 6)}

    def change(self, number, title):
        """A title of None marks the record as deleted."""
        self.records[f"oai:m:{number}"] = (title, datetime.now(UTC))

    def get_identify(self):
        identify = oai_repo.Identify()
        identify.repository_name = "Museum"
        identify.base_url = "http://museum.example/oai"
        identify.admin_email = ["oai@museum.example"]
        identify.earliest_datestamp = oai_repo.helpers.granularity_format(
            self.granularity, LONG_AGO
        )
        identify.deleted_record = self.deletions
        identify.granularity = self.granularity
        return identify

    def get_metadata_formats(self, identifier=None):
        namespace = LIDO if self.prefix != "oai_dc" else "http://purl.org/dc/elements/1.1/"
        return [oai_repo.MetadataFormat(self.prefix, f"{namespace}/schema.xsd", namespace)]

    def is_valid_identifier(self, identifier):
        return identifier in self.records

    def get_record_header(self, identifier):
        return oai_repo.RecordHeader(identifier, self.records[identifier][1])

    def get_record_metadata(self, identifier, metadataprefix):
        return etree.fromstring(export(record(identifier, self.records[identifier][0])).encode())

    def get_record_abouts(self, identifier):
        return []

    def list_identifiers(self, prefix, since=None, until=None, set_spec=None, cursor=0):
        found = [
            identifier
            for identifier, (_, changed) in self.records.items()
            if (since or changed) <= changed <= (until or changed)
            and (set_spec != "odd" or int(identifier[-1]) % 2)
        ]
        return found[cursor : cursor + self.limit], len(found), None


class Server(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.collection = Collection()
        self.requests = []
        self.beside_token = ()
        # Is given a request's arguments and the right body. May return (status, headers, body).
        self.interfere = lambda arguments, body: None
        self.url = f"http://127.0.0.1:{self.server_port}/oai"
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def listings(self):
        return [request for request in self.requests if request["verb"] == "ListRecords"]

    def answer(self, arguments):
        root = oai_repo.OAIRepository(self.collection).process(dict(arguments)).root()
        # oai-repo does not write the status of deleted records.
        for header in root.iter("{*}header"):
            if self.collection.records[header[0].text][0] is None:
                header.set("status", "deleted")
                etree.strip_elements(header.getparent(), "{*}metadata")
        return etree.tostring(root, xml_declaration=True, encoding="UTF-8")

    def handle_error(self, request, client_address):
        """A client that has timed out or was killed is part of the tests."""
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        arguments = dict(parse_qsl(urlsplit(self.path).query))
        self.server.requests.append(arguments)
        ignored = {"key", *(self.server.beside_token if "resumptionToken" in arguments else ())}
        body = self.server.answer({name: arguments[name] for name in arguments.keys() - ignored})
        status, headers, body = self.server.interfere(arguments, body) or (200, {}, body)
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass

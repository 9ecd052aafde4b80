"""Real servers on loopback: the command's, and one that stands for a museum's site."""

import base64
import queue
import re
import subprocess
import threading
from contextlib import ExitStack, contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import httpx
import pytest
from helpers import COMMAND, actor, event, export, record

PIXEL = base64.b64decode("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7")
# Frames of MPEG-1 Layer III, mono, 32 kbit/s at 48 kHz, that hold nothing.
SILENCE = b"\xff\xfb\x14\xc0".ljust(96, b"\0") * 42
MARKUP = "&lt;script&gt;window.ran = 1&lt;/script&gt;&lt;img src=x onerror=&quot;window.ran = 1&quot;&gt;"


class Served:
    def __init__(self, process, address, log, client):
        self.process, self.address, self.log = process, address, log
        self.get, self.post, self.request = client.get, client.post, client.request

    def select(self, query):
        response = self.post("sparql", data={"query": query})
        assert response.status_code == 200, response.text
        rows = response.json()["results"]["bindings"]
        return [{name: cell["value"] for name, cell in row.items()} for row in rows]

    def uri_of(self, label):
        """The work or other resource that has this title or name."""
        rows = self.select(f"""SELECT DISTINCT ?it {{
            ?node <http://purl.org/dc/elements/1.1/title>
                | <http://www.w3.org/2004/02/skos/core#prefLabel> ?label
            FILTER(STRSTARTS(?label, "{label}"))
            OPTIONAL {{ ?node <http://www.openarchives.org/ore/terms/proxyFor> ?item }}
            BIND(COALESCE(?item, ?node) AS ?it) }}""")
        [row] = rows
        return row["it"]


@contextmanager
def running(*arguments, stdin=None, command=COMMAND, **options):
    port = () if "--port" in arguments or "--store" in arguments[:1] else ("--port", 0)
    command = [*command, "serve", "-j", "1", *map(str, (*arguments, *port))]
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, encoding="utf-8", **pipes, **options) as process:
        lines = queue.Queue()
        reader = threading.Thread(target=lambda: [*map(lines.put, process.stderr), lines.put("")])
        reader.start()
        try:
            process.stdin.write(stdin or "")
            process.stdin.close()
            log = ""
            while not (found := re.search(r"^Serving .* at (\S+)", log, re.MULTILINE)):
                line = lines.get(timeout=280)
                assert line, log
                log += line
            with httpx.Client(base_url=found[1], timeout=120, trust_env=False) as client:
                yield Served(process, found[1], log, client)
        finally:
            process.terminate()
            process.wait()
            reader.join()
    assert "Traceback" not in "".join(lines.queue)


@pytest.fixture
def serve():
    """Starts a server that is stopped after the test."""
    with ExitStack() as stack:
        yield lambda *arguments, **options: stack.enter_context(running(*arguments, **options))


@pytest.fixture(scope="session")
def briefly():
    return running


@pytest.fixture(scope="session")
def museum():
    """It answers every request with an image or a second of silence, and notes its path."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self.path)
            self.send_response(200)
            is_sound = self.path.endswith((".mp3", ".mp4"))
            self.send_header("Content-Type", "audio/mpeg" if is_sound else "image/gif")
            self.send_header("Content-Length", str(len(SILENCE if is_sound else PIXEL)))
            self.end_headers()
            self.wfile.write(SILENCE if is_sound else PIXEL)

        do_POST = do_GET

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.address = [], f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def dated(year):
    ends = f"<earliestDate>{year}</earliestDate><latestDate>{year}</latestDate>"
    return f"<eventDate><date>{ends}</date></eventDate>"


def place(name, container=""):
    names = "<namePlaceSet><appellationValue>{}</appellationValue></namePlaceSet>"
    container = container and f"<partOfPlace>{names.format(container)}</partOfPlace>"
    return f"<eventPlace><place>{names.format(name)}{container}</place></eventPlace>"


def resource(link, rights="CC BY 4.0"):
    return (
        f"<resourceWrap><resourceSet><resourceRepresentation><linkResource>{link}</linkResource>"
        f"</resourceRepresentation><rightsResource><rightsType><term>{rights}</term></rightsType>"
        "</rightsResource></resourceSet></resourceWrap>"
    )


@pytest.fixture(scope="session")
def records(tmp_path_factory, museum):
    """A bowl with a history, a record full of markup, and two pages of jugs from another museum."""
    makers = actor("Ada Töpfer", "potter") + actor("Bo Old", qualifier="formerly attributed to")
    history = (
        event("Use")
        + event("Restoration", actor("Cy Mender", "restorer") + dated(1990))
        + event("Production", makers + dated("-0450") + place("Delft", "Holland"))
        + event("Acquisition", dated("0950"))
        + event("Use", dated("-0020"))
    )
    bowl = record(
        "bowl", "Große Schüssel", descriptive=history, admin=resource(f"{museum.address}bowl.jpg")
    )
    script = "javascript:window.ran=1"
    hostile = record(
        "hostile",
        f"Marked {MARKUP}",
        descriptive=event(MARKUP, actor(MARKUP, MARKUP)),
        admin=resource(script),
        museum=f"../Odd {MARKUP}",
    ).replace(
        "</recordWrap>",
        f"<recordInfoSet><recordInfoLink>{script}</recordInfoLink></recordInfoSet></recordWrap>",
    )
    own_uri = '<objectPublishedID type="URI">https://museum.example.org/id/7</objectPublishedID>'
    jugs = [
        record(
            f"jug-{number}",
            f"Jug {number:02}",
            descriptive=event(
                "Production", actor("Ada Töpfer", "potter") + place("Delft", "Holland")
            ),
            museum="Jug House",
        )
        for number in range(30)
    ]
    path = tmp_path_factory.mktemp("records") / "records.xml"
    path.write_bytes(export(bowl, hostile, record("vase", "Published vase", head=own_uri), *jugs))
    return path


@pytest.fixture(scope="session")
def site(records):
    with running(records, "--upload-limit", 0.2) as served:
        yield served

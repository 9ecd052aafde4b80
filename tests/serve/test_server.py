import gzip
import json
import os
import re
import socket
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from helpers import BASE, export, record, run

TITLE = "<http://purl.org/dc/elements/1.1/title>"


def titles(site):
    return sorted(row["title"] for row in site.select(f"SELECT ?title {{ [] {TITLE} ?title }}"))


def refusal(*arguments, **options):
    done = run("serve", *arguments, "--port", 0, **options)
    assert done.returncode == 2
    return done.stderr


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def jug(tmp_path):
    (tmp_path / "jug.xml").write_bytes(export(record()))
    return tmp_path / "jug.xml"


def test_a_store_is_reopened_without_loading_and_replaced_only_when_asked(briefly, jug, tmp_path):
    store = tmp_path / "store"
    with briefly(jug, "--store", store) as site:
        address = site.address
        assert "in use by another" in refusal(jug, "--store", store, "--replace")
    with briefly(jug, "--store", store) as site:
        assert "Reopened" in site.log
        assert "read" not in site.log

    kept = contents(store)
    jug.write_text("not LIDO")
    assert "--replace" in refusal(jug, "--store", store)
    assert "nothing to serve" in refusal(jug, "--store", store, "--replace")
    assert contents(store) == kept
    with briefly("--store", store) as site:
        assert (titles(site), site.address) == (["A jug"], address)

    jug.write_bytes(export(record(title="A bowl")))
    with briefly(jug, "--store", store, "--replace") as site:
        assert titles(site) == ["A bowl"]
    assert len(list(store.glob("load-*"))) == 1


def test_a_folder_with_other_files_or_a_later_format_is_left_alone(jug, tmp_path):
    folder = tmp_path / "store"
    folder.mkdir()
    (folder / "thesis.txt").write_text("years of work")
    assert "no lido2rdf store" in refusal(jug, "--store", folder, "--replace")
    (folder / "lido2rdf-store.json").write_text(json.dumps({"version": 2}))
    assert "format 2" in refusal(jug, "--store", folder, "--replace")
    assert {path.name for path in folder.iterdir()} == {"thesis.txt", "lido2rdf-store.json"}
    assert "input folder" in refusal(tmp_path, "--store", tmp_path / "new")


@pytest.mark.skipif(sys.platform == "win32", reason="terminate() is a kill there")
def test_without_a_store_nothing_stays_on_disk(briefly, jug, tmp_path):
    temporary = tmp_path / "temporary"
    temporary.mkdir()
    with briefly(jug, env=os.environ | {"TMPDIR": str(temporary)}):
        assert list(temporary.iterdir())
    assert not list(temporary.iterdir())


def test_lido_and_rdf_are_told_apart_in_folders_and_archives(serve, jug, tmp_path):
    xml = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="%s">%s</rdf:RDF>'
    (tmp_path / "a.ttl").write_text(f'\ufeff_:b {TITLE} "Turtle" .', encoding="utf-8")
    (tmp_path / "b.gz").write_bytes(gzip.compress(f'_:b {TITLE} "N-Triples" .\n'.encode()))
    (tmp_path / "c.json").write_text(json.dumps({"@id": "a:c", TITLE[1:-1]: "JSON-LD"}))
    with zipfile.ZipFile(tmp_path / "d.zip", "w") as archive:
        description = "<rdf:Description><title>RDF/XML</title></rdf:Description>"
        archive.writestr("one.xml", xml % (TITLE[1:-6], description))
    site = serve(tmp_path, "--xslt", "remove-private")
    assert titles(site) == ["A jug", "JSON-LD", "N-Triples", "RDF/XML", "Turtle"]
    assert len(site.select(f"SELECT DISTINCT ?s {{ ?s {TITLE} [] }}")) == 5
    assert site.log.startswith("warning: rdf-unchanged")
    assert site.log.splitlines()[2:-1] == [
        "1 record read: 1 converted, 0 rejected.",
        "4 RDF documents read.",
    ]


def test_a_broken_record_is_reported_and_the_rest_is_served(serve):
    site = serve("-", stdin=export(record(), record("bad", "<b>")).decode())
    assert "<stdin>" in site.log
    assert "1 converted, 1 rejected" in site.log
    assert titles(site) == ["A jug"]


def test_pages_from_other_processes_are_the_same_and_outlast_their_death(briefly, records):
    program = (
        "from lido2rdf.serve.web import renderers; renderers._OBJECTS_WORTH_PROCESSES = 1\n"
        "from lido2rdf.cli import main; main()"
    )
    with briefly(records, "-j", 2, command=[sys.executable, "-c", program]) as site:
        renderers = [
            child
            for child in psutil.Process(site.process.pid).children()
            if "spawn_main" in " ".join(child.cmdline())
        ]
        [actor] = re.findall(r"resource/agent/[^\"]*", site.get("search?q=mender").text)
        paths = [
            "",
            "search?q=jug&page=2",
            "search?page=9",
            f"page/{actor}",
            f"data/{actor}.ttl",
        ] * 4

        def answers():
            with ThreadPoolExecutor(8) as clients:
                return [(each.status_code, each.text) for each in clients.map(site.get, paths)]

        before = answers()
        assert [status for status, _ in before[:5]] == [200, 200, 404, 200, 200]
        assert len(renderers) == 2
        for renderer in renderers:
            renderer.kill()
        assert answers() == before


def test_what_cannot_be_served_is_refused_with_its_cause(jug, tmp_path):
    broken = tmp_path / "broken.ttl"
    broken.write_text(f"@prefix a: <{BASE}> .\na:b a:c .\n")
    assert "broken.ttl" in (message := refusal(broken))
    assert "line 2" in message
    assert "no such file" in refusal(tmp_path / "absent.xml")
    assert "INPUT" in refusal()
    assert "holds no store" in refusal("--store", tmp_path / "absent")
    assert "delivery" in refusal(jug, "-m", "europeana")
    assert "convert -m linked-art" in refusal(jug, "-m", "linked-art")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "another --port" in run("serve", jug, "--port", taken.getsockname()[1]).stderr


def test_without_the_extra_one_line_says_how_to_install_it(jug):
    program = "import sys; sys.modules['uvicorn'] = None; from lido2rdf.cli import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", program, "serve", jug], capture_output=True, text=True
    )
    [line] = done.stderr.splitlines()
    assert 'pip install ".[serve]"' in line

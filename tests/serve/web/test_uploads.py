import gzip
import io
import os
import sys
import zipfile
from pathlib import Path

import psutil
import pytest
import rdflib
from helpers import export, record, run
from rdflib.compare import isomorphic

LIDO = export(record("new", "An uploaded jug"))


def test_convert_gives_what_the_command_gives_and_adds_nothing_to_the_store(site):
    answer = site.post("convert?model=crm&to=nt", content=LIDO)
    written = run("convert", "-", "-m", "crm", "-t", "nt", "--base", site.address, stdin=LIDO)
    assert answer.text == written.stdout
    assert answer.headers["lido2rdf-records-converted"] == "1"
    assert not site.select('SELECT * { ?s ?p "An uploaded jug"@en }')


def test_convert_takes_a_form_or_an_archive_and_follows_accept(site):
    plain = site.post("convert", files={"file": ('../"x\r\n.xml', LIDO)})
    packed = site.post(
        "convert", content=gzip.compress(LIDO), headers={"Accept": "application/ld+json"}
    )
    assert isomorphic(
        rdflib.Graph().parse(data=plain.text, format="turtle"),
        rdflib.Graph().parse(data=packed.text, format="json-ld"),
    )


def test_rejected_records_are_counted_and_a_file_without_any_is_explained(site):
    partly = site.post("convert", content=export(record(), record("bad", "<b>")))
    assert (partly.status_code, partly.headers["lido2rdf-errors"]) == (200, "record-malformed=1")
    table = site.post("convert", content=b"a,b\n1,2\n")
    assert (table.status_code, "CSV" in table.text) == (422, True)


@pytest.mark.parametrize("query", ["model=os.path", "to=exe", "xslt=remove-private", "links=a.ttl"])
def test_a_request_can_choose_only_a_known_model_and_syntax(site, query):
    assert site.post(f"convert?{query}", content=LIDO).status_code == 400


def test_files_and_stylesheets_that_an_upload_names_are_not_used(site, museum, records, tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("kept to itself")
    museum.asked.clear()
    prologue = (
        f'<?xml-stylesheet href="{museum.address}a.xsl"?><!DOCTYPE lidoWrap SYSTEM '
        f'"{museum.address}a.dtd" [<!ENTITY secret SYSTEM "{secret.as_uri()}">]>'
    )
    answer = site.post("convert", content=prologue.encode() + export(record(title="&secret;")))
    assert "kept to itself" not in answer.text
    assert not museum.asked
    assert site.post("convert", content=str(records)).status_code == 422


def test_the_size_limit_holds_with_and_without_a_stated_length_and_after_unpacking(site):
    large = export(*(record(f"jug-{number}") for number in range(1000)))
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as packer:
        packer.writestr("large.xml", large)
    for answer, limit in (
        (site.post("convert", content=large), "0.2 MB"),
        (site.post("convert", content=iter([large])), "0.2 MB"),
        (site.post("try", files={"file": ("large.xml", large)}), "0.2 MB"),
        (site.post("convert", content=archive.getvalue()), "0.6 MB"),
    ):
        assert (answer.status_code, f"limit of {limit}" in answer.text) == (413, True)


def test_of_a_long_file_the_first_records_are_compared_and_the_page_says_so(site):
    content = export(*(record(f"jug-{number}") for number in range(101)))
    page = site.post("try", files={"file": ("a.xml", content)}).text
    assert "101 converted" in page
    assert "It covers the first 100 records" in page
    assert "100 LIDO records" in page


def test_an_upload_leaves_no_file_and_no_process(serve, records, tmp_path):
    site = serve(records, cwd=tmp_path, env=os.environ | {"TMPDIR": str(tmp_path)})
    before = set(Path(tmp_path).rglob("*"))
    assert site.post("try", files={"file": ("a.xml", LIDO)}).status_code == 200
    assert set(Path(tmp_path).rglob("*")) == before
    children = psutil.Process(site.process.pid).children()
    assert not any("spawn_main" in " ".join(child.cmdline()) for child in children)


def test_uploads_are_off_on_a_public_address_unless_asked_for(serve, site, tmp_path):
    (tmp_path / "a.xml").write_bytes(LIDO)
    # It listens on loopback like all others, and is only led to take that for a public address.
    program = (
        "from lido2rdf.serve import server; server.is_loopback = lambda host: False\n"
        "from lido2rdf.cli import main; main()"
    )
    public = serve(tmp_path, command=[sys.executable, "-c", program])
    assert "off on a public address" in public.log
    assert public.get("try").status_code == public.post("convert", content=LIDO).status_code == 403
    assert "/try" not in public.get("").text
    proxied = {"X-Forwarded-For": "192.0.2.1"}
    assert site.get("try", headers=proxied).status_code == 403
    assert serve(tmp_path, "--try").get("try", headers=proxied).status_code == 200
    assert serve(tmp_path, "--no-try").get("try").status_code == 403


def test_convert_gives_linked_art_as_json_lines(site):
    answer = site.post("convert?model=linked-art", content=LIDO)
    written = run("convert", "-", "-m", "linked-art", "--base", site.address, stdin=LIDO)
    assert answer.text == written.stdout != ""
    assert answer.headers["content-disposition"].endswith('.jsonl"')

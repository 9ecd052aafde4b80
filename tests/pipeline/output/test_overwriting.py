"""No output replaces LIDO, the settings or a write-protected file."""

import bz2
import gzip
import io
import zipfile

import pytest
from click.testing import CliRunner
from helpers import FIXTURES, run
from sources.exports import export, numbered, record
from sources.forms import CLEAN, FORMS

import lido2rdf
from lido2rdf import Lido2RdfError, Settings
from lido2rdf.cli import cli
from lido2rdf.pipeline.output.overwriting import refuse_overwriting

SAMPLE = str(FIXTURES / "europeana" / "mona-lisa-louvre.xml")
BROKEN = record("bad").replace("</lido:titleSet>", "")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def command(*arguments):
    return CliRunner().invoke(cli, arguments, catch_exceptions=False)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def zipped(**members):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def test_a_forgotten_name_leaves_the_first_export(folder):
    for name in ("a.xml", "b.xml"):
        (folder / name).write_bytes(numbered(1))
    before = contents(folder)
    done = run("convert", "-o", "a.xml", "b.xml")
    assert (done.returncode, contents(folder)) == (2, before)
    assert "a.xml holds LIDO records" in done.stderr


OUTPUTS = [
    ("convert", SAMPLE, "-o", "kept.xml"),
    ("convert", SAMPLE, "-o", "new.ttl", "--report", "kept.json"),
    ("convert", SAMPLE, "-o", "new.ttl", "--rejects", "kept.xml"),
    ("convert", SAMPLE, "-m", "europeana", "--provider", "X", "-o", "kept.zip"),
    ("validate", SAMPLE, "-o", "kept.html"),
    ("compare", SAMPLE, "-o", "kept.csv"),
    ("ontology", "-o", "kept.owl"),
    ("link", SAMPLE, "-o", "kept.ttl"),
    ("link", SAMPLE, "-o", "new.ttl", "--review", "kept.csv"),
    ("link", SAMPLE, "-o", "new.ttl", "--cache", "kept.xml"),
    ("harvest", "http://127.0.0.1:0/oai", "-o", "kept.xml"),
    ("serve", SAMPLE, "--store", "kept.xml"),
]
VALUABLES = {"LIDO": CLEAN, "settings": '# Ours\nbase = "https://a.example/"', "protected": ""}


@pytest.mark.parametrize("valuable", VALUABLES)
@pytest.mark.parametrize("arguments", OUTPUTS, ids=lambda each: f"{each[0]} {each[-2]} {each[-1]}")
def test_every_output_of_every_command_is_checked(arguments, valuable, folder):
    (kept := folder / arguments[-1]).write_text(VALUABLES[valuable], encoding="utf-8")
    if valuable == "protected":
        kept.chmod(0o444)
    before = contents(folder)
    done = command(*arguments)
    assert (done.exit_code, contents(folder)) == (2, before)
    assert kept.name in done.stderr
    assert "left as it is" in done.stderr or "is a file" in done.stderr


EXPORTS = FORMS | {
    "gzip": gzip.compress(FORMS["utf-16"]),
    "bzip2": bz2.compress(CLEAN.encode()),
    "zip": zipped(first="<rdf:RDF />", last=CLEAN),
    "a zip that is cut short": zipped(only=CLEAN)[:60],
    "a broken record": export(BROKEN),
    "after a long comment": f"<!-- {'x' * 300_000} -->{CLEAN}",
    "after a server's warning": f"Warning: deprecated\n{CLEAN}",
    "in RDF/XML": f"<rdf:RDF >{record('a')}</rdf:RDF>",
    "only deletions": '<OAI-PMH><record><header status="deleted"/></record></OAI-PMH>',
}


@pytest.mark.parametrize("form", EXPORTS)
def test_lido_is_known_in_every_form_that_is_read(form, folder):
    content = EXPORTS[form]
    (folder / "kept.xml").write_bytes(content.encode() if isinstance(content, str) else content)
    with pytest.raises(Lido2RdfError, match=r"kept\.xml holds"):
        lido2rdf.convert(SAMPLE, "kept.xml")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("lido2rdf.toml", b""),
        ("other.toml", b"# base = 'later'\n"),
        ("settings.txt", "[vocabulary.roles.painted]\n".encode("utf-16")),
        ("settings.txt", "data-provider = 'not closed".encode("utf-8-sig")),
    ],
)
def test_settings_are_known_by_name_or_content(name, content, folder):
    (folder / name).write_bytes(content)
    with pytest.raises(Lido2RdfError, match="holds settings"):
        refuse_overwriting([], name)


def test_a_file_that_the_settings_name_is_an_input(folder):
    (folder / "links.ttl").touch()
    with pytest.raises(Lido2RdfError, match="is one of the inputs"):
        refuse_overwriting([], "links.ttl", settings=Settings(links=["links.ttl"]))


@pytest.mark.parametrize(
    "arguments",
    [
        ("convert", "-m", "lido-edm", "-o", "out.xml"),
        ("convert", "-m", "lido-crm", "-o", "out.nt.gz", "--base", "urn:museum:"),
        ("convert", "-o", "out.jsonld", "--report", "report.json", "--rejects", "rejects.xml.gz"),
        ("convert", "-m", "europeana", "--provider", "X", "-o", "out.zip", "--rejects", "r.xml"),
        ("validate", "-o", "out.html"),
        ("validate", "-o", "out.csv"),
        ("compare", "-m", "edm", "-o", "out.html"),
    ],
    ids=" ".join,
)
def test_our_own_output_is_replaced_even_if_it_quotes_lido(arguments, folder):
    quoting = record("a", "\n&lt;lido:lido&gt;&lt;lido:lidoRecID&gt;\nbase = 1")
    (folder / "in.xml").write_text(export(quoting, BROKEN), encoding="utf-8")
    assert [command(*arguments, "in.xml", SAMPLE).exit_code for _ in range(2)] == [1, 1]


def test_a_delivery_that_the_user_has_added_to_or_protected_stays(folder):
    def deliver(output):
        lido2rdf.convert(SAMPLE, output, model="europeana", settings=Settings(provider="X"))

    deliver("out.zip")
    with zipfile.ZipFile("out.zip", "a") as archive:
        archive.writestr("export.xml", CLEAN)
    with pytest.raises(Lido2RdfError, match="holds LIDO"):
        deliver("out.zip")
    deliver("out/")
    next((folder / "out").iterdir()).chmod(0o444)
    with pytest.raises(Lido2RdfError, match="write-protected"):
        deliver("out/")


def test_a_write_protected_store_is_not_replaced(folder):
    (folder / "store").mkdir(0o555)
    done = run("serve", SAMPLE, "--store", "store", "--replace", "--port", 0)
    assert (done.returncode, "store is write-protected" in done.stderr) == (2, True)


@pytest.mark.parametrize("checksum", [True, False])
def test_rejects_are_replaced_until_they_are_mended(checksum, folder):
    def convert(*more):
        return command("convert", "in.xml", "-o", "out.ttl", "--rejects", "rejects.xml", *more)

    (folder / "in.xml").write_text(export(record("a"), BROKEN), encoding="utf-8")
    rejects = folder / "rejects.xml"
    convert()
    lines = rejects.read_bytes().splitlines(keepends=True)
    written = b"".join(line for line in lines if checksum or b"unedited" not in line)
    rejects.write_bytes(written)
    assert convert().exit_code == 1
    assert "holds LIDO" in command("convert", "in.xml", "-o", "rejects.xml").stderr

    mended = written.replace(b"</lido:titleWrap>", b"</lido:titleSet></lido:titleWrap>")
    rejects.write_bytes(mended)
    assert "may have been mended" in convert().stderr
    assert rejects.read_bytes() == mended

import re
import tomllib
import zipfile
from pathlib import Path

import pytest
from click.testing import CliRunner
from helpers import actor, event, export, record, related, run

from lido2rdf import Settings
from lido2rdf.cli import cli

SCAN = (
    '<resourceWrap><resourceSet><resourceID type="local">scan 1.jpg</resourceID><rightsResource>'
    "<rightsType><term>copyright</term></rightsType></rightsResource></resourceSet></resourceWrap>"
)
KEEPER = (
    "<repositoryWrap><repositorySet><repositoryName><legalBodyName><appellationValue>Test Museum"
    "</appellationValue></legalBodyName><legalBodyWeblink>http://www.jugs.example/about"
    "</legalBodyWeblink></repositoryName></repositorySet></repositoryWrap>"
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


def drafted(*records, flags=()):
    Path("in.xml").write_bytes(export(*records))
    assert command("init", "in.xml", *flags).exit_code == 0
    return Path("lido2rdf.toml").read_text(encoding="utf-8")


def prose(text):
    return " ".join(line[3:] for line in text.splitlines() if line.startswith("## "))


def switch_on(text, name, value=None):
    line = re.search(rf'(?m)^# ({re.escape(name)} = )("[^"]*")', text)
    text = text.replace(line[0], line[1] + (f'"{value}"' if value else line[2]))
    Path("lido2rdf.toml").write_text(text, encoding="utf-8")
    return text


def made_by(id, name, role="", **details):
    return record(id, descriptive=event("Production", actor(name, role, **details)))


def test_the_file_and_its_commands_lead_from_refusal_to_delivery():
    text = drafted(*(record(id, identification=KEEPER, admin=SCAN) for id in "ab"))
    assert Settings.load() == Settings()
    assert "no web address in 2 records, such as 'scan 1.jpg'" in prose(text)
    assert "In its place stands 'copyright' (2)" in prose(text)
    assert '# base = "https://data.jugs.example/"' in text
    check, deliver, _ = (each.split() for each in re.findall(r"(?m)^## +lido2rdf (.*)", text))
    assert command(*check).exit_code == 1

    for name in ("base", "provider", "media_url"):
        text = switch_on(text, name)
    switch_on(text, "default_rights", "In Copyright")
    assert (command(*check).exit_code, command(*deliver).exit_code) == (0, 0)
    with zipfile.ZipFile("delivery.zip") as delivery:
        files = [delivery.read(name) for name in delivery.namelist()]
    assert [b"https://www.jugs.example/media/scan%201.jpg" in each for each in files] == [True] * 2


def test_no_licence_is_guessed_even_where_other_records_have_one():
    licensed = SCAN.replace("copyright", "CC BY 4.0")
    text = drafted(record("a", admin=licensed), record("b", admin=licensed), record("c"))
    assert "covers the media in 1 record: 'c'" in prose(text)
    switch_on(text, "default_rights")
    assert Settings.load().default_rights == ""


def test_what_is_given_is_switched_on():
    drafted(record(), flags=("--base", "https://d.example", "--provider", 'The "A" \\ Team\n#2'))
    assert Settings.load() == Settings(base="https://d.example/", provider='The "A" \\ Team\n#2')


def test_unknown_terms_stand_by_frequency_and_take_a_meaning():
    text = drafted(
        made_by("a", "Adams", "zzz"),
        made_by("b", "Brown", "barn-door painter"),
        made_by("c", "Clark", "Barn Door Painter"),
        record("d", descriptive=event("Stapellauf ohne Gäste") + related("is partt of", "x", "X")),
    )
    lines = re.findall(
        r'(?m)^# terms\.(\w+)\."(.*)" = ""  # (\d+) records?(?:; nearest: (\w+))?', text
    )
    assert [each[:3] for each in lines] == [
        ("event_types", "Stapellauf ohne Gäste", "1"),
        ("roles", "barn-door painter", "2"),
        ("roles", "zzz", "1"),
        ("relations", "is partt of", "1"),
    ]
    assert [each[3] for each in lines[1:]] == ["painted", "", "isPartOf"]
    text = switch_on(text, 'terms.roles."barn-door painter"', "painted")
    switch_on(text, 'terms.roles."zzz"', "Maler")
    done = command("convert", "in.xml", "-m", "lido-edm", "-t", "nt", "-v")
    assert len(re.findall(r"/agent/\w+> <\S+#painted> <\S+/event/", done.stdout)) == 3
    assert "The role" not in done.stderr


def test_many_unknown_terms_leave_the_file_short():
    text = drafted(*(made_by(f"r{n}", "Adams", f"qx{n}qx") for n in range(60)))
    assert text.count("# terms.roles") == 15
    assert "lists 45 more" in text


def test_namesakes_are_counted_in_names_and_records():
    def born(year):
        dates = f"<earliestDate>{year}</earliestDate><latestDate>{year + 60}</latestDate>"
        return f"<vitalDatesActor>{dates}</vitalDatesActor>"

    people = [("Meyer, Hans", 1700), ("Meyer, Hans", 1850), ("Meyer, Hans", 1850), ("Roth", 1800)]
    text = drafted(
        *(made_by(f"r{n}", name, about=born(year)) for n, (name, year) in enumerate(people))
    )
    assert "concerns 1 name in 3 records: 'Meyer, Hans'" in prose(text)
    assert "namesakes" in command("convert", "in.xml").stderr
    switch_on(text, "namesakes")
    assert "namesakes" not in command("convert", "in.xml").stderr


def test_texts_without_a_language_are_shown_with_that_of_the_others():
    text = drafted(record("a"), record("b", "Krug").replace(' xml:lang="en"', ""))
    assert "no xml:lang in 1 record: 'Krug'" in prose(text)
    assert '# default_language = "en"' in text


def test_the_exports_text_stays_text():
    hostile = (
        'a"b\\ \'c\' #d ]&#10;base = "https://evil.example/"&#13;&#x7f;&#x85;&#x202e;&#x2028;e'
    )
    scan = SCAN.replace("copyright", hostile).replace("scan 1", hostile)
    history = event(hostile, actor("Adams", hostile, qualifier=hostile)) + related(hostile, "x")
    text = drafted(record(hostile, hostile, museum=hostile, descriptive=history, admin=scan))
    assert tomllib.loads(text) == {"version": 1}
    assert all(line.isprintable() for line in text.split("\n"))

    text = re.sub(r'(?m)^(# terms\.roles\..*) = ""', r'\1 = "painted"', text)
    Path("lido2rdf.toml").write_text(re.sub(r"(?m)^# ", "", text), encoding="utf-8")
    assert Settings.load().base == "https://data.museum.example/"
    assert "#painted>" in command("convert", "in.xml", "-m", "lido-crm", "-t", "nt").stdout


@pytest.mark.parametrize("name", ["lido2rdf.toml", "notes.txt", "in.xml"])
def test_no_file_is_replaced(name):
    Path(name).write_text("mine")
    Path("in.xml").write_bytes(export(record()))
    before = Path(name).read_bytes()
    done = command("init", "in.xml", "-o", name)
    assert (done.exit_code, "exists already" in done.stderr) == (2, True)
    assert Path(name).read_bytes() == before
    assert tomllib.loads(command("init", "in.xml", "-o", "-").stdout) == {"version": 1}


def test_the_next_command_names_another_file():
    Path("my export.xml").write_bytes(export(record()))
    done = command("init", "my export.xml", "-o", "b.toml")
    assert re.search(r"validate ['\"]my export.xml['\"] --config b.toml --for", done.stderr)


def test_a_broken_record_is_reported_and_no_record_writes_nothing():
    broken = record("b").replace("</titleSet>", "")
    Path("in.xml").write_bytes(export(broken))
    assert command("init", "in.xml").exit_code == 2
    assert [path.name for path in Path().iterdir()] == ["in.xml"]
    Path("in.xml").write_bytes(export(record(), broken))
    done = command("init", "in.xml")
    assert (done.exit_code, "record-malformed (1 record)" in done.stderr) == (1, True)
    assert "1 of them cannot be read" in Path("lido2rdf.toml").read_text(encoding="utf-8")


def test_workers_write_the_same_file():
    padding = f"<!--{' ' * 50_000}-->"
    data = export(*(made_by(f"r{n}", padding + "Adams", f"qx{n % 7}qx") for n in range(100)))
    alone, together = (run("init", "-", "-o", "-", "-j", jobs, stdin=data) for jobs in (1, 2))
    assert "100 records" in alone.stdout
    assert together.stdout == alone.stdout

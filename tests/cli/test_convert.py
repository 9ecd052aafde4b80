import os
import re
import sys

import pytest
from helpers import BASE, FIXTURES, event, export, read_report, record, run

JUG = FIXTURES / "jug.xml"
BROKEN = record("bad").replace("</titleSet>", "")


def test_by_default_edm_goes_to_standard_output_as_turtle_and_the_base_is_mentioned():
    done = run("convert", JUG)
    assert done.returncode == 0
    assert done.stdout.startswith("@prefix ")
    assert "a edm:ProvidedCHO" in done.stdout
    assert "example.org" in done.stderr
    assert "1 converted" in done.stderr


def test_with_a_base_nothing_is_under_example_org():
    done = run(
        "convert",
        "-",
        "--base",
        "https://id.museum.test",
        "--provider",
        "Hub",
        stdin=JUG.read_bytes(),
    )
    assert "example.org" not in done.stdout + done.stderr
    assert "<https://id.museum.test/resource/object/>" in done.stdout
    assert 'edm:provider "Hub"' in done.stdout


@pytest.mark.parametrize(
    ("name", "flags", "start"),
    [
        ("a.nt", [], "<"),
        ("a.RDF", [], "<?xml"),
        ("a.jsonld", [], "{"),
        ("a.txt", [], "@prefix"),
        ("a.nt", ["-t", "ttl"], "@prefix"),
    ],
)
def test_the_syntax_comes_from_the_flag_or_the_suffix(tmp_path, name, flags, start):
    assert run("convert", JUG, "-o", tmp_path / name, *flags).stdout == ""
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_output_does_not_depend_on_the_hash_seed():
    outputs = {
        run(
            "convert",
            FIXTURES / "primavera.xml",
            "-m",
            "crm",
            env=os.environ | {"PYTHONHASHSEED": seed},
        ).stdout
        for seed in "12"
    }
    assert len(outputs) == 1


def test_a_rejected_record_gives_status_1_and_the_rest_is_written(tmp_path):
    (tmp_path / "in.xml").write_bytes(export(record(), BROKEN))
    done = run("convert", "in.xml", "--base", BASE, "--report", "r.json", cwd=tmp_path)
    report = read_report(tmp_path / "r.json")
    assert done.returncode == 1
    assert "A jug" in done.stdout
    assert report["records"] == {"read": 2, "converted": 1, "rejected": 1}
    (diagnostic,) = report["diagnostics"]
    assert set(diagnostic) == {"level", "code", "file", "line", "record", "message"}
    assert (diagnostic["level"], diagnostic["file"], diagnostic["record"]) == (
        "error",
        "in.xml",
        "bad",
    )


def test_nothing_converted_gives_status_2_and_a_report_but_no_output(tmp_path):
    done = run(
        "convert", "-", "-o", "out.ttl", "--report", "r.json", stdin=export(BROKEN), cwd=tmp_path
    )
    assert done.returncode == 2
    assert [path.name for path in tmp_path.iterdir()] == ["r.json"]
    assert read_report(tmp_path / "r.json")["records"] == {"read": 1, "converted": 0, "rejected": 1}


def test_strict_makes_a_warning_fail_and_warnings_are_grouped():
    data = export(*(record(id, descriptive=event("Taufe des Schiffs")) for id in "abc"))
    lenient, strict = run("convert", "-", stdin=data), run("convert", "-", "--strict", stdin=data)
    assert (lenient.returncode, strict.returncode) == (0, 1)
    assert strict.stdout == lenient.stdout
    assert "unknown-term (3 records)" in lenient.stderr
    assert lenient.stderr.count("Taufe des Schiffs") == 1
    assert run("convert", JUG, "--strict").returncode == 0


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["-m", "marc"], "edm, crm"),
        (["--base", "not a uri"], "absolute URI"),
        (["--config", "none.toml"], "none.toml"),
        (["-o", "no/such/folder.ttl"], "Create its folder"),
        (["--report", "no/such/folder.json"], "Create its folder"),
    ],
)
def test_a_wrong_option_gives_status_2_and_the_remedy(tmp_path, flags, words):
    done = run("convert", JUG, *flags, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert words in done.stderr


def test_settings_come_from_the_folder_and_flags_win(tmp_path):
    (tmp_path / "lido2rdf.toml").write_text(
        '\ufeffbase = "https://a.test/"\nprovider = "From file"\n'
        '[vocabulary.event_types.production]\nlabels.de = ["Stapellauf"]\n',
        encoding="utf-8",
    )
    data = export(record(descriptive=event("Stapellauf")))
    done = run(
        "convert",
        "-",
        "-m",
        "crm",
        "--base",
        "https://b.test/",
        "--strict",
        stdin=data,
        cwd=tmp_path,
    )
    assert done.returncode == 0
    assert "crm:E12_Production" in done.stdout
    assert "https://b.test/" in done.stdout
    assert "From file" in run("convert", JUG, cwd=tmp_path).stdout


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('bsae = "x"', "Did you mean 'base'"),
        ("base = ", "line 1"),
        ("base = 3", "in quotes"),
        ("version = 2", "later"),
        ('unique_uri = "{base}{id}"', "{uuid}"),
    ],
)
def test_faulty_settings_name_the_file_and_the_remedy(tmp_path, text, words):
    (tmp_path / "my.toml").write_text(text + "\n")
    done = run("convert", JUG, "--config", tmp_path / "my.toml")
    assert done.returncode == 2
    assert "my.toml" in done.stderr
    assert words in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_is_shown_progress(tmp_path):
    import pty
    import subprocess

    from helpers import COMMAND

    ours, theirs = pty.openpty()
    subprocess.run(
        [*COMMAND, "convert", JUG, "-o", tmp_path / "a.ttl"],
        stderr=theirs,
        check=True,
        env=os.environ | {"TERM": "xterm"},
    )
    shown = os.read(ours, 1 << 16).decode()
    os.close(ours)
    os.close(theirs)
    assert "Converting" in shown


def test_help_lists_every_command():
    listed = re.findall(r"^  (\w+) ", run("--help").stdout.partition("Commands:")[2], re.MULTILINE)
    assert listed == [
        "init",
        "convert",
        "validate",
        "compare",
        "ontology",
        "harvest",
        "link",
        "serve",
    ]

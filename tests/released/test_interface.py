"""Programs and commands that were written against version 0.1.0 keep working."""

import runpy
import shlex
import shutil

import pytest
from click.testing import CliRunner
from helpers import FIXTURES, ROOT, read_report, run
from released import promises

from lido2rdf.cli import cli

V1 = FIXTURES / "v1"


def lines(name):
    return (V1 / name).read_text(encoding="utf-8").splitlines()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(FIXTURES, tmp_path / "fixtures", ignore=shutil.ignore_patterns("v1"))
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_no_flag_name_field_code_or_term_is_gone():
    current = {
        *promises.interface(),
        *promises.diagnostic_codes(ROOT),
        *promises.extension_terms(ROOT),
    }
    assert set(lines("interface.txt")) - current == set()


@pytest.mark.parametrize("name", promises.RUNS)
def test_the_same_records_mint_the_same_uris(name):
    rows = (line.split("\t") for line in lines("minted-uris.tsv"))
    released = {uri for uri, runs in rows if name in runs.split()}
    assert released
    assert released - promises.minted_uris(name) == set()


def test_the_manuals_programs_run(folder, capsys):
    for name in ("read_records", "convert", "to_graph"):
        runpy.run_path(V1 / "programs" / f"{name}.py")
    assert "production Botticelli, Sandro denied" in capsys.readouterr().out


def test_the_manuals_plug_in_runs(folder):
    shutil.copy(V1 / "programs" / "plugin.py", folder / "lido_schema_org.py")
    (installed := folder / "lido_schema_org-1.dist-info").mkdir()
    (installed / "METADATA").write_text("Name: lido_schema_org\nVersion: 1\n")
    (installed / "entry_points.txt").write_text(
        "[lido2rdf.emitters]\nschema = lido_schema_org:emit\n"
    )
    done = run("convert", "fixtures/jug.xml", "-m", "schema", "-t", "nt")
    assert (done.returncode, "<https://schema.org/name>" in done.stdout) == (0, True)


def test_the_manuals_commands_run(folder):
    (folder / "exports").mkdir()
    for name in ("export.xml", "exports/jug.xml"):
        shutil.copy(FIXTURES / "jug.xml", name)
    shutil.copy(ROOT / "xslt" / "starter.xsl", "local-fixes.xsl")
    shutil.copy(V1 / "settings.toml", folder)
    for line in lines("commands.txt"):
        arguments = shlex.split(line)
        done = CliRunner().invoke(cli, arguments, catch_exceptions=False)
        assert done.exit_code == 0, (line, done.output)
        assert (
            (folder / arguments[arguments.index("-o") + 1]).stat().st_size
            if "-o" in arguments
            else done.stdout
        )
    report = read_report("report.json")
    assert report["records"].keys() >= {"read", "converted", "rejected"}
    assert report["diagnostics"][0].keys() >= {"level", "code", "file", "line", "record", "message"}

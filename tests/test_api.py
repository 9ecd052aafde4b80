import io
import logging
import os
import subprocess
import sys

import pytest
import rdflib
from helpers import FIXTURES, ROOT, export, record, run, select

import lido2rdf

PLUGIN = """
from lido2rdf.plugin import iri, literal

def emit(out, record):
    if record.id == "poison":
        raise KeyError("a bug")
    for title in record.work.titles:
        out.add(out.uris.work, iri("https://schema.org/name"), literal(title.values[0].value, "en"))
"""
PLUGIN_PROJECT = """
[build-system]
requires = ["hatchling"]
build-backend = "hatchling.build"
[project]
name = "names"
version = "1"
[project.entry-points."lido2rdf.emitters"]
names = "names:emit"
"""


def install(project, target):
    options = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--target", target]
    subprocess.run(
        [sys.executable, "-m", "pip", "install", *options, project], check=True, capture_output=True
    )
    return os.environ | {"PYTHONPATH": str(target)}


def test_records_are_read_one_at_a_time_and_a_broken_one_is_logged(caplog):
    data = export(record("a"), record("b").replace("</titleSet>", ""), record("c"))
    records = lido2rdf.read_records(io.BytesIO(data))
    assert next(records).id == "a"
    assert not caplog.records
    assert [each.id for each in records] == ["c"]
    assert [entry.levelno for entry in caplog.records] == [logging.ERROR]


def test_a_graph_holds_what_the_file_holds(tmp_path):
    inputs = [FIXTURES / "jug.xml", str(FIXTURES / "primavera.xml")]
    report = lido2rdf.convert(inputs, tmp_path / "out.nt", model="crm")
    assert (report.read, report.converted, report.rejected) == (3, 3, 0)
    assert set(lido2rdf.to_graph(inputs, model="crm")) == set(
        rdflib.Graph().parse(tmp_path / "out.nt")
    )


def test_nothing_to_convert_raises_the_one_error_and_names_the_cause(tmp_path):
    with pytest.raises(lido2rdf.Lido2RdfError, match="HTML"):
        lido2rdf.convert(
            io.BytesIO(b"<!DOCTYPE html><html><body>404</body></html>"), tmp_path / "out.ttl"
        )
    assert list(tmp_path.iterdir()) == []


def test_an_installed_package_adds_a_model_and_its_bug_costs_one_record(tmp_path):
    project = tmp_path / "project"
    (project / "names").mkdir(parents=True)
    (project / "names/__init__.py").write_text(PLUGIN)
    (project / "pyproject.toml").write_text(PLUGIN_PROJECT)
    environment = install(project, tmp_path / "site")
    done = run(
        "convert", "-", "-m", "names", stdin=export(record("poison"), record()), env=environment
    )
    graph = rdflib.Graph().parse(data=done.stdout, format="turtle")
    assert select(graph, "SELECT ?name { ?work <https://schema.org/name> ?name }") == {"A jug"}
    assert done.returncode == 1
    assert "a bug" in done.stderr


def test_a_wheel_runs_outside_the_checkout_with_its_tables_and_stylesheets(tmp_path):
    environment = install(ROOT, tmp_path / "site")
    arguments = [
        "convert",
        FIXTURES / "primavera.xml",
        "-m",
        "lido-edm",
        "--xslt",
        "remove-private",
    ]
    where = subprocess.check_output(
        [sys.executable, "-c", "import lido2rdf; print(lido2rdf.__file__)"],
        env=environment,
        cwd=tmp_path,
        text=True,
    )
    assert str(tmp_path / "site") in where
    done = run(*arguments, env=environment, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (0, run(*arguments).stdout)
    sources = {
        path.relative_to(ROOT)
        for path in (ROOT / "lido2rdf").rglob("*.*")
        if "__pycache__" not in path.parts
    }
    assert [path for path in sources if not (tmp_path / "site" / path).exists()] == []

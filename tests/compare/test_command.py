import csv
import json
import os

import pytest
from helpers import FIXTURES, export, read_report, record, run

PRIMAVERA = FIXTURES / "primavera.xml"


def test_the_terminal_leads_with_the_biggest_difference_and_the_json_has_the_counts(tmp_path):
    done = run("compare", PRIMAVERA, "-o", tmp_path / "out.json")
    assert done.returncode == 0
    head, _, first, *_ = done.stdout.splitlines()
    assert head.split()[-3:] == ["edm", "crm", "lido-edm"]
    assert first.split()[0] == "eventActor/nameActorSet/appellationValue"
    assert len(done.stdout.splitlines()) < 45

    report = read_report(tmp_path / "out.json")
    assert report["version"] == 1
    assert list(report["models"]) == ["edm", "crm", "lido-edm"]
    for name, model in report["models"].items():
        assert model["statements"] > 0
        assert model["values"] == model["kept"] + model["flattened"] + model["lost"]
        assert model["lost"] == sum(each["models"][name]["lost"] for each in report["elements"])


def test_a_csv_cell_is_no_formula_and_the_terminal_shows_markup_as_text(tmp_path):
    title = "=[bold]1+1[/x]"
    arguments = ("-", "-m", "edm", "--record", "rec-1", "-o", tmp_path / "out.csv")
    done = run("compare", *arguments, stdin=export(record(title=title)))
    assert title in done.stdout
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = {row["element"]: row for row in csv.DictReader(file)}
    row = rows["titleSet/appellationValue"]
    assert (row["example_value"], row["path"], row["kept"]) == (f"'{title}", "dc:title", "1")


def test_a_terminal_that_lacks_a_letter_still_gets_the_tables():
    arguments = ("-", "-m", "edm", "--record", "rec-1")
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    done = run("compare", *arguments, stdin=export(record(title="Cană")), env=environment)
    assert done.returncode == 0
    assert "rec-1: Can?" in done.stdout


def test_a_chosen_record_is_shown_value_by_value():
    done = run("compare", PRIMAVERA, "-m", "crm", "--record", "EX-1/lido/G-204", "-o", "-")
    report = json.loads(done.stdout)
    assert report["records"]["compared"] == 2
    (shown,) = report["shown"]
    edition = next(each for each in shown["values"] if each["element"] == "displayEdition")
    assert edition["models"]["crm"]["verdict"] == "flattened"
    assert "12/50" in done.stderr


def test_an_unreadable_record_is_reported_and_the_rest_compared():
    broken = record("bad").replace("</titleSet>", "")
    done = run("compare", "-", "-m", "edm", "-t", "json", stdin=export(broken, record()))
    assert done.returncode == 1
    records = json.loads(done.stdout)["records"]
    assert (records["read"], records["compared"], records["unreadable"]) == (2, 1, 1)
    assert "record bad" in done.stderr


def test_a_plug_in_that_fails_is_reported_and_the_other_models_compared(plug_in):
    plug_in("raise KeyError('oops')")
    done = run("compare", "-", "-m", "edm,plug", "-t", "json", stdin=export(record()))
    assert done.returncode == 1
    models = json.loads(done.stdout)["models"]
    assert (models["edm"]["lost"], models["plug"]["kept"]) == (0, 0)
    assert "oops" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("-m", "edm,dc", "-o", "old.json"), "There is no model 'dc'"),
        (("-m", ","), "Name at least one model"),
        (("-m", "edm", "--record", "x", "-o", "old.json"), "identifier 'x'. Give a lidoRecID"),
        (("-o", "out.pdf"), "End it in .json, .csv or .html"),
        (("-o", "in.xml", "-t", "json"), "one of the inputs"),
    ],
)
def test_a_mistake_is_explained_and_overwrites_nothing(tmp_path, arguments, message):
    files = {"in.xml": export(record()), "old.json": b"{}"}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    done = run("compare", "in.xml", *arguments, cwd=tmp_path)
    assert done.returncode == 2
    assert message in done.stderr
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == files


def test_convert_does_not_load_the_comparison():
    done = run("convert", PRIMAVERA, env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"})
    assert "lido2rdf.pipeline" in done.stderr
    assert "lido2rdf.compare" not in done.stderr

from pathlib import Path

import pytest
from click.testing import CliRunner
from helpers import event, export, read_report, record
from hypothesis import given
from hypothesis import strategies as st

from lido2rdf.cli import cli
from lido2rdf.cli.summary import print_summary
from lido2rdf.diagnostics import Diagnostic, Problem

SCREEN = {"COLUMNS": "100", "LINES": "40"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def summary(*records, flags=()):
    Path("in.xml").write_bytes(export(*records))
    return CliRunner(env=SCREEN).invoke(cli, ["convert", "in.xml", *flags]).stderr


def headings(text):
    return [line.partition(")")[0] for line in text.splitlines() if line.startswith(("e", "w"))]


def printed(problems):
    with CliRunner(env=SCREEN).isolation() as (_, errors, *_):
        print_summary(problems, spare_lines=3)
        return errors.getvalue().decode().splitlines()


def test_records_are_counted_once_each_even_where_they_share_an_identifier():
    twice = event("qqq") + event("zzz")
    text = summary(*(record("same", title, descriptive=twice) for title in "abc"))
    assert "warning: unknown-term (3 records), e.g. in.xml:8: record same:\n" in text
    assert text.count("terms.event_types") == 1


def test_each_reason_for_a_refusal_has_its_entry_and_the_report_one_error():
    flags = ("-m", "europeana", "--provider", "A", "-o", "out.zip", "--report", "r.json")
    text = summary(record("a", descriptive=event("qqq")), record("b"), flags=flags)
    assert headings(text) == [
        *(f"error: {code} (2 records" for code in ("no-link", "no-rights", "no-media-type")),
        "warning: unknown-term (1 record",
    ]
    errors = [each for each in read_report("r.json")["diagnostics"] if each["level"] == "error"]
    assert [each["code"] for each in errors] == ["no-link"] * 2


def test_verbose_prints_all_that_the_report_has():
    records = [record(id, descriptive=event(f"qq{id}")) for id in "abc"]
    assert "qqc" not in summary(*records)
    text = summary(*records, flags=("-v", "--report", "r.json"))
    messages = [each["message"] for each in read_report("r.json")["diagnostics"]]
    assert len(messages) == 4
    assert all(message in text for message in messages)


def test_init_is_offered_only_to_who_has_no_settings():
    assert "lido2rdf init" in summary(record())
    Path("lido2rdf.toml").touch()
    assert "lido2rdf init" not in summary(record())


def test_on_a_full_screen_the_least_grave_keep_their_counts():
    levels = ["info"] * 3 + ["warning"] * 20 + ["error"] * 3
    lines = printed(
        [
            Problem(Diagnostic(level, f"kind-{n}", "word " * 30, "in.xml", 1, "r"), n + 2, n + 2)
            for n, level in enumerate(levels)
        ]
    )
    assert len(lines) <= 36
    assert lines[0].startswith("error: kind-25 (27 records)")
    assert all(f"kind-{n} ({n + 2} records)" in "\n".join(lines) for n in range(26))


@given(st.text(max_size=40), st.integers(1, 200))
def test_no_text_widens_the_summary_steers_the_terminal_or_hides_the_remedy(text, times):
    long = text * times
    example = Diagnostic("error", "kind", f"'{long}' is wrong. Mend it.", f"{long}.xml", 7, long)
    lines = printed([Problem(example, 2, 2)])
    assert len(lines) <= 9
    assert all(len(line) <= 100 and "\x1b" not in line and "\u202e" not in line for line in lines)
    assert " ".join(" ".join(lines).split()).endswith("is wrong. Mend it.")

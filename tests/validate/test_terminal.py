import pytest
from click.testing import CliRunner
from emitters.europeana.delivered import OURS, shown
from helpers import event, export, record, run
from rich.cells import cell_len

from lido2rdf.cli import cli

FLAGS = ("--for", "europeana", "--provider", "Aggregator")


def test_the_terminal_shows_each_record_and_the_providers():
    done = run("validate", OURS, *FLAGS)
    assert done.returncode == 0
    rows = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert "louvre-779 accepted C C C C 2" in rows
    assert "Test Museum 4 4 0 0 4 0 0" in rows
    assert rows[-1] == "6 records: 6 would be accepted, 0 refused."


@pytest.mark.parametrize("target", ["lido", "europeana", "minimal"])
def test_many_providers_and_problems_fit_one_screen(tmp_path, target):
    faults = event("qqq", "<eventDate><displayDate>3 x 1799 ?? 12</displayDate></eventDate>")
    faults += "<Oddity>x</Oddity>stray<EventWrap/>"
    records = (
        (shown if n % 2 else record)(f"r{n}", museum=f"{'Museum 美術館 ' * 9}{n}").replace(
            "</descriptiveMetadata>", faults + "</descriptiveMetadata>"
        )
        for n in range(30)
    )
    (tmp_path / "in.xml").write_bytes(export(*records))
    arguments = ["validate", str(tmp_path / "in.xml"), *FLAGS, "--for", target]
    runner = CliRunner(env={"COLUMNS": "100", "LINES": "40"})
    lines = runner.invoke(cli, arguments).stdout.splitlines()
    assert (len(lines) < 40, max(map(cell_len, lines)) <= 100) == (True, True)
    assert lines[0].startswith("error: ")
    assert lines[-1].startswith("30 records: ")
    assert runner.invoke(cli, [*arguments, "-v"]).stdout.count("Museum 美術館 Museum") >= 30

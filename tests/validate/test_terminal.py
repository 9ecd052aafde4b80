from emitters.europeana.delivered import OURS
from helpers import run

FLAGS = ("--for", "europeana", "--provider", "Aggregator")


def test_the_terminal_shows_each_record_and_the_providers():
    done = run("validate", OURS, *FLAGS)
    assert done.returncode == 0
    rows = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert "louvre-779 accepted C C C C 2" in rows
    assert "Test Museum 4 4 0 0 4 0 0" in rows
    assert rows[-1] == "6 records: 6 would be accepted, 0 refused."

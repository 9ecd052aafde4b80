import csv
import io

import pytest
from emitters.europeana.delivered import shown
from helpers import export, record, run

FLAGS = ("--for", "europeana", "--provider", "Aggregator")


def test_a_records_text_stays_text_in_the_terminal_and_in_csv(tmp_path):
    museum = "[bold]M[/red] :smile: Müller"
    (tmp_path / "a.xml").write_bytes(export(shown("=1+1", museum=museum)))
    (tmp_path / "b.zip").write_bytes(b"PK\3\4 cut off")
    done = run("validate", "a.xml", "b.zip", *FLAGS, "-o", "report.csv", cwd=tmp_path)
    assert museum in done.stdout
    rows = list(csv.DictReader(io.StringIO((tmp_path / "report.csv").read_text("utf-8-sig"))))
    assert [(row["file"], row["verdict"]) for row in rows] == [
        ("a.xml", "accepted"),
        ("b.zip", "unread"),
    ]
    assert (rows[0]["record"], rows[0]["data_provider"], rows[0]["tier"]) == ("'=1+1", museum, "A")


@pytest.mark.parametrize("flags", [FLAGS, ()])
def test_the_page_stands_alone_and_keeps_markup_as_text(tmp_path, page, flags):
    markup = "&lt;img src=x onerror=alert(1)&gt;"
    stdin = export(shown(markup, museum=markup), record("bare", ""))
    run("validate", "-", *flags, "-o", tmp_path / "report.html", stdin=stdin)
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "report.html").as_uri())
    assert len(requests) == 1
    assert page.locator("img, script").count() == 0
    assert "<img src=x onerror=alert(1)>" in page.inner_text("#providers")
    assert page.locator("#records tr").nth(1).inner_text().startswith("bare")
    whole = page.locator("header svg").bounding_box()["width"]
    halves = [each.bounding_box()["width"] for each in page.locator("header rect").all()]
    assert halves == [pytest.approx(whole / 2, abs=1)] * 2

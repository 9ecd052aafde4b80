import json
import re
import subprocess
import threading
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from urllib.parse import urlencode

import pytest
from helpers import COMMAND, run
from sources.exports import read
from sources.oai.server import oai_error

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.sources.oai import Harvested
from lido2rdf.sources.oai.harvest_folder import STATE_FILE, file_name

ALL = [f"title {number}" for number in range(1, 6)]


def on_later_pages(server, *answers):
    """Each answer replaces one request that has a token, and may depend on the right body."""
    queue = list(answers)

    def interfere(arguments, body):
        if "resumptionToken" in arguments and queue:
            answer = queue.pop(0)
            return answer(body) if callable(answer) else answer
        return None

    server.interfere = interfere


def rewriting(server, pattern, replacement):
    server.interfere = lambda _, body: (200, {}, re.sub(pattern, replacement, body))


def test_a_harvest_follows_tokens_and_its_folder_reads_without_a_note(fetch, server, tmp_path):
    assert fetch() == Harvested(new=5)
    assert len(server.listings()) == 3
    reading = read(tmp_path)
    assert (reading.titles, reading.notes) == (ALL, [])


@pytest.mark.parametrize("granularity", ["YYYY-MM-DD", "YYYY-MM-DDThh:mm:ssZ"])
def test_the_next_run_fetches_only_changes_and_deletions(granularity, fetch, server, tmp_path):
    server.collection.granularity = granularity
    fetch()
    assert fetch() == Harvested()
    for number, title in ((1, "retitled"), (2, None), (6, "added")):
        server.collection.change(number, title)
    assert fetch() == Harvested(new=1, changed=1, removed=1)
    assert read(tmp_path).titles == ["retitled", *ALL[2:], "added"]


def test_records_that_vanish_unannounced_are_removed_but_never_other_files(fetch, server, tmp_path):
    server.collection.deletions = "no"
    fetch()
    (tmp_path / "mine.txt").write_text("notes")
    del server.collection.records["oai:m:1"]
    assert fetch() == Harvested(removed=1)
    assert read(tmp_path).titles == ALL[1:]
    assert (tmp_path / "mine.txt").exists()


def test_a_record_that_leaves_the_set_is_removed(fetch, server):
    fetch(set_spec="odd")
    del server.collection.records["oai:m:1"]
    assert fetch(set_spec="odd") == Harvested(removed=1)


def test_a_killed_harvest_goes_on_and_its_folder_converts(server, tmp_path):
    reached, killed = threading.Event(), threading.Event()
    on_later_pages(server, lambda _: reached.set() or (killed.wait(60) and None))
    with subprocess.Popen([*COMMAND, "harvest", server.url, "-o", tmp_path]) as process:
        assert reached.wait(60)
        process.kill()
    killed.set()

    done = run("harvest", server.url, "-o", tmp_path)
    assert (done.returncode, done.stdout) == (0, "")
    assert "3 new, 0 changed, 0 unchanged, 0 removed." in done.stderr
    assert "5 records read: 5 converted" in run("convert", tmp_path).stderr


def test_a_list_that_is_suddenly_empty_or_short_removes_nothing(fetch, server, notes):
    server.collection.deletions = "no"
    fetch()
    rewriting(server, rb"(<resumptionToken[^>]*>)[^<]+", rb"\1")
    assert fetch() == Harvested()
    server.collection.records.clear()
    assert fetch() == Harvested()
    assert [note.code for note in notes] == ["harvest-deletions-unknown", "harvest-incomplete"] * 2


def test_set_and_dates_select_records(fetch, tmp_path):
    fetch(set_spec="odd", since="2020-01-02", until="2020-01-04T01:00:00+01:00")
    assert read(tmp_path).titles == ["title 3"]


def test_a_wider_range_of_dates_fetches_what_the_narrow_one_left(fetch):
    assert fetch(since="2020-01-03", until="2020-01-04") == Harvested(new=2)
    assert fetch(since="2020-01-03", until="2020-01-03") == Harvested()
    assert fetch(since="2020-01-03") == Harvested(new=1, unchanged=1)
    assert fetch() == Harvested(new=2, unchanged=3)


@pytest.mark.parametrize("status", [200, 404, 422])
def test_no_matching_records_is_an_empty_harvest(status, fetch, server):
    server.interfere = lambda _, body: (status, {}, body) if b"noRecordsMatch" in body else None
    assert fetch(since="2021-01-01") == Harvested()


def test_a_pasted_request_gives_the_options_and_its_key_is_sent_but_not_stored(
    fetch, server, tmp_path
):
    assert fetch(f"{server.url}?verb=ListRecords&set=odd&key=k3y") == Harvested(new=3)
    assert {request["key"] for request in server.requests} == {"k3y"}
    assert "k3y" not in (tmp_path / STATE_FILE).read_text()


def test_the_servers_own_prefix_for_lido_is_found(fetch, server):
    server.collection.prefix = "museum"
    assert fetch() == Harvested(new=5)


@pytest.mark.parametrize("prefix", [None, "lido"])
def test_a_server_without_lido_has_its_formats_listed(prefix, fetch, server):
    server.collection.prefix = "oai_dc"
    with pytest.raises(Lido2RdfError, match="its formats are oai_dc"):
        fetch(prefix=prefix)


@pytest.mark.parametrize("status", [429, 503])
def test_retry_after_is_honoured_as_seconds_and_as_a_date(status, fetch, server, pauses):
    later = format_datetime(datetime.now(UTC) + timedelta(seconds=1000), usegmt=True)
    on_later_pages(server, *((status, {"Retry-After": each}, b"busy") for each in ("7", later)))
    assert fetch() == Harvested(new=5)
    assert pauses == [7, pytest.approx(1000, abs=100)]


def test_a_page_that_is_cut_short_is_fetched_again(fetch, server, pauses):
    on_later_pages(server, lambda body: (200, {}, body[: len(body) // 2]))
    assert (fetch(), pauses) == (Harvested(new=5), [1])


def test_a_silent_server_times_out(fetch, server, pauses):
    over = threading.Event()
    server.interfere = lambda *_: over.wait(30) and None
    with pytest.raises(Lido2RdfError, match=r"no answer within 0\.05 s"):
        fetch(timeout=0.05)
    over.set()
    assert pauses == [1, 2, 4]


def test_a_failed_harvest_goes_on_where_it_stopped(fetch, server, pauses, tmp_path):
    on_later_pages(server, *[(500, {}, b"")] * 4)
    with pytest.raises(Lido2RdfError, match=r"HTTP 500.*same command"):
        fetch()
    assert read(tmp_path).titles == ALL[:2]
    assert fetch() == Harvested(new=3)


@pytest.mark.parametrize("answer", [oai_error("noRecordsMatch"), (400, {}, b"Bad token")])
def test_a_token_that_was_forgotten_between_runs_loses_no_record(answer, fetch, server, pauses):
    on_later_pages(server, *[(500, {}, b"")] * 4, answer)
    with pytest.raises(Lido2RdfError):
        fetch()
    assert fetch() == Harvested(new=3, unchanged=2)


def test_a_busy_server_is_not_asked_for_the_whole_list_again(fetch, server):
    on_later_pages(server, *[(503, {"Retry-After": "86400"}, b"")] * 2)
    for _ in range(2):
        with pytest.raises(Lido2RdfError, match="pause of 86400 s"):
            fetch()
    assert fetch() == Harvested(new=3)


def test_an_expired_token_starts_the_list_again(fetch, server, notes):
    on_later_pages(server, oai_error("badResumptionToken"))
    assert fetch() == Harvested(new=5, unchanged=2)
    assert [note.code for note in notes] == ["harvest-restarted"]


def test_tokens_that_go_in_a_circle_stop_the_harvest(fetch, server):
    first = server.answer({"verb": "ListRecords", "metadataPrefix": "lido"})
    on_later_pages(server, *[(200, {}, first)] * 9)
    with pytest.raises(Lido2RdfError, match="same page again"):
        fetch()


def test_a_redirect_is_followed(fetch, server):
    server.interfere = lambda arguments, _: (
        None if "key" in arguments else (301, {"Location": f"?key=1&{urlencode(arguments)}"}, b"")
    )
    assert fetch() == Harvested(new=5)


def test_a_broken_record_is_stored_as_sent_and_costs_no_other(fetch, server, tmp_path):
    server.collection.records["oai:m:1"] = ("A AND B", datetime(2020, 1, 1, tzinfo=UTC))
    server.interfere = lambda _, body: (
        200,
        {},
        body.replace(b"AND", b"&").replace(b"title 3", b"<![CDATA[open"),
    )
    assert fetch() == Harvested(new=5)
    reading = read(tmp_path)
    assert reading.titles == ["A & B", "title 2", "title 4", "title 5"]
    assert reading.codes == ["bare-ampersand", "record-malformed"]


@pytest.mark.parametrize(
    ("answer", "says"),
    [
        ((200, {}, b"<html><title>Museum</title>"), "seems to be an HTML page"),
        ((200, {}, b""), "seems to be empty"),
        ((404, {}, b"Not found"), "HTTP 404"),
        ((503, {"Retry-After": "86400"}, b""), "pause of 86400 s"),
    ],
)
def test_an_address_that_is_no_working_endpoint_gets_one_sentence(answer, says, fetch, server):
    server.interfere = lambda *_: answer
    with pytest.raises(Lido2RdfError, match=says):
        fetch()


@pytest.mark.parametrize(
    ("options", "says"),
    [
        ({"url": "museum"}, "should begin with http"),
        ({"since": "31.05.2024"}, "--from '31.05.2024' is not a date"),
        ({"since": "2024-01-02", "until": "2024-01-01"}, "later than"),
    ],
)
def test_bad_options_are_refused_before_any_request(options, says, fetch, server):
    with pytest.raises(Lido2RdfError, match=says):
        fetch(**options)
    assert server.requests == []


def test_a_folder_holds_one_harvest(fetch):
    fetch(set_spec="odd")
    with pytest.raises(Lido2RdfError, match="holds another harvest"):
        fetch()


@pytest.mark.parametrize(("state", "says"), [({"version": 2}, "newer"), ([], "damaged")])
def test_a_state_that_cannot_be_understood_is_not_overwritten(state, says, fetch, tmp_path):
    (tmp_path / STATE_FILE).write_text(json.dumps(state))
    with pytest.raises(Lido2RdfError, match=says):
        fetch()


def test_identifiers_make_safe_and_distinct_file_names():
    names = {file_name(each) for each in ("../../a", "a", "A", "a/", "CON", ".", "é" * 999)}
    assert len(names) == 7
    assert all(re.fullmatch(r"\w[\w-]{1,100}\.xml", name, re.ASCII) for name in names)

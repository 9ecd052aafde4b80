"""A list that may be incomplete is never taken for whole, and blocks no later record."""

import json
import re
from datetime import UTC, datetime, timedelta

import pytest
from helpers import run
from sources.exports import numbered, read
from sources.oai.server import LONG_AGO, oai_error

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.sources.oai import Harvested
from lido2rdf.sources.oai.harvest_folder import STATE_FILE, file_name

ALL = [f"title {number}" for number in range(1, 6)]
LISTS = ("ListRecords", "ListIdentifiers")


def without_size(body):
    return re.sub(rb' completeListSize="\d+"', b"", body)


def without_token(body):
    return re.sub(rb"(<resumptionToken[^>]*>)[^<]+", rb"\1", body)


def announcing(size):
    return lambda body: re.sub(rb'(?<=completeListSize=")\d+', b"%d" % size, body)


def no_match(arguments, body):
    return oai_error("noRecordsMatch")[2] if "resumptionToken" in arguments else body


ENDS = {
    "no token": lambda _, body: without_token(body),
    "noRecordsMatch": no_match,
    "noRecordsMatch without a size": lambda arguments, body: without_size(
        no_match(arguments, body)
    ),
}


def misbehave(server, change, verbs=LISTS):
    server.interfere = lambda arguments, body: (
        (200, {}, change(arguments, body)) if arguments["verb"] in verbs else None
    )


def recover(server):
    server.interfere = lambda *_: None


def reached(folder):
    return json.loads((folder / STATE_FILE).read_text())["reached"]


def errors(notes):
    return [note.code for note in notes if note.level == "error"]


@pytest.mark.parametrize("end", ENDS)
def test_a_short_list_is_an_error_and_the_next_run_fetches_the_rest(
    end, fetch, server, notes, tmp_path
):
    misbehave(server, ENDS[end])
    assert fetch() == Harvested(new=2)
    assert (errors(notes), reached(tmp_path)) == (["harvest-incomplete"], {})
    recover(server)
    fetch()
    assert (read(tmp_path).titles, len(errors(notes))) == (ALL, 1)
    assert reached(tmp_path)


def test_the_command_says_so_with_status_1(server, tmp_path):
    misbehave(server, ENDS["no token"])
    done = run("harvest", server.url, "-o", tmp_path)
    assert done.returncode == 1
    assert "ListRecords ended after 2 records of the 5 that were announced" in done.stderr


@pytest.mark.parametrize("end", ENDS)
def test_the_identifiers_make_up_for_a_short_list_of_records(end, fetch, server, notes):
    misbehave(server, ENDS[end], ["ListRecords"])
    assert (fetch(), errors(notes)) == (Harvested(new=5), [])


@pytest.mark.parametrize("end", [*ENDS, "no token and no size"])
def test_a_short_list_of_identifiers_removes_nothing(end, fetch, server, notes, tmp_path):
    server.collection.deletions = "no"
    fetch()
    (tmp_path / STATE_FILE).write_text(
        re.sub(r'"\d{4}-', '"2021-', (tmp_path / STATE_FILE).read_text())
    )
    before = reached(tmp_path)
    del server.collection.records["oai:m:1"]
    change = ENDS.get(end, lambda _, body: without_size(without_token(body)))
    misbehave(server, change, ["ListIdentifiers"])
    assert (fetch(), errors(notes), reached(tmp_path)) == (
        Harvested(),
        ["harvest-incomplete"],
        before,
    )
    recover(server)
    assert fetch() == Harvested(removed=1)


def test_a_token_after_the_last_announced_record_is_no_fault(fetch, server, notes):
    misbehave(server, lambda arguments, body: announcing(2)(no_match(arguments, body)))
    assert (fetch(), notes) == (Harvested(new=2), [])


@pytest.mark.parametrize(("size", "failed_runs"), [(3, 0), (6, 0), (1000, 1)])
def test_a_size_may_be_an_estimate(size, failed_runs, fetch, server, notes, tmp_path):
    server.collection.deletions = "no"
    misbehave(server, lambda _, body: announcing(size)(body))
    for _ in range(failed_runs + 1):
        fetch()
    assert reached(tmp_path)
    del server.collection.records["oai:m:1"]
    assert fetch() == Harvested(removed=1)
    assert (read(tmp_path).titles, len(errors(notes))) == (ALL[1:], failed_runs)


def test_a_limit_that_was_taken_for_an_estimate_loses_nothing(fetch, server, notes, tmp_path):
    misbehave(server, ENDS["no token"])
    fetch()
    fetch()
    assert [note.code for note in notes] == ["harvest-incomplete", "harvest-size-differs"]
    notes.clear()
    fetch()
    assert [note.code for note in notes] == ["harvest-size-differs"]
    recover(server)
    assert fetch() == Harvested(new=3)


def test_a_change_that_is_stamped_in_local_time_is_not_missed(fetch, server):
    fetch()
    server.collection.records["oai:m:1"] = ("retitled", datetime.now(UTC) - timedelta(hours=12))
    assert fetch() == Harvested(changed=1)


def failing_on(server, title, answer):
    server.interfere = lambda _, body: answer(body) if title in body else None


@pytest.mark.parametrize("headers", [{}, {"Content-Length": "99999"}])
@pytest.mark.parametrize("number", [1, 3])
def test_a_page_that_always_breaks_off_costs_only_its_record(
    number, headers, fetch, server, notes, pauses, tmp_path
):
    title = f"title {number}"
    failing_on(server, title.encode(), lambda body: (200, headers, body[:-30]))
    assert fetch() == Harvested(new=4)
    assert errors(notes) == ["harvest-record-failed", "harvest-incomplete"]
    assert (notes[-2].record, reached(tmp_path)) == (f"oai:m:{number}", {})

    server.collection.change(5, "retitled")
    assert fetch().changed == 1
    recover(server)
    fetch()
    assert read(tmp_path).titles == [*ALL[:4], "retitled"]


def test_a_page_that_fails_in_two_runs_is_fetched_record_by_record(fetch, server, notes, pauses):
    server.interfere = lambda arguments, body: (
        (500, {}, b"") if arguments["verb"] == "ListRecords" and b"title 3" in body else None
    )
    with pytest.raises(Lido2RdfError, match="HTTP 500"):
        fetch()
    assert (fetch(), errors(notes)) == (Harvested(new=3, unchanged=2), [])


@pytest.mark.parametrize(
    "refusal", [oai_error("badArgument"), oai_error("badResumptionToken"), (400, {}, b"No prefix")]
)
def test_the_prefix_is_sent_beside_the_token_if_the_server_demands_it(
    refusal, fetch, server, notes
):
    server.beside_token = ["metadataPrefix"]
    server.interfere = lambda arguments, _: (
        refusal if arguments["verb"] in LISTS and "metadataPrefix" not in arguments else None
    )
    assert (fetch(), notes, len(server.listings())) == (Harvested(new=5), [], 4)


def test_a_file_that_is_only_named_like_a_harvested_one_stays(fetch, server, tmp_path):
    server.collection.deletions = "no"
    (tmp_path / "mine-0123456789abcdef.xml").write_bytes(numbered(1))
    assert fetch() == Harvested(new=5)


def test_a_write_protected_record_stops_the_harvest_before_any_request(fetch, server, tmp_path):
    fetch()
    (tmp_path / file_name("oai:m:1")).chmod(0o444)
    server.collection.records["oai:m:1"] = ("retitled", LONG_AGO)
    server.requests.clear()
    with pytest.raises(Lido2RdfError, match="is write-protected"):
        fetch()
    assert server.requests == []

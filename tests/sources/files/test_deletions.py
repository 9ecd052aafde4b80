import gzip
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sources.exports import LIDO, read, record

from lido2rdf.sources.files.deletions import Deletions


def entry(id, datestamp="2024-01-01", deleted=False):
    status, metadata = (
        (' status="deleted"', "") if deleted else ("", f"<metadata>{record(id)}</metadata>")
    )
    header = f"<header{status}><identifier>oai:m:{id}</identifier><datestamp>{datestamp}</datestamp></header>"
    return f"<record>{header}{metadata}</record>\n"


def deletion(id, datestamp="2024-02-01"):
    return entry(id, datestamp, deleted=True)


def response(*entries, date="2024-03-01T00:00:00Z", endpoint="https://museum.example/oai"):
    return (
        f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" xmlns:lido="{LIDO}">'
        f'<responseDate>{date}</responseDate><request verb="ListRecords">{endpoint}</request>'
        f"<ListRecords>\n{''.join(entries)}</ListRecords></OAI-PMH>"
    )


def saved(folder, *responses):
    for number, text in enumerate(responses):
        (folder / f"{number}.xml").write_text(text, encoding="utf-8")
    return folder


FIRST = response(entry("a"), entry("b"))


def test_a_later_deletion_withdraws_the_record_and_says_so(tmp_path):
    reading = read(saved(tmp_path, FIRST, response(deletion("a"))))
    assert (reading.ids, reading.codes) == (["b"], ["record-deleted"])
    assert reading.notes[0].record == "oai:m:a"
    assert reading.raws[0].line == read(FIRST).raws[1].line


@pytest.mark.parametrize(
    ("responses", "ids"),
    [
        pytest.param([response(deletion("a")), FIRST], "b", id="the datestamp outranks the name"),
        pytest.param([FIRST, response(deletion("a", "2023-01-01"))], "ab", id="an earlier deletion"),
        pytest.param([FIRST, response(deletion("a"), entry("a", "2024-02-02"))], "ba", id="put back"),
        pytest.param([FIRST, response(deletion("a", "2024-01-01"))], "b", id="a tie goes by order"),
        pytest.param(
            [response(deletion("a", "2024-01-01"), date="2024-04-01T00:00:00Z"), FIRST],
            "b",
            id="a tie goes by the response's date",
        ),
        pytest.param([response(entry("a"), entry("b"), deletion("a"))], "b", id="in one file"),
        pytest.param([FIRST, response(deletion("a"), endpoint="http://other.example/")], "ab", id="another server"),
        pytest.param([FIRST, response(f"<!-- {deletion('a')} -->", entry("c"))], "abc", id="a comment"),
        pytest.param([FIRST, deletion("b")], "a", id="a record on its own"),
        pytest.param(
            [FIRST, response(deletion("a")).replace("ListRecords", "ListIdentifiers").replace("<record>", "").replace("</record>", "")],
            "b",
            id="a list of identifiers",
        ),
    ],
)  # fmt: skip
def test_the_latest_word_on_a_record_counts(responses, ids, tmp_path):
    reading = read(saved(tmp_path, *responses))
    assert reading.ids == list(ids)
    assert set(reading.codes) <= {"record-deleted"}


def test_responses_may_be_named_one_by_one_packed_and_in_any_encoding(tmp_path):
    with zipfile.ZipFile(tmp_path / "first.zip", "w") as archive:
        archive.writestr("1.xml", FIRST)
    (tmp_path / "later.gz").write_bytes(gzip.compress(response(deletion("b")).encode("utf-16")))
    reading = read(tmp_path / "first.zip", tmp_path / "later.gz")
    assert (reading.ids, reading.codes) == (["a"], ["record-deleted"])


def test_a_deletion_that_comes_too_late_in_a_stream_is_a_warning():
    reading = read(FIRST, response(deletion("a")))
    assert (reading.ids, reading.codes) == (["a", "b"], ["deleted-too-late"])


@settings(max_examples=10)
@given(st.integers(1000, 50_000))
def test_the_result_does_not_depend_on_where_chunks_end(size):
    kept = [entry(number) for number in range(1, 200, 2)]
    data = response(*map(entry, range(200)), *map(deletion, range(0, 200, 2))).encode()
    chunks = [data[at : at + size] for at in range(0, len(data), size)]
    deletions = Deletions(lambda _: None, lambda found: found.collect(chunks, "file"))
    left = b"".join(deletions.without_withdrawn(chunks, "file")).decode()
    assert left.count("<lido:lido>") == len(kept) and all(each in left for each in kept)

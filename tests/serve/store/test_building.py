"""A conversion is indexed from its text, and RDF from the store. Both must give the same."""

import gzip
import sqlite3
from contextlib import closing, nullcontext
from itertools import pairwise

import pytest
from helpers import BASE, FIXTURES, actor, event, export, record, related
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import Store

import lido2rdf
from lido2rdf.serve.store import building, bulk_load
from lido2rdf.serve.store.collection import LoadProgress, load
from lido2rdf.serve.store.rdf_inputs import LoadJob
from lido2rdf.serve.store.spool import spans_of
from lido2rdf.serve.store.store_folder import StoreFolder

TABLES = (
    "SELECT id, uri, title, byline, image FROM works",
    "SELECT * FROM providers",
    "SELECT * FROM holdings",
    "SELECT uri, kind, name, works FROM entities",
    "SELECT work, uri, part FROM mentions JOIN entities ON id = entity",
)
FAIR = '<eventID type="URI">https://museum.example.org/events/fair</eventID>'


def loaded(folder, *inputs, model="lido-edm", jobs=1, steps=lambda steps: None, **options):
    job = LoadJob(list(map(str, inputs)), model, lido2rdf.Settings(base=BASE, **options), jobs)
    load(
        StoreFolder(folder),
        job,
        "",
        LoadProgress(nullcontext, lambda *_: None, lambda: nullcontext(steps)),
    )
    [subfolder] = folder.glob("load-*")
    return subfolder


def index_of(folder):
    with closing(sqlite3.connect(folder / building.INDEX)) as index:
        words = [set(row[0].split()) for row in index.execute("SELECT words FROM works")]
        return [sorted(index.execute(query)) for query in TABLES], words


def lines_of(dump):
    return gzip.decompress(dump.read_bytes()).decode().split("\n")[:-1]


@pytest.mark.parametrize(("model", "proxies"), [("edm", True), ("lido-edm", False), ("crm", False)])
def test_lido_and_its_rdf_have_the_same_index(records, tmp_path, model, proxies):
    shown = record(
        "shown",
        'A "ewer"\\\n. \u2028',
        descriptive=event("Exhibition", FAIR + actor("Di Host", "curator")),
    )
    (tmp_path / "shown.xml").write_bytes(export(shown))
    inputs = [records, tmp_path / "shown.xml"]
    if model != "lido-edm":  # There the text also leads to the type in a mention of a shared actor.
        inputs.append(FIXTURES / "primavera.xml")
    direct = loaded(tmp_path / "lido", *inputs, model=model, proxies=proxies)
    indirect = loaded(tmp_path / "rdf", direct / "dumps" / "all.nt.gz")
    tables, words = index_of(direct)
    assert (tables, words) == index_of(indirect)
    assert "curator" in [part for _, uri, part in tables[-1] if "Host" in uri]
    assert sorted(path.name for path in direct.iterdir()) == [building.INDEX, "dumps", "triples"]


def test_a_providers_dump_has_none_of_the_others_events_by_way_of_an_actor(tmp_path):
    def shown(id, museum):
        name = f"<eventName><appellationValue>Show {id}</appellationValue></eventName>"
        content = FAIR.replace("fair", id) + name + actor("Di Host", "curator")
        return record(id, museum=museum, descriptive=event("Exhibition", content))

    (tmp_path / "in.xml").write_bytes(export(shown("a", "First"), shown("b", "Second")))
    dumps = loaded(tmp_path / "store", tmp_path / "in.xml", model="edm") / "dumps"
    first, second = (
        lines_of(dumps / "providers" / f"{name}.nt.gz") for name in ("first", "second")
    )
    assert {*first, *second} == set(lines_of(dumps / "all.nt.gz"))
    assert [words in "".join(first) for words in ("Di Host", "Show a", "Show b")] == [
        True,
        True,
        False,
    ]


def test_a_providers_dump_has_what_a_part_says_of_its_whole(tmp_path):
    part = record("lid", descriptive=related("is part of", "pot"))
    whole = record("pot", descriptive=related("has part", "lid"))
    (tmp_path / "in.xml").write_bytes(export(part, whole))
    dumps = loaded(tmp_path / "store", tmp_path / "in.xml", model="edm", proxies=True) / "dumps"
    everything = sorted(lines_of(dumps / "all.nt.gz"))
    assert sorted(lines_of(dumps / "providers" / "test-museum.nt.gz")) == everything


def test_workers_and_small_pieces_change_nothing(records, tmp_path, monkeypatch):
    alone = loaded(tmp_path / "alone", records)
    monkeypatch.setattr(building, "_WORKS_A_TASK", 2)
    monkeypatch.setattr(bulk_load, "_BYTES_AT_ONCE", 100_000)
    reports = []
    shared = loaded(
        tmp_path / "shared", records, jobs=2, steps=lambda steps: reports.append(dict(steps))
    )
    assert index_of(shared) == index_of(alone)
    store = Store.read_only(str(shared / building.TRIPLES))
    assert len(store) == len(lines_of(alone / "dumps" / "all.nt.gz"))
    assert 0 < reports[0]["indexing"] < 1
    assert reports[-1] == {"storing": 1, "indexing": 1, "writing dumps": 1}


def test_a_blank_node_stays_one_node_across_pieces(tmp_path, monkeypatch):
    monkeypatch.setattr(bulk_load, "_BYTES_AT_ONCE", 200)
    (tmp_path / "in.nt").write_text("".join(f'_:b <a:says> "{number}" .\n' for number in range(12)))
    store = Store.read_only(str(loaded(tmp_path / "store", tmp_path / "in.nt") / building.TRIPLES))
    assert (len(store), len({quad.subject for quad in store})) == (12, 1)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.lists(st.integers(0, 30), max_size=20), st.integers(0, 20), st.integers(1, 100))
def test_spans_are_whole_lines_and_leave_none_out(tmp_path_factory, lengths, skipped, size):
    lines = [b"x" * length + b"\n" for length in lengths]
    path = tmp_path_factory.mktemp("spans") / "spool"
    path.write_bytes(text := b"".join(lines) + b"beyond\n")
    start, end = len(b"".join(lines[:skipped])), len(b"".join(lines))
    spans = list(spans_of(path, start, end, size))
    assert b"".join(text[first:last] for first, last in spans) == text[start:end]
    assert all(text[last - 1 : last] == b"\n" for _, last in spans)
    assert all(one[1] == other[0] for one, other in pairwise(spans))

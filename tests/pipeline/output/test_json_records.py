import gzip
import io
import json
import zipfile
from contextlib import closing
from pathlib import PurePosixPath

import pytest
from helpers import BASE, FIXTURES, codes, export, record, run
from hypothesis import given
from hypothesis import strategies as st
from pipeline.large_export import large_export

import lido2rdf
from lido2rdf.pipeline.output.record_paths import RecordPaths
from lido2rdf.pipeline.output.zip import is_a_delivery

JUG = FIXTURES / "jug.xml"


def convert(source, output, **options):
    settings = lido2rdf.Settings(base=BASE)
    return lido2rdf.convert(source, output, model="linked-art", settings=settings, **options)


def files_in(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_every_layout_holds_the_same_records(tmp_path):
    printed = run("convert", JUG, "-m", "linked-art", "--base", BASE).stdout.encode()
    for name in ("r.jsonl.gz", "r.zip", "r") * 2:  # The second run replaces the first.
        convert(JUG, tmp_path / name)
    assert gzip.decompress((tmp_path / "r.jsonl.gz").read_bytes()) == printed
    lines = printed.splitlines(keepends=True)
    by_uri = {json.loads(line)["id"].removeprefix(BASE) + ".json": line for line in lines}
    with zipfile.ZipFile(tmp_path / "r.zip") as archive:
        zipped = {name: archive.read(name) for name in archive.namelist()}
    assert zipped == files_in(tmp_path / "r") == by_uri
    assert is_a_delivery(tmp_path / "r.zip")  # So a later run need not search it for LIDO.


def test_workers_write_the_same_bytes():
    outputs = {jobs: io.BytesIO() for jobs in (1, 2)}
    for jobs, output in outputs.items():
        convert(io.BytesIO(large_export()), output, jobs=jobs)
    assert outputs[1].getvalue() == outputs[2].getvalue() != b""


@pytest.mark.parametrize(
    ("name", "syntax", "remedy"),
    [
        ("r.jsonl", "ttl", "use crm"),
        ("r.ttl", None, "records.jsonl"),
        ("r.json", None, "records.jsonl"),
    ],
)
def test_a_syntax_that_it_cannot_have_is_refused(tmp_path, name, syntax, remedy):
    with pytest.raises(lido2rdf.Lido2RdfError, match=remedy):
        convert(JUG, tmp_path / name, syntax=syntax)
    assert not list(tmp_path.iterdir())


def test_a_folder_with_another_programs_record_is_left_as_it_is(tmp_path):
    convert(JUG, tmp_path / "r")
    path = next((tmp_path / "r/resource/object").iterdir())
    path.write_text(json.dumps(json.loads(path.read_bytes()), separators=(",", ":")))
    before = files_in(tmp_path)
    with pytest.raises(lido2rdf.Lido2RdfError, match=path.name):
        convert(JUG, tmp_path / "r")
    assert files_in(tmp_path) == before


def test_a_later_run_leaves_no_earlier_record_and_a_failed_one_leaves_all(tmp_path):
    convert(JUG, tmp_path / "r")
    before = files_in(tmp_path)
    with pytest.raises(lido2rdf.Lido2RdfError):
        convert(io.BytesIO(export()), tmp_path / "r")
    assert files_in(tmp_path) == before
    convert(io.BytesIO(export(record("other"))), tmp_path / "r")
    assert [path.name[:5] for path in (tmp_path / "r/resource/object").iterdir()] == ["other"]


def test_no_published_uri_leaves_the_folder_or_takes_anothers_file(tmp_path):
    uris = [
        f"{BASE}{rest}" for rest in ("o/a1", "o/A1", "o/../../../x1", "nul", "o/a1.json/b", "o/ä1")
    ]
    heads = [f"<objectPublishedID>{each}</objectPublishedID>" for each in uris]
    report = convert(
        io.BytesIO(export(*(record(n, head=each) for n, each in enumerate(heads)))), tmp_path / "r"
    )
    files = files_in(tmp_path)
    assert all(name.startswith("r/") for name in files)
    assert len({name.lower() for name in files if b'"HumanMadeObject"' in files[name]}) == len(uris)
    assert codes(report) == ["renamed-file"] * 5


PIECES = st.sampled_from(
    ["a", "A", "/", "..", ".", "\\", ":", "?", "%2F", "con", ".json", "index", "x" * 150]
)


@given(
    st.lists(
        st.tuples(
            st.sampled_from([BASE, "urn:", "http://"]), st.lists(PIECES, max_size=4).map("".join)
        ),
        max_size=6,
    )
)
def test_paths_are_portable_and_distinct(uris):
    with closing(RecordPaths(BASE, lambda _: None)) as paths:
        found = [PurePosixPath(paths.of(start + rest).lower()) for start, rest in uris]
    assert len(set(found)) == len(found)
    for path in found:
        assert not path.is_absolute() and len(str(path)) < 255
        assert set(path.parents).isdisjoint(found)
        assert set(str(path)).isdisjoint("\\:?")
        assert not any(part.endswith(".") or part.partition(".")[0] == "con" for part in path.parts)

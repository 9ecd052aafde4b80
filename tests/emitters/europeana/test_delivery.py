import io
import tracemalloc
import zipfile

import pytest
from emitters.europeana.delivered import OURS, settings, shown
from helpers import export, record, run, unwrapped

import lido2rdf
from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.pipeline.output.zip import archive, entry

FLAGS = ("-m", "europeana", "--provider", "Aggregator")


def convert(output, *records, **options):
    source = io.BytesIO(export(*records))
    return lido2rdf.convert(source, output, model="europeana", settings=settings(), **options)


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_a_zip_is_the_same_to_the_byte_with_any_number_of_workers(tmp_path):
    source = tmp_path / "export.xml"
    source.write_bytes(export(*(shown(f"rec-{n}", head=" " * 100_000) for n in range(50))))
    for jobs in (1, 2):
        assert (
            run("convert", source, *FLAGS, "-j", jobs, "-o", tmp_path / f"{jobs}.zip").returncode
            == 0
        )
    assert (tmp_path / "1.zip").read_bytes() == (tmp_path / "2.zip").read_bytes()
    run("convert", source, *FLAGS, "-o", tmp_path / "folder")
    with zipfile.ZipFile(tmp_path / "1.zip") as packed:
        assert {name: packed.read(name) for name in packed.namelist()} == contents(
            tmp_path / "folder"
        )
        assert len(packed.namelist()) == 50


def test_a_refused_record_stays_out_and_is_saved_for_repair(tmp_path):
    output, rejects = tmp_path / "out.zip", tmp_path / "rejects.xml"
    stdin = export(shown("good"), record("bad"), shown("good"))
    done = run("convert", "-", *FLAGS, "-o", output, "--rejects", rejects, stdin=stdin)
    assert done.returncode == 1
    assert "record bad: Europeana needs a link" in unwrapped(done.stderr)
    with zipfile.ZipFile(output) as packed:
        assert [name[:5] for name in packed.namelist()] == ["good_"]
    assert ">bad<" in rejects.read_text()


def test_a_folder_loses_the_earlier_delivery_and_nothing_else(tmp_path):
    folder = tmp_path / "out"
    convert(folder, shown("old"), shown("kept"))
    (folder / ".DS_Store").write_text("theirs")
    convert(folder, shown("kept"), shown("new"))
    assert sorted(name[:4] for name in contents(folder)) == [".DS_", "kept", "new_"]
    assert list(tmp_path.iterdir()) == [folder]


@pytest.mark.parametrize("name", ["notes.txt", "mine_0123456789abcdef.xml"])
def test_a_folder_with_other_files_is_left_alone(tmp_path, name):
    (tmp_path / name).write_text("theirs")
    with pytest.raises(Lido2RdfError, match=f"holds '{name}'"):
        convert(tmp_path, shown())
    assert contents(tmp_path) == {name: b"theirs"}


@pytest.mark.parametrize("name", ["out", "out.zip"])
def test_a_failed_run_leaves_the_earlier_delivery(tmp_path, name):
    convert(tmp_path / name, shown())
    before = {path: path.is_file() and path.read_bytes() for path in tmp_path.rglob("*")}
    with pytest.raises(Lido2RdfError, match="No record could be converted"):
        convert(tmp_path / name, record())
    assert {path: path.is_file() and path.read_bytes() for path in tmp_path.rglob("*")} == before


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        (("-m", "europeana", "-o", "out.zip"), "--provider"),
        ((*FLAGS, "-o", "out.ttl"), "Name a zip or a folder"),
        ((*FLAGS, "-o", "out.zip", "-t", "ttl"), "RDF/XML"),
        ((*FLAGS, "-o", "out.zip", "--proxies"), "has no proxies"),
        (("-m", "crm", "-o", "out.ttl", "--proxies"), "has no proxies"),
        ((*FLAGS, "-o", "."), "as a whole"),
        ((*FLAGS, "-o", "no/such"), "Create the folder above"),
        ((*FLAGS, "-o", "empty", "--report", "empty/report.json"), "only records"),
        ((*FLAGS, "-o", "empty", "--rejects", "empty/rejects.xml"), "only records"),
    ],
)
def test_a_wrong_call_says_what_to_do_and_writes_nothing(tmp_path, arguments, remedy):
    (tmp_path / "empty").mkdir()
    done = run("convert", OURS, *arguments, cwd=tmp_path)
    assert (done.returncode, remedy in done.stderr) == (2, True), done.stderr
    assert [path.name for path in tmp_path.rglob("*")] == ["empty"]


def test_a_zip_of_more_than_65535_files_is_written_in_flat_memory(tmp_path):
    entries = [entry(f"{number}.xml", b"<a/>") for number in range(70_000)]
    tracemalloc.start()
    with (tmp_path / "big.zip").open("wb") as stream, archive(stream) as add:
        for each in entries:
            add(each)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2_500_000
    with zipfile.ZipFile(tmp_path / "big.zip") as packed:
        assert len(packed.infolist()) == 70_000
        assert packed.read("69999.xml") == b"<a/>"


class FarIntoAFile(io.BytesIO):
    """Stands for a file whose first five gigabytes nobody reads."""

    START = 5 << 30

    def seek(self, offset, whence=0):
        return super().seek(offset - self.START if whence == 0 else offset, whence)

    def tell(self):
        return super().tell() + self.START


def test_a_zip_may_be_larger_than_four_gigabytes():
    stream = FarIntoAFile()
    with archive(stream, stream.START) as add:
        add(entry("a.xml", b"<a/>"))
    with zipfile.ZipFile(stream) as packed:
        assert packed.getinfo("a.xml").header_offset == stream.START
        assert packed.read("a.xml") == b"<a/>"

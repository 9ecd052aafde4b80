import bz2
import gzip
import io
import lzma
import random
import tarfile
import zipfile
from pathlib import Path

import pytest
from sources.exports import export, numbered, read, record

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.sources import cut_records, input_files


def one(id):
    return export(record(id)).encode()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def tarred(members, mode="w:gz", format=tarfile.PAX_FORMAT):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode=mode, format=format) as archive:
        for name, content in members.items():
            info = tarfile.TarInfo(name)
            info.size = len(content)
            archive.addfile(info, io.BytesIO(content))
    return packed.getvalue()


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


PACKERS = {
    "gz": gzip.compress,
    "bz2": bz2.compress,
    "xz": lzma.compress,
    "zip": lambda data: zipped({"a.xml": data}),
    "stored zip": lambda data: zipped({"a.xml": data}, zipfile.ZIP_STORED),
    "tar": lambda data: tarred({"a.xml": data}, "w"),
    "tar.gz": lambda data: tarred({"a.xml": data}),
    "zip in tar.gz": lambda data: tarred({"a.zip": zipped({"a.xml.gz": gzip.compress(data)})}),
}
MIXED = {
    "a/1.xml": one("1"),
    "b.xml": one("2"),
    "__MACOSX/._b.xml": b"\0\5\x16\7",
    "photo.jpg": b"\xff\xd8\xff\xe0",
    "README": b"Records begin with\n<lido:lido>",
}


@pytest.mark.parametrize("packer", PACKERS)
def test_archives_are_known_by_content_and_progress_adds_up_to_their_size(packer, tmp_path):
    path = write(tmp_path, {"download": PACKERS[packer](numbered(900))}) / "download"
    steps, notes = [], []
    assert len(list(cut_records([path], notes.append, progress=steps.append))) == 900
    assert (sum(steps), notes) == (path.stat().st_size, [])


@pytest.mark.parametrize("pack", [zipped, tarred, None])
def test_other_files_in_a_folder_or_archive_are_skipped_with_a_note(pack, tmp_path):
    write(tmp_path, {"export": pack(MIXED)}) if pack else write(tmp_path / "export", MIXED)
    reading = read(tmp_path / "export")
    assert reading.ids == ["1", "2"]
    assert Path(reading.raws[0].file) == tmp_path / "export/a/1.xml"
    assert [(note.level, note.code) for note in reading.notes] == [("info", "file-skipped")] * 3


def test_a_failed_download_in_a_folder_is_an_error_and_other_xml_a_warning(tmp_path):
    write(tmp_path, {"1.xml": one("1"), "2.xml": b"", "3.xml": b"<html>", "4.xml": b"<mets/>"})
    write(tmp_path, {"5.zip": b"<html>"})
    assert read(tmp_path).codes == ["no-lido", "no-lido", "other-xml", "no-lido"]


def test_a_folder_or_archive_without_records_is_an_error(tmp_path):
    assert read(tmp_path).codes == ["no-lido"]
    assert read(zipped({"a.txt": "words"})).codes == ["file-skipped", "no-lido"]


def test_a_spreadsheet_is_not_searched_like_an_archive():
    (note,) = read(zipped({"[Content_Types].xml": "<Types/>", "xl/a.xml": "<a/>"})).notes
    assert "spreadsheet" in note.message


@pytest.mark.parametrize("format", [tarfile.PAX_FORMAT, tarfile.GNU_FORMAT])
def test_long_names_in_a_tar_archive_are_shown_whole(format):
    name = "é" * 150 + ".xml"
    assert read(tarred({name: one("1")}, format=format)).raws[0].file == f"<stream>/{name}"


def test_patterns_are_expanded_in_order_and_a_literal_name_wins(tmp_path):
    write(tmp_path, {"b.xml": one("b"), "a.xml": one("a"), "s/c.xml": one("c"), "[a].x": one("x")})
    assert read(tmp_path / "*.xml").ids == ["a", "b"]
    assert read(tmp_path / "**" / "*.xml").ids == ["a", "b", "c"]
    assert read(tmp_path / "**").ids == ["x", "a", "b", "c"]
    assert read(tmp_path / "[a].x").ids == ["x"]
    assert list(input_files([tmp_path / "s", tmp_path / "a*", io.BytesIO()])) == [
        tmp_path / "s/c.xml",
        tmp_path / "a.xml",
    ]


def test_brackets_in_a_folders_name_do_not_spoil_a_pattern(tmp_path):
    write(tmp_path, {"Export [2024]/a.xml": one("a")})
    assert read(tmp_path / "Export [2024]" / "*.xml").ids == ["a"]


def test_images_that_a_pattern_brings_along_are_skipped_but_a_table_is_not(tmp_path):
    write(tmp_path, MIXED)
    reading = read(tmp_path / "*")
    assert (reading.ids, reading.codes) == (["1", "2"], ["file-skipped"] * 3)
    assert read(tmp_path / "photo.jpg").codes == ["no-lido"]
    write(tmp_path, {"b.csv": b"id,title"})
    assert read(tmp_path / "b.*").codes == ["no-lido"]


def test_a_link_in_a_circle_is_followed_once(tmp_path):
    write(tmp_path, {"a.xml": one("a")})
    try:
        (tmp_path / "again").symlink_to(tmp_path)
    except OSError:
        pytest.skip("this system allows no symbolic links")
    assert read(tmp_path).ids == ["a"]


@pytest.mark.parametrize(
    ("name", "says"),
    [("absent.xml", "no such file"), ("absent*", "No file matches"), ("", "no such file")],
)
def test_a_missing_input_stops_the_run_before_any_record(name, says):
    with pytest.raises(Lido2RdfError, match=says):
        cut_records([io.BytesIO(one("a")), name], print)


@pytest.mark.parametrize("packer", ["gz", "zip", "stored zip", "tar", "tar.gz"])
def test_an_archive_that_is_cut_short_gives_the_records_before_the_cut(packer):
    noise = random.Random(0)
    data = export(*(record(n, noise.randbytes(300).hex()) for n in range(200))).encode()
    packed = PACKERS[packer](data)
    reading = read(packed[: len(packed) // 2])
    assert 95 <= len(reading.ids) <= 105
    assert reading.ids == [str(number) for number in range(len(reading.ids))]
    assert "file-truncated" in reading.codes


def test_an_archive_cut_between_its_members_is_an_error():
    members = {"a.xml": one("a"), "b.xml": one("b"), "c.xml": one("c")}
    packed = zipped(members)
    for cut in (tarred(members, "w")[:2048], packed[: packed.rindex(b"PK\3\4")]):
        reading = read(cut)
        assert (reading.ids, reading.codes) == (["a", "b"], ["file-unreadable"])


def test_a_wrong_checksum_is_an_error():
    packed = bytearray(tarred({"a.xml": one("a")}))
    packed[-6] ^= 1
    assert read(bytes(packed)).codes == ["file-unreadable"]


def test_a_member_with_a_password_costs_that_member_only():
    packed = bytearray(zipped({"a.xml": one("a"), "b.xml": one("b")}))
    packed[packed.index(b"PK\1\2") + 8] |= 1
    reading = read(bytes(packed))
    assert (reading.ids, reading.codes) == (["b"], ["file-unreadable"])
    assert "password" in reading.notes[0].message


@pytest.mark.parametrize("packer", ["gz", "zip"])
def test_an_archive_that_expands_past_the_limit_is_refused(packer):
    reading = read(PACKERS[packer](b"<a>" + b" " * 60_000_000), one("next"))
    assert (reading.ids, reading.codes) == (["next"], ["over-limit"])


def test_archives_nested_past_the_limit_are_refused():
    data = one("a")
    for _ in range(5):
        data = gzip.compress(data)
    assert read(data).codes == ["over-limit"]

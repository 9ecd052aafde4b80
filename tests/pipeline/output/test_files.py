"""Whatever happens to a run, its output is whole or untouched, and nothing is left running."""

import gzip
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest
from helpers import COMMAND, run
from sources.exports import export, numbered, record

import lido2rdf
from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.pipeline.output.files import whole_file
from lido2rdf.pipeline.output.overwriting import refuse_overwriting

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and resource limits")
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full or /proc")

MEGABYTES = export(*(record(number, f"{number} " * 10_000) for number in range(200))).encode()


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in.xml").write_bytes(numbered(2))
    (tmp_path / "out.nt").write_text("earlier")
    return tmp_path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def is_running(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


@posix
@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGTERM", 143), ("SIGKILL", -9)])
def test_a_stopped_run_leaves_the_earlier_output_and_no_worker(name, status, jobs, folder):
    before = contents(folder)
    with subprocess.Popen(
        [*COMMAND, "convert", "-", "-o", "out.nt", "--rejects", "rejects.xml", "-j", str(jobs)],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        cwd=folder,
        start_new_session=True,
        # A shell's background jobs inherit an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        # Once this is written, the run is well under way, and it cannot end.
        process.stdin.write(MEGABYTES[:-100])
        process.stdin.flush()
        workers = psutil.Process(process.pid).children(recursive=True)
        assert len(workers) >= (jobs if jobs > 1 else 0)
        # A terminal sends Ctrl-C to the workers too.
        (os.killpg if name == "SIGINT" else os.kill)(process.pid, getattr(signal, name))
        assert process.wait(60) == status
        deadline = time.monotonic() + 60
        while any(map(is_running, workers)) and time.monotonic() < deadline:
            time.sleep(0.02)
        assert not any(map(is_running, workers))
        assert process.stderr.read() == (b"Interrupted.\n" if name == "SIGINT" else b"")
    after = contents(folder)
    if name == "SIGKILL" and sys.platform != "linux":
        after = {name: data for name, data in after.items() if not name.endswith(".part")}
    assert after == before


@posix
def test_a_full_disk_names_the_file_and_leaves_the_earlier_output(folder):
    import resource

    (folder / "in.xml").write_bytes(MEGABYTES)
    before = contents(folder)
    done = run(
        *("convert", "in.xml", "-o", "out.nt", "--rejects", "rejects.xml", "-j", 2),
        cwd=folder,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, 500_000)),
    )
    assert (done.returncode, contents(folder)) == (2, before)
    assert done.stderr.startswith("Error: out.nt cannot be written")
    assert done.stderr.count("\n") == 1


@linux
def test_a_full_standard_output_is_one_error(folder):
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        done = subprocess.run(
            [*COMMAND, "convert", "in.xml"], stdout=full, stderr=subprocess.PIPE, cwd=folder
        )
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
    assert b"Standard output cannot be written: No space" in done.stderr


def test_a_closed_pipe_is_quiet(folder):
    (folder / "in.xml").write_bytes(MEGABYTES)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "convert", "in.xml", "-j", "2"], cwd=folder, **pipes) as head:
        assert head.stdout.readline().startswith(b"@prefix")
        head.stdout.close()
        assert (head.stderr.read(), head.wait()) == (b"", 0)


@linux
def test_records_past_the_limits_are_refused_in_bounded_memory(folder):
    start, end = (
        export(record("big", "@"), record("dense", "<a/>" * 3_000_000)).encode().split(b"@")
    )
    with gzip.open(folder / "big.xml.gz", "wb", compresslevel=1) as file:
        file.writelines([start, *[b"x" * 1_000_000] * 300, end])
    # The child's rusage would count the memory that it had as a copy of this process.
    peak = "import atexit; atexit.register(lambda: print(open('/proc/self/status').read()))"
    done = subprocess.run(
        [
            *(sys.executable, "-c", f"{peak}; from lido2rdf.cli import main; main()"),
            *("convert", "big.xml.gz", "in.xml", "-o", "out.nt", "-j", "1"),
        ],
        cwd=folder,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1
    assert "over-limit (2 records)" in done.stderr
    assert int(done.stdout.partition("VmHWM:")[2].split()[0]) < 150_000


@pytest.mark.parametrize(
    "arguments",
    [("in.xml", "-o", "./in.xml"), (".", "--rejects", "in.xml"), ("*.xml", "--report", "in.xml")],
    ids=" ".join,
)
def test_an_output_may_not_be_an_input(arguments, folder):
    before = contents(folder)
    done = run("convert", *arguments, cwd=folder)
    assert (done.returncode, contents(folder)) == (2, before)
    assert "in.xml is one of the inputs" in done.stderr


@posix
def test_an_input_is_known_under_any_name(folder, monkeypatch):
    (folder / "soft").symlink_to(folder / "in.xml")
    (folder / "hard").hardlink_to(folder / "in.xml")
    with (folder / "in.xml").open("a+b") as stream:
        monkeypatch.setattr(sys, "stdin", stream)
        monkeypatch.setattr(sys, "stdout", stream)
        for source in (folder / "in.xml", "-", stream):
            for output in (folder / "soft", folder / "hard", "-"):
                with pytest.raises(Lido2RdfError, match="is one of the inputs"):
                    refuse_overwriting([source], output)


@pytest.mark.parametrize("name", ["out.ttl", "out.rdf", "out.jsonld.gz"])
def test_a_second_run_may_replace_its_result_in_the_input_folder(name, folder):
    lido2rdf.convert(folder, folder / name)
    first = contents(folder)
    assert not lido2rdf.convert(folder, folder / name).tallies("error")
    assert contents(folder) == first


def test_earlier_rejects_elsewhere_do_not_forbid_a_result_in_the_input_folder(tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "export.xml").write_bytes(numbered(1))
    for _ in range(2):
        done = run("convert", "in", "-o", "in/out.ttl", "--rejects", "rejects.xml", cwd=tmp_path)
        assert done.returncode == 0


def test_a_name_that_ends_in_gz_is_compressed_and_still_chooses_the_syntax(folder):
    for name in ("out.nt", "out.nt.gz"):
        assert run("convert", "in.xml", "-o", name, cwd=folder).returncode == 0
    assert gzip.decompress((folder / "out.nt.gz").read_bytes()) == (folder / "out.nt").read_bytes()


@posix
def test_a_replaced_file_keeps_its_mode_and_the_link_to_it(folder):
    (folder / "out.nt").chmod(0o640)
    (folder / "link").symlink_to("out.nt")
    with whole_file(folder / "link") as stream:
        stream.write(b"new")
    assert (folder / "link").is_symlink()
    assert contents(folder)["out.nt"] == b"new"
    assert (folder / "out.nt").stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize("lacks", ["O_TMPFILE", "link"])
def test_a_file_is_whole_or_untouched_on_file_systems_that_can_do_less(lacks, folder, monkeypatch):
    def unsupported(*arguments, **options):
        raise OSError("not supported")

    monkeypatch.setattr(os, lacks, unsupported if lacks == "link" else 0, raising=False)
    before = contents(folder)
    with pytest.raises(KeyError), whole_file(folder / "out.nt") as stream:
        stream.write(b"half")
        raise KeyError
    assert contents(folder) == before
    with whole_file(folder / "out.nt") as stream:
        stream.write(b"new")
    assert contents(folder) == before | {"out.nt": b"new"}

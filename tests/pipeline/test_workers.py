import subprocess
import sys
import time

import psutil
import pytest
from helpers import COMMAND, FIXTURES, run
from pipeline.large_export import RECORDS, large_export

from lido2rdf.pipeline.workers import Workers

WITH_START_METHOD = (
    "import multiprocessing, sys; multiprocessing.set_start_method(sys.argv.pop(1)); "
    "from lido2rdf.cli import main; main()"
)


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    path = tmp_path_factory.mktemp("large") / "export.xml"
    path.write_bytes(large_export())
    return path


@pytest.mark.parametrize(("model", "name"), [("edm", "out.ttl"), ("lido-crm", "out.nq")])
def test_output_and_report_are_the_same_for_any_number_of_workers(source, tmp_path, model, name):
    results = set()
    for command, jobs in (
        (COMMAND, 1),
        (COMMAND, 3),
        ([sys.executable, "-c", WITH_START_METHOD, "spawn"], 2),
    ):
        arguments = [
            "convert",
            source,
            "-m",
            model,
            "-o",
            name,
            "--report",
            "r.json",
            "-j",
            str(jobs),
        ]
        done = subprocess.run([*command, *arguments], cwd=tmp_path, capture_output=True, text=True)
        assert f"{RECORDS - 1} converted, 1 rejected" in done.stderr
        results.add(((tmp_path / name).read_bytes(), (tmp_path / "r.json").read_bytes()))
    assert len(results) == 1


def own_process():
    return lambda task: (task, psutil.Process().pid)


@pytest.mark.parametrize(("tasks", "processes"), [(2, 0), (40, 2)])
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_workers_share_large_input_in_order_and_none_starts_for_small_input(tasks, processes):
    workers = Workers(own_process, 2)
    results = list(workers.map((number, number) for number in range(tasks)))
    workers.close()
    assert [(kept, task) for kept, (task, _) in results] == [(n, n) for n in range(tasks)]
    assert len({pid for _, (_, pid) in results} - {psutil.Process().pid}) == processes


def test_a_worker_that_dies_gives_an_error_and_no_file(tmp_path):
    data = large_export()
    arguments = ["convert", "-", "-j", "2", "-o", tmp_path / "out.nt"]
    with subprocess.Popen(
        [*COMMAND, *arguments], stdin=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdin.write(data)
        process.stdin.flush()
        deadline = time.monotonic() + 60
        while len(workers := psutil.Process(process.pid).children(recursive=True)) < 2:
            assert time.monotonic() < deadline
            time.sleep(0.02)
        workers[-1].kill()
        _, errors = process.communicate(data, timeout=120)
    assert process.returncode == 2
    assert b"worker process died" in errors
    assert list(tmp_path.iterdir()) == []
    assert not any(
        worker.is_running() and worker.status() != "zombie"
        for worker in psutil.wait_procs(workers, 10)[1]
    )


def test_a_small_conversion_imports_nothing_heavy():
    script = "import sys; from lido2rdf.cli import cli; cli.main(standalone_mode=False)"
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-c", script, "convert", FIXTURES / "jug.xml"],
        capture_output=True,
        text=True,
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "lxml.etree" in imported
    assert imported.isdisjoint({"rdflib", "owlready2", "rich", "jinja2", "httpx", "distributed"})


def test_jobs_must_be_positive():
    assert run("convert", FIXTURES / "jug.xml", "-j", "0").returncode == 2

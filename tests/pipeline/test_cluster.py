"""A real Dask scheduler and two workers, on loopback."""

import json
import socket
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest
from helpers import COMMAND, FIXTURES, run
from pipeline.large_export import large_export

distributed = pytest.importorskip("distributed")


def eventually(condition):
    deadline = time.monotonic() + 120
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return result


@pytest.fixture
def cluster(tmp_path):
    with ExitStack() as stack:

        def start(*arguments):
            command = [
                sys.executable,
                "-m",
                "dask",
                *arguments,
                "--host",
                "127.0.0.1",
                "--no-dashboard",
            ]
            process = subprocess.Popen(
                [*command, "--dashboard-address", "127.0.0.1:0"],
                cwd=tmp_path,
                stderr=subprocess.DEVNULL,
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        file = tmp_path / "scheduler.json"
        start("scheduler", "--port", "0", "--scheduler-file", file)
        address = json.loads(eventually(lambda: file.exists() and file.read_text()))["address"]
        workers = [
            start("worker", address, "--nthreads", "1", "--no-nanny", "--name", name)
            for name in "ab"
        ]
        client = stack.enter_context(distributed.Client(address, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        yield address, client, workers


@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning")
def test_a_cluster_gives_the_same_output_though_a_worker_is_killed(cluster, tmp_path):
    address, client, workers = cluster
    first, second = large_export(), large_export().replace(b"record-", b"second-")
    expected = run("convert", "-", "-j", "1", stdin=first + second)

    arguments = ["convert", "-", "--cluster", address, "-o", tmp_path / "out.ttl"]
    with subprocess.Popen(
        [*COMMAND, *arguments], stdin=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdin.write(first)
        process.stdin.flush()
        # Both hold results that the run has not yet fetched, and half of the input is to come.
        eventually(lambda: sum(map(bool, client.has_what().values())) == 2)
        workers[0].kill()
        _, errors = process.communicate(second, timeout=200)
    assert (tmp_path / "out.ttl").read_text(encoding="utf-8") == expected.stdout
    assert errors.decode().splitlines()[-1] == expected.stderr.splitlines()[-1]


def test_an_address_without_a_scheduler_gives_a_clear_error():
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        done = run(
            "convert",
            FIXTURES / "jug.xml",
            "--cluster",
            f"tcp://127.0.0.1:{unused.getsockname()[1]}",
        )
    assert (done.returncode, done.stdout) == (2, "")
    assert "No Dask scheduler answers" in done.stderr

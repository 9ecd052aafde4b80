import os
import subprocess
import sys

import pytest
from helpers import COMMAND, FIXTURES

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")

JUG = FIXTURES / "jug.xml"


def run_with(fault, number, *arguments):
    def prepare():
        if fault == "closed":
            os.close(number)
        else:
            os.dup2(os.open("/dev/full", os.O_WRONLY), number)

    return subprocess.run(
        [*COMMAND, *arguments], capture_output=True, text=True, preexec_fn=prepare
    )


@pytest.mark.parametrize(
    ("fault", "arguments"),
    [
        ("closed", ("convert", JUG)),
        ("closed", ("convert", FIXTURES / "europeana", "-m", "europeana", "--provider", "X")),
        ("full", ("validate", JUG)),
        ("closed", ("validate", JUG)),
        ("full", ("compare", JUG, "-m", "edm")),
        ("closed", ("ontology",)),
        ("full", ("--help",)),
    ],
)
def test_a_standard_output_that_takes_nothing_is_one_error(fault, arguments):
    done = run_with(fault, 1, *arguments)
    assert done.returncode == 2
    assert done.stderr.splitlines()[-1].startswith("Error: Standard output")
    assert done.stderr.count("Error") == 1


@pytest.mark.parametrize(("fault", "number"), [("closed", 1), ("closed", 2), ("full", 2)])
def test_a_stream_that_the_result_does_not_need_costs_nothing(fault, number, tmp_path):
    done = run_with(fault, number, "convert", JUG, "-o", tmp_path / "out.nt")
    assert (done.returncode, done.stdout) == (0, "")
    assert all(
        line.endswith(" .") for line in (tmp_path / "out.nt").read_text("utf-8").splitlines()
    )


def test_an_error_keeps_its_status_where_it_cannot_be_shown():
    assert run_with("full", 2, "convert", "absent.xml").returncode == 2

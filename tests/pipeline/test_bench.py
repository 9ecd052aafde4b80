import shlex
import subprocess
import sys

from helpers import ROOT


def test_the_benchmark_makes_its_input_and_times_a_model_beside_a_peer():
    peer = shlex.join(
        [
            sys.executable,
            "-c",
            "import shutil, sys; shutil.copy(*sys.argv[1:])",
            "{input}",
            "{output}",
        ]
    )
    options = [
        "--records",
        "20",
        "--distinct",
        "--runs",
        "1",
        "--only",
        "crm",
        "--peer",
        f"copy={peer}",
    ]
    table = subprocess.check_output([sys.executable, ROOT / "bench/speed.py", *options], text=True)
    assert [row.split(" | ")[0] for row in table.splitlines()[-2:]] == ["| crm", "| copy"]

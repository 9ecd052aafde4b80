import shlex
import subprocess
import sys

from helpers import FIXTURES, ROOT


def test_the_benchmark_joins_a_folder_and_times_a_model_beside_a_peer():
    copy = "import shutil, sys; shutil.copy(*sys.argv[1:])"
    peer = shlex.join([sys.executable, "-c", copy, "{input}", "{output}"])
    options = [FIXTURES, "--runs", "1", "--only", "crm", "--peer", f"copy={peer}"]
    table = subprocess.check_output([sys.executable, ROOT / "bench/speed.py", *options], text=True)
    assert [row.split(" | ")[0] for row in table.splitlines()[-2:]] == ["| crm", "| copy"]

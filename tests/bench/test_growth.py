import subprocess
import sys

from helpers import ROOT


def test_every_shape_is_read_and_has_a_row():
    command = [sys.executable, ROOT / "bench/growth.py", "--size", "1", "--command", "validate"]
    rows = subprocess.check_output(command, encoding="utf-8").splitlines()[2:]
    assert {"events", "versions of one record"} < {row.split(" | ")[0][2:] for row in rows}

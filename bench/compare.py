"""Times `compare` beside its three conversions. docs/compare.md has the method."""

import argparse
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil
from export import join_records

MODELS = ("edm", "crm", "lido-edm")


class Timing(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="of LIDO files, whose first records are joined into one export")
    add("--records", type=int, default=20_000, help="the small export has a tenth of them")
    add("--runs", type=int, default=3, help="1 for a single round")
    return parser.parse_args()


def timed(*arguments: str | Path) -> Timing:
    """Memory and CPU time are summed over all processes, which are sampled five times a second."""
    command = [sys.executable, "-m", "lido2rdf", *arguments]
    cpu: dict[int, float] = {}
    with tempfile.TemporaryFile() as log:
        peak, start = 0, time.perf_counter()
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=log)
        while True:
            with suppress(psutil.TimeoutExpired):
                status = process.wait(0.2)
                break
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in family))
                cpu |= {each.pid: sum(each.cpu_times()[:2]) for each in family}
        seconds = time.perf_counter() - start
        if status:
            log.seek(0)
            sys.exit(f"{arguments} failed:\n{log.read()[-2000:].decode(errors='replace')}")
    return Timing(seconds, sum(cpu.values()), peak / 1e6)


def time_exports(records: Path, count: int, runs: int, folder: Path) -> None:
    exports = {number: folder / f"{number}.xml" for number in (count, count // 10)}
    for number, export in exports.items():
        join_records(records, number, export)
    commands: dict[str, list[str | Path]] = {
        model: ["convert", exports[count], "-m", model, "-o", folder / "out.nt"] for model in MODELS
    }
    for number, export in exports.items():
        commands[f"compare, {number:,}"] = ["compare", export, "-o", folder / "report.html"]
    rounds = [{name: timed(*each) for name, each in commands.items()} for _ in range(runs)]
    medians = {
        name: Timing(*map(median, zip(*(each[name] for each in rounds), strict=True)))
        for name in commands
    }
    three = sum(medians[model].seconds for model in MODELS)
    print(f"{count:,} records, medians of {runs}\n")
    print("| run | seconds | CPU seconds | time / three conversions | peak MB |")
    print("|---|---|---|---|---|")
    for name, (seconds, cpu, megabytes) in medians.items():
        print(f"| {name} | {seconds:.1f} | {cpu:.1f} | {seconds / three:.2f} | {megabytes:.0f} |")


def main() -> None:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory() as folder:
        time_exports(arguments.folder, arguments.records, arguments.runs, Path(folder))


if __name__ == "__main__":
    main()

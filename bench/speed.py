"""Times every model beside the floor and beside any peers. docs/performance.md has the method."""

import argparse
import shlex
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

HERE = Path(__file__).parent
DELIVERY = ["--provider", "Benchmark", "--default-rights", "CC0", "--default-type", "IMAGE"]
CASES = {
    "edm": ["-m", "edm", "-o", "{output}.nt"],
    "edm-turtle": ["-m", "edm", "-o", "{output}.ttl"],
    "crm": ["-m", "crm", "-o", "{output}.nt"],
    "lido-edm": ["-m", "lido-edm", "-o", "{output}.nt"],
    "lido-crm": ["-m", "lido-crm", "-o", "{output}.nt"],
    "europeana": ["-m", "europeana", "-o", "{output}.zip", *DELIVERY],
}


class Timing(NamedTuple):
    seconds: float
    floor: float
    megabytes: float


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("input", type=Path, help="a LIDO export, or a folder whose records are joined into one")
    add("--records", type=int, default=20_000, help="how many of a folder's records are taken")
    add("--runs", type=int, default=3)
    add("--only", nargs="*", choices=CASES, default=list(CASES))
    add(
        "--peer",
        action="append",
        default=[],
        metavar="NAME=COMMAND",
        help="with {input} and {output}",
    )
    return parser.parse_args()


def timed(command: list[str], source: Path, folder: Path, worst_status: int) -> Timing:
    floor = float(subprocess.check_output([sys.executable, HERE / "floor.py", source]))
    with tempfile.TemporaryDirectory(dir=folder) as outputs, tempfile.TemporaryFile() as log:
        places = {"{input}": str(source), "{output}": str(Path(outputs, "out"))}
        for field, value in places.items():
            command = [word.replace(field, value) for word in command]
        peak, start = 0, time.perf_counter()
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=log)
        while True:
            with suppress(psutil.TimeoutExpired):
                status = process.wait(0.2)
                break
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in family))
        seconds = time.perf_counter() - start
        if not 0 <= status <= worst_status:
            log.seek(0)
            sys.exit(
                f"{shlex.join(command)} failed:\n{log.read()[-2000:].decode(errors='replace')}"
            )
    return Timing(seconds, floor, peak / 1e6)


def main() -> None:
    arguments = parse_arguments()
    convert = [sys.executable, "-m", "lido2rdf", "convert", "{input}"]
    commands = {name: convert + CASES[name] for name in arguments.only}
    for name, _, command in (peer.partition("=") for peer in arguments.peer):
        commands[name] = shlex.split(command)
    with tempfile.TemporaryDirectory() as folder:
        source = arguments.input
        if source.is_dir():
            source = Path(folder, "export.xml")
            join_records(arguments.input, arguments.records, source)
        print(f"{source.stat().st_size / 1e6:.0f} MB, medians of {arguments.runs} paired runs\n")
        timings: dict[str, list[Timing]] = {name: [] for name in commands}
        for _ in range(arguments.runs):
            for name, command in commands.items():
                # Europeana refuses some records of any real sample, which is status 1.
                timings[name].append(timed(command, source, Path(folder), int(name == "europeana")))
    print("| converter | seconds | floor | time / floor | peak MB |\n|---|---|---|---|---|")
    for name, runs in timings.items():
        seconds, floor, megabytes = map(median, zip(*runs, strict=True))
        ratio = median(run.seconds / run.floor for run in runs)
        print(f"| {name} | {seconds:.1f} | {floor:.2f} | {ratio:.2f} | {megabytes:.0f} |")


if __name__ == "__main__":
    main()

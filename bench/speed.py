"""Times `convert` for each model, beside any peers. docs/performance.md has the method."""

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

MODELS = ["edm", "crm", "europeana", "lido-edm", "lido-crm", "linked-art"]
DELIVERY = ["--provider", "Benchmark", "--default-rights", "CC0", "--default-type", "IMAGE"]
_SECONDS_BETWEEN_LOOKS = 0.1


class Timing(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of the sum over all processes."""
    main_seconds: float
    """The processor time of the process that was started."""
    worker_seconds: float
    """That of the processes which it started in turn."""


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("input", type=Path, help="a LIDO export, or a folder whose records are joined into one")
    add("--records", type=int, default=20_000, help="how many of a folder's records are taken")
    add("--runs", type=int, default=3)
    add(
        "--only",
        nargs="*",
        default=MODELS,
        metavar="MODEL",
        help="any model, perhaps with the suffix of a syntax, as in edm.ttl",
    )
    add(
        "--peer",
        action="append",
        default=[],
        metavar="NAME=COMMAND",
        help="with {input} and {output}; times are given as ratios to the first peer's",
    )
    return parser.parse_args()


def convert_command(case: str) -> list[str]:
    model, _, suffix = case.partition(".")
    command = [sys.executable, "-m", "lido2rdf", "convert", "{input}", "-m", model, "-o"]
    if model == "europeana":
        return [*command, "{output}.zip", *DELIVERY]
    return [*command, f"{{output}}.{suffix or ('jsonl' if model == 'linked-art' else 'nt')}"]


def timed(command: list[str], source: Path, folder: Path, worst_status: int) -> Timing:
    with tempfile.TemporaryDirectory(dir=folder) as outputs, tempfile.TemporaryFile() as log:
        places = {"{input}": str(source), "{output}": str(Path(outputs, "out"))}
        for field, value in places.items():
            command = [word.replace(field, value) for word in command]
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=log)
        timing = watched(process)
        if not 0 <= process.wait() <= worst_status:
            log.seek(0)
            sys.exit(
                f"{shlex.join(command)} failed:\n{log.read()[-2000:].decode(errors='replace')}"
            )
    return timing


def watched(process: psutil.Popen) -> Timing:
    """Looks at it until it has ended. It is not waited for, so its last times can be read."""
    start, peak = time.perf_counter(), 0
    used: dict[int, float] = {}
    next_look, ended = start, False
    while not ended:
        time.sleep(0.01)
        ended = not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
        if ended or time.perf_counter() >= next_look:
            next_look += _SECONDS_BETWEEN_LOOKS
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                used |= {each.pid: sum(each.cpu_times()[:2]) for each in family}
                peak = max(peak, sum(each.memory_info().rss for each in family))
    seconds = time.perf_counter() - start
    return Timing(seconds, peak / 1e6, used.pop(process.pid, 0.0), sum(used.values()))


def print_table(timings: dict[str, list[Timing]], peer: str | None) -> None:
    print(
        f"| converter | seconds | time / {peer or 'peer'} | peak MB | processor seconds "
        f"| main process | workers it can feed |\n{'|---' * 7}|"
    )
    medians = {
        name: Timing(*map(median, zip(*runs, strict=True))) for name, runs in timings.items()
    }
    for name, (seconds, megabytes, main, workers) in medians.items():
        ratio = f"{seconds / medians[peer].seconds:.2f}" if peer else ""
        share = f"{main / (main + workers):.1%} | {workers / main:.1f}" if main and workers else "|"
        print(
            f"| {name} | {seconds:.1f} | {ratio} | {megabytes:.0f} | {main + workers:.1f} "
            f"| {share} |"
        )


def main() -> None:
    arguments = parse_arguments()
    peers = dict(peer.split("=", 1) for peer in arguments.peer)
    commands = {case: convert_command(case) for case in arguments.only}
    commands |= {name: shlex.split(command) for name, command in peers.items()}
    with tempfile.TemporaryDirectory() as folder:
        source = arguments.input
        if source.is_dir():
            source = Path(folder, "export.xml")
            join_records(arguments.input, arguments.records, source)
        print(f"{source.stat().st_size / 1e6:.0f} MB, medians of {arguments.runs} runs in turn\n")
        timings: dict[str, list[Timing]] = {name: [] for name in commands}
        for _ in range(arguments.runs):
            for name, command in commands.items():
                # Europeana refuses some records of any real sample, which is status 1.
                timings[name].append(timed(command, source, Path(folder), int(name == "europeana")))
    print_table(timings, next(iter(peers), None))


if __name__ == "__main__":
    main()

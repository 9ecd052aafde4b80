"""Measures `lido2rdf serve`: its start, its memory, its growth, a reopening, and many clients.

start    until it answers, against `convert -m lido-edm` plus a bare bulk load into Oxigraph
growth   the start on all records, against that on the first ones
reopen   the start on the store that is there
clients  clients that each ask again as soon as they have an answer

Memory is the highest sum of resident memory over all processes, sampled five times a second.
"""

import argparse
import http.client
import json
import random
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from statistics import median
from urllib.parse import urlencode, urlsplit

import psutil
from export import join_records

PARTS = ("start", "growth", "reopen", "clients")
COMMAND = [sys.executable, "-m", "lido2rdf"]
BASE = ["--base", "http://127.0.0.1:8000/"]
BARE_LOAD = """
import sys, pyoxigraph
pyoxigraph.Store(sys.argv[1]).bulk_load(path=sys.argv[2], format=pyoxigraph.RdfFormat.N_TRIPLES)
"""
SAMPLES = {
    "objects": "SELECT ?it { ?it a <http://www.europeana.eu/schemas/edm/ProvidedCHO> }",
    # Once for each of its objects, as a visitor who follows links meets it.
    "actors": "SELECT ?it { [] <http://purl.org/dc/elements/1.1/creator> ?it FILTER(isIRI(?it)) }",
    "titles": "SELECT ?it { [] <http://purl.org/dc/elements/1.1/title> ?it }",
}

Figures = dict[str, float]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("input", type=Path, help="a LIDO export, or a folder whose records are joined into one")
    add("--records", type=int, default=20_000, help="how many of a folder's records are taken")
    add("--all", type=Path, help="the export with all records, where INPUT is no folder")
    add("--runs", type=int, default=3)
    add("--only", nargs="+", choices=PARTS, default=PARTS)
    add("--clients", type=int, default=20)
    add("--seconds", type=float, default=20, help="for how long the clients ask")
    add("--store", type=Path, help="a store of INPUT that is there, for reopen and clients alone")
    arguments = parser.parse_args()
    if "growth" in arguments.only and not (arguments.all or arguments.input.is_dir()):
        parser.error("growth needs a folder as INPUT, or --all. Leave it out with --only.")
    if arguments.store and {"start", "growth"} & set(arguments.only):
        parser.error("--store goes with --only reopen clients.")
    return arguments


class Watched:
    """A command, with the memory and processor time of all its processes."""

    def __init__(self, command: list[str | Path]) -> None:
        self._start = time.perf_counter()
        self.process = subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8")
        self.megabytes = 0.0
        self._cpu: dict[int, float] = {}
        self._stop = threading.Event()
        self._sampler = threading.Thread(target=self._sample, daemon=True)
        self._sampler.start()

    def figures(self, name: str) -> Figures:
        return {
            f"{name}: seconds": time.perf_counter() - self._start,
            f"{name}: processor seconds": self.cpu,
            f"{name}: peak MB": self.megabytes,
        }

    @property
    def cpu(self) -> float:
        return sum(list(self._cpu.values()))

    def close(self) -> None:
        self.process.terminate()
        self.process.communicate()
        self._stop.set()
        self._sampler.join()

    def _sample(self) -> None:
        while not self._stop.wait(0.2):
            with suppress(psutil.Error):
                parent = psutil.Process(self.process.pid)
                family = [parent, *parent.children(recursive=True)]
                total = sum(each.memory_info().rss for each in family)
                self.megabytes = max(self.megabytes, total / 1e6)
                self._cpu |= {each.pid: sum(each.cpu_times()[:2]) for each in family}


def timed(name: str, command: list[str | Path]) -> Figures:
    with closing(Watched(command)) as watched:
        log = watched.process.stderr.read()
        if watched.process.wait():
            sys.exit(f"{name} failed:\n{log[-2000:]}")
        return watched.figures(name)


@contextmanager
def serving(*arguments: str | Path) -> Iterator[tuple[Watched, str]]:
    """Gives the server and its host, once it has answered for the front page."""
    with closing(Watched([*COMMAND, "serve", *arguments, "--port", "0"])) as server:
        log = ""
        for line in server.process.stderr:
            log += line
            if found := re.match(r"Serving .* at (\S+)", line):
                host = urlsplit(found[1]).netloc
                break
        else:
            sys.exit(f"serve failed:\n{log[-2000:]}")
        with closing(http.client.HTTPConnection(host)) as connection:
            if ask(connection, "/")[0] != 200:
                sys.exit("The front page failed.")
        yield server, host


def ask(connection: http.client.HTTPConnection, path: str) -> tuple[int, bytes]:
    connection.request("GET", path)
    response = connection.getresponse()
    return response.status, response.read()


def requests_for(host: str) -> dict[str, list[str]]:
    """The SPARQL endpoint has processes of its own, so asking it warms up no page."""
    found = {}
    with closing(http.client.HTTPConnection(host)) as connection:
        for name, query in SAMPLES.items():
            _, body = ask(connection, "/sparql?" + urlencode({"query": query}))
            found[name] = [row["it"]["value"] for row in json.loads(body)["results"]["bindings"]]
    words = [word for title in found["titles"] for word in re.findall(r"\w{3,}", title)]
    return {
        "object pages": [f"/page?{urlencode({'uri': uri})}" for uri in found["objects"]],
        "actor pages": [f"/page?{urlencode({'uri': uri})}" for uri in found["actors"]],
        "search": [f"/search?{urlencode({'q': word})}" for word in words],
        "Turtle": [f"/data.ttl?{urlencode({'uri': uri})}" for uri in found["objects"]],
    }


def under_clients(server: Watched, host: str, clients: int, seconds: float) -> Figures:
    requests = requests_for(host)
    cpu, end = server.cpu, time.perf_counter() + seconds

    def client(seed: int) -> list[tuple[str, float, bool]]:
        choose, answers = random.Random(seed).choice, []
        with closing(http.client.HTTPConnection(host, timeout=30)) as connection:
            while (start := time.perf_counter()) < end:
                kind = choose(list(requests))
                try:
                    failed = ask(connection, choose(requests[kind]))[0] != 200
                except (OSError, http.client.HTTPException):
                    failed = True
                    connection.close()
                answers.append((kind, 1000 * (time.perf_counter() - start), failed))
        return answers

    with ThreadPoolExecutor(clients) as pool:
        answers = [answer for each in pool.map(client, range(clients)) for answer in each]
    figures = {}
    for kind in ("all", *requests):
        times = sorted(ms for each, ms, _ in answers if kind in ("all", each))
        figures[f"clients: ms for 95% of {kind}"] = times[int(0.95 * len(times))]
    return figures | {
        "clients: answers a second": len(answers) / seconds,
        "clients: processor ms an answer": 1000 * (server.cpu - cpu) / len(answers),
        "clients: failures": sum(failed for _, _, failed in answers),
        "clients: peak MB": server.megabytes,
    }


def one_run(arguments: argparse.Namespace, source: Path, whole: Path, folder: Path) -> Figures:
    figures: Figures = {}
    parts, store = arguments.only, arguments.store or folder / "store"
    if "start" in parts:
        triples = folder / "converted.nt"
        convert = [*COMMAND, "convert", source, "-m", "lido-edm", *BASE, "-o", triples]
        figures |= timed("conversion", convert)
        figures |= timed("bare load", [sys.executable, "-c", BARE_LOAD, folder / "bare", triples])
        triples.unlink()
        shutil.rmtree(folder / "bare")
    if not arguments.store:
        with serving(source, *BASE, "--store", store) as (server, _):
            figures |= server.figures("start")
        files = (file for file in store.rglob("*") if file.is_file())
        figures["start: MB on disk"] = sum(file.stat().st_size for file in files) / 1e6
    if "start" in parts:
        for unit in ("seconds", "processor seconds"):
            floor = figures[f"conversion: {unit}"] + figures[f"bare load: {unit}"]
            figures[f"start / (conversion + bare load), {unit}"] = figures[f"start: {unit}"] / floor
    if "reopen" in parts or "clients" in parts:
        with serving("--store", store) as (server, host):
            figures["reopen: seconds"] = server.figures("reopen")["reopen: seconds"]
            if "clients" in parts:
                figures |= under_clients(server, host, arguments.clients, arguments.seconds)
    if "growth" in parts:
        with serving(whole, *BASE, "--store", folder / "whole") as (server, _):
            figures |= server.figures("all records")
        figures["all records / start"] = figures["all records: seconds"] / figures["start: seconds"]
    return figures


def main() -> None:
    arguments = parse_arguments()
    runs: dict[str, list[float]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as exports:
        source, whole = arguments.input, arguments.all
        if source.is_dir() and not arguments.store:
            join_records(arguments.input, arguments.records, source := Path(exports, "first.xml"))
            if "growth" in arguments.only and not whole:
                join_records(arguments.input, sys.maxsize, whole := Path(exports, "all.xml"))
        for number in range(1, arguments.runs + 1):
            print(f"Run {number} of {arguments.runs}", file=sys.stderr)
            with tempfile.TemporaryDirectory() as folder:
                for name, value in one_run(arguments, source, whole, Path(folder)).items():
                    runs[name].append(value)
    print("| figure | median | each run |\n|---|---|---|")
    for name, values in runs.items():
        print(f"| {name} | {shown(median(values))} | {', '.join(map(shown, values))} |")


def shown(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


if __name__ == "__main__":
    main()

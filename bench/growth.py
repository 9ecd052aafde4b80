"""Shows how processor time grows when the input grows tenfold. See docs/performance.md."""

import argparse
import gc
import io
import math
import sys
import tempfile
import time
from pathlib import Path

from growth_shapes import MANY_RECORDS, ONE_RECORD, people

from lido2rdf import Settings, convert
from lido2rdf.compare import compare
from lido2rdf.link.run import Options, link_into
from lido2rdf.validate import validate

MOST = 12
SHAPES = ONE_RECORD | MANY_RECORDS
SETTINGS = Settings(base="https://data.example.org/", provider="Benchmark")
PROXIES = Settings(base=SETTINGS.base, provider="Benchmark", proxies=True)


def converting(model, settings=SETTINGS):
    def run(export):
        output = export.with_suffix(".zip") if model == "europeana" else io.BytesIO()
        report = convert(export, output, model=model, settings=settings)
        if not report.converted:
            sys.exit(f"Nothing was converted: {report.diagnostics[-1]}")

    return run


def linking(export):
    options = Options(
        authorities=[str(export.with_name("people.csv"))],
        review=str(export.with_name("review.csv")),
    )
    link_into([export], str(export.with_name("links.ttl")), SETTINGS, options)


COMMANDS = {
    "lido-edm": converting("lido-edm"),
    "lido-crm": converting("lido-crm"),
    "proxies": converting("edm", PROXIES),
    "europeana": converting("europeana"),
    "validate": lambda export: validate([export], "lido", SETTINGS),
    "link": linking,
    "compare": lambda export: compare([export], settings=SETTINGS),
}


def seconds(command, shape, count):
    with tempfile.TemporaryDirectory() as folder:
        export = Path(folder, "export.xml")
        start = '<lidoWrap xmlns="http://www.lido-schema.org">'
        records = SHAPES[shape](count)
        export.write_text(f"{start}{records}</lidoWrap>", encoding="utf-8")
        namesakes = count if "Müller" in records else 1
        Path(folder, "people.csv").write_text(people(namesakes), encoding="utf-8")
        gc.collect()
        before = time.process_time()
        COMMANDS[command](export)
        return time.process_time() - before


def growth(command, shape, size):
    """A ratio that is too high is measured again, as other programs make single runs slow."""
    small = large = math.inf
    for _ in range(3):
        small = min(small, seconds(command, shape, size))
        large = min(large, seconds(command, shape, 10 * size))
        if not MOST * small < large < 2 * MOST * small:
            break
    cell = f"{large / small:.1f} ({small:.2f} s, {large:.2f} s)"
    return f"**{cell}**" if large > MOST * small else cell


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("shapes", nargs="*", metavar="SHAPE", help=f"by default all of: {'; '.join(SHAPES)}")
    add("--command", action="append", choices=COMMANDS, help="by default all but compare")
    add("--size", type=int, default=400, help="the smaller count")
    arguments = parser.parse_args()
    if unknown := set(arguments.shapes) - SHAPES.keys():
        parser.error(f"there is no shape '{unknown.pop()}'")
    gc.set_threshold(50_000)  # As the command does.
    commands = arguments.command or [each for each in COMMANDS if each != "compare"]
    for command in commands:
        seconds(command, "events", 2)  # Loads the tables, which would flatter the first ratio.
    print("| shape |", " | ".join(commands), "|\n" + "|---" * (len(commands) + 1) + "|")
    for shape in arguments.shapes or SHAPES:
        cells = [growth(command, shape, arguments.size) for command in commands]
        print(f"| {shape} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()

"""Runs `lido2rdf convert` on files in a folder, and reads what it wrote."""

import re
from typing import NamedTuple

import pyoxigraph
from helpers import BASE, read_report, run

PROVIDED_CHO = pyoxigraph.NamedNode("http://www.europeana.eu/schemas/edm/ProvidedCHO")


class Outcome(NamedTuple):
    status: int
    stderr: str
    output: bytes | None
    counts: tuple[int, int, int]
    diagnostics: list[dict]

    @property
    def objects(self):
        triples = pyoxigraph.parse(self.output, pyoxigraph.RdfFormat.N_TRIPLES)
        return {triple.subject for triple in triples if triple.object == PROVIDED_CHO}

    def of(self, code):
        return [each for each in self.diagnostics if each["code"] == code]

    def places(self, *levels):
        return [
            (each["code"], each["file"], each["line"])
            for each in self.diagnostics
            if each["level"] in levels
        ]


def convert(folder, content, *arguments, **options):
    """`content` becomes in.xml. If it is None, the arguments name the inputs."""
    if content is not None:
        (folder / "in.xml").write_bytes(content.encode() if isinstance(content, str) else content)
        arguments = ("in.xml", *arguments)
    own = ("--base", BASE, "-o", "out.nt", "--report", "report.json")
    done = run("convert", *arguments, *own, cwd=folder, **options)
    report, output = read_report(folder / "report.json"), folder / "out.nt"
    read, converted, rejected = counts = tuple(report["records"].values())
    assert read == converted + rejected
    for each in report["diagnostics"]:
        assert not re.match("[a-z]+ ", each["message"]), each
        assert each["message"].endswith((".", ".)")), each
    written = output.read_bytes() if output.exists() else None
    return Outcome(done.returncode, done.stderr, written, counts, report["diagnostics"])

"""Runs `lido2rdf ontology`, which writes an extension's ontology."""

import sys

import click

from lido2rdf.cli.options import READING, settings_options
from lido2rdf.cli.summary import print_diagnostics
from lido2rdf.pipeline.output.files import whole_file
from lido2rdf.pipeline.output.overwriting import refuse_overwriting
from lido2rdf.pipeline.report import Report
from lido2rdf.settings import Settings


@click.command()
@click.argument("inputs", metavar="[INPUT]...", nargs=-1)
@click.option(
    "-m",
    "--model",
    type=click.Choice(["lido-edm", "lido-crm"]),
    default="lido-edm",
    show_default=True,
)
@click.option("-o", "--output", metavar="FILE", default="-", help="[default: standard output]")
@click.option(
    "-t",
    "--to",
    "format",
    type=click.Choice(["rdfxml", "ttl", "html"]),
    help="The format.  [default: by FILE's suffix (.owl, .ttl, .html), else ttl]",
)
@settings_options(*READING)
def ontology(
    inputs: tuple[str, ...], model: str, output: str, format: str | None, settings: Settings
) -> None:
    """Write an extension ontology as OWL, or as a reference page.

    With INPUT, the ontology also has the roles and relations that only this export uses.

    Exit status 0: written. 1: written, but some records could not be read. 2: nothing written.
    """
    from lido2rdf.ontology import choose_format, generate
    from lido2rdf.ontology.export_records import readable_records

    format = format or choose_format(output)
    refuse_overwriting(inputs, output, settings=settings)
    report = Report()
    try:
        with whole_file(output) as stream:
            records = readable_records(inputs, settings, report) if inputs else ()
            stream.write(generate(model, format, settings, records))
    finally:
        print_diagnostics(report)
    sys.exit(1 if report.tallies("error") else 0)

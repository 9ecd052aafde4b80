"""Runs `lido2rdf compare`, which shows what each model keeps of the records."""

import io
import sys
from contextlib import ExitStack

import click

from lido2rdf.cli.options import DELIVERY, READING, inputs_argument, jobs_option, settings_options
from lido2rdf.cli.summary import print_diagnostics
from lido2rdf.cli.terminal import harmless, progress_bar
from lido2rdf.pipeline.output.files import whole_file
from lido2rdf.pipeline.output.overwriting import refuse_overwriting
from lido2rdf.pipeline.workers import all_cores
from lido2rdf.settings import Settings

_WIDTH_OF_A_PIPE = 160


@click.command()
@inputs_argument
@click.option(
    "-m",
    "--model",
    "--models",
    "models",
    multiple=True,
    metavar="MODEL,...",
    help="Any of convert's models.  [default: edm,crm,lido-edm]",
)
@click.option(
    "--record",
    "records",
    multiple=True,
    metavar="ID",
    help="Show the record with this lidoRecID or recordID in full.  [default: the three richest]",
)
@click.option("-o", "--output", metavar="FILE", help="Write the full report: .html, .json or .csv.")
@click.option(
    "-t",
    "--to",
    "format",
    type=click.Choice(["html", "json", "csv"]),
    help="The report's format.  [default: by FILE's suffix]",
)
@click.option(
    "--sample",
    metavar="N",
    type=click.IntRange(1),
    help="How many records of a larger export to trace and question.  [default: 1500]",
)
@settings_options(*READING, *DELIVERY, "links")
@jobs_option
def compare(
    inputs: tuple[str, ...],
    models: tuple[str, ...],
    records: tuple[str, ...],
    output: str | None,
    format: str | None,
    sample: int | None,
    settings: Settings,
    jobs: int | None,
) -> None:
    """Show what each model keeps, flattens and loses of your records.

    INPUT is a file, a folder, a pattern, an archive, or - for standard input.

    Exit status 0: all compared. 1: some records could not be read. 2: nothing could be done.
    """
    from rich.console import Console

    import lido2rdf.compare as comparing
    from lido2rdf.compare.formats import renderer_for
    from lido2rdf.compare.terminal import tables

    names = [name.strip() for each in models for name in each.split(",") if name.strip()]
    output = output or ("-" if format else None)
    render = renderer_for(output, format) if output else None
    refuse_overwriting(inputs, output, settings=settings)
    with ExitStack() as stack:
        # Opened first, so that a wrong name does not show only after a long run.
        stream = stack.enter_context(whole_file(output)) if output else None
        with progress_bar("Comparing", inputs) as progress:
            comparison = comparing.compare(
                *(inputs, names if models else comparing.DEFAULT_MODELS, settings),
                records=records,
                sample=sample or comparing.DEFAULT_SAMPLE,
                jobs=jobs or all_cores(),
                progress=progress,
            )
        if stream and render:
            stream.write(render(comparison).encode("utf-8", "replace"))

    console = Console(stderr=output == "-", highlight=False)
    if isinstance(console.file, io.TextIOWrapper):
        console.file.reconfigure(errors="replace")  # A Windows pipe cannot take every letter.
    if not console.is_terminal:
        console.width = _WIDTH_OF_A_PIPE
    for table in tables(comparison, bool(records), console.width, harmless):
        console.print(table)
    print_diagnostics(comparison.report)
    if not output:
        click.echo(
            "-o report.html shows every element, the queries, and records in full.", err=True
        )
    sys.exit(1 if comparison.report.tallies("error") else 0)

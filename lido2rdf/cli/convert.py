"""Runs `lido2rdf convert`, which writes LIDO as RDF."""

import sys
from contextlib import ExitStack

import click

from lido2rdf.cli.options import (
    DELIVERY,
    READING,
    inputs_argument,
    jobs_option,
    settings_options,
    verbose_option,
)
from lido2rdf.cli.summary import print_cases, print_summary, settings_hint
from lido2rdf.cli.terminal import progress_bar
from lido2rdf.diagnostics import counted
from lido2rdf.pipeline.convert import NothingConvertedError, convert_into
from lido2rdf.pipeline.output.delivery import refuse_inside
from lido2rdf.pipeline.output.files import whole_file
from lido2rdf.pipeline.output.overwriting import refuse_overwriting
from lido2rdf.pipeline.report import Report
from lido2rdf.pipeline.workers import all_cores
from lido2rdf.rdf.syntaxes import SYNTAXES
from lido2rdf.settings import Settings


@click.command()
@inputs_argument
@click.option(
    "-m",
    "--model",
    default="edm",
    show_default=True,
    metavar="MODEL",
    help="edm, crm, lido-edm, lido-crm, europeana, linked-art, or a plug-in's.",
)
@click.option("-o", "--output", metavar="OUT", default="-", help="[default: standard output]")
@click.option(
    "-t",
    "--to",
    "syntax",
    type=click.Choice(list(SYNTAXES)),
    help="The syntax.  [default: by OUT's suffix, else ttl]",
)
@settings_options(*READING, *DELIVERY, "proxies", "links")
@click.option(
    "--report", "report_file", metavar="FILE", help="Write counts and diagnostics as JSON."
)
@click.option("--rejects", metavar="FILE", help="Save the rejected records, for repair.")
@click.option("--strict", is_flag=True, help="Exit with status 1 after any warning.")
@verbose_option
@jobs_option
@click.option("--cluster", metavar="ADDRESS", help="Convert on this Dask scheduler's workers.")
def convert(
    inputs: tuple[str, ...],
    model: str,
    output: str,
    syntax: str | None,
    settings: Settings,
    report_file: str | None,
    rejects: str | None,
    strict: bool,
    verbose: bool,
    jobs: int | None,
    cluster: str | None,
) -> None:
    """Convert LIDO to RDF.

    INPUT is a file, a folder, a pattern, an archive, or - for standard input.

    Exit status 0: all converted. 1: some rejected, the rest written. 2: nothing could be done.
    """
    refuse_overwriting(inputs, output, report_file, settings=settings, rejects=rejects)
    refuse_inside(output, report_file)
    with ExitStack() as stack:
        # Opened first, so that a wrong name does not show only after a long run.
        report_stream = stack.enter_context(whole_file(report_file)) if report_file else None
        try:
            with progress_bar("Converting", inputs) as progress:
                report = convert_into(
                    *(inputs, output, model, syntax, settings),
                    jobs=jobs or all_cores(),
                    cluster=cluster,
                    rejects=rejects,
                    progress=progress,
                )
        except NothingConvertedError as error:
            report = error.report
        if report_stream:
            report.write_json(report_stream)
    _summarise(report, model, report_file, verbose)
    if not report.converted:
        sys.exit(2)
    sys.exit(1 if report.tallies("error") or (strict and report.tallies("warning")) else 0)


def _summarise(report: Report, model: str, report_file: str | None, verbose: bool) -> None:
    problems = report.problems()
    hints = [settings_hint(problems)]
    if report.converted and model in ("edm", "crm"):
        hints.append(
            f"{model} keeps less than LIDO says: see `lido2rdf compare`, or -m lido-{model}."
        )
    total = (
        f"{counted(report.read, 'record')} read: "
        f"{report.converted:,} converted, {report.rejected:,} rejected."
        + ("" if report.converted else " Nothing was written.")
    )
    ending = [*filter(None, hints), total]
    if verbose:
        print_cases(report.cases())
    elif print_summary(problems, spare_lines=len(ending) + 1):
        where = (
            f"{click.format_filename(report_file)} has" if report_file else "--report FILE saves"
        )
        ending.insert(0, f"-v prints every case, and {where} them.")
    click.echo("\n".join(ending), err=True)

"""Runs `lido2rdf validate`, which checks records."""

import os
import sys
from collections.abc import Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING

import click

from lido2rdf.cli.options import (
    DELIVERY,
    READING,
    inputs_argument,
    jobs_option,
    settings_options,
    verbose_option,
)
from lido2rdf.settings import Settings

if TYPE_CHECKING:
    from lido2rdf.validate import Results


@click.command()
@inputs_argument
@click.option(
    "--for",
    "target",
    type=click.Choice(["lido", "europeana", "minimal"]),
    default="lido",
    show_default=True,
    help="Whose rules apply. minimal is the Minimum Record Recommendation.",
)
@click.option(
    "--schema",
    "schemas",
    metavar="XSD",
    multiple=True,
    help="Also apply this XML Schema: LIDO's own, or a profile.",
)
@click.option(
    "--check-links",
    is_flag=True,
    help="For europeana: ask for each file and page. Without it, nothing is requested.",
)
@click.option(
    "--allow-private-links", is_flag=True, help="Also ask this machine and private networks."
)
@click.option(
    "--link-timeout",
    metavar="SECONDS",
    type=click.FloatRange(0, 3600, min_open=True),
    default=20,
    show_default=True,
    help="The time limit for one request.",
)
@click.option(
    "--link-pause",
    metavar="SECONDS",
    type=click.FloatRange(0, 3600),
    default=0.2,
    show_default=True,
    help="The pause between two requests to one host.",
)
@click.option("-o", "--output", metavar="FILE", help="Write a report: .html, .json or .csv.")
@settings_options(*READING, *DELIVERY, "links")
@verbose_option
@jobs_option
def validate(
    inputs: tuple[str, ...],
    target: str,
    schemas: tuple[str, ...],
    check_links: bool,
    allow_private_links: bool,
    link_timeout: float,
    link_pause: float,
    output: str | None,
    settings: Settings,
    verbose: bool,
    jobs: int | None,
) -> None:
    """Check records, and say what to mend.

    INPUT is a file, a folder, a pattern, an archive, or - for standard input. For europeana, give
    the same settings as to `convert`.

    Exit status 0: no errors. 1: errors. 2: nothing could be checked.
    """
    from lido2rdf import validate as validation
    from lido2rdf.cli.terminal import counting_bar, progress_bar
    from lido2rdf.pipeline.output.files import whole_file
    from lido2rdf.pipeline.output.overwriting import refuse_overwriting
    from lido2rdf.pipeline.workers import all_cores
    from lido2rdf.validate.formats import writer_for
    from lido2rdf.validate.links.answers import Answer

    def ask_for(urls: Sequence[str]) -> dict[str, Answer]:
        from lido2rdf.validate.links.client import LinkChecker

        reading.close()  # One bar makes way for the next.
        checker = LinkChecker(link_timeout, link_pause, allow_private_links)
        with counting_bar("Asking for links", len(urls)) as advance:
            return checker.check(urls, advance)

    with ExitStack() as stack:
        if output:
            write = writer_for(output)
            refuse_overwriting(
                [*inputs, *filter(os.path.isfile, schemas)], output, settings=settings
            )
            stream = stack.enter_context(whole_file(output))
        with ExitStack() as reading:
            results = validation.validate(
                *(inputs, target, settings),
                schemas=schemas,
                jobs=jobs or all_cores(),
                progress=reading.enter_context(progress_bar("Checking", inputs)),
                check_links=ask_for if check_links else None,
            )
        if output:
            write(results, stream)
    _summarise(results, output, verbose)
    sys.exit(1 if results.count("error") else 0)


def _summarise(results: "Results", output: str | None, verbose: bool) -> None:
    from lido2rdf.cli.summary import print_cases, print_summary, screen_width, settings_hint
    from lido2rdf.cli.terminal import one_line
    from lido2rdf.validate.terminal import sections

    err = output == "-"
    problems, tables = results.problems(), sections(results, screen_width(), one_line)
    hint = settings_hint(problems) if results.target == "europeana" else None
    ending = [*filter(None, [hint]), click.style(results.summary, bold=True)]
    if verbose:
        print_cases((finding.diagnostic for finding in results.findings()), err=err)
        click.echo("\n".join(line for forms in tables for line in forms[-1]), err=err)
    elif print_summary(problems, len(ending) + 2, tables, err=err):
        report = "the report has" if output else "-o report.html, .csv or .json saves"
        ending.insert(0, f"-v prints everything, and {report} it.")
    click.echo("\n".join(["", *ending]), err=err)

"""Runs `lido2rdf init`, which writes a settings file for an export."""

import shlex
import subprocess
import sys
from pathlib import Path

import click

from lido2rdf.cli.options import inputs_argument, jobs_option
from lido2rdf.cli.summary import print_summary
from lido2rdf.cli.terminal import harmless, progress_bar
from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.pipeline.output.files import whole_file
from lido2rdf.pipeline.output.overwriting import refuse_overwriting
from lido2rdf.pipeline.workers import all_cores
from lido2rdf.settings import DEFAULT_BASE, SETTINGS_FILE, Settings

_LONGEST_INPUTS = 200


@click.command()
@inputs_argument
@click.option("--base", metavar="URL", help="Where minted URIs begin, if you know it already.")
@click.option("--provider", metavar="NAME", help="Who delivers the data, if you know it already.")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    default=SETTINGS_FILE,
    show_default=True,
    help="A new file, or - for standard output.",
)
@jobs_option
def init(
    inputs: tuple[str, ...], base: str | None, provider: str | None, output: str, jobs: int | None
) -> None:
    """Start here: write the settings for an export.

    It reads INPUT, and writes a file that explains what only you can know. It asks no questions,
    and never replaces a file. INPUT is a file, a folder, a pattern, an archive, or - for standard
    input.

    Exit status 0: written. 1: written, but some records cannot be read. 2: not written.
    """
    from lido2rdf.init import draft, holdings, next_steps, survey_of
    from lido2rdf.init.toml_lines import wrapped

    settings = Settings(base=DEFAULT_BASE if base is None else base)
    _refuse_existing(output)
    refuse_overwriting(inputs, output)
    arguments = _arguments(inputs, output)
    # Opened first, so that a wrong name does not show only after a long run.
    with whole_file(output) as stream:
        with progress_bar("Reading", inputs) as progress:
            survey = survey_of(inputs, settings, jobs or all_cores(), progress)
        print_summary(survey.report.problems(), spare_lines=0)
        if not survey.report.converted:
            raise Lido2RdfError("No LIDO record could be read, so no settings were written.")
        _refuse_existing(output)
        text = draft(survey, base and settings.base, provider and provider.strip(), arguments)
        stream.write(text.encode())
    if output != "-":
        lines = [line for sentence in holdings(survey) for line in wrapped(sentence)]
        written = f"Wrote {click.format_filename(output)}. Open it, and fill in what it asks for."
        click.echo("\n".join([*lines, "", harmless(written), *next_steps(arguments)]), err=True)
    sys.exit(1 if survey.report.tallies("error") else 0)


def _refuse_existing(output: str) -> None:
    if output != "-" and Path(output).is_file():
        raise Lido2RdfError(
            f"{click.format_filename(output)} exists already, and was left as it is. Name a new "
            "file with -o, or print the settings with -o -."
        )


def _arguments(inputs: tuple[str, ...], output: str) -> str:
    """As they would be typed."""
    join = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
    text = join(inputs)
    if len(text) > _LONGEST_INPUTS or not text.isprintable():
        text = "INPUT..."
    if output == "-" or Path(output) == Path(SETTINGS_FILE):
        return text
    return f"{text} {join(['--config', output])}"

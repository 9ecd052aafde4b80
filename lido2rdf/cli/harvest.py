"""Runs `lido2rdf harvest`, which fetches records over OAI-PMH."""

import sys
from pathlib import Path

import click

from lido2rdf.diagnostics import Diagnostic


@click.command()
@click.argument("url")
@click.option(
    "-o",
    "--output",
    "folder",
    metavar="FOLDER",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="Where the records are kept, one file each.",
)
@click.option("--set", "set_spec", metavar="SET", help="Only the records of this set.")
@click.option("--from", "since", metavar="DATE", help="Only records changed on or after DATE.")
@click.option("--until", metavar="DATE", help="Only records changed on or before DATE.")
@click.option("--prefix", help="The metadata prefix.  [default: the server's prefix for LIDO]")
@click.option(
    "--timeout",
    metavar="SECONDS",
    type=click.FloatRange(0, 86400, min_open=True),
    default=60,
    show_default=True,
    help="How long to wait for a silent server.",
)
def harvest(
    url: str,
    folder: Path,
    set_spec: str | None,
    since: str | None,
    until: str | None,
    prefix: str | None,
    timeout: float,
) -> None:
    """Fetch LIDO records from an OAI-PMH endpoint into a folder.

    Run it again to go on after an interruption, or to fetch only what has changed and remove
    what was deleted. DATE is 2024-05-31 or 2024-05-31T12:00:00Z.

    Exit status 0: up to date. 1: records may be missing, so run it again. 2: it stopped.
    """
    from rich.console import Console
    from rich.text import Text

    from lido2rdf.sources import oai

    console = Console(stderr=True)
    levels = set()

    def notify(note: Diagnostic) -> None:
        levels.add(note.level)
        console.out(f"{note.level}: {note}", highlight=False)

    with console.status("Harvesting") as status:
        harvested = oai.harvest(
            url,
            folder,
            notify,
            set_spec=set_spec,
            since=since,
            until=until,
            prefix=prefix,
            timeout=timeout,
            progress=lambda so_far: status.update(Text(f"Harvesting: {so_far}")),
        )
    click.echo(f"Records in {click.format_filename(folder)}: {harvested}.", err=True)
    sys.exit(1 if "error" in levels else 0)

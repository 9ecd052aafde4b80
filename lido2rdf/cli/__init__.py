"""Runs the command line: one small module a command, each imported only when it is called."""

import gc
import signal
import sys
from contextlib import suppress
from importlib import import_module
from typing import Any

import click

from lido2rdf.cli.standard_streams import guard_standard_streams
from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.pipeline.failures import full_temporary_folder_explained

_COMMANDS = ("init", "convert", "validate", "compare", "ontology", "harvest", "link", "serve")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"{__name__}.{cmd_name}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> None:
        try:
            with full_temporary_folder_explained():
                super().invoke(ctx)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            sys.exit(128 + signal.SIGINT)
        except BrokenPipeError:
            sys.exit(0)  # The reader has all that it wanted.

    def main(self, *arguments: Any, **options: Any) -> Any:
        """Unlike `invoke`, this also spans --help and --version."""
        try:
            try:
                return super().main(*arguments, **options)
            finally:
                with suppress(BrokenPipeError):
                    sys.stdout.flush()
        except Lido2RdfError as error:
            message = str(error)
        except OSError as error:
            message = f"{error}. Check the name, the rights and the free space, also in TMPDIR."
        from lido2rdf.cli.terminal import harmless

        click.echo(f"Error: {harmless(message)}", err=True)
        sys.exit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="lido2rdf")
def cli() -> None:
    """Turn museums' LIDO XML into Linked Data."""


def main() -> None:
    guard_standard_streams()
    # Leaving by an exception removes unfinished files and stops the workers.
    for name in ("SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, lambda number, _: sys.exit(128 + number))
    gc.set_threshold(50_000)  # Converting makes many objects, but hardly any cycles.
    # The sources expand patterns themselves, in an order that is the same everywhere.
    cli.main(prog_name="lido2rdf", windows_expand_args=False)

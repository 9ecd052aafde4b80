"""Runs `lido2rdf serve`, which publishes records as Linked Data."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial

import click

from lido2rdf.cli.options import DELIVERY, READING, Command, jobs_option, settings_options
from lido2rdf.cli.summary import print_diagnostics
from lido2rdf.cli.terminal import harmless, progress_bar
from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.pipeline.report import Report
from lido2rdf.pipeline.workers import all_cores
from lido2rdf.serve.request_limits import Limits
from lido2rdf.settings import Settings

_EXTRA = ("starlette", "uvicorn", "python_multipart", "psutil")
_SECONDS_A_LOG_LINE = 10


def _limit(
    flag: str, name: str, metavar: str, least: float, help: str
) -> Callable[[Command], Command]:
    return click.option(
        flag,
        name,
        metavar=metavar,
        type=click.FloatRange(least, 100_000),
        default=Limits._field_defaults[name],
        help=f"{help}  [default: {Limits._field_defaults[name]}]",
    )


@click.command()
@click.argument("inputs", metavar="INPUT...", nargs=-1)
@click.option(
    "-m",
    "--model",
    default="lido-edm",
    show_default=True,
    metavar="MODEL",
    help="What LIDO is served as: edm, crm, lido-edm, lido-crm, or a plug-in's.",
)
@click.option("--port", metavar="N", type=click.IntRange(0, 65535), help="[default: 8000]")
@click.option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    metavar="ADDRESS",
    help="0.0.0.0 lets other machines in.",
)
@click.option("--store", metavar="FOLDER", help="Keep the store here, and reopen it from here.")
@click.option("--replace", is_flag=True, help="Load INPUT in place of what the store holds.")
@click.option(
    "--try/--no-try",
    "uploads",
    default=None,
    help="Offer /try and /convert.  [default: only to this machine]",
)
@_limit("--time-limit", "seconds", "SECONDS", 0.1, "For a query.")
@_limit("--memory-limit", "memory_megabytes", "MB", 100, "For a query or an upload.")
@_limit("--result-limit", "result_megabytes", "MB", 0.001, "For a query's result.")
@_limit("--upload-limit", "upload_megabytes", "MB", 0.001, "For a file sent to /try or /convert.")
@settings_options(*READING, *DELIVERY, "proxies", "links")
@jobs_option
def serve(
    inputs: tuple[str, ...],
    model: str,
    port: int | None,
    host: str,
    store: str | None,
    replace: bool,
    uploads: bool | None,
    settings: Settings,
    jobs: int | None,
    **limits: float,
) -> None:
    """Publish LIDO or RDF as Linked Data: pages, SPARQL and dumps.

    INPUT is a file, a folder, a pattern, an archive, or - for standard input. Without it, the
    store that --store names is served as it is. --base defaults to the server's own address.
    """
    from importlib.util import find_spec

    if not inputs and (replace or not store):
        raise click.UsageError("Name an INPUT to load, or only a --store to reopen.")
    if not all(map(find_spec, _EXTRA)):
        raise Lido2RdfError('serve needs its extra. Install it with: pip install ".[serve]"')
    from lido2rdf.serve import server
    from lido2rdf.serve.store.collection import LoadProgress
    from lido2rdf.serve.store.rdf_inputs import LoadJob

    server.serve(
        LoadJob(inputs, model, settings, jobs or all_cores()),
        server.Options(host, port, store, replace, uploads, Limits(**limits)),
        LoadProgress(partial(_reading, inputs), _summarise, _building),
        _say,
    )


def _say(message: str) -> None:
    click.echo(harmless(message), err=True)


def _summarise(report: Report, documents: int) -> None:
    if print_diagnostics(report):
        _say("`lido2rdf convert --report FILE` lists every case.")
    if report.read:
        _say(
            f"{report.read:,} {'record' if report.read == 1 else 'records'} read: "
            f"{report.converted:,} converted, {report.rejected:,} rejected."
        )
    if documents:
        _say(f"{documents:,} RDF {'document' if documents == 1 else 'documents'} read.")


@contextmanager
def _reading(inputs: Sequence[str]) -> Iterator[Callable[[int], None] | None]:
    if sys.stderr.isatty():
        with progress_bar("Reading", inputs) as advance:
            yield advance
        return
    status, read = _Status(), 0

    def count(size: int) -> None:
        nonlocal read
        read += size
        status.show(lambda: f"Reading: {read / 1e6:,.0f} MB")

    yield count


@contextmanager
def _building() -> Iterator[Callable[[dict[str, float]], None]]:
    def text(steps: dict[str, float]) -> str:
        running = [f"{step} {int(100 * share)}%" for step, share in steps.items() if share < 1]
        return f"Loading: {', '.join(running) or 'putting the store in order'}"

    with closing(_Status()) as status:
        yield lambda steps: status.show(partial(text, steps))


class _Status:
    """One line that a terminal rewrites. A log gets a new one now and then."""

    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._shown = time.monotonic()
        self._width = 0

    def show(self, text: Callable[[], str]) -> None:
        if time.monotonic() - self._shown < (0.1 if self._terminal else _SECONDS_A_LOG_LINE):
            return
        self._shown = time.monotonic()
        if self._terminal:
            self._rewrite(text())
        else:
            _say(text())

    def close(self) -> None:
        if self._width:
            self._rewrite("")

    def _rewrite(self, text: str) -> None:
        click.echo(f"\r{text:{self._width}}\r", err=True, nl=False)
        self._width = len(text)

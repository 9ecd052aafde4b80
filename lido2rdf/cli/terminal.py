"""Shows progress on standard error, and keeps a record's text from steering the terminal."""

import re
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from lido2rdf.sources import input_files

_CONTROL_CHARACTER = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def harmless(text: str) -> str:
    """A record's text must not be able to steer the terminal."""
    return _CONTROL_CHARACTER.sub("\ufffd", text)


def one_line(text: str) -> str:
    return harmless(" ".join(text.split()))


@contextmanager
def progress_bar(title: str, inputs: Sequence[str]) -> Iterator[Callable[[int], None] | None]:
    """Gives the function that takes the number of bytes read, or None if nobody is watching."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress
    from rich.console import Console

    total = None if "-" in inputs else sum(file.stat().st_size for file in input_files(inputs))
    # With no thread to refresh it, workers can be forked safely.
    with progress.Progress(
        progress.TextColumn(title),
        progress.BarColumn(),
        progress.DownloadColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task = bar.add_task(title, total=total)
        shown = 0.0

        def advance(size: int) -> None:
            nonlocal shown
            bar.advance(task, size)
            if time.monotonic() - shown > 0.1:
                bar.refresh()
                shown = time.monotonic()

        yield advance


@contextmanager
def counting_bar(title: str, total: int) -> Iterator[Callable[[], None]]:
    """Gives the function to call for each thing that is done."""
    from rich import progress
    from rich.console import Console

    with progress.Progress(
        progress.TextColumn(title),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not sys.stderr.isatty(),
    ) as bar:
        task = bar.add_task(title, total=total)
        yield lambda: bar.advance(task)

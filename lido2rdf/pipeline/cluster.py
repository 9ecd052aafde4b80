"""Runs tasks on a Dask cluster and gives their results in order."""

import logging
import threading
import uuid
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from importlib.metadata import version
from typing import Any

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.pipeline.workers import Kept

_CONNECT_SECONDS = 8
_SECONDS_WITHOUT_WORKERS = 60
_TASKS_A_THREAD = 3

_on_this_thread = threading.local()


class Cluster:
    """Each worker thread calls `start` once, and what that returns with each of its tasks."""

    def __init__(self, start: Callable[[], Callable[[Any], Any]], address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise Lido2RdfError(
                '--cluster needs Dask. In the source folder, run: pip install ".[cluster]"'
            ) from None
        start()  # Bad settings fail now, and not in every worker.
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        self._start = start
        self._address = address
        self._run = uuid.uuid4().hex
        self._version = version("lido2rdf")
        self._count = 0
        try:
            self._client: Any = distributed.Client(  # type: ignore[no-untyped-call]
                address, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError, RuntimeError) as error:
            raise Lido2RdfError(
                f"No Dask scheduler answers at {address} ({error}). "
                "Start one, and give its address like tcp://host:8786."
            ) from None

    def map(self, tasks: Iterable[tuple[Kept, Any]]) -> Iterator[tuple[Kept, Any]]:
        pending: deque[tuple[Kept, Any]] = deque()
        window = 0
        for kept, task in tasks:
            if self._count % 64 == 0 or not window:
                window = _TASKS_A_THREAD * max(self._threads(), 1)
            pending.append((kept, self._submit(task)))
            while len(pending) > window:
                yield self._finished(*pending.popleft())
        while pending:
            yield self._finished(*pending.popleft())

    def close(self) -> None:
        self._client.close()

    def _submit(self, task: Any) -> Any:
        self._count += 1
        try:
            return self._client.submit(
                _work,
                _WrappedTask(self._run, self._version, self._start, task),
                key=f"lido2rdf-{self._run}-{self._count}",
                priority=-self._count,
            )
        except Exception as error:
            raise self._failure(error) from None

    def _threads(self) -> int:
        try:
            return sum(self._client.nthreads().values())
        except Exception as error:
            raise self._failure(error) from None

    def _finished(self, kept: Kept, future: Any) -> tuple[Kept, Any]:
        unattended = 0
        while unattended < _SECONDS_WITHOUT_WORKERS:
            try:
                return kept, future.result(timeout=5)
            except TimeoutError:
                unattended = 0 if self._threads() else unattended + 5
            except Lido2RdfError:
                raise
            except BaseException as error:  # Dask's cancellations are no Exception.
                if isinstance(error, KeyboardInterrupt | SystemExit):
                    raise
                raise self._failure(error) from None
        raise Lido2RdfError(f"The cluster at {self._address} has no workers. Start some.")

    def _failure(self, error: BaseException) -> Lido2RdfError:
        return Lido2RdfError(
            f"The cluster at {self._address} failed, so the run was given up ({error!r}). Check "
            "that it is running and that each worker has this version of lido2rdf."
        )


class _WrappedTask:
    """Dask would search a tuple or list for keys of other tasks."""

    def __init__(self, run: str, version: str, start: Callable[[], Any], task: Any) -> None:
        self.run, self.version, self.start, self.task = run, version, start, task


def _work(sent: _WrappedTask) -> Any:
    if getattr(_on_this_thread, "run", None) != sent.run:
        if (installed := version("lido2rdf")) != sent.version:
            raise Lido2RdfError(
                f"A worker has lido2rdf {installed}, not {sent.version}. Install the same on all."
            )
        _on_this_thread.work = sent.start()
        _on_this_thread.run = sent.run
    return _on_this_thread.work(sent.task)

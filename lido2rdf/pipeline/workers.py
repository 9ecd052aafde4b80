"""Runs tasks in worker processes and gives their results in order.

The standard pools will not do: they outlive a killed parent, or hang when a worker dies.
"""

from __future__ import annotations

import gc
import os
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar

from lido2rdf.diagnostics import Lido2RdfError

if TYPE_CHECKING:
    from multiprocessing.connection import Connection
    from multiprocessing.process import BaseProcess

Task = TypeVar("Task")
Result = TypeVar("Result")
Kept = TypeVar("Kept")

# With fewer tasks than this, starting processes costs more than it saves.
_TASKS_WORTH_WORKERS = 8
_WAITING_RESULTS_A_WORKER = 3
_BUFFER_BYTES = 4_000_000


class Runner(Protocol):
    def map(self, tasks: Iterable[tuple[Kept, Any]]) -> Iterator[tuple[Kept, Any]]:
        """For each pair of something to keep and a task, that something and the task's result."""

    def close(self) -> None: ...


def all_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return min(os.cpu_count() or 1, 60)  # Windows waits on at most 63 handles.


class Workers(Generic[Task, Result]):
    """Each process calls `start` once, and what that returns with each of its tasks."""

    def __init__(self, start: Callable[[], Callable[[Task], Result]], jobs: int) -> None:
        self._start = start
        self._here = start()  # Bad settings fail now, and not in every worker.
        self._jobs = jobs
        self._processes: dict[Connection, BaseProcess] = {}

    def map(self, tasks: Iterable[tuple[Kept, Task]]) -> Iterator[tuple[Kept, Result]]:
        tasks = iter(tasks)
        if self._jobs > 1 and not self._processes:
            first = list(islice(tasks, _TASKS_WORTH_WORKERS))
            if len(first) == _TASKS_WORTH_WORKERS:
                self._launch()
            tasks = chain(first, tasks)
        if self._processes:
            return self._in_workers(tasks)
        return ((kept, self._here(task)) for kept, task in tasks)

    def close(self) -> None:
        for process in self._processes.values():
            process.kill()
        for connection, process in self._processes.items():
            process.join()
            connection.close()
        self._processes.clear()

    def _launch(self) -> None:
        import multiprocessing

        forks = multiprocessing.get_start_method() == "fork"
        for _ in range(self._jobs):
            ours, theirs = multiprocessing.Pipe()
            _widen(ours)
            _widen(theirs)
            # A forked worker must close our ends, or nobody would notice that we are gone.
            inherited = [ours, *self._processes] if forks else []
            process = multiprocessing.Process(
                target=_serve, args=(self._start, theirs, inherited), daemon=True
            )
            process.start()
            theirs.close()
            self._processes[ours] = process

    def _in_workers(self, tasks: Iterator[tuple[Kept, Task]]) -> Iterator[tuple[Kept, Result]]:
        """A worker has one task at a time, so that neither side can block the other's pipe."""
        from multiprocessing.connection import wait

        idle = list(self._processes)
        busy: dict[Connection, tuple[int, Kept]] = {}
        done: dict[int, tuple[Kept, Result]] = {}
        sent = given = 0
        window = _WAITING_RESULTS_A_WORKER * len(idle)
        upcoming = next(tasks, None)
        while upcoming or given < sent:
            if upcoming and idle and sent - given < window:
                connection = idle.pop()
                with suppress(OSError):  # Its death shows when its result is awaited.
                    connection.send(upcoming[1])
                busy[connection] = (sent, upcoming[0])
                sent += 1
                upcoming = next(tasks, None)
            elif ready := wait(busy, 0 if given in done else None):
                for connection in list(filter(ready.__contains__, busy)):
                    number, kept = busy.pop(connection)
                    done[number] = (kept, self._receive(connection))
                    idle.append(connection)
            else:
                yield done.pop(given)
                given += 1

    def _receive(self, connection: Connection) -> Result:
        try:
            result: Result | Lido2RdfError = connection.recv()
        except (EOFError, OSError):
            process = self._processes[connection]
            process.join(5)
            raise Lido2RdfError(
                f"A worker process died (exit status {process.exitcode}), so the run was given "
                "up. If memory is short, try again with fewer workers, such as -j 1."
            ) from None
        if isinstance(result, Lido2RdfError):
            raise result
        return result


def _widen(connection: Connection) -> None:
    """With room for a whole message, neither side waits while the other takes it piece by piece."""
    if sys.platform != "win32":
        import socket

        with suppress(OSError), socket.socket(fileno=os.dup(connection.fileno())) as end:
            end.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _BUFFER_BYTES)


def _serve(
    start: Callable[[], Callable[[Any], Any]], connection: Connection, inherited: list[Connection]
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the main process to handle.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for other in inherited:
        other.close()
    work = None
    with suppress(EOFError, OSError):
        while True:
            task = connection.recv()
            try:
                if work is None:
                    work = start()
                    gc.freeze()
                    gc.set_threshold(50_000)  # Converting makes many objects, but no cycles.
                result = work(task)
            except Lido2RdfError as error:
                result = error
            except MemoryError:
                result = Lido2RdfError("A worker ran out of memory. Try again with -j 1.")
            connection.send(result)

"""Runs what a request asks for in a process that is killed at its time or memory limit."""

import asyncio
import faulthandler
import multiprocessing
import os
import signal
import time
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, suppress
from multiprocessing.connection import Connection
from typing import Any, TypeVar

import psutil  # type: ignore[import-untyped]

from lido2rdf.serve.request_limits import MEGABYTE, WAITING_REQUESTS, RefusedError

Result = TypeVar("Result")

_WATCH_SECONDS = 0.02
_START_SECONDS = 60
_GRACE_SECONDS = 5


class Sandbox:
    def __init__(
        self, task: str, places: int, seconds: float, megabytes: float, *, reuse: bool
    ) -> None:
        self._task = task
        self._places = asyncio.Semaphore(places)
        self._seconds = seconds
        self._megabytes = megabytes
        self._reuse = reuse
        self._watchers = ThreadPoolExecutor(places)
        self._closed = False
        self._waiting = 0
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()

    @asynccontextmanager
    async def place(self) -> AsyncIterator[None]:
        """To be held around `run`. Waiting takes no thread, so the pages keep theirs."""
        message = "The server is busy with other requests. Try again in a moment."
        busy = RefusedError(503, message, {"Retry-After": str(round(self._seconds) or 1)})
        if self._waiting >= WAITING_REQUESTS:
            raise busy
        self._waiting += 1
        try:
            async with asyncio.timeout(self._seconds + _GRACE_SECONDS):
                await self._places.acquire()
        except TimeoutError:
            raise busy from None
        finally:
            self._waiting -= 1
        try:
            yield
        finally:
            self._places.release()

    async def run(self, function: Callable[..., Result], *arguments: Any) -> Result:
        worker = self._take()
        self._busy.add(worker)
        keep = False
        try:
            result: Result | RefusedError = await asyncio.get_running_loop().run_in_executor(
                self._watchers,
                self._watch,
                worker,
                (function, arguments, self._seconds + _GRACE_SECONDS),
            )
            # What a query leaves allocated must not count against the next.
            keep = self._reuse and 0 < worker.megabytes() < self._megabytes / 2
        finally:
            self._busy.discard(worker)
            if keep:
                self._idle.append(worker)
            else:
                worker.kill()
        if isinstance(result, RefusedError):
            raise result
        return result

    def close(self) -> None:
        self._closed = True
        for worker in (*self._idle, *self._busy):
            worker.kill()

    def _take(self) -> "_Worker":
        if self._closed:
            raise RefusedError(503, "The server is stopping.")
        while self._idle:
            if (worker := self._idle.pop()).process.is_alive():
                return worker
        return _Worker()

    def _watch(self, worker: "_Worker", job: object) -> Any:
        connection = worker.connection
        try:
            connection.send(job)
            if not connection.poll(_START_SECONDS):
                raise EOFError
            connection.recv()  # Starting the process is not counted.
            deadline = time.monotonic() + self._seconds
            while not connection.poll(_WATCH_SECONDS):
                if time.monotonic() > deadline:
                    raise self._stopped(f"time limit of {self._seconds:g} s")
                if worker.megabytes() > self._megabytes:
                    raise self._stopped(f"memory limit of {self._megabytes:g} MB")
            return connection.recv()
        except (EOFError, OSError):
            message = f"The {self._task} broke off. It may be too large or too deeply nested."
            raise RefusedError(500, message) from None

    def _stopped(self, limit: str) -> RefusedError:
        return RefusedError(
            503, f"The {self._task} was stopped at the {limit}. Ask for less at a time."
        )


class _Worker:
    def __init__(self) -> None:
        # A fork would inherit the server's sockets and the locks of its threads.
        context = multiprocessing.get_context("spawn")
        self.connection, theirs = context.Pipe()
        self.process = context.Process(target=_work, args=(theirs,), daemon=True)
        self.process.start()
        theirs.close()

    def megabytes(self) -> float:
        try:
            return float(psutil.Process(self.process.pid).memory_info().rss) / MEGABYTE
        except psutil.Error:
            return 0

    def kill(self) -> None:
        self.process.kill()
        self.process.join()


def _work(connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server to handle.
    if hasattr(os, "nice"):
        os.nice(5)
    with open(os.devnull, "w") as nowhere, suppress(EOFError, OSError):  # noqa: PTH123
        while True:
            function, arguments, seconds = connection.recv()
            # Ends this process even if the server was killed, and needs no Python thread for it.
            faulthandler.dump_traceback_later(seconds, exit=True, file=nowhere)
            connection.send(None)
            try:
                result = function(*arguments)
            except RefusedError as error:
                result = error
            except Exception as error:
                result = RefusedError(500, f"This is a fault in lido2rdf: {error!r}")
            faulthandler.cancel_dump_traceback_later()
            connection.send(result)
            del result, arguments

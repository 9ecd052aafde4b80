"""Makes pages and documents in the order in which they are asked for, on several cores."""

import asyncio
import gc
import multiprocessing
import signal
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from multiprocessing.connection import Connection
from queue import SimpleQueue
from types import SimpleNamespace
from typing import Any

from starlette.requests import Request
from starlette.responses import Response

from lido2rdf.serve.request_limits import RefusedError
from lido2rdf.serve.web.site import Site

Handler = Callable[[Request], Response]

# A smaller collection is soon all in the caches.
_OBJECTS_WORTH_PROCESSES = 500
_MOST_PROCESSES = 3
# Python runs one thread at a time. With more, answers do not come sooner, only out of turn.
_THREADS = 3
_SCOPE = ("type", "method", "scheme", "server", "path", "path_params", "query_string", "headers")


class Renderers:
    """`open_site` gives another process a site like `site`."""

    def __init__(self, site: Site, open_site: Callable[[], Site], jobs: int) -> None:
        worth = jobs > 1 and site.index.counts["work"] >= _OBJECTS_WORTH_PROCESSES
        count = min(jobs, _MOST_PROCESSES) if worth else 0
        self._processes = [_Process(open_site) for _ in range(count)]
        self._idle: SimpleQueue[_Process] = SimpleQueue()
        for process in self._processes:
            process.await_start()
            self._idle.put(process)
        self._threads = ThreadPoolExecutor(count or _THREADS)

    def endpoint(self, handler: Handler) -> Callable[[Request], Any]:
        """`handler` must need nothing of the request but its address and headers."""

        async def endpoint(request: Request) -> Response:
            loop = asyncio.get_running_loop()
            return await loop.run_in_executor(self._threads, self._answer, handler, request)

        return endpoint

    def close(self) -> None:
        for process in self._processes:
            process.kill()
        self._threads.shutdown(cancel_futures=True)

    def _answer(self, handler: Handler, request: Request) -> Response:
        if not self._processes:
            return handler(request)
        process = self._idle.get()
        try:
            answer = process.ask(handler, {key: request.scope.get(key) for key in _SCOPE})
        finally:
            self._idle.put(process)
        if isinstance(answer, RefusedError):
            raise answer
        return answer or handler(request)


class _Process:
    def __init__(self, open_site: Callable[[], Site]) -> None:
        # A fork would inherit the server's sockets and the locks of its threads.
        context = multiprocessing.get_context("spawn")
        self._connection, theirs = context.Pipe()
        self._process = context.Process(target=_work, args=(open_site, theirs), daemon=True)
        self._process.start()
        theirs.close()

    def await_start(self) -> None:
        with suppress(EOFError, OSError):
            self._connection.recv()

    def ask(self, handler: Handler, scope: dict[str, Any]) -> Response | RefusedError | None:
        """None if it failed or has died. Then the server's own process takes its turn."""
        try:
            self._connection.send((handler, scope))
            answer: Response | RefusedError | None = self._connection.recv()
        except (EOFError, OSError):
            return None
        return answer

    def kill(self) -> None:
        self._process.kill()
        self._process.join()


def _work(open_site: Callable[[], Site], connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server to handle.
    site = open_site()
    site.compile_templates()
    app = SimpleNamespace(state=SimpleNamespace(site=site))
    gc.freeze()
    gc.set_threshold(50_000)  # A full collection goes through all the caches, while clients wait.
    with suppress(EOFError, OSError):
        connection.send(None)
        while True:
            handler, scope = connection.recv()
            try:
                answer = handler(Request(scope | {"app": app}))
            except RefusedError as error:
                answer = error
            except Exception:
                answer = None  # The server meets the same fault, and reports it.
            connection.send(answer)

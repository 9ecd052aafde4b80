"""Asks for links: one at a time on each host, within a time limit, and at no private address."""

import asyncio
import socket
import ssl
import time
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import aclosing, suppress
from dataclasses import dataclass, field
from importlib.metadata import version
from typing import NamedTuple

import httpx2

from lido2rdf.sources.oai.endpoint import one_line, retry_after
from lido2rdf.validate.links import file_heads
from lido2rdf.validate.links.addresses import is_public
from lido2rdf.validate.links.answers import Answer
from lido2rdf.vocabulary.media.formats import media_format

_HOSTS_AT_ONCE = 8
_MOST_REQUESTS = 10  # For one link, with its redirects.
_MOST_FAILURES = 5  # In a row, before a host is left alone.
_LONGEST_WAIT = 60
_LEAST_BYTES, _MOST_BYTES = 512, 4_000_000
_BUSY = {408, 429, 502, 503, 504}


class _Reply(NamedTuple):
    status: int
    headers: httpx2.Headers
    head: bytes


class _FailedError(Exception):
    def __init__(self, state: str, problem: str) -> None:
        super().__init__(problem)
        self.answer = Answer(state, problem)


@dataclass
class _Host:
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)
    free_at: float = 0
    failures: int = 0


class LinkChecker:
    def __init__(self, timeout: float, pause: float, allow_private: bool = False) -> None:
        """`timeout` and `pause` are in seconds."""
        self._timeout = timeout
        self._pause = pause
        self._allow_private = allow_private
        self._hosts: dict[str, _Host] = defaultdict(_Host)
        self._headers = {"User-Agent": f"lido2rdf/{version('lido2rdf')}", "Accept": "*/*"}
        # A bare transport follows no redirect, keeps no cookie and uses no proxy. It keeps no
        # connection either, as it would share one between all names of an IP address.
        self._transport = httpx2.AsyncHTTPTransport(
            limits=httpx2.Limits(max_keepalive_connections=0)
        )

    def may_ask(self, ip_address: str) -> bool:
        return self._allow_private or is_public(ip_address)

    def check(self, urls: Iterable[str], advance: Callable[[], None]) -> dict[str, Answer]:
        answers = {}
        by_host: dict[str, list[str]] = defaultdict(list)
        for url in urls:
            by_host[url.split("/")[2]].append(url)
        queues = iter(sorted(by_host.values(), key=len, reverse=True))

        async def work() -> None:
            for queue in queues:
                for url in queue:
                    answers[url] = await self._answer(url)
                    advance()

        async def work_together() -> None:
            async with self._transport:
                await asyncio.gather(*(work() for _ in range(_HOSTS_AT_ONCE)))

        asyncio.run(work_together())
        return answers

    async def _answer(self, address: str) -> Answer:
        try:
            url, reply = await self._follow(httpx2.URL(address))
        except _FailedError as failure:
            return failure.answer
        except (httpx2.InvalidURL, UnicodeError):
            return Answer("dead", "it is, or leads to, no valid address")
        if reply.status >= 300:
            state = "unchecked" if reply.status in _BUSY else "dead"
            return Answer(state, f"the server answers HTTP {reply.status}")
        if not reply.head:
            return Answer("dead", "the server's answer is empty")
        stated = reply.headers.get("Content-Type", "").partition(";")[0]
        mime = file_heads.format_of(reply.head) or media_format(stated)
        size = file_heads.image_size(reply.head) or await self._size_of_tiff(url, reply.head)
        return Answer("alive", None, mime, size)

    async def _follow(self, url: httpx2.URL) -> tuple[httpx2.URL, _Reply]:
        """A busy server is asked a second time."""
        retried = False
        for _ in range(_MOST_REQUESTS):
            reply = await self._ask_politely(url, {})
            if reply.status in _BUSY and not retried:
                retried = True
            elif 300 <= reply.status < 400 and "Location" in reply.headers:
                url = url.join(reply.headers["Location"])
            else:
                return url, reply
        raise _FailedError("dead", "it redirects without end")

    async def _size_of_tiff(self, url: httpx2.URL, head: bytes) -> file_heads.Size | None:
        if file_heads.format_of(head) != "image/tiff":
            return None
        start = file_heads.tiff_directory_at(head)
        try:
            reply = await self._ask_politely(url, {"Range": f"bytes={start}-{start + 511}"})
        except _FailedError:
            return None
        return file_heads.tiff_size(head, reply.head) if reply.status == 206 else None

    async def _ask_politely(self, url: httpx2.URL, headers: dict[str, str]) -> _Reply:
        if url.scheme not in ("http", "https") or not url.host or (url.port or 0) > 65535:
            raise httpx2.InvalidURL(str(url))
        host = self._hosts[url.host]
        async with host.turn:
            if host.failures >= _MOST_FAILURES or host.free_at > time.monotonic() + self._patience:
                raise _FailedError("unchecked", f"{url.host} is busy or down, and was left alone")
            await asyncio.sleep(host.free_at - time.monotonic())
            try:
                reply = await self._ask_in_time(url, headers)
            except _FailedError as failure:
                if failure.answer.state != "private":
                    host.failures += failure.answer.state == "unchecked"
                    host.free_at = time.monotonic() + self._pause
                raise
            wait = 0.0
            if reply.status in _BUSY:
                asked = retry_after(reply.headers.get("Retry-After", ""))
                wait = 1 if asked is None else asked
            host.failures = host.failures + 1 if reply.status in _BUSY else 0
            host.free_at = time.monotonic() + max(wait, self._pause)
            return reply

    @property
    def _patience(self) -> float:
        return max(_LONGEST_WAIT, self._pause)

    async def _ask_in_time(self, url: httpx2.URL, headers: dict[str, str]) -> _Reply:
        """The limit is for the whole answer, so it also ends one that trickles."""
        try:
            async with asyncio.timeout(self._timeout):
                *others, last = await self._addresses_of(url)
                for address in others:
                    with suppress(httpx2.ConnectError):
                        return await self._ask(url, address, headers)
                return await self._ask(url, last, headers)
        except TimeoutError:
            problem = f"there was no answer within {self._timeout:g} s (see --link-timeout)"
            raise _FailedError("unchecked", problem) from None
        except (httpx2.TransportError, OSError) as error:
            raise _failure(url, error) from None

    async def _addresses_of(self, url: httpx2.URL) -> list[str]:
        loop = asyncio.get_running_loop()
        found = await loop.getaddrinfo(url.raw_host, None, type=socket.SOCK_STREAM)
        addresses = [str(each[4][0]) for each in sorted(found, key=lambda each: each[0])]
        for address in addresses:
            if not self.may_ask(address):
                raise _FailedError("private", f"it leads to the private address {address}")
        return addresses

    async def _ask(self, url: httpx2.URL, address: str, headers: dict[str, str]) -> _Reply:
        """It connects to the address that was checked: a second look-up might give another."""
        request = httpx2.Request(
            "GET",
            url.copy_with(host=address),
            headers={**self._headers, **headers, "Host": url.netloc.decode()},
            extensions={"sni_hostname": url.raw_host.decode()},
        )
        async with aclosing(await self._transport.handle_async_request(request)) as response:
            head = b""
            if response.is_success:
                assert isinstance(response.stream, httpx2.AsyncByteStream)
                async for chunk in response.stream:
                    head += chunk
                    if _is_enough(head):
                        break
            return _Reply(response.status_code, response.headers, head)


def _is_enough(head: bytes) -> bool:
    if len(head) < _LEAST_BYTES or len(head) >= _MOST_BYTES:
        return len(head) >= _MOST_BYTES
    return not file_heads.may_tell_size(head) or file_heads.image_size(head) is not None


def _failure(url: httpx2.URL, error: BaseException) -> _FailedError:
    """A link is dead only if the fault is sure to be on the other side."""
    while cause := error.__cause__ or error.__context__:
        error = cause
    if isinstance(error, ssl.SSLCertVerificationError):
        return _FailedError("dead", f"the certificate of {url.host} is not valid")
    if isinstance(error, ConnectionRefusedError):
        return _FailedError("dead", f"{url.host} refuses the connection")
    if isinstance(error, socket.gaierror) and error.errno != socket.EAI_AGAIN:
        return _FailedError("dead", f"the host {url.host} is not known")
    return _FailedError("unchecked", f"the connection failed ({one_line(str(error))})")

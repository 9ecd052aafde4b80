"""Sends SPARQL queries politely: one at a time, and it waits when it is told to."""

import json
from collections.abc import Callable
from importlib.metadata import version
from time import monotonic, sleep
from urllib.parse import urlsplit

import httpx2

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.sources.oai.endpoint import one_line, retry_after

ENDPOINTS = {
    "dbpedia": "https://dbpedia.org/sparql",
    "wikidata": "https://query.wikidata.org/sparql",
}

_BUSY = (429, 503)
# Wikidata and Virtuoso answer a query that takes too long with 500, and their proxies with 502
# or 504. So does a server that is broken.
_OVERTAXED = (408, 413, 500, 502, 504)
_PAUSES = (1, 4)
_PAUSE_WHEN_THROTTLED = 60
_MOST_REQUESTED_PAUSES = 10
_LONGEST_PAUSE = 600
_LARGEST_ANSWER = 100_000_000
# Virtuoso, which serves DBpedia, cuts an answer short and says so only in these.
_SIGNS_OF_A_PART = ("X-SPARQL-MaxRows", "X-SQL-State")

Binding = dict[str, dict[str, str]]


class PartialAnswerError(Exception):
    """The server works, but the query asks too much of it."""


class _TemporaryError(Exception):
    def __init__(self, problem: str, pause: float | None = None) -> None:
        super().__init__(problem)
        self.pause = pause


class _OvertaxedError(_TemporaryError):
    pass


def address_of(endpoint: str) -> str:
    url = ENDPOINTS.get(endpoint.lower(), endpoint.strip())
    try:
        if urlsplit(url).scheme in ("http", "https") and httpx2.URL(url).host:
            return url
    except (ValueError, httpx2.InvalidURL):
        pass
    raise Lido2RdfError(
        f"There is no endpoint '{one_line(endpoint)}'. Give dbpedia, wikidata, or an address "
        "that begins with https:// or http://."
    )


class SparqlClient:
    def __init__(
        self, endpoint: str, timeout: float, contact: str, say: Callable[[str], None]
    ) -> None:
        self.url = address_of(endpoint)
        parts = urlsplit(self.url)
        # A password or key in the address must not reach the links or the terminal.
        self.name = f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}"
        self._timeout, self._say = timeout, say
        about = one_line(contact).encode("ascii", "replace").decode() or "links museum records"
        headers = {
            "User-Agent": f"lido2rdf/{version('lido2rdf')} ({about})",
            "Accept": "application/sparql-results+json",
        }
        self._http = httpx2.Client(headers=headers, timeout=timeout)

    def close(self) -> None:
        self._http.close()

    def select(self, query: str, probe: str) -> list[Binding]:
        """`probe` is a query like it with nothing to find. It tells a hard query from an outage."""
        try:
            return self._persist(query, give_up_on=(_OvertaxedError,))
        except _OvertaxedError:
            self._persist(probe)
            raise PartialAnswerError from None

    def _persist(self, query: str, give_up_on: tuple[type[Exception], ...] = ()) -> list[Binding]:
        pauses = iter(_PAUSES)
        for _ in range(_MOST_REQUESTED_PAUSES):
            try:
                return self._attempt(query)
            except give_up_on:
                raise
            except _TemporaryError as error:
                problem = error
                pause = next(pauses, None) if error.pause is None else error.pause
                if pause is None or pause > _LONGEST_PAUSE:
                    break
                self._say(f"{self.name}: {error}; trying again in {pause:.0f} s")
                sleep(pause)
        raise Lido2RdfError(
            f"{self.name}: {problem}. Run the same command later: the answers so far are cached."
        )

    def _attempt(self, query: str) -> list[Binding]:
        late = _OvertaxedError(f"no whole answer within {self._timeout:g} s (see --timeout)")
        deadline = monotonic() + self._timeout
        body = bytearray()
        try:
            with self._http.stream("POST", self.url, data={"query": query}) as response:
                self._check(response)
                for chunk in response.iter_bytes():
                    body += chunk
                    if monotonic() > deadline:
                        raise late
                    if len(body) > _LARGEST_ANSWER:
                        raise PartialAnswerError
        except httpx2.TimeoutException:
            raise late from None
        except httpx2.HTTPError as error:
            raise _OvertaxedError(f"the connection failed ({one_line(str(error))})") from None
        try:
            rows: list[Binding] = json.loads(body)["results"]["bindings"]
            if all(isinstance(term["value"], str) for row in rows for term in row.values()):
                return rows
        except (ValueError, LookupError, TypeError, AttributeError):
            # Wikidata's time-out may strike after it has sent status 200.
            if b'"bindings"' in body[:2000] or b"TimeoutException" in body:
                raise PartialAnswerError from None
        raise Lido2RdfError(f"{self.name}: the answer is no SPARQL result. Check the address.")

    def _check(self, response: httpx2.Response) -> None:
        status = response.status_code
        if status in _OVERTAXED and "Retry-After" not in response.headers:
            raise _OvertaxedError(f"the server answered HTTP {status}")
        if status in _BUSY + _OVERTAXED:
            pause = retry_after(response.headers.get("Retry-After", ""))
            asked = "" if pause is None else f" and asked for a pause of {pause:.0f} s"
            if pause is None and status == 429:
                pause = _PAUSE_WHEN_THROTTLED
            raise _TemporaryError(f"the server answered HTTP {status}{asked}", pause)
        if not response.is_success:
            remedy = "Check the address."
            if response.has_redirect_location:
                remedy = f"If you trust it, give {one_line(response.headers['Location'])} instead."
            elif status == 403:
                remedy = "It may want to know who asks: give --contact."
            raise Lido2RdfError(f"{self.name}: the server answered HTTP {status}. {remedy}")
        if status == 206 or any(sign in response.headers for sign in _SIGNS_OF_A_PART):
            raise PartialAnswerError

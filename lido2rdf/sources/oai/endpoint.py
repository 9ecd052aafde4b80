"""Asks an OAI-PMH endpoint, with patience for busy servers and bad connections."""

import time
from collections.abc import Iterator
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from urllib.parse import parse_qsl, urlencode, urlsplit

import httpx2
from oaipmh_scythe import HTTPConfig, Scythe
from oaipmh_scythe.exceptions import OAIPMHException

from lido2rdf.diagnostics import Lido2RdfError, Notify
from lido2rdf.sources import problems
from lido2rdf.sources.files import sniff
from lido2rdf.sources.files.streams import HEAD_BYTES
from lido2rdf.sources.records.oai_response import Page

_PROTOCOL_ARGUMENTS = {"verb", "metadataPrefix", "set", "from", "until", "resumptionToken"}
_PASSING_STATUSES = {408, 429, 500, 502, 503, 504}
_PAUSES_AFTER_FAILURE = (1, 2, 4)
_MOST_REQUESTED_PAUSES = 20
_LONGEST_PAUSE = 3600
_TIMEOUTS_FOR_A_WHOLE_PAGE = 10
_CUT_SHORT = "The server's answer was cut short"


class ProtocolError(Lido2RdfError):
    """The endpoint answered with one of OAI-PMH's error codes."""

    def __init__(self, url: str, error: OAIPMHException) -> None:
        name = type(error).__name__
        self.code = name[0].lower() + name[1:]
        super().__init__(
            f"{url}: The server answered {self.code} ({one_line(str(error))}). "
            "Check --set, --from, --until and --prefix."
        )


class UnansweredError(Lido2RdfError):
    """Every attempt has failed, though a later run may succeed."""

    def __init__(self, url: str, last: "_PassingError") -> None:
        super().__init__(f"{url}: {last}. Run the same command later to go on from here.")
        self.problem = str(last)
        self.broke_off = isinstance(last, _BrokeOffError)


class BusyError(UnansweredError):
    """The endpoint wants to be left alone for longer than a run waits."""


class _PassingError(Exception):
    """A failure that may be over at the next attempt."""

    def __init__(self, problem: str, pause: float | None = None) -> None:
        super().__init__(problem)
        self.pause = pause


class _BrokeOffError(_PassingError):
    """The server was there, but its answer stopped in the middle."""


class Endpoint:
    def __init__(self, url: str, timeout: float, notify: Notify) -> None:
        try:
            parts = urlsplit(url.strip())
            if parts.scheme not in ("http", "https") or not httpx2.URL(url.strip()).host:
                raise ValueError(url)
        except (ValueError, httpx2.InvalidURL):
            message = (
                f"'{one_line(url)}' is no web address. It should begin with https:// or http://."
            )
            raise Lido2RdfError(message) from None
        query = dict(parse_qsl(parts.query, keep_blank_values=True))
        # People paste the address of a request. Other arguments, such as a key, are always sent.
        self.pasted = {name: query.pop(name) for name in _PROTOCOL_ARGUMENTS & query.keys()}
        self._own_arguments = query
        base = parts._replace(query="", fragment="")
        self.url = base._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()
        self.arguments = urlencode(sorted(query.items()))
        self._timeout = timeout
        self._notify = notify
        self._answered = False
        self._token_needs_prefix = False
        config = HTTPConfig(timeout=timeout, user_agent=f"lido2rdf/{version('lido2rdf')}")
        self._scythe = Scythe(base.geturl(), http_config=config)
        self._scythe.client.follow_redirects = True
        self._scythe.client.event_hooks["response"].append(self._check)

    def close(self) -> None:
        self._scythe.close()

    def resume(self, verb: str, token: str, prefix: str) -> Page:
        """The protocol forbids any argument beside the token, but some servers demand one."""
        with_prefix = {"resumptionToken": token, "metadataPrefix": prefix}
        if self._token_needs_prefix:
            return self.ask(verb, with_prefix)
        try:
            return self.ask(verb, {"resumptionToken": token})
        except UnansweredError:
            raise
        except Lido2RdfError as refusal:
            try:
                page = self.ask(verb, with_prefix)
            except BusyError:
                raise
            except Lido2RdfError:
                raise refusal from None
        self._token_needs_prefix = True
        return page

    def ask(
        self, verb: str, arguments: dict[str, str] | None = None, *, patiently: bool = True
    ) -> Page:
        # Scythe's own retries know Retry-After only as a number, and only with status 503.
        pauses = iter(_PAUSES_AFTER_FAILURE if patiently else ())
        requested = 0
        while True:
            try:
                return self._attempt({**self._own_arguments, "verb": verb, **(arguments or {})})
            except _PassingError as error:
                requested += error.pause is not None
                pause = next(pauses, None) if error.pause is None else error.pause
                if pause is None or pause > _LONGEST_PAUSE or requested > _MOST_REQUESTED_PAUSES:
                    raise (BusyError if error.pause else UnansweredError)(self.url, error) from None
                message = f"{error}. The next attempt is in {pause:.0f} s."
                self._notify(problems.HARVEST_WAITING.at(message, self.url))
                time.sleep(pause)

    def _attempt(self, query: dict[str, str]) -> Page:
        try:
            return Page(self._scythe.harvest(query).http_response.content)
        except OAIPMHException as error:
            raise ProtocolError(self.url, error) from None
        except httpx2.TimeoutException:
            raise _PassingError(
                f"There was no answer within {self._timeout:g} s (see --timeout)"
            ) from None
        except httpx2.HTTPStatusError as error:
            raise self._refusal(error.response) from None
        except (httpx2.HTTPError, httpx2.InvalidURL) as error:
            problem = f"The connection failed ({one_line(str(error))})"
            if self._answered or not isinstance(error, httpx2.ConnectError):
                raise _PassingError(problem) from None
            raise Lido2RdfError(f"{self.url}: {problem}. Check the address.") from None

    def _check(self, response: httpx2.Response) -> None:
        """Runs before Scythe reads a response, which it can do only for XML."""
        self._answered = True
        if response.has_redirect_location:
            return
        if response.status_code in _PASSING_STATUSES:
            pause = retry_after(response.headers.get("Retry-After", ""))
            asked = "" if pause is None else f" and asked for a pause of {pause:.0f} s"
            raise _PassingError(f"The server answered HTTP {response.status_code}{asked}", pause)
        if isinstance(response.stream, httpx2.SyncByteStream):
            response.stream = _Timed(response.stream, self._timeout * _TIMEOUTS_FOR_A_WHOLE_PAGE)
        try:
            page = Page(response.read())
        except (httpx2.RemoteProtocolError, httpx2.ReadError, httpx2.DecodingError):
            raise _BrokeOffError(_CUT_SHORT) from None
        head = response.content[:HEAD_BYTES]
        what = sniff.other_than_xml(head, "")
        if what or not page.is_oai:
            if not response.is_success:
                raise self._refusal(response)
            raise Lido2RdfError(
                f"{self.url}: The answer is not OAI-PMH but seems to be {what or 'other XML'}. "
                "Give the endpoint's base address."
            )
        if not page.is_whole:
            raise _BrokeOffError(_CUT_SHORT)

    def _refusal(self, response: httpx2.Response) -> Lido2RdfError:
        status = one_line(f"{response.status_code} {response.reason_phrase}")
        return Lido2RdfError(f"{self.url}: The server answered HTTP {status}. Check the address.")


class _Timed(httpx2.SyncByteStream):
    """The client's timeout is for each read, so it never stops an answer that trickles."""

    def __init__(self, stream: httpx2.SyncByteStream, seconds: float) -> None:
        self._stream = stream
        self._deadline = time.monotonic() + seconds

    def __iter__(self) -> Iterator[bytes]:
        for chunk in self._stream:
            if time.monotonic() > self._deadline:
                raise _PassingError("The server's answer does not end (see --timeout)")
            yield chunk

    def close(self) -> None:
        self._stream.close()


def retry_after(value: str) -> float | None:
    """The header is a number of seconds or a date."""
    if value.strip().isdecimal():
        return float(value)
    try:
        moment = parsedate_to_datetime(value)
    except (ValueError, OverflowError):
        return None
    return max((moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds(), 0)


def cause_of(error: Lido2RdfError) -> str:
    """An error in a few words, without its address and its remedy."""
    if isinstance(error, ProtocolError):
        return error.code
    if isinstance(error, UnansweredError):
        return error.problem
    return str(error).split(": ", 1)[-1].partition(". ")[0]


def one_line(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(text.split())))[:200]

"""Follows a list from page to page, and tells whether it ended where it should."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.sources.oai.endpoint import BusyError, Endpoint, ProtocolError, cause_of
from lido2rdf.sources.records.oai_response import Header, Page


@dataclass
class ServerList:
    """One pass through the answer to ListRecords or ListIdentifiers."""

    endpoint: Endpoint
    verb: str
    arguments: dict[str, str]
    earlier: int = 0
    """How many records an earlier run has had of this list."""
    size: int | None = None
    """The completeListSize that was announced last."""
    headers: dict[str, Header] = field(default_factory=dict)
    failure: Lido2RdfError | None = None
    """What the server answered in place of a page."""
    _page_sizes: list[int] = field(default_factory=list)

    @property
    def count(self) -> int:
        return self.earlier + len(self.headers)

    @property
    def is_whole(self) -> bool:
        if self.size is None:
            return self.failure is None
        # Some servers give a token with a full last page, and then find nothing more.
        return self.count >= self.size and (self.failure is None or _is_no_match(self.failure))

    @property
    def ends_naturally(self) -> bool:
        """A list that is cut off ends with a full page. This one does not, and is nearly whole."""
        if self.failure or not self._page_sizes or not self.size:
            return False
        full = max(self._page_sizes)
        return 0 < self._page_sizes[-1] < full and self.size - self.count <= max(
            full, self.size / 10
        )

    def doubt(self) -> str:
        """Words to follow "because"."""
        announced = f" of the {self.size:,} that were announced" if self.size else ""
        cause = f" ({cause_of(self.failure)})" if self.failure else ""
        return f"{self.verb} ended after {self.count:,} records{announced}{cause}"

    def pages(self, token: str | None = None) -> Iterator[Page]:
        """Raises what the server answers in place of a page, except for noRecordsMatch."""
        # Some servers keep one token for a whole list, so a token alone does not show a circle.
        seen: set[int] = set()
        while page := self._page(token):
            token, headers = page.token, page.headers()
            fingerprint = hash((token, *headers))
            if fingerprint in seen:
                raise Lido2RdfError(
                    f"{self.endpoint.url}: The server sends the same page again and again. "
                    "Tell its operator, or narrow the list with --set, --from and --until."
                )
            seen.add(fingerprint)
            for header in headers:
                self.headers[header.identifier or str(self.count)] = header
            self._page_sizes.append(len(headers))
            self.size = page.list_size or self.size
            yield page
            if token is None:
                return

    def read_all(self) -> "ServerList":
        """As far as the server lets it go."""
        try:
            for _ in self.pages():
                pass
        except BusyError:
            raise
        except Lido2RdfError as error:
            self.failure = error
        return self

    def _page(self, token: str | None) -> Page | None:
        try:
            if token:
                page = self.endpoint.resume(self.verb, token, self.arguments["metadataPrefix"])
            else:
                page = self.endpoint.ask(self.verb, self.arguments)
        except ProtocolError as error:
            if not _is_no_match(error):
                raise
            self.failure = error if token else None
            return None
        if not page.has(self.verb):
            message = f"The answer to {self.verb} holds no list. Tell the server's operator."
            raise Lido2RdfError(f"{self.endpoint.url}: {message}")
        return page


def _is_no_match(error: Lido2RdfError) -> bool:
    return isinstance(error, ProtocolError) and error.code == "noRecordsMatch"

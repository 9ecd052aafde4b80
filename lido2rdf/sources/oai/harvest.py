"""Fetches what has changed since the last run, and removes what is gone."""

import os
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from lido2rdf.diagnostics import Lido2RdfError, Notify
from lido2rdf.sources import problems
from lido2rdf.sources.oai.endpoint import BusyError, Endpoint, ProtocolError, one_line
from lido2rdf.sources.oai.harvest_folder import Folder, Listing, State, digest, file_name
from lido2rdf.sources.oai.response import Header, Page
from lido2rdf.sources.records.xml_patterns import RECORD_TAG

_DAY = len("YYYY-MM-DD")


class Harvested(NamedTuple):
    """How many records a run has stored and removed."""

    new: int = 0
    changed: int = 0
    unchanged: int = 0
    removed: int = 0

    def __str__(self) -> str:
        return ", ".join(f"{count:,} {what}" for what, count in self._asdict().items())


def harvest(
    url: str,
    folder: str | os.PathLike[str],
    notify: Notify,
    *,
    set_spec: str | None = None,
    since: str | None = None,
    until: str | None = None,
    prefix: str | None = None,
    timeout: float = 60,
    progress: Callable[[Harvested], None] = lambda _: None,
) -> Harvested:
    """Brings `folder` up to date. After an error or an interruption, the next call goes on."""
    with closing(Endpoint(url, timeout, notify)) as endpoint:
        pasted = endpoint.pasted
        since = _datestamp("--from", since or pasted.get("from"))
        until = _datestamp("--until", until or pasted.get("until"))
        if until and since > _last_second(until):
            raise Lido2RdfError(f"--from {since} is later than --until {until}. Swap them.")
        try:
            run = _Run(
                endpoint,
                Folder(Path(folder)),
                prefix or pasted.get("metadataPrefix"),
                set_spec or pasted.get("set", ""),
                notify,
            )
            return run.update(since, until, progress)
        except OSError as error:
            raise Lido2RdfError(
                f"{os.fspath(folder)}: The folder cannot be written ({error.strerror}). Check its "
                "permissions and free space, and run the same command again."
            ) from error


class _Run:
    def __init__(
        self, endpoint: Endpoint, folder: Folder, prefix: str | None, set_spec: str, notify: Notify
    ) -> None:
        self._endpoint = endpoint
        self._folder = folder
        self._notify = notify
        self._counts: Counter[str] = Counter()
        self._state = self._matching_state(prefix, set_spec)
        self._identity = endpoint.ask("Identify")

    def update(self, since: str, until: str, progress: Callable[[Harvested], None]) -> Harvested:
        state, folder = self._state, self._folder
        folder.prepare()
        had_records = bool(folder.record_files())
        listing = state.unfinished
        if listing is None or (listing.asked_from, listing.asked_until) != (since, until):
            listing = self._new_listing(since, until)
        if listing is not None:
            for page in self._record_pages(listing):
                for header, document in page.records():
                    self._apply(header, document)
                # Only now is the page safe to leave behind.
                listing.token = page.token
                state.unfinished = listing
                if listing.token:
                    folder.save(state)
                progress(Harvested(**self._counts))
            reached = min(listing.started, _last_second(until)) if until else listing.started
            state.reached[since] = max(reached, state.reached.get(since, ""))
            state.unfinished = None
            folder.save(state)
        # A record that only leaves the set is not deleted, so no server need report it.
        if had_records and (state.set or self._identity.text("deletedRecord") != "persistent"):
            self._remove_unlisted()
        return Harvested(**self._counts)

    def _matching_state(self, prefix: str | None, set_spec: str) -> State:
        endpoint, stored = self._endpoint, self._folder.load()
        arguments = digest(endpoint.arguments.encode())
        if stored is None:
            return State(endpoint.url, arguments, prefix or self._lido_prefix(), set_spec)
        # A site that moves to https is the same site.
        if (
            _without_scheme(stored.endpoint) != _without_scheme(endpoint.url)
            or (stored.arguments_digest, stored.set) != (arguments, set_spec)
            or prefix not in (None, stored.prefix)
        ):
            which = f"--set {stored.set}" if stored.set else "no --set"
            raise Lido2RdfError(
                f"{self._folder.path} holds another harvest ({stored.endpoint}, {which}, --prefix "
                f"{stored.prefix}). Repeat its address and options, or choose another folder."
            )
        return stored

    def _formats(self) -> dict[str, str]:
        try:
            return self._endpoint.ask("ListMetadataFormats").formats()
        except ProtocolError:
            return {}

    def _lido_prefix(self) -> str:
        formats = self._formats()
        if not formats or "lido" in formats:
            return "lido"
        for prefix, namespace in formats.items():
            if "lido" in f"{prefix} {namespace}".lower():
                return prefix
        raise self._no_such_format("LIDO", formats)

    def _no_such_format(self, wanted: str, formats: dict[str, str]) -> Lido2RdfError:
        offered = one_line(", ".join(formats)) or "none that it names"
        return Lido2RdfError(
            f"{self._endpoint.url}: The server does not offer {wanted}; its formats are {offered}. "
            "Choose one with --prefix."
        )

    def _selection(self) -> dict[str, str]:
        state = self._state
        return {"metadataPrefix": state.prefix} | ({"set": state.set} if state.set else {})

    def _new_listing(self, since: str, until: str) -> Listing | None:
        """None if an earlier run has already come past `until`."""
        start = max(self._state.reached.get(since, ""), since)
        if until and start > _last_second(until):
            return None
        dates = {name: date for name, date in (("from", start), ("until", until)) if date}
        # Both dates must be in one form, and every server understands days.
        if "T" not in self._identity.text("granularity"):
            dates = {name: date[:_DAY] for name, date in dates.items()}
        elif any(len(date) > _DAY for date in dates.values()):
            whole = {"from": _first_second, "until": _last_second}
            dates = {name: whole[name](date) for name, date in dates.items()}
        return Listing(since, until, self._selection() | dates, _server_time(self._identity))

    def _record_pages(self, listing: Listing) -> Iterator[Page]:
        try:
            if listing.token:
                page = self._page_after_a_break(listing.token)
                if page is None:
                    self._restart(listing)
                else:
                    yield page
                    if page.token is None:
                        return
            yield from self._pages("ListRecords", listing.arguments, listing.token)
        except ProtocolError as error:
            if error.code == "cannotDisseminateFormat":
                raise self._no_such_format(self._state.prefix, self._formats()) from None
            if listing.token is None:
                raise
            self._restart(listing)
            yield from self._pages("ListRecords", listing.arguments, None)

    def _page_after_a_break(self, token: str) -> Page | None:
        # Servers answer a token that they have forgotten with any error, even noRecordsMatch.
        try:
            page = self._endpoint.ask("ListRecords", {"resumptionToken": token})
        except BusyError:
            raise
        except Lido2RdfError:
            return None
        return page if page.headers() else None

    def _restart(self, listing: Listing) -> None:
        listing.token = None
        message = "The server no longer knows the place in the list, so the list starts again."
        self._notify(problems.HARVEST_RESTARTED.at(message, self._endpoint.url))

    def _pages(self, verb: str, arguments: dict[str, str], token: str | None) -> Iterator[Page]:
        # Some servers keep one token for a whole list, so a token alone does not show a circle.
        seen: set[int] = set()
        while True:
            try:
                page = self._endpoint.ask(verb, {"resumptionToken": token} if token else arguments)
            except ProtocolError as error:
                if error.code == "noRecordsMatch":
                    return
                raise
            if not page.has(verb):
                message = f"The answer to {verb} holds no list. Tell the server's operator."
                raise Lido2RdfError(f"{self._endpoint.url}: {message}")
            token = page.token
            fingerprint = hash((token, *page.headers()))
            if fingerprint in seen:
                raise Lido2RdfError(
                    f"{self._endpoint.url}: The server sends the same page again and again. "
                    "Tell its operator, or narrow the list with --set, --from and --until."
                )
            seen.add(fingerprint)
            yield page
            if token is None:
                return

    def _apply(self, header: Header, document: bytes) -> None:
        name = file_name(header.identifier or digest(document))
        if header.deleted:
            self._counts["removed"] += self._folder.remove(name)
            return
        if not RECORD_TAG.search(document):
            message = "The server sent no LIDO for this record. Check --prefix."
            record = one_line(header.identifier)
            self._notify(problems.HARVEST_NO_LIDO.at(message, self._endpoint.url, None, record))
        self._counts[self._folder.store(name, document)] += 1

    def _remove_unlisted(self) -> None:
        """For a server that does not promise to report deletions, its whole list is compared."""
        gone = self._folder.record_files()
        listed, promised = 0, 0
        try:
            for page in self._pages("ListIdentifiers", self._selection(), None):
                headers = page.headers()
                gone -= {file_name(header.identifier) for header in headers if not header.deleted}
                listed += len(headers)
                promised = page.list_size or promised
            doubt = "its list is empty or incomplete" if listed < max(promised, 1) else None
        except ProtocolError as error:
            doubt = f"it answered ListIdentifiers with {error.code}"
        if doubt is None:
            self._counts["removed"] += sum(map(self._folder.remove, gone))
        elif gone:
            message = (
                f"The server may not report deletions and {doubt}, so old records were kept. "
                "Harvest into a new folder to be sure."
            )
            self._notify(problems.HARVEST_DELETIONS_UNKNOWN.at(message, self._endpoint.url))


def _datestamp(option: str, text: str | None) -> str:
    """A day, or a second in UTC, as OAI-PMH writes them."""
    if not text:
        return ""
    try:
        moment = datetime.fromisoformat(text)
        if len(text) <= _DAY:
            return moment.date().isoformat()
        moment = moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
    except (ValueError, OverflowError):
        message = f"{option} {text!r} is not a date. Write 2024-05-31 or 2024-05-31T12:00:00Z."
        raise Lido2RdfError(message) from None
    return f"{moment.replace(tzinfo=None).isoformat(timespec='seconds')}Z"


def _server_time(page: Page) -> str:
    """Datestamps follow the server's clock. Without it, today's start allows for a difference."""
    today = datetime.now(UTC).date().isoformat()
    try:
        return _first_second(_datestamp("", page.text("responseDate")) or today)
    except Lido2RdfError:
        return _first_second(today)


def _first_second(date: str) -> str:
    return f"{date}T00:00:00Z" if len(date) == _DAY else date


def _last_second(date: str) -> str:
    return f"{date}T23:59:59Z" if len(date) == _DAY else date


def _without_scheme(url: str) -> str:
    return url.partition("://")[2].rstrip("/")

"""Fetches what has changed since the last run, and removes what is gone."""

import os
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from lido2rdf.diagnostics import Kind, Lido2RdfError, Notify
from lido2rdf.sources import problems
from lido2rdf.sources.oai.datestamps import (
    a_day_before,
    date_arguments,
    datestamp,
    last_second,
    server_time,
)
from lido2rdf.sources.oai.endpoint import (
    BusyError,
    Endpoint,
    ProtocolError,
    UnansweredError,
    cause_of,
    one_line,
)
from lido2rdf.sources.oai.harvest_folder import Folder, Listing, digest, file_name
from lido2rdf.sources.oai.lists import ServerList
from lido2rdf.sources.oai.selection import matching_state, no_such_format
from lido2rdf.sources.records.oai_response import Header
from lido2rdf.sources.records.xml_patterns import RECORD_TAG

_NO_LIDO = "The server sent no LIDO for this record. Check --prefix."
_NOT_THERE = ("idDoesNotExist", "cannotDisseminateFormat")
_PATIENT_FAILURES = 3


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
    """Brings `folder` up to date. After an error or an interruption, the next call goes on.

    If records may be missing, `notify` is given an error.
    """
    with closing(Endpoint(url, timeout, notify)) as endpoint:
        pasted = endpoint.pasted
        since = datestamp("--from", since or pasted.get("from"))
        until = datestamp("--until", until or pasted.get("until"))
        if until and since > last_second(until):
            raise Lido2RdfError(f"--from {since} is later than --until {until}. Swap them.")
        try:
            run = _Run(
                endpoint,
                Folder(Path(folder)),
                prefix or pasted.get("metadataPrefix"),
                set_spec or pasted.get("set", ""),
                notify,
                progress,
            )
            return run.update(since, until)
        except OSError as error:
            raise Lido2RdfError(
                f"{os.fspath(folder)}: The folder cannot be written ({error.strerror}). Check its "
                "permissions and free space, and run the same command again."
            ) from error


class _Run:
    def __init__(
        self,
        endpoint: Endpoint,
        folder: Folder,
        prefix: str | None,
        set_spec: str,
        notify: Notify,
        progress: Callable[[Harvested], None],
    ) -> None:
        self._endpoint = endpoint
        self._folder = folder
        self._notify = notify
        self._progress = progress
        self._counts: Counter[str] = Counter()
        self._fetched: set[str] = set()
        self._identifier_lists: dict[object, ServerList] = {}
        self._told_of_estimate = False
        self._doubts: list[str] = []
        """Why the folder may not be up to date, as words to follow "because"."""
        folder.refuse_write_protected()
        self._state = matching_state(endpoint, folder, prefix, set_spec)
        self._identity = endpoint.ask("Identify")

    def update(self, since: str, until: str) -> Harvested:
        state, folder = self._state, self._folder
        folder.prepare()
        had_records, sizes_were_inexact = bool(folder.record_files()), state.inexact_sizes
        listing = state.unfinished
        if listing is None or (listing.asked_from, listing.asked_until) != (since, until):
            listing = self._new_listing(since, until)
        if listing is not None:
            self._fetch(listing)
        if sizes_were_inexact and not self._doubts:
            # A list that was taken for whole may have been cut off after all.
            everything = self._identifiers(self._selection(since, until))
            self._fetch_one_by_one(everything, trust_datestamps=True)
            if everything.failure and not everything.is_whole:
                self._doubts.append(everything.doubt())
            elif not (everything.is_whole or everything.ends_naturally):
                self._accept_estimate(everything)
        # A record that only leaves the set is not deleted, so no server need report it.
        unreported = state.set or self._identity.text("deletedRecord") != "persistent"
        if had_records and unreported and not self._doubts:
            self._remove_unlisted()

        if self._doubts:
            message = (
                f"The harvest may be incomplete, because {' and '.join(self._doubts)}. "
                "Run the same command again to fetch what is missing."
            )
            self._tell(problems.HARVEST_INCOMPLETE, message)
        elif listing is not None:
            reached = min(listing.started, last_second(until)) if until else listing.started
            state.reached[since] = max(reached, state.reached.get(since, ""))
            state.unfinished = None
        folder.save(state)
        return Harvested(**self._counts)

    def _tell(self, kind: Kind, message: str, identifier: str = "") -> None:
        self._notify(kind.at(message, self._endpoint.url, None, one_line(identifier) or None))

    def _selection(self, start: str = "", until: str = "") -> dict[str, str]:
        state = self._state
        dates = date_arguments(start, until, self._identity.text("granularity"))
        return {"metadataPrefix": state.prefix} | ({"set": state.set} if state.set else {}) | dates

    def _new_listing(self, since: str, until: str) -> Listing | None:
        """None if an earlier run has already come past `until`."""
        # The runs overlap, as many servers give their local time as UTC.
        start = max(a_day_before(self._state.reached.get(since, "")), since)
        if until and start > last_second(until):
            return None
        started = server_time(self._identity.text("responseDate"))
        return Listing(since, until, self._selection(start, until), started)

    def _fetch(self, listing: Listing) -> None:
        """Takes the list of records, and where that falls short, the list of identifiers."""
        state = self._state
        records = self._list_records(listing)
        state.unfinished = listing
        if records.is_whole:
            return
        identifiers = self._identifiers(listing.arguments)
        # In a list of changes, a record may have changed twice under one datestamp.
        first_list = listing.asked_from not in state.reached
        self._fetch_one_by_one(identifiers, trust_datestamps=first_list)
        identifiers.size = identifiers.size or records.size
        lacks_none = identifiers.count >= max(records.count, 1)
        if identifiers.is_whole and lacks_none:
            return
        # An estimate and a limit on the server's lists look alike, until they have come twice.
        agree = not identifiers.failure and (
            lacks_none if records.failure else identifiers.count == records.count
        )
        if agree and (identifiers.ends_naturally or listing.ended_short or state.inexact_sizes):
            self._accept_estimate(identifiers)
        else:
            listing.ended_short = agree
            self._doubts += [records.doubt(), identifiers.doubt()]

    def _accept_estimate(self, listed: ServerList) -> None:
        if self._told_of_estimate:
            return
        self._state.inexact_sizes = self._told_of_estimate = True
        message = (
            f"The server announced {listed.size or 0:,} records and lists {listed.count:,}, so its "
            "figure was taken for an estimate. Each later run looks for missing records."
        )
        self._tell(problems.HARVEST_SIZE_DIFFERS, message)

    def _list_records(self, listing: Listing) -> ServerList:
        """Starts again, once, if the server has forgotten the token."""
        from_earlier_run, may_restart = listing.token is not None, True
        while True:
            records = ServerList(self._endpoint, "ListRecords", listing.arguments)
            if listing.token:
                records.earlier, records.size = listing.received, listing.size
            try:
                self._store_pages(records, listing)
                if records.headers or not from_earlier_run:
                    listing.token = None
                    return records
            except BusyError:
                raise
            except Lido2RdfError as error:
                code = error.code if isinstance(error, ProtocolError) else None
                # Servers answer a token that they have forgotten with any error.
                if records.headers or not from_earlier_run:
                    if code == "cannotDisseminateFormat" and not listing.token:
                        raise no_such_format(self._endpoint, self._state.prefix) from None
                    if not (code and listing.token and may_restart):
                        self._raise_unless_stuck(error, records, listing)
                        return records
                    may_restart = False
            from_earlier_run, listing.token = False, None
            message = "The server no longer knows the place in the list, so the list starts again."
            self._tell(problems.HARVEST_RESTARTED, message)

    def _store_pages(self, records: ServerList, listing: Listing) -> None:
        for page in records.pages(listing.token):
            for header, document in page.records():
                self._apply(header, document)
            # Only now is the page safe to leave behind.
            listing.token, listing.received, listing.size = page.token, records.count, records.size
            self._state.unfinished = listing
            if listing.token:
                self._folder.save(self._state)

    def _raise_unless_stuck(
        self, error: Lido2RdfError, records: ServerList, listing: Listing
    ) -> None:
        """A server that is down must not be asked for each record, so it gets a second chance."""
        if not (listing.token or isinstance(error, UnansweredError)):
            raise error
        broke_off = isinstance(error, UnansweredError) and error.broke_off
        if not broke_off and listing.failed_at != records.count:
            listing.failed_at, self._state.unfinished = records.count, listing
            self._folder.save(self._state)
            raise error
        records.failure = error

    def _identifiers(self, arguments: dict[str, str]) -> ServerList:
        key = tuple(sorted(arguments.items()))
        if key not in self._identifier_lists:
            listed = ServerList(self._endpoint, "ListIdentifiers", arguments).read_all()
            self._identifier_lists[key] = listed
        return self._identifier_lists[key]

    def _fetch_one_by_one(self, listed: ServerList, *, trust_datestamps: bool) -> None:
        wanted = []
        for header in listed.headers.values():
            if header.deleted:
                self._apply(header, b"")
            elif header.identifier and header.identifier not in self._fetched:
                stored = trust_datestamps and self._folder.header(file_name(header.identifier))
                if not (stored and stored.datestamp == header.datestamp):
                    wanted.append(header.identifier)
        if wanted:
            message = f"The list of records lacks {len(wanted):,}, which are fetched one by one."
            self._tell(problems.HARVEST_ONE_BY_ONE, message)
        failures = 0
        for identifier in wanted:
            try:
                self._apply(*self._get_record(identifier, patiently=failures < _PATIENT_FAILURES))
            except BusyError:
                raise
            except Lido2RdfError as error:
                if isinstance(error, ProtocolError) and error.code == "cannotDisseminateFormat":
                    self._tell(problems.HARVEST_NO_LIDO, _NO_LIDO, identifier)
                    continue
                failures += 1
                message = f"The record could not be fetched ({cause_of(error)}). Tell the operator."
                self._tell(problems.HARVEST_RECORD_FAILED, message, identifier)
                self._endpoint.ask("Identify")  # This ends the run if the whole server is down.
        if failures:
            self._doubts.append(f"{failures:,} of the listed records could not be fetched")

    def _get_record(self, identifier: str, *, patiently: bool) -> tuple[Header, bytes]:
        arguments = {"identifier": identifier, "metadataPrefix": self._state.prefix}
        for record in self._endpoint.ask("GetRecord", arguments, patiently=patiently).records():
            return record
        raise Lido2RdfError("The answer holds no record")

    def _apply(self, header: Header, document: bytes) -> None:
        name = file_name(header.identifier or digest(document))
        self._fetched.add(header.identifier)
        if header.deleted:
            self._counts["removed"] += self._folder.remove(name)
        else:
            if not RECORD_TAG.search(document):
                self._tell(problems.HARVEST_NO_LIDO, _NO_LIDO, header.identifier)
            self._counts[self._folder.store(name, document)] += 1
        self._progress(Harvested(**self._counts))

    def _remove_unlisted(self) -> None:
        """For a server that does not promise to report deletions, its whole list is compared."""
        folder, listed = self._folder, self._identifiers(self._selection())
        there = {file_name(each) for each, header in listed.headers.items() if not header.deleted}
        # A file of the user's may be named like ours by chance.
        gone = {
            name: header.identifier
            for name in sorted(folder.record_files() - there)
            if (header := folder.header(name)) and file_name(header.identifier) == name
        }
        if not gone:
            return
        if doubt := self._objection_to_removing(gone.values(), listed):
            message = (
                f"The server may not report deletions and {doubt}, so old records were kept. "
                "Harvest into a new folder to be sure."
            )
            self._tell(problems.HARVEST_DELETIONS_UNKNOWN, message)
            # A server without ListIdentifiers would otherwise never have a whole harvest.
            if listed.headers or not isinstance(listed.failure, ProtocolError):
                self._doubts.append(doubt)
        else:
            self._counts["removed"] += sum(map(folder.remove, gone))

    def _objection_to_removing(self, identifiers: Iterable[str], listed: ServerList) -> str | None:
        """Only a list that is as long as announced is believed without asking for each record."""
        may_be_whole = listed.is_whole or listed.ends_naturally or self._state.inexact_sizes
        if not listed.headers or not may_be_whole or (listed.failure and not listed.is_whole):
            return listed.doubt()
        if listed.is_whole and listed.size:
            return None
        names_sets = any(header.sets for header in listed.headers.values())
        for identifier in identifiers:
            is_there = self._is_still_there(identifier, names_sets)
            if is_there:
                return f"ListIdentifiers leaves out {one_line(identifier)}, which is still there"
            if is_there is None:
                return None if listed.is_whole else listed.doubt()
        return None

    def _is_still_there(self, identifier: str, names_sets: bool) -> bool | None:
        """None if the server does not tell."""
        try:
            header, _ = self._get_record(identifier, patiently=False)
        except BusyError:
            raise
        except Lido2RdfError as error:
            return False if isinstance(error, ProtocolError) and error.code in _NOT_THERE else None
        if header.deleted or not (wanted := self._state.set):
            return not header.deleted
        in_set = any(f"{each}:".startswith(f"{wanted}:") for each in header.sets)
        return in_set if names_sets else None

"""Takes each record's result in input order, and decides what is written when."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from functools import cached_property
from typing import Any

from lido2rdf.diagnostics import Diagnostic, Kind, Notify
from lido2rdf.pipeline.converter import (
    UNADJUSTED,
    Converted,
    Converter,
    Job,
    MergedSubject,
    Rejected,
)
from lido2rdf.pipeline.merge import duplicates, shared_resources
from lido2rdf.pipeline.merge.duplicates import DuplicateCheck
from lido2rdf.pipeline.merge.inventory_numbers import InventoryNumbers
from lido2rdf.pipeline.merge.references import References
from lido2rdf.pipeline.merge.waiting import WaitingRecord, WaitingRecords
from lido2rdf.pipeline.temp_database import temp_database
from lido2rdf.sources import RawRecord

SUPERFLUOUS_VERSION = Kind("error", "superfluous-version")


class Merger:
    """Takes the results in input order. `deliver` is given the output, piece by piece."""

    def __init__(
        self,
        job: Job,
        deliver: Callable[[Any], None],
        notify: Notify,
        reject: Callable[[RawRecord], None],
        stack: ExitStack,
    ) -> None:
        self.converted = self.rejected = 0
        self._job = job
        self._deliver = deliver
        self._notify = notify
        self._reject = reject
        self._database = database = stack.enter_context(
            closing(temp_database(duplicates.SCHEMA + shared_resources.SCHEMA))
        )
        self._duplicates = duplicates.Duplicates(database, notify, bool(job.model.document))
        self._inventory_numbers = InventoryNumbers(database)
        self._shared = shared_resources.SharedResources(database)
        self._waiting = stack.enter_context(closing(WaitingRecords()))

    @cached_property
    def _converter(self) -> Converter:
        """For the few records that must be converted again in the light of an earlier one."""
        return Converter(self._job)

    def add(self, raw: RawRecord, result: Converted | Rejected) -> None:
        for diagnostic in result.diagnostics:
            self._notify(diagnostic)
        if isinstance(result, Rejected):
            return self._leave_out(raw)
        self._shared.add_shared(raw, result)
        key = result.keys.key
        check = self._duplicates.check(raw, result)
        if check.adjustments.version and self._job.model.document:
            message = "A delivery has one file an object, so the first version is in it. Keep one."
            error = SUPERFLUOUS_VERSION.at(message, raw.file, raw.line, result.keys.id)
            return self._leave_out(raw, error)
        if check.adjustments != UNADJUSTED:
            result = self._converter.convert(raw, check.adjustments)
            if isinstance(result, Rejected):
                return self._leave_out(raw, result.diagnostics[-1])
        if not check.repeated:
            self._duplicates.add(raw, key, result.keys, check)
        if result.keys.references:
            slim = result._replace(diagnostics=[], shared=(), traits=())
            return self._waiting.add(WaitingRecord(raw, slim, check))
        return self.write(raw, result, check)

    def waiting_batches(self) -> Iterator[list[WaitingRecord]]:
        """The records that waited, in batches, with the targets of their references."""
        self._duplicates.flush()
        references = References(self._database, self._notify)

        def with_targets(waiting: WaitingRecord) -> WaitingRecord:
            raw, converted, check = waiting
            if targets := references.targets(raw, converted.keys):
                check = check._replace(adjustments=check.adjustments._replace(targets=targets))
            return WaitingRecord(raw, converted, check)

        for batch in self._waiting.batches():
            yield list(map(with_targets, batch))

    def write(self, raw: RawRecord, result: Converted | Rejected, check: DuplicateCheck) -> None:
        if isinstance(result, Rejected):
            return self._leave_out(raw, result.diagnostics[-1])
        if self._job.model.document:
            self.converted += 1
            return None if check.repeated else self._deliver(result.output)
        if check.repeated:
            result = result._replace(output=b"")
        elif written := self._duplicates.written_by_others(check.object):
            result = self._converter.convert(raw, check.adjustments, written)
            if isinstance(result, Rejected):
                return self._leave_out(raw, result.diagnostics[-1])
        self.converted += 1
        self._shared.add(result.mergeable)
        if result.inventory_numbers:
            keys = result.keys
            place = (raw.file, raw.line, keys.id)
            self._inventory_numbers.add(result.inventory_numbers, keys.museum, keys.work, *place)
        if result.output:
            self._duplicates.add_written(check.object, result.hashes)
            self._deliver(result.output)
        return None

    def add_shared(self, raw: RawRecord, result: Converted | Rejected) -> None:
        if isinstance(result, Converted):
            self._shared.add_shared(raw, result)

    def finish(
        self, render: Callable[[Iterator[list[MergedSubject]]], Iterator[bytes]] | None = None
    ) -> None:
        """`render` has the shared resources written elsewhere, as `Converter.render` would."""
        for descriptions in self._inventory_numbers.descriptions(self._notify):
            self._shared.add((work, "\n".join(pairs)) for work, pairs in descriptions.items())
        chunks = self._shared.merged(self._duplicates.written)
        for piece in render(chunks) if render else map(self._converter.render, chunks):
            if piece:
                self._deliver(piece)
        for diagnostic in self._duplicates.shared_record_ids():
            self._notify(diagnostic)
        for diagnostic in self._shared.namesakes():
            self._notify(diagnostic)

    def _leave_out(self, raw: RawRecord, error: Diagnostic | None = None) -> None:
        if error:
            self._notify(error)
        self.rejected += 1
        self._reject(raw)

"""Takes each record's result in input order, and decides what is written when."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from functools import cached_property, partial
from typing import Any

from lido2rdf.diagnostics import Diagnostic, Kind, Notify
from lido2rdf.emitters import Document
from lido2rdf.pipeline.converter import (
    UNADJUSTED,
    Converted,
    Converter,
    Job,
    Rejected,
)
from lido2rdf.pipeline.merge import shared_resources
from lido2rdf.pipeline.merge.blocks import blocks_of, packed
from lido2rdf.pipeline.merge.document_ids import DocumentIds
from lido2rdf.pipeline.merge.duplicates import DuplicateCheck, Duplicates
from lido2rdf.pipeline.merge.inventory_numbers import InventoryNumbers
from lido2rdf.pipeline.merge.references import References
from lido2rdf.pipeline.merge.shared_resources import RunTasks, SharedResources
from lido2rdf.pipeline.merge.spool import Spool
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
        database = stack.enter_context(closing(temp_database(shared_resources.SCHEMA)))
        keys, blocks, waiting = (stack.enter_context(closing(Spool())) for _ in range(3))
        self._duplicates = Duplicates(database, keys, notify, bool(job.model.document))
        self._references = References(database, notify)
        self._document_ids = DocumentIds(database, notify)
        self._inventory_numbers = InventoryNumbers(database)
        self._shared = SharedResources(database, blocks)
        self._waiting = WaitingRecords(waiting)

    @cached_property
    def _converter(self) -> Converter:
        """For the few records that must be converted again in the light of an earlier one."""
        return Converter(self._job)

    def add(self, raw: RawRecord, result: Converted | Rejected) -> None:
        for diagnostic in result.diagnostics:
            self._notify(diagnostic)
        if isinstance(result, Rejected):
            return self._leave_out(raw)
        self._shared.add_shared(result)
        number = self._duplicates.add_if_unrivalled(result)
        if number is None:
            return self._add_rival(raw, result)
        if result.refers:
            return self._wait(raw, result, DuplicateCheck(number, number))
        return self._write(raw, result)

    def _add_rival(self, raw: RawRecord, first: Converted) -> None:
        keys = first.keys
        check = self._duplicates.check(keys)
        if check.adjustments.version and self._job.model.document:
            message = "A delivery has one file an object, so the first version is in it. Keep one."
            error = SUPERFLUOUS_VERSION.at(message, raw.file, raw.line, keys.id)
            return self._leave_out(raw, error)
        adjusted = check.adjustments != UNADJUSTED
        result = self._converter.convert(raw, check.adjustments) if adjusted else first
        if isinstance(result, Rejected):
            return self._leave_out(raw, result.diagnostics[-1])
        if not check.repeated:
            self._duplicates.add_rival(keys, result.keys, check)
        return self._wait(raw, result, check) if result.refers else self.write(raw, result, check)

    def _wait(self, raw: RawRecord, result: Converted, check: DuplicateCheck) -> None:
        self._references.want(result.keys.references)
        slim = result._replace(diagnostics=[], shared=b"", traits=())
        self._waiting.add(WaitingRecord(raw, slim, check))

    def waiting_batches(self) -> Iterator[list[WaitingRecord]]:
        """The records that waited, in batches, with the targets of their references."""
        if self._waiting:
            self._references.index(self._duplicates.records(), self._duplicates.object_of)
        for batch in self._waiting.batches():
            yield list(map(self._with_targets, batch))

    def _with_targets(self, waiting: WaitingRecord) -> WaitingRecord:
        raw, converted, check = waiting
        if targets := self._references.targets(converted.keys):
            check = check._replace(adjustments=check.adjustments._replace(targets=targets))
        return WaitingRecord(raw, converted, check)

    def write(self, raw: RawRecord, result: Converted | Rejected, check: DuplicateCheck) -> None:
        """For a record that has waited, or that may repeat what another has said."""
        if isinstance(result, Converted) and check.repeated:
            result = result._replace(output=b"")
        elif isinstance(result, Converted) and self._duplicates.is_rival(check.number):
            written = self._duplicates.written
            if written.has_any(result.keys.hashes):
                result = self._converter.convert(raw, check.adjustments, written)
            if isinstance(result, Converted):
                written.add(result.keys.hashes)
        if isinstance(result, Rejected):
            return self._leave_out(raw, result.diagnostics[-1])
        return self._write(raw, result)

    def _write(self, raw: RawRecord, result: Converted) -> None:
        self.converted += 1
        self._shared.add(result.mergeable)
        if result.inventory_numbers:
            self._inventory_numbers.add(result.inventory_numbers, result.keys)
        if isinstance(result.output, Document) and result.output.identifier:
            self._document_ids.add(result.output.identifier, raw, result.keys.id)
        if result.output:
            self._deliver(result.output)

    def add_shared(self, raw: RawRecord, result: Converted | Rejected) -> None:
        if isinstance(result, Converted):
            self._shared.add_shared(result)

    def finish(self, run_tasks: RunTasks | None = None) -> None:
        """Without `run_tasks`, the shared resources are merged in this process."""
        for descriptions in self._inventory_numbers.descriptions(self._notify):
            self._shared.add(packed(blocks_of(descriptions)))
        self._shared.settle_disagreements(self._notify)
        for piece in self._shared.rendered(run_tasks or partial(map, self._converter)):
            if piece:
                self._deliver(piece)
        for diagnostic in self._duplicates.shared_record_ids():
            self._notify(diagnostic)

    def _leave_out(self, raw: RawRecord, error: Diagnostic | None = None) -> None:
        if error:
            self._notify(error)
        self.rejected += 1
        self._reject(raw)

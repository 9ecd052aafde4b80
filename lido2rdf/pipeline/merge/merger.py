"""The one step that sees the whole run: duplicates, references and shared resources."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from functools import cached_property
from typing import Any

from lido2rdf.diagnostics import Diagnostic, Kind, Notify
from lido2rdf.pipeline.converter import ALONE, Converted, Converter, Gathered, Job, Rejected
from lido2rdf.pipeline.merge import register, shared_resources
from lido2rdf.pipeline.merge.inventory_numbers import InventoryNumbers
from lido2rdf.pipeline.merge.register import Registration
from lido2rdf.pipeline.merge.waiting import Held, WaitingRoom
from lido2rdf.pipeline.scratch import scratch_database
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
        database = stack.enter_context(
            closing(scratch_database(register.SCHEMA + shared_resources.SCHEMA))
        )
        self._register = register.Register(database, notify, bool(job.model.document))
        self._inventory_numbers = InventoryNumbers(database)
        self._shared = shared_resources.SharedResources(database)
        self._waiting = stack.enter_context(closing(WaitingRoom()))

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
        key = result.identity.key
        registration = self._register.registration(raw, result)
        if registration.run_context.version and self._job.model.document:
            message = "A delivery has one file an object, so the first version is in it. Keep one."
            error = SUPERFLUOUS_VERSION.at(message, raw.file, raw.line, result.identity.id)
            return self._leave_out(raw, error)
        if registration.run_context != ALONE:
            result = self._converter.convert(raw, registration.run_context)
            if isinstance(result, Rejected):
                return self._leave_out(raw, result.diagnostics[-1])
        if not registration.repeated:
            self._register.add(raw, key, result.identity, registration)
        if result.identity.references:
            slim = result._replace(diagnostics=[], shared=(), traits=())
            return self._waiting.add(Held(raw, slim, registration))
        return self.write(raw, result, registration)

    def held(self) -> Iterator[list[Held]]:
        """The records that waited, in batches, with the targets of their references."""
        self._register.close_entries()
        for batch in self._waiting.batches():
            yield list(map(self._with_targets, batch))

    def _with_targets(self, held: Held) -> Held:
        targets = self._register.targets(held.raw, held.converted.identity)
        if not targets:
            return held
        run_context = held.registration.run_context._replace(targets=targets)
        return held._replace(registration=held.registration._replace(run_context=run_context))

    def write(
        self, raw: RawRecord, result: Converted | Rejected, registration: Registration
    ) -> None:
        if isinstance(result, Rejected):
            return self._leave_out(raw, result.diagnostics[-1])
        if self._job.model.document:
            self.converted += 1
            return None if registration.repeated else self._deliver(result.output)
        if registration.repeated:
            result = result._replace(output=b"")
        elif written := self._register.written_by_others(registration.object):
            result = self._converter.convert(raw, registration.run_context, written)
            if isinstance(result, Rejected):
                return self._leave_out(raw, result.diagnostics[-1])
        self.converted += 1
        self._shared.add(result.loose)
        if result.holdings:
            identity = result.identity
            place = (raw.file, raw.line, identity.id)
            self._inventory_numbers.add(result.holdings, identity.museum, identity.work, *place)
        if result.output:
            self._register.add_written(registration.object, result.checksums)
            self._deliver(result.output)
        return None

    def add_shared(self, raw: RawRecord, result: Converted | Rejected) -> None:
        if isinstance(result, Converted):
            self._shared.add_shared(raw, result)

    def finish(
        self, render: Callable[[Iterator[list[Gathered]]], Iterator[bytes]] | None = None
    ) -> None:
        """`render` has the shared resources written elsewhere, as `Converter.render` would."""
        for descriptions in self._inventory_numbers.descriptions(self._notify):
            self._shared.add((work, "\n".join(pairs)) for work, pairs in descriptions.items())
        chunks = self._shared.gathered(self._register.written)
        for piece in render(chunks) if render else map(self._converter.render, chunks):
            if piece:
                self._deliver(piece)
        for diagnostic in self._register.shared_record_ids():
            self._notify(diagnostic)
        for diagnostic in self._shared.namesakes():
            self._notify(diagnostic)

    def _leave_out(self, raw: RawRecord, error: Diagnostic | None = None) -> None:
        if error:
            self._notify(error)
        self.rejected += 1
        self._reject(raw)

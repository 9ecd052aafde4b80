"""The one step that sees the whole run: duplicates, references and shared resources."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from functools import cached_property
from typing import Any

from lido2rdf.diagnostics import Diagnostic, Kind, Notify
from lido2rdf.pipeline import commons, register
from lido2rdf.pipeline.converter import ORDINARY, Converted, Converter, Gathered, Job, Rejected
from lido2rdf.pipeline.holdings import Holdings
from lido2rdf.pipeline.register import Standing
from lido2rdf.pipeline.scratch import scratch_database
from lido2rdf.pipeline.waiting import Held, WaitingRoom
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
        database = stack.enter_context(closing(scratch_database(register.SCHEMA + commons.SCHEMA)))
        self._register = register.Register(database, notify, bool(job.model.document))
        self._holdings = Holdings(database)
        self._commons = commons.Commons(database)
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
        self._commons.add_shared(raw, result)
        key = result.identity.key
        standing = self._register.standing(raw, result)
        if standing.circumstances.version and self._job.model.document:
            message = "A delivery has one file an object, so the first version is in it. Keep one."
            error = SUPERFLUOUS_VERSION.at(message, raw.file, raw.line, result.identity.id)
            return self._leave_out(raw, error)
        if standing.circumstances != ORDINARY:
            result = self._converter.convert(raw, standing.circumstances)
            if isinstance(result, Rejected):
                return self._leave_out(raw, result.diagnostics[-1])
        if not standing.repeated:
            self._register.add(raw, key, result.identity, standing)
        if result.identity.references:
            slim = result._replace(diagnostics=[], shared=(), traits=())
            return self._waiting.add(Held(raw, slim, standing))
        return self.write(raw, result, standing)

    def held(self) -> Iterator[list[Held]]:
        """The records that waited, in batches, with the targets of their references."""
        self._register.close_entries()
        for batch in self._waiting.batches():
            yield list(map(self._with_targets, batch))

    def _with_targets(self, held: Held) -> Held:
        targets = self._register.targets(held.raw, held.converted.identity)
        if not targets:
            return held
        circumstances = held.standing.circumstances._replace(targets=targets)
        return held._replace(standing=held.standing._replace(circumstances=circumstances))

    def write(self, raw: RawRecord, result: Converted | Rejected, standing: Standing) -> None:
        if isinstance(result, Rejected):
            return self._leave_out(raw, result.diagnostics[-1])
        if self._job.model.document:
            self.converted += 1
            return None if standing.repeated else self._deliver(result.output)
        if standing.repeated:
            result = result._replace(output=b"")
        elif written := self._register.written_by_others(standing.object):
            result = self._converter.convert(raw, standing.circumstances, written)
            if isinstance(result, Rejected):
                return self._leave_out(raw, result.diagnostics[-1])
        self.converted += 1
        self._commons.add(result.loose)
        if result.holdings:
            identity = result.identity
            place = (raw.file, raw.line, identity.id)
            self._holdings.add(result.holdings, identity.museum, identity.work, *place)
        if result.output:
            self._register.add_written(standing.object, result.checksums)
            self._deliver(result.output)
        return None

    def add_shared(self, raw: RawRecord, result: Converted | Rejected) -> None:
        if isinstance(result, Converted):
            self._commons.add_shared(raw, result)

    def finish(
        self, render: Callable[[Iterator[list[Gathered]]], Iterator[bytes]] | None = None
    ) -> None:
        """`render` has the shared resources written elsewhere, as `Converter.render` would."""
        for descriptions in self._holdings.descriptions(self._notify):
            self._commons.add((work, "\n".join(pairs)) for work, pairs in descriptions.items())
        chunks = self._commons.gathered(self._register.written)
        for piece in render(chunks) if render else map(self._converter.render, chunks):
            if piece:
                self._deliver(piece)
        for diagnostic in self._register.shared_record_ids():
            self._notify(diagnostic)
        for diagnostic in self._commons.namesakes():
            self._notify(diagnostic)

    def _leave_out(self, raw: RawRecord, error: Diagnostic | None = None) -> None:
        if error:
            self._notify(error)
        self.rejected += 1
        self._reject(raw)

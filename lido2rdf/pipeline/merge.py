"""The one step that sees the whole run: duplicates, references and shared resources."""

import pickle
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from functools import cached_property
from typing import Any, NamedTuple

from lido2rdf.diagnostics import Diagnostic, Kind, Notify
from lido2rdf.pipeline import commons, register
from lido2rdf.pipeline.batches import BATCH_BYTES
from lido2rdf.pipeline.converter import ORDINARY, Converted, Converter, Gathered, Job, Rejected
from lido2rdf.pipeline.holdings import Holdings
from lido2rdf.pipeline.register import Standing
from lido2rdf.pipeline.scratch import scratch_database
from lido2rdf.sources import RawRecord

SUPERFLUOUS_VERSION = Kind("error", "superfluous-version")


class Held(NamedTuple):
    """A record that refers to others, and so must wait until all are known."""

    raw: RawRecord
    converted: Converted
    standing: Standing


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
        self._held = stack.enter_context(tempfile.SpooledTemporaryFile(BATCH_BYTES))  # noqa: SIM115
        self._held_count = 0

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
            pickle.dump(Held(raw, slim, standing), self._held, pickle.HIGHEST_PROTOCOL)
            self._held_count += 1
            return None
        return self.write(raw, result, standing)

    def held(self) -> Iterator[list[Held]]:
        """The records that waited, in batches, with the targets of their references."""
        self._register.close_entries()
        self._held.seek(0)
        batch: list[Held] = []
        size = 0
        for _ in range(self._held_count):
            held: Held = pickle.load(self._held)
            if targets := self._register.targets(held.raw, held.converted.identity):
                circumstances = held.standing.circumstances._replace(targets=targets)
                held = held._replace(standing=held.standing._replace(circumstances=circumstances))
            batch.append(held)
            size += len(held.raw.data)
            if size >= BATCH_BYTES:
                yield batch
                batch, size = [], 0
        if batch:
            yield batch

    def write(self, raw: RawRecord, result: Converted | Rejected, standing: Standing) -> None:
        if isinstance(result, Rejected):
            return self._leave_out(raw, result.diagnostics[-1])
        if self._job.model.document:
            self.converted += 1
            return None if standing.repeated else self._deliver(result.output)
        if standing.repeated:
            result = result._replace(output=b"")
        elif not self._register.is_newest(standing.object) and (
            written := self._register.written(standing.object)
        ):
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

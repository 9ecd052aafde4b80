"""Converts one record at a time, alone. This is all that a worker does."""

import copy
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import repeat, zip_longest
from typing import Any, NamedTuple

from lxml import etree
from xxhash import xxh3_128_digest

from lido2rdf.diagnostics import Diagnostic, Notify
from lido2rdf.emitters import Document, Model
from lido2rdf.emitters.statements import Memory, Shared, Statements
from lido2rdf.interpret import Interpreter
from lido2rdf.lido.model import Record
from lido2rdf.lido.parser import Parser
from lido2rdf.lido.plain_xml import NotPlainError
from lido2rdf.pipeline.failures import why_rejected
from lido2rdf.pipeline.merge.blocks import (
    Block,
    BlocksToDeal,
    BlocksToMerge,
    blocks_of,
    dealt,
    joined,
    merged,
    packed,
)
from lido2rdf.pipeline.merge.inventory_numbers import inventory_numbers_of
from lido2rdf.pipeline.merge.record_keys import RecordKeys, keys_of, unpacked_keys
from lido2rdf.pipeline.merge.statement_hashes import hashes_of, without
from lido2rdf.pipeline.merge.traits import Trait, traits_of
from lido2rdf.rdf.syntaxes import SYNTAXES
from lido2rdf.rdf.terms import Descriptions
from lido2rdf.rdf.writers import Writer
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord, RecordReader
from lido2rdf.uris import UriAdjustments, minted_prefixes
from lido2rdf.vocabulary import Vocabulary

UNADJUSTED = UriAdjustments()

NumberedRecords = tuple[int, list[RawRecord], list[UriAdjustments] | None]


class Job(NamedTuple):
    model: Model
    settings: Settings
    syntax: str = "nt"
    name_objects: bool = False
    """Ends what a record alone says with a comment line that names its object, for `serve`."""

    def writer(self) -> Writer:
        prefixes = {**self.model.prefixes(self.settings), **minted_prefixes(self.settings)}
        return SYNTAXES[self.syntax].writer(prefixes)


class Converted(NamedTuple):
    """Most of it is packed, as the main process seldom has to look inside."""

    diagnostics: list[Diagnostic]
    output: bytes | Document
    """What only this record can say, ready to be written."""
    claims: tuple[bytes, ...]
    refers: bool
    """Whether it names what may be another record of the run."""
    packed_keys: bytes
    mergeable: bytes = b""
    """Blocks about web resources and other works, which other records may describe too."""
    shared: bytes = b""
    """Blocks about the actors, places and concepts that this converter had not met before."""
    traits: Sequence[Trait] = ()
    inventory_numbers: Sequence[str] = ()

    @property
    def keys(self) -> RecordKeys:
        return unpacked_keys(self.packed_keys)


class Rejected(NamedTuple):
    diagnostics: list[Diagnostic]


class RecordMapper:
    """Reads a record's bytes into the model, and maps that to statements. One for each thread."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.vocabulary = Vocabulary(settings.vocabulary, settings.terms)
        self.reader = RecordReader(settings.xslt)
        self.interpreter = Interpreter(settings, self.vocabulary)
        self.parser = Parser(settings, self.interpreter)
        self.memory = Memory()
        self._links = None
        if settings.links:
            from lido2rdf.emitters.links_file import Links

            self._links = Links(settings)

    def record(self, raw: RawRecord, notify: Notify) -> Record:
        """Raises RecordError."""
        return self.interpreter.interpret(self.parsed(raw, notify), notify)

    def record_in(self, element: etree._Element, file: str, line: int, notify: Notify) -> Record:
        """For a record that lxml has read. Raises RecordError."""
        return self.interpreter.interpret(self.parser.parse(element, file, line, notify), notify)

    def for_another_model(self) -> "RecordMapper":
        """It shares the parser, so that a record is read once for several models."""
        other = copy.copy(self)
        other.memory = Memory()
        return other

    def parsed(self, raw: RawRecord, notify: Notify) -> Record:
        """Without the verdicts that need the whole record."""
        if not (raw.fault or self.settings.xslt):
            try:
                return self.parser.parse_plain(raw.standalone(), raw.file, raw.line, notify)
            except NotPlainError:
                pass
        return self.parser.parse(self.reader.element(raw, notify), raw.file, raw.line, notify)

    def statements(
        self, record: Record, model: Model, adjustments: UriAdjustments = UNADJUSTED
    ) -> Statements:
        if self.memory.recurring is not self.parser.recurring:
            self.memory = Memory(self.parser.recurring)
        self.memory.tidy()
        targets = adjustments.targets
        alone = adjustments._replace(targets={}) if targets else adjustments
        out = Statements(record, self.settings, self.vocabulary, alone, self.memory)
        model.emit(out, record)
        if targets:
            # Parts are numbered as they come, so the record alone had to be mapped first.
            numbered = out.uris
            numbered.resolve(targets)
            out = Statements(record, self.settings, self.vocabulary, adjustments, self.memory)
            out.uris = numbered
            model.emit(out, record)
        if self._links:
            self._links.fold_in(out)
        return out


class Converter:
    def __init__(self, job: Job, mapper: RecordMapper | None = None) -> None:
        self._job = job
        self._mapper = mapper or RecordMapper(job.settings)
        self._writer = job.writer()
        self._last_batch = -1

    def __call__(self, task: NumberedRecords | BlocksToDeal | BlocksToMerge) -> Any:
        if isinstance(task, BlocksToDeal):
            return dealt(task)
        if isinstance(task, BlocksToMerge):
            if json_records := self._job.model.json_records:
                return json_records.render(joined(task), self._job.settings)
            return self.render(merged(task))
        return self.convert_batch(*task)

    def render(self, descriptions: Descriptions) -> bytes:
        """For the shared resources, once all that the run says of them is merged."""
        return self._writer.encoded(descriptions, None)

    def convert_batch(
        self, number: int, records: list[RawRecord], adjustments: list[UriAdjustments] | None
    ) -> list[Converted | Rejected]:
        if number < self._last_batch:
            # A cluster may hand out an earlier batch late. It must not rely on later ones.
            self._mapper.memory = Memory()
        self._last_batch = number
        conversions = map(self._in_stages, records, adjustments or repeat(UNADJUSTED))
        # One stage for all records, then the next, which is kinder to the processor's caches.
        stages = list(zip_longest(*conversions))
        return list(map(_result_among, zip(*stages, strict=True)))

    def convert(
        self,
        raw: RawRecord,
        adjustments: UriAdjustments = UNADJUSTED,
        written: Container[bytes] | None = None,
    ) -> Converted | Rejected:
        """`written` is what earlier records have said about the same object."""
        return _result_among(list(self._in_stages(raw, adjustments, written)))

    def _in_stages(
        self, raw: RawRecord, adjustments: UriAdjustments, written: Container[bytes] | None = None
    ) -> Iterator[Converted | Rejected | None]:
        """Pauses after each stage, and gives its result last."""
        mapper = self._mapper
        diagnostics: list[Diagnostic] = []
        try:
            record = mapper.parsed(raw, diagnostics.append)
            yield None
            record = mapper.interpreter.interpret(record, diagnostics.append)
            yield None
            out = mapper.statements(record, self._job.model, adjustments)
            yield None
            yield self.packed(out, diagnostics, written)
        except Exception as error:
            yield Rejected([*diagnostics, why_rejected(error, raw)])

    def packed(
        self, out: Statements, diagnostics: list[Diagnostic], written: Container[bytes] | None
    ) -> Converted:
        record, uris = out.record, out.uris
        if make_document := self._job.model.document:
            document = make_document(out)
            keys = keys_of(record, uris, xxh3_128_digest(document.content))
            return _converted(diagnostics + out.diagnostics, document, keys)

        shared: list[Block] = []
        traits: list[Trait] = []
        if self._job.model.json_records:
            # A later record may add to any of them, so all go to the merge.
            blocks = blocks_of(out.descriptions)
            digest = xxh3_128_digest("".join([lines for _, lines in blocks]).encode())  # type: ignore[misc]
            _collect_unsent(out.shared, shared, traits)
            keys, diagnostics = keys_of(record, uris, digest), diagnostics + out.diagnostics
            return _converted(diagnostics, b"", keys, packed(blocks), packed(shared), traits)

        own, mergeable = _own_and_mergeable(out)
        if written is not None:
            own = without(own, written)
        output = self._writer.encoded(own, uris.record)
        # Each version of a record has parts of its own, so what is said of those cannot recur.
        hashes = {node: hashes_of(node, own[node]) for node in own if node not in uris.parts}
        mergeable.append((uris.work, hashes.get(uris.work, b"")))
        keys = keys_of(record, uris, xxh3_128_digest(output), b"".join(hashes.values()))
        _collect_unsent(out.shared, shared, traits)
        numbers = inventory_numbers_of(record) if out.settings.proxies else ()
        diagnostics += out.diagnostics
        if output and self._job.name_objects:
            output += f"# {uris.work}\n".encode()
        return _converted(
            diagnostics, output, keys, packed(mergeable), packed(shared), traits, numbers
        )


def _result_among(stages: Iterable[Converted | Rejected | None]) -> Converted | Rejected:
    return next(filter(None, stages))


def _converted(
    diagnostics: list[Diagnostic], output: bytes | Document, keys: RecordKeys, *rest: Any
) -> Converted:
    refers = bool(keys.references)
    return Converted(diagnostics, output, keys.claims(), refers, keys.packed(), *rest)


def _own_and_mergeable(out: Statements) -> tuple[Descriptions, list[Block]]:
    """No other record can repeat a statement in which one of this record's own nodes stands."""
    own_nodes, work = out.uris.own, out.uris.work
    own: Descriptions = {}
    mergeable = blocks_of(out.common)
    for subject, pairs in out.descriptions.items():
        if subject in own_nodes or subject == work:
            own[subject] = pairs
            continue
        inward = [pair for pair in pairs if pair.partition(" ")[2] in own_nodes]
        if inward:
            own[subject] = dict.fromkeys(inward)
            pairs = {pair: None for pair in pairs if pair not in own[subject]}
        if pairs:
            mergeable.append((subject, "\n".join(pairs)))
    return own, mergeable


def _collect_unsent(mentions: Iterable[Shared], blocks: list[Block], traits: list[Trait]) -> None:
    for said in mentions:
        if not said.sent:
            said.sent = True
            blocks += blocks_of(said.descriptions)
            traits += traits_of(said)
            _collect_unsent(said.inner, blocks, traits)

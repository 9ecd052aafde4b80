"""Converts and compares what was sent. This runs in the sandbox, and writes no file."""

import gzip
import io
from itertools import groupby, islice
from typing import NamedTuple

from lido2rdf.diagnostics import Diagnostic, Lido2RdfError
from lido2rdf.emitters import load_model
from lido2rdf.pipeline.convert import NothingConvertedError, convert_into
from lido2rdf.pipeline.report import Report
from lido2rdf.rdf.syntaxes import SYNTAXES
from lido2rdf.serve.request_limits import MEGABYTE, RefusedError
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord, cut_records

_CASES_SHOWN = 20
_COMPARED_RECORDS = 100
_COMPARED_BYTES = 2 * MEGABYTE
# The page carries the download in itself, since the server keeps nothing to link to.
_PLAIN_DOWNLOAD_BYTES = 4 * MEGABYTE


class Upload(NamedTuple):
    name: str
    content: bytes
    model: str
    syntax: str
    settings: Settings
    unpacked_megabytes: float

    def stream(self) -> io.BytesIO:
        return _named(self.content, self.name)


class Finding(NamedTuple):
    level: str
    code: str
    times: int
    cases: list[Diagnostic]
    more: bool


class UploadResult(NamedTuple):
    content: bytes
    media_type: str
    suffix: str
    counts: dict[str, int]
    findings: list[Finding]
    comparison: str = ""
    compared: int = 0
    policy: str = ""
    """What the comparison's styles and script need."""


def convert_upload(upload: Upload) -> UploadResult:
    output = io.BytesIO()
    try:
        _refuse_expansion(upload)
        model = load_model(upload.model)
        syntax = None if model.document or model.json_records else upload.syntax
        report = convert_into([upload.stream()], output, upload.model, syntax, upload.settings)
    except NothingConvertedError as error:
        report = error.report
    except Lido2RdfError as error:
        raise RefusedError(400, str(error)) from None
    counts = {name: getattr(report, name) for name in ("read", "converted", "rejected")}
    written = SYNTAXES[upload.syntax]
    kind = (written.media_type, written.suffixes[0])
    if syntax is None:
        kind = ("application/zip", ".zip") if model.document else ("application/jsonl", ".jsonl")
    return UploadResult(output.getvalue(), *kind, counts, _findings(report))


def try_upload(upload: Upload) -> UploadResult:
    from lido2rdf.compare import compare, content_security_policy, render_html

    outcome = convert_upload(upload)
    if len(outcome.content) > _PLAIN_DOWNLOAD_BYTES and outcome.suffix != ".zip":
        outcome = outcome._replace(
            content=gzip.compress(outcome.content, 4),
            media_type="application/gzip",
            suffix=f"{outcome.suffix}.gz",
        )
    first = _first_records(upload)
    if not first:
        return outcome
    streams = [upload.stream()] if len(first) == outcome.counts["read"] else _as_files(first)
    try:
        comparison = compare(streams, settings=upload.settings)
    except Lido2RdfError:
        return outcome  # The findings say why no record could be read.
    return outcome._replace(
        comparison=render_html(comparison), compared=len(first), policy=content_security_policy()
    )


def _first_records(upload: Upload) -> list[RawRecord]:
    """Comparing takes far more time and memory than converting."""
    records: list[RawRecord] = []
    size = 0
    for raw in islice(cut_records([upload.stream()], lambda _: None), _COMPARED_RECORDS):
        if size >= _COMPARED_BYTES:
            break
        records.append(raw)
        size += len(raw.data)
    return records


def _as_files(records: list[RawRecord]) -> list[io.BytesIO]:
    """Each record keeps its file's name and its line."""
    streams = []
    for name, of_file in groupby(records, lambda raw: raw.file):
        parts, line = [b"<lidoWrap>"], 1
        for raw in of_file:
            parts.append(b"\n" * (raw.line - line) + raw.standalone())
            line += parts[-1].count(b"\n")
        streams.append(_named(b"".join((*parts, b"</lidoWrap>")), name))
    return streams


def _named(content: bytes, name: str) -> io.BytesIO:
    """The name is only ever a word in messages."""
    stream = io.BytesIO(content)
    stream.name = name
    return stream


def _refuse_expansion(upload: Upload) -> None:
    size = 0
    for raw in cut_records([upload.stream()], lambda _: None):
        size += len(raw.data)
        if size > upload.unpacked_megabytes * MEGABYTE:
            raise RefusedError(
                413,
                f"The file unpacks to more than the limit of {upload.unpacked_megabytes:g} MB. "
                "Send a part of it, or use `lido2rdf convert`.",
            )


def _findings(report: Report) -> list[Finding]:
    findings = []
    for level in ("error", "warning", "info"):
        for tally in report.tallies(level):
            cases = report.of_kind(code := tally.first.code, _CASES_SHOWN + 1)
            more = len(cases) > _CASES_SHOWN
            findings.append(Finding(level, code, tally.count, cases[:_CASES_SHOWN], more))
    return findings

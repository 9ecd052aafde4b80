"""Converts inputs into a file, a zip or a folder."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from typing import Any

from lido2rdf.diagnostics import Kind, Lido2RdfError, Notify
from lido2rdf.emitters import Model, load_model
from lido2rdf.pipeline.converter import Job
from lido2rdf.pipeline.output.delivery import delivery, refuse_inside
from lido2rdf.pipeline.output.files import Destination, whole_file
from lido2rdf.pipeline.output.json_records import json_records, layout_of
from lido2rdf.pipeline.output.overwriting import refuse_overwriting
from lido2rdf.pipeline.report import Report
from lido2rdf.pipeline.run import run
from lido2rdf.rdf.syntaxes import choose_syntax
from lido2rdf.settings import DEFAULT_BASE, Settings
from lido2rdf.sources import RejectsFile, Source

PLACEHOLDER_BASE = Kind("info", "default-base")


class NothingConvertedError(Lido2RdfError):
    def __init__(self, report: Report) -> None:
        errors = report.tallies("error")
        cause = f" {errors[0].first}" if errors else ""
        super().__init__(f"No record could be converted.{cause}")
        self.report = report


def convert_into(
    inputs: Sequence[Source],
    output: Destination,
    model: str,
    syntax: str | None,
    settings: Settings,
    *,
    jobs: int = 1,
    cluster: str | None = None,
    rejects: Destination | None = None,
    progress: Callable[[int], None] | None = None,
) -> Report:
    name = os.fspath(output) if isinstance(output, str | os.PathLike) else ""
    job = Job(load_model(model), settings, choose_syntax(syntax, name).name)
    check_proxies(model, job.model, settings)
    sink: AbstractContextManager[Callable[[Any], None]]
    report = Report()
    if records := job.model.json_records:
        layout = layout_of(model, syntax, output)
        refuse_inside(output, rejects)
        sink = json_records(records, layout, output, inputs, settings.base, report.add)
    elif job.model.document:
        _check_delivery(model, syntax, settings)
        refuse_inside(output, rejects)
        packing, sink = delivery(job.model, output, inputs)
        job = job._replace(model=packing)
    else:
        sink = _rdf_document(job, output)
    refuse_overwriting(inputs, output, settings=settings, rejects=rejects)
    note_default_base(settings, report.add)

    with sink as deliver:
        with ExitStack() as stack:
            options: dict[str, Any] = {"jobs": jobs, "cluster": cluster, "progress": progress}
            if rejects is not None:
                stream = stack.enter_context(whole_file(rejects))
                options["reject"] = stack.enter_context(closing(RejectsFile(stream))).add
            counts = run(job, inputs, deliver, report.add, begin=report.begin_record, **options)
        report.read, report.converted, report.rejected = counts
        if not report.converted:
            raise NothingConvertedError(report)
    return report


def check_proxies(name: str, model: Model, settings: Settings) -> None:
    if settings.proxies and not model.proxies:
        raise Lido2RdfError(
            f"The model {name} has no proxies; edm and lido-edm do. Use one of those, or leave "
            "out --proxies (`proxies` in the settings)."
        )


def note_default_base(settings: Settings, notify: Notify) -> None:
    if settings.base == DEFAULT_BASE:
        message = f"URIs are minted under {DEFAULT_BASE}. Give your own address with --base."
        notify(PLACEHOLDER_BASE.at(message))


def _check_delivery(model: str, syntax: str | None, settings: Settings) -> None:
    if syntax not in (None, "rdfxml"):
        raise Lido2RdfError(
            f"The model {model} is written as RDF/XML, one file a record. For {syntax}, use edm."
        )
    if not settings.provider.strip():
        raise Lido2RdfError(
            "Europeana refuses records without a provider. Name the aggregator or museum that "
            "delivers them with --provider."
        )


@contextmanager
def _rdf_document(job: Job, output: Destination) -> Iterator[Callable[[bytes], None]]:
    writer = job.writer()
    separator = writer.separator.encode()
    before = writer.head.encode()
    with whole_file(output) as stream:

        def deliver(piece: bytes) -> None:
            nonlocal before
            if before:
                stream.write(before)
            stream.write(piece)
            before = separator

        yield deliver
        # A plug-in may have had nothing to say.
        stream.write((b"" if before is separator else before) + writer.foot.encode())

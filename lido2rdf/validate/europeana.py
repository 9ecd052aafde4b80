"""Runs the very conversion that makes a delivery, and keeps its verdicts in place of its files."""

from collections import Counter
from collections.abc import Callable, Sequence

from lido2rdf.diagnostics import Diagnostic
from lido2rdf.emitters import Document
from lido2rdf.emitters.europeana import ASSESSING_MODEL, Assessment, Refusal
from lido2rdf.emitters.europeana.tiers import Evidence
from lido2rdf.pipeline.convert import check_proxies, note_default_base
from lido2rdf.pipeline.converter import Job
from lido2rdf.pipeline.merge.duplicates import DUPLICATE_RECORD
from lido2rdf.pipeline.run import run
from lido2rdf.settings import Settings
from lido2rdf.sources import RawRecord, Source
from lido2rdf.validate.advice import what_admits, what_lifts
from lido2rdf.validate.outlook import CheckLinks, Outlook
from lido2rdf.validate.results import NO_PROVIDER, Results, Verdict


def check_delivery(
    results: Results,
    inputs: Sequence[Source],
    settings: Settings,
    jobs: int,
    progress: Callable[[int], None] | None,
    check_links: CheckLinks | None,
) -> None:
    check_proxies("europeana", ASSESSING_MODEL, settings)
    note_default_base(settings, results.add_finding)
    outlook = Outlook(results, check_links)
    collector = _VerdictCollector(results, outlook)
    run(
        *(Job(ASSESSING_MODEL, settings), inputs, collector.accept, collector.notice),
        jobs=jobs,
        reject=collector.refuse,
        progress=progress,
    )
    # A repeat or a second version is set aside before its museum is told.
    results.database.execute(
        "UPDATE verdicts SET data_provider = known.name FROM (SELECT record, min(data_provider) "
        "AS name FROM verdicts WHERE tier IS NOT NULL GROUP BY record) AS known "
        "WHERE tier IS NULL AND known.record = verdicts.record"
    )
    results.advice = [*what_admits(collector.faults), *what_lifts(collector.evidence)]
    results.advice += outlook.finish()


class _VerdictCollector:
    def __init__(self, results: Results, outlook: Outlook) -> None:
        self.faults = Counter[tuple[str, ...]]()
        self.evidence = Counter[Evidence]()
        self._results = results
        self._outlook = outlook
        self._error: Diagnostic | None = None

    def accept(self, document: Document) -> None:
        assert isinstance(document.assessment, Assessment) and document.assessment.display
        self.evidence[document.assessment.evidence] += 1
        verdict = _verdict(document.assessment, "accepted")
        self._outlook.add(verdict._replace(delivered_as=document.name), document.assessment.display)

    def notice(self, diagnostic: Diagnostic) -> None:
        if isinstance(diagnostic, Refusal):
            museum = diagnostic.assessment.data_provider or NO_PROVIDER
            for reason in diagnostic.causes():
                self._results.add_finding(reason, museum)
        else:
            self._results.add_finding(diagnostic)
        if diagnostic.level == "error":
            self._error = diagnostic
        elif diagnostic.code == DUPLICATE_RECORD.code:
            file, line = diagnostic.file or "", diagnostic.line or 0
            self._results.add_verdict(_unassessed(file, line, diagnostic, "repeated"))

    def refuse(self, raw: RawRecord) -> None:
        """The run has just told why."""
        error = self._error
        assert error is not None
        if isinstance(error, Refusal):
            self.faults[error.assessment.faults] += 1
            verdict = _verdict(error.assessment, "refused")._replace(message=error.message)
        else:
            verdict = _unassessed(raw.file, raw.line, error, "refused")
        self._results.add_verdict(verdict)


def _verdict(found: Assessment, verdict: str) -> Verdict:
    scores = found.evidence.scores()
    return Verdict(
        *(found.file, found.line, found.id, found.data_provider or NO_PROVIDER, verdict),
        *(scores.tier, *scores),
        reasons=" ".join(found.faults),
    )


def _unassessed(file: str, line: int, why: Diagnostic, verdict: str) -> Verdict:
    return Verdict(
        file, line, why.record, NO_PROVIDER, verdict, reasons=why.code, message=why.message
    )

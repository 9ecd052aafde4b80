"""Checks records by LIDO's rules or a recipient's, and says what to mend. See docs/validate.md."""

from collections.abc import Callable, Sequence

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.settings import Settings
from lido2rdf.sources import Source
from lido2rdf.validate.europeana import check_delivery
from lido2rdf.validate.lido import check_records
from lido2rdf.validate.minimal.check import check_minimum
from lido2rdf.validate.outlook import CheckLinks
from lido2rdf.validate.results import Results

__all__ = ["Results", "validate"]


def validate(
    inputs: Sequence[Source],
    target: str,
    settings: Settings,
    *,
    schemas: Sequence[str] = (),
    jobs: int = 1,
    progress: Callable[[int], None] | None = None,
    check_links: CheckLinks | None = None,
) -> Results:
    results = Results(target)
    if check_links and target != "europeana":
        raise Lido2RdfError("--check-links checks a delivery. Use it with --for europeana.")
    if target == "lido":
        check_records(results, inputs, settings, schemas, jobs, progress)
    elif schemas:
        raise Lido2RdfError("--schema checks LIDO. Use it with --for lido, in a run of its own.")
    elif target == "minimal":
        check_minimum(results, inputs, settings, jobs, progress)
    else:
        check_delivery(results, inputs, settings, jobs, progress, check_links)
    if not results.verdicts():
        causes = "".join(f" {kind.examples[0]}" for kind in results.kinds(1)[:1])
        raise Lido2RdfError(f"There is no LIDO record to check.{causes}")
    return results

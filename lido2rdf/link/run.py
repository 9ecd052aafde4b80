"""Runs the linker, from records to a links file and a review file."""

import os
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.link.authorities.answer_cache import AnswerCache, default_folder
from lido2rdf.link.authorities.authority_file import AuthorityFile, format_of
from lido2rdf.link.authorities.entry_matching import Authority
from lido2rdf.link.authorities.sparql_authority import SparqlAuthority
from lido2rdf.link.authorities.sparql_client import SparqlClient
from lido2rdf.link.builtin.place_matching import PlaceMatcher
from lido2rdf.link.coverage import Coverage
from lido2rdf.link.linker import AUTHORITY_KINDS, LEAST_SCORE, Outcome, outcomes
from lido2rdf.link.linkset import Linkset
from lido2rdf.link.name_index import NameIndex
from lido2rdf.link.review import Review
from lido2rdf.pipeline.convert import PLACEHOLDER_BASE
from lido2rdf.pipeline.output.files import whole_file
from lido2rdf.pipeline.output.overwriting import refuse_overwriting
from lido2rdf.pipeline.report import Report
from lido2rdf.rdf.syntaxes import choose_syntax
from lido2rdf.settings import DEFAULT_BASE, Settings
from lido2rdf.sources import Source
from lido2rdf.vocabulary import Vocabulary


@dataclass(frozen=True, kw_only=True)
class Options:
    authorities: Sequence[str] = ()
    endpoints: Sequence[str] = ()
    review: str | None = None
    min_score: float = LEAST_SCORE
    cache: str | None = None
    contact: str = ""
    timeout: float = 90
    jobs: int = 1


def link_into(
    inputs: Sequence[Source],
    output: str,
    settings: Settings,
    options: Options,
    progress: Callable[[int], None] | None = None,
    say: Callable[[str], None] = lambda message: None,
) -> tuple[Coverage, Report]:
    for file in options.authorities:
        format_of(file)
    if options.review == "-" or (options.review or "").lower().endswith((".gz", ".xlsx", ".xls")):
        raise Lido2RdfError(
            f"{options.review}: the review is a plain CSV file. Name it review.csv."
        )
    read = [*inputs, *options.authorities, *filter(os.path.isfile, settings.xslt)]
    refuse_overwriting(read, output, options.review)
    review = Review(options.review) if options.review else None
    report, coverage = Report(), Coverage()
    if settings.base == DEFAULT_BASE:
        message = f"URIs are minted under {DEFAULT_BASE}. Give the --base that convert will have."
        report.add(PLACEHOLDER_BASE.at(message))
    vocabulary = Vocabulary(settings.vocabulary, settings.terms)

    with ExitStack() as stack:
        clients = [
            stack.enter_context(closing(SparqlClient(each, options.timeout, options.contact, say)))
            for each in dict.fromkeys(options.endpoints)
        ]
        stream = stack.enter_context(whole_file(output))
        index = stack.enter_context(closing(NameIndex()))
        index.read(inputs, settings, report, options.jobs, progress)
        if not report.converted:
            cause = "".join(f" {each.first}" for each in report.tallies("error")[:1])
            raise Lido2RdfError(f"No record could be read.{cause}")

        authorities: list[Authority] = [
            AuthorityFile(file, index.unidentified(*AUTHORITY_KINDS), vocabulary, report.add)
            for file in dict.fromkeys(options.authorities)
        ]
        for client in clients:
            say(f"Asking {client.name}")
            with closing(AnswerCache(Path(options.cache or default_folder()))) as cache:
                wanted = index.unidentified(*AUTHORITY_KINDS)
                authorities.append(SparqlAuthority(client, cache, wanted, report.add))

        linkset = Linkset(stream, choose_syntax(None, output), settings)
        places = PlaceMatcher(index.unidentified("place"))
        for outcome in outcomes(index, places, authorities, vocabulary, options.min_score):
            _record(outcome, linkset, review, coverage)
        linkset.finish()
        if review:
            review.save(report.add)
    return coverage, report


def _record(outcome: Outcome, linkset: Linkset, review: Review | None, coverage: Coverage) -> None:
    name, category, links, questions = outcome
    if review:
        offered = [candidate for question in questions for candidate in question.candidates]
        links = review.settle(name, links, links + offered)
        if review.is_decided(name, offered):
            questions = []
        for reason, candidates in questions:
            for candidate in candidates or (None,):
                review.add(name, category, reason, candidate)
    linkset.add(name, links)
    if name.identified:
        coverage.identified += name.contexts.total()
    else:
        coverage.add(category, name.contexts.total(), linked=bool(links), to_review=bool(questions))

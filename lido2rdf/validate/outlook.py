"""Tells how the accepted records will look at Europeana: content tiers, patterns, dead links."""

import pickle
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from lido2rdf.diagnostics import Kind
from lido2rdf.emitters.europeana.display import Display
from lido2rdf.validate.content_tier import LIMITS, Forecast, forecast
from lido2rdf.validate.links.answers import Answer, wrong_type
from lido2rdf.validate.problem_patterns import Texts
from lido2rdf.validate.results import Advice, Results, Verdict

CONTENT_TIER_0 = Kind("warning", "content-tier-0")
NO_PREVIEW = Kind("warning", "no-preview")
DEAD_LINK = Kind("warning", "dead-link")
WRONG_TYPE = Kind("warning", "wrong-type")
LINK_UNCHECKED = Kind("warning", "link-unchecked")
PRIVATE_LINK = Kind("warning", "private-link")

CheckLinks = Callable[[Sequence[str]], Mapping[str, Answer]]

_FAILURES = {
    "dead": (DEAD_LINK, "{} is dead: {}. Correct the link."),
    "unchecked": (LINK_UNCHECKED, "{} could not be checked: {}. Try again later."),
    "private": (
        PRIVATE_LINK,
        "{} was not asked for: {}, which Europeana cannot reach. Give a public address, or use "
        "--allow-private-links to check it from here.",
    ),
}
_NAMES = {
    "IMAGE": "an image",
    "TEXT": "a text",
    "SOUND": "sound",
    "VIDEO": "a film",
    "3D": "a model",
}


class Outlook:
    def __init__(self, results: Results, check_links: CheckLinks | None) -> None:
        self._results = results
        self._check_links = check_links
        self._limits = Counter[str]()
        self._urls: dict[str, None] = {}
        self._execute = results.database.execute
        self._execute("CREATE TABLE titles (title, verdict)")
        self._execute("CREATE TABLE waiting (verdict, record)")

    def add(self, verdict: Verdict, display: Display) -> None:
        texts = Texts(display.texts)
        verdict = verdict._replace(patterns=" ".join(texts.patterns()))
        if not self._check_links:
            verdict = self._with_content_tier(verdict, display, {})
        row = self._results.add_verdict(verdict)
        for title in {title.upper() for title in texts.titles}:
            self._execute("INSERT INTO titles VALUES (?, ?)", (title, row))
        if self._check_links:
            self._urls.update(dict.fromkeys(link.url for link in display.links))
            record = pickle.dumps((verdict, display._replace(texts=[])))
            self._execute("INSERT INTO waiting VALUES (?, ?)", (row, record))

    def finish(self) -> list[Advice]:
        self._execute(
            "UPDATE verdicts SET patterns = trim('P1 ' || patterns) WHERE rowid IN (SELECT verdict "
            "FROM titles WHERE title IN (SELECT title FROM titles GROUP BY 1 HAVING count(*) > 1))"
        )
        if self._check_links:
            answers = self._check_links(list(self._urls))
            self._results.links = {url: answers[url] for url in self._urls}
            for row, record in self._execute("SELECT * FROM waiting"):
                verdict, display = pickle.loads(record)
                self._report(verdict, _link_findings(display, answers))
                verdict = self._with_content_tier(verdict, display, answers)
                self._execute(
                    "UPDATE verdicts SET content_tier = ?, content_limit = ? WHERE rowid = ?",
                    (verdict.content_tier, verdict.content_limit, row),
                )
        return [_advice(limit, records) for limit, records in self._limits.most_common()]

    def _with_content_tier(
        self, verdict: Verdict, display: Display, answers: Mapping[str, Answer]
    ) -> Verdict:
        found = forecast(display, answers)
        if found.limit:
            self._limits[found.limit] += 1
        self._report(verdict, _tier_findings(display, found))
        return verdict._replace(content_tier=str(found.tier), content_limit=found.limit)

    def _report(self, verdict: Verdict, findings: Iterable[tuple[Kind, str]]) -> None:
        for kind, message in dict.fromkeys(findings):
            finding = kind.at(message, verdict.file, verdict.line, verdict.record)
            self._results.add_finding(finding, verdict.data_provider)


def _tier_findings(display: Display, found: Forecast) -> Iterator[tuple[Kind, str]]:
    if found.limit and not found.tier:
        cause, _, remedy = LIMITS[found.limit]
        if found.limit == "no-file" and display.file_name:
            cause = f"its file '{display.file_name}' has no web address"
        yield CONTENT_TIER_0, f"This {display.media_type} record gets tier 0: {cause}. {remedy}"
    elif display.media_type == "IMAGE" and all(
        link.is_player or link.role in ("page", "manifest") for link in display.links
    ):
        message = (
            "Its only image is embedded. Europeana makes no thumbnail of that, and an image with "
            "no thumbnail is likely to get tier 0. Add the file or a preview in linkResource."
        )
        yield NO_PREVIEW, message


def _link_findings(display: Display, answers: Mapping[str, Answer]) -> Iterator[tuple[Kind, str]]:
    for link in display.links:
        answer = answers[link.url]
        if answer.state in _FAILURES:
            kind, message = _FAILURES[answer.state]
            yield kind, message.format(link.url, answer.problem)
        elif expected := wrong_type(link, answer, display.media_type):
            found = "a web page" if answer.media_type == "page" else answer.mime
            message = f"{link.url} should be {_NAMES.get(expected, expected)}, but is {found}."
            yield WRONG_TYPE, f"{message} Correct the link, or the type that the record gives it."


def _advice(limit: str, records: int) -> Advice:
    _, change, remedy = LIMITS[limit]
    sentence = f"{change[0].upper()}{change[1:]} could lift {records:,} to a higher content tier."
    return Advice("lifts-content", records, sentence, remedy)

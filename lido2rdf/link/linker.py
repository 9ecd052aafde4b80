"""Puts each name before each source, and links it only where all its mentions agree."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from lido2rdf.link.census import Name
from lido2rdf.link.entries import Authority, Matcher
from lido2rdf.link.evidence import Candidate, Evidence, Verdict
from lido2rdf.link.languages import judge_language
from lido2rdf.link.mentions import LEGAL_BODY_FIELDS
from lido2rdf.link.places import Places, judge_nationality
from lido2rdf.vocabulary import Vocabulary

LEAST_SCORE = 0.8
AUTHORITY_KINDS = ("actor", "concept", "nationality")

_MOST_CANDIDATES = 10
# "China" is the same as a nationality and as a culture, but not as a material.
_FIELDS_FOR_A_NATION = ("nationalityActor", "culture", "subjectConcept")


class Question(NamedTuple):
    reason: str
    candidates: list[Candidate]


class Outcome(NamedTuple):
    name: Name
    category: str
    links: list[Candidate]
    questions: list[Question]


def outcomes(
    names: Iterable[Name],
    places: Places,
    authorities: Sequence[Authority],
    vocabulary: Vocabulary,
    least_score: float = LEAST_SCORE,
) -> Iterator[Outcome]:
    built_in: dict[str, Callable[[Evidence], Verdict]] = {
        "place": places.judge,
        "nationality": judge_nationality,
        "language": judge_language,
    }
    matchers = [Matcher(authority, vocabulary) for authority in authorities]
    for name in names:
        evidence = [each for each, _ in name.evidence.most_common()]
        if name.identified:
            yield Outcome(name, "", [], [])
            continue
        if any(each.kind == "nationality" for each in evidence) and all(
            field.endswith(_FIELDS_FOR_A_NATION) for field in name.fields
        ):
            evidence = [each._replace(kind="nationality") for each in evidence]
        by_source = [[built_in.get(each.kind, _unknown)(each) for each in evidence]]
        for matcher in matchers:
            by_source.append(
                [(matcher.judge if e.kind in AUTHORITY_KINDS else _unknown)(e) for e in evidence]
            )
        findings = [_weigh(verdicts, least_score) for verdicts in by_source]
        links = {each.uri: each for each in findings if isinstance(each, Candidate)}
        links.pop(name.node[1:-1], None)
        questions = [each for each in findings if isinstance(each, Question)]
        if "?" in name.usual.labels[0].text and links:
            questions.append(Question("the record has a question mark", list(links.values())))
            links.clear()
        verdicts = (verdict for verdicts in by_source for verdict in verdicts)
        yield Outcome(name, _category(name, verdicts), list(links.values()), questions)


def _unknown(evidence: Evidence) -> Verdict:
    return Verdict()


def _weigh(verdicts: Sequence[Verdict], least_score: float) -> Candidate | Question | None:
    best: dict[str, Candidate] = {}
    for candidate in (each for verdict in verdicts for each in verdict.candidates):
        if candidate.uri not in best or candidate.score > best[candidate.uri].score:
            best[candidate.uri] = candidate
    candidates = sorted(best.values(), key=lambda each: -each.score)
    reason = next((verdict.doubt for verdict in verdicts if verdict.doubt), "")
    if not candidates:
        return Question(reason, []) if reason else None
    if not reason and any(len(verdict.candidates) > 1 for verdict in verdicts):
        reason = "several candidates"
    elif not reason and (len(candidates) > 1 or not all(each.candidates for each in verdicts)):
        reason = "the records may mean different things by this name, which has one URI"
    elif not reason and candidates[0].score < least_score:
        reason = f"weak evidence: {candidates[0].method}"
    return Question(reason, candidates[:_MOST_CANDIDATES]) if reason else candidates[0]


def _category(name: Name, verdicts: Iterable[Verdict]) -> str:
    types = {each.type for each in name.evidence if each.kind == "actor"} - {""}
    if len(types) == 1:
        return "Persons" if "person" in types else "Organisations"
    if told := next((each.category for each in verdicts if each.category), None):
        return told
    if name.usual.kind != "actor":
        return "Concepts"
    return "Organisations" if set(name.fields) <= set(LEGAL_BODY_FIELDS) else "Persons"

"""Puts each name before each source, and links it only where all its mentions agree."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from lido2rdf.link.authorities.entry_matching import Authority, EntryMatcher
from lido2rdf.link.builtin.language_matching import judge_language
from lido2rdf.link.builtin.place_matching import PlaceMatcher, judge_nationality
from lido2rdf.link.candidates import Candidate, Matches, NameContext
from lido2rdf.link.mentions import LEGAL_BODY_FIELDS
from lido2rdf.link.name_index import Name
from lido2rdf.vocabulary import Vocabulary

LEAST_SCORE = 0.8
AUTHORITY_KINDS = ("actor", "concept", "nationality")

_MOST_CANDIDATES = 10
# "China" is the same as a nationality and as a culture, but not as a material.
_FIELDS_FOR_A_NATION = ("nationalityActor", "culture", "subjectConcept")


class ReviewQuestion(NamedTuple):
    reason: str
    candidates: list[Candidate]


class Outcome(NamedTuple):
    name: Name
    category: str
    links: list[Candidate]
    questions: list[ReviewQuestion]


def outcomes(
    names: Iterable[Name],
    places: PlaceMatcher,
    authorities: Sequence[Authority],
    vocabulary: Vocabulary,
    least_score: float = LEAST_SCORE,
) -> Iterator[Outcome]:
    built_in: dict[str, Callable[[NameContext], Matches]] = {
        "place": places.judge,
        "nationality": judge_nationality,
        "language": judge_language,
    }
    matchers = [EntryMatcher(authority, vocabulary) for authority in authorities]
    for name in names:
        contexts = [each for each, _ in name.contexts.most_common()]
        if name.identified:
            yield Outcome(name, "", [], [])
            continue
        if any(each.kind == "nationality" for each in contexts) and all(
            field.endswith(_FIELDS_FOR_A_NATION) for field in name.fields
        ):
            contexts = [each._replace(kind="nationality") for each in contexts]
        by_source = [[built_in[e.kind](e) if e.kind in built_in else Matches() for e in contexts]]
        by_source += (
            [matcher.judge(e) if e.kind in AUTHORITY_KINDS else Matches() for e in contexts]
            for matcher in matchers
        )
        findings = [_weigh(results, least_score) for results in by_source]
        links = {each.uri: each for each in findings if isinstance(each, Candidate)}
        links.pop(name.node[1:-1], None)
        questions = [each for each in findings if isinstance(each, ReviewQuestion)]
        if links and (doubt := _doubt_about(name)):
            questions.append(ReviewQuestion(doubt, list(links.values())))
            links.clear()
        results = (result for results in by_source for result in results)
        yield Outcome(name, _category(name, results), list(links.values()), questions)


def _doubt_about(name: Name) -> str:
    if "?" in name.usual.labels[0].text:
        return "the record has a question mark"
    # "Druck" is the printer's part in a work, a technique, and a print.
    is_role = {each.endswith("roleActor") for each in name.fields if each != "subjectConcept"}
    return "the term is used as a role and as something else" if len(is_role) > 1 else ""


def _weigh(results: Sequence[Matches], least_score: float) -> Candidate | ReviewQuestion | None:
    best: dict[str, Candidate] = {}
    for candidate in (each for result in results for each in result.candidates):
        if candidate.uri not in best or candidate.score > best[candidate.uri].score:
            best[candidate.uri] = candidate
    candidates = sorted(best.values(), key=lambda each: -each.score)
    reason = next((result.doubt for result in results if result.doubt), "")
    if not candidates:
        return ReviewQuestion(reason, []) if reason else None
    if not reason and any(len(result.candidates) > 1 for result in results):
        reason = "several candidates"
    elif not reason and (len(candidates) > 1 or not all(each.candidates for each in results)):
        reason = "the records may mean different things by this name, which has one URI"
    elif not reason and candidates[0].score < least_score:
        reason = f"weak evidence: {candidates[0].method}"
    return ReviewQuestion(reason, candidates[:_MOST_CANDIDATES]) if reason else candidates[0]


def _category(name: Name, results: Iterable[Matches]) -> str:
    types = {each.type for each in name.contexts if each.kind == "actor"} - {""}
    if len(types) == 1:
        return "Persons" if "person" in types else "Organisations"
    if told := next((each.category for each in results if each.category), None):
        return told
    if name.usual.kind != "actor":
        return "Concepts"
    return "Organisations" if set(name.fields) <= set(LEGAL_BODY_FIELDS) else "Persons"

"""Finds the few changes that would admit the most records, or lift them to a higher tier."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

from lido2rdf.emitters.europeana.requirements import RULES
from lido2rdf.emitters.europeana.schema import AGENT, CONCEPT, PLACE, TIME_SPAN
from lido2rdf.emitters.europeana.tiers import Evidence
from lido2rdf.rdf.namespaces import DC, DCTERMS
from lido2rdf.rdf.terms import Iri
from lido2rdf.validate.results import Advice

_MOST_LIFTS = 5
_MAKERS = {(DC.creator, AGENT), (DC.contributor, AGENT), (DC.publisher, AGENT)}


def what_admits(faults: Counter[tuple[str, ...]]) -> Iterator[Advice]:
    """Steps that add up: each is the smallest that admits any, and then admits the most."""
    mended: set[str] = set()
    while left := _without(faults, mended):
        step = max(left, key=lambda codes: (-len(codes), _admitted(left, codes), codes))
        rules = [RULES[code] for code in step]
        admitted = _admitted(left, step)
        needs = " together with ".join(rule.need for rule in rules)
        after = "after that, " if admitted > _admitted(faults, step) else ""
        change = f"{after}{needs} would admit {admitted:,} more"
        yield Advice("admits", admitted, _sentence(change), " ".join(r.remedy for r in rules))
        mended.update(step)


def _without(faults: Counter[tuple[str, ...]], mended: set[str]) -> Counter[tuple[str, ...]]:
    left = Counter[tuple[str, ...]]()
    for codes, records in faults.items():
        if rest := tuple(code for code in codes if code not in mended):
            left[rest] += records
    return left


def _admitted(faults: Counter[tuple[str, ...]], step: tuple[str, ...]) -> int:
    return sum(records for codes, records in faults.items() if set(codes) <= set(step))


def _with_languages(evidence: Evidence) -> Evidence:
    return evidence._replace(tagged=evidence.taggable)


def _with_element(property: Iri, group: str, evidence: Evidence) -> Evidence:
    return evidence._replace(elements=evidence.elements | {(property, group)})


def _with_qualifying(kind: str, evidence: Evidence) -> Evidence:
    if kind not in evidence.linked or (kind == AGENT and _MAKERS.isdisjoint(evidence.elements)):
        return evidence
    return evidence._replace(qualifying=evidence.qualifying | {kind})


def _with_date(evidence: Evidence) -> Evidence:
    dated = _with_element(DCTERMS.created, TIME_SPAN, evidence)
    return dated._replace(qualifying=evidence.qualifying | {TIME_SPAN})


_CHANGES: dict[tuple[str, str], Callable[[Evidence], Evidence]] = {
    (
        "a language for the texts",
        "Set xml:lang on descriptiveMetadata, or use --default-language.",
    ): _with_languages,
    (
        "a date of production with both ends",
        "Fill earliestDate and latestDate in the eventDate of the production.",
    ): _with_date,
    (
        "an authority's URI for a concept",
        "Give an AAT, GND or Wikidata URI in the conceptID of objectWorkType.",
    ): partial(_with_qualifying, CONCEPT),
    (
        "coordinates for a place",
        "Give a gml:Point in the gml of eventPlace or repositoryLocation.",
    ): partial(_with_qualifying, PLACE),
    ("life dates for the maker", "Fill vitalDatesActor."): partial(_with_qualifying, AGENT),
    ("a maker", "Give the production an eventActor."): partial(_with_element, DC.creator, AGENT),
    ("a material", "Give the production an eventMaterialsTech."): partial(
        _with_element, DCTERMS.medium, CONCEPT
    ),
    ("a place of production", "Give the production an eventPlace."): partial(
        _with_element, DCTERMS.spatial, PLACE
    ),
    ("a subject", "Fill subjectConcept."): partial(_with_element, DC.subject, CONCEPT),
}


def what_lifts(accepted: Counter[Evidence]) -> list[Advice]:
    """Each change on its own."""
    advice = []
    for (what, remedy), change in _CHANGES.items():
        lifted = sum(
            records
            for evidence, records in accepted.items()
            if change(evidence).scores().tier > evidence.scores().tier
        )
        if lifted:
            sentence = _sentence(f"{what} would lift {lifted:,} to a higher tier")
            advice.append(Advice("lifts", lifted, sentence, remedy))
    return sorted(advice, key=lambda each: -each.records)[:_MOST_LIFTS]


def _sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."

"""Adds up the verdicts. Its size depends on the kinds of element, not on the number of records."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from lido2rdf.compare.comparison import VERDICTS, Element, Example, Finding, Outcome
from lido2rdf.compare.short_names import ShortNames
from lido2rdf.compare.tracing.graph import Route
from lido2rdf.compare.tracing.verdicts import REASONS

Key = tuple[str, str, str, Route]
"""An element, a model, a reason and a route."""

_LONGEST_EXAMPLE = 300


@dataclass
class Tally:
    routes: Counter[Key] = field(default_factory=Counter)
    examples: dict[Key, tuple[str, str, tuple[str, str] | None]] = field(default_factory=dict)
    """The first record, its value, and the property and object written for that."""

    def add(self, later: "Tally", only: Collection[str] | None = None) -> None:
        """`only` are the elements to take from it."""
        for key, count in later.routes.items():
            if only is None or key[0] in only:
                self.routes[key] += count
                if key not in self.examples:
                    self.examples[key] = later.examples[key]

    def traced(self) -> set[str]:
        return {element for element, *_ in self.routes}

    def elements(self, totals: Mapping[str, int], names: Mapping[str, ShortNames]) -> list[Element]:
        """`totals` has the number of each element's values, traced or not."""
        findings: dict[str, dict[str, dict[str, Finding]]] = defaultdict(
            lambda: {model: {} for model in names}
        )
        for key, count in self.routes.most_common():
            element, model, reason, route = key
            alike = findings[element][model]
            if reason not in alike:
                verdict, words = REASONS[reason]
                path, example = names[model].path(route), self._example(key, names[model])
                alike[reason] = Finding(
                    verdict=verdict, reason=words, values=0, path=path, example=example
                )
            alike[reason].values += count
        elements = [_element(name, totals[name], models) for name, models in findings.items()]
        return sorted(elements, key=lambda e: (-e.difference, -e.not_kept, -e.values, e.element))

    def _example(self, key: Key, names: ShortNames) -> Example:
        record, value, written = self.examples[key]
        statement = written and " ".join(names.term(term) for term in written if term)
        return Example(record=record, value=_cut(value), statement=_cut(statement or "") or None)


def _element(name: str, total: int, models: Mapping[str, Mapping[str, Finding]]) -> Element:
    outcomes = {}
    for model, by_reason in models.items():
        findings = sorted(by_reason.values(), key=lambda finding: -finding.values)
        traced = sum(finding.values for finding in findings)
        _scale(findings, traced, total)
        counts = {
            verdict: sum(each.values for each in findings if each.verdict == verdict)
            for verdict in VERDICTS
        }
        outcomes[model] = Outcome(findings=findings, **counts)
    worst = min(outcomes.values(), key=lambda outcome: outcome.kept)
    example = worst.findings[0].example.value
    return Element(element=name, values=total, traced=traced, example=example, models=outcomes)


def _scale(findings: Sequence[Finding], traced: int, total: int) -> None:
    """Rounds the running sum, so that the parts add up to the total."""
    seen = given = 0
    for finding in findings:
        seen += finding.values
        finding.values = (2 * seen * total + traced) // (2 * traced) - given
        given += finding.values


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_EXAMPLE else f"{text[:_LONGEST_EXAMPLE]}…"

"""Adds up the verdicts. Its size depends on the kinds of element, not on the number of records."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

from lido2rdf.compare.comparison import VERDICTS, Element, Example, Finding, Outcome
from lido2rdf.compare.graph import Route
from lido2rdf.compare.names import Names
from lido2rdf.compare.verdicts import REASONS

Key = tuple[tuple[str, str, str], Route]
"""An element, a model and a reason; and a route."""

_LONGEST_EXAMPLE = 300


@dataclass
class Tally:
    routes: Counter[Key] = field(default_factory=Counter)
    examples: dict[Key, tuple[str, str, tuple[str, str] | None]] = field(default_factory=dict)
    """The first record, its value, and the property and object written for that."""
    mentions: Counter[str] = field(default_factory=Counter)
    rejections: dict[str, str] = field(default_factory=dict)
    """Each model's first."""

    def add(self, later: "Tally") -> None:
        self.routes.update(later.routes)
        self.mentions.update(later.mentions)
        self.examples = later.examples | self.examples
        self.rejections = later.rejections | self.rejections

    def elements(self, names: Mapping[str, Names]) -> list[Element]:
        findings: dict[str, dict[str, dict[str, Finding]]] = defaultdict(
            lambda: {model: {} for model in names}
        )
        for key, count in self.routes.most_common():
            (element, model, reason), route = key
            alike = findings[element][model]
            if reason not in alike:
                verdict, words = REASONS[reason]
                path, example = names[model].path(route), self._example(key, names[model])
                alike[reason] = Finding(
                    verdict=verdict, reason=words, values=0, path=path, example=example
                )
            alike[reason].values += count
        elements = [_element(element, models) for element, models in findings.items()]
        return sorted(elements, key=lambda e: (-e.difference, -e.not_kept, -e.values, e.element))

    def _example(self, key: Key, names: Names) -> Example:
        record, value, written = self.examples[key]
        statement = written and " ".join(names.term(term) for term in written if term)
        return Example(record=record, value=_cut(value), statement=_cut(statement or "") or None)


def _element(name: str, models: Mapping[str, Mapping[str, Finding]]) -> Element:
    outcomes = {}
    for model, by_reason in models.items():
        findings = sorted(by_reason.values(), key=lambda finding: -finding.values)
        counts = {
            verdict: sum(each.values for each in findings if each.verdict == verdict)
            for verdict in VERDICTS
        }
        outcomes[model] = Outcome(findings=findings, **counts)
    worst = min(outcomes.values(), key=lambda outcome: outcome.kept)
    example = worst.findings[0].example.value
    return Element(element=name, values=worst.total, example=example, models=outcomes)


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_EXAMPLE else f"{text[:_LONGEST_EXAMPLE]}…"

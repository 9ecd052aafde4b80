"""Holds the result of a comparison. Its fields are the keys of the JSON, so they must stay."""

from dataclasses import dataclass, field

from lido2rdf.pipeline.report import Report

VERDICTS = ("kept", "flattened", "lost")


@dataclass(kw_only=True)
class Counts:
    kept: int = 0
    flattened: int = 0
    lost: int = 0

    @property
    def total(self) -> int:
        return self.kept + self.flattened + self.lost

    def share(self, verdict: str) -> str:
        """A percentage that is never rounded to none or all."""
        count = getattr(self, verdict)
        if count in (0, self.total):
            return "100%" if count else "0%"
        percent = 100 * count / self.total
        return "<0.1%" if percent < 0.05 else f"{min(percent, 99.9):.1f}%"


@dataclass(kw_only=True)
class Example:
    record: str
    value: str
    statement: str | None
    """One that the model really wrote for it, as a property and its object."""


@dataclass(kw_only=True)
class Finding:
    """The values of one element that fared alike in one model."""

    verdict: str
    reason: str
    values: int
    path: str | None
    """The most frequent one, from the work, as a SPARQL property path."""
    example: Example


@dataclass(kw_only=True)
class Outcome(Counts):
    findings: list[Finding]
    """The most frequent first."""


@dataclass(kw_only=True)
class Element:
    element: str
    values: int
    traced: int
    """How many of them were followed. Where that is not all, the verdicts are scaled up."""
    example: str
    models: dict[str, Outcome]

    @property
    def difference(self) -> int:
        """How many values fare differently in the two models that differ most."""
        outcomes = self.models.values()
        kept, lost = [each.kept for each in outcomes], [each.lost for each in outcomes]
        return max(max(kept) - min(kept), max(lost) - min(lost))

    @property
    def not_kept(self) -> int:
        return self.values - min(each.kept for each in self.models.values())


@dataclass(kw_only=True)
class Entities:
    mentions: int = 0
    resources: int = 0
    with_outside_uri: int = 0


@dataclass(kw_only=True)
class Summary(Counts):
    """One model over all records."""

    values: int
    converted: int
    rejected: int
    first_rejection: str | None
    statements: int
    nodes: int
    classes: int
    properties: int
    bytes: int
    per_record: dict[str, float]
    entities: dict[str, Entities]


@dataclass(kw_only=True)
class Answer:
    sparql: str | None = None
    records: int | None = None
    path_length: int | None = None
    example: str | None = None
    remark: str | None = None


@dataclass(kw_only=True)
class Question:
    key: str
    question: str
    stated: int
    """How many of the records have the answer in their LIDO."""
    models: dict[str, Answer]


@dataclass(kw_only=True)
class ShownVerdict:
    verdict: str
    reason: str
    path: str | None
    statements: list[int]
    """Those that carry the value, as positions in the model's statements, the best first."""
    way: list[int]
    """Those that lead to them from the work."""


@dataclass(kw_only=True)
class ShownValue:
    element: str
    value: str
    event: int | None
    """The position of the work's event in which it stands."""
    models: dict[str, ShownVerdict]


@dataclass(kw_only=True)
class ShownModel:
    work: str
    statements: list[tuple[str, str, str]]
    """In Turtle."""
    prefixes: dict[str, str]
    events: list[str]
    """The node of each of the record's events, whether or not the model has written it."""
    rejection: str | None


@dataclass(kw_only=True)
class Shown:
    """One record in full."""

    id: str
    title: str
    file: str
    line: int
    lido: list[tuple[int, list[str | int]]]
    """Each line's depth and pieces: markup, or the position of a value."""
    events: list[str]
    values: list[ShownValue]
    models: dict[str, ShownModel]


@dataclass(kw_only=True)
class Records:
    read: int
    compared: int
    unreadable: int
    sample: int
    """How many were traced, and asked the questions."""

    @property
    def sampled(self) -> bool:
        return self.sample < self.compared


@dataclass(kw_only=True)
class Comparison:
    records: Records
    models: dict[str, Summary]
    elements: list[Element]
    """The biggest differences first."""
    questions: list[Question]
    shown: list[Shown]
    notes: list[str]
    report: Report = field(repr=False, compare=False)

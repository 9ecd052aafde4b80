"""Keeps what a check has found, on disk once it grows."""

import weakref
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from lido2rdf.diagnostics import GRAVEST_FIRST, Diagnostic, Level, Problem, counted
from lido2rdf.pipeline.temp_database import temp_database
from lido2rdf.validate.links.answers import Answer
from lido2rdf.validate.minimal.elements import VERSION
from lido2rdf.validate.problem_patterns import PATTERNS

NO_PROVIDER = "(not known)"
SCORES = ("tier", "language", "enabling_elements", "contextual_classes")
CONTENT_TIERS = "01234"


class Verdict(NamedTuple):
    """One record. Most of what follows `verdict` is for Europeana."""

    file: str
    line: int
    record: str | None
    data_provider: str
    verdict: str
    tier: str | None = None
    language: str | None = None
    enabling_elements: str | None = None
    contextual_classes: str | None = None
    delivered_as: str | None = None
    reasons: str = ""
    """Codes, with spaces between them."""
    message: str | None = None
    content_tier: str | None = None
    """At best."""
    content_limit: str | None = None
    patterns: str = ""
    """The Sandbox's problem patterns, with spaces between them."""
    elements: str = ""
    """For the minimum record: a sign for each of its elements."""


class Finding(NamedTuple):
    level: Level
    code: str
    file: str | None
    line: int | None
    record: str | None
    data_provider: str | None
    message: str

    def __str__(self) -> str:
        return str(self.diagnostic)

    @property
    def diagnostic(self) -> Diagnostic:
        return Diagnostic(self.level, self.code, self.message, self.file, self.line, self.record)


class KindOfFinding(NamedTuple):
    level: str
    code: str
    times: int
    examples: list[Finding]


class Advice(NamedTuple):
    effect: str
    """admits, lifts (the metadata tier) or lifts-content"""
    records: int
    change: str
    remedy: str


_SCHEMA = f"""
CREATE TABLE verdicts ({", ".join(Verdict._fields)});
CREATE TABLE findings ({", ".join(Finding._fields)})
"""
_ADD_VERDICT = f"INSERT INTO verdicts VALUES ({', '.join('?' * len(Verdict._fields))})"


class Results:
    def __init__(self, target: str) -> None:
        self.target = target
        self.advice: list[Advice] = []
        self.links: dict[str, Answer] | None = None
        """None unless they were asked for."""
        self.database = temp_database(_SCHEMA)
        self._kinds = Counter[tuple[str, str]]()
        weakref.finalize(self, self.database.close)

    def add_verdict(self, verdict: Verdict) -> int | None:
        """Gives its row."""
        return self.database.execute(_ADD_VERDICT, verdict).lastrowid

    def add_finding(self, diagnostic: Diagnostic, data_provider: str | None = None) -> None:
        level, code, message, file, line, record, _ = diagnostic
        self._kinds[level, code] += 1
        self.database.execute(
            "INSERT INTO findings VALUES (?, ?, ?, ?, ?, ?, ?)",
            Finding(level, code, file, line, record, data_provider, message),
        )

    def count(self, level: str) -> int:
        return sum(times for (each, _), times in self._kinds.items() if each == level)

    def records(self, worst_first: bool = False, limit: int = -1) -> Iterator[Verdict]:
        worst = (
            "verdict IN ('accepted', 'valid'), content_tier > '0', tier, " if worst_first else ""
        )
        query = f"SELECT * FROM verdicts ORDER BY {worst}file, line, rowid LIMIT ?"
        yield from map(Verdict._make, self.database.execute(query, (limit,)))

    def findings(self, where: str = "1", *values: object, limit: int = -1) -> Iterator[Finding]:
        query = f"SELECT * FROM findings WHERE {where} ORDER BY rowid LIMIT ?"
        yield from map(Finding._make, self.database.execute(query, (*values, limit)))

    def kinds(self, examples: int) -> list[KindOfFinding]:
        """The gravest first, and of those the most frequent."""
        kinds = sorted(self._kinds.most_common(), key=lambda each: GRAVEST_FIRST.index(each[0][0]))
        return [
            KindOfFinding(
                *kind, times, list(self.findings("level = ? AND code = ?", *kind, limit=examples))
            )
            for kind, times in kinds
        ]

    def problems(self) -> list[Problem]:
        """Records are told apart by where they start, as they may share an identifier."""
        self.database.execute("CREATE INDEX IF NOT EXISTS starts ON verdicts (file, line)")
        query = """SELECT level, code, count(*) FROM (
            SELECT DISTINCT level, code, file, record, (
                SELECT max(line) FROM verdicts WHERE file = f.file AND line <= f.line
            ) FROM findings AS f WHERE coalesce(record, data_provider) IS NOT NULL
        ) GROUP BY 1, 2"""
        records = {(level, code): count for level, code, count in self.database.execute(query)}
        return [
            Problem(kind.examples[0].diagnostic, kind.times, records.get(kind[:2], 0))
            for kind in self.kinds(1)
        ]

    def verdicts(self) -> Counter[str]:
        return Counter(
            dict(self.database.execute("SELECT verdict, count(*) FROM verdicts GROUP BY 1"))
        )

    def scores(self) -> dict[str, Counter[str]]:
        """For the tier and each score, how many accepted records have 0, A, B and C."""
        query = "SELECT {}, count(*) FROM verdicts WHERE verdict = 'accepted' GROUP BY 1"
        return {name: Counter(dict(self.database.execute(query.format(name)))) for name in SCORES}

    def content_tiers(self) -> Counter[str]:
        """How many accepted records can reach each tier at best."""
        query = "SELECT content_tier, count(*) FROM verdicts WHERE verdict = 'accepted' GROUP BY 1"
        return Counter(dict(self.database.execute(query)))

    def patterns(self) -> dict[str, Counter[str]]:
        """For each provider, its `records` with a problem pattern, and those with each one."""
        providers: dict[str, Counter[str]] = defaultdict(Counter)
        for name, patterns, count in self.database.execute(
            "SELECT data_provider, patterns, count(*) FROM verdicts WHERE patterns != '' "
            "GROUP BY 1, 2"
        ):
            providers[name].update(dict.fromkeys(("records", *patterns.split()), count))
        return dict(sorted(providers.items(), key=lambda each: -each[1]["records"]))

    def pattern_totals(self) -> dict[str, int]:
        """The records with each pattern that occurs."""
        totals = sum(self.patterns().values(), Counter[str]())
        return {code: totals[code] for code in PATTERNS if totals[code]}

    def providers(self) -> dict[str, Counter[str]]:
        """The largest first. Each counts its records, their verdicts, and accepted ones' tiers."""
        providers: dict[str, Counter[str]] = defaultdict(Counter)
        for name, verdict, tier, count in self.database.execute(
            "SELECT data_provider, verdict, tier, count(*) FROM verdicts GROUP BY 1, 2, 3"
        ):
            providers[name].update({"records": count, verdict: count})
            if verdict == "accepted":
                providers[name][tier] += count
        for name, level, count in self.database.execute(
            "SELECT data_provider, level, count(*) FROM findings GROUP BY 1, 2"
        ):
            if name in providers:
                providers[name][f"{level}s"] = count
        return dict(sorted(providers.items(), key=lambda each: -each[1]["records"]))

    @property
    def provider_columns(self) -> tuple[str, ...]:
        if self.target != "europeana":
            return ("records", "valid", "invalid", "errors", "warnings")
        return ("records", "accepted", "refused", "0", "A", "B", "C")

    @property
    def link_summary(self) -> str:
        if self.links is None:
            return "No link was opened. --check-links does that."
        states = Counter(answer.state for answer in self.links.values())
        counts = ", ".join(f"{count:,} {state}" for state, count in sorted(states.items()))
        return f"{counted(len(self.links), 'link')}{counts and ': '}{counts}."

    @property
    def summary(self) -> str:
        verdicts = self.verdicts()
        start = counted(verdicts.total(), "record")
        if self.target == "lido":
            findings = ", ".join(counted(self.count(level), level) for level in GRAVEST_FIRST[:2])
            return f"{start}: {verdicts['valid']:,} valid, {verdicts['invalid']:,} not; {findings}."
        if self.target == "minimal":
            return (
                f"{start}: {verdicts['valid']:,} with all that the Minimum Record Recommendation "
                f"{VERSION} demands, {verdicts['invalid']:,} without."
            )
        repeated = f", {verdicts['repeated']:,} repeated" if verdicts["repeated"] else ""
        return (
            f"{start}: {verdicts['accepted']:,} would be accepted, "
            f"{verdicts['refused']:,} refused{repeated}."
        )

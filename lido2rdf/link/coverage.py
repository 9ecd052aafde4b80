"""Counts how many names were linked, by kind."""

from collections import Counter

CATEGORIES = (
    *("Countries", "Languages", "Towns", "Other places"),
    *("Persons", "Organisations", "Concepts"),
)
_HEADINGS = ("Total", "Found", "Percentage", "Names", "Linked", "To review")


class Coverage:
    def __init__(self) -> None:
        self._counts: dict[str, Counter[str]] = {each: Counter() for each in CATEGORIES}
        self.identified = 0
        """Mentions to which the museum has given an identifier."""

    def add(self, category: str, mentions: int, *, linked: bool, to_review: bool) -> None:
        counts = {"Total": mentions, "Found": mentions * linked, "Names": 1, "Linked": linked}
        self._counts[category].update(counts | {"To review": to_review})

    @property
    def to_review(self) -> int:
        return sum(counts["To review"] for counts in self._counts.values())

    def __str__(self) -> str:
        lines: list[tuple[str, ...]] = [("", *_HEADINGS)]
        for category, counts in self._counts.items():
            cells = {heading: f"{counts[heading]:,}" for heading in _HEADINGS}
            total = counts["Total"]
            # Rounded down, so that 100.0% means all.
            cells["Percentage"] = f"{1000 * counts['Found'] // total / 10:.1f}%" if total else "-"
            lines.append((category, *cells.values()))
        return "\n".join(
            f"{first:<13}" + "".join(f"{cell:>11}" for cell in rest) for first, *rest in lines
        )

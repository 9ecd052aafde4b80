"""Counts how many records have each element."""

from collections import Counter, defaultdict
from typing import NamedTuple

from lido2rdf.validate.minimal.elements import ELEMENTS, Element
from lido2rdf.validate.results import Results

FILLED, LACKING, NOT_NEEDED = "+", "-", " "
"""A verdict has one of these for each of ELEMENTS, unless its record could not be read."""


class Share(NamedTuple):
    filled: int
    needed: int

    @property
    def is_complete(self) -> bool:
        return self.filled == self.needed

    def __str__(self) -> str:
        """Never rounded to all or to none."""
        if not self.needed:
            return "n/a"
        percent = round(100 * self.filled / self.needed)
        return f"{min(max(percent, 1), 99) if 0 < self.filled < self.needed else percent}%"


class Fullness(NamedTuple):
    element: Element
    total: Share
    data_providers: dict[str, Share]
    """The largest first."""


def fullness(results: Results) -> list[Fullness]:
    counts: dict[str, Counter[tuple[int, str]]] = defaultdict(Counter)
    for name, states, records in results.database.execute(
        "SELECT data_provider, elements, count(*) FROM verdicts WHERE elements != '' GROUP BY 1, 2"
    ):
        counts[name].update(dict.fromkeys(enumerate(states), records))
    providers = {name: counts[name] for name in results.providers() if name in counts}
    total = sum(providers.values(), Counter[tuple[int, str]]())
    return [
        Fullness(
            element,
            _share(total, position),
            {name: _share(each, position) for name, each in providers.items()},
        )
        for position, element in enumerate(ELEMENTS)
    ]


def _share(counts: Counter[tuple[int, str]], position: int) -> Share:
    return Share(counts[position, FILLED], counts[position, FILLED] + counts[position, LACKING])

"""Says how a value is recognised in the statements."""

from dataclasses import dataclass


@dataclass(eq=False, slots=True)
class Search:
    """What to look for in the statements."""

    forms: tuple[str, ...]
    """The text, and the ways in which it may be written once it is understood."""
    kind: str
    """text, address, link, earliest, latest, number or geometry."""
    mark: str = ""
    """What stands for it in the marked record. Nothing where a mark would change its meaning."""
    alone: bool = True
    """No other element of the record has this text."""

"""Shortens terms and routes as a model's Turtle does."""

import re

from lido2rdf.compare.tracing.graph import Route
from lido2rdf.emitters import Model
from lido2rdf.settings import Settings
from lido2rdf.uris import minted_prefixes

_PREFIXABLE = re.compile(r"<(.*[/#])([A-Za-z0-9_](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?)>")


class ShortNames:
    def __init__(self, model: Model, settings: Settings) -> None:
        self.prefixes = {**model.prefixes(settings), **minted_prefixes(settings)}
        self._prefix_of = {address: prefix for prefix, address in self.prefixes.items()}

    def term(self, term: str) -> str:
        if term[0] == '"' and term[-1] == ">":
            text, _, datatype = term.rpartition("^^")
            return f"{text}^^{self.term(datatype)}"
        parts = _PREFIXABLE.fullmatch(term)
        if parts and (prefix := self._prefix_of.get(parts[1])) is not None:
            return f"{prefix}:{parts[2]}"
        return term

    def path(self, route: Route) -> str | None:
        steps = ("^" + self.term(step[1:]) if step[0] == "^" else self.term(step) for step in route)
        return "/".join(steps) or None

"""Works out once what an element gives that many records repeat, such as rights or an event.

Its statements differ only in the record's own URIs. So they are rehearsed with stand-ins for
those, and each record fills in its own.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import wraps
from sys import intern
from typing import Any, NamedTuple, NoReturn, TypeVar, cast

from lido2rdf.emitters.statements import Shared, Statements
from lido2rdf.lido import model
from lido2rdf.rdf.terms import Iri, iri
from lido2rdf.uris import EventName, Uris, event_name

Describe = TypeVar("Describe", bound=Callable[..., Any])

_MARK = "\ue000"  # No IRI has this character.
_NO_PAIRS: dict[str, None] = {}


def recurring(describe: Describe) -> Describe:
    """For `describe(out, element, *others)`, where `others` are the record's nodes or constants.

    It changes no result. What looks at the rest of the record or the run is never rehearsed, but
    `describe` must not look at earlier statements other than to avoid repeating them.
    """

    @wraps(describe)
    def described(out: Statements, element: model.Element, *others: Any) -> Any:
        uris, memory = out.uris, out.memory
        if id(element) not in memory.recurring or uris.sharing or type(out) is _Rehearsal:
            return describe(out, element, *others)
        nodes: list[Any] = [uris.work, uris.record]
        arguments = []
        for other in others:
            if type(other) is not str:
                arguments.append(other)
            elif other in nodes:
                arguments.append(_STAND_INS[nodes.index(other)])
            elif other in uris.own:
                arguments.append(_STAND_INS[len(nodes)])
                nodes.append(other)
            elif other.startswith("<"):
                return describe(out, element, *others)
            else:
                arguments.append(other)
        key = (describe, id(element), out.crm_class, *arguments)
        script = memory.scripts.get(key)
        if script is None:
            script = memory.scripts[key] = _rehearse(describe, out, element, arguments, len(nodes))
        if script is _UNREPEATABLE or uris.work in script.pages:
            return describe(out, element, *others)
        return _perform(script, out, nodes)

    return cast(Describe, described)


class _Script(NamedTuple):
    """A number stands for a node: first the given ones, then the minted ones."""

    minted: list[tuple[int, str, Any]]
    """The owner, kind and key of each part. An event has no kind, and its name in its key."""
    statements: list[tuple[int | Iri, list[tuple[dict[str, None], str, int]], dict[str, None]]]
    """A subject; runs of fixed pairs, each ended by a predicate and a node; the last run."""
    shared: dict[Shared, None]
    pages: set[Iri]
    result: int | Iri | None


_UNREPEATABLE = _Script([], [], {}, set(), None)


def _perform(script: _Script, out: Statements, nodes: list[Iri]) -> Iri | None:
    uris, descriptions = out.uris, out.descriptions
    minted, statements, shared, _, result = script
    for owner, kind, key in minted:
        nodes.append(uris.own_part(nodes[owner], kind, key) if kind else uris.event(*key))
    for subject, runs, last in statements:
        pairs = descriptions[nodes[subject] if type(subject) is int else subject]  # type: ignore[index]
        for fixed, predicate, node in runs:
            if fixed:
                pairs.update(fixed)
            pairs[predicate + nodes[node]] = None
        if last:
            pairs.update(last)
    if shared:
        out.shared.update(shared)
    return nodes[result] if isinstance(result, int) else result


def _rehearse(
    describe: Callable[..., Any], out: Statements, element: object, others: list[Any], given: int
) -> _Script:
    uris = _StandInUris(out, given)
    stage = _Rehearsal(out, uris)
    try:
        result = describe(stage, element, *others)
        statements = [
            (uris.number_of(subject), *_runs(pairs, uris))
            for subject, pairs in stage.descriptions.items()
        ]
        result = None if result is None else uris.number_of(result)
    except _UnrepeatableError:
        return _UNREPEATABLE
    minted = [(at, kind, key if kind else (key, event_name(key))) for at, kind, key in uris.minted]
    return _Script(minted, statements, stage.shared, uris.pages, result)


def _runs(
    pairs: dict[str, None], uris: "_StandInUris"
) -> tuple[list[tuple[dict[str, None], str, int]], dict[str, None]]:
    runs = []
    fixed: dict[str, None] = {}
    for pair in pairs:
        predicate, _, value = pair.partition(" ")
        node = uris.number_of(cast(Iri, value))
        if isinstance(node, int):
            runs.append((fixed or _NO_PAIRS, intern(f"{predicate} "), node))
            fixed = {}
        else:
            fixed[intern(pair)] = None  # Most pairs stand in many scripts.
    return runs, fixed or _NO_PAIRS


class _UnrepeatableError(Exception):
    """The statements depend on more than the element."""


def _stand_in(number: int) -> Iri:
    return iri(f"{_MARK}{number}")


_STAND_INS = list(map(_stand_in, range(8)))


class _Rehearsal(Statements):
    def __init__(self, out: Statements, uris: Uris) -> None:
        self.settings, self.vocabulary, self.memory = out.settings, out.vocabulary, out.memory
        self.crm_class = out.crm_class
        self.uris = uris
        self.descriptions = defaultdict(dict)
        self.shared = {}

    def __getattr__(self, name: str) -> NoReturn:
        raise _UnrepeatableError


class _StandInUris(Uris):
    def __init__(self, out: Statements, given: int) -> None:
        self._settings = out.settings
        self.work, self.record = _STAND_INS[:2]
        self.own = set(_STAND_INS[1:given])
        self.sharing = False
        self.minted: list[tuple[int, str, Any]] = []
        self.pages: set[Iri] = set()
        self._numbers = {node: number for number, node in enumerate(_STAND_INS[:given])}
        self._stems = {}
        self._known: dict[tuple[int, str, object], Iri] = {}

    def __getattr__(self, name: str) -> NoReturn:
        raise _UnrepeatableError

    def number_of(self, term: Iri) -> int | Iri:
        """The term itself if it is the same in every record."""
        if _MARK in term and term not in self._numbers:
            raise _UnrepeatableError
        return self._numbers.get(term, term)

    def event(self, event: model.Event, name: EventName | None = None) -> Iri:
        if event.iri:
            raise _UnrepeatableError
        return self._mint(0, "", event)

    def part(self, owner: Iri, kind: str, key: model.Element | str = "") -> Iri:
        if self.sharing:
            return super().part(owner, kind, key)
        if owner not in self._numbers or (isinstance(key, str) and _MARK in key):
            raise _UnrepeatableError
        return self._mint(self._numbers[owner], kind, key)

    def web(self, url: str) -> Iri:
        self.pages.add(iri(url))
        return iri(url)

    def _mint(self, owner: int, kind: str, key: model.Element | str) -> Iri:
        slot = (owner, kind, key if isinstance(key, str) else id(key))
        if slot not in self._known:
            node = self._known[slot] = _stand_in(len(self._numbers))
            self._numbers[node] = len(self._numbers)
            self.own.add(node)
            self.minted.append((owner, kind, key))
        return self._known[slot]

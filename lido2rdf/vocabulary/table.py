"""Finds the row that a record's URIs and terms name."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Generic, TypeVar

from lido2rdf.vocabulary.rows import Row
from lido2rdf.vocabulary.spelling import term_key, ungendered, uri_key

R = TypeVar("R", bound=Row)

CACHE_SIZE = 4096
_LONGEST_TERM = 300
_FIELD_NUMBER = re.compile(r"(?:_[a-z]{0,2}\d+)+$| \d{1,2}$")
_REMARK = re.compile(r"(.+?)(?:[(\[]([^()\[\]]*)[)\]]|(\?))")


class Table(Generic[R]):
    """Rows by key, URI and term.

    `own` holds the terms and URIs that the user gave, which win over the built-in ones.
    `harmless` says whether a trailing remark can be dropped, and `turning` whether it speaks of
    something else so plainly that a URI beside it is not to be believed either.
    """

    def __init__(
        self,
        rows: Iterable[R],
        own: Iterable[Row] = (),
        *,
        harmless: Callable[[str], bool],
        turning: Callable[[str], bool],
        gendered: bool = False,
    ) -> None:
        self._rows = {row.key: row for row in rows}
        self._own = tuple(own)
        self._harmless = harmless
        self._turning = turning
        self._gendered = gendered
        self._given: dict[str, R] = {}
        self._found: dict[tuple[tuple[str, ...], tuple[str, ...], str | None], R | None] = {}

    def __getitem__(self, key: str) -> R:
        return self._rows[key]

    def __contains__(self, key: object) -> bool:
        return key in self._rows

    def __iter__(self) -> Iterator[R]:
        return iter(self._rows.values())

    def __len__(self) -> int:
        return len(self._rows)

    def give_meanings(self, meanings: Mapping[str, R]) -> None:
        """These terms then mean these rows, whatever URI or remark stands beside them."""
        for term, row in meanings.items():
            self._given[term_key(term)] = row
            self._by_term[term_key(term)] = [("", row.key)]
        self._found.clear()

    def find(
        self, uris: Iterable[str] = (), terms: Iterable[str] = (), language: str | None = None
    ) -> R | None:
        """`language` only decides between rows that share a word, as with "editor"."""
        question = (tuple(uris), tuple(terms), language)
        try:
            return self._found[question]
        except KeyError:
            pass
        best: R | None = None
        for row in self._candidates(*question):
            if row and (best is None or best.yields_to(row)):
                best = row
        if best and any(self._turned(term, best, language) for term in question[1]):
            best = None
        if self._given:
            keys = map(term_key, question[1] or question[0])
            best = next(filter(None, map(self._given.get, keys)), best)
        if len(self._found) >= CACHE_SIZE:
            self._found.clear()
        self._found[question] = best
        return best

    def _candidates(
        self, uris: tuple[str, ...], terms: tuple[str, ...], language: str | None
    ) -> Iterator[R | None]:
        terms = tuple(term.strip() for term in terms if len(term) <= _LONGEST_TERM)
        for uri in uris:
            yield self._by_uri.get(uri_key(uri))
        for term in terms:
            # A bare word is no code: "art" is not the MARC relator of that name.
            if not term.isalpha():
                yield self._by_uri.get(uri_key(term))
        for term in terms:
            yield self.named(term, language)
        for term in terms:
            yield self._named_loosely(term, language)

    def _turned(self, term: str, row: R, language: str | None) -> bool:
        """Whether the term takes back what its URI says, as "Maler (Vorlage)" does."""
        remarked = len(term) <= _LONGEST_TERM and _REMARK.fullmatch(term.strip())
        return bool(
            remarked
            and self._turning(remarked[2] or "")
            and self.named(term, language) is None
            and self._named_loosely(remarked[1], language) == row
        )

    def named(self, term: str, language: str | None = None) -> R | None:
        """The row that has this very term."""
        for form in (term, *(ungendered(term) if self._gendered else ())):
            if meanings := self._by_term.get(term_key(form)):
                keys = {key for _, key in meanings}
                if len(keys) > 1 and language:
                    primary = language.partition("-")[0].lower()
                    keys = {key for spoken, key in meanings if spoken == primary}
                return self._rows[keys.pop()] if len(keys) == 1 else None
        return None

    def _named_loosely(self, term: str, language: str | None) -> R | None:
        term = _FIELD_NUMBER.sub("", term.strip())
        if row := self.named(term, language):
            return row
        if remarked := _REMARK.fullmatch(term):
            remark = remarked[2] or remarked[3] or ""
            row = self._named_loosely(remarked[1], language)
            if row is None or not self._harmless(remark):
                return None
            other = self.named(remark, language)
            return row if other is None or row.agrees_with(other) else None
        # "Maler/Malerin": every part must name the same row.
        rows = {self.named(part, language) for part in term.split("/")}
        return rows.pop() if len(rows) == 1 else None

    @cached_property
    def _by_uri(self) -> dict[str, R]:
        return {uri_key(uri): self[row.key] for row in (*self, *self._own) for uri in row.uris}

    @cached_property
    def _by_term(self) -> dict[str, list[tuple[str, str]]]:
        return _meanings(self) | _meanings(self._own)


def _meanings(rows: Iterable[Row]) -> dict[str, list[tuple[str, str]]]:
    """The languages and row keys of each term."""
    meanings: dict[str, list[tuple[str, str]]] = {}
    for row in rows:
        for language, terms in row.labels.items():
            for term in terms:
                meanings.setdefault(term_key(term), []).append((language, row.key))
    return meanings

"""Reads what a role, a qualifier or a display text says of an actor, word by word."""

from collections.abc import Sequence
from functools import cached_property

from lido2rdf.vocabulary.attributions.display_texts import DisplayText, phrase_words, without_role
from lido2rdf.vocabulary.attributions.wordings import Wording, WordingReader, tokens
from lido2rdf.vocabulary.loading import read_words
from lido2rdf.vocabulary.rows import Qualifier, Role, Row
from lido2rdf.vocabulary.spelling import term_key, ungendered, words
from lido2rdf.vocabulary.table import CACHE_SIZE, Table

_SHORTEST_HEAD = 7


class Attributions:
    def __init__(
        self, roles: Table[Role], qualifiers: Table[Qualifier], occupations: Table[Row]
    ) -> None:
        self._roles, self._qualifiers, self._occupations = roles, qualifiers, occupations
        self._reader = WordingReader(roles, qualifiers)
        self._wordings: dict[tuple[str, str | None, bool], Wording | None] = {}

    def wording(
        self, term: str, language: str | None = None, *, as_qualifier: bool = False
    ) -> Wording | None:
        """The roles and qualifiers in one term. None where it is not understood."""
        question = (term, language, as_qualifier)
        if question not in self._wordings:
            if len(self._wordings) >= CACHE_SIZE:
                self._wordings.clear()
            read = self._qualifier if as_qualifier else self._role
            self._wordings[question] = read(term, language)
        return self._wordings[question]

    def _role(self, term: str, language: str | None) -> Wording | None:
        if role := self._roles.named(term, language):
            return Wording((role,))
        if wording := self._reader.role(term, language):
            return wording
        # With a remark that does not matter: "Maler (Öl)".
        role = self._roles.find((), (term,), language)
        return Wording((role,), self.qualifiers_in(term)) if role else None

    def _qualifier(self, term: str, language: str | None) -> Wording | None:
        if qualifier := self._qualifiers.named(term, language):
            return Wording((), (qualifier,))
        if wording := self._reader.qualifier(term, language):
            return wording
        qualifier = self._qualifiers.find((), (term,), language)
        return Wording((), (qualifier,)) if qualifier else None

    def qualifiers_in(self, text: str, names: Sequence[str] = ()) -> tuple[Qualifier, ...]:
        """Those that a display text gives the actor of these names. Without any, it is a name."""
        if "?" not in text and self._telling_words.isdisjoint(words(text)):
            return ()
        return DisplayText(text, names, self._reader, self._qualifiers).qualifiers()

    def roles_in(self, text: str, names: Sequence[str]) -> tuple[Role, ...]:
        return DisplayText(text, names, self._reader, self._qualifiers).roles()

    def without_role(self, text: str, stated: Sequence[str]) -> str:
        """A display text as a name. `stated` are the terms of the actor's roles."""
        return without_role(text, stated, self._reader)

    def is_occupation(self, term: str) -> bool:
        """Also as the end of a compound: "Außenministerin"."""
        if self._occupations.find((), (term,)):
            return True
        said = tokens(term)
        forms = (*said, *ungendered(said[0])) if len(said) == 1 else ()
        return any(form.endswith(self._occupation_heads) for form in forms)

    @staticmethod
    def is_word_for(use: str, text: str) -> bool:
        """Whether that row of words.tsv has the text, short of a remark in brackets."""
        return " ".join(words(text.partition("(")[0])) in read_words(use)

    @cached_property
    def _occupation_heads(self) -> tuple[str, ...]:
        terms = (term for row in self._occupations for each in row.labels.values() for term in each)
        return tuple(term_key(term) for term in terms if len(term) >= _SHORTEST_HEAD)

    @cached_property
    def _telling_words(self) -> frozenset[str]:
        """Few names have one, and the others need no closer reading."""
        terms = [term for row in self._qualifiers for each in row.labels.values() for term in each]
        longest = (max(words(term), key=len, default="") for term in terms)
        return frozenset((*longest, *phrase_words()))

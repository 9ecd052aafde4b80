"""Finds the qualifiers and roles that a name or display text gives its actor, and no other.

"Pupil of Rembrandt" qualifies Rembrandt. "Bol, pupil of Rembrandt" is a biography of Bol.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from lido2rdf.vocabulary.attributions.wordings import WordingReader, small_words
from lido2rdf.vocabulary.loading import read_cells, read_placeholder_words, read_words, values
from lido2rdf.vocabulary.rows import Qualifier, Role
from lido2rdf.vocabulary.spelling import fold, words
from lido2rdf.vocabulary.table import Table

_CLAUSE_END = re.compile(r"([()\[\],;:]|/(?!-?in\b)|\s[-–—]\s)")
_WORD = re.compile(r"[^\W_]+|&")
# After a name, but not after a year: "(1850-?)" doubts the date.
_QUESTION_MARK = re.compile(r"[^\W\d_]\.?\s?(?:\?\s*(?:$|[(,])|[(\[]\?[)\]])|\)\s?\(?\?\)?\s*$")
_HELPED = "withWorkshop"
_LONGEST_TEXT = 1000
_MOST_OTHER_WORDS = 3
_SHORTEST_INFLECTED = 5


class _Clause(NamedTuple):
    text: str
    written: list[str]
    said: list[str]
    """`written`, in lower case."""
    opener: str
    closer: str


class DisplayText:
    """`names` are the actor's. There are none where the text is itself the name."""

    def __init__(
        self, text: str, names: Iterable[str], reader: WordingReader, qualifiers: Table[Qualifier]
    ) -> None:
        self._text = text[:_LONGEST_TEXT]
        self._clauses = list(_clauses(self._text))
        self._name = {word for name in names for word in words(name)}
        self._reader = reader
        self._qualifiers = qualifiers

    def qualifiers(self) -> tuple[Qualifier, ...]:
        keys = ["possibly"] if "?" in self._text and _QUESTION_MARK.search(self._text) else []
        for number, clause in enumerate(self._clauses):
            if not all(word in self._name or word.isdigit() for word in clause.said):
                keys += self._beside_the_name(number)
                keys += self._phrases_in(number)
        rows = (self._qualifiers[key] for key in dict.fromkeys(keys))
        return tuple(row for row in rows if row.authorship != "affirmed" or row.key == _HELPED)

    def roles(self) -> tuple[Role, ...]:
        """Those in brackets or before the name. After a comma a role may be biography."""
        roles: list[Role] = []
        for clause in self._clauses:
            said = [word for word in clause.said if word not in self._name]
            leads = said != clause.said and clause.said[0] not in self._name
            marked = leads or clause.closer == ":" or clause.opener + clause.closer in ("()", "[]")
            if marked and (wording := self._reader.read(said)):
                roles += wording.roles
        return tuple(roles)

    def _beside_the_name(self, number: int) -> list[str]:
        """A clause that holds nothing but qualifiers, roles and perhaps the actor's name."""
        clause = self._clauses[number]
        if any(
            len(word) == 1 and word.isupper() and word.lower() not in self._name
            for word in clause.written
        ):
            return []  # An initial, and not the Spanish for "or".
        named = [index for index, word in enumerate(clause.said) if self._is_name(word)]
        if named:
            if not self._names_the_actor(number, 0, len(clause.said)):
                return []
            parts = [clause.said[: named[0]], clause.said[named[-1] + 1 :]]
            if len(parts[0]) == 1 and parts[0][0] in read_words("name"):
                del parts[0]  # "Art Smith", "da Vinci", "Studio Alinari"
        elif self._is_a_surname_or_firm(number) or self._heads_another_name(number):
            return []
        else:
            parts = [clause.said]
        keys: list[str] = []
        for part in parts:
            if (wording := self._reader.read(part)) is None:
                return []
            keys += (row.key for row in wording.qualifiers)
        # "Frankfurt (Oder)"
        return keys if named or len(keys) > 1 else [key for key in keys if key != "alternatively"]

    def _is_a_surname_or_firm(self, number: int) -> bool:
        """As in "Kreis, Wilhelm", "The Studio" and "Jacobi, Atelier"."""
        clause = self._clauses[number]
        if self._name:
            return False
        if number == 0:
            return clause.closer != ":" and not clause.opener
        return clause.opener == "," and read_words("name").issuperset(clause.said)

    def _heads_another_name(self, number: int) -> bool:
        """As in "Bol (former attribution: Rembrandt)"."""
        if self._clauses[number].closer != ":" or number + 1 == len(self._clauses):
            return False
        following = self._clauses[number + 1].said
        return self._follows_a_name(number, 0) and not (
            self._reader.read(following) or self._names_the_actor(number + 1, 0, len(following))
        )

    def _phrases_in(self, number: int) -> Iterator[str]:
        clause = self._clauses[number]
        said = clause.said
        for start, word in enumerate(said):
            for phrase, position, key in _phrases().get(word, ()):
                end = start + len(phrase)
                if said[start:end] != phrase or self._name.issuperset(phrase):
                    continue
                if position == "suffix":
                    if start == 1 and end == len(said) and self._is_the_actors_compound(number):
                        yield key
                elif position == "display" and not self._name:
                    continue  # As a name, "Werkstatt Hagenauer" is a firm.
                elif position == "attribution":
                    yield from self._attribution(number, start, end, key)
                elif self._governs_the_actor(number, start, end, position):
                    yield key

    def _is_the_actors_compound(self, number: int) -> bool:
        """As "Cranach-Werkstatt" is, unlike "Lasker-Schüler, Else" and "Bol, Hals-Schüler"."""
        clause = self._clauses[number]
        if "-" not in clause.text or (clause.closer == "," and not self._name):
            return False
        return self._is_name(clause.said[0]) or not self._follows_a_name(number, 0)

    def _governs_the_actor(self, number: int, start: int, end: int, position: str) -> bool:
        said = self._clauses[number].said
        stop = next((i for i in range(end, len(said)) if said[i] in read_words("by")), len(said))
        if self._names_the_actor(number, end, stop):
            return True
        after = said[end:stop]
        if all(map(_is_no_name, after)):
            return position == "anywhere" and not self._heads_another_name(number)
        # The text may spell the name in another way, but then it opens with the phrase.
        return (
            not self._follows_a_name(number, start)
            and not any(map(self._is_name, self._words_outside(number, start, stop)))
            and (position == "anywhere" or _is_a_name(after))
        )

    def _attribution(self, number: int, start: int, end: int, key: str) -> Iterator[str]:
        """ "Attributed" or "attribution", and what the clause says became of it."""
        clause = self._clauses[number]
        said = clause.said
        while end < len(said) and said[end] in read_words("to") and said[end] not in self._name:
            end += 1
        beside = (index for index in (start - 1, end) if 0 <= index < len(said))
        of_another = any(
            clause.written[index][0].isupper() and not self._reader.read([said[index]])
            for index in beside
        )
        # "Many works once attributed to him are by others" is biography.
        unread = [word for word in said if word.isalpha() and not self._reader.read([word])]
        of_another = of_another or len(unread) > _MOST_OTHER_WORDS
        if self._names_the_actor(number, 0, len(said)) or not (
            (of_another and self._follows_a_name(number, 0)) or self._heads_another_name(number)
        ):
            yield key
            for fate in ("formerly", "rejected"):
                if not read_words(fate).isdisjoint(said):
                    yield fate

    def _is_name(self, word: str) -> bool:
        """Also in another grammatical case: "Rembrandts", "Matejki"."""
        if word in self._name:
            return len(word) == 1 or word not in small_words()
        return any(
            len(name) >= _SHORTEST_INFLECTED and word.startswith(name[:-1]) for name in self._name
        ) and not self._reader.read([word])

    def _names_the_actor(self, number: int, start: int, end: int) -> bool:
        """Father and son share a name, so these words must have more of it than the rest."""
        inside = set(filter(self._is_name, self._clauses[number].said[start:end]))
        if not inside:
            return False
        outside = set(filter(self._is_name, self._words_outside(number, start, end)))
        # "Workshop of Vos, Cornelis de" names him once.
        repeated = not inside.isdisjoint(outside) or self._follows_a_name(number, start)
        return len(inside) > len(outside) or not repeated

    def _words_outside(self, number: int, start: int, end: int) -> Iterator[str]:
        for index, clause in enumerate(self._clauses):
            yield from clause.said[:start] + clause.said[end:] if index == number else clause.said

    def _follows_a_name(self, number: int, start: int) -> bool:
        before = [clause.said for clause in self._clauses[:number]]
        before.append(self._clauses[number].said[:start])
        return any(
            any(map(self._is_name, said))
            or not self._reader.read(
                [word for word in said if word not in read_placeholder_words("generic")]
            )
            for said in before
        )


def without_role(text: str, stated: Sequence[str], reader: WordingReader) -> str:
    """ "Meier, Anna (Fotografin)" without the role. `stated` are the terms of the actor's roles."""
    own = {fold(term) for term in stated}
    for pattern, marked in _ROLE_PLACES:
        if found := pattern.fullmatch(text[:_LONGEST_TEXT]):
            role = found["role"].strip()
            wording = reader.role(role) if marked else None
            if fold(role) in own or (wording and wording.roles and not wording.qualifiers):
                return found["name"].strip() + text[_LONGEST_TEXT:]
    return text


# After a comma only the stated role goes: "Hans, Weber" may be a name.
_ROLE_PLACES = (
    (re.compile(r"(?P<name>.*\w.*?)[(\[](?P<role>[^()\[\]]+(?:\([^()]+\))?)[)\]]"), True),
    (re.compile(r"(?P<role>[^:]+):(?P<name>.*\w.*)"), True),
    (re.compile(r"(?P<name>.*\w.*?)(?:,|\s[-–—]\s)(?P<role>[^,]+)"), False),
)


def _clauses(text: str) -> Iterator[_Clause]:
    pieces = ["", *_CLAUSE_END.split(text), ""]
    for index in range(1, len(pieces), 2):
        if written := _WORD.findall(pieces[index]):
            said = ["and" if word == "&" else fold(word) for word in written]
            yield _Clause(pieces[index], written, said, pieces[index - 1], pieces[index + 1])


def _is_no_name(word: str) -> bool:
    return word[0].isdigit() or word in small_words() or word in read_placeholder_words("generic")


def _is_a_name(after: list[str]) -> bool:
    """Neither a date ("after March 1650") nor an institution ("School of Design")."""
    is_institution = not read_words("institution").isdisjoint((*after[:3], " ".join(after[:2])))
    return not (is_institution or any(word[0].isdigit() for word in after[:2]))


def phrase_words() -> Iterator[str]:
    """The longest word of each phrase."""
    return (max(phrase, key=len) for each in _phrases().values() for phrase, _, _ in each)


@cache
def _phrases() -> dict[str, list[tuple[list[str], str, str]]]:
    """By first word."""
    phrases: dict[str, list[tuple[list[str], str, str]]] = {}
    for row in read_cells("qualifier_phrases"):
        for phrase in map(words, values(row["phrases"])):
            phrases.setdefault(phrase[0], []).append((phrase, row["position"], row["qualifier"]))
    return phrases

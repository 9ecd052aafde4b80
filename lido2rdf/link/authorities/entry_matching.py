"""Scores how well each of an authority's entries fits a name."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from lido2rdf.link.candidates import Candidate, Label, Matches, NameContext, Years, years_text
from lido2rdf.link.name_keys import accented_key, key, spellings
from lido2rdf.link.person_names import PersonName, read_person, without_remarks
from lido2rdf.vocabulary import Vocabulary

YEARS_APART = 2
VAGUEST_DATE = 20
MOST_NAMESAKES = 100

_YOUNGEST = 10
_OLDEST = 100
_POSTHUMOUS = 5
_SHORT_WORD = 10
_CATEGORIES = {"person": "Persons", "organisation": "Organisations"}


class Entry(NamedTuple):
    uri: str
    kind: str
    """person, organisation, actor (either), concept, other, or empty where it is not said."""
    labels: tuple[Label, ...]
    variants: tuple[Label, ...] = ()
    born: Years | None = None
    died: Years | None = None
    description: str = ""


class Authority(Protocol):
    name: str
    is_vast: bool
    """It lists so many people that an obscure one is likely to have a namesake in it."""
    hides_homonyms: bool
    """It has very many terms and no variants, which would show what else a word can mean."""

    def entries(self, context: NameContext) -> Sequence[Entry] | None:
        """Those that may fit. None where they are too many, or the source did not list them all."""


class _Fit(NamedTuple):
    entry: Entry
    method: str
    score: float
    is_rival: bool = True


class EntryMatcher:
    def __init__(self, authority: Authority, vocabulary: Vocabulary) -> None:
        self._authority = authority
        self._vocabulary = vocabulary

    def judge(self, context: NameContext) -> Matches:
        entries = self._authority.entries(context)
        if entries is None:
            return Matches(doubt="too many things bear this name for the source to list them")
        entries = [
            each._replace(kind="actor") if not each.kind and (each.born or each.died) else each
            for each in entries
        ]
        fit = self._actor if context.kind == "actor" else self._concept
        fits = [found for entry in entries if (found := fit(context, entry))]
        # Life dates that agree outweigh a namesake who has none.
        best = [each for each in fits if each.method.endswith("life dates")]
        fits = best or [each for each in fits if each.is_rival] or fits
        fits.sort(key=lambda each: (-each.score, each.entry.uri))
        doubt = ""
        name = context.labels[0].text
        if fits and context.kind == "actor" and self._vocabulary.qualifier_in(name):
            doubt = "the name has a qualifier, such as 'workshop of'"
        category = _CATEGORIES.get(fits[0].entry.kind, "") if fits else ""
        return Matches(tuple(map(self._candidate, fits)), doubt, category)

    def _candidate(self, fit: _Fit) -> Candidate:
        entry = fit.entry
        life = " – ".join(years_text(each) if each else "?" for each in (entry.born, entry.died))
        parts = (entry.kind, life if entry.born or entry.died else "", entry.description[:200])
        labels = entry.labels or entry.variants
        label = next((each for each in labels if each.lang in ("en", "mul")), labels[0]).text
        about = ", ".join(filter(None, parts))
        return Candidate(entry.uri, label, about, self._authority.name, fit.method, fit.score)

    def _concept(self, concept: NameContext, entry: Entry) -> _Fit | None:
        if entry.kind not in ("concept", ""):
            return None
        fits = []
        other_term = 0.7 if self._authority.is_vast else 0.85
        for method, score, labels in (
            ("term", 0.9, entry.labels),
            ("variant term", other_term, entry.variants),
        ):
            for theirs in labels:
                bare = without_remarks(theirs.text)
                for ours in concept.labels:
                    if not spellings(ours.text) & (spellings(theirs.text) | spellings(bare)):
                        continue
                    # "Rock" is a skirt in German, and "Bär" no "Bar".
                    if len({ours.lang, theirs.lang} - {"", "mul"}) == 2:
                        fits.append(_Fit(entry, "term in another language", 0.5, False))
                    elif accented_key(ours.text) in map(accented_key, (theirs.text, bare)):
                        # The shorter a word is, the more meanings it has.
                        is_weak = self._authority.hides_homonyms and len(ours.text) <= _SHORT_WORD
                        fit = ("short term", 0.7) if is_weak else (method, score)
                        fits.append(_Fit(entry, *fit))
                    else:
                        fits.append(_Fit(entry, "term with other accents", 0.6, False))
        return max(fits, key=lambda each: each.score, default=None)

    def _actor(self, actor: NameContext, entry: Entry) -> _Fit | None:
        kinds = {actor.type, entry.kind} - {"", "actor"}
        if len(kinds) > 1 or not kinds <= _CATEGORIES.keys():
            return None
        if kinds == {"organisation"}:
            return self._organisation(actor, entry)
        return self._person(actor, entry) or (None if kinds else self._organisation(actor, entry))

    def _organisation(self, actor: NameContext, entry: Entry) -> _Fit | None:
        if _differ(actor.born, entry.born) or (
            actor.acted and entry.born and actor.acted[1] < entry.born[0] - YEARS_APART
        ):
            return None
        ours = {each for label in actor.labels for each in spellings(label.text)}
        for method, score, labels in (
            ("name", 0.9, entry.labels),
            ("variant", 0.85, entry.variants),
        ):
            if shared := ours.intersection(
                each for label in labels for each in spellings(label.text)
            ):
                is_short = all(" " not in each for each in shared)
                # The firm "Phoenix" is not a thesaurus's bird.
                is_weak = is_short and (self._authority.is_vast or not entry.kind)
                return _Fit(entry, method, 0.7 if is_weak else score)
        bare = {key(without_remarks(label.text)) for label in actor.labels}
        if bare.intersection(key(without_remarks(label.text)) for label in entry.labels):
            # Each town has its Stadtmuseum, told apart only by a remark.
            is_rival = not ours.isdisjoint(bare)
            return _Fit(entry, "part of the name", 0.6, is_rival)
        return None

    def _person(self, actor: NameContext, entry: Entry) -> _Fit | None:
        ours = self._names(actor.labels)
        theirs = self._names((*entry.labels, *entry.variants))
        generations = [{name.generation for name in names} - {""} for names in (ours, theirs)]
        if not ours or (all(generations) and generations[0].isdisjoint(generations[1])):
            return None
        born, died = life_of(actor, ours)
        their_born, their_died = life_of(entry, theirs)
        if _differ(born, their_born) or _differ(died, their_died):
            return None
        if _cannot_be_one_life(born, their_died) or _cannot_be_one_life(their_born, died):
            return None
        agreeing = _agree(born, their_born) + _agree(died, their_died)
        life = _lifetime(their_born, their_died)
        acted = actor.acted
        # Casts and prints are made long after a death, so agreeing dates outweigh the work's.
        if acted and life and not agreeing and (acted[1] < life[0] or acted[0] > life[1]):
            return None

        same = [name for name in ours if any(name.keys & other.keys for other in theirs)]
        if not same:
            if not any(name.resembles(other) for name in ours for other in theirs):
                return None
            if agreeing == 2:
                return _Fit(entry, "part of the name and life dates", 0.9)
            close = [name for name in theirs if not name.is_one_word]
            has_forename = any(
                name.resembles(other) for name in ours if not name.is_one_word for other in close
            )
            return _Fit(entry, "part of the name", 0.5, False) if has_forename else None

        preferred = self._names(entry.labels)
        is_preferred = any(ours[0].keys & other.keys for other in preferred)
        method, penalty = ("name", 0.0) if is_preferred else ("variant", 0.03)
        if agreeing:
            return _Fit(entry, f"{method} and life dates", round(0.99 - penalty, 2))
        if any(generations) and not all(generations):
            return _Fit(entry, "part of the name", 0.6)
        if all(self._is_weak(name, is_preferred, entry) for name in same):
            return _Fit(entry, "part of the name", 0.6)
        if acted and life and acted[1] - acted[0] < _OLDEST:
            return _Fit(entry, f"{method} and date of the work", round(0.9 - penalty, 2))
        return _Fit(entry, method, round((0.7 if self._authority.is_vast else 0.85) - penalty, 2))

    def _is_weak(self, name: PersonName, is_preferred: bool, entry: Entry) -> bool:
        """A lone surname, initials, or a remark that may be what tells two people apart."""
        if name.is_one_word and not (is_preferred and entry.kind):
            return True
        if name.has_only_initials and (self._authority.is_vast or not is_preferred):
            return True
        theirs = {key(each) for label in entry.labels for each in read_person(label.text).remarks}
        roles = self._vocabulary.roles
        return not all(key(each) in theirs or roles.find(terms=(each,)) for each in name.remarks)

    def _names(self, labels: Iterable[Label]) -> list[PersonName]:
        """An authority's "Rembrandt (school of)" is not Rembrandt."""
        names = [(label.text, read_person(label.text)) for label in labels]
        return [
            name
            for text, name in names
            if name.keys and not (name.remarks and self._vocabulary.qualifier_in(text))
        ]


def life_of(
    stated: NameContext | Entry, names: Sequence[PersonName]
) -> tuple[Years | None, Years | None]:
    born = stated.born or next((name.born for name in names if name.born), None)
    return born, stated.died or next((name.died for name in names if name.died), None)


def _differ(one: Years | None, other: Years | None) -> bool:
    return bool(one and other and max(one[0], other[0]) - min(one[1], other[1]) > YEARS_APART)


def _agree(one: Years | None, other: Years | None) -> bool:
    """For dates that do not differ. "The 16th century" agrees with too many."""
    return all(each and each[1] - each[0] <= VAGUEST_DATE for each in (one, other))


def _cannot_be_one_life(born: Years | None, died: Years | None) -> bool:
    return bool(born and died and (born[0] > died[1] or died[0] - born[1] > _OLDEST + 10))


def _lifetime(born: Years | None, died: Years | None) -> Years | None:
    """The years in which someone can have made something."""
    if born:
        return born[0] + _YOUNGEST, died[1] + _POSTHUMOUS if died else born[1] + _OLDEST
    return (died[0] - _OLDEST, died[1] + _POSTHUMOUS) if died else None

"""Mints URIs. They are promised to stay the same, so each rule is frozen: see docs/uris.md."""

import hashlib
import re
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache
from operator import itemgetter
from typing import NamedTuple

from lido2rdf.lido import model
from lido2rdf.rdf.terms import Iri, iri
from lido2rdf.settings import Settings

_UUID_NAMESPACE_URL = bytes.fromhex("6ba7b8119dad11d180b400c04fd430c8")
_LONGEST_SLUG = 80
_SPACE_AT_PUNCTUATION = re.compile(r" ?([^\w ]) ?")
_SIMPLE_WORDS = re.compile(r"[a-z0-9 ,.()/:-]*")
_WORD = re.compile(r"[a-z0-9]+")
_NOT_IN_ID = re.compile(r"[^A-Za-z0-9-]+")
# The one label for each slug that needs no digest to be told from the others.
_PLAIN_LABEL = re.compile(r"[a-z0-9]+(?: [a-z0-9]+)*")
_PLAIN_AGENT = re.compile(r"[a-z0-9]+(?:,[a-z0-9]+(?: [a-z0-9]+)*)?")
_KINDS = {model.Actor: "agent", model.Place: "place", model.Concept: "concept"}


class Target(NamedTuple):
    """Another record of the run."""

    work: Iri
    aggregation: Iri
    crm_class: str


class UriAdjustments(NamedTuple):
    """How the other records of the run change this one's URIs. Usually not at all."""

    twin: str = ""
    """Tells it from an earlier, different object with the same identifiers."""
    version: int = 0
    """How many other versions of the same record came before."""
    published_uri_taken: bool = False
    targets: Mapping[str, Target] = {}
    """The records that it refers to, by the identifiers that it uses for them."""


class Uris:
    """The URIs for one record."""

    def __init__(
        self, record: model.Record, settings: Settings, adjustments: UriAdjustments
    ) -> None:
        self._settings = settings
        self.adjustments = adjustments
        self.own: set[str] = set()
        """The URIs that no other record has, apart from the work's."""
        self.parts: set[str] = set()
        """Those of `own` that not even another version of the record has."""
        self.sharing = False
        """Set while something that other records share is being described."""
        self.museum = museum_of(record)
        self.name = "\n".join(
            (
                self.museum,
                record.ids[0].source if record.ids else "",
                record.id,
                record.local_ids[0].value if record.local_ids else "",
                adjustments.twin,
            )
        )
        self._id = _id_slug(record.id)
        self._parts: dict[tuple[Iri, str, object], tuple[Iri, object]] = {}
        self._counts: dict[object, int] = {}
        self._reserved: list[tuple[Iri, str, model.Element]] = []
        self._events: dict[int, Iri] = {}
        self._stems: dict[Iri, Iri] = {}
        self._version = f"v{adjustments.version + 1}" if adjustments.version else ""

        titles = record.work.titles
        self._title = _first(titles[0].values) if titles else ""
        minted = self.unique("object")
        self.own.clear()
        self.work = (
            iri(record.iri) if record.iri and not adjustments.published_uri_taken else minted
        )
        self._stems[self.work] = minted
        self.record = self.unique("record")
        self.aggregation = self.unique("aggregation")

    def unique(self, kind: str, key: str = "", label: str | None = None) -> Iri:
        template = _by_position(self._settings.unique_uri)
        slug = _slug(label_key(label or self._title)) if "{2}" in template else ""
        uuid = _uuid5(f"{self.name}\n{kind}\n{key}")
        node: Iri = template.format(self._settings.base, kind, slug, self._id, uuid)  # type: ignore[assignment]
        self.own.add(node)
        return node

    def event(self, event: model.Event) -> Iri:
        """Made from what the event is, not where it stands, so that others may be added."""
        node = self._events.get(id(event))
        if node is None:
            key, label = _event_name(event.as_written or event)
            count = self._counts[key] = self._counts.get(key, 0) + 1
            node = self.unique("event", f"{key}\n{count}", label)
            if event.iri:
                node, minted = iri(event.iri), node
                self._stems.setdefault(node, minted)
            self._events[id(event)] = node
        return node

    def part(self, owner: Iri, kind: str, key: model.Element | str = "") -> Iri:
        """For what belongs to `owner` alone. The same arguments give the same URI."""
        if self.sharing or not (owner in self.own or owner in self._stems):
            content = _content(key)
            return self.shared(kind, content.partition("\n")[0] or kind, f"{owner}\n{content}")
        slot = (owner, kind, key if type(key) is str else id(key))
        known = self._parts.get(slot)
        if known is not None:
            return known[0]
        counter = (owner, kind)
        count = self._counts[counter] = self._counts.get(counter, 0) + 1
        stem = self._stems.get(owner, owner)
        node: Iri = f"{stem[:-1]}_{kind}{count}{self._version}>"  # type: ignore[assignment]
        self._parts[slot] = (node, key)  # Holding the key keeps its id() from being used again.
        self.own.add(node)
        self.parts.add(node)
        return node

    def reserve(self, owner: Iri, kind: str, key: model.Element) -> None:
        """For a part that is needed only if a reference resolves."""
        self._reserved.append((owner, kind, key))

    def resolve(self, targets: Mapping[str, Target]) -> None:
        """To be called once all parts were numbered with no targets. They keep those numbers."""
        for reserved in self._reserved:
            self.part(*reserved)
        self.adjustments = self.adjustments._replace(targets=targets)

    def shared(self, kind: str, label: str, distinction: str = "") -> Iri:
        return shared_uri(self._settings, kind, label, distinction)

    def known_as(self, entity: model.Entity) -> Iri | None:
        """The URI that all records give an actor, place or concept. None if it is anonymous."""
        if entity.iri:
            return iri(entity.iri)
        if entity.placeholder or not entity.labels or entity.is_nameless:
            return None
        distinction = _distinction(entity, self._settings.namesakes)
        return self.shared(_KINDS[type(entity)], _first(entity.labels), distinction)

    def anonymous(self, entity: model.Entity, owner: Iri) -> Iri:
        return self.part(owner, _KINDS[type(entity)], entity)

    def period(self, concept: model.Concept, owner: Iri) -> Iri:
        """The stretch of history that `concept` names."""
        if concept.iri:
            return self.shared("period", concept.iri.rstrip("/").rpartition("/")[2], concept.iri)
        if concept.placeholder or not concept.labels:
            return self.part(owner, "period", concept)
        return self.shared("period", _first(concept.labels))

    def target(self, thing: model.Thing) -> Target | None:
        """The record of this run that describes `thing`."""
        targets = self.adjustments.targets
        if not targets:
            return None
        return next(filter(None, (targets.get(id.iri or id.value) for id in thing.ids)), None)

    def thing(self, thing: model.Thing, owner: Iri) -> Iri:
        if target := self.target(thing):
            return target.work
        return self.unresolved(thing, owner)

    def unresolved(self, thing: model.Thing, owner: Iri) -> Iri:
        return iri(thing.iri) if thing.iri else self.part(owner, "thing", thing)

    def web(self, url: str) -> Iri:
        """A page or file. The work's own URI may lead to a page, but is not that page."""
        node = iri(url)
        if node != self.work:
            return node
        return iri(url.partition("#")[0] + ("#web" if url.endswith("#page") else "#page"))


def shared_uri(settings: Settings, kind: str, label: str, distinction: str = "") -> Iri:
    name = _shared_name(label, kind == "agent", distinction)
    return _by_position(settings.shared_uri).format(settings.base, kind, name)  # type: ignore[return-value]


@cache
def _by_position(template: str) -> str:
    """The template as an IRI term with numbered fields, which are filled in half the time."""
    return iri(template.format(base="{0}", kind="{1}", label="{2}", id="{3}", uuid="{4}"))


def minted_prefixes(settings: Settings) -> dict[str, str]:
    """A prefix for each common kind of URI, where the templates give it a namespace of its own."""
    templates = dict.fromkeys(("object", "aggregation", "record", "event"), settings.unique_uri)
    templates |= dict.fromkeys(_KINDS.values(), settings.shared_uri)
    prefixes = {}
    for kind, template in templates.items():
        start = template.replace("{base}", settings.base).replace("{kind}", kind).partition("{")[0]
        if start.endswith(("/", "#")):
            prefixes[kind if "{kind}" in template else "resource"] = start
    return prefixes


def museum_of(record: model.Record) -> str:
    """Who issued the record's identifiers."""
    keepers = (each.keeper for each in record.work.repositories if each.keeper)
    for body in (*record.sources, *keepers):
        if key := _first(body.ids) or _first(body.labels) or _first(body.weblinks):
            return key
    return ""


def _distinction(entity: model.Entity, namesakes: str) -> str:
    """What tells an actor or place from others of its name."""
    words = []
    if namesakes == "separate":
        words = container_names(entity) if isinstance(entity, model.Place) else _life(entity)
    elif namesakes == "by-identifier":
        words = _own_identifier(entity)
    if isinstance(entity, model.Place):
        if entity.within:
            words.append(f"within={entity.within}")
        if entity.namesakes_around and namesakes != "separate":
            words.append(f"inside={entity.namesakes_around}")
    return "\n".join(words)


def _life(actor: model.Entity) -> list[str]:
    if not isinstance(actor, model.Actor):
        return []
    words = [
        f"year of {name}={moment.year}"
        for name, date in (("birth", actor.born), ("death", actor.died))
        if date and (moment := date.bounds.begin or date.bounds.end)
    ]
    return [*words, "kind=group"] if actor.kind not in (None, "person") else words


def _own_identifier(entity: model.Entity) -> list[str]:
    if not isinstance(entity, model.Concept) and (ids := entity.local_ids):
        return [f"id={ids[0].value}", ids[0].source]
    points = [each.point for each in getattr(entity, "geometries", ()) if each.point]
    # To a tenth of a degree, so that two measurements of one town mostly agree.
    return [f"at={round(10 * float(degrees))}" for degrees in points[0]] if points else []


def container_names(place: model.Place) -> list[str]:
    names = []
    while place.part_of:
        place = place.part_of[0]
        if not place.placeholder and (name := label_key(_first(place.labels)) or place.iri):
            names.append(name)
    return names


@lru_cache(maxsize=4096)
def label_key(label: str) -> str:
    """The same for labels that differ only in case, spacing or Unicode form."""
    text = unicodedata.normalize("NFKC", label).replace("ẞ", "ß")
    text = "ß".join(part.casefold() for part in text.split("ß"))  # Weiß is not Weiss.
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    return _SPACE_AT_PUNCTUATION.sub(itemgetter(1), text)


@lru_cache(maxsize=4096)
def _shared_name(label: str, is_agent: bool, distinction: str) -> str:
    key = label_key(label)
    plain = _PLAIN_AGENT if is_agent else _PLAIN_LABEL
    if not distinction and len(key) <= _LONGEST_SLUG and plain.fullmatch(key):
        return _slug(key)
    digest = hashlib.sha256(f"{key}\n{distinction}".encode()).hexdigest()
    return f"{_slug(key) or 'X'}-{digest[:12]}"


def _slug(key: str) -> str:
    # Transliterated here, because slugify would use whichever package happens to be installed.
    text = key[: 2 * _LONGEST_SLUG]
    if _SIMPLE_WORDS.fullmatch(text):
        words = _WORD.findall(text)
    else:
        from slugify import slugify

        text = _transliterated(text).replace(",", " ")
        words = slugify(text, entities=False, decimal=False, hexadecimal=False).split("-")
    return "_".join(map(str.capitalize, words))[:_LONGEST_SLUG].rstrip("_")


def _transliterated(text: str) -> str:
    if text.isascii():
        return text
    from text_unidecode import unidecode  # type: ignore[import-untyped]

    return str(unidecode(text))


def _id_slug(identifier: str) -> str:
    return _NOT_IN_ID.sub("_", _transliterated(identifier))[-_LONGEST_SLUG:].strip("_-") or "record"


def _uuid5(name: str) -> str:
    """`uuid.uuid5(NAMESPACE_URL, name)` as text, at a third of the cost."""
    digits = hashlib.sha1(_UUID_NAMESPACE_URL + name.encode(), usedforsecurity=False).hexdigest()
    variant = "89ab"[int(digits[16], 16) & 3]
    return f"{digits[:8]}-{digits[8:12]}-5{digits[13:16]}-{variant}{digits[17:20]}-{digits[20:32]}"


def _first(texts: tuple[model.Text, ...]) -> str:
    return texts[0].as_written if texts else ""


def _event_name(event: model.Event) -> tuple[str, str]:
    """The words that tell it from the record's other events, and the label for its slug.

    Only the record's own words go in, so that a change to the vocabulary changes no URI.
    """
    words = [_content(event.event_type) if event.event_type else ""]
    if event.ids:
        words.append(event.ids[0].value)
    else:
        words.append(_content(event.date) if event.date else "")
        words += [
            each.name_as_written or _first(each.actor.labels) for each in event.participations
        ]
        words += [_first(place.labels) for place in event.places]
        words.append(_first(event.labels))
    return "\n".join(words), _first(event.event_type.labels if event.event_type else ()) or "event"


def _content(key: model.Element | str) -> str:
    """Words that tell a part from its siblings. The first line is fit for a slug."""
    if isinstance(key, str):
        return key
    if isinstance(key, model.Entity):
        words = [_first(key.labels), *(id.value for id in key.ids)]
        if isinstance(key, model.Place):
            words += [geometry.wkt for geometry in key.geometries]
            words += map(_content, (*key.coordinates, *key.part_of))
        return "\n".join(words)
    if isinstance(key, model.Text):
        return f"{key.as_written}\n{key.lang}\n{key.type}\n{key.source}"
    if isinstance(key, model.Name):
        return "\n".join(map(_content, key.values))
    if isinstance(key, model.DateRange):
        begin, end = key.earliest, key.latest
        return f"{begin.value if begin else ''}\n{end.value if end else ''}\n{_first(key.display)}"
    raise TypeError(f"A shared resource cannot have a {type(key).__name__} as its part.")

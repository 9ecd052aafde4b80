"""Decides whether a place is a country or a town, and which."""

import re
from collections.abc import Iterable, Iterator, Sequence

from lido2rdf.link.builtin import countries
from lido2rdf.link.builtin.countries import Area
from lido2rdf.link.builtin.gazetteer import Gazetteer, Point, Town
from lido2rdf.link.candidates import Candidate, Label, Matches, NameContext
from lido2rdf.link.name_keys import key
from lido2rdf.link.name_tables import geonames, word_list

SOURCE = "GeoNames"

_REMARKS = re.compile(r"[,()\[\]<>/]")
_NEW_WORLD = ("NA", "SA", "OC")
_SAME_TOWN_KM = 20
_SAME_SPOT_KM = 5
_SAME_DISTRICT_KM = 60
_DOMINANCE = 20
# The gazetteer lacks the smallest villages, so a small town may well have an unlisted namesake.
_LEAST_POPULATION = {
    "country": 2_000,
    "Europe": 10_000,
    "Europe, by another name": 50_000,
    "world": 100_000,
    "region's seat": 20_000,
}
_CITY_STATES = frozenset(("GI", "HK", "MC", "MO", "SG", "SM", "VA"))
_MOST_CANDIDATES = 10
_MUNICH = "Monaco di Baviera"


class PlaceMatcher:
    def __init__(self, context: Iterable[NameContext]) -> None:
        self._gazetteer = Gazetteer({name for each in context for name in _names_in(each)})

    def judge(self, place: NameContext) -> Matches:
        type = _type_of(place.type)
        if country := self._as_country(place, type):
            return country
        name = place.labels[0].text
        is_region = bool(countries.regions_named(name)) or countries.is_part_of_the_world(name)
        if type == "country" and not is_region:  # A German "Land" may be either.
            return Matches(category="Countries")
        if type in ("country", "region") and self._is_city_state(name):
            type = "town"
        if type in ("country", "region", "spot") or countries.is_part_of_the_world(name):
            return Matches(category="Other places")
        result = self._as_town(place, type)
        is_town = result.candidates or type == "town"
        return result._replace(category="Towns" if is_town else "Other places")

    def _as_country(self, place: NameContext, type: str) -> Matches | None:
        named = [found for found in map(countries.countries_named, place.labels) if found.codes]
        if not named and type == "country":
            named = [countries.CountryMatch(countries.country_with_code(place.labels[0].text))]
        if not named or type == "spot":
            return None
        codes = frozenset.intersection(*(each.codes for each in named))
        codes = frozenset(code for code in codes if self._may_lie_there(code, place))
        if not codes or (type == "town" and not codes <= _CITY_STATES):
            return None
        doubtful = all(each.doubtful for each in named)
        if doubtful and type == "region":
            return None
        rivals = [] if type == "country" else self._rival_towns(place)
        method = "name"
        if doubtful or rivals or len(codes) > 1:
            inner = {town.area.country for town in self._gazetteer.towns_named(place.contains)}
            # Georgia, US has an Athens and a Rome too, but no Tbilisi.
            if len(codes & inner) == 1 and (type == "country" or len(inner) == 1 or rivals):
                codes, rivals, doubtful, method = codes & inner, [], False, "name and town in it"
        found = [countries.country_candidate(code, method) for code in sorted(codes)]
        found += (_candidate(town, "name", 0.5) for town in rivals)
        doubt = "the name is not only a country's" if doubtful and type != "country" else ""
        return Matches(tuple(found), doubt, "Countries")

    def _may_lie_there(self, code: str, place: NameContext) -> bool:
        """There is a Peru in Indiana, and a Poland in Ohio."""
        own = {code[:2], countries.sovereign_of(code)}
        for container in place.within:
            areas = _countries(container) or countries.regions_named(container)
            if areas and len(code) != 4 and own.isdisjoint(area.country for area in areas):
                return False
        towns = self._gazetteer.towns_named(place.labels[0].text)
        return not any(
            place.point and town.km_from(place.point) < _SAME_SPOT_KM
            for town in towns
            if town.area.country not in own
        )

    def _rival_towns(self, place: NameContext) -> list[Town]:
        """Granada is Spanish for Grenada, and Monaco Italian for Munich."""
        label = place.labels[0]
        if label.lang == "it" and key(label.text) == "monaco":
            return self._gazetteer.towns_named(_MUNICH)
        return [
            town
            for town in self._gazetteer.towns_named(label.text)
            if key(town.name) == key(label.text)
            and town.population >= 50_000
            and town.area.country not in _CITY_STATES
            and countries.continent_of(town.area.country) == "EU"
        ]

    def _as_town(self, place: NameContext, type: str) -> Matches:
        name, towns, containers = self._read(place)
        if not towns:
            return Matches()
        doubt = ""
        if place.point:
            near = _near(towns, place.point)
            if not near:
                return _unsure(towns, "no town of this name lies at the coordinates")
            if near[0].km_from(place.point) < _SAME_SPOT_KM:
                type = "town"
            towns, method, score, least = near, "name and coordinates", 0.99, 0
        else:
            inside, reach = self._inside(towns, containers)
            if not inside:
                return _unsure(towns, "no town of this name lies in the containing place")
            towns = inside
            method, score = ("name and containing place", 0.95) if reach else ("name", 0.85)
            least = {"region": 0, "country": _LEAST_POPULATION["country"]}.get(reach, -1)
        towns = _dominant(_without_nicknames(towns, name))
        town = towns[0]
        continent = countries.continent_of(town.area.country)
        if least < 0:
            in_europe = "Europe" if key(town.name) == key(name) else "Europe, by another name"
            least = _LEAST_POPULATION[in_europe if continent == "EU" else "world"]
            if place.early and continent in _NEW_WORLD:
                doubt = "the event is older than the town"
        if type != "town":
            doubt = doubt or self._sign_of_a_region(name, town, place, containers)
        if key(name.partition("-")[0]) == key(town.name) != key(name):
            doubt = doubt or "the town is only the first part of this name"  # As in Dessau-Roßlau.
        if key(place.labels[0].text).partition(" ")[0] in word_list("municipality_title"):
            doubt = doubt or "a municipality may be more than the town of its name"
        if town.population < least:
            score = 0.7
        found = (_candidate(each, method, score) for each in towns[:_MOST_CANDIDATES])
        return Matches(tuple(found), doubt)

    def _read(self, place: NameContext) -> tuple[str, list[Town], list[str]]:
        """The name, the towns that bear it, and its containing places."""
        containers = list(place.within)
        named = [self._gazetteer.towns_named(label.text) for label in place.labels]
        if named[0]:
            agreed = [town for town in named[0] if all(town in each for each in named if each)]
            return place.labels[0].text, agreed or named[0], containers
        for label, towns in zip(place.labels, named, strict=True):
            if towns and not _REMARKS.search(place.labels[0].text):
                return label.text, towns, containers
        name, *remarks = _parts(place.labels[0].text) or [""]
        if not self._gazetteer.towns_named(name):
            name = _without_title(name)
        towns = self._gazetteer.towns_named(name)
        for remark in remarks:
            if _countries(remark) or countries.regions_named(remark) or _is_district(remark):
                containers.insert(0, remark)
            elif same := [each for each in towns if each in self._gazetteer.towns_named(remark)]:
                towns = same
            elif key(remark) not in word_list("town"):
                return name, [], containers  # "Rome, Piazza Navona" is not Rome.
        return name, towns, containers

    def _inside(self, towns: list[Town], containers: Sequence[str]) -> tuple[list[Town], str]:
        """Those that can lie in all the containers, and how closely these have placed them."""
        reach = ""
        known: list[set[Area]] = []
        for container in reversed(containers):
            areas = _countries(container) | countries.regions_named(container)
            areas = {area for area in areas if _meets_all(area, known)}
            seats = self._gazetteer.towns_named(countries.without_type(container))
            seats = [seat for seat in seats if _meets_all(seat.area, known)]
            if areas:
                known.append(areas)
                towns = [town for town in towns if _meets_all(town.area, [areas])]
                reach = "region" if all(area.region for area in areas) else reach or "country"
            elif seats and (known or _dominant(seats)[0].population >= _LEAST_POPULATION["world"]):
                # Nothing is known of a district's bounds but that it lies around its seat.
                towns = [
                    town
                    for town in towns
                    if any(town.km_from(seat.point) < _SAME_DISTRICT_KM for seat in seats)
                ]
                reach = "region"
        return towns, reach

    def _is_city_state(self, name: str) -> bool:
        """The town and the region of that name have the same bounds."""
        towns = _dominant(self._gazetteer.towns_named(name))
        return len(towns) == 1 and key(towns[0].name) in word_list("city_state")

    def _sign_of_a_region(
        self, name: str, town: Town, place: NameContext, containers: Sequence[str]
    ) -> str:
        if self._is_city_state(name):
            return ""
        inner = self._gazetteer.towns_named(place.contains)
        if any(
            each.area == town.area and (each == town or each.km_from(town.point) > _SAME_TOWN_KM)
            for each in inner
        ):
            return "it contains a town, so it may be a region"
        regions = countries.regions_named(name)
        placed = any(_countries(each) or countries.regions_named(each) for each in containers)
        if placed:
            regions = {area for area in regions if area.country == town.area.country}
        is_seat = any(area.holds(town.area) for area in regions)
        if town.population >= _LEAST_POPULATION["world"] or (
            is_seat and town.population >= _LEAST_POPULATION["region's seat"]
        ):
            regions = set()
        listed = key(name) in word_list("not_mainly_a_town")
        if regions or (listed and not any(map(_is_region, containers))):
            return "the name is also a region's or an ancient site's"
        return ""


def judge_nationality(nationality: NameContext) -> Matches:
    """Some museums give the country's name. "Dutch" names a culture, and is left to a thesaurus."""
    codes = countries.countries_named(nationality.labels[0]).codes
    found = tuple(countries.country_candidate(code, "name") for code in sorted(codes))
    return Matches(found, category="Countries" if found else "")


def _names_in(place: NameContext) -> Iterator[str]:
    for label in place.labels:
        yield from (label.text, *_parts(label.text), *map(_without_title, _parts(label.text)))
    for part in (*place.within, *_parts(place.labels[0].text)):
        yield countries.without_type(part)
    yield from (place.contains, _MUNICH)


def _parts(name: str) -> list[str]:
    return [part.strip() for part in _REMARKS.split(name) if key(part)]


def _without_title(name: str) -> str:
    """As in "Stadt Köln" and "Municipiul Oradea"."""
    first, _, rest = name.partition(" ")
    titles = word_list("town_title") | word_list("municipality_title")
    return rest if rest and key(first) in titles else name


def _type_of(text: str) -> str:
    words = set(key(text).split())
    if {"country", "place"} <= words:  # A field for either, as coin catalogues have.
        return ""
    types = ("spot", "region", "country", "town")
    return next((each for each in types if words & word_list(each)), "")


def _countries(name: str) -> set[Area]:
    areas = map(countries.area_of, countries.countries_named(Label(name)).codes)
    return set(filter(None, areas))


def _is_district(name: str) -> bool:
    """As "Kreis Pinneberg" is. "Kreis" alone says what the place itself is."""
    return countries.without_type(name) not in ("", key(name))


def _is_region(name: str) -> bool:
    return bool(countries.regions_named(name)) and not _countries(name)


def _meets_all(area: Area, containers: Iterable[set[Area]]) -> bool:
    sovereign = Area(countries.sovereign_of(area.country))
    return all(
        any(each.holds(area) or area.holds(each) or each == sovereign for each in areas)
        for areas in containers
    )


def _near(towns: list[Town], point: Point) -> list[Town]:
    near = [town for town in towns if town.km_from(point) < _SAME_TOWN_KM]
    near.sort(key=lambda town: town.km_from(point))
    if len(_dominant(near)) > 1 and near[1].km_from(point) > max(
        _SAME_SPOT_KM, 3 * near[0].km_from(point)
    ):
        return near[:1]
    return near


def _without_nicknames(towns: list[Town], name: str) -> list[Town]:
    """Several small towns were once called Salzburg too."""
    largest = max((town.population for town in towns if key(town.name) == key(name)), default=0)
    return [t for t in towns if key(t.name) == key(name) or 10 * t.population >= largest]


def _dominant(towns: list[Town]) -> list[Town]:
    """The largest first, and alone if it dwarfs the others as Paris does Paris, Texas."""
    towns = sorted(towns, key=lambda town: (-town.population, town.number))
    if len(towns) > 1 and towns[0].population >= _DOMINANCE * max(towns[1].population, 500):
        return towns[:1]
    return towns


def _unsure(towns: list[Town], doubt: str) -> Matches:
    found = (_candidate(town, "name", 0.5) for town in _dominant(towns)[:_MOST_CANDIDATES])
    return Matches(tuple(found), doubt)


def _candidate(town: Town, method: str, score: float) -> Candidate:
    lat, long = town.point
    about = f"town in {town.area.country}, {town.population:,} people, at {lat:.2f} {long:.2f}"
    return Candidate(geonames(town.number), town.name, about, SOURCE, method, score)

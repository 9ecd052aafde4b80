"""Decides whether an actor is a person, and which dates are its birth and death."""

import re
from functools import partial

from lido2rdf.interpret.context import Context, key_of, recognise
from lido2rdf.interpret.contradictions import CONTRADICTION
from lido2rdf.interpret.dates import complete_date, date_type, without_future
from lido2rdf.interpret.persons import seems_a_person
from lido2rdf.lido.frozen import Fields, build, revised, revised_each
from lido2rdf.lido.model import Actor, DateRange, Element, Participation, Text
from lido2rdf.values.dates import Bounds, is_no_date, read_date, read_range, years_apart
from lido2rdf.values.dates.biographies import Biography, marked_as, read_biography, unmarked

_FIELDS = {"birth": "born", "death": "died"}
_LONGEST_LIFE = 122
_SHORTEST_LIFE_OF_A_MAKER = 10
_SHORTEST_PLAIN_LIFE = 30
_ABOUT_YEARS = 10
_YEARS_OF_A_LIFE = re.compile(r"\(([12]\d{3}) ?[-–] ?([12]\d{3})\)")
_STAYS_TEXT = "No birth or death is written; correct the dates in the record."


def complete_actor(context: Context, fields: Fields) -> None:
    vocabulary = context.vocabulary
    if kind := key_of(vocabulary.actor_types, fields.get("type", "")):
        fields["kind"] = kind
    if "genders" in fields:
        rows = (recognise(vocabulary.genders, gender) for gender in fields["genders"])
        fields["gender_kinds"] = tuple(row.key for row in rows if row)
    if "type" not in fields and _shows_a_person(context, fields):
        fields["kind"] = "person"
    if "vital_dates" in fields:
        _read_life(context, fields)
        _weigh_biographies(context, fields, _own_biographies(fields))
        # A participation's display text may yet explain a life that is too long.
        _check_life(context, fields, may_be_explained="display" not in fields)
    if "kind" not in fields and seems_a_person(fields):
        fields["seems_a_person"] = True


def weigh_display(context: Context, fields: Fields) -> None:
    """A participation's display text often holds the biography of its actor."""
    actor = fields["actor"]
    if not actor.vital_dates or not ("display" in fields or actor.unclear_life):
        return
    weighed = dict(vars(actor))
    with context.quietly():
        _read_life(context, weighed)
        _weigh_biographies(context, weighed, _own_biographies(weighed))
    if fields.get("display") != actor.display:
        _weigh_biographies(context, weighed, fields.get("display", ()))
    if _is_too_long(weighed) and not actor.display:
        _check_life(context, weighed)
    else:
        with context.quietly():
            _check_life(context, weighed)
    if weighed != vars(actor):
        fields["actor"] = build(Actor, weighed)


def weigh_against_event(context: Context, fields: Fields) -> None:
    """Nobody makes a thing as an infant. Such dates are mostly years of activity."""
    if any(each.actor.born for each in fields.get("participations", ())):
        weighed = partial(_as_performer, context, fields.get("date"))
        fields["participations"] = revised_each(fields["participations"], weighed)


def keep_the_dead_from_event(context: Context, fields: Fields) -> None:
    """A later cast or print is still its artist's, who was not there."""
    date = fields.get("date")
    begin = date.bounds.begin if date and "participations" in fields else None
    if not (date and begin) or fields["stage"] not in ("making", "precursor", "publishing"):
        return
    first_year = begin.year - _ABOUT_YEARS * date.bounds.approximate

    def weighed(each: Participation) -> Participation:
        if each.present and (death := _year_of_death(each)) and death < first_year:
            return revised(each, present=False, performed=False, worked_earlier=True)
        return each

    fields["participations"] = revised_each(fields["participations"], weighed)


def _year_of_death(part: Participation) -> int | None:
    actor = part.actor
    if actor.kind not in ("person", None):
        return None
    if actor.died:
        end = actor.died.bounds.end
        return end and end.year + _ABOUT_YEARS * actor.died.bounds.approximate
    if actor.vital_dates or not part.display:
        return None
    life = _YEARS_OF_A_LIFE.search(part.display[0].value)
    # Shorter spans are reigns and years of activity, and a qualifier may bring in another's life.
    if life and not part.qualifiers and int(life[2]) - int(life[1]) >= _SHORTEST_PLAIN_LIFE:
        return int(life[2])
    return None


def _shows_a_person(context: Context, fields: Fields) -> bool:
    return bool(fields.get("gender_kinds")) or any(
        date_type(context, dates.earliest) == "birth" or date_type(context, dates.latest) == "death"
        for dates in fields.get("vital_dates", ())
    )


def _read_life(context: Context, fields: Fields) -> None:
    """Tells birth and death from the dates at which an actor is merely attested."""
    fields.update(born=None, died=None, active=())
    fields.pop("unclear_life", None)
    for written in fields["vital_dates"]:
        dates = without_future(context, written)
        whole = _meaning(context, dates)
        texts = {end: text for end in ("earliest", "latest") if (text := getattr(dates, end))}
        marks = [_meaning(context, text) for text in texts.values()]
        if "activity" in [marked_as(text.value) for text in texts.values()][:1] and not marks[-1]:
            whole = "activity"  # `fl. 1702` to `1719`
        elif marks == ["", "activity"] and re.search(r"\d.*[^\W\d]", texts["latest"].value):
            whole = "activity"  # `1702` to `1719 (active)`
        if whole in _FIELDS and not fields[_FIELDS[whole]]:
            if _is_a_date(dates):
                fields[_FIELDS[whole]] = dates
            elif not dates.placeholder:
                _keep_as_text(fields)
        elif whole in ("activity", *_FIELDS) or not texts:
            fields["active"] += () if dates.placeholder else (dates,)
        else:
            _read_ends(context, fields, dates, texts)
        if dates is not written:
            _keep_as_text(fields)


def _read_ends(context: Context, fields: Fields, dates: DateRange, texts: dict[str, Text]) -> None:
    earliest, latest = (end.value if end else "" for end in (dates.earliest, dates.latest))
    is_faulty = read_range(earliest, latest).fault == "contradiction"
    attested = {}
    for end, text in texts.items():
        bound = dates.bounds.begin if end == "earliest" else dates.bounds.end
        meaning = _meaning(context, text) or ("birth" if end == "earliest" else "death")
        value = unmarked(text.value)
        if end == "latest" and len(value) <= 3 and value.isdecimal() and bound and bound.year > 999:
            value = str(bound.year)  # 1768-80
        own = text if value == text.value else revised(text, value=value)
        with context.quietly():
            date = without_future(context, _range(context, earliest=own, latest=own))
        if not _is_a_date(date) or (is_faulty and not bound):
            if not date.placeholder:
                _keep_as_text(fields)
        elif meaning in _FIELDS and not fields[_FIELDS[meaning]]:
            fields[_FIELDS[meaning]] = date
        else:
            attested[end] = text
    if attested:
        fields["active"] += (_range(context, **attested),)


def _meaning(context: Context, element: Element) -> str:
    """birth, death, activity or other, by whatever says so. Activity wins, as it claims least."""
    typed = date_type(context, element)
    labelled = key_of(context.vocabulary.date_types, element.label)
    texts = (element.value if isinstance(element, Text) else "", element.type, element.label)
    marks = [*(marked_as(text) for text in texts if text), typed, labelled]
    if "activity" in marks:
        return "activity"
    return next((mark for mark in marks if mark in _FIELDS), "other" if typed == "other" else "")


def _is_a_date(date: DateRange) -> bool:
    """`01/02/1950` cannot be read, but says when. `living` and `2999` do not."""
    if any(date.bounds[:2]):
        return True
    return bool(
        not read_date(date.index_text)
        and re.search(r"(?<!\d)(?:1\d\d\d|20[01]\d)(?!\d)", date.index_text)
    )


def _check_life(context: Context, fields: Fields, may_be_explained: bool = False) -> None:
    born, died = fields["born"], fields["died"]
    first, last = born and born.bounds.begin, died and died.bounds.end
    if _is_too_long(fields):
        if not may_be_explained:
            context.warn(CONTRADICTION, f"{_named(fields)} lives too long. {_STAYS_TEXT}")
        _keep_as_text(fields, "born", "died")
    elif not first or not last:
        return
    elif first.is_after(last):
        context.warn(CONTRADICTION, f"{_named(fields)} dies before being born. {_STAYS_TEXT}")
        _keep_as_text(fields, "born", "died")
    elif first.year == last.year:
        # Systems repeat the one year that they have. Only two real days show an infant.
        days = {first[1:3], last[1:3]} - {(1, 1), (12, 31)}
        if not (first.day and last.day and len(days) == 2):
            _keep_as_text(fields, "died")
    elif _is_a_century(first.year, last.year) and not (first.month or last.month):
        _keep_as_text(fields, "born", "died")


def _is_too_long(fields: Fields) -> bool:
    if fields.get("kind") != "person" or not (fields["born"] and fields["died"]):
        return False
    return (years_apart(fields["born"].bounds, fields["died"].bounds) or 0) > _LONGEST_LIFE


def _is_a_century(first: int, last: int) -> bool:
    return first % 100 <= 1 and last - first + first % 100 in (99, 100)


def _own_biographies(fields: Fields) -> tuple[Text, ...]:
    """Some systems put the dates in the name."""
    return tuple(dict.fromkeys((*fields.get("display", ()), *fields.get("labels", ())[:1])))


def _weigh_biographies(context: Context, fields: Fields, texts: tuple[Text, ...]) -> None:
    for text in texts:
        if (fields["born"] or fields["died"]) and re.search(r"\d", text.value):
            _weigh_biography(context, fields, text.value)


def _weigh_biography(context: Context, fields: Fields, text: str) -> None:
    said = read_biography(text)
    years = {name: _year(fields[name]) for name in _FIELDS.values()}
    shown = {"born": said.birth, "died": said.death}
    if any(year is not None and year < 1000 for year in years.values()):
        return  # Without its era, a biography says too little.
    for name, other in (("born", "died"), ("died", "born")):
        date, year = fields[name], years[name]
        if not date or year is None:
            continue
        if year in said.active_years and year not in said.years:
            fields["active"] += (date,)
            fields[name] = None
        elif shown[name]:
            agrees = years[other] is None or years[other] in said.years
            _compare(context, fields, name, shown[name], agrees)
        elif _is_padding(context, date, year, years[other], said):
            _keep_as_text(fields, name)
    if years["born"] and years["died"] and not (fields["born"] or fields["died"]):
        active = fields["active"]
        if [_year(each) for each in active[-2:]] == list(years.values()):
            span = _range(context, earliest=active[-2].earliest, latest=active[-1].latest)
            fields["active"] = (*active[:-2], span)


def _is_padding(
    context: Context, date: DateRange, year: int, other: int | None, said: Biography
) -> bool:
    """For searching, systems index `active 1847` as 1767 to 1907 and `died 1542` from 1442."""
    if year == other:
        return bool(said.birth or said.death)
    if year in said.years or (date.bounds.begin and date.bounds.begin.month):
        return False
    if said.is_dated_by_activity:
        return bool(said.years or not date.earliest or not _meaning(context, date.earliest))
    if said.names_a_period and not said.years:
        return (year + 1) % 5 <= 2 and (other is None or (other + 1) % 5 <= 2)
    is_round = other is not None and abs(year - other) >= 60 and (year - other) % 10 == 0
    return is_round and bool(said.birth or said.death)


def _compare(context: Context, fields: Fields, name: str, text: str, rest_agrees: bool) -> None:
    """Weighs the indexed birth or death against the one that a biography gives."""
    indexed: Bounds = fields[name].bounds
    display = _range(context, display=(Text(value=text),))
    shown = display.bounds
    is_year = bool(indexed.begin and indexed.begin == indexed.end and not indexed.begin.month)
    gap = years_apart(indexed, shown)
    if not any(shown[:2]):
        if is_year and is_no_date(text):  # `1874 - unknown`
            _keep_as_text(fields, name)
    elif shown.begin != shown.end or shown.approximate:
        if is_year and gap is None and not indexed.approximate:
            if str(_year(fields[name])) not in text:
                _keep_as_text(fields)
            fields[name] = display
    elif gap and rest_agrees and not indexed.approximate:
        if name == "born" and (_year(display) or 0) - (_year(fields[name]) or 0) >= 10:
            return  # A reign or a term of office, which ended with the life.
        verdict = "Both stay text" if is_year else "The indexed date is written"
        message = f'{_named(fields)} is displayed as {name} in "{text}". {verdict}'
        context.warn(CONTRADICTION, f"{message}; correct it in the record.", message)
        if is_year:
            _keep_as_text(fields, name)


def _as_performer(context: Context, date: DateRange | None, part: Participation) -> Participation:
    actor = part.actor
    birth = actor.born.bounds.begin if actor.born else None
    if not birth or not part.performed or actor.kind not in ("person", None):
        return part
    death = actor.died.bounds.end if actor.died else None
    end = date.bounds.end if date and not date.bounds.approximate else None
    # An actor of no stated kind may be a firm, at work from its first year.
    is_person = actor.kind == "person"
    if date and end and end.year < birth.year + is_person:
        fault = f'takes part in an event of "{date.index_text or date.display[0].value}"'
    elif is_person and death and death.year - birth.year < _SHORTEST_LIFE_OF_A_MAKER:
        fault = "is credited with work, but dies as a child"
    else:
        return part
    fields = dict(vars(actor))
    context.warn(CONTRADICTION, f"{_named(fields)} {fault}. {_STAYS_TEXT}")
    _keep_as_text(fields, "born", "died")
    return revised(part, actor=build(Actor, fields))


def _keep_as_text(fields: Fields, *withdrawn: str) -> None:
    fields.update(dict.fromkeys(withdrawn), unclear_life=_written(fields))


def _written(fields: Fields) -> str:
    return "; ".join(filter(None, (dates.index_text for dates in fields["vital_dates"])))


def _named(fields: Fields) -> str:
    name = f'"{fields["labels"][0].value}"' if fields.get("labels") else "An actor"
    return f'{name}, with the vital dates "{_written(fields)}",'


def _year(date: DateRange | None) -> int | None:
    moment = (date.bounds.begin or date.bounds.end) if date else None
    return moment.year if moment else None


def _range(context: Context, **fields: object) -> DateRange:
    with context.quietly():
        complete_date(context, fields)
    return build(DateRange, fields)

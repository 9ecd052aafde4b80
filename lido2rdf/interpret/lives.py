"""Decides whether an actor is a person, and which dates are its birth and death."""

from lido2rdf.interpret.context import Context, key_of, recognise
from lido2rdf.interpret.dates import complete_date, date_type
from lido2rdf.lido.frozen import Fields, build, revised
from lido2rdf.lido.model import DateRange


def complete_actor(context: Context, fields: Fields) -> None:
    vocabulary = context.vocabulary
    if kind := key_of(vocabulary.actor_types, fields.get("type", "")):
        fields["kind"] = kind
    if "genders" in fields:
        rows = (recognise(vocabulary.genders, gender) for gender in fields["genders"])
        fields["gender_kinds"] = tuple(row.key for row in rows if row)
    if "vital_dates" in fields:
        _read_life(context, fields)
    if "type" not in fields and _shows_a_person(context, fields):
        fields["kind"] = "person"


def _shows_a_person(context: Context, fields: Fields) -> bool:
    return bool(fields.get("gender_kinds")) or any(
        date_type(context, dates.earliest) == "birth" or date_type(context, dates.latest) == "death"
        for dates in fields.get("vital_dates", ())
    )


def _read_life(context: Context, fields: Fields) -> None:
    """Tells birth and death from the dates at which an actor is merely attested."""
    life: dict[str, DateRange | None] = {"birth": None, "death": None}
    active = []
    for dates in fields["vital_dates"]:
        whole = date_type(context, dates)
        if whole in life and life[whole] is None:
            life[whole] = dates
        elif whole in ("activity", *life) or not (dates.earliest or dates.latest):
            active.append(dates)
        else:
            attested = {}
            for end, usual in (("earliest", "birth"), ("latest", "death")):
                if (text := getattr(dates, end)) is None:
                    continue
                if end == "latest" and len(text.value) <= 2 and dates.bounds.end:
                    text = revised(text, value=str(abs(dates.bounds.end.year)))  # 1768-80
                meaning = date_type(context, text)
                if meaning in (None, "exact", "estimated"):
                    meaning = usual
                if meaning in life and life[meaning] is None:
                    life[meaning] = _range(context, {"earliest": text, "latest": text})
                else:
                    attested[end] = text
            if attested:
                active.append(_range(context, attested))
    fields.update(born=life["birth"], died=life["death"], active=tuple(active))


def _range(context: Context, fields: Fields) -> DateRange:
    with context.quietly():
        complete_date(context, fields)
    return build(DateRange, fields)

"""An export of several batches, with all that needs the whole run: references, duplicates, labels."""

from helpers import actor, event, export, record, related

RECORDS = 600
_PADDING = " " * 12_000


def large_export():
    records = []
    for number in range(RECORDS):
        id = f'<actorID type="URI">http://id.example.org/actor/{number % 7}</actorID>'
        descriptive = event("Production", actor(f"Name {number % 50}", about=id)) + _PADDING
        if number % 9 == 0:
            descriptive += related("part of", f"record-{RECORDS - number}")
        if number % 31 == 0:
            descriptive += event(f"Unheard-of event {number % 3}")
        own = 5 if number % 101 == 0 else number
        one = record(f"record-{own}", f"Title {number % 202}", descriptive=descriptive)
        records.append(one.replace("</titleSet>", "") if number == 333 else one)
    return export(*records)

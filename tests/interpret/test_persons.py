import io

import pytest
from helpers import actor, event, export, record

import lido2rdf

PERSONS = [
    "Nolde, Emil",
    "Wolff, E. T.",
    "Väinö Blomstedt",
    "Jan van der Heyden",
    "Quist, Tyko (Åbo 1801 - 1870)",
]
OTHERS = [
    "Ritter, Wien",
    "Emil Busch AG",
    "Henry Dixon and Son",
    "Paul Sacher Stiftung",
    "Otto",
    "Deutsche Bank",
    "Karl Schumacher, Stuttgart",
]


@pytest.mark.parametrize("name", PERSONS + OTHERS)
def test_a_forename_or_a_life_shows_a_person_unless_the_name_is_a_firms(name):
    (read,) = lido2rdf.read_records(
        io.BytesIO(export(record(descriptive=event("Production", actor(name)))))
    )
    found = read.work.events[0].participations[0].actor
    assert (found.kind, found.seems_a_person) == (None, name in PERSONS)

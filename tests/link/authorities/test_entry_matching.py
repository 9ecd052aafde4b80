import pytest
from helpers import FIXTURES, event

from lido2rdf import Settings

PEOPLE = FIXTURES / "link" / "people.csv"


@pytest.mark.parametrize(
    ("name", "about", "expected"),
    [
        ("Albrecht Dürer", {}, "durer"),
        ("DURER, Albrecht", {}, "durer"),
        ("Duerer, Albrecht (Maler)", {}, "durer"),
        ("Durero, Alberto", {}, "durer"),
        ("Gogh, Vincent van", {}, "gogh"),
        ("van Gogh, Vincent (Zundert 1853 - 1890 Auvers)", {}, "gogh"),
        ("Cranach, Lucas d. Ä.", {}, "cranach-1"),
        ("Lucas Cranach (der Jüngere)", {}, "cranach-2"),
        ("Cranach, Lucas", {"life": (1515, 1586)}, "cranach-2"),
        ("Bacon, Francis", {"life": (1909, 1992)}, "bacon-2"),
        ("Bacon, Francis", {"year": 1953}, "bacon-2"),
        ("Pechstein, Hermann Max", {"life": (1881, 1955)}, "pechstein"),
        ("Dürer, Albrecht", {"life": (1471, 1528), "year": 1600}, "durer"),
        ("Dürer, Albrecht", {"year": 1850, "qualifier": "copy after"}, "durer"),
        ("Porzellan Manufaktur Meissen", {"year": 1750}, "meissen"),
        ("Bacon, Francis", {}, None),
        ("Cranach, Lucas", {"year": 1540}, None),
        ("Dürer, Albrecht", {"life": (1427, 1502)}, None),
        ("Dürer, Albrecht", {"year": 1450}, None),
        ("Dürer, Albrecht", {"year": 1900}, None),
        ("Dürer, Albrecht", {"type": "organisation"}, None),
        ("Dürer, Albrecht (Werkstatt)", {"life": (1471, 1528)}, None),
        ("Dürer, Albrecht (?)", {}, None),
        ("Dürer, Albrecht (Goldschmied, Vater)", {}, None),
        ("Dürer, Hans", {"life": (1471, 1528)}, None),
        ("Dürer", {}, None),
        ("Pechstein, Hermann Max", {}, None),
        ("Thomas, Martin", {}, None),
        ("Rembrandt van Rijn", {}, None),
        ("Porzellan-Manufaktur Meißen", {"year": 1600}, None),
    ],
)
def test_an_actor_is_linked_only_where_name_and_dates_leave_one(
    link, made_by, name, about, expected
):
    found = link(made_by(name, **about), authorities=[str(PEOPLE)]).targets(name)
    assert found == ({f"https://people.example.org/{expected}"} if expected else set())


def test_namesakes_that_share_a_uri_get_no_link_until_they_are_separate(link, made_by):
    both = [made_by("Bacon, Francis", life) for life in ((1909, 1992), (1561, 1626))]
    assert not link(*both, authorities=[str(PEOPLE)]).targets("Bacon, Francis")
    apart = link(*both, authorities=[str(PEOPLE)], settings=Settings(namesakes="separate"))
    assert len(apart.targets("Bacon, Francis")) == 2


def test_a_namesake_whom_the_authority_lacks_blocks_the_link(link, made_by):
    both = [made_by("Dürer, Albrecht", life) for life in ((1471, 1528), (1427, 1502))]
    assert not link(*both, authorities=[str(PEOPLE)]).targets("Dürer, Albrecht")


def test_an_actor_with_an_identifier_is_left_alone(link):
    actor = (
        "<eventActor><actorInRole><actor><actorID>https://d-nb.info/gnd/11852786X</actorID>"
        "<nameActorSet><appellationValue>Albrecht Dürer</appellationValue></nameActorSet>"
        "</actor></actorInRole></eventActor>"
    )
    result = link(event("production", actor), authorities=[str(PEOPLE)])
    assert not result.targets("Albrecht Dürer")
    assert result.coverage.identified == 1

"""Every model's page shows the same files, licences, events and places."""

from contextlib import nullcontext

import pytest
from helpers import BASE, actor, event, export, record
from pyoxigraph import NamedNode

import lido2rdf
from lido2rdf.serve.content import views_of
from lido2rdf.serve.content.views import byline
from lido2rdf.serve.store.collection import LoadProgress, load, opened
from lido2rdf.serve.store.rdf_inputs import LoadJob
from lido2rdf.serve.store.store_folder import StoreFolder

HOST = "https://media.example.org/"
PLAYER = "https://www.youtube.com/watch?v=abcdefghijk"


def files(*resources):
    """Each resource is its rights, and its files with their types."""
    sets = ""
    for rights, *links in resources:
        sets += "<resourceSet>"
        for link, _, type in (each.partition(" ") for each in links):
            link = link if link.startswith("http") else HOST + link
            sets += f'<resourceRepresentation type="{type}"><linkResource>{link}</linkResource></resourceRepresentation>'
        licence, _, credit = rights.partition("; ")
        sets += f"<rightsResource><rightsType><term>{licence}</term></rightsType><creditLine>{credit}</creditLine></rightsResource></resourceSet>"
    return f"<resourceWrap>{sets}</resourceWrap>"


def year(number):
    return f"<date><earliestDate>{number}</earliestDate><latestDate>{number}</latestDate></date>"


def place(name="", id="", type=""):
    name = name and f"<namePlaceSet><appellationValue>{name}</appellationValue></namePlaceSet>"
    id = id and f'<placeID type="URI">{id}</placeID>'
    return f'<eventPlace type="{type}"><place>{id}{name}</place></eventPlace>'


COPY = event(
    "Creation",
    actor("Old Master", qualifier="after")
    + f"<eventDate>{year(1500)}</eventDate>"
    + place("Venice"),
) + event(
    "Production",
    actor("Young Pupil", "painter")
    + f"<eventDate>{year(1850)}</eventDate>"
    + place("Ghent")
    + place("Lille", type="birthplace"),
)
VIEW = (
    event(
        "Production",
        "<periodName><term>Baroque</term></periodName>"
        + place(id="https://sws.geonames.org/2950159/")
        + place(id="https://places.example.org/id/77"),
    )
    + f"<objectRelationWrap><subjectWrap><subjectSet><subject><subjectDate>{year(1648)}</subjectDate></subject></subjectSet></subjectWrap></objectRelationWrap>"
)
RECORDS = {
    "song": {"admin": files(("CC BY 4.0", "sonogram.jpg", "song.mp3"))},
    "film": {
        "admin": files(("CC0", "film.avi master", "film.mp4 preview", "poster.jpg thumbnail"))
    },
    "box": {
        "admin": files(
            ("CC0", "z-large.jpg large", "z-small.jpg thumbnail"),
            ("CC BY 4.0", "a.jpg large"),
            ("CC BY-SA 4.0", "tune.mp3"),
        )
    },
    "clip": {"admin": files(("CC BY 4.0", PLAYER))},
    "bust": {"admin": files(("CC BY 4.0", "bust.glb", "bust.jpg"))},
    "clash": {"admin": files(("CC0; All rights reserved", "clash.jpg"))},
    "copy": {"descriptive": COPY},
    "view": {"descriptive": VIEW},
}


@pytest.fixture(scope="module", params=["edm", "lido-edm", "crm", "lido-crm"])
def collection(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("models")
    (folder / "in.xml").write_bytes(
        export(*(record(id, id, **parts) for id, parts in RECORDS.items()))
    )
    job = LoadJob([str(folder / "in.xml")], request.param, lido2rdf.Settings(base=BASE))
    store = StoreFolder(folder / "store")
    load(store, job, "", LoadProgress(nullcontext, lambda *_: None, lambda: nullcontext(len)))
    with opened(store) as collection:
        yield collection


@pytest.fixture
def views(collection):
    cards = collection.index.everything(1).cards
    return {card.title: views_of(collection.graph, NamedNode(card.uri))[0] for card in cards}


def texts(values):
    return [value.text for value in values]


def test_a_recording_is_played_beside_its_picture(views):
    main = views["song"].main
    assert (main.player, main.sources, texts(main.rights)) == (
        "audio",
        [f"{HOST}song.mp3"],
        ["CC BY 4.0"],
    )
    assert (views["song"].summary.picture.large, views["song"].media) == (f"{HOST}sonogram.jpg", [])


def test_a_film_is_played_in_the_size_that_browsers_know(views):
    assert (views["film"].main.player, views["film"].main.sources) == ("video", [f"{HOST}film.mp4"])
    assert views["film"].summary.picture.small == f"{HOST}poster.jpg"


def test_the_museums_first_file_is_shown_and_the_others_keep_their_licences(views):
    small, large, rights = views["box"].summary.picture
    assert (small, large, views["box"].main) == (f"{HOST}z-small.jpg", f"{HOST}z-large.jpg", None)
    assert "CC0" in rights[0].text
    assert [(each.noun, each.sources, texts(each.rights)) for each in views["box"].media] == [
        ("Image", [], ["CC BY 4.0"]),
        ("Sound", [f"{HOST}tune.mp3"], ["CC BY-SA 4.0"]),
    ]


def test_a_players_page_and_a_3d_model_are_links_and_no_pictures(views):
    assert (views["clip"].main.link.uri, views["clip"].main.sources) == (PLAYER, [])
    assert views["clip"].summary.picture is None
    assert (views["bust"].main.noun, views["bust"].main.link.uri) == ("3D model", f"{HOST}bust.glb")
    assert views["bust"].summary.picture.large == f"{HOST}bust.jpg"


def test_of_two_statements_only_the_stricter_is_shown(views):
    rights = views["clash"].summary.picture.rights
    assert [value.uri for value in rights] == ["http://rightsstatements.org/vocab/InC/1.0/"]


def test_the_making_of_the_model_is_shown_but_is_not_the_objects(views, collection):
    summary = views["copy"].summary
    assert [(each.date, texts(each.places), each.without_work) for each in summary.events] == [
        ("1500", ["Venice"], True),
        ("1850", ["Ghent"], False),
    ]
    assert byline(summary) == "Young Pupil (painter) · 1850"
    assert not {"Related", "Is related to"} & set(views["copy"].facts)
    [card] = collection.index.mentioning(summary.events[0].places[0].uri, 1).cards
    assert card.part == "Creation, without the object"


def test_a_birthplace_is_shown_but_as_no_venue(views):
    making = views["copy"].summary.events[1]
    assert (texts(making.facts["Birthplace"]), making.notes) == (["Lille"], [])


def test_a_depicted_date_is_no_period(views):
    facts = views["view"].facts
    assert texts(facts["Date depicted"]) == ["1648"]
    assert [heading for heading in facts if "1648" in texts(facts[heading])] == ["Date depicted"]


def test_a_place_that_has_only_an_identifier_is_named_by_it(views):
    assert set(texts(views["view"].summary.events[0].places)) == {
        "GeoNames place 2950159",
        "Place 77 at places.example.org",
    }

import uuid

import pytest
from helpers import BASE, actor, codes, converted, event, record, related, select
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import NamedNode

from lido2rdf import Settings
from lido2rdf.uris import shared_uri

WORKS = "SELECT ?work { ?work a edm:ProvidedCHO }"
EVENTS = "SELECT ?event { ?event a edm:Event }"
MAKERS = "SELECT ?agent { ?work dc:creator ?agent }"


def made_by(*actors, **settings):
    records = [
        record(f"r{n}", descriptive=event("Production", each)) for n, each in enumerate(actors)
    ]
    graph, report = converted(*records, **settings)
    return select(graph, MAKERS), codes(report)


def published(address, type="URI"):
    return f'<objectPublishedID type="{type}">{address}</objectPublishedID>'


def test_minted_uris_are_frozen():
    """These are promised to users. A change here breaks their data."""
    graph, _ = converted(record(descriptive=event("Production", actor("Müller, Jörg"))))
    name = uuid.uuid5(uuid.NAMESPACE_URL, "Test Museum\n\nrec-1\nrec-1\n\nobject\n")
    assert select(graph, WORKS) == {f"{BASE}resource/object/rec-1_{name}"}
    assert select(graph, EVENTS) == {
        f"{BASE}resource/event/rec-1_9058759c-2e23-56bc-9628-1f95a656530e"
    }
    assert select(graph, MAKERS) == {f"{BASE}resource/agent/Muller_Jorg-764cc07dd6a8"}


def test_labels_that_differ_in_case_spacing_or_unicode_form_share_a_uri():
    makers, _ = made_by(
        *map(actor, ["Botticelli, Sandro", "BOTTICELLI ,Sandro", "botticelli,  sandro"])
    )
    assert makers == {f"{BASE}resource/agent/Botticelli_Sandro"}
    assert len(made_by(actor("Müller"), actor("Mu\u0308ller"))[0]) == 1


@pytest.mark.parametrize(
    "names", [("Müller", "Muller"), ("张伟", "章伟"), ("Weiß", "Weiss"), ("A-B", "A B")]
)
def test_labels_that_slugify_alike_stay_apart(names):
    assert len(made_by(*map(actor, names))[0]) == 2


@given(st.text("aAb ,.-ü1", min_size=1, max_size=5), st.text("aAb ,.-ü1", min_size=1, max_size=5))
def test_two_labels_share_a_uri_only_if_they_have_the_same_characters(one, other):
    if shared_uri(Settings(), "agent", one) == shared_uri(Settings(), "agent", other):
        assert one.lower().replace(" ", "") == other.lower().replace(" ", "")


@given(st.text(min_size=1))
def test_any_label_gives_a_valid_uri(label):
    assert NamedNode(shared_uri(Settings(), "place", label)[1:-1]).value.isascii()


def test_a_person_and_a_place_of_one_name_stay_apart():
    place = "<eventPlace><displayPlace>Paris</displayPlace></eventPlace>"
    graph, _ = converted(record(descriptive=event("Production", actor("Paris") + place)))
    assert len(select(graph, 'SELECT ?node { ?node skos:prefLabel "Paris"@en }')) == 2


@pytest.mark.parametrize("name", ["unknown", "Unbekannt", "anoniem", "-"])
def test_placeholders_are_never_shared(name):
    assert len(made_by(actor(name), actor(name))[0]) == 2


def test_namesakes_are_reported_and_a_setting_keeps_them_apart():
    life = "<vitalDatesActor><earliestDate>{}</earliestDate></vitalDatesActor>"
    both = [actor("Brueghel, Jan", about=life.format(year)) for year in (1568, 1601)]
    makers, found = made_by(*both)
    assert (len(makers), found) == (1, ["namesakes"])
    makers, found = made_by(*both, namesakes="separate")
    assert (len(makers), found) == (2, [])


@pytest.mark.parametrize(
    ("chains", "found"),
    [((["Hessen"], ["Brandenburg"]), ["namesakes"]), ((["Hessen", "Germany"], ["Germany"]), [])],
)
def test_places_are_namesakes_only_where_their_containers_conflict(chains, found):
    def place(name, *containers):
        inner = f"<partOfPlace>{place(*containers)}</partOfPlace>" if containers else ""
        return f"<namePlaceSet><appellationValue>{name}</appellationValue></namePlaceSet>{inner}"

    events = (
        event("Finding", f"<eventPlace><place>{place('Frankfurt', *chain)}</place></eventPlace>")
        for chain in chains
    )
    _, report = converted(*(record(f"r{n}", descriptive=each) for n, each in enumerate(events)))
    assert codes(report) == found


def test_uris_survive_a_corrected_title_and_an_added_event():
    made = event("Production", actor("Dresser"))
    before, _ = converted(record(descriptive=made))
    after, _ = converted(record(title="A pitcher", descriptive=event("Design") + made))
    assert select(before, WORKS) == select(after, WORKS)
    assert select(before, EVENTS) < select(after, EVENTS)


def test_two_museums_with_one_record_id_get_two_uris():
    graph, report = converted(record(museum="North Museum"), record(museum="South Museum"))
    assert (len(select(graph, WORKS)), codes(report)) == (2, [])


def test_templates_give_the_flat_form_with_the_title():
    graph, _ = converted(
        record(title="La Primavera", descriptive=event("Production", actor("Botticelli, Sandro"))),
        shared_uri="{base}resource/{label}",
        unique_uri="{base}resource/{label}_{uuid}",
    )
    assert select(graph, MAKERS) == {f"{BASE}resource/Botticelli_Sandro"}
    assert select(graph, WORKS).pop().startswith(f"{BASE}resource/La_Primavera_")


def test_a_published_identifier_is_reused_whatever_its_type():
    head = published(" http://hdl.handle.net/10934/RM1 ", "local") + published(
        "https://d-nb.info/gnd/4099167-2"
    )
    graph, _ = converted(record(head=head))
    assert select(graph, "SELECT ?a ?b { ?a a edm:ProvidedCHO; owl:sameAs ?b }") == {
        ("http://hdl.handle.net/10934/RM1", "https://d-nb.info/gnd/4099167-2")
    }


@pytest.mark.parametrize(
    "address",
    [
        "https://museum.example.org/show.php?id=3",
        "https://museum.example.org/3.jpg",
        "scans/3",
        "3.tif",
    ],
)
def test_a_page_an_image_or_a_path_is_never_the_object(address):
    graph, _ = converted(record(head=published(address)))
    assert select(graph, WORKS).pop().startswith(BASE)
    assert address in select(graph, "SELECT ?id { [] a edm:ProvidedCHO; dc:identifier ?id }")


PARTS = "SELECT ?title { [] dcterms:isPartOf/dc:title ?title }"


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize(
    "reference", ["EX/lido/7", "7", "urn:example:altar", "http://id.example.org/7"]
)
def test_a_related_work_links_to_its_record_whichever_comes_first(reference, reverse):
    whole = record(
        "7", "Altar", head=published("urn:example:altar") + published("http://id.example.org/7")
    )
    whole = whole.replace('"local">7</lidoRecID>', '"local">EX/lido/7</lidoRecID>')
    records = [whole, record("8", "Wing", descriptive=related("part of", reference))]
    graph, _ = converted(*(reversed(records) if reverse else records))
    assert select(graph, PARTS) == {"Altar"}


@pytest.mark.parametrize(
    "part",
    [
        record("8", descriptive=related("part of", "7"), museum="Other Museum"),
        record("8", descriptive=related("part of", "7", id_attributes='type="inventory number"')),
        record("8", descriptive=related("part of", "7", id_attributes='source="City Library"')),
    ],
)
def test_a_number_from_another_series_links_to_nothing(part):
    graph, _ = converted(record("7", "Altar"), part)
    assert select(graph, PARTS) == set()
    assert select(graph, "SELECT ?id { [] dcterms:isPartOf/dc:identifier ?id }") == {"7"}


def test_a_reference_that_fits_two_objects_is_reported_and_links_to_neither():
    graph, report = converted(
        record("7", "Altar"), record("7", "Chair"), record("8", descriptive=related("part of", "7"))
    )
    assert select(graph, PARTS) == set()
    assert "ambiguous-reference" in codes(report)


def test_among_alternative_identifiers_an_authoritys_is_the_uri():
    ids = ("https://museum.example.org/works/spring", "https://d-nb.info/gnd/4069615-7")
    head = "".join(f'<objectPublishedID pref="alternate">{id}</objectPublishedID>' for id in ids)
    assert select(converted(record(head=head))[0], WORKS) == {ids[1]}

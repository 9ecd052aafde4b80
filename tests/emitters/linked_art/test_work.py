import pytest
from emitters.linked_art.published import AAT, contents, kinds, labels, nodes_in, published
from helpers import record, related


def test_each_language_has_one_primary_name():
    more = '</appellationValue><appellationValue xml:lang="de">Krug</appellationValue></titleSet><titleSet><appellationValue>Pitcher'
    work = published(record(title=f"Jug{more}")).object
    assert contents(work, 300404670, "identified_by") == ["Jug", "Krug"]
    assert contents(work, 300264273, "identified_by") == ["Pitcher"]
    assert work["identified_by"][1]["language"][0]["id"] == f"{AAT}300388344"


def test_only_the_present_inventory_number_is_the_accession_number():
    numbers = (
        '<workID type="alte Inventarnummer">7</workID><workID type="Inventarnummer">A 1</workID>'
    )
    keeper = "<repositoryName><legalBodyName><appellationValue>M</appellationValue></legalBodyName></repositoryName>"
    work = published(
        record(
            identification=f"<repositoryWrap><repositorySet>{keeper}{numbers}</repositorySet></repositoryWrap>"
        )
    ).object
    assert contents(work, 300312355, "identified_by") == ["A 1"]
    assert contents(work, 300404621, "identified_by") == ["7"]
    assert labels(work, "current_custodian") == ["M"]


@pytest.mark.parametrize(
    ("type", "term"),
    [
        ("", 300435416),
        ("Erhaltungszustand", 300435425),
        ("herkomst", 300435438),
        ("Literatur", 300026497),
    ],
)
def test_a_note_has_the_kind_that_its_type_names(type, term):
    note = f'<objectDescriptionWrap><objectDescriptionSet type="{type}"><descriptiveNoteValue>a "b"\u2028c</descriptiveNoteValue></objectDescriptionSet></objectDescriptionWrap>'
    (text,) = contents(published(record(identification=note)).object, term)
    assert text.split() == ["a", '"b"', "c"]


def measured(type, unit, value):
    parts = f"<measurementType>{type}</measurementType><measurementUnit>{unit}</measurementUnit><measurementValue>{value}</measurementValue>"
    wrap = f"<objectMeasurementsWrap><objectMeasurementsSet><objectMeasurements><measurementsSet>{parts}</measurementsSet></objectMeasurements></objectMeasurementsSet></objectMeasurementsWrap>"
    return published(record(identification=wrap)).object


def test_dimensions_have_the_aats_types_and_units():
    found = measured("Höhe x Breite", "cm", "30,5 x 40")["dimension"]
    assert [(kinds(each)[0], each["value"], each["unit"]["id"]) for each in found] == [
        (f"{AAT}300055644", 30.5, f"{AAT}300379098"),
        (f"{AAT}300055647", 40, f"{AAT}300379098"),
    ]


@pytest.mark.parametrize(
    ("unit", "value", "text"), [("", "30", "height: 30"), ("cm", "30-40", "height: 30-40 cm")]
)
def test_a_measurement_without_a_number_or_a_unit_is_a_statement(unit, value, text):
    work = measured("height", unit, value)
    assert "dimension" not in work
    assert contents(work, 300435430) == [text]


@pytest.mark.parametrize(("type", "key"), [("", "about"), ("Dargestellte Person", "represents")])
def test_a_subject_is_shown_only_where_the_record_says_so(type, key):
    who = "<subjectActor><actor><nameActorSet><appellationValue>Ada</appellationValue></nameActorSet></actor></subjectActor>"
    subject = f'<objectRelationWrap><subjectWrap><subjectSet><subject type="{type}">{who}</subject></subjectSet></subjectWrap></objectRelationWrap>'
    records = published(record(descriptive=subject))
    assert labels(records.behind(records.object["shows"]), key) == ["Ada"]


def test_a_reference_leads_to_the_other_record_and_the_part_names_its_whole():
    records = published(
        record("whole-1", "Album", descriptive=related("has part", "part-1")),
        record("part-1", "Leaf"),
    )
    assert records.named("Leaf")["part_of"]["id"] == records.named("Album")["id"]


def test_a_second_whole_is_kept_beside_the_first():
    work = published(
        record(descriptive=related("part of", "a", "A") + related("part of", "b", "B"))
    ).object
    (other,) = work["attributed_by"]
    assert (work["part_of"]["_label"], other["assigned_property"], *labels(other, "assigned")) == (
        "A",
        "part_of",
        "B",
    )


def test_one_museums_collection_is_one_set():
    def member(id, museum):
        collection = '<classificationWrap><classification type="Sammlung"><term>Glass</term></classification></classificationWrap>'
        return record(id, museum=museum).replace(
            "</objectWorkTypeWrap>", f"</objectWorkTypeWrap>{collection}"
        )

    first, second, third = published(member("1", "M"), member("2", "M"), member("3", "N")).objects
    assert first["member_of"] == second["member_of"] != third["member_of"]


def test_an_iiif_image_has_its_service_its_manifest_and_its_licence():
    links = (
        "https://img.example/iiif/2/a/full/max/0/default.jpg",
        "https://img.example/iiif/a/manifest.json",
    )
    files = "".join(
        f"<resourceRepresentation><linkResource>{each}</linkResource></resourceRepresentation>"
        for each in links
    )
    rights = "<rightsResource><rightsType><term>CC BY 4.0</term></rightsType><creditLine>Photo: Ada</creditLine></rightsResource>"
    work = published(
        record(admin=f"<resourceWrap><resourceSet>{files}{rights}</resourceSet></resourceWrap>")
    ).object
    (picture,) = work["representation"]
    (image,) = picture["digitally_shown_by"]
    assert image["access_point"][0]["id"] == links[0]
    assert (
        image["digitally_available_via"][0]["access_point"][0]["id"]
        == "https://img.example/iiif/2/a"
    )
    assert kinds(image["subject_to"][0]) == ["http://creativecommons.org/licenses/by/4.0/"]
    assert contents(picture, 300026687) == ["Photo: Ada"]
    assert work["subject_of"][0]["digitally_carried_by"][0]["access_point"][0]["id"] == links[1]


def test_the_licence_of_the_metadata_is_not_the_objects():
    rights = "<recordRights><rightsType><term>CC0</term></rightsType></recordRights></recordWrap>"
    records = published(record().replace("</recordWrap>", rights))
    everything = list(nodes_in(list(records.values())))
    assert "CC0" in [node.get("content") for node in everything]
    assert not any("subject_to" in node or f"{AAT}300435434" in kinds(node) for node in everything)

import pytest
from emitters.linked_art.published import AAT, at, dated, kinds, labels, nodes_in, published
from helpers import actor, codes, event, record


def history(*events):
    return published(record(descriptive="".join(events)))


def makers(production):
    parts = (production, *production.get("part", ()))
    return [name for part in parts for name in labels(part, "carried_out_by")]


def test_each_maker_has_a_part_with_its_role():
    people = (
        actor("Ada", "engraver", type="person") + actor("Bo", "printer") + actor("Cy", "sitter")
    )
    records = history(event("Production", people + dated(1642) + at("Delft")))
    production = records.object["produced_by"]
    roles = [
        (*labels(part, "carried_out_by"), *labels(part, "classified_as"))
        for part in production["part"]
    ]
    assert roles == [("Ada", "engraver"), ("Bo", "printer")]
    assert production["timespan"]["begin_of_the_begin"] == "1642-01-01T00:00:00Z"
    assert production["timespan"]["end_of_the_end"] == "1642-12-31T23:59:59Z"
    assert labels(production, "took_place_at") == ["Delft"]
    assert labels(records.behind(records.object["shows"]), "represents") == ["Cy"]


@pytest.mark.parametrize(
    ("qualifier", "term"),
    [("zugeschrieben", 300404269), ("possibly", 300404272), ("formerly attributed to", 300404270)],
)
def test_an_open_attribution_is_only_assigned(qualifier, term):
    production = history(event("Production", actor("Ada", "painter", qualifier=qualifier))).object[
        "produced_by"
    ]
    (attribution,) = production["attributed_by"]
    assert not makers(production)
    assert attribution["assigned_property"] == "part"
    assert f"{AAT}{term}" in kinds(attribution)
    assert makers(attribution["assigned"][0]) == ["Ada"]


def test_a_workshop_is_one_group_around_its_master():
    made = event("Production", actor("Ada", "painter", qualifier="Werkstatt", type="person"))
    records = published(record("1", descriptive=made), record("2", descriptive=made))
    assert [makers(each["produced_by"]) for each in records.objects] == [["Workshop of Ada"]] * 2
    workshop = records.named("Workshop of Ada")
    assert (workshop["type"], kinds(workshop)) == ("Group", [f"{AAT}300404274"])
    assert labels(workshop["formed_by"], "influenced_by") == ["Ada"]


def test_an_attribution_to_a_circle_is_both():
    production = history(
        event("Production", actor("Ada", qualifier="attributed to circle of"))
    ).object["produced_by"]
    assert not makers(production)
    assert makers(production["attributed_by"][0]["assigned"][0]) == ["Circle of Ada"]


@pytest.mark.parametrize(("qualifier", "influences"), [("manner of", ["Ada"]), ("forgery of", [])])
def test_a_model_or_a_forged_name_makes_no_maker(qualifier, influences):
    production = history(event("Production", actor("Ada", qualifier=qualifier))).object[
        "produced_by"
    ]
    assert not any("carried_out_by" in node for node in nodes_in(production))
    assert labels(production, "influenced_by") == influences


def test_a_model_gives_the_work_no_date_place_or_maker():
    records = history(event("Vorlagenerstellung", actor("Ada") + dated(1510) + at("Rome")))
    production = records.object["produced_by"]
    assert production.keys() == {"type", "influenced_by"}
    assert labels(records.behind(production["influenced_by"]), "took_place_at") == ["Rome"]


def test_several_makings_are_parts_of_one_production():
    production = history(
        event("Modelling", actor("Ada") + dated(1900)),
        event("Casting", actor("Bo") + actor("Cy", qualifier="possibly") + dated(1910)),
    ).object["produced_by"]
    years = [(*makers(part), part["timespan"]["end_of_the_end"][:4]) for part in production["part"]]
    assert years == [("Ada", "1900"), ("Bo", "1910")]
    whole = production["timespan"]
    assert (whole["begin_of_the_begin"][:4], whole["end_of_the_end"][:4]) == ("1900", "1910")
    assert labels(production["attributed_by"][0]["assigned"][0], "classified_as") == ["Casting"]


def test_a_design_dates_only_the_beginning_and_places_nothing():
    production = history(event("Design", dated(1498) + at("Basel")), event("Production")).object[
        "produced_by"
    ]
    assert "end_of_the_end" not in production["timespan"]
    assert "took_place_at" not in production


def test_an_event_is_not_during_each_of_the_centuries_that_it_may_lie_in():
    centuries = ["14th century", "15th century"]
    periods = "".join(f"<periodName><term>{each}</term></periodName>" for each in centuries)
    production = history(event("Production", periods)).object["produced_by"]
    assert "during" not in production
    assert [labels(each, "assigned")[0] for each in production["attributed_by"]] == centuries


def test_a_birthplace_is_no_venue():
    born = f'<eventPlace type="place of birth">{at("Leiden")[12:]}'
    production = history(event("Production", born)).object["produced_by"]
    assert "took_place_at" not in production
    assert labels(production["attributed_by"][0], "assigned") == ["Leiden"]


@pytest.mark.parametrize(
    ("type", "key"),
    [("Excavation", "encountered_by"), ("Restoration", "modified_by"), ("Publication", "used_for")],
)
def test_what_belongs_in_the_objects_record_stands_there(type, key):
    work = history(
        event(type, actor("Ada") + actor("Bo", qualifier="possibly") + dated(1950))
    ).object
    assert labels(work[key][0], "carried_out_by") == ["Ada"]
    assert "Bo" in [node.get("_label") for node in nodes_in(work)]
    assert "produced_by" not in work


def test_an_acquisition_is_a_provenance_activity_and_stands_with_the_object():
    records = history(
        event("Purchase", actor("Ada", "seller") + actor("Bo", "buyer") + dated(1950))
    )
    (short,) = records.object["changed_ownership_through"]
    activity = records[short["part_of"]["id"]]
    assert f"{AAT}300055863" in kinds(activity)
    for acquisition in (short, activity["part"][0]):
        sides = (
            labels(acquisition, "transferred_title_from"),
            labels(acquisition, "transferred_title_to"),
        )
        assert sides == (["Ada"], ["Bo"])
    assert records.behind(activity["part"][0]["transferred_title_of"]) is records.object


def test_a_loan_changes_no_owner():
    records = history(event("Loan", actor("Ada", "lender")))
    assert "changed_ownership_through" not in records.object
    (part,) = records.behind(records.object["attributed_by"][0]["assigned"])["part"]
    assert labels(part, "transferred_custody_from") == ["Ada"]


def test_an_exhibition_with_a_uri_has_one_set_of_objects():
    shown = event("Exhibition", "<eventID>https://shows.example/7</eventID>" + dated(1980))
    records = published(record("1", descriptive=shown), record("2", descriptive=shown))
    exhibition = records["https://shows.example/7"]
    assert f"{AAT}300054766" in kinds(exhibition)
    assert [each["member_of"] for each in records.objects] == [
        exhibition["used_specific_object"]
    ] * 2


def test_a_specimen_is_encountered_and_not_produced():
    events = event("Collecting", actor("Ada") + dated(1891)) + event("Production")
    work = published(record(descriptive=events).replace("<term>jug<", "<term>fossil<")).object
    assert work["type"] == "HumanMadeObject"
    assert "produced_by" not in work
    assert labels(work["encountered_by"][0], "carried_out_by") == ["Ada"]


def test_a_date_before_the_year_1_is_kept_as_text_and_reported():
    records = history(event("Production", dated("450 BC")))
    span = records.object["produced_by"]["timespan"]
    assert span.keys() == {"type", "identified_by"}
    assert [each["content"] for each in span["identified_by"]] == ["450 BC", "-0449/-0449"]
    assert codes(records.report) == ["date-bc"]

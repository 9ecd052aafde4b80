import ast
import io
import json
import shutil
from xml.sax.saxutils import escape

import pytest
from helpers import FIXTURES, ROOT, actor, event, export, record, related, run
from hypothesis import given, settings
from hypothesis import strategies as st

from lido2rdf import Settings
from lido2rdf.compare import compare

NAME = "eventActor/nameActorSet/appellationValue"
ROLE = "eventActor/roleActor/term"
RELATION = "relatedWorkSet/relatedWorkRelType/term"
OTHER_WORK = "relatedWorkSet/relatedWork/displayObject"


def findings(comparison, model):
    """For each element, its verdicts with their reasons."""
    return {
        each.element: {f"{one.verdict}: {one.reason}" for one in each.models[model].findings}
        for each in comparison.elements
    }


def verdicts(model, *records, **options):
    """For each element of the records, its verdicts."""
    comparison = compare([io.BytesIO(export(*records))], [model], Settings(**options))
    return {
        each.element: "+".join(sorted({one.verdict for one in each.models[model].findings}))
        for each in comparison.elements
    }


def repository(content):
    return f"<repositoryWrap><repositorySet>{content}</repositorySet></repositoryWrap>"


def dated(earliest, latest, display=""):
    return (
        f"<eventDate><displayDate>{display}</displayDate><date><earliestDate>{earliest}"
        f"</earliestDate><latestDate>{latest}</latestDate></date></eventDate>"
    )


def test_edm_flattens_roles_and_loses_relation_types(primavera):
    edm = findings(primavera, "edm")
    assert edm[ROLE] == {"flattened: inside a longer text"}
    assert edm[NAME] == {"flattened: without its role"}
    assert "lost: not written" in edm[RELATION]
    assert edm["relatedWorkSet/relatedWork/objectID"] == {"flattened: without its relation type"}
    assert "lost: left to the other work's own record" in edm[OTHER_WORK]


def test_crm_keeps_roles_but_makes_notes_of_edition_and_credit_line(primavera):
    crm = findings(primavera, "crm")
    for element in ("displayEdition", "displayState", "rightsWorkSet/creditLine"):
        assert crm[element] == {"flattened: as a general note"}
    assert crm[ROLE] == crm[NAME] == {"kept: written as a value of its own"}


def test_the_extensions_keep_everything(primavera):
    for model in ("lido-edm", "lido-crm"):
        assert primavera.models[model].kept == primavera.models[model].values > 100


def test_a_finding_has_the_path_and_a_statement_that_was_really_written(primavera):
    edition = next(each for each in primavera.elements if each.element == "displayEdition")
    (finding,) = edition.models["crm"].findings
    assert finding.path == "crm:P3_has_note"
    assert finding.example.statement == 'crm:P3_has_note "12/50"@en'
    assert finding.example.record == "EX-1/lido/G-204"


def test_removing_a_line_from_an_emitter_changes_the_result(primavera, tmp_path):
    shutil.copytree(ROOT / "lido2rdf", tmp_path / "lido2rdf")
    for file in (tmp_path / "lido2rdf/emitters/edm").glob("*.py"):
        source = file.read_text(encoding="utf-8")
        lines = source.splitlines()
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Expr) and ".credit_lines" in ast.unparse(node):
                lines[node.lineno - 1 : node.end_lineno] = [""] * (
                    node.end_lineno - node.lineno + 1
                )
                lines[node.lineno - 1] = " " * node.col_offset + "pass"
        file.write_text("\n".join(lines), encoding="utf-8")

    done = run("compare", FIXTURES / "primavera.xml", "-m", "edm", "-t", "json", cwd=tmp_path)
    after = {each["element"]: each["models"]["edm"] for each in json.loads(done.stdout)["elements"]}
    changed = {
        each.element: (each.models["edm"].kept, after[each.element]["lost"])
        for each in primavera.elements
        if each.models["edm"].kept != after[each.element]["kept"]
    }
    assert changed == {
        "rightsWorkSet/creditLine": (1, 1),
        "resourceSet/rightsResource/creditLine": (2, 2),
    }


@pytest.mark.parametrize(
    ("role", "verdict"),
    [("creator", "kept"), ("Hersteller", "flattened"), ("Maler", "flattened"), ("x", "flattened")],
)
def test_a_property_keeps_only_the_broadest_role_that_it_stands_for(role, verdict):
    found = verdicts("edm", record(descriptive=event("production", actor("Ada", role))))
    assert (found[ROLE], found[NAME]) == (verdict, verdict)


@pytest.mark.parametrize(
    ("relation", "expected"),
    [
        ("Teil von", ("kept", "kept")),
        ("is related to", ("kept", "kept")),
        ("copy of", ("lost", "flattened")),
        ("hangs beside", ("lost", "flattened")),
    ],
)
def test_a_relation_type_is_kept_where_the_property_says_the_same(relation, expected):
    found = verdicts("edm", record(descriptive=related(relation, name="A bowl")))
    assert (found[RELATION], found[OTHER_WORK]) == expected


def test_a_reference_to_another_record_is_kept_as_a_link_and_its_words_are_left_to_that():
    part = record("part", descriptive=related("part of", "whole", "The tea service"))
    assert verdicts("edm", part)[OTHER_WORK] == "kept"
    found = verdicts("edm", part, record("whole"))
    assert found["relatedWorkSet/relatedWork/objectID"] == found[RELATION] == "kept"
    assert found[OTHER_WORK] == "lost"


def test_a_class_keeps_the_category():
    category = "<category><term>Man-Made Object</term></category>"
    assert verdicts("crm", record(head=category))["category/term"] == "kept"


def test_an_actor_without_a_role_has_none_to_lose():
    assert verdicts("edm", record(descriptive=event("production", actor("Ada"))))[NAME] == "kept"


def test_a_catch_all_link_flattens_a_name_but_not_what_is_said_of_its_bearer():
    keeper = (
        "<repositoryName><legalBodyName><appellationValue>Keeper</appellationValue></legalBodyName>"
        "<legalBodyWeblink>https://keeper.example.org/</legalBodyWeblink></repositoryName>"
    )
    found = verdicts("edm", record(identification=repository(keeper)))
    assert found["repositorySet/repositoryName/legalBodyName/appellationValue"] == "flattened"
    assert found["repositorySet/repositoryName/legalBodyWeblink"] == "kept"


def test_a_value_is_found_in_the_form_that_it_was_given():
    place = (
        '<eventPlace><place><placeID source="TGN">7000457</placeID>'
        '<gml><Point xmlns="http://www.opengis.net/gml"><pos>43.7800 11.25</pos></Point></gml>'
        "</place></eventPlace>"
    )
    size = (
        "<objectMeasurementsWrap><objectMeasurementsSet><objectMeasurements><measurementsSet>"
        "<measurementType>Höhe</measurementType><measurementUnit>cm</measurementUnit>"
        "<measurementValue>30,5</measurementValue></measurementsSet></objectMeasurements>"
        "</objectMeasurementsSet></objectMeasurementsWrap>"
    )
    made = event("production", dated("17.05.1510", "1511") + place)
    found = verdicts("crm", record(title='A\n "jug"', identification=size, descriptive=made))
    assert set(found.values()) == {"kept"}
    assert len(found) >= 14


def test_a_value_does_not_survive_in_another_element_with_the_same_text(plug_in):
    plug_in("out.add_texts(work, term('id'), record.local_ids)")
    found = verdicts("plug", record("7", identification=repository("<workID>7</workID>")))
    assert found["recordID"] == "kept"
    assert found["lidoRecID"] == found["repositorySet/workID"] == "lost"


def test_a_value_does_not_survive_as_a_word_in_another(plug_in):
    plug_in("out.add_texts(work, term('title'), record.work.titles[0].values)")
    found = verdicts("plug", record(title="A jug from the Test Museum"))
    assert found["titleSet/appellationValue"] == "kept"
    assert found["objectWorkType/term"] == "lost"


def test_one_end_of_a_date_does_not_survive_in_the_other(plug_in):
    plug_in("""
        for event in record.work.events:
            if event.date:
                out.add(work, term('from'), literal(event.date.bounds.begin.iso))
    """)
    found = verdicts("plug", record(descriptive=event("restoration", dated("1900", "1900"))))
    assert found["eventDate/earliestDate"] == "flattened"
    assert found["eventDate/latestDate"] == found["eventType/term"] == "lost"


@pytest.mark.parametrize(("bearer", "verdict"), [("part", "kept"), ("node", "flattened")])
def test_a_role_is_kept_only_where_it_is_tied_to_its_actor(plug_in, bearer, verdict):
    plug_in(f"""
        for event in record.work.events:
            node = out.uris.event(event)
            out.add(work, term('event'), node)
            out.add_texts(node, term('type'), event.event_type.labels)
            for each in event.participations:
                part = out.uris.part(node, 'role', each)
                out.add(node, term('by'), part)
                out.add_texts(part, term('name'), each.actor.labels)
                for role in each.roles:
                    out.add_texts({bearer}, term('role'), role.labels)
    """)
    makers = actor("Ada", "potter") + actor("Bo", "painter")
    found = verdicts("plug", record(descriptive=event("production", makers)))
    assert (found[ROLE], found[NAME], found["eventType/term"]) == (verdict, verdict, "kept")


def test_a_marked_term_is_still_understood(plug_in):
    plug_in("""
        for event in record.work.events:
            for each in event.participations:
                for role in filter(None, each.role_kinds):
                    out.add_texts(work, term(role.key), each.actor.labels)
    """)
    found = verdicts("plug", record(descriptive=event("production", actor("Ada", "Töpferin"))))
    assert found[ROLE] == "kept"


def test_a_file_name_is_found_in_the_address_made_of_it():
    image = (
        "<resourceWrap><resourceSet><resourceRepresentation><linkResource>a jug.jpg</linkResource>"
        "</resourceRepresentation></resourceSet></resourceWrap>"
    )
    options = {"media_url": "https://img.example.org/{file}", "provider": "P"}
    options |= {"default_rights": "http://creativecommons.org/publicdomain/zero/1.0/"}
    found = verdicts("europeana", record(admin=image), **options)
    assert found["resourceSet/resourceRepresentation/linkResource"] == "kept"


def test_the_values_of_a_rejected_record_are_lost():
    comparison = compare([io.BytesIO(export(record()))], ["edm", "europeana"])
    summary = comparison.models["europeana"]
    assert (summary.rejected, summary.statements, summary.lost) == (1, 0, summary.values)
    assert comparison.models["edm"].rejected == 0
    assert "europeana rejects 1 of 1 records" in comparison.notes[0]


def test_a_delivery_is_judged_by_its_file_and_not_by_its_emitter():
    comparison = compare([FIXTURES / "primavera.xml"], ["edm", "europeana"], Settings(provider="P"))
    date = "eventDate/earliestDate"
    assert findings(comparison, "edm")[date] == {"kept: written as a value of its own"}
    assert any(each.startswith("flattened") for each in findings(comparison, "europeana")[date])


@settings(max_examples=12)
@given(st.text(st.sampled_from('aZ1 \n"\\_zq&<é\u0301?.-/:'), min_size=1).filter(str.strip))
def test_any_title_is_kept_and_any_edition_is_a_note(text):
    text = text.replace("&", "&amp;").replace("<", "&lt;")
    edition = f"<displayEdition>{text}</displayEdition>"
    wrapped = f"<displayStateEditionWrap>{edition}</displayStateEditionWrap>"
    found = verdicts("crm", record(title=text, identification=wrapped))
    assert (found["titleSet/appellationValue"], found["displayEdition"]) == ("kept", "flattened")


def test_real_records_show_the_known_losses(shared):
    folders = ("de-foto-marburg", "de-berlinische-galerie", "de-wallraf-graphikportal")
    comparison = compare([shared / "corpus" / name for name in folders])
    edm, crm = findings(comparison, "edm"), findings(comparison, "crm")
    assert "flattened: without its role" in edm[NAME]
    assert "lost: not written" in edm[RELATION]
    assert crm["resourceSet/rightsResource/creditLine"] == {"flattened: as a general note"}
    extension = comparison.models["lido-edm"]
    assert extension.kept > 0.99 * extension.values


@pytest.mark.parametrize("model", ["edm", "crm", "lido-edm"])
def test_a_text_that_is_written_without_its_html_is_kept(model):
    html = escape("<p>A <b>tall</b> jug.</p><p>Glass &amp; silver.</p>")
    note = f"<objectDescriptionSet><descriptiveNoteValue>{html}</descriptiveNoteValue>"
    notes = f"<objectDescriptionWrap>{note}</objectDescriptionSet></objectDescriptionWrap>"
    type = escape("Brand &lt;Feuer&gt;")
    found = verdicts(model, record(title=html, identification=notes, descriptive=event(type)))
    assert found["titleSet/appellationValue"] == "kept"
    assert found["objectDescriptionSet/descriptiveNoteValue"] == "kept"
    assert found["eventType/term"] == "kept"

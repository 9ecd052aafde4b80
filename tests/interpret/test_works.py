import pytest
from helpers import actor, converted, event, record, select


def classified(term, type=""):
    return (
        f'</objectWorkTypeWrap><classificationWrap><classification type="{type}"><term>{term}</term>'
        "</classification></classificationWrap>"
    )


@pytest.mark.parametrize(
    ("type", "keyword", "events", "crm_class"),
    [
        ("pendant", "fossil", event("Production", actor("Ada")), "E22"),
        ("Faustkeil", "Gestein", event("Herstellung"), "E22"),
        ("Faustkeil", "Gestein", event("Fund"), "E19"),
        ("fossil", "", event("Production", actor("Ada", "modeller")), "E22"),
        ("fossil", "", event("Excavation", actor("Ada")), "E19"),
        ("study skin", "", event("Production", actor("Ada", "taxidermist")), "E20"),
        ("Vogelbalg", "", event("Herstellung", actor("Ada")), "E20"),
        ("Präparat", "", "", "E19"),
        ("Figur", "Mammalia", "", "E19"),
    ],
)
def test_what_somebody_made_is_human_made_and_a_specimen_is_not(type, keyword, events, crm_class):
    lido = record(descriptive=events).replace("<term>jug<", f"<term>{type}<")
    graph, _ = converted(lido.replace("</objectWorkTypeWrap>", classified(keyword)), model="crm")
    (found,) = select(graph, "SELECT ?class { [] a ?class; crm:P70i_is_documented_in [] }")
    assert f"/{crm_class}_" in found


@pytest.mark.parametrize(
    ("attribute", "property"),
    [
        *[(each, "isPartOf") for each in ("Department", "Teilsammlung", "deelcollectie", "dział")],
        *[(each, "type") for each in ("collection type", "Sammlungsart", "genre", "")],
    ],
)
def test_a_department_is_no_type(attribute, property):
    lido = record().replace("</objectWorkTypeWrap>", classified("Asia", attribute))
    query = "SELECT ?p { [] ?p [ skos:prefLabel 'Asia'@en ] }"
    assert [each.rpartition("/")[2] for each in select(converted(lido)[0], query)] == [property]


@pytest.mark.parametrize(
    ("text", "is_carried"), [("not signed, undated", False), ("unsigned, label on the back", True)]
)
def test_a_work_carries_no_signature_that_is_said_to_be_missing(text, is_carried):
    note = f"<inscriptionDescription><descriptiveNoteValue>{text}</descriptiveNoteValue></inscriptionDescription>"
    marks = f"<inscriptionsWrap><inscriptions>{note}</inscriptions></inscriptionsWrap>"
    graph, _ = converted(record(identification=marks), model="crm")
    assert bool(select(graph, "SELECT ?mark { [] crm:P128_carries ?mark }")) == is_carried
    assert text in select(graph, "SELECT ?text { [] crm:P190_has_symbolic_content ?text }")


def test_a_specimen_carries_no_content():
    concept = "<subject><subjectConcept><term>Jurassic</term></subjectConcept></subject>"
    about = f"<objectRelationWrap><subjectWrap><subjectSet>{concept}</subjectSet></subjectWrap></objectRelationWrap>"
    graph, _ = converted(record(descriptive=about).replace(">jug<", ">ammonite<"), model="crm")
    query = "SELECT ?name { [] %s/crm:P129_is_about/rdfs:label ?name }"
    assert select(graph, query % "crm:P67i_is_referred_to_by") == {"Jurassic"}
    assert not select(graph, query % "crm:P128_carries")

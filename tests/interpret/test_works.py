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

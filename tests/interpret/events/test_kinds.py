import pytest
from helpers import actor, codes, converted, event, record, select

LIDO = "http://terminology.lido-schema.org/"
DATED = "<eventDate><displayDate>1712</displayDate></eventDate>"


def filed_under(number, term, content=DATED):
    concept = f'<conceptID type="URI">{LIDO}lido{number}</conceptID><term>'
    return record(descriptive=event(term, content).replace("<term>", concept, 1))


def place(name, type=""):
    name = f"<namePlaceSet><appellationValue>{name}</appellationValue></namePlaceSet>"
    return f'<eventPlace type="{type}"><place>{name}</place></eventPlace>'


def date_properties(graph):
    rows = select(graph, "SELECT ?p { ?work a edm:ProvidedCHO; ?p [ a edm:TimeSpan ] }")
    return {row.rpartition("/")[2] for row in rows}


@pytest.mark.parametrize(
    ("number", "term", "properties", "warnings"),
    [
        ("00007", "publication", {"issued"}, ["contradiction"]),
        ("00012", "Ausstellung", set(), ["contradiction"]),
        ("00007", "restauratie", set(), ["contradiction"]),
        ("00007", "Fund", set(), ["contradiction"]),
        ("00007", "Gemalt", {"created"}, []),
        ("00007", "Vorlagenerstellung", set(), []),
        ("00034", "Herstellung", set(), []),
        ("00228", "restoration", set(), ["contradiction"]),
    ],
)
def test_the_more_specific_of_uri_and_term_wins(number, term, properties, warnings):
    graph, report = converted(filed_under(number, term))
    assert (date_properties(graph), codes(report)) == (properties, warnings)


def test_an_overruled_uri_does_not_take_the_term_as_its_label():
    graph, _ = converted(filed_under("00007", "publication"))
    assert not select(graph, f"SELECT ?label {{ <{LIDO}lido00007> skos:prefLabel ?label }}")
    assert select(graph, "SELECT ?uri { [] rdfs:seeAlso ?uri }") == {f"{LIDO}lido00007"}


@pytest.mark.parametrize(
    "type", ["Geburtsort", "place of death", "Wirkungsort", "Fundort", "lieu représenté"]
)
def test_a_place_that_is_given_for_another_reason_is_no_venue(type):
    lido = record(
        descriptive=event("Production", actor("Ada") + place("Lund", type) + place("Ystad"))
    )
    edm, crm, extension = (converted(lido, model=name)[0] for name in ("edm", "crm", "lido-edm"))
    for graph in (edm, extension):
        query = "SELECT ?name { [] edm:happenedAt|dcterms:spatial [ skos:prefLabel ?name ] }"
        assert select(graph, query) == {"Ystad"}
    assert f"{type}: Lund" in select(edm, "SELECT ?note { [] a edm:Event; skos:note ?note }")
    assert select(crm, "SELECT ?name { [] crm:P7_took_place_at/rdfs:label ?name }") == {"Ystad"}
    assert select(crm, "SELECT ?name { [] crm:P141_assigned/rdfs:label ?name }") == {"Lund"}


def test_a_findspot_is_the_venue_of_the_find():
    graph, _ = converted(record(descriptive=event("Excavation", place("Birka", "Fundort"))))
    assert select(graph, "SELECT ?name { [] edm:happenedAt/skos:prefLabel ?name }") == {"Birka"}


@pytest.mark.parametrize(
    ("model", "has_type", "label"),
    [("edm", "edm:hasType", "skos:prefLabel"), ("crm", "crm:P2_has_type", "rdfs:label")],
)
def test_a_general_uri_keeps_its_own_label_beside_a_narrower_term(model, has_type, label):
    graph, _ = converted(filed_under("00001", "Schenkung"), model=model)
    assert select(graph, f"SELECT ?label {{ <{LIDO}lido00001> {label} ?label }}") == {"acquisition"}
    query = f"SELECT ?name {{ [] {has_type} <{LIDO}lido00001>, [ {label} ?name ] }}"
    assert select(graph, query) == {"acquisition", "Schenkung"}


@pytest.mark.parametrize(
    ("periods", "within"), [(("1920s", "1930s"), 0), (("Edo period", "18th century"), 2)]
)
def test_an_event_falls_within_none_of_the_decades_that_it_spans(periods, within):
    content = "".join(f"<periodName><term>{name}</term></periodName>" for name in periods)
    graph, _ = converted(record(descriptive=event("Production", content)), model="crm")
    query = "SELECT ?period { [] crm:%s ?period }"
    assert len(select(graph, query % "P10_falls_within")) == within
    assert len(select(graph, query % "P132_spatiotemporally_overlaps_with")) == 2 - within


@pytest.mark.parametrize(("method", "was_there"), [("legs", False), ("don", True)])
def test_a_testator_gave_the_work_but_was_not_there(method, was_there):
    content = actor("Ada", "donor") + f"<eventMethod><term>{method}</term></eventMethod>"
    graph, _ = converted(record(descriptive=event("Acquisition", content)), model="crm")
    query = "SELECT ?name { [] crm:%s/rdfs:label ?name }"
    assert select(graph, query % "P23_transferred_title_from") == {"Ada"}
    assert ("Ada" in select(graph, query % "P14_carried_out_by")) == was_there


def test_a_composer_is_not_placed_at_a_performance():
    content = actor("Ada", "composer") + actor("Bo", "conductor")
    graph, _ = converted(record(descriptive=event("Performance", content)))
    query = "SELECT ?name { [] a edm:Agent; edm:wasPresentAt []; skos:prefLabel ?name }"
    assert select(graph, query) == {"Bo"}


@pytest.mark.parametrize(
    ("text", "ends"), [("designed 1952", set()), ("designed and made 1952", {"1952"})]
)
def test_the_date_of_a_design_does_not_end_the_production(text, ends):
    bounds = "<date><earliestDate>1952</earliestDate><latestDate>1952</latestDate></date>"
    date = f"<eventDate><displayDate>{text}</displayDate>{bounds}</eventDate>"
    graph, _ = converted(record(descriptive=event("Production", date)))
    assert select(graph, "SELECT ?year { [] dcterms:created/edm:begin ?year }") == {"1952"}
    assert select(graph, "SELECT ?year { [] dcterms:created/edm:end ?year }") == ends

import pytest
import rdflib
from emitters.europeana.delivered import BY, CC0, OURS
from helpers import BASE, codes, converted, record, related, run, select

from lido2rdf.rdf.namespaces import PREFIXES


def published(*files, model="edm", flags=("--proxies",)):
    done = run(
        "convert", *files, "-m", model, "-t", "nt", "--base", BASE, "--provider", "Hub", *flags
    )
    assert done.returncode == 0, done.stderr
    lines = done.stdout.splitlines()
    assert len(set(lines)) == len(lines)
    graph = rdflib.Graph().parse(data=done.stdout, format="nt")
    for prefix, address in PREFIXES.items():
        graph.bind(prefix, address)
    return graph


@pytest.fixture(scope="module", params=["edm", "lido-edm"])
def mona_lisa(request):
    return published(*sorted(OURS.glob("mona-lisa-*.xml")), model=request.param)


def test_each_provider_has_a_proxy_with_only_its_own_description(mona_lisa):
    assert select(
        mona_lisa,
        """SELECT ?museum ?title ?maker { ?proxy a ore:Proxy; edm:europeanaProxy false;
        ore:proxyFor ?item; ore:proxyIn [ edm:dataProvider ?museum; edm:aggregatedCHO ?item ];
        dc:title ?title; dc:creator/skos:prefLabel ?maker }""",
    ) == {
        ("Joconde", "Portrait de Mona Lisa", "Léonard de Vinci"),
        ("Musée du Louvre", "Portrait de Lisa Gherardini", "Leonardo di ser Piero da Vinci"),
    }
    on_items = select(mona_lisa, "SELECT ?p { [ a edm:ProvidedCHO; ?p [] ] }")
    assert on_items == {str(rdflib.RDF.type), str(rdflib.OWL.sameAs)}


def test_one_keeper_and_inventory_number_join_the_items(mona_lisa):
    assert select(
        mona_lisa,
        """SELECT ?a ?b { [ dc:title ?a ]
        ore:proxyFor/owl:sameAs/^ore:proxyFor [ dc:title ?b ] }""",
    ) == {
        ("Portrait de Mona Lisa", "Portrait de Lisa Gherardini"),
        ("Portrait de Lisa Gherardini", "Portrait de Mona Lisa"),
    }


def test_the_aggregator_has_the_years_and_the_landing_page(mona_lisa):
    assert select(
        mona_lisa,
        """SELECT ?museum ?year { ?proxy edm:europeanaProxy true; edm:year ?year;
        ore:proxyFor ?item; ore:proxyIn [ a edm:EuropeanaAggregation; edm:aggregatedCHO ?item;
        edm:landingPage [ a edm:WebResource ]; ore:aggregates/edm:dataProvider ?museum ] }""",
    ) == {
        *(("Joconde", year) for year in ("1503", "1506")),
        *(("Musée du Louvre", year) for year in ("1503", "1519")),
    }


def test_the_resource_map_has_the_metadatas_licence(mona_lisa):
    assert select(
        mona_lisa,
        """SELECT ?creator ?contributor ?licence { [ a ore:ResourceMap; dc:creator ?creator;
        dc:contributor ?contributor; dcterms:license ?licence; foaf:primaryTopic ?item;
        ore:describes [ a edm:EuropeanaAggregation; edm:aggregatedCHO ?item ] ] }""",
    ) == {("Hub", "Joconde", BY), ("Hub", "Musée du Louvre", CC0)}


@pytest.mark.parametrize("model", ["edm", "lido-edm"])
def test_one_published_uri_is_one_item_with_one_aggregators_proxy(tmp_path, model):
    uri = "http://www.wikidata.org/entity/Q12418"
    id = f'</lido:lidoRecID><lido:objectPublishedID lido:type="URI">{uri}</lido:objectPublishedID>'
    for file in OURS.glob("mona-lisa-*.xml"):
        (tmp_path / file.name).write_bytes(
            file.read_bytes().replace(b"</lido:lidoRecID>", id.encode())
        )
    graph = published(tmp_path, model=model)
    assert select(graph, "SELECT ?item { ?item a edm:ProvidedCHO }") == {uri}
    assert select(
        graph, "SELECT ?ours (COUNT(?p) AS ?n) { ?p edm:europeanaProxy ?ours } GROUP BY ?ours"
    ) == {("true", "1"), ("false", "2")}
    assert len(select(graph, "SELECT ?p ?title { ?p a ore:Proxy; dc:title ?title }")) == 2
    query = "SELECT ?whole ?part { ?whole a edm:EuropeanaAggregation; ore:aggregates ?part }"
    assert [len(set(side)) for side in zip(*select(graph, query), strict=True)] == [1, 2]


def test_a_whole_aggregates_its_parts_in_their_order():
    graph = published(OURS / "sketchbook.xml")
    assert select(
        graph,
        "SELECT ?a ?b { [ dc:title ?a ] ore:proxyIn/ore:aggregates/^ore:proxyIn [ dc:title ?b ] }",
    ) == {("Sketchbook", f"Leaf {number}") for number in (1, 2, 3)}
    assert select(
        graph, "SELECT ?a ?b { [ dc:title ?a ] edm:isNextInSequence/^ore:proxyFor [ dc:title ?b ] }"
    ) == {("Leaf 2", "Leaf 1"), ("Leaf 3", "Leaf 2")}


def test_without_proxies_the_order_is_on_the_parts_themselves():
    graph = published(OURS / "sketchbook.xml", flags=())
    assert select(
        graph, "SELECT ?a ?b { [ dc:title ?a ] edm:isNextInSequence [ dc:title ?b ] }"
    ) == {("Leaf 2", "Leaf 1"), ("Leaf 3", "Leaf 2")}
    assert not select(graph, "SELECT ?proxy { ?proxy a ore:Proxy }")


def test_parts_that_are_not_numbered_get_no_order():
    whole = record("whole", descriptive=related("has part", "a") + related("has part", "b"))
    graph, _ = converted(whole, record("a"), record("b"), proxies=True)
    assert len(select(graph, "SELECT ?part { [] dcterms:hasPart ?part }")) == 2
    assert not select(graph, "SELECT ?part { ?part edm:isNextInSequence [] }")


def held(id, provider, keeper="Rijksmuseum", number="A 12", repository="", type=""):
    identification = (
        f'<repositoryWrap><repositorySet type="{repository}"><repositoryName><legalBodyName>'
        f"<appellationValue>{keeper}</appellationValue></legalBodyName></repositoryName>"
        f'<workID type="{type}">{number}</workID></repositorySet></repositoryWrap>'
    )
    return record(id, museum=provider, identification=identification)


def joined(*records):
    graph, report = converted(*records, proxies=True)
    return len(list(graph.subject_objects(rdflib.OWL.sameAs))) // 2, codes(report)


@pytest.mark.parametrize(
    "both",
    [
        *(
            {"keeper": name}
            for name in ("unbekannt", "Privatbesitz", "Private collection", "Stadtmuseum")
        ),
        *({"number": number} for number in ("o. Nr.", "-", "0")),
        {"repository": "former"},
        {"type": "alte Inventarnummer"},
    ],
)
def test_what_names_no_one_object_joins_nothing(both):
    assert joined(held("a", "One", **both), held("b", "Two", **both))[0] == 0


def test_numbers_are_compared_as_people_would():
    assert joined(held("a", "One", number="A 1.23"), held("b", "Two", number="a-1.23"))[0] == 1
    assert joined(held("a", "One", number="A 1.23"), held("b", "Two", number="A 12.3"))[0] == 0


def test_a_number_that_one_provider_gives_to_two_objects_joins_nothing():
    assert joined(held("a", "One"), held("b", "One")) == (0, [])
    assert joined(held("a", "One"), held("b", "One"), held("c", "Two")) == (
        0,
        ["ambiguous-inventory-number"],
    )

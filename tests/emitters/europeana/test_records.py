import re
import unicodedata
from xml.sax.saxutils import escape

import pytest
import rdflib
from emitters.europeana.delivered import (
    BY,
    IN_COPYRIGHT,
    OURS,
    deliver,
    labels,
    only_file,
    refusal,
    resource,
    shown,
    values,
)
from helpers import actor, event, read_report, record, related, run
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from lido2rdf.emitters.europeana.schema import SLOTS, as_file, as_xml
from lido2rdf.rdf.namespaces import PREFIXES

WORKS = "edm:ProvidedCHO/"


def dated(year):
    ends = f"<earliestDate>{year}</earliestDate><latestDate>{year}</latestDate>"
    return f"<eventDate><date>{ends}</date></eventDate>"


def kept_by(museum):
    return (
        "<repositoryWrap><repositorySet><repositoryName><legalBodyName><appellationValue>"
        f"{museum}</appellationValue></legalBodyName></repositoryName></repositorySet></repositoryWrap>"
    )


def test_the_object_carries_what_its_events_said():
    history = event("production", actor("Ada Ton", "potter") + dated(1850)) + event(
        "acquisition", actor("Bo Kauf", "seller") + dated(1911)
    )
    root = only_file(shown(descriptive=history))
    assert {etree.QName(each).localname for each in root} == {
        *("ProvidedCHO", "Aggregation", "WebResource", "Agent", "TimeSpan", "Concept")
    }
    assert labels(root, WORKS + "dc:creator") == ["Ada Ton"]
    assert labels(root, WORKS + "dcterms:created") == ["1850"]
    assert sorted(labels(root, WORKS + "edm:hasMet")) == ["1911", "Bo Kauf"]
    assert values(root, WORKS + "dcterms:provenance") == ["acquisition: 1911; Bo Kauf (seller)"]
    assert values(root, WORKS + "dc:description") == []


def test_a_doubt_about_the_maker_is_delivered_with_the_name():
    history = event("production", actor("Ada Ton", "potter", qualifier="attributed to"))
    root = only_file(shown(descriptive=history))
    assert values(root, WORKS + "dc:description") == ["production: Ada Ton (potter; attributed to)"]


def test_a_line_of_history_does_not_stand_in_for_a_title():
    error = refusal(shown(title="", descriptive=event("restoration", dated(1980))))
    assert (error.code, error.record, error.line) == ("no-title", "rec-1", 2)


def test_a_refusal_names_every_gap_in_lidos_terms():
    error = refusal(record(title="", museum="-").replace("<term>jug</term>", ""))
    for element in (
        *("titleSet", "objectWorkType", "recordInfoLink", "rightsResource", "resourceType"),
        "recordSource",
    ):
        assert element in error.message


@pytest.mark.parametrize(
    ("text", "given", "expected"),
    [
        (shown(identification=kept_by("Keeper")), {}, "Test Museum"),
        (shown(), {"data_provider": "Given"}, "Given"),
        (shown(museum="-", identification=kept_by("Keeper")), {}, "Keeper"),
        (shown(museum="db_main#3", identification=kept_by("Keeper")), {}, "Keeper"),
        (
            shown(museum="-").replace("<lidoRecID", '<lidoRecID source="Photo Archive"'),
            {},
            "Photo Archive",
        ),
    ],
)
def test_the_data_provider_is_the_best_name_that_the_record_has(text, given, expected):
    assert values(only_file(text, **given), "*/edm:dataProvider") == [expected]


def test_a_work_with_no_record_becomes_words_and_one_with_a_record_a_link():
    relations = related("copy of", "X-9", "The original") + related("is part of", "set", "The set")
    files, _ = deliver(shown(descriptive=relations), shown("set"))
    jug, whole = (root for _, root in sorted(files.items()))
    assert values(jug, WORKS + "dc:relation") == ["The original, X-9"]
    (uri,) = whole.xpath("edm:ProvidedCHO/@rdf:about", namespaces=PREFIXES)
    assert values(jug, WORKS + "dcterms:isPartOf") == [uri, "The set"]


def test_a_term_is_matched_with_the_authority_that_the_record_names():
    aat = "http://vocab.getty.edu/aat/300045685"
    root = only_file(
        shown().replace("<term>jug", f'<conceptID type="URI">{aat}</conceptID><term>jug')
    )
    assert labels(root, WORKS + "dc:type") == ["jug"]
    assert values(root, "skos:Concept/skos:exactMatch") == [aat]
    assert values(only_file(shown()), "skos:Concept/skos:exactMatch") == []


def test_no_two_files_describe_one_uri():
    head = '<objectPublishedID type="URI">https://id.example.org/object/1</objectPublishedID>'
    files, _ = deliver(shown(head=head), shown(head=head, museum="Another"))
    uris = {root[0].get(f"{{{PREFIXES['rdf']}}}about") for root in files.values()}
    assert len(uris) == 2


def test_names_are_safe_unique_and_the_same_in_any_company():
    ids = ["../../etc", "CON", "a/b", "a_b", "A_B", "壺", ".hidden", "-rf", "x" * 400]
    files, _ = deliver(*map(shown, ids))
    assert len({name.lower() for name in files}) == len(ids)
    assert all(re.fullmatch(r"[A-Za-z0-9][\w-]{0,80}\.xml", name, re.ASCII) for name in files)
    assert set(deliver(shown("a/b", "Renamed"))[0]) < set(files)


@given(st.text(st.characters(categories=("L", "N", "P", "S")), min_size=1, max_size=30))
def test_any_title_is_delivered_as_text(title):
    xml = etree.tostring(only_file(shown(title=escape(title)), provider=title))
    graph = rdflib.Graph().parse(data=xml, format="xml")
    assert list(map(str, graph.objects(None, rdflib.DC.title))) == [
        unicodedata.normalize("NFC", title)
    ]
    assert values(etree.fromstring(xml), "*/edm:provider") == [title]


def test_the_aggregation_is_in_the_schemas_order():
    admin = resource("a.jpg") + resource("b.jpg")
    root = only_file(shown(admin=admin), page_url="https://m.example.org/{record_id}")
    assert [etree.QName(each).localname for each in root[-1]] == [
        *("aggregatedCHO", "dataProvider", "hasView", "isShownAt", "isShownBy", "object"),
        *("provider", "rights"),
    ]
    assert values(root, "ore:Aggregation/edm:rights") == [BY]


def test_europeanas_schema_takes_all_that_the_table_allows(shared):
    schema = etree.XMLSchema(etree.parse(shared / "specs/edm/EDM.xsd"))
    for kind, slots in SLOTS.items():
        pairs = [
            f"{predicate} {value}"
            for predicate, slot in reversed(slots.items())
            for value in (
                ['"IMAGE"', '"3D"']
                if slot.tag == "edm:type"
                else ['"1"', '"2"', "<urn:x:a>", "<urn:x:b>"]
            )
        ]
        schema.assertValid(etree.fromstring(as_file([as_xml(kind, "<urn:x:c>", pairs)])))


def test_the_real_records_are_delivered_and_validate_agrees_on_each(shared, measure, tmp_path):
    flags = ("--provider", "A", "--default-rights", BY, "--default-type", "IMAGE")
    inputs = (shared / "corpus", shared / "corpus-odd/se-nationalmuseum", OURS)
    folder, report, check = (tmp_path / name for name in ("out", "report.json", "check.json"))
    run("convert", *inputs, "-m", "europeana", "-o", folder, "--report", report, *flags)
    run("validate", *inputs, "--for", "europeana", "-o", check, *flags)

    records = read_report(check)["records"]
    accepted = [each for each in records if each["verdict"] == "accepted"]
    assert len(accepted) >= 1063
    assert measure("europeana", folder) == f"{len(accepted)} of {len(accepted)} records accepted"
    assert sorted(each["delivered_as"] for each in accepted) == sorted(
        f.name for f in folder.iterdir()
    )
    errors = [each for each in read_report(report)["diagnostics"] if each["level"] == "error"]
    assert sorted((each["file"], each["line"], each["message"]) for each in errors) == sorted(
        (each["file"], each["line"], each["message"])
        for each in records
        if each["verdict"] == "refused"
    )
    romanian = next(each for each in accepted if "ro-inp" in each["file"])
    root = etree.parse(folder / romanian["delivered_as"]).getroot()
    assert values(root, "ore:Aggregation/edm:rights") == [IN_COPYRIGHT]


def test_neither_the_artist_of_the_model_nor_an_addressee_is_delivered_as_a_maker():
    actors = (
        actor("Ada", "attributed etcher") + actor("Bol", "painter after") + actor("Cy", "addressee")
    )
    root = only_file(shown(descriptive=event("Production", actors)))
    assert labels(root, "edm:ProvidedCHO/dc:creator") == ["Ada"]
    assert not values(root, "edm:ProvidedCHO/dc:contributor")

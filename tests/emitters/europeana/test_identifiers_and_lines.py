import pytest
from emitters.europeana.delivered import deliver, labels, only_file, shown, values
from helpers import codes, event


def published(value):
    return f'<objectPublishedID type="URI">{value}</objectPublishedID>'


def test_persistent_identifiers_are_edm_pid():
    ids = ["https://n2t.net/ark:/12345/v9", "urn:nbn:se:v-9", "https://id.example.org/9"]
    root = only_file(shown(head="".join(map(published, ids))))
    assert values(root, "edm:ProvidedCHO/edm:pid") == ids[:2]


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("https://a.example.org/o/B/7", "https://a.example.org/o/B:7", ["colliding-id"]),
        ("http://a.example.org/o/7", "http://b.example.org/o/7", ["colliding-id"]),
        ("https://a.example.org/o/7", "https://b.example.org/o/7", []),
        ("http://a.example.org/o/b7", "http://a.example.org/o/B7", []),
    ],
)
def test_two_records_with_one_europeana_identifier_are_warned_of(first, second, expected):
    files, report = deliver(shown("a", head=published(first)), shown("b", head=published(second)))
    assert len(files) == 2
    assert codes(report) == expected
    assert all(each.record == "b" and "record a" in each.message for each in report.diagnostics)


@pytest.mark.parametrize(("lang", "expected"), [("en", "en"), ("nl", None)])
def test_a_composed_line_has_the_language_of_its_parts_or_none(lang, expected):
    method = f'<eventMethod><term xml:lang="{lang}">legaat</term></eventMethod>'
    root = only_file(shown(descriptive=event("acquisition", method)))
    (line,) = root.xpath("//*[. = 'acquisition: legaat']")
    assert line.get("{http://www.w3.org/XML/1998/namespace}lang") == expected


def test_a_culture_or_period_is_text_and_stays_linked():
    content = (
        '<culture><conceptID type="URI">http://vocab.getty.edu/aat/300020471</conceptID>'
        "<term>Etruscan</term></culture><periodName><term>Archaic</term></periodName>"
    )
    root = only_file(shown(descriptive=event("production", content)))
    assert values(root, "*/dc:coverage | */dcterms:temporal") == ["Etruscan", "Archaic"]
    assert labels(root, "edm:ProvidedCHO/edm:isRelatedTo") == ["Archaic", "Etruscan"]

import re
from itertools import product
from string import ascii_lowercase

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from lido2rdf.vocabulary import accepted_by_europeana, rights_uri
from lido2rdf.vocabulary.loading import read_cells

CC = "http://creativecommons.org/licenses/"
ZERO = "http://creativecommons.org/publicdomain/zero/1.0/"
MARK = "http://creativecommons.org/publicdomain/mark/1.0/"
STATEMENT = "http://rightsstatements.org/vocab/{}/1.0/".format
LICENCES = ["by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd"]

SPELLINGS = {
    CC + "by-sa/4.0/": [
        "https://creativecommons.org/licenses/by-sa/4.0",
        " https://www.creativecommons.org/licenses/BY-SA/4.0/deed.de\n",
        "creativecommons.org/licenses/by-sa/4.0/legalcode.de",
        "https://creativecommons.org/licenses/by-sa/4.0/?ref=chooser-v1",
        "https://creativecommons.org/licenses/by-sa/4.0/de/",
        "CC BY-SA 4.0",
        "cc-by-sa-4.0",
        "CC BY-SA (https://creativecommons.org/licenses/by-sa/4.0/)",
        "Namensnennung – Weitergabe unter gleichen Bedingungen 4.0 International (CC BY-SA 4.0)",
        "Creative Commons Attribution-ShareAlike 4.0 International License",
    ],
    CC + "by/3.0/de/": [
        "https://creativecommons.org/licenses/by/3.0/de/deed.en",
        "CC BY 3.0 DE",
        "CC-BY - Namensnennung 3.0 Deutschland",
    ],
    CC + "by/3.0/": ["https://creativecommons.org/licenses/by/3.0/deed.de", "CC BY 3.0 Unported"],
    CC + "by-nc-nd/4.0/": ["Attribution - Non Commercial - No Derivs 4.0", "CC BY-ND-NC 4.0"],
    ZERO: [
        "CC0",
        "CC 0",
        "https://creativecommons.org/publicdomain/zero/1.0/deed.de",
        "kein Copyright / Public domain (CC0 1.0)",
    ],
    MARK: ["Public Domain Mark", "PDM 1.0"],
    STATEMENT("InC"): [
        "https://rightsstatements.org/page/InC/1.0/?language=de",
        "http://www.europeana.eu/rights/rr-f/",
        "https://www.deutsche-digitale-bibliothek.de/content/lizenzen/rv-fz",
        "Rechte vorbehalten – Freier Zugang",
        "Urheberrechtsschutz (In Copyright)",
    ],
    STATEMENT("InC-EDU"): ["In Copyright - Educational Use Permitted"],
    STATEMENT("NoC-OKLR"): ["No Copyright - other known legal restrictions (NoC-OKLR 1.0)"],
    STATEMENT("NKC"): ["http://rightsstatements.org/vocab/nkc/1.0"],
}


@pytest.mark.parametrize(
    ("text", "uri"), [(text, uri) for uri, texts in SPELLINGS.items() for text in texts]
)
def test_every_spelling_gives_the_canonical_uri(text, uri):
    assert rights_uri(text) == uri
    assert rights_uri(uri) == uri


@pytest.mark.parametrize(
    "text",
    [
        *("", "CC", "CC BY", "CC BY-SA", "copyright", "gemeinfrei", "Public Domain", "4.0"),
        *("Kein Urheberrechtsschutz", "not CC BY 4.0", "CC0, except for images", "CC BY 5.0"),
        *("CC BY-SA-ND 4.0", "CC BY-XY 4.0", "CC NC 4.0", "CC0 / CC BY 4.0", "CC BY 3.0 / 4.0"),
        "CC BY-SA 4.0, CC BY-NC 4.0",
        "CC BY-NC (https://creativecommons.org/licenses/by/4.0/)",
        "Public Domain (CC BY 4.0)",
        "https://creativecommons.org/licenses/by/",
        "https://creativecommons.org.example.org/licenses/by/4.0/",
        "https://example.org/creativecommons.org/licenses/by/4.0/",
        "https://www.deutsche-digitale-bibliothek.de/content/lizenzen/unbekannt/",
    ],
)
def test_no_licence_is_invented(text):
    assert rights_uri(text) is None


@given(st.lists(st.sampled_from(["CC", "BY", "NC", "ND", "SA", "4.0", "3.0", "DE", "CC0", "nur"])))
def test_a_restriction_is_never_dropped(words):
    uri = rights_uri(" ".join(words))
    for word in {"BY", "NC", "ND", "SA"} & set(words):
        assert uri is None or word.lower() in uri.split("/")[4].split("-")


@given(st.text())
def test_a_result_is_canonical(text):
    uri = rights_uri(text)
    assert uri is None or rights_uri(uri) == uri


def test_europeana_takes_only_the_exact_form_of_its_own_list():
    assert accepted_by_europeana(CC + "by/3.0/de/")
    assert not accepted_by_europeana(CC + "by/3.0/de")
    assert not accepted_by_europeana(CC + "by/3.0/fi/")
    assert not accepted_by_europeana(STATEMENT("NKC"))


def test_acceptance_agrees_with_europeanas_schema(shared):
    schema = etree.parse(shared / "specs/edm/EDM-EXTERNAL-MAIN.xsd")
    patterns = [each.get("value", "") for each in schema.iter("{*}pattern")]
    allowed = re.compile("|".join(each for each in patterns if each.startswith("^http")))
    ports = ["", "igo/", "scotland/", *(f"{a}{b}/" for a, b in product(ascii_lowercase, repeat=2))]
    versions = ["1.0", "2.0", "2.1", "2.5", "3.0", "4.0"]
    uris = [f"{CC}{n}/{v}/{p}" for n, v, p in product([*LICENCES, "by-nd-nc"], versions, ports)]
    uris += [row["uri"] for row in read_cells("rights_statements")]
    assert [uri for uri in uris if accepted_by_europeana(uri) != bool(allowed.match(uri))] == []

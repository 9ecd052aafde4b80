import re

import pytest
from helpers import ROOT

import lido2rdf

EDM_NAMESPACE = "https://w3id.org/lido2rdf/edm#"
PAGE = (ROOT / "docs/extensions.md").read_text(encoding="utf-8")
PREFIXES = re.search(r"```sparql\n(PREFIX.*?)```", PAGE, re.DOTALL)[1]
QUERIES = re.findall(r"```sparql\n(SELECT[^`]*)```\n\n((?:\|.*\n)+)", PAGE)


def test_each_query_is_followed_by_its_answer():
    assert len(QUERIES) == PAGE.count("```sparql\nSELECT") >= 3


@pytest.mark.parametrize(("query", "table"), QUERIES, ids=range(len(QUERIES)))
def test_a_query_gives_the_documented_answer(examples, lido, query, table):
    _, _, *rows = (line.strip("| ").split(" | ") for line in table.splitlines())
    prefixes = PREFIXES.replace(EDM_NAMESPACE, lido)
    assert [list(map(str, row)) for row in examples.query(prefixes + query)] == rows


def test_the_first_query_finds_the_same_architects_in_the_real_record(shared, model, lido):
    graph = lido2rdf.to_graph(shared / "corpus/de-foto-marburg/obj20144943.xml", model=model)
    rows = graph.query(PREFIXES.replace(EDM_NAMESPACE, lido) + QUERIES[0][0])
    assert {(row.architect.partition(",")[0], str(row.date)) for row in rows} == {
        ("Carbonet", "ab 1702"),
        ("Girard", "ab 1715"),
        ("Sckell", "1799-1823"),
    }

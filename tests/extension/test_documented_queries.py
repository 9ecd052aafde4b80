import re

import pytest
from helpers import ROOT

PAGE = (ROOT / "docs/extensions.md").read_text(encoding="utf-8")
PREFIXES = re.search(r"```sparql\n(PREFIX.*?)```", PAGE, re.DOTALL)[1]
QUERIES = re.findall(r"```sparql\n(SELECT[^`]*)```\n\n((?:\|.*\n)+)", PAGE)


def test_each_query_is_followed_by_its_answer():
    assert len(QUERIES) == PAGE.count("```sparql\nSELECT") >= 3


@pytest.mark.parametrize(("query", "table"), QUERIES, ids=range(len(QUERIES)))
def test_a_query_gives_the_documented_answer(examples, lido, query, table):
    _, _, *rows = (line.strip("| ").split(" | ") for line in table.splitlines())
    prefixes = PREFIXES.replace("https://w3id.org/lido2rdf/edm#", lido)
    assert [list(map(str, row)) for row in examples.query(prefixes + query)] == rows

"""The store that version 0.1.0 wrote opens whole."""

import gzip
import shutil

import rdflib
from helpers import FIXTURES
from lxml import html

RELEASED = FIXTURES / "v1" / "store"


def cards(site, address):
    return html.fromstring(site.get(address).text).xpath("//ul[@class='cards']/li/a")


def contents(folder):
    return {
        path.relative_to(folder): path.read_bytes()
        for path in folder.rglob("*.*")
        if path.is_file()
    }


def test_its_statements_lists_search_pages_and_dumps_are_all_there(briefly, tmp_path):
    store = shutil.copytree(RELEASED, tmp_path / "store")
    [dump] = store.glob("load-*/dumps/all.nt.gz")
    statements = sorted(gzip.decompress(dump.read_bytes()).decode().splitlines())
    with briefly("--store", store, "--port", 0) as site:
        assert "Serving 3 objects (934 statements)" in site.log
        query = {"query": "CONSTRUCT WHERE { ?s ?p ?o }"}
        answer = site.get("sparql", params=query, headers={"Accept": "application/n-triples"})
        assert sorted(answer.text.splitlines()) == statements

        listed = cards(site, "search")
        titles = [card.text_content().strip() for card in listed]
        assert (len(titles), titles) == (3, sorted(titles, key=str.casefold))
        assert len(cards(site, "provider/example-museum")) == 3
        assert len(cards(site, "search?q=botticelli")) == len(cards(site, "search?q=ticell")) == 2

        documents = rdflib.Graph()
        for card, title in zip(listed, titles, strict=True):
            page = html.fromstring(site.get(card.get("href")).text)
            assert page.xpath("string(//h1)") == title
            for actor in page.xpath("//ul[@class='actors']//a/@href"):
                assert card.get("href") in [each.get("href") for each in cards(site, actor)]
            documents.parse(data=site.get(page.xpath("string(//a[.='Turtle']/@href)")).text)
        assert len(documents) == 934

        turtle = gzip.decompress(site.get("dumps/providers/example-museum.ttl.gz").content)
        assert len(rdflib.Graph().parse(data=turtle, format="turtle")) == 934
    assert contents(store) == contents(RELEASED)

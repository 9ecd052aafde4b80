import gzip

import pytest
import rdflib
from helpers import FIXTURES, run
from rdflib.compare import isomorphic
from rdflib.namespace import DCTERMS, VOID


def lines_of(site, address):
    return gzip.decompress(site.get(address).content).decode().splitlines()


def dumps_by_title(site):
    void = rdflib.Graph().parse(data=site.get(".well-known/void").text)
    return {
        str(void.value(dataset, DCTERMS.title)): lines_of(site, address)
        for dataset, address in void.subject_objects(VOID.dataDump)
        if address.endswith(".nt.gz")
    }


def test_the_whole_dump_is_what_convert_writes_and_void_counts_it(site, records):
    written = run("convert", records, "-m", "lido-edm", "--base", site.address, "-t", "nt").stdout
    lines = lines_of(site, "dumps/all.nt.gz")
    assert sorted(lines) == sorted(written.splitlines())
    void = rdflib.Graph().parse(f"{site.address}void")
    [dataset] = void.subjects(VOID.sparqlEndpoint, rdflib.URIRef(f"{site.address}sparql"))
    assert void.value(dataset, VOID.triples).value == len(lines)
    counts = [void.value(each, VOID.entities).value for each in void.objects(dataset, VOID.subset)]
    assert sorted(counts) == [1, 2, 30]


def test_a_providers_dump_has_its_own_records_with_what_they_share(site):
    dumps = dumps_by_title(site)
    jugs, others = "\n".join(dumps["Jug House"]), "\n".join(dumps["Test Museum"])
    assert "Ada Töpfer" in jugs
    assert "Ada Töpfer" in others
    assert "bowl" not in jugs
    assert "jug-" not in others


@pytest.mark.parametrize("options", [("-m", "lido-crm"), ("-m", "lido-edm", "--proxies")])
def test_the_providers_dumps_together_are_the_whole(serve, records, options):
    site = serve(records, *FIXTURES.glob("e[ux]*/*.xml"), FIXTURES / "primavera.xml", *options)
    dumps = dumps_by_title(site)
    whole = dumps.pop("Museum objects as Linked Data")
    assert {line for lines in dumps.values() for line in lines} == set(whole)
    assert all(len(lines) == len(set(lines)) for lines in dumps.values())


@pytest.mark.parametrize(
    ("suffix", "syntax"), [("ttl", "turtle"), ("rdf", "xml"), ("jsonld", "json-ld")]
)
def test_a_dump_is_the_same_in_every_syntax(site, suffix, syntax):
    def graph(suffix, syntax):
        lines = lines_of(site, f"dumps/providers/test-museum.{suffix}.gz")
        return rdflib.Graph().parse(data="\n".join(lines), format=syntax)

    assert isomorphic(graph(suffix, syntax), graph("nt", "nt"))

import gzip
import re

import pytest
import rdflib
from helpers import FIXTURES, actor, codes, event

from lido2rdf import Lido2RdfError
from lido2rdf.link.authorities import authority_file

THESAURUS = FIXTURES / "link" / "thesaurus.ttl"


def material(term, lang="en"):
    return event(
        "production",
        "<eventMaterialsTech><materialsTech><termMaterialsTech>"
        f'<term xml:lang="{lang}">{term}</term>'
        "</termMaterialsTech></materialsTech></eventMaterialsTech>",
    )


@pytest.mark.parametrize(("suffix", "syntax"), [("ttl", "ttl"), ("nt.gz", "nt"), ("rdf", "xml")])
def test_skos_getty_and_gnd_are_read_in_any_syntax(link, made_by, tmp_path, suffix, syntax):
    data = rdflib.Graph().parse(THESAURUS).serialize(format=syntax, encoding="utf-8")
    path = tmp_path / f"thesaurus.{suffix}"
    path.write_bytes(gzip.compress(data) if suffix.endswith("gz") else data)
    result = link(
        made_by("Judith Leyster", year=1630),
        made_by("Leyster, Judith", year=1730),
        made_by("Kaethe Schmidt", (1867, 1945)),
        *(material("Oak"), material("bronze"), material("Rock", "de"), material("Bär", "de")),
        authorities=[str(path)],
    )
    for name, entry in {
        "Judith Leyster": "leyster",
        "Kaethe Schmidt": "kollwitz",
        "jug": "jugs",
        "Oak": "oak",
    }.items():
        assert result.targets(name) == {f"https://terms.example.org/{entry}"}
    for name in ("Leyster, Judith", "bronze", "Rock", "Bär"):
        assert not result.targets(name)
    assert set(map(str, result.graph.objects(None, rdflib.SKOS.exactMatch))) == {
        "https://terms.example.org/jugs",
        "https://terms.example.org/oak",
    }


def test_a_dump_of_wikidata_is_read_without_sitelinks_and_unknown_values(link, made_by, tmp_path):
    text = (FIXTURES / "link" / "wikidata.ttl").read_text(encoding="utf-8")
    path = tmp_path / "dump.ttl"
    path.write_text(re.sub(r"<\S+/genid/(\w+)>", r"_:\1", text), encoding="utf-8")
    names = "Hugo van der Goes", "Wiener Werkstätte"
    result = link(made_by(names[0], year=1470), made_by(names[1]), authorities=[str(path)])
    assert [len(result.targets(name)) for name in names] == [1, 1]


@pytest.mark.parametrize(("variant", "is_linked"), [("", False), ("Wasserkrug", True)])
def test_a_short_term_is_weak_in_a_large_list_without_variants(
    link, tmp_path, monkeypatch, variant, is_linked
):
    monkeypatch.setattr(authority_file, "_VAST", 2)
    path = tmp_path / "terms.csv"
    path.write_text(f"uri,name,variants\nurn:x:1,jug,{variant}\nurn:x:2,earthenware,\n")
    result = link(material("earthenware"), authorities=[str(path)])
    assert result.targets("earthenware") == {"urn:x:2"}
    assert bool(result.targets("jug")) == is_linked


def test_a_term_that_is_both_a_role_and_a_technique_is_not_linked(link, tmp_path):
    path = tmp_path / "terms.csv"
    path.write_text("uri,name\nurn:x:1,Druck\n")
    printer = event("production", actor("Wiener Werkstätte", role="Druck"))
    assert link(material("Druck"), authorities=[str(path)]).targets("Druck")
    assert not link(material("Druck"), printer, authorities=[str(path)]).targets("Druck")


def test_a_firm_is_not_taken_for_a_concept_of_the_same_name(link, made_by):
    assert not link(made_by("Krug"), authorities=[str(THESAURUS)]).targets("Krug")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", [";", "\t"])
def test_a_table_is_read_as_spreadsheets_save_it(link, made_by, tmp_path, encoding, separator):
    lines = ["Our artists", "Name;GND;Born", "Dürer, Albrecht;11852786X;21.05.1471", ";;", "Eyck;;"]
    path = tmp_path / "artists.csv"
    path.write_bytes("\r\n".join(lines).replace(";", separator).encode(encoding))
    result = link(made_by("Albrecht Dürer"), authorities=[str(path)])
    assert result.targets("Albrecht Dürer") == {"https://d-nb.info/gnd/11852786X"}
    guessed = ["authority-encoding"] * (encoding == "cp1252")
    assert codes(result.report) == [*guessed, "authority-row"]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.csv", "who,when\nx,y\n", "columns 'uri' and 'name'"),
        ("a.csv", "uri,name\n17,Dürer\n", "no entry with both"),
        ("a.csv", "uri,name\nhttps://a.example.org/1,Dürer, Albrecht\n", "a.csv:2: not valid CSV"),
        ("a.ttl", "<a> is no Turtle", "not valid Turtle"),
        ("a.nt.gz", "not packed", "cannot be read"),
        ("a.xlsx", "", "save a workbook as CSV"),
    ],
)
def test_an_unusable_authority_is_an_error_and_nothing_is_written(
    link, tmp_path, name, content, words
):
    (tmp_path / name).write_text(content, encoding="utf-8")
    with pytest.raises(Lido2RdfError, match=words):
        link("", authorities=[str(tmp_path / name)])
    assert not (tmp_path / "links.ttl").exists()

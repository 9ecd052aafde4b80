import gzip

import pytest
import rdflib
from helpers import FIXTURES, codes, event

from lido2rdf import Lido2RdfError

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

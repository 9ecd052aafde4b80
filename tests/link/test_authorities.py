import gzip
import string

import pytest
import rdflib
from helpers import FIXTURES, codes, event
from hypothesis import given
from hypothesis import strategies as st

from lido2rdf import Lido2RdfError, Settings
from lido2rdf.link.entries import index_keys
from lido2rdf.link.persons import read_person

PEOPLE = FIXTURES / "link" / "people.csv"
THESAURUS = FIXTURES / "link" / "thesaurus.ttl"


def material(term, lang="en"):
    return event(
        "production",
        "<eventMaterialsTech><materialsTech><termMaterialsTech>"
        f'<term xml:lang="{lang}">{term}</term>'
        "</termMaterialsTech></materialsTech></eventMaterialsTech>",
    )


@pytest.mark.parametrize(
    ("name", "about", "expected"),
    [
        ("Albrecht Dürer", {}, "durer"),
        ("DURER, Albrecht", {}, "durer"),
        ("Duerer, Albrecht (Maler)", {}, "durer"),
        ("Durero, Alberto", {}, "durer"),
        ("Gogh, Vincent van", {}, "gogh"),
        ("van Gogh, Vincent (Zundert 1853 - 1890 Auvers)", {}, "gogh"),
        ("Cranach, Lucas d. Ä.", {}, "cranach-1"),
        ("Lucas Cranach (der Jüngere)", {}, "cranach-2"),
        ("Cranach, Lucas", {"life": (1515, 1586)}, "cranach-2"),
        ("Bacon, Francis", {"life": (1909, 1992)}, "bacon-2"),
        ("Bacon, Francis", {"year": 1953}, "bacon-2"),
        ("Pechstein, Hermann Max", {"life": (1881, 1955)}, "pechstein"),
        ("Dürer, Albrecht", {"life": (1471, 1528), "year": 1600}, "durer"),
        ("Dürer, Albrecht", {"year": 1850, "qualifier": "copy after"}, "durer"),
        ("Porzellan Manufaktur Meissen", {"year": 1750}, "meissen"),
        ("Bacon, Francis", {}, None),
        ("Cranach, Lucas", {"year": 1540}, None),
        ("Dürer, Albrecht", {"life": (1427, 1502)}, None),
        ("Dürer, Albrecht", {"year": 1450}, None),
        ("Dürer, Albrecht", {"year": 1900}, None),
        ("Dürer, Albrecht", {"type": "organisation"}, None),
        ("Dürer, Albrecht (Werkstatt)", {"life": (1471, 1528)}, None),
        ("Dürer, Albrecht (?)", {}, None),
        ("Dürer, Albrecht (Goldschmied, Vater)", {}, None),
        ("Dürer, Hans", {"life": (1471, 1528)}, None),
        ("Dürer", {}, None),
        ("Pechstein, Hermann Max", {}, None),
        ("Thomas, Martin", {}, None),
        ("Rembrandt van Rijn", {}, None),
        ("Porzellan-Manufaktur Meißen", {"year": 1600}, None),
    ],
)
def test_an_actor_is_linked_only_where_name_and_dates_leave_one(
    link, made_by, name, about, expected
):
    found = link(made_by(name, **about), authorities=[str(PEOPLE)]).targets(name)
    assert found == ({f"https://people.example.org/{expected}"} if expected else set())


def test_namesakes_that_share_a_uri_get_no_link_until_they_are_separate(link, made_by):
    both = [made_by("Bacon, Francis", life) for life in ((1909, 1992), (1561, 1626))]
    assert not link(*both, authorities=[str(PEOPLE)]).targets("Bacon, Francis")
    apart = link(*both, authorities=[str(PEOPLE)], settings=Settings(namesakes="separate"))
    assert len(apart.targets("Bacon, Francis")) == 2


def test_a_namesake_whom_the_authority_lacks_blocks_the_link(link, made_by):
    both = [made_by("Dürer, Albrecht", life) for life in ((1471, 1528), (1427, 1502))]
    assert not link(*both, authorities=[str(PEOPLE)]).targets("Dürer, Albrecht")


def test_an_actor_with_an_identifier_is_left_alone(link):
    actor = (
        "<eventActor><actorInRole><actor><actorID>https://d-nb.info/gnd/11852786X</actorID>"
        "<nameActorSet><appellationValue>Albrecht Dürer</appellationValue></nameActorSet>"
        "</actor></actorInRole></eventActor>"
    )
    result = link(event("production", actor), authorities=[str(PEOPLE)])
    assert not result.targets("Albrecht Dürer")
    assert result.tally.identified == 1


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


WORD = st.text(string.ascii_lowercase + "äéøł", min_size=7, max_size=10).map(str.title)


@given(WORD, WORD)
def test_both_orders_of_a_name_are_one_name(forename, surname):
    inverted, plain = f"{surname}, {forename} (1850-1920)", f"{forename} {surname}"
    assert read_person(inverted).keys == read_person(plain).keys
    assert index_keys(inverted) & index_keys(plain)


@given(st.text("aÖ ,.()[]<>-/?0159", max_size=30))
def test_a_life_that_is_read_from_any_name_runs_forwards(text):
    name = read_person(f"A ({text})")
    assert not (name.born and name.died) or name.born[0] < name.died[1]

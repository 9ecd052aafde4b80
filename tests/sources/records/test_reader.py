import pickle

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from lxml import etree
from sources.exports import LIDO, export, read, record
from sources.forms import CLEAN, FORMS, TITLE, saying

from lido2rdf.sources import normalised
from lido2rdf.sources.files.encodings import with_line_feeds
from lido2rdf.sources.records.cutter import Cutter

XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"


def canonical(element):
    return [(each.tag, dict(each.attrib), each.text) for each in normalised(element).iter()]


@pytest.mark.parametrize("form", FORMS)
def test_an_ordinary_form_reads_like_the_clean_file_without_a_word(form):
    reading = read(FORMS[form])
    assert list(map(canonical, reading.elements)) == list(map(canonical, read(CLEAN).elements))
    assert reading.titles == [TITLE, TITLE]
    assert reading.notes == []


@pytest.mark.parametrize(
    ("written", "meant", "code"),
    [
        (b"Caf\xe9 \x80 \xc3\xa9", "Café € é", "wrong-encoding"),
        ("„Gruß“, l’été\xa0»".encode("cp1252"), "„Gruß“, l’été\xa0»", "wrong-encoding"),
        (b"\xe9 " + "Ploiești α-Quarz Мир".encode(), "é Ploiești α-Quarz Мир", "wrong-encoding"),
        (b"\xc2\x84a", "„a", "control-character"),
        (b"1&#150;2", "1–2", "control-character"),
        (b"a\x7fb", "ab", "control-character"),
        (b"a\x01b", "ab", "control-character"),
        (b"a\x0bb", "a b", "control-character"),
        (b"a&#x1;b&#233;", "abé", "control-character"),
        (b"a\xef\xbf\xbfb", "ab", "control-character"),
        (b"a\xed\xa0\xbdb", "ab", "control-character"),
        (b"a&nbsp;b", "a\xa0b", "html-entity"),
        (b"&LT;b&amp;", "<b&", "html-entity"),
        (b"A & B <![CDATA[&nbsp; &]]>", "A & B &nbsp; &", "bare-ampersand"),
        (b"x?a=1&copy=2", "x?a=1&copy=2", "bare-ampersand"),
        (b"&nosuch;", "&nosuch;", "bare-ampersand"),
        (b"x<own:b/>", "x", "undeclared-prefix"),
        (b"x<b></B>", "x", "end-tag-case"),
    ],
)
def test_a_repair_is_reported_with_its_line_and_record(written, meant, code):
    reading = read(export(record("a"), record("b", "@")).encode().replace(b"@", written))
    assert reading.titles == ["Café", meant]
    assert [(note.code, note.line, note.record) for note in reading.notes] == [(code, 9, "b")]


@pytest.mark.parametrize("written", [b"&#55357;&#56832;", b"\xed\xa0\xbd\xed\xb8\x80"])
def test_the_halves_of_a_surrogate_pair_make_one_character(written):
    reading = read(export(record("a", "@")).encode().replace(b"@", written))
    assert (reading.titles, reading.notes) == (["😀"], [])


def test_utf8_in_a_file_that_says_latin1_is_not_garbled():
    reading = read(saying("ISO-8859-1"))
    assert (reading.titles, reading.codes) == ([TITLE, TITLE], ["wrong-encoding"])


def test_latin1_that_is_also_valid_utf8_is_read_as_declared():
    text = export(record("a", "Gruß\xa0aus Wien")).replace("UTF-8", "ISO-8859-1")
    reading = read(text.encode("latin-1"))
    assert (reading.titles, reading.notes) == (["Gruß\xa0aus Wien"], [])


def test_text_between_the_records_of_a_list_is_reported():
    reading = read(export(record("a"), "<note><by>me</by><empty/></note>\n", record("b")))
    assert reading.ids == ["a", "b"]
    assert [(note.code, note.line, note.topic) for note in reading.notes] == [
        ("outside-records", 7, "by")
    ]


@pytest.mark.parametrize("encoding", ["klingon", "hex"])
def test_an_unknown_encoding_is_never_guessed(encoding):
    reading = read(saying(encoding).encode("cp1252"))
    assert reading.codes == ["undecodable", "undecodable"]
    assert encoding in reading.notes[0].message


def test_concatenated_documents_keep_their_own_encodings():
    reading = read(saying("windows-1252").encode("cp1252") + CLEAN.encode("utf-8-sig"))
    assert reading.titles == [TITLE] * 4
    assert [(note.code, note.line) for note in reading.notes] == [("concatenated-documents", 13)]


def test_a_servers_warning_before_the_xml_costs_no_record(tmp_path):
    (tmp_path / "a.xml").write_text(f"Warning: deprecated call\n{CLEAN}", encoding="utf-8")
    assert read(tmp_path / "a.xml").ids == ["a", "b"]


def test_well_known_prefixes_need_no_declaration():
    reading = read(export(record("a", more='<gml:Point xsi:nil="true"/>')))
    assert reading.elements[0].find(".//{http://www.opengis.net/gml}Point") is not None
    assert reading.notes == []


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("title", ["plain", "repaired &"])
def test_lines_are_those_of_the_file(line_end, title):
    reading = read(export(record("a"), record("b", title)).replace("\n", line_end))
    title = reading.elements[1].find(".//{*}appellationValue")
    assert [raw.line for raw in reading.raws] == [3, 7]
    assert reading.raws[1].line + title.sourceline - 1 == 9


def test_a_record_inherits_from_its_own_wrappers_only():
    own = record("b").replace("<lido:lido>", '<lido:lido xml:lang="fr" relatedencoding="own">')
    text = (
        f'<all xmlns:lido="{LIDO}"><lido:lidoWrap xml:lang="de" lido:relatedencoding="MARC">'
        f"{record('a')}{own}</lido:lidoWrap>{record('c')}</all>"
    )
    assert [dict(element.attrib) for element in read(text).elements] == [
        {XML_LANG: "de", f"{{{LIDO}}}relatedencoding": "MARC"},
        {XML_LANG: "fr", "relatedencoding": "own"},
        {},
    ]


@pytest.mark.parametrize("quoted", ["<lido:lido>", "</lido:lido>", "</lido:lido><lido:lido>"])
def test_a_records_tags_in_comments_and_cdata_are_only_text(quoted):
    reading = read(
        export(
            f"<!-- {record('out')} -->",
            record("a", f"<![CDATA[{quoted}]]>"),
            record("b", f"x<!--{quoted}-->"),
        )
    )
    assert (reading.ids, reading.titles, reading.notes) == (["a", "b"], [quoted, "x"], [])


def test_a_self_closed_record_does_not_swallow_the_next():
    assert read(export("<lido:lido/>", '<lido:lido a="b" />', record("a"))).ids == [None, None, "a"]


def test_normalising_leaves_misspelt_names_for_the_schema_to_find():
    element = etree.fromstring(
        "<lido><Category/><appelationValue/><gml><Point><pos/></Point></gml></lido>"
    )
    assert [each.tag for each in normalised(element).iter()] == [
        *(f"{{{LIDO}}}{name}" for name in ("lido", "Category", "appelationValue", "gml")),
        *(f"{{http://www.opengis.net/gml}}{name}" for name in ("Point", "pos")),
    ]


def test_raw_records_survive_pickling():
    raws = read(FORMS["entities"].replace("</lido:lido>", "", 1)).raws
    assert pickle.loads(pickle.dumps(raws)) == raws


BYTE_FORMS = [
    form.encode() if isinstance(form, str) else form
    for form in FORMS.values()
    if isinstance(form, str) or b"\0" not in form
]


# Found by fuzzing: a mark was overlooked where a chunk ended after it.
@example(FORMS["a utf-8 mark before another declaration"].replace(b"Caf", b"Caf\xe9"), 3)
@given(st.sampled_from(BYTE_FORMS), st.integers(1, 100))
def test_the_records_do_not_depend_on_where_chunks_end(data, size):
    def cut(chunks):
        return list(Cutter(with_line_feeds(chunks), "f", lambda _: None))

    pieces = [data[start : start + size] for start in range(0, len(data), size)]
    assert cut(pieces) == cut([data])

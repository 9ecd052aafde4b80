import io
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sources.exports import DECLARATION, LIDO, export, numbered, read, record

from lido2rdf.sources import RejectsFile, cut_records, limits

BROKEN = {
    "mismatched tag": record("bad", "<i>x"),
    "bare <": record("bad", "a < b"),
    "no end tag": record("bad").replace("</lido:lido>", ""),
    "no start tag": record("bad").replace("<lido:lido>", ""),
    "damaged start tag": record("bad").replace("<lido:lido>", '<lido:lido a="b>'),
    "broken off in an attribute": record("bad")[:120] + '<a b="',
    "unclosed comment": record("bad", "<!-- x"),
    "unclosed cdata": record("bad", "<![CDATA[x"),
    # Found by fuzzing.
    "cdata in the wrong case": record("bad", "<![CDaTA[x").replace("</lido:lido>", ""),
    "nothing but a start tag": '<lido:lido xml:lang="xx">\n',
    "nothing but an end tag": "RecID></lido:lido>\n",
}


@pytest.mark.parametrize("fault", BROKEN)
@pytest.mark.parametrize("later", ["x", "<!-- y -->x", "<![CDATA[x]]>", "x<a>--></a>"])
def test_a_broken_record_costs_that_record_only(fault, later):
    reading = read(export(record("a"), BROKEN[fault], record("b", later), record("c", later)))
    assert (reading.ids, reading.titles[1:]) == (["a", "b", "c"], ["x", "x"])
    assert (len(reading.rejected), reading.codes) == (1, ["record-malformed"])
    assert reading.rejected[0].line in (7, 8)


def test_a_broken_wrapper_does_not_undeclare_the_prefix_of_later_records():
    reading = read(export(record("a"), '<li xmlns:lido="">', record("b")))
    assert reading.ids == ["a", "b"]


def test_the_error_names_the_record_and_the_lines_of_the_file():
    (note,) = read(export(record("a"), BROKEN["mismatched tag"])).notes
    assert (note.line, note.record) == (9, "bad")
    assert "starts on line 7" in note.message
    assert "i line 9" in note.message


def test_a_record_without_an_end_tag_leaves_its_wrapper_whole():
    wrapped = [f"<r><m>{each}</m></r>" for each in (BROKEN["no end tag"], record("a"))]
    reading = read(export(*wrapped, BROKEN["no end tag"]))
    assert (reading.ids, reading.codes) == (["a"], ["record-malformed"] * 2)
    assert not any(b"</m>" in raw.data or b"lidoWrap" in raw.data for raw in reading.rejected)


def test_an_unclosed_comment_between_records_hides_none():
    reading = read(export(record("a"), "<!-- x", record("b"), record("c", "<!-- y -->")))
    assert (reading.ids, reading.codes) == (["a", "b", "c"], ["broken-wrapper"])


def test_a_file_cut_anywhere_gives_its_whole_records_and_one_error():
    data = numbered(3).rstrip()
    for length in range(len(data)):
        reading = read(data[:length])
        assert len(reading.elements) == data[:length].count(b"</lido:lido>"), length
        assert [note.level for note in reading.notes] == ["error"], length


PIECES = [b"<", b">", b"<!--", b"-->", b"<![CDATA[", b"]]>", b"<?", b'"', b"&", b"\0", b"\xff"]
PIECES += [b"<lido:lido>", b"</lido:lido>", b"<a>", b"</a>", b"&#xD800;", b"</lido:lidoWrap>"]


@given(st.lists(st.tuples(st.integers(0, 400), st.sampled_from(PIECES)), max_size=3))
def test_no_damage_to_a_record_reaches_its_neighbours(insertions):
    damaged = record("x").encode()
    for position, piece in insertions:
        position %= len(damaged) - len(b"</lido:lido>\n")
        damaged = damaged[:position] + piece + damaged[position:]
    reading = read(export(record("a"), "@", record("b")).encode().replace(b"@", damaged))
    assert (reading.ids[0], reading.ids[-1]) == ("a", "b")
    assert len(reading.raws) >= 3


@pytest.mark.parametrize(
    ("content", "seems"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf \n", "is empty"),
        ("id;title\n1;Café\n", "a CSV table"),
        ("id\ttitle\n1\tCafé\n".encode("utf-16"), "a CSV table"),
        (
            "<!DOCTYPE html><html><title>502 Bad Gateway</title><br>",
            "HTML page ('502 Bad Gateway')",
        ),
        ('{"records": []}', "JSON"),
        ("<http://a> <http://b> <http://c> .", "RDF"),
        (b"\x89PNG\r\n", "an image"),
        ("<mets:mets><a/></mets:mets>", "the root <mets:mets>"),
        (export(), "an empty lidoWrap"),
        ('<OAI-PMH><error code="badVerb"/></OAI-PMH>', "error badVerb"),
        ("<sru><data>&lt;lido:lido&gt;</data></sru>", "LIDO as escaped text"),
    ],
)
def test_a_file_without_lido_gets_one_sentence_and_the_run_goes_on(content, seems):
    reading = read(content, numbered(1))
    assert (reading.ids, reading.codes) == (["r0"], ["no-lido"])
    assert seems in reading.notes[0].message


def with_doctype(subset, title):
    return export(record("a", title), record("b"), prolog=f"<!DOCTYPE x [{subset}]>\n")


def test_an_external_entity_is_never_loaded(tmp_path):
    (tmp_path / "other.txt").write_text("from another file")
    reading = read(with_doctype(f'<!ENTITY e SYSTEM "{(tmp_path / "other.txt").as_uri()}">', "&e;"))
    assert (reading.ids, reading.codes) == (["b"], ["external-entity"])


def test_an_external_dtd_is_never_loaded(tmp_path):
    (tmp_path / "x.dtd").write_text('<!ENTITY e "from the DTD">')
    reading = read(
        with_doctype(f'<!ENTITY % d SYSTEM "{(tmp_path / "x.dtd").as_uri()}">%d;', "&e;")
    )
    assert reading.titles[0] == "&e;"


@pytest.mark.parametrize(
    "subset",
    [
        '<!ENTITY e9 "&e9;">',
        '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9)),
    ],
)
def test_entities_that_multiply_are_refused(subset):
    reading = read(with_doctype(subset, "&e9;"))
    assert (reading.ids, reading.codes) == (["b"], ["over-limit"])


def test_nesting_past_the_limit_is_refused_inside_and_outside_records():
    inside = read(export(record("a", "<i>" * 300 + "</i>" * 300), record("b")))
    assert (inside.ids, inside.codes) == (["b"], ["over-limit"])
    assert read("<i>" * 100_000).codes == ["over-limit"]


@pytest.mark.parametrize(
    "markup",
    ["<a/>" * limits.ELEMENTS, "<a" + "".join(f' a{n}=">"' for n in range(9000)) + "/>"],
    ids=["elements", "attributes"],
)
def test_markup_past_the_limit_is_refused(markup):
    reading = read(export(record("a", markup), record("b", f'<a b="{"c=d " * 20_000}"/>')))
    assert (reading.ids, reading.codes) == (["b"], ["over-limit"])


def test_a_record_of_megabytes_is_read():
    assert read(export(record("a", "x" * 5_000_000))).titles == ["x" * 5_000_000]


def test_a_value_past_the_limit_is_refused_by_name():
    reading = read(export(record("a", "x" * (limits.TEXT_BYTES + 1)), record("b")))
    assert (reading.ids, reading.codes) == (["b"], ["over-limit"])


def test_an_oversized_record_is_passed_over_in_bounded_memory(tmp_path):
    start, end = export(record("big", "@"), record("b")).encode().split(b"@")
    with (tmp_path / "big.xml").open("wb") as file:
        file.writelines([start, *[b"x" * 999_999 + b"\n"] * 80, end])
    tracemalloc.start()
    reading = read(tmp_path / "big.xml")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert [(note.code, note.record) for note in reading.notes] == [("over-limit", "big")]
    assert (reading.ids, reading.raws[1].line) == (["b"], 87)
    assert peak < 4 * limits.RECORD_BYTES


def test_rejected_records_convert_once_they_are_mended():
    prolog = DECLARATION.replace("UTF-8", "latin1") + '<!DOCTYPE x [<!ENTITY e "é">]>'
    text = export(record("a", "é&e;<i>"), record("ok"), record("b", "<!-- open"), prolog=prolog)
    text = text.replace("lido:", "l:").replace("xmlns:lido", 'xml:lang="fr" xmlns:l')
    saved = io.BytesIO()
    rejects = RejectsFile(saved)
    for raw in read(text.encode("latin1")).rejected:
        rejects.add(raw._replace(file="a---b.xml"))
    rejects.close()

    assert len(read(saved.getvalue()).rejected) == 2
    mended = read(saved.getvalue().replace(b"<i>", b"").replace(b"<!-- open", b"shut"))
    assert (mended.ids, mended.titles, mended.notes) == (["a", "b"], ["éé", "shut"], [])
    assert (mended.elements[0].tag, mended.elements[0].values()) == (f"{{{LIDO}}}lido", ["fr"])


def test_a_failure_in_notify_is_not_taken_for_damage():
    def closed_pipe(_):
        raise BrokenPipeError

    with pytest.raises(BrokenPipeError):
        list(cut_records([io.BytesIO(numbered(1) * 2)], closed_pipe))


@pytest.mark.parametrize("quoted", ["</lido:lido>", "<lido:lido>", "</lido:lido><lido:lido>"])
@pytest.mark.parametrize("section", ["<?note %s ?>", "<!-- %s -->", "<?a?><?note why? %s?>"])
@pytest.mark.parametrize("place", ["<lido:lidoRecID", "Café", "</lido:descriptiveMetadata>"])
def test_an_instruction_or_comment_may_quote_a_records_tags(quoted, section, place):
    quoting = record("a").replace(place, section % quoted + place)
    reading = read(export(quoting, record("b")))
    assert (reading.ids, reading.titles, reading.codes) == (["a", "b"], ["Café"] * 2, [])

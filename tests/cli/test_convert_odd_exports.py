"""What `lido2rdf convert` makes of odd exports."""

import gzip
import threading
import unicodedata
from http.server import BaseHTTPRequestHandler, HTTPServer

import helpers
import pytest
from helpers import unwrapped
from sources.command import convert
from sources.exports import export, record
from sources.forms import CLEAN, FORMS, TITLE

SAME = FORMS | {
    "decomposed accents": unicodedata.normalize("NFD", CLEAN),
    "gz": gzip.compress(CLEAN.encode()),
}


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    outcome = convert(tmp_path_factory.mktemp("clean"), CLEAN, "--strict")
    assert (outcome.status, len(outcome.objects)) == (0, 2)
    assert TITLE.encode() in outcome.output
    return outcome.output


@pytest.mark.parametrize("form", SAME)
def test_an_ordinary_form_gives_the_clean_files_bytes_and_no_warning(form, clean, tmp_path):
    outcome = convert(tmp_path, SAME[form], "--strict")
    assert (outcome.status, outcome.output) == (0, clean)


def test_standard_input_may_be_compressed(clean, tmp_path):
    assert convert(tmp_path, None, "-", stdin=SAME["gz"]).output == clean


def second_title(written):
    return export(record("a", TITLE), record("b", "@")).encode().replace(b"@", written)


@pytest.mark.parametrize(
    ("content", "code", "line"),
    [
        (second_title(TITLE.encode("cp1252")), "wrong-encoding", 9),
        (second_title(f"{TITLE}\x1a".encode()), "control-character", 9),
        (second_title(TITLE.replace("„", "&#132;").encode()), "control-character", 9),
        (second_title(TITLE.replace(" ", "&nbsp;").encode()), "html-entity", 9),
        (export(record("a", TITLE)) + export(record("b", TITLE)), "concatenated-documents", 9),
        (CLEAN.replace("titleSet", "TitleSet"), "wrong-case", 5),
        (CLEAN.replace("appellation", "appelation"), "unknown-element", 5),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_a_mended_form_gives_the_clean_files_bytes_and_names_the_place(
    content, code, line, clean, tmp_path
):
    outcome = convert(tmp_path, content)
    assert (outcome.status, outcome.output) == (0, clean)
    assert outcome.places("warning", "error") == [(code, "in.xml", line)]
    assert f"in.xml:{line}:" in outcome.stderr


def test_a_bare_ampersand_stays_and_fails_only_a_strict_run(tmp_path):
    outcome = convert(tmp_path, second_title(b"Villeroy & Boch"), "--strict")
    assert (outcome.status, outcome.places("warning")) == (1, [("bare-ampersand", "in.xml", 9)])
    assert b'"Villeroy & Boch"' in outcome.output


def test_an_unknown_element_is_reported_once_with_its_count_and_the_nearest_name(tmp_path):
    own = "<lido:eventWrapper>text {}</lido:eventWrapper>"
    outcome = convert(tmp_path, export(*(record(n, more=own.format(n)) for n in range(3))))
    (unknown,) = outcome.of("unknown-element")
    assert all(part in unknown["message"] for part in ("<eventWrapper>", "<eventWrap>", "3 times"))
    assert all(b"text %d" % number in outcome.output for number in range(3))


def test_a_name_of_the_museums_own_is_not_taken_for_a_slip(tmp_path):
    own = "<titleWrap><titleText>Working name</titleText></titleWrap>"
    outcome = convert(tmp_path, helpers.record(identification=own))
    assert "<titleText> is not LIDO; the nearest" in outcome.of("unknown-element")[0]["message"]
    assert b'title> "Working name"' not in outcome.output


def test_different_objects_with_one_lidorecid_stay_apart(tmp_path):
    outcome = convert(tmp_path, export(record("a", "Jug"), record("a", "Bowl")))
    assert (outcome.status, len(outcome.objects)) == (0, 2)
    assert outcome.places("warning") == [("shared-record-id", "in.xml", 3)]


def test_the_same_record_twice_is_one_object(clean, tmp_path):
    outcome = convert(tmp_path, export(*(record(id, TITLE) for id in "aba")))
    assert (outcome.counts, outcome.output) == ((3, 3, 0), clean)
    assert outcome.places("warning") == [("duplicate-record", "in.xml", 11)]


def test_a_missing_lidorecid_falls_back_on_another_identifier(tmp_path):
    records = [
        helpers.record(id).replace(f'<lidoRecID type="local">{id}</lidoRecID>', blank)
        for id, blank in (("one", ""), ("two", "<lidoRecID> </lidoRecID>"))
    ]
    outcome = convert(tmp_path, helpers.export(*records, record("", "No identifier at all")))
    assert len(outcome.objects) == 3
    missing = outcome.of("missing-record-id")
    assert [each["record"] for each in missing[:2]] == ["one", "two"]
    assert ["its recordID" in each["message"] for each in missing] == [True, True, False]


def test_one_broken_record_in_1000_gives_999_and_converts_once_it_is_mended(tmp_path):
    records = [record(number, "a <b> c" if number == 500 else "t") for number in range(1000)]
    outcome = convert(tmp_path, export(*records), "--rejects", "rejects.xml")
    assert (outcome.status, outcome.counts, len(outcome.objects)) == (1, (1000, 999, 1), 999)
    assert outcome.places("error") == [("record-malformed", "in.xml", 2005)]

    saved = (tmp_path / "rejects.xml").read_text(encoding="utf-8")
    assert records[500].removeprefix("<lido:lido>") in saved
    mended = convert(tmp_path, saved.replace("<b>", "b"))
    assert (mended.status, mended.counts) == (0, (1, 1, 0))
    assert len(outcome.objects | mended.objects) == 1000


@pytest.mark.parametrize(
    ("ending", "counts", "code"),
    [(record("c")[:90], (3, 2, 1), "record-truncated"), ("", (2, 2, 0), "file-truncated")],
    ids=["in a record", "between records"],
)
def test_a_truncated_file_gives_its_whole_records_and_status_1(
    ending, counts, code, clean, tmp_path
):
    outcome = convert(tmp_path, CLEAN.removesuffix("</lido:lidoWrap>\n") + ending)
    assert (outcome.status, outcome.counts, outcome.output) == (1, counts, clean)
    assert outcome.places("error") == [(code, "in.xml", 11)]


@pytest.mark.parametrize(
    ("content", "seems"),
    [
        ("", "is empty"),
        ("id;title\n1;Jug\n", "seems to be a CSV table"),
        ("<html><title>Bad Gateway</title>", "seems to be an HTML page ('Bad Gateway')"),
        ("<mets><file/></mets>", "seems to be XML of another kind, with the root <mets>"),
    ],
    ids=["empty", "csv", "html", "xml"],
)
def test_a_file_without_lido_gets_one_sentence_and_leaves_out_alone(content, seems, tmp_path):
    (tmp_path / "out.nt").write_text("earlier")
    outcome = convert(tmp_path, content)
    assert (outcome.status, outcome.output, len(outcome.diagnostics)) == (2, b"earlier", 1)
    assert f"in.xml: The file holds no LIDO record: it {seems}. " in unwrapped(outcome.stderr)


def test_no_dtd_or_entity_is_fetched_from_a_server_or_a_file(tmp_path):
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

    (tmp_path / "other.txt").write_text("from another file")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}"
        doctype = (
            f'<!DOCTYPE x SYSTEM "{url}/x.dtd" [<!ENTITY % more SYSTEM "{url}/more.dtd">%more;'
            f'<!ENTITY web SYSTEM "{url}/web"><!ENTITY file SYSTEM "other.txt">]>\n'
        )
        records = record("a", "&web;"), record("b", "&file;"), record("c")
        outcome = convert(tmp_path, export(*records, prolog=doctype))
        server.shutdown()
    assert (requests, outcome.counts, len(outcome.of("external-entity"))) == ([], (3, 1, 2), 2)
    assert b"another file" not in outcome.output


def test_stylesheets_are_called_by_name_and_run_one_after_the_other(tmp_path):
    gift = helpers.event("gift", helpers.actor("Secret Donor"))
    content = helpers.record(descriptive=gift).replace(">jug<", ">jug; ewer<")
    assert b"Secret Donor" in convert(tmp_path, content).output
    output = convert(tmp_path, content, "--xslt", "remove-private", "--xslt", "split-terms").output
    assert b"Secret Donor" not in output
    assert b'"ewer"' in output


@pytest.mark.parametrize(
    ("folder", "objects"),
    [
        *(("se-nationalmuseum", 25), ("fi-finna", 6), ("de-mkg", 3)),
        *(("be-design-museum-gent", 271), ("de-kenom", None), ("de-foto-marburg", None)),
    ],
)
def test_odd_real_exports_convert_whole(shared, folder, objects, tmp_path):
    outcome = convert(tmp_path, None, shared / "corpus-odd" / folder, "-j", 1)
    assert (outcome.status, len(outcome.objects)) == (0, objects or outcome.counts[0])

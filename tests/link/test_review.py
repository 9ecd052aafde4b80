import csv
import io

import pytest
from helpers import FIXTURES, codes, select

from lido2rdf import Lido2RdfError, Settings

NAME = "Bacon, Francis"
PHILOSOPHER, PAINTER = (f"https://people.example.org/bacon-{number}" for number in (1, 2))


@pytest.fixture
def review(link, made_by, tmp_path):
    class Curator:
        path = tmp_path / "review.csv"

        def run(self, *more, **options):
            options.setdefault("authorities", [str(FIXTURES / "link" / "people.csv")])
            return link(made_by(NAME), *more, review=str(self.path), **options)

        def rows(self):
            return list(csv.DictReader(io.StringIO(self.path.read_text(encoding="utf-8-sig"))))

        def save(self, *changes, encoding="utf-8", separator=","):
            rows = [row | change for row, change in zip(self.rows(), changes, strict=True)]
            text = io.StringIO()
            writer = csv.DictWriter(text, rows[0], delimiter=separator)
            writer.writeheader()
            writer.writerows(rows)
            self.path.write_bytes(text.getvalue().encode(encoding, "replace"))

    curator = Curator()
    curator.run()
    return curator


def test_an_ambiguous_name_is_listed_with_its_candidates(review):
    assert [(row["name"], row["candidate"], row["candidate details"]) for row in review.rows()] == [
        (NAME, PHILOSOPHER, "person, 1561 – 1626"),
        (NAME, PAINTER, "person, 1909 – 1992"),
    ]
    assert {row["field"] for row in review.rows()} == {"production/eventActor"}


@pytest.mark.parametrize(
    ("encoding", "separator"),
    [("utf-8-sig", ","), ("cp1252", ";"), ("utf-16", "\t"), ("cp1250", ";"), ("mac-roman", "|")],
)
def test_a_decision_is_applied_and_kept_however_the_file_was_saved(
    review, made_by, encoding, separator
):
    notes = {"decision": "", "note": "Müller fragen"}, {"decision": " Ja ", "note": ""}
    review.save(*notes, encoding=encoding, separator=separator)
    saved = review.path.read_bytes()
    for _ in range(2):
        result = review.run(made_by("Cranach, Lucas"))
        assert result.targets(NAME) == {PAINTER}
    method = "SELECT ?m { [] <https://w3id.org/lido2rdf/link#method> ?m }"
    assert select(result.graph, method) == {"review"}
    assert review.path.read_bytes().startswith(saved)
    assert review.path.read_bytes().decode(encoding).count("cranach-1") == 1


def test_a_file_that_was_opened_as_one_column_is_read(review):
    header, first, second = review.path.read_text(encoding="utf-8-sig").splitlines()
    with review.path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([[header], [first], ["x" + second]])
    assert review.run().targets(NAME) == {PAINTER}


def test_a_curator_may_paste_a_page_of_another_source(review):
    review.save({}, {"decision": "yes", "candidate": "https://www.wikidata.org/wiki/Q154340"})
    assert review.run(authorities=[]).targets(NAME) == {"http://www.wikidata.org/entity/Q154340"}


def test_refusing_one_candidate_does_not_accept_the_other(review):
    review.save({"decision": "no"}, {})
    result = review.run()
    assert not result.targets(NAME)
    assert result.coverage.to_review == 1


def test_no_removes_a_link_that_would_have_been_made(review, link, made_by):
    review.save({}, {"decision": "no"})
    options = {"authorities": [str(FIXTURES / "link" / "people.csv")]}
    assert link(made_by(NAME, year=1953), **options).targets(NAME) == {PAINTER}
    assert not link(made_by(NAME, year=1953), review=str(review.path), **options).targets(NAME)


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        ({"decision": "maybe"}, {}, "review.csv:2: the decision is 'maybe'"),
        ({"decision": "x"}, {"decision": "x"}, "review.csv:3: this contradicts line 2"),
        ({"decision": "x", "candidate": "the painter"}, {}, "is no URI"),
        ({"format": "lido2rdf review 2"}, {}, "Upgrade"),
    ],
)
def test_a_faulty_decision_is_an_error_and_the_file_is_untouched(review, first, second, words):
    review.save(first, second)
    saved = review.path.read_bytes()
    with pytest.raises(Lido2RdfError, match=words):
        review.run()
    assert review.path.read_bytes() == saved


def test_another_file_is_not_taken_for_a_review(review):
    review.path.write_text("inventory,title\n1,Jug\n")
    with pytest.raises(Lido2RdfError, match="no review file"):
        review.run()


def test_a_decision_made_under_another_base_is_reported(review):
    review.save({}, {"decision": "yes"})
    result = review.run(settings=Settings(base="https://other.example.org/"))
    assert codes(result.report) == ["unused-decision"]


def test_a_name_without_candidates_is_not_listed(review, made_by):
    review.run(made_by("Hals, Frans (Werkstatt)"))
    assert {row["name"] for row in review.rows()} == {NAME}


def test_a_name_cannot_become_a_formula(review, made_by):
    review.run(made_by("=Francis Bacon"))
    assert {row["name"] for row in review.rows()} == {NAME, "'=Francis Bacon"}

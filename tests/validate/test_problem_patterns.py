import io
import json
from functools import cache

import pytest
from emitters.europeana.delivered import settings, shown
from helpers import export, record, run
from hypothesis import given
from hypothesis import strategies as st

from lido2rdf.validate import validate
from lido2rdf.validate.problem_patterns import common_length

LONG = "A brown jug of salt-glazed stoneware, with a pewter lid."


def described(*texts):
    sets = "".join(
        f'<objectDescriptionSet><descriptiveNoteValue xml:lang="{lang}">{text}'
        "</descriptiveNoteValue></objectDescriptionSet>"
        for lang, text in texts
    )
    number = (
        "<repositoryWrap><repositorySet><workID>KG 41</workID></repositorySet></repositoryWrap>"
    )
    return f"{number}<objectDescriptionWrap>{sets}</objectDescriptionWrap>"


@pytest.mark.parametrize(
    ("title", "texts", "expected"),
    [
        ("Jug", [("en", LONG)], ""),
        (LONG.upper(), [("en", LONG)], "P2"),
        (LONG.replace("brown", "grey"), [("en", LONG)], "P3"),
        ("Jug KG 41", [("en", LONG)], "P5"),
        ("[Jug] (?) ...", [("en", LONG)], "P5"),
        ("मिट्टी की सुराही और ढक्कन की जोड़ी", [("en", LONG)], ""),
        ("Ei", [("en", LONG)], "P6"),
        ("Jug", [], "P7"),
        ("Jug", [("en", LONG[:50])], "P9"),
        ("Jug", [("en", LONG[:51]), ("en", "Chipped")], ""),
        ("Jug", [("en", LONG), ("de", "Krug")], "P9"),
        ("x" * 70, [("en", LONG)], ""),
        ("x" * 71, [("en", LONG)], "P12"),
    ],
)
def test_each_pattern_of_a_record(title, texts, expected):
    records = io.BytesIO(export(shown(title=title, identification=described(*texts))))
    (verdict,) = validate([records], "europeana", settings()).records()
    assert verdict.patterns == expected


def test_patterns_are_counted_by_provider_and_bury_no_error(tmp_path):
    stdin = export(
        shown("a", "Vase"),
        shown("b", "VASE", museum="Other", identification=described(("en", LONG))),
        shown("c", "Bowl"),
        record("refused", "Bowl"),
    )
    flags = ("--for", "europeana", "--provider", "X", "--base", "https://x.example.org/")
    done = run("validate", "-", *flags, "-v", "-o", tmp_path / "r.json", stdin=stdin)
    report = json.loads((tmp_path / "r.json").read_text("utf-8"))
    assert [each["patterns"] for each in report["records"]] == [["P1", "P7"], ["P1"], ["P7"], []]
    assert {each["code"]: each["data_providers"] for each in report["problem_patterns"]} == {
        "P1": {"Test Museum": 1, "Other": 1},
        "P7": {"Test Museum": 2},
    }
    assert report["counts"]["warnings"] == 0
    assert report["content_tiers"]["4"] == 3
    assert done.stdout.index("error: no-link") < done.stdout.index("same title (2)")


@given(st.text("abc", max_size=12), st.text("abc", max_size=12))
def test_the_common_length_is_that_of_the_definition(first, second):
    @cache
    def longest(a, b):
        if not (a and b):
            return 0
        return (
            1 + longest(a[1:], b[1:]) if a[0] == b[0] else max(longest(a[1:], b), longest(a, b[1:]))
        )

    assert common_length(first, second) == longest(first, second)

import re
import tomllib
from pathlib import Path

import pytest

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.vocabulary import Vocabulary


def vocabulary(toml):
    return Vocabulary(tomllib.loads(toml))


def test_the_example_in_the_manual_does_what_it_says():
    page = Path(__file__).parents[2] / "docs/vocabulary.md"
    example = re.search(r"```toml\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)[1]
    extended = Vocabulary(tomllib.loads(example)["vocabulary"])
    assert extended.roles.find(terms=["MALARKA"]).key == "painted"
    assert extended.roles.find(["https://thesaurus.example.org/role/17/"]).key == "painted"
    assert extended.roles["painted"].label == "painter"
    assert extended.roles["printed"].dc == "creator"
    new = extended.roles.find(terms=["Korbmacher*in"])
    assert (new.key, new.dc, new.performed) == ("madeBasket", "creator", True)
    assert extended.relations.find(terms=["Deckel zu"]).edm == "dcterms:isPartOf"
    assert extended.event_types.find(terms=["Eingangsjahr"]).key == "acquisition"
    assert extended.is_placeholder("Nieznany")


def test_additions_leave_other_vocabularies_alone():
    vocabulary('roles.painted = {labels.en = "dauber", dc = ""}')
    assert Vocabulary().roles.find(terms=["dauber"]) is None
    assert Vocabulary().roles["painted"].dc == "creator"


def test_the_users_term_and_uri_win_over_the_built_in_ones():
    roles = vocabulary(
        'roles.designedGraphics = {labels.de = ["Grafiker"], uris = ["aat:300112172"]}'
    ).roles
    assert roles.find(terms=["Grafikerin"]).key == "designedGraphics"
    assert roles.find(["300112172"]).key == "designedGraphics"


def test_a_new_row_inherits_from_a_new_parent_that_is_written_later():
    roles = vocabulary("""
        roles.child = {parent = "elder", labels.en = ["a"]}
        roles.elder = {parent = "printed", labels.en = ["b"]}
    """).roles
    assert (roles["child"].dc, roles["child"].performed) == ("contributor", True)


@pytest.mark.parametrize(
    ("toml", "remedy"),
    [
        ("role.painted = {}", "Did you mean 'roles'"),
        ("roles = 3", "[vocabulary.roles.KEY]"),
        ('roles.painted = "Maler"', "labels.en"),
        ('roles.paintd.labels.pl = ["malarz"]', "Did you mean 'painted'"),
        ('roles.painted.label = ["x"]', "Did you mean 'labels'"),
        ('roles.painted.labels = ["x"]', "by language code"),
        ('roles.painted.labels.en = [""]', "none empty"),
        ('roles.painted.uris = ["my role"]', "no HTTP URI"),
        ('roles.painted.dc = "author"', "'creator'"),
        ('roles.painted.performed = "yes"', "true or false"),
        ("roles.painted.performed = false", "parent is performed"),
        ('roles.painted.parent = "execute"', "Did you mean 'executed'"),
        ('roles.created.parent = "painted"', "circle"),
        ('roles."a b" = {labels.en = ["x"], dc = ""}', "begins with a letter"),
        ('roles.hasPart = {labels.en = ["x"], dc = ""}', "relations has this key"),
        ('relations.x = {labels.en = ["x"], target = "same"}', "needs the column inverse"),
        ('relations.x = {labels.en = ["x"], inverse = "y"}', "Add that row"),
        ('relations.x = {labels.en = ["x"], inverse = "hasPart"}', "already the inverse"),
        ('event_types.use.crm_class = "Activity"', "E12_Production"),
        ('event_types.use.role = "use"', "Did you mean 'used'"),
        ('genders.other.labels.en = ["x"]', "no new rows"),
        ("representation_types.master.rank = true", "whole number"),
        ("placeholders = [1]", "list of texts"),
    ],
)
def test_a_mistake_is_refused_at_once_with_its_remedy(toml, remedy):
    with pytest.raises(Lido2RdfError, match=re.escape(remedy)):
        vocabulary(toml)

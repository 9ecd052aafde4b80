import pytest

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.vocabulary import Vocabulary


@pytest.mark.parametrize("meant", ["painted", "Maler", "painter"])
def test_a_term_takes_the_meaning_of_a_key_or_a_known_term(meant):
    roles = Vocabulary(terms={"roles": {"Pinsel-Held": meant, "later": ""}}).roles
    assert roles.find(terms=["pinselheld"]).key == "painted"
    assert roles.find(terms=["later"]) is None


def test_it_wins_over_a_uri_and_names_a_concept_that_has_only_a_code():
    types = Vocabulary(terms={"event_types": {"Eingang": "gift", "17": "loan"}}).event_types
    assert types.find(["http://terminology.lido-schema.org/lido00007"], ["Eingang"]).key == "gift"
    assert types.find(["17"]).key == "loan"
    assert types.find(["17"], ["production"]).key == "production"


@pytest.mark.parametrize(
    ("terms", "remedy"),
    [
        ({"role": {}}, "Did you mean 'roles'"),
        ({"roles": {"x": "paintted"}}, "Did you mean 'painted'"),
        ({"roles": {"x": ["painted"]}}, "both pairs of quotes"),
        ({"roles": "painted"}, "both pairs of quotes"),
        ({"roles": {"-": "painted"}}, "is no term"),
    ],
)
def test_a_mistake_names_its_remedy(terms, remedy):
    with pytest.raises(Lido2RdfError, match=remedy):
        Vocabulary(terms=terms)

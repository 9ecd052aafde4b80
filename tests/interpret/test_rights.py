import pytest
from emitters.europeana.delivered import (
    BY,
    BY_NC,
    CC0,
    IN_COPYRIGHT,
    MARK,
    deliver,
    resource,
    shown,
    values,
    work_rights,
)
from helpers import codes, converted, select


def holder(name):
    return f"<rightsHolder><legalBodyName><appellationValue>{name}</appellationValue></legalBodyName></rightsHolder>"


def credit(line):
    return f"<creditLine>{line}</creditLine>"


def licence(term):
    return f"<rightsType><term>{term}</term></rightsType>"


def photo(rights):
    return resource("a.jpg", terms=(), content=f"<rightsResource>{rights}</rightsResource>")


@pytest.mark.parametrize(
    ("own", "work", "default", "expected", "said"),
    [
        (credit("Foto: I. Berg. Alle rettigheder forbeholdes"), MARK, "", IN_COPYRIGHT, ""),
        (credit("Reproduction interdite"), "", CC0, IN_COPYRIGHT, ""),
        (credit("Photo I. Berg, CC BY-NC 4.0"), MARK, CC0, BY_NC, ""),
        (credit("© I. Berg"), MARK, "", None, "rights-withheld no-rights"),
        (credit("© I. Berg"), MARK, BY, IN_COPYRIGHT, "rights-withheld"),
        (holder("Studio Berg"), MARK, "", None, "rights-withheld no-rights"),
        (holder("Studio Berg"), "", CC0, IN_COPYRIGHT, "rights-withheld"),
        (credit("Not for commercial use"), "", BY, None, "rights-withheld unaccepted-rights"),
        (licence(CC0) + credit("Wszelkie prawa zastrzeżone"), "", "", IN_COPYRIGHT, "conflicting-rights"),
        (licence(BY) + credit("CC BY-NC 4.0"), "", "", BY_NC, "conflicting-rights"),
        (licence(MARK) + credit("© VG Bild-Kunst"), "", "", IN_COPYRIGHT, "conflicting-rights"),
        (credit("Nutzung nur nach Absprache"), MARK, "", None, "rights-withheld no-rights"),
        (credit("Su concessione del Ministero"), "", CC0, IN_COPYRIGHT, "rights-withheld"),
        (licence(MARK), IN_COPYRIGHT, "", IN_COPYRIGHT, "conflicting-rights"),
        # None of these restricts anything.
        (licence(BY) + credit("© I. Berg"), MARK, "", BY, ""),
        (licence(BY) + credit("By kind permission of I. Berg"), IN_COPYRIGHT, "", BY, ""),
        (credit("No permission required"), MARK, "", MARK, ""),
        (credit("© Test Museum"), "", BY, BY, ""),
        (credit("Gift of the Berg family, Raleigh, NC"), MARK, "", MARK, ""),
        (holder("Domaine public"), MARK, "", MARK, ""),
    ],
)  # fmt: skip
def test_a_files_own_words_outweigh_the_work_and_the_default(own, work, default, expected, said):
    admin = (work and work_rights(work)) + photo(own)
    files, report = deliver(shown(admin=admin), default_rights=default)
    found = [values(root, "ore:Aggregation/edm:rights")[0] for root in files.values()]
    assert found == ([expected] if expected else [])
    assert sorted(codes(report)) == sorted(said.split())


@pytest.mark.parametrize("model", ["edm", "crm"])
@pytest.mark.parametrize(
    ("name", "is_somebody"),
    [
        ("gemeinfrei", False),
        ("Publiek domein", False),
        ("Domena publiczna", False),
        ("CC BY 4.0", False),
        ("No known copyright restrictions", False),
        ("Public Domain Review", True),
        ("Creative Commons Nederland Stichting", True),
    ],
)
def test_a_status_is_no_rights_holder(name, is_somebody, model):
    graph, _ = converted(shown(admin=photo(holder(name))), model=model)
    holders = [each for each in graph.predicates() if each.endswith(("Holder", "possessed_by"))]
    assert bool(holders) == is_somebody
    assert name in map(str, graph.objects())


def test_a_licence_given_as_the_holder_is_the_licence():
    graph, _ = converted(shown(admin=photo(holder("CC BY-NC 4.0"))))
    assert select(graph, "SELECT ?uri { [] edm:rights ?uri }") == {BY_NC}


def test_a_further_view_with_unclear_rights_does_not_take_the_main_files_licence():
    unclear = photo(licence("lender's terms")).replace("a.jpg", "b.jpg")
    graph, _ = converted(shown(admin=photo(licence("CC BY 4.0")) + unclear))
    assert select(graph, "SELECT ?uri { [] edm:isShownBy/edm:rights ?uri }") == {BY}
    assert select(graph, "SELECT ?uri { [] edm:hasView/edm:rights ?uri }") == {
        "http://rightsstatements.org/vocab/CNE/1.0/"
    }

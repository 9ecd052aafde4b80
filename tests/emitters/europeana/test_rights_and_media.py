import pytest
from emitters.europeana.delivered import (
    BY,
    BY_NC,
    BY_SA,
    CC0,
    IN_COPYRIGHT,
    MARK,
    deliver,
    only_file,
    refusal,
    resource,
    rights,
    shown,
    values,
    work_rights,
)
from helpers import codes, record
from hypothesis import given
from hypothesis import strategies as st

M = "https://m.example.org/"


def rights_of(media=(), work=(), default=""):
    admin = work_rights(*work) + resource("a.jpg", terms=media)
    files, _ = deliver(shown(admin=admin), default_rights=default)
    return next((values(root, "ore:Aggregation/edm:rights")[0] for root in files.values()), None)


@pytest.mark.parametrize(
    ("media", "work", "default", "expected"),
    [
        ([BY_NC], [MARK], CC0, BY_NC),
        ([], [MARK], BY, MARK),
        ([], [], "CC BY-SA 4.0", BY_SA),
        ([], [], "", None),
        (["https://creativecommons.org/licenses/by-sa/4.0/deed.de"], [], "", BY_SA),
        (["http://creativecommons.org/licenses/by/4.0"], [], "", BY),
        (["CC BY-SA 4.0"], [], "", BY_SA),
        (["http://www.europeana.eu/rights/rr-f/"], [], CC0, IN_COPYRIGHT),
        (["http://www.europeana.eu/portal/rights/rr-p.html"], [], CC0, IN_COPYRIGHT),
        (
            ["https://www.deutsche-digitale-bibliothek.de/content/lizenzen/rv-ez"],
            [],
            CC0,
            IN_COPYRIGHT,
        ),
        (["http://www.europeana.eu/rights/unknown/"], [], CC0, IN_COPYRIGHT.replace("InC", "CNE")),
    ],
)
def test_rights_come_from_the_media_else_the_work_else_the_default(media, work, default, expected):
    assert rights_of(media, work, default) == expected


@pytest.mark.parametrize(
    ("media", "work", "default", "expected"),
    [
        ([CC0, BY_NC], [], "", BY_NC),
        (["copyright"], [], "", None),
        (["copyright"], [], BY, BY),
        (["copyright"], [MARK], "", None),
        (["copyright"], [], MARK, IN_COPYRIGHT),
        ([], ["Nutzungsrechte"], BY, BY),
        ([], ["gemeinfrei"], MARK, MARK),
        (["CC BY-NC"], [], BY_NC, BY_NC),
        (["CC BY-NC"], [], BY, None),
        (["CC BY-NC"], [CC0], "", None),
        (["research only"], [], BY, None),
        (["research only"], [], IN_COPYRIGHT, IN_COPYRIGHT),
        (["http://rightsstatements.org/vocab/InC-NC/1.0/"], [CC0], CC0, None),
    ],
)
def test_nothing_grants_more_than_the_record_says(media, work, default, expected):
    assert rights_of(media, work, default) == expected


@given(
    st.sampled_from(["CC BY-NC", "CC BY-NC 4.0", BY_NC, "not for commercial use"]),
    st.lists(st.sampled_from([CC0, MARK, BY, "gemeinfrei", "copyright"]), max_size=2),
    st.sampled_from(["", CC0, MARK, BY, BY_NC, IN_COPYRIGHT]),
)
def test_a_restriction_on_the_image_outlasts_any_stand_in(restriction, work, default):
    assert rights_of([restriction], work, default) in (None, BY_NC, IN_COPYRIGHT)


def test_the_metadatas_licence_is_never_the_images():
    text = shown(admin=resource("a.jpg", terms=()))
    error = refusal(
        text.replace("</recordSource>", f"</recordSource>{rights('recordRights', CC0)}")
    )
    assert error.code == "no-rights"
    assert "recordRights covers only the metadata" in error.message


@pytest.mark.parametrize(
    ("admin", "cause"),
    [
        (resource("a.jpg", terms=()) + resource("b.jpg"), f"has one, but {M}a.jpg is shown"),
        (resource("a.jpg", terms=["copyright", "ask us"]), "'ask us' name no single one"),
        (resource("get?id=4"), f"nothing tells what {M}get?id=4 is"),
        (resource("ftp://m.example.org/a.jpg"), "which is no web address"),
    ],
)
def test_a_refusal_says_what_the_record_has_instead(admin, cause):
    assert cause in refusal(shown(admin=admin)).message


def test_each_view_keeps_its_own_licence_and_never_borrows_one():
    admin = (
        resource("a.jpg", terms=[CC0])
        + resource("b.jpg", terms=[BY_NC])
        + resource("c.jpg", terms=[])
    )
    files, report = deliver(shown(admin=admin))
    (root,) = files.values()
    assert values(root, "ore:Aggregation/edm:hasView") == [M + "b.jpg"]
    assert values(root, "edm:WebResource/edm:rights") == [CC0, BY_NC]
    assert codes(report) == ["view-left-out"]
    root = only_file(shown(admin=admin), default_rights=BY)
    assert values(root, "edm:WebResource/edm:rights") == [CC0, BY_NC, BY]


@pytest.mark.parametrize(
    ("admin", "views"),
    [
        (resource("image_thumb s.jpg", "image_master a.jpg") + resource("b.jpg"), [M + "b.jpg"]),
        (resource("image_thumb s.jpg") + resource("image_master a.jpg"), []),
    ],
)
def test_the_best_image_is_shown_and_the_small_one_is_the_preview(admin, views):
    root = only_file(shown(admin=admin))
    assert values(root, "*/edm:isShownBy") == [M + "a.jpg"]
    assert values(root, "*/edm:object") == [M + "s.jpg"]
    assert values(root, "*/edm:hasView") == views


def classified(type, term):
    return (
        "<objectClassificationWrap><classificationWrap>"
        f'<classification type="{type}"><term>{term}</term></classification>'
        "</classificationWrap></objectClassificationWrap>"
    )


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ({"descriptive": classified("europeana:type", "3D"), "admin": resource("a")}, "3D"),
        (
            {"admin": resource("a", content="<resourceType><term>video</term></resourceType>")},
            "VIDEO",
        ),
        ({"admin": resource("cover.jpg") + resource("a.mp3")}, "SOUND"),
        ({}, "IMAGE"),
        ({"admin": resource("a")}, "VIDEO"),
    ],
)
def test_the_type_comes_from_the_record_else_the_default(parts, expected):
    assert values(only_file(shown(**parts), default_type="video"), "*/edm:type") == [expected]


def test_a_text_needs_its_language():
    book = shown(admin=resource("a.pdf"))
    assert refusal(book).code == "no-text-language"
    assert values(only_file(book, default_language="de"), "*/dc:language") == ["de"]
    book = shown(admin=resource("a.pdf"), descriptive=classified("language", "fr"))
    assert values(only_file(book, default_language="de"), "*/dc:language") == ["fr"]
    assert values(only_file(shown(), default_language="de"), "*/dc:language") == []


@pytest.mark.parametrize(
    "admin",
    [
        resource(r"C:\Bilder\ä#1.jpg"),
        resource(content='<resourceID type="local">ä#1.jpg</resourceID>'),
    ],
)
def test_a_template_makes_a_link_from_a_file_name(admin):
    assert "ä#1.jpg" in refusal(shown(admin=admin), default_type="IMAGE").message
    root = only_file(shown(admin=admin), media_url=M + "{record_id}/{file}")
    assert values(root, "*/edm:isShownBy") == [M + "rec-1/%C3%A4%231.jpg"]


def test_a_page_alone_is_enough():
    defaults = {"default_rights": BY, "default_type": "IMAGE"}
    root = only_file(record("a/1"), page_url=M + "{record_id}", **defaults)
    assert values(root, "*/edm:isShownAt") == [M + "a%2F1"]
    root = only_file(shown(admin=resource("view.html")), **defaults)
    assert values(root, "*/edm:isShownAt") == [M + "view.html"]
    assert values(root, "*/edm:isShownBy | */edm:hasView") == []

import io

import pytest
from emitters.europeana.delivered import BY_NC, CC0, IN_COPYRIGHT, resource, settings, shown
from helpers import export

from lido2rdf.validate import validate

PAGE = {"page_url": "https://m.example.org/o/{record_id}"}


def check(admin, **given):
    records = io.BytesIO(export(shown(admin=admin)))
    return validate([records], "europeana", settings(default_language="en", **given))


def typed(term):
    return f"<resourceType><term>{term}</term></resourceType>"


@pytest.mark.parametrize(
    ("admin", "given", "tier", "limit"),
    [
        (resource("a.jpg"), {}, "4", None),
        (resource("a.jpg", terms=[BY_NC]), {}, "3", "licence"),
        (resource("a.jpg", terms=["InC-EDU"]), {}, "3", "licence"),
        (resource("a.jpg", terms=[IN_COPYRIGHT]), {}, "2", "licence"),
        (resource("a.jpg", terms=[IN_COPYRIGHT]) + resource("b.jpg", terms=[CC0]), {}, "4", None),
        (resource(content=typed("image")), PAGE, "0", "no-file"),
        (resource("a.pdf", content=typed("image")), PAGE, "0", "no-file"),
        (resource("cover.jpg", content=typed("sound")), PAGE, "1", "no-file"),
        (resource(content=typed("video")), PAGE, "1", "no-file"),
        (resource("https://youtu.be/k1"), {}, "4", None),
        (resource("photo.jpg", content=typed("3D")), PAGE, "0", "no-file"),
        (resource("a.glb"), {}, "4", None),
        (resource("a.pdf"), {}, "4", None),
        (resource("scan.jpg", content=typed("text")), {}, "4", None),
        (resource("a.docx"), {}, "0", "no-file"),
    ],
)  # fmt: skip
def test_the_forecast_is_the_best_that_type_and_licence_allow(admin, given, tier, limit):
    results = check(admin, **given)
    (verdict,) = results.records()
    assert (verdict.content_tier, verdict.content_limit) == (tier, limit)
    assert [each.code for each in results.findings()] == ["content-tier-0"] * (tier == "0")
    assert [each.records for each in results.advice if each.effect == "lifts-content"] == (
        [1] if limit else []
    )


def test_tier_0_names_the_file_that_has_no_address():
    admin = resource(content=f'<resourceID type="local">17.tif</resourceID>{typed("image")}')
    (finding,) = check(admin, **PAGE).findings()
    assert (finding.record, finding.data_provider) == ("rec-1", "Test Museum")
    assert "'17.tif' has no web address" in finding.message
    assert "--media-url" in finding.message


def test_an_embedded_image_needs_a_preview():
    assert [each.code for each in check(resource("https://flic.kr/p/k1")).findings()] == [
        "no-preview"
    ]
    assert not list(check(resource("https://flic.kr/p/k1", "thumb t.jpg")).findings())

from urllib.parse import parse_qs, urlsplit

import pytest
from emitters.europeana.delivered import only_file, refusal, resource, shown, values
from helpers import converted, select

from lido2rdf import Lido2RdfError

M = "https://m.example.org/"
IMAGE = "https://img.example.org/loris/maps%2F88.jp2"
MANIFEST = "https://img.example.org/presentation/88/manifest"


def service_of(root):
    (service,) = root.xpath("*[local-name() = 'Service']")
    (address,) = service.attrib.values()
    shown_file = "edm:WebResource[@rdf:about = ../*/edm:isShownBy/@rdf:resource]"
    assert values(root, f"{shown_file}/svcs:has_service") == [address]
    return address, *values(service, "*")


@pytest.mark.parametrize(
    ("links", "file"),
    [
        ([f"{IMAGE}/full/max/0/default.jpg"], "/full/max/0/default.jpg"),
        ([f"{IMAGE}/pct:0,0,50,50/^!900,900/!90/gray.png"], "/pct:0,0,50,50/%5E!900,900/!90/gray.png"),
        ([f"{IMAGE}/full/200,/0/native.jpg", f"{IMAGE}/full/2000,/0/native.jpg"], "/full/2000,/0/native.jpg"),
        ([f"{IMAGE}/info.json"], "/full/max/0/default.jpg"),
        ([f"IIIF-Image-API {IMAGE}"], "/full/max/0/default.jpg"),
    ],
)  # fmt: skip
def test_an_iiif_image_is_shown_with_its_service(links, file):
    root = only_file(shown(admin=resource(*links)))
    assert values(root, "*/edm:isShownBy | */edm:hasView") == [IMAGE + file]
    assert service_of(root) == (IMAGE, "http://iiif.io/api/image")


def test_version_2_has_another_word_for_the_whole_image():
    root = only_file(shown(admin=resource(M + "iiif/2/88/info.json")))
    assert values(root, "*/edm:isShownBy") == [M + "iiif/2/88/full/full/0/default.jpg"]


def test_a_service_beside_a_plain_file_is_that_files():
    root = only_file(shown(admin=resource("large map.jpg", f"{IMAGE}/info.json")))
    assert values(root, "*/edm:isShownBy | */edm:hasView") == [M + "map.jpg"]
    assert service_of(root)[0] == IMAGE


@pytest.mark.parametrize("name", ["full/default.jpg", "party-manifest.pdf", "ship/manifest.jpg"])
def test_a_file_that_only_sounds_like_iiif_is_a_file(name):
    root = only_file(shown(admin=resource(name)), default_language="en")
    assert values(root, "*/edm:isShownBy") == [M + name]
    assert not values(root, "*/svcs:has_service | */dcterms:isReferencedBy")


@pytest.mark.parametrize(
    ("admin", "manifest"),
    [
        (resource(MANIFEST, "map.jpg"), MANIFEST),
        (resource(MANIFEST) + resource("map.jpg"), MANIFEST),
        (resource("iiif/88.json", "map.jpg"), M + "iiif/88.json"),
        (resource("iiif_presentation p/88", "map.jpg"), M + "p/88"),
    ],
)
def test_a_manifest_refers_to_the_shown_file(admin, manifest):
    root = only_file(shown(admin=admin))
    assert values(root, "*/edm:isShownBy | */edm:hasView") == [M + "map.jpg"]
    assert values(root, "edm:WebResource/dcterms:isReferencedBy") == [manifest]


def test_a_manifest_alone_cannot_be_shown():
    error = refusal(shown(admin=resource(MANIFEST)), default_type="IMAGE")
    assert error.code == "no-usable-link"
    assert f"{MANIFEST} is an IIIF manifest" in error.message


def test_crm_has_the_service_and_the_manifest():
    graph, _ = converted(shown(admin=resource(f"{IMAGE}/info.json", MANIFEST)), model="crm")
    query = "SELECT ?a ?b { [] crm:P67i_is_referred_to_by ?a . ?a crm:P2_has_type ?b }"
    assert select(graph, query) == {
        (IMAGE, "http://iiif.io/api/image"),
        (MANIFEST, "http://iiif.io/api/presentation"),
    }


@pytest.mark.parametrize(
    ("page", "type", "endpoint"),
    [
        ("https://m.youtube.com/watch?t=4&v=Zx-1", "VIDEO", "https://www.youtube.com/oembed"),
        ("https://youtu.be/Zx-1", "VIDEO", "https://www.youtube.com/oembed"),
        ("https://player.vimeo.com/video/55?h=a1", "VIDEO", "https://vimeo.com/api/oembed.json"),
        ("https://sketchfab.com/models/9f/embed", "3D", "https://sketchfab.com/oembed"),
        ("https://soundcloud.com/archive/bells", "SOUND", "https://soundcloud.com/oembed"),
        ("https://www.flickr.com/photos/archive/77/", "IMAGE", "https://www.flickr.com/services/oembed/"),
    ],
)  # fmt: skip
def test_a_player_is_shown_by_its_oembed_request(page, type, endpoint):
    root = only_file(shown(admin=resource(page.replace("&", "&amp;"))))
    (request,) = values(root, "*/edm:isShownBy")
    assert request.startswith(f"{endpoint}?")
    assert parse_qs(urlsplit(request).query) == {"url": [page], "format": ["json"]}
    assert values(root, "*/edm:type | */edm:isShownAt | */edm:object") == [type, page]
    assert service_of(root) == (endpoint, "https://oembed.com/")


@pytest.mark.parametrize("page", ["https://vimeo.com/ourmuseum", "https://notyoutube.com/v/1"])
def test_a_channel_or_a_lookalike_is_no_player(page):
    root = only_file(shown(admin=resource("a.jpg") + resource(page)))
    assert not values(root, "*/svcs:has_service")


def test_users_add_a_player():
    row = {
        "labels": {"en": ["Our tube"]},
        "uris": ["https://tube.example.org/w/*"],
        "endpoint": "https://tube.example.org/services/oembed",
        "media_type": "VIDEO",
    }
    text = shown(admin=resource("https://tube.example.org/w/k9"))
    root = only_file(text, vocabulary={"players": {"tube": row}})
    assert service_of(root) == (row["endpoint"], "https://oembed.com/")
    with pytest.raises(Lido2RdfError, match="endpoint"):
        only_file(text, vocabulary={"players": {"tube": row | {"endpoint": "tube"}}})

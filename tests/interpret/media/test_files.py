import pytest
from emitters.europeana.delivered import BY, only_file, refusal, resource, shown, values
from helpers import converted, select
from hypothesis import given
from hypothesis import strategies as st

M = "https://m.example.org/"


def typed(term):
    return f"<resourceType><term>{term}</term></resourceType>"


def ordered(text, position):
    return text.replace("<resourceSet>", f'<resourceSet sortorder="{position}">')


def delivered(admin):
    """The type, the shown file, the preview and the further views."""
    root = only_file(shown(admin=admin), page_url=M + "{record_id}")
    paths = ("*/edm:type", "*/edm:isShownBy", "*/edm:object", "*/edm:hasView")
    return " | ".join(" ".join(values(root, path)).replace(M, "") for path in paths).strip()


@pytest.mark.parametrize(
    ("admin", "expected"),
    [
        (resource("label.png", "side-a.flac"), "SOUND | side-a.flac | label.png | label.png"),
        (resource("thumbnail f.jpg", "f.webm", content=typed("Bild")), "VIDEO | f.webm | f.jpg |"),
        (resource("bust.png", "bust.usdz"), "3D | bust.usdz | bust.png | bust.png"),
        (resource("bust.zip", "preview b.jpg", content=typed("3D-Modell")), "3D | bust.zip | b.jpg |"),
        (resource("reel.ogg", content=typed("vidéo")), "VIDEO | reel.ogg |  |"),
        (resource("stream?id=4", "cover.jpg", content=typed("ljud")), "SOUND | stream?id=4 | cover.jpg | cover.jpg"),
        (resource("still.jpg", content=typed("Videoaufnahme")), "VIDEO |  | still.jpg | still.jpg"),
        (resource("preview clip.mp3", "provided_audio all.mp3"), "SOUND | all.mp3 |  |"),
    ],
)  # fmt: skip
def test_the_shown_file_has_the_records_type_and_the_preview_is_an_image(admin, expected):
    assert delivered(admin) == expected


@pytest.mark.parametrize(
    ("admin", "expected"),
    [
        (resource("small a.jpg", "master b.tif", "large c.jpg"), "IMAGE | c.jpg | a.jpg |"),
        (resource("coin.tif", "coin.jpg"), "IMAGE | coin.jpg | coin.jpg |"),
        (resource("thumbs/7.jpg", "large/7.jpg"), "IMAGE | large/7.jpg | thumbs/7.jpg |"),
        (resource("recto.jpg", "verso.jpg"), "IMAGE | recto.jpg | recto.jpg | verso.jpg"),
        (resource("take.wav", "take.mp3"), "SOUND | take.mp3 |  |"),
        (resource("sound track1.mp3", "sound track2.mp3"), "SOUND | track1.mp3 |  | track2.mp3"),
    ],
)
def test_only_sizes_are_folded(admin, expected):
    assert delivered(admin) == expected


def test_the_museums_order_decides_what_comes_first():
    photo, film = resource("clock.jpg"), resource("chime.mov")
    assert delivered(ordered(film, 2) + ordered(photo, 1)) == (
        "IMAGE | clock.jpg | clock.jpg | chime.mov"
    )
    assert delivered(ordered(photo, 2) + ordered(film, 1)) == (
        "VIDEO | chime.mov | clock.jpg | clock.jpg"
    )


@pytest.mark.parametrize("suffix", ["gltf", "obj", "STL", "fbx", "x3d", "dae", "e57", "nxz"])
def test_the_usual_3d_formats_are_known(suffix):
    assert delivered(resource(f"scan.{suffix}")) == f"3D | scan.{suffix} |  |"


def test_a_recordings_maker_did_not_make_its_picture():
    content = typed("audio") + "<resourceDescription>Dawn chorus</resourceDescription>"
    graph, _ = converted(shown(admin=resource("wave.png", "dawn.mp3", content=content)))
    assert select(graph, "SELECT ?file { ?file dc:description [] }") == {M + "dawn.mp3"}
    assert select(graph, f"SELECT ?file {{ ?file a edm:WebResource; edm:rights <{BY}> }}") == {
        M + "dawn.mp3",
        M + "wave.png",
    }


def test_a_refusal_names_the_link_that_cannot_be_used():
    error = refusal(shown(admin=resource("still.jpg", content=typed("movie"))))
    assert error.code == "no-usable-link"
    assert f"the record is VIDEO, but {M}still.jpg is IMAGE" in error.message


LINKS = st.builds(
    "{} {}.{}".format,
    st.sampled_from(["", "thumbnail", "master", "provided_video"]),
    st.sampled_from("abc"),
    st.sampled_from(["jpg", "tif", "mp3", "mp4", "glb", "pdf", "html"]),
)


@given(st.lists(st.lists(LINKS, min_size=1, max_size=4), min_size=1, max_size=2))
def test_every_link_arrives_and_no_preview_is_anything_but_an_image(resources):
    graph, _ = converted(shown(admin="".join(resource(*links) for links in resources)))
    reached = {str(each).removeprefix(M) for each in graph.objects()}
    assert {link.split(" ")[1] for links in resources for link in links} <= reached
    previews = [each for _, property, each in graph if property.endswith("/edm/object")]
    assert all(each.endswith(("jpg", "tif")) for each in previews)

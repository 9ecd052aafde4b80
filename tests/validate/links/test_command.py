import json

import pytest
from emitters.europeana.delivered import resource, shown
from helpers import export, run
from validate.links.media_server import answer, jpeg, serving

FLAGS = ("--for", "europeana", "--provider", "X", "--base", "https://x.example.org/", "-o", "-")
FILES = {
    "large.jpg": (answer(jpeg(1000, 950)), "4", None, []),
    "middle.jpg": (answer(jpeg(1000, 949)), "2", "small-image", []),
    "small.jpg": (answer(jpeg(400, 250)), "1", "small-image", []),
    "tiny.jpg": (answer(jpeg(200, 150)), "0", "small-image", ["content-tier-0"]),
    "gone.jpg": (answer(status=404), "0", "dead-link", ["dead-link", "content-tier-0"]),
    "login.jpg": (answer(b"<html>", "text/html"), "0", "wrong-type", ["wrong-type", "content-tier-0"]),
    "error.jpg": (answer(b"{}", "application/json"), "0", "wrong-type", ["wrong-type", "content-tier-0"]),
    "cover.mp3": (answer(jpeg(2000, 2000)), "0", "wrong-type", ["wrong-type", "content-tier-0"]),
    "song.m4a": (answer(b"\0\0\0\x20ftypisom"), "4", None, []),
    "bust.obj": (answer(b"v 0 0 0", "text/plain"), "4", None, []),
}  # fmt: skip


@pytest.fixture
def server():
    with serving(**{name: each[0] for name, each in FILES.items()}) as server:
        yield server


def check(server, *flags):
    stdin = export(*(shown(name, admin=resource(server.url + name)) for name in FILES))
    done = run("validate", "-", *FLAGS, *flags, stdin=stdin)
    assert done.returncode == 0
    return json.loads(done.stdout)


def test_each_file_is_asked_for_once_and_decides_the_tier(server):
    report = check(server, "--check-links", "--allow-private-links", "--link-pause", "0")
    assert sorted(path[1:] for path, _ in server.asked) == sorted(FILES)
    for each in report["records"]:
        codes = [found["code"] for found in report["findings"] if found["record"] == each["record"]]
        assert (each["content_tier"], each["content_limit"], codes) == FILES[each["record"]][1:]
    assert report["links"][0]["size"] == [1000, 950]


@pytest.mark.parametrize(
    ("flag", "codes"), [("--allow-private-links", set()), ("--check-links", {"private-link"})]
)
def test_loopback_is_asked_only_with_both_flags(server, flag, codes):
    assert {each["code"] for each in check(server, flag)["findings"]} == codes
    assert server.connections == 0

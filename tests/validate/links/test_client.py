import itertools
import socket
import time

import pytest
from validate.links.media_server import answer, jpeg, png, serving, tiff

from lido2rdf.validate.links.client import LinkChecker


def ask(*urls, timeout=20, pause=0, allow_private=True):
    return list(LinkChecker(timeout, pause, allow_private).check(urls, lambda: None).values())


def endless(head, piece=bytes(8192), pause=0):
    def pieces():
        yield head
        while True:
            time.sleep(pause)
            yield piece

    return pieces


@pytest.mark.parametrize(
    ("reply", "expected"),
    [
        (answer(endless(png(30, 20)), "text/html"), ("alive", None, "image/png", (30, 20))),
        (answer(endless(jpeg(30, 20, bytes(65000)))), ("alive", None, "image/jpeg", (30, 20))),
        (answer(tiff(30, 20, bytes(900_000))), ("alive", None, "image/tiff", (30, 20))),
        (answer(endless(b""), "Audio/OGG; codecs=opus"), ("alive", None, "audio/ogg", None)),
        (answer(b"\n<!DOCTYPE html>", "image/jpeg"), ("alive", None, "text/html", None)),
        (answer(status=410), ("dead", "the server answers HTTP 410", None, None)),
        (answer(), ("dead", "the server's answer is empty", None, None)),
        (answer(status=302, Location="a"), ("dead", "it redirects without end", None, None)),
        (answer(status=302, Location="file:///a"), ("dead", "it is, or leads to, no valid address", None, None)),
    ],
)  # fmt: skip
def test_just_enough_of_an_answer_is_read(reply, expected):
    with serving(a=reply) as server:
        assert ask(server.url + "a") == [expected]


def test_a_port_where_nobody_listens_is_dead():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        (found,) = ask(f"http://127.0.0.1:{reserved.getsockname()[1]}/a", timeout=5)
    assert found.state != "alive"
    assert found.problem


def test_an_answer_that_trickles_ends_at_the_time_limit():
    with serving(a=answer(endless(b"x", b"x", 0.03))) as server:
        (found,) = ask(server.url + "a", timeout=0.2)
    assert (found.state, found.problem[:32]) == ("unchecked", "there was no answer within 0.2 s")


def test_one_host_is_asked_with_pauses_also_after_a_redirect():
    with serving(a=answer(status=301, Location="/b"), b=answer(png(1, 1))) as server:
        urls = (server.url + "a", server.url.replace("//", "//guest@") + "b")
        assert [each.state for each in ask(*urls, pause=0.05)] == ["alive"] * 2
    assert len(server.asked) == 3
    assert all(b - a >= 0.04 for (_, a), (_, b) in itertools.pairwise(server.asked))


@pytest.mark.parametrize(("wait", "requests"), [("0", 5), ("3600", 1)])
def test_a_busy_host_is_asked_again_and_then_left_alone(wait, requests):
    with serving(a=answer(status=429, Retry_After=wait)) as server:
        found = ask(*(f"{server.url}a?{number}" for number in range(9)))
    assert [each.state for each in found] == ["unchecked"] * 9
    assert len(server.asked) == requests


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "[::ffff:127.0.0.1]"])
def test_a_private_address_gets_no_connection(host):
    with serving(a=answer(png(1, 1))) as server:
        (found,) = ask(f"http://{host}:{server.server_port}/a", allow_private=False)
    assert (found.state, server.connections) == ("private", 0)


def test_nor_after_a_redirect():
    class PublicAtFirst(LinkChecker):
        def may_ask(self, ip_address):
            return not outer.asked or super().may_ask(ip_address)

    with serving() as inner, serving(a=answer(status=302, Location=inner.url)) as outer:
        found = PublicAtFirst(20, 0).check([outer.url + "a"], lambda: None)
    assert found[outer.url + "a"].state == "private"
    assert (outer.connections, inner.connections) == (1, 0)

"""Holds what a server answered for a link, and compares that with what the record says."""

from typing import NamedTuple

from lido2rdf.emitters.europeana.display import DeliveredLink
from lido2rdf.vocabulary.media.formats import PAGE_FORMATS, media_type_of, same_container


class Answer(NamedTuple):
    state: str
    """alive, dead, private, or unchecked where a later attempt may well succeed"""
    problem: str | None = None
    mime: str | None = None
    size: tuple[int, int] | None = None

    @property
    def is_dead(self) -> bool:
        return self.state == "dead"

    @property
    def media_type(self) -> str | None:
        """Servers send what they do not know as plain text, so that tells nothing."""
        if self.mime in (None, "text/plain"):
            return None
        return "page" if self.mime in PAGE_FORMATS else media_type_of(self.mime or "")


UNASKED = Answer("unchecked")


def wrong_type(link: DeliveredLink, answer: Answer, record_type: str) -> str | None:
    """What the link should lead to, if it leads to something else."""
    found = answer.media_type
    if link.is_player or link.role == "manifest":
        is_data = not found or (answer.mime or "").endswith(("xml", "json"))
        return None if is_data else "an oEmbed answer" if link.is_player else "an IIIF manifest"
    expected = link.media_type or (record_type if link.role == "shown" else None)
    if expected in (None, "page") or found == expected:
        return None
    if found is None:
        is_message = answer.mime in ("application/json", "application/xml") and expected != "3D"
        return expected if is_message and expected != "TEXT" else None
    is_scan = (expected, found) == ("TEXT", "IMAGE") and not link.mime
    shares_container = found in ("SOUND", "VIDEO") and same_container(
        answer.mime or "", expected or ""
    )
    return None if is_scan or shares_container else expected

"""Matches tags in XML that may not be well-formed, in time proportional to each match."""

import re

NAME = rb"[A-Za-z_\x80-\xff][\w.:\x80-\xff-]*+"
TAG = re.compile(rb"""<(/?)(%s)(?:[^<>"']++|"[^<"]*+"|'[^<']*+')*+>""" % NAME)

_PREFIX = rb"(?:[\w.\x80-\xff-]++:)?+"
RECORD_TAG = re.compile(rb"<(/?)%s(?i:lido)(?=[\s/>])" % _PREFIX)
RECORD_CHILD = re.compile(
    rb"(?i)<%s(?:lidoRecID|objectPublishedID|category|applicationProfile"
    rb"|descriptiveMetadata|administrativeMetadata)(?=[\s/>])" % _PREFIX
)

SECTION_ENDS = {b"<!--": b"-->", b"<![CDATA[": b"]]>", b"<?": b"?>"}
SECTION_NAMES = {b"<!--": "comment", b"<![CDATA[": "CDATA section", b"<?": "instruction"}
SECTION_START = re.compile(rb"<!--|<!\[CDATA\[|<\?")

ATTRIBUTE = re.compile(rb"""\s(%s)\s*+=\s*+("[^"]*+"|'[^']*+')""" % NAME)


def attributes(tag: bytes) -> list[tuple[bytes, bytes]]:
    """The names and the quoted values in a start tag."""
    return ATTRIBUTE.findall(tag)


def local_name(name: bytes) -> bytes:
    return name.rpartition(b":")[2].lower()


def shown(markup: bytes) -> str:
    """A name or a few words from the input, fit for a one-line message."""
    return "".join(filter(str.isprintable, markup[:80].decode("utf-8", "replace")))

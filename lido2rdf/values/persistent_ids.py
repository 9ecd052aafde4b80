"""Knows a handle, DOI, ARK or URN, bare or in the address of a resolver."""

import re

_RESOLVED = re.compile(
    r"(?i)https?://(?:(?:[\w-]+\.)?(?:handle\.net/\d[\w.]*|doi\.org/10\.[\d.]+)/\S"
    r"|\S*?(?:[/=](?:ark:/?\w{5,}/|urn:[a-z0-9][a-z0-9-]+:)\S|/handle/\d[\d.]*/\S))"
)
_BARE = re.compile(r"(?i)(?:ark:/?\w{5,}/|urn:[a-z0-9][a-z0-9-]+:)\S+")
_DOI = re.compile(r"(?i)(?:doi:? ?|info:doi/)?(10\.\d{4,9}(?:\.\d+)*/\S+)")
_HANDLE = re.compile(r"(?i)(hdl: ?|info:hdl/)?(\d[\w.]*/\S+)")


def persistent_id(value: str, described: str = "", *, published: bool = True) -> str | None:
    """`described` is its type and source. An inventory number may look like a bare DOI."""
    if value[:4].lower() == "http":
        return value if _RESOLVED.match(value) and " " not in value else None
    if _BARE.fullmatch(value):
        return value
    described = described.lower()
    if (doi := _DOI.fullmatch(value)) and (published or doi.start(1) or "doi" in described):
        return f"https://doi.org/{doi[1]}"
    if (handle := _HANDLE.fullmatch(value)) and (
        handle[1] or re.search(r"\b(?:handle|hdl)\b", described)
    ):
        return f"https://hdl.handle.net/{handle[2]}"
    return None

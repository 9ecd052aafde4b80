"""Licences and rights statements in their canonical form."""

import re

_CC = re.compile(r"https?://creativecommons\.org/((?:licenses|publicdomain)/[a-z-]+/\d\.\d)/?")


def rights_uri(text: str) -> str | None:
    found = _CC.fullmatch(text.strip())
    return f"http://creativecommons.org/{found[1]}/" if found else None


def accepted_by_europeana(uri: str) -> bool:
    return rights_uri(uri) == uri

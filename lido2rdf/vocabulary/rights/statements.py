"""Gives licences and rights statements their canonical form.

A text is read only if every word of it is understood, so that "not CC BY 4.0" or
"CC0, except for images" never becomes a licence.
"""

import re
from functools import cache, lru_cache

from lido2rdf.vocabulary.loading import read_cells, values
from lido2rdf.vocabulary.spelling import fold, words

_LICENCES = ("by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd")
_LICENCE_ADDRESS = re.compile(
    r"creativecommons\.org/licenses/(by(?:-(?:nc|nd|sa))*)/(\d\.\d)(?:/([a-z]{2}|igo|scotland))?"
)
ADDRESS = re.compile(r"https?://[^\s()<>]+|\b(?:[a-z-]+\.)+(?:org|eu|de)/[^\s()<>]+")
_PAGE = re.compile(r"(?:/(?:deed|legalcode|rdf)(?:\.[\w.-]+)?|\.html)?[/.,;]*(?:[?#].*)?$")
LONGEST_TEXT = 500


@lru_cache(maxsize=1024)
def rights_uri(text: str) -> str | None:
    """The one licence or statement that a URI or text names beyond doubt."""
    if len(text) > LONGEST_TEXT:
        return None
    text = fold(text)
    uris = {statement_at(address) for address in ADDRESS.findall(text)}
    meanings = meanings_of(ADDRESS.sub(" ", text))
    if meanings is None or None in uris:
        return None
    uris |= {meaning for meaning in meanings if meaning.startswith("http")}
    if {"by", "nc", "nd", "sa"} & set(meanings):
        uris.add(statement_in(meanings, next(iter(uris), None) or ""))
    uri = uris.pop() if len(uris) == 1 else None
    if uri and "free" in meanings and "/publicdomain/" not in uri:
        return None
    return uri


def accepted_by_europeana(uri: str) -> bool:
    """Whether the URI, exactly as written, may stand in edm:rights."""
    return uri in _accepted()


def statement_at(address: str) -> str | None:
    address = _bare(address)
    if licence := _LICENCE_ADDRESS.fullmatch(address):
        return _licence(set(licence[1].split("-")), licence[2], licence[3] or "")
    return _statements().get(address)


def _bare(address: str) -> str:
    """Without what differs between a statement's URI and the pages that show it."""
    address = _PAGE.sub("", re.sub(r"^(?:https?://)?(?:www\.)?", "", address.lower()))
    return re.sub("/(?:content|portal)/", "/", address.replace(".org/page/", ".org/vocab/"))


def statement_in(meanings: list[str], linked: str = "") -> str | None:
    """A licence is often given twice, in words and in short. Both must agree."""
    licences: list[set[str]] = []
    for meaning in meanings:
        if meaning == "by":
            licences.append({meaning})
        elif meaning in ("nc", "nd", "sa"):
            if not licences:
                return None
            licences[-1].add(meaning)
    versions, ports = (
        {meaning.removeprefix(prefix) for meaning in meanings if meaning.startswith(prefix)}
        for prefix in ("version:", "port:")
    )
    if link := _LICENCE_ADDRESS.search(linked):
        versions.add(link[2])
        ports.update(filter(None, [link[3]]))
    if len(versions) != 1 or len(ports) > 1 or any(each != licences[0] for each in licences):
        return None
    return _licence(licences[0], versions.pop(), next(iter(ports), ""))


def _licence(elements: set[str], version: str, port: str) -> str | None:
    name = "-".join(element for element in ("by", "nc", "nd", "sa") if element in elements)
    if name not in _LICENCES or version not in _ports() or (version, port) == ("2.1", ""):
        return None
    if (name, version) == ("by-nc-nd", "1.0"):
        name = "by-nd-nc"  # Its name in that version.
    # 4.0 has no ports, so "4.0/de" can only mean the German wording of the same licence.
    path = f"{version}/{port}" if port and version != "4.0" else version
    return f"http://creativecommons.org/licenses/{name}/{path}/"


def meanings_of(text: str) -> list[str] | None:
    """What each phrase stands for, longest phrase first. None if a word is left over."""
    known, meanings = phrases(), list[str]()
    rest = licence_words(text)
    while rest:
        size = next((n for n in range(min(len(rest), 12), 0, -1) if tuple(rest[:n]) in known), 0)
        if size:
            meanings.append(known[tuple(rest[:size])])
        elif meanings and meanings[-1].startswith("version:") and _is_port(rest[0]):
            meanings.append(f"port:{rest[0]}")
        else:
            return None
        del rest[: size or 1]
    return meanings


def licence_words(text: str) -> list[str]:
    """In "BY-SA4.0", the version is a word of its own."""
    return words(re.sub(r"(?i)(?<=[a-z])(?=[1-4][.,]\d)", " ", text))


def _is_port(word: str) -> bool:
    return any(word in ports for ports in _ports().values())


@cache
def _ports() -> dict[str, tuple[str, ...]]:
    return {row["version"]: values(row["ports"]) for row in read_cells("licence_ports")}


@cache
def phrases() -> dict[tuple[str, ...], str]:
    meanings = {version: f"version:{version}" for version in _ports()}
    for row in read_cells("licence_words"):
        meanings |= dict.fromkeys(values(row["phrases"]), row["meaning"])
    for row in read_cells("rights_statements"):
        meanings |= dict.fromkeys(values(row["names"]), row["uri"])
    return {tuple(words(phrase)): meaning for phrase, meaning in meanings.items()}


@cache
def _statements() -> dict[str, str]:
    return {
        _bare(address): row["uri"]
        for row in read_cells("rights_statements")
        for address in (row["uri"], row["uri"].removesuffix("1.0/"), *values(row["retired"]))
    }


@cache
def _accepted() -> frozenset[str]:
    statements = {
        row["uri"] for row in read_cells("rights_statements") if row["europeana"] == "yes"
    }
    return frozenset(statements) | {
        f"http://creativecommons.org/licenses/{name}/{version}/{port and port + '/'}"
        for version, ports in _ports().items()
        for name in (*_LICENCES, *(["by-nd-nc"] if version == "1.0" else []))
        for port in (ports if version == "2.1" else ("", *ports))
    }

"""Gives licences and rights statements their canonical form.

A text is read only if every word of it is understood, so that "not CC BY 4.0" or
"CC0, except for images" never becomes a licence.
"""

import re
from collections.abc import Iterable
from functools import cache, lru_cache

from lido2rdf.vocabulary.loading import read_cells, values
from lido2rdf.vocabulary.spelling import fold, words

_LICENCES = ("by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd")
_LICENCE_ADDRESS = re.compile(
    r"creativecommons\.org/licenses/(by(?:-(?:nc|nd|sa))*)/(\d\.\d)(?:/([a-z]{2}|igo|scotland))?"
)
_ADDRESS = re.compile(r"https?://[^\s()<>]+|\b(?:[a-z-]+\.)+(?:org|eu|de)/[^\s()<>]+")
_PAGE = re.compile(r"(?:/(?:deed|legalcode|rdf)(?:\.[\w.-]+)?|\.html)?[/.,;]*(?:[?#].*)?$")
_LONGEST_TEXT = 500
_BY_STRICTNESS = (
    *("mark", "zero", "NoC-US", "NKC", "by", "by-sa", "by-nd", "NoC-OKLR", "NoC-CR", "NoC-NC"),
    *("by-nc", "by-nc-sa", "by-nd-nc", "by-nc-nd", "InC-NC", "InC-EDU"),
    *("InC-OW-EU", "InC-RUU", "UND", "CNE", "InC"),
)

IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"


@lru_cache(maxsize=1024)
def rights_uri(text: str) -> str | None:
    """The one licence or statement that a URI or text names beyond doubt."""
    if len(text) > _LONGEST_TEXT:
        return None
    text = fold(text)
    uris = {_from_address(address) for address in _ADDRESS.findall(text)}
    meanings = _meanings(_ADDRESS.sub(" ", text))
    if meanings is None or None in uris:
        return None
    uris |= {meaning for meaning in meanings if meaning.startswith("http")}
    if {"by", "nc", "nd", "sa"} & set(meanings):
        uris.add(_from_elements(meanings, next(iter(uris), None) or ""))
    uri = uris.pop() if len(uris) == 1 else None
    if uri and "free" in meanings and "/publicdomain/" not in uri:
        return None
    return uri


def accepted_by_europeana(uri: str) -> bool:
    """Whether the URI, exactly as written, may stand in edm:rights."""
    return uri in _accepted()


def strictest(uris: Iterable[str]) -> str | None:
    return max(uris, key=lambda uri: _BY_STRICTNESS.index(_name(uri)), default=None)


def grants_nothing(uri: str) -> bool:
    return _name(uri) in ("InC", "CNE")


def denies_copyright(uri: str) -> bool:
    return _name(uri).startswith(("mark", "NoC", "NKC"))


@lru_cache(maxsize=1024)
def kind_of_right(text: str) -> str | None:
    """For a rightsType that says which right its holder has, and not what others may do."""
    return _kinds().get(tuple(words(text)))


@lru_cache(maxsize=1024)
def leaves_room_for(text: str, uri: str) -> bool:
    """Whether `uri` grants no more than a text does that names no statement by itself."""
    if grants_nothing(uri):
        return True
    if kind := kind_of_right(text):
        return kind != "copyright" or not denies_copyright(uri)
    meanings = set(_meanings(fold(text[:_LONGEST_TEXT])) or ()) - {"filler"}
    if meanings == {"free"}:
        return True
    # "CC BY-NC" lacks only its version.
    return "by" in meanings and meanings <= set(_name(uri).split("-"))


def _name(uri: str) -> str:
    return uri.split("/")[4]


def _from_address(address: str) -> str | None:
    address = _bare(address)
    if licence := _LICENCE_ADDRESS.fullmatch(address):
        return _licence(set(licence[1].split("-")), licence[2], licence[3] or "")
    return _statements().get(address)


def _bare(address: str) -> str:
    """Without what differs between a statement's URI and the pages that show it."""
    address = _PAGE.sub("", re.sub(r"^(?:https?://)?(?:www\.)?", "", address.lower()))
    return re.sub("/(?:content|portal)/", "/", address.replace(".org/page/", ".org/vocab/"))


def _from_elements(meanings: list[str], linked: str) -> str | None:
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


def _meanings(text: str) -> list[str] | None:
    """What each phrase stands for, longest phrase first. None if a word is left over."""
    phrases, meanings = _phrases(), list[str]()
    rest = words(re.sub(r"(?<=[a-z])(?=[1-4][.,]\d)", " ", text))
    while rest:
        size = next((n for n in range(min(len(rest), 12), 0, -1) if tuple(rest[:n]) in phrases), 0)
        if size:
            meanings.append(phrases[tuple(rest[:size])])
        elif meanings and meanings[-1].startswith("version:") and _is_port(rest[0]):
            meanings.append(f"port:{rest[0]}")
        else:
            return None
        del rest[: size or 1]
    return meanings


def _is_port(word: str) -> bool:
    return any(word in ports for ports in _ports().values())


@cache
def _kinds() -> dict[tuple[str, ...], str]:
    rows = read_cells("kinds_of_right")
    return {tuple(words(name)): row["kind"] for row in rows for name in values(row["names"])}


@cache
def _ports() -> dict[str, tuple[str, ...]]:
    return {row["version"]: values(row["ports"]) for row in read_cells("licence_ports")}


@cache
def _phrases() -> dict[tuple[str, ...], str]:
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

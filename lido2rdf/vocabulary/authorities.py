"""Makes valid IRIs of links and identifiers, and canonical ones for authority files."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple
from urllib.parse import quote, unquote

# Patterns are compiled on first use. This finds them again faster than `re` does itself.
_regex: Callable[..., re.Pattern[str]] = cache(re.compile)
_LONGEST = 8000
_ANY_CASE = int(re.IGNORECASE | re.ASCII)
_FILE_SUFFIX = (
    r"(?i)\.(?:[sxp]?html?|php\d?|aspx?|ashx|jspx?|cfm|cgi|xql|pdf|docx?|jpe?g|jp2|png|gif"
    r"|tiff?|bmp|webp|svg|mp[34g]|m4[av]|wav|ogg|flac|avi|mov|webm|glb|gltf|zip)$"
)
_CLEAN = (
    r"https?://(?:[a-z0-9-]+\.)+(?:[a-z]{2}|org|com|net|edu|gov|info|museum)"
    r"(?:/[A-Za-z0-9/._~?&=+,;()-]*)?"
)
_PARTS = r"(https?)://(?:([\w.~%:-]+)@)?([^/?#:\[]+|\[[0-9a-fA-F:.]+\])(:[0-9]{0,5})?([/?#].*)?"
_HOST = r"(?!www\.?$)\w[\w-]*(?:\.\w[\w-]*)*\.?"
# Without a scheme, `inv.no/12` and `scan.tif` must not pass for addresses.
_WITHOUT_SCHEME = (
    r"(?:(?i:www)\d?\.[\w-]+\.[\w.-]+"
    r"|(?:[a-z][a-z0-9-]*\.)+(?:org|com|net|info|edu|gov|museum|eu)"
    r"|(?:[a-z][a-z0-9-]*\.)*[a-z][a-z0-9-]{3,}(?:\.ac|\.co|\.gv)?"
    r"\.(?:at|be|ch|cz|de|dk|es|fi|fr|gr|hu|ie|it|lu|nl|pt|ro|se|uk)"
    r")(?:/.*)?"
)
_ILLEGAL = "%(?![0-9A-Fa-f]{2})|[^A-Za-z0-9._~!$&'()*+,;=:@/?%-]"
_INVISIBLE = dict.fromkeys(map(ord, "\xad\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\ufeff"))
_UNFILLED = r"(?i)(?:\?\?|[?&]\w*id=|[/=](?:null|undefined|none|unknown|nan|-)/?)$"
_RESOLVER = (
    r"(?i)https?://(?:[\w.-]+\.)?(?:handle\.net|doi\.org|purl\.[a-z.]+|w3id\.org|n2t\.net"
    r"|nbn-resolving\.(?:org|de)|urn\.(?:fi|kb\.se|nb\.no)|persistent-identifier\.nl)/."
)
_RESOLVED_SCHEMES = (
    (r"(?i)doi: ?(10\.\d{4,9}/\S+)", "https://doi.org/"),
    (r"(?i)hdl: ?(\d[\w.]*/\S+)", "https://hdl.handle.net/"),
)


def _iconclass_notation(code: str) -> str:
    """Spaces count only in a bracketed name. A final colon announces another notation."""
    pieces = re.split(r"(\((?!\+)[^()]*\))", code.rstrip(" :/"))
    pieces[::2] = [piece.replace(" ", "").upper() for piece in pieces[::2]]
    return quote("".join(pieces))


def _library_of_congress_path(code: str) -> str:
    if "/" in code:
        return code
    code = code.replace(" ", "").lower()
    return f"authorities/{'subjects' if code.startswith('sh') else 'names'}/{code}"


class _Authority(NamedTuple):
    name: str
    template: str  # The IRI that the authority's own RDF uses.
    home: str  # Its addresses up to the code, without scheme or `www.`.
    code: str  # The code in an address, then anything that may follow it.
    bare: str  # The stricter shape of a code that stands alone.
    called: str  # What a source or a prefix calls it.
    tidy: Callable[[str], str] = str.upper


_TAIL = r"(?:[/?#.,;(].*)?"


def _getty(name: str, bare: str, called: str) -> _Authority:
    home = (
        rf"vocab\.getty\.edu/(?:page/)?{name}\b[/:]?"
        rf"|getty\.edu/vow/{name}FullDisplay\?.*subjectid="
    )
    code = rf"(\d+)(?:-place|-agent|&.*)?{_TAIL}"
    return _Authority(name, f"http://vocab.getty.edu/{name}/{{}}", home, code, bare, called)


_AUTHORITIES = (
    _Authority(
        "gnd",
        "https://d-nb.info/gnd/{}",
        r"(?:d-nb\.info|lobid\.org|explore\.gnd\.network)/gnd\b/?",
        rf"(?:\(DE-588\))?(\d+-?[\dX]?){_TAIL}",
        r"1[0-4]?\d{7}[\dX]|[1-9]\d{0,7}-[\dX]",
        r"gnd|pnd|swd|gkd|de-588|gemeinsame normdatei|integrated authority file",
    ),
    _getty("aat", r"300\d{6}", r"aat|getty|art (?:&|and) architecture thesaurus"),
    _getty("ulan", r"500\d{6}", r"ulan|getty|union list of artist names"),
    _getty("tgn", r"[1-9]\d{6}", r"tgn|thesaurus of geographic names"),
    _Authority(
        "viaf",
        "http://viaf.org/viaf/{}",
        r"viaf\.org(?:/[a-z]{2}(?=/))?(?:/viaf)?/?",
        rf"(\d+){_TAIL}",
        r"[1-9]\d{1,21}",
        r"viaf|virtual international authority file",
    ),
    _Authority(
        "wikidata",
        "http://www.wikidata.org/entity/{}",
        r"(?:m\.)?wikidata\.org(?:/entity|/wiki(?:/Special:Entity(?:Data|Page))?"
        r"|/w/index\.php\?(?:.*&)?(?:search|title)=)?/?",
        rf"(?:Property:)?([QPL]\d+)(?:&.*)?{_TAIL}",
        r"Q[1-9]\d*",
        r"wikidata|wd",
    ),
    _Authority(
        "geonames",
        "https://sws.geonames.org/{}/",
        r"(?:sws\.)?geonames\.org(?!/ontology)/?",
        rf"(\d+){_TAIL}",
        r"[1-9]\d{0,7}",
        r"geo ?names?",
    ),
    _Authority(
        "iconclass",
        "https://iconclass.org/{}",
        r"iconclass\.(?:org|nl)(?:/(?:rkd|[a-z]{2})(?=/))?/?",
        r"(\d.*?)(?:\.(?:rdf|json|jsonld|html))?",
        r"\d(?: ?\d(?: ?[A-Z]{1,2}(?:[\d ]|\([^()]*\)|(?<=\d)[A-Z])*)?)?[ :]*",
        r"iconclass",
        _iconclass_notation,
    ),
    _Authority(
        "lido",
        "http://terminology.lido-schema.org/{}",
        r"terminology\.lido-schema\.org/?",
        r"([a-z][\w/-]*?)(?:/|\.html)?",
        r"lido\d{5}",
        r"lido",
        str,
    ),
    _Authority(
        "isni",
        "https://isni.org/isni/{}",
        r"isni\.(?:org|oclc\.org)(?:/isni)?/?",
        rf"(\d{{15}}[\dX]){_TAIL}",
        r"(?:\d{4}[ -]?){3}\d{3}[\dX]",
        r"isni",
        lambda code: _regex("[ -]").sub("", code.upper()),
    ),
    _Authority(
        "orcid",
        "https://orcid.org/{}",
        r"orcid\.org/?",
        rf"((?:\d{{4}}-){{3}}\d{{3}}[\dX]){_TAIL}",
        r"(?:\d{4}-){3}\d{3}[\dX]",
        r"orcid",
    ),
    _Authority(
        "loc",
        "http://id.loc.gov/{}",
        r"id\.loc\.gov(?:/authorities(?:/(?:names|subjects))?(?=/?$|/(?:sh|n[bor]?)\d))?/?",
        r"((?:sh|n[bor]?)\d+|[a-z]+/[\w-]+/[\w/-]*\w)(?:[.#].*|/)?",
        r"(?:sh|n[bor]?) ?\d{8,10}",
        r"loc|lcsh|lcnaf|lccn|naf|library of congress",
        _library_of_congress_path,
    ),
)
_NAMESPACES = tuple((each.template.partition("{")[0], each.name) for each in _AUTHORITIES)
_HOMES = "(?i)" + "|".join(f"(?P<_{n}>{each.home})" for n, each in enumerate(_AUTHORITIES))
_AUTHORITY_HOST = (
    r"(?i)https?://(?:[\w-]+\.)?(?:d-nb\.info|lobid\.org|gnd\.network|getty\.edu|viaf\.org"
    r"|wikidata\.org|geonames\.org|iconclass\.(?:org|nl)|lido-schema\.org|isni\.(?:oclc\.)?org"
    r"|orcid\.org|(?<=id\.)loc\.gov)(?:/|$)"
)


@lru_cache(maxsize=4096)
def web_iri(text: str) -> str | None:
    """A link as a valid absolute http(s) IRI, or None where the text is no web address."""
    if len(text) > _LONGEST or not ("." in text or "//" in text or ("/" in text and ":" in text)):
        return None
    if text.count("//") == 1 and _regex(_CLEAN).fullmatch(text):
        return text
    parts = _regex(_PARTS).fullmatch(_repaired(text))
    if not parts:
        return None
    scheme, user, host, port, rest = parts.groups("")
    host = host.lower()
    if not _is_host(host) or _regex(r" (?:https?://|www\.)").search(rest):
        return None
    before, mark, fragment = rest.partition("#")
    user = f"{_escaped(user)}@" if user else ""
    return f"{scheme}://{user}{host}{port.rstrip(':')}{_escaped(before)}{mark}{_escaped(fragment)}"


def _repaired(text: str) -> str:
    # A line break that comes with indentation replaced a space; a bare one cut the address.
    if not text.isprintable():
        text = _regex(r"(?<=\S)[\r\n]+(?=\S)(?!http)").sub("", text.translate(_INVISIBLE))
    text = " ".join(text.split()).removesuffix('">')  # Copied out of an HTML link.
    if text[:1] + text[-1:] in ("<>", '""'):
        text = text[1:-1].strip()
    if scheme := _regex(r"(?i)(?:(https?) ?(?::[ /\\]*[/\\]|//) ?)+").match(text):
        text = f"{scheme[1].lower()}://{text[scheme.end() :]}"
    elif _regex(_WITHOUT_SCHEME).fullmatch(text):
        text = f"http://{text}"
    if " " in text and not _regex(_FILE_SUFFIX).search(text):
        text = _regex(r" ?/ ?(?!https?:|www\.)").sub("/", text)
    return text


def _is_host(host: str) -> bool:
    if not host.startswith("["):
        return bool(_regex(_HOST).fullmatch(host)) and not _regex(_FILE_SUFFIX).search(host)
    from ipaddress import IPv6Address

    try:
        IPv6Address(host[1:-1])
    except ValueError:
        return False
    return True


def _escaped(text: str) -> str:
    def escape(found: re.Match[str]) -> str:
        if not found[0].isascii() and _is_ucs(ord(found[0])):
            return found[0]
        return quote(found[0], safe="", errors="replace")

    return _regex(_ILLEGAL).sub(escape, text)


def _is_ucs(point: int) -> bool:
    """Whether RFC 3987 allows this character beyond ASCII in every part of an IRI."""
    if point > 0xFFFF:
        return point < 0xE0000 and point & 0xFFFF < 0xFFFE
    return 0xA0 <= point < 0xD800 or 0xF900 <= point < 0xFDD0 or 0xFDF0 <= point < 0xFFF0


@lru_cache(maxsize=4096)
def identifier_iri(value: str, source: str = "", type: str = "") -> str | None:
    """The canonical IRI of an identifier, or None for a local code or an unfilled address."""
    if iri := web_iri(value):
        return _canonical(iri)
    if len(value) > 300:
        return None
    if ":" in value:
        for pattern, resolver in _RESOLVED_SCHEMES:
            if found := _regex(pattern).fullmatch(value):
                return web_iri(resolver + found[1])
    value = " ".join(value.split())
    if prefixed := _prefixed_code(value):
        return prefixed
    if not (named := _named_by(source) or _named_by(type)):
        return None
    fitting = [each for each in named if _regex(each.bare, _ANY_CASE).fullmatch(value)]
    return _iri(fitting[0], value) if len(fitting) == 1 else None


@lru_cache(maxsize=1024)
def _canonical(iri: str) -> str | None:
    if _regex(_AUTHORITY_HOST).match(iri):
        # Systems that prepend a namespace do so even where a whole address was pasted in.
        if doubled := _regex(r"[^?#]+?/(https?:/.+)").fullmatch(iri):
            inner = web_iri(doubled[1])
            return _canonical(inner) if inner else None
        address = unquote(iri.partition("://")[2].removeprefix("www."))
        if (home := _regex(_HOMES).match(address)) and home.lastgroup:
            authority = _AUTHORITIES[int(home.lastgroup[1:])]
            rest = _regex(f"(?i)^(?:{authority.home})").sub("", address[home.end() :])
            return _from_address(authority, rest, iri)
    return None if _regex(_UNFILLED).search(iri[-20:]) else iri


def _from_address(authority: _Authority, rest: str, iri: str) -> str | None:
    if authority.name != "iconclass":
        rest = rest.replace(" ", "")
    if authority.name != "lido":
        rest = _regex(rf"(?i)^{authority.name}[:/]").sub("", rest)
    if code := _regex(authority.code, _ANY_CASE).fullmatch(rest):
        is_unfilled = not code[1].strip("0") and authority.name != "iconclass"
        return None if is_unfilled else _iri(authority, code[1])
    # Without a digit it is the namespace or a placeholder, which many different things share.
    return iri if _regex(r"\d").search(rest) else None


def _iri(authority: _Authority, code: str) -> str:
    return authority.template.format(authority.tidy(code))


def _prefixed_code(value: str) -> str | None:
    """Read `gnd:118540238`, `AAT 300033618` and `(DE-588)4007621-0`."""
    found = _regex(r"(?:\(([\w-]+)\) ?|([A-Za-z]+)(?:-ID)?(?: ?[:/] ?| ))(.+)").fullmatch(value)
    if found:
        prefix = (found[1] or found[2]).lower()
        for authority in _called(prefix):
            if _regex(authority.bare, _ANY_CASE).fullmatch(found[3]):
                return _iri(authority, found[3])
    return None


@lru_cache(maxsize=256)
def _called(name: str) -> tuple[_Authority, ...]:
    return tuple(each for each in _AUTHORITIES if _regex(each.called).fullmatch(name))


@lru_cache(maxsize=1024)
def _named_by(source: str) -> tuple[_Authority, ...]:
    # A source that is one entry of an authority file names a book or a museum, not that file.
    if not source or _regex(r"/[^/]*\d{3}[^/]*/?$").search(source):
        return ()
    return tuple(
        authority
        for authority in _AUTHORITIES
        if _regex(rf"(?<![^\W_])(?:{authority.called})(?:id)?(?![^\W_])").search(source.lower())
    )


@lru_cache(maxsize=4096)
def authority_of(iri: str) -> str | None:
    """The short name of the authority file, such as "gnd", in which an IRI names an entry."""
    canonical = _regex(_AUTHORITY_HOST).match(iri) and _canonical(iri)
    if not canonical:
        return None
    return next((name for start, name in _NAMESPACES if canonical.startswith(start)), None)


@lru_cache(maxsize=4096)
def is_page(iri: str) -> bool:
    """Whether an IRI is plainly a web page or a media file, and so not the thing it shows."""
    if authority_of(iri) or _regex(_RESOLVER).match(iri):
        return False
    address, _, fragment = iri.partition("://")[2].partition("#")
    host, _, path = address.partition("/")
    return bool(
        "?" in address
        or (_regex(r"(?:(?:de|en|es|fi|fr|it|nl|sv|home)/?)?").fullmatch(path) and not fragment)
        or fragment.startswith(("/", "!"))
        or _regex(r"(?:^|\.)(?:wikipedia\.org|wikimedia\.org|flickr\.com|flic\.kr)$").search(host)
        or _regex(_FILE_SUFFIX).search(path.partition(";")[0])
    )


@lru_cache(maxsize=4096)
def is_persistent(iri: str) -> bool:
    """Whether an IRI was plainly minted to identify something."""
    if authority_of(iri) or _regex(_RESOLVER).match(iri):
        return True
    is_minted = _regex(r"(?i)://(?:id|pid|purl|hdl|uri)\.|/(?:id/|ark:|urn:|handle/\d).").search(
        iri
    )
    return bool(is_minted) and not is_page(iri)

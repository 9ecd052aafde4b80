"""Reduces the many spellings of one term or one URI to one key."""

import re
import unicodedata
from collections.abc import Iterator

PREFIXES = {
    "aat": "http://vocab.getty.edu/aat/",
    "crm": "http://www.cidoc-crm.org/cidoc-crm/",
    "dcmitype": "http://purl.org/dc/dcmitype/",
    "dcterms": "http://purl.org/dc/terms/",
    "edm": "http://www.europeana.eu/schemas/edm/",
    "gnd": "https://d-nb.info/gnd/",
    "lido": "http://terminology.lido-schema.org/",
    "marc": "http://id.loc.gov/vocabulary/relators/",
    "md": "https://event-types.museum-digital.org/",
    "wd": "http://www.wikidata.org/entity/",
}

_SAME_LETTERS = str.maketrans("şţάέήίόύώ", "șțαεηιουω")
_SEPARATORS = re.compile(r"[\s\-_.'’‐-―\u00ad\u200b\ufeff]+")
_WORD = re.compile(r"[^\W_]+")
_SCHEME = re.compile(r"^(?:https?://)?(?:www\.)?")
# P46i_forms_part_of, P46B.forms_part_of, "E22 Man-Made Object", also after a CRM namespace.
_CRM = re.compile(r"(?:\S*crm\S*[/#:])?([ep]\d{1,3})([ibf]?)(?:[_. -][a-z_. -]*)?(?:/version.*)?")
_AAT = re.compile(r"(?:vocab\.getty\.edu/(?:page/)?aat/|aat/?)?(300\d{6})")
_GENDER_MARK = re.compile(
    r"(?<=\w{3})(?:[/*:_·.]-?|\(-?)(?:in|innen|r|e|a|ra|se|euse|rice|trice|ne|ère|ssa)\)?$"
)
_SHORTEST_SINGULAR = 5
_ENDINGS = (
    ("trice", "teur"), ("euse", "eur"), ("ienne", "ien"), ("ière", "ier"),
    ("trice", "tore"), ("ora", "or"), ("a", "o"), ("oare", "or"), ("te", "ter"), ("nde", "nder"),
    ("ige", "iger"),
)  # fmt: skip


def fold(text: str) -> str:
    """Lower case in one Unicode form. Romanian has both cedilla and comma, and Greek capitals
    have no accents."""
    if text.isascii():
        return text.lower()
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", text).casefold())
    return folded.translate(_SAME_LETTERS)


def words(text: str) -> list[str]:
    return _WORD.findall(fold(text))


def term_key(term: str) -> str:
    return _SEPARATORS.sub("", fold(term)).rstrip(":")


def expand(uri: str) -> str:
    prefix, colon, name = uri.partition(":")
    return PREFIXES[prefix] + name if colon and prefix in PREFIXES else uri


def uri_key(uri: str) -> str:
    text = _SCHEME.sub("", expand(uri.strip()).lower()).rstrip("/#").removesuffix(".html")
    if crm := _CRM.fullmatch(text):
        return f"crm:{crm[1]}{'i' if crm[2] in ('i', 'b') else ''}"
    text = "".join(text.split())
    if aat := _AAT.fullmatch(text):
        return f"aat:{aat[1]}"
    return text.removeprefix("terminology.lido-schema.org/").removeprefix(
        "id.loc.gov/vocabulary/relators/"
    )


def ungendered(term: str) -> Iterator[str]:
    """What `Fotograf*in`, `Archäologin`, `pintor/a` or `engravers` may be a form of."""
    text = fold(term).strip()
    bare = _GENDER_MARK.sub("", text)
    if bare == text:
        bare = re.sub(r"(?<=\w{4})in(?:nen)?$", "", text)
    if bare != text:
        yield from (bare, bare + "e", bare + "r")
    if len(text) > _SHORTEST_SINGULAR and text.endswith(("ers", "ors", "ts", "ths")):
        yield text[:-1]
    for feminine, masculine in _ENDINGS:
        if text.endswith(feminine):
            yield text.removesuffix(feminine) + masculine

"""Reduces a name to a key, without case, accents and punctuation."""

import re
import unicodedata

_WORD = re.compile(r"[^\W_]+")
_ACCENTS = re.compile("[\u0300-\u036f]")
_WITHOUT_DECOMPOSITION = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
)
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})


def key(name: str) -> str:
    text = name.casefold()
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFKD", text))
        text = unicodedata.normalize("NFC", text.translate(_WITHOUT_DECOMPOSITION))
    return " ".join(_WORD.findall(text))


def accented_key(name: str) -> str:
    """For where accents tell words apart: Münster and Munster, Bär and Bar."""
    text = unicodedata.normalize("NFKC", name.casefold()).replace("ş", "ș").replace("ţ", "ț")
    return " ".join(_WORD.findall(text))


def spellings(name: str) -> frozenset[str]:
    """Dürer is also written Durer and Duerer."""
    if name.isascii():
        return frozenset((key(name),))
    return frozenset((key(name), key(accented_key(name).translate(_SPELT_OUT))))

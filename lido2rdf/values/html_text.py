"""Turns the HTML in a title or description into plain text, and leaves a mere "<" alone.

Catalogues also write "Bank <Möbel>", "h < 5 cm" and "fec<i>t", so a tag must be one that HTML has,
and be closed or have an attribute unless HTML lets it stand alone.
"""

import re

_BLOCKS = {
    *("p", "div", "br", "hr", "li", "ul", "ol", "dl", "dt", "dd", "blockquote", "pre", "center"),
    *("table", "tr", "caption", "section", "article", "figure", "figcaption", "address"),
    *("h1", "h2", "h3", "h4", "h5", "h6"),
}
_CELLS = {"td", "th"}
_INLINE = {
    *("a", "abbr", "b", "big", "cite", "code", "del", "em", "font", "i", "img", "ins", "mark"),
    *("q", "s", "small", "span", "strike", "strong", "sub", "sup", "tt", "u", "wbr", "nobr"),
    *("html", "head", "body", "meta", "link", "thead", "tbody", "tfoot", "iframe", "o:p"),
}
_UNCLOSED = {"br", "hr", "p", "li", "wbr", "em", "strong", "span", "div"}
_TAG = re.compile(r"<(/?)([A-Za-z][A-Za-z0-9:]{0,9})(\s[^<>=]{0,80}=[^<>]{0,2000}|\s*/?)>")
_HIDDEN = re.compile(r"(?is)<!--[^<]*?-->|<!doctype[^<>]*>|<(script|style)\b[^<>]*>[^<]*</\1>")
_ENTITY = re.compile(r"&(?:[A-Za-z][A-Za-z0-9]{1,30}|#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6});")
_BREAK = "\0"  # XML cannot hold it.
_BREAKS = re.compile(r"\s*+\0[\s\0]*+|(\s+)")


def without_html(text: str) -> str:
    """Blocks end in a line break. Some exports escape their HTML twice."""
    for _ in range(2):
        if "<" in text:
            text = _without_tags(text)
        if "&" not in text:
            break
        text = _ENTITY.sub(_character, text)
    return text


def is_blank_html(text: str) -> bool:
    """Whether it is only what an editor leaves in an empty field: "<p>&nbsp;</p>"."""
    return not _ENTITY.sub(_character, re.sub(r"<[\w/: ]+>", "", text)).strip()


def _without_tags(text: str) -> str:
    tags = [(found[2].lower(), found[1]) for found in _TAG.finditer(text)]
    closed = {name for name, slash in tags if slash}
    if "script" in closed and {name for name, _ in tags} <= {"script", "img"}:
        return text  # Nothing here is formatted, so it quotes code.

    def replacement(found: re.Match[str]) -> str:
        name = found[2].lower()
        if not (name in closed or name in _UNCLOSED or found[3].strip()):
            return found[0]
        if name in _BLOCKS:
            return _BREAK
        return " " if name in _CELLS else "" if name in _INLINE else found[0]

    text = _TAG.sub(replacement, _HIDDEN.sub("", text))
    return _BREAKS.sub(lambda found: found[1] or "\n" * min(found[0].count(_BREAK), 2), text)


def _character(found: re.Match[str]) -> str:
    from html import unescape
    from html.entities import html5

    # `unescape` would also read the "&not" in "&notes;".
    return unescape(found[0]) if found[0][1] == "#" else html5.get(found[0][1:], found[0])

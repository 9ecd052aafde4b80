"""Mends the faults whose meaning is beyond doubt. No repair adds or removes a line."""

import re
from collections.abc import Callable
from html.entities import html5
from urllib.parse import quote

from lido2rdf.diagnostics import Kind, Notify
from lido2rdf.sources import problems
from lido2rdf.sources.files.encodings import WINDOWS_1252, escaped_if_not_utf8
from lido2rdf.sources.records.lido_namespace import LIDO
from lido2rdf.sources.records.raw_record import RawRecord

_NAMESPACES = {
    "lido": LIDO,
    "gml": "http://www.opengis.net/gml",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xlink": "http://www.w3.org/1999/xlink",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
}

_SECTION = r"<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)"
_STRAY_BYTES = re.compile("(?:\udced[\udca0-\udcbf][\udc80-\udcbf])+|[\udc80-\udcff]")
_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_NUMBER = r"&#(?:[0-9]{1,10}|[xX][0-9a-fA-F]{1,8});"
_AMPERSAND = re.compile(
    rf"(?s){_SECTION}|(?P<numbers>(?:{_NUMBER})+)|&(?!(?:amp|lt|gt|quot|apos);)(?:(?P<name>\w+);)?"
)
_COMMENT = re.compile(r"(?s)<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--(.*?)(-->|\Z)")
_TAG = re.compile(
    rf"""(?s){_SECTION}|<(?P<end>/?)(?P<name>[^\W\d][\w.:-]*+)"""
    r"""(?P<rest>(?:[^<>"']++|"[^<"]*+"|'[^<']*+')*+)>"""
)
_ATTRIBUTE = re.compile(r"""\s([\w.:-]++)\s*+=\s*+("[^"]*+"|'[^']*+')""")
_DECLARATION = re.compile(r"""(\sxmlns(?::[\w.-]+)?\s*=\s*)("[^"]*+"|'[^']*+')""")


def repaired(data: bytes, raw: RawRecord, notify: Notify) -> bytes:
    return _Repair(data, raw, notify).result()


class _Repair:
    def __init__(self, data: bytes, raw: RawRecord, notify: Notify) -> None:
        self._text = escaped_if_not_utf8(data)
        self._raw = raw
        self._notify = notify
        self._record = raw.visible_id()
        self._warned: set[tuple[Kind, str]] = set()
        self._open: list[tuple[str, frozenset[str]]] = []
        self._undeclared: dict[str, str] = {}

    def result(self) -> bytes:
        steps: list[tuple[re.Pattern[str], Callable[[re.Match[str]], str]]] = [
            (_STRAY_BYTES, self._stray_bytes),
            (_FORBIDDEN, lambda found: self._forbidden(found[0], found)),
            (_COMMENT, _emptied_comment),
            (_AMPERSAND, self._ampersand),
            (_TAG, self._tag),
        ]
        for pattern, repair in steps:
            self._text = pattern.sub(repair, self._text)
        declarations = "".join(f' xmlns:{p}="{uri}"' for p, uri in self._undeclared.items())
        return re.sub(r"<[\w.:-]+", lambda tag: tag[0] + declarations, self._text, count=1).encode()

    def _warn(self, kind: Kind, topic: str, message: str, found: re.Match[str]) -> None:
        """Names the first place in the record for each topic."""
        if (kind, topic) not in self._warned and len(self._warned) < 100:
            self._warned.add((kind, topic))
            line = self._raw.line + found.string.count("\n", 0, found.start())
            self._notify(kind.at(message, self._raw.file, line, self._record, topic=topic))

    def _stray_bytes(self, found: re.Match[str]) -> str:
        data = found[0].encode("utf-8", "surrogateescape")
        if len(data) > 1:
            # Java and Oracle write the two halves of a UTF-16 surrogate pair one by one.
            return _paired(data.decode("utf-8", "surrogatepass"))
        character = WINDOWS_1252[data[0]]
        message = (
            f"The byte 0x{data[0]:02X} is not UTF-8 and was read as Windows-1252 ({character!r}). "
            "If that is wrong, declare the file's encoding."
        )
        self._warn(problems.WRONG_ENCODING, "windows-1252", message, found)
        return character

    def _forbidden(self, character: str, found: re.Match[str]) -> str:
        code = f"U+{ord(character):04X}"
        if character.isspace():
            replacement, outcome = " ", "read as a space"
        elif "\x80" <= character <= "\x9f" and WINDOWS_1252[ord(character)] != character:
            # Left by a program that took Windows-1252 for Latin-1.
            replacement = WINDOWS_1252[ord(character)]
            outcome = f"read as {replacement!r}, which it is in Windows-1252"
        else:
            replacement, outcome = "", "left out"
        message = f"The control character {code} was {outcome}. Correct the text at its source."
        self._warn(problems.CONTROL_CHARACTER, code, message, found)
        return replacement

    def _ampersand(self, found: re.Match[str]) -> str:
        if found[0].startswith("<"):
            return found[0]
        if found["numbers"]:
            text = _paired("".join(map(_character, found[0][2:-1].split(";&#"))))
            return _references(_FORBIDDEN.sub(lambda bad: self._forbidden(bad[0], found), text))
        if characters := html5.get(found[0][1:] if found["name"] else ""):
            message = (
                f"The entity {found[0]} is HTML, not XML, and was read as {characters!r}. "
                "Export the character itself."
            )
            self._warn(problems.HTML_ENTITY, found[0], message, found)
            return _references(characters)
        what = f"The unknown entity {found[0][:40]}" if found["name"] else "A bare &"
        message = f"{what} was kept as text. Write &amp; for it."
        self._warn(problems.BARE_AMPERSAND, what, message, found)
        return "&amp;" + found[0][1:]

    def _tag(self, found: re.Match[str]) -> str:
        name, rest = found["name"], found["rest"]
        if name is None:
            return found[0]
        if found["end"]:
            opened = self._open.pop()[0] if self._open else name
            if opened == name or opened.lower() != name.lower():
                return found[0]
            message = f"</{name}> was read as the end of <{opened}>. Write both in the same case."
            self._warn(problems.END_TAG_CASE, name, message, found)
            return f"</{opened}{rest}>"
        names = [name, *(attribute for attribute, _ in _ATTRIBUTE.findall(rest))]
        declared = self._open[-1][1] if self._open else frozenset(("xml", "xmlns"))
        if "xmlns" in rest:
            declared |= {each[6:] for each in names if each.startswith("xmlns:")}
            rest = _DECLARATION.sub(_valid_declaration, rest)
        for prefix, colon, _ in (each.partition(":") for each in names):
            if colon and prefix not in declared and prefix not in self._undeclared:
                self._declare(prefix, found)
        if not rest.endswith("/"):
            self._open.append((name, declared))
        return f"<{name}{rest}>"

    def _declare(self, prefix: str, found: re.Match[str]) -> None:
        uri = LIDO if found.start() == 0 and found["name"].startswith(f"{prefix}:") else None
        uri = _NAMESPACES.get(prefix.lower(), uri)
        if uri is None:
            uri = f"urn:x-undeclared:{quote(prefix)}"
            message = f"The prefix {prefix}: is never declared. Add xmlns:{prefix} to the file."
            self._warn(problems.UNDECLARED_PREFIX, prefix, message, found)
        self._undeclared[prefix] = uri


def _emptied_comment(found: re.Match[str]) -> str:
    """XML forbids "--" in a comment, which people who draw lines do not know."""
    return "<!--" + "\n" * found[1].count("\n") + "-->" if found[2] else found[0]


def _valid_declaration(found: re.Match[str]) -> str:
    """libxml2 refuses a namespace with a space or an accent in it."""
    value = found[2][1:-1]
    uri = quote(value.strip(), safe="/:#?&;=@+,~")
    return f'{found[1]}"{uri}"' + "\n" * value.count("\n")


def _character(number: str) -> str:
    code = int(number[1:], 16) if number[0] in "xX" else int(number)
    return chr(code) if code <= 0x10FFFF else "\uffff"


def _paired(text: str) -> str:
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")


def _references(text: str) -> str:
    return "".join(f"&#{ord(character)};" for character in text)

"""One export, saved in the ways that must make no difference."""

import codecs
import re

from sources.exports import DECLARATION, LIDO, export, record

TITLE = "Café „Größe“ €"
CLEAN = export(record("a", TITLE), record("b", TITLE))
UNPREFIXED = CLEAN.replace("lido:", "")


def saying(encoding):
    return CLEAN.replace("UTF-8", encoding)


FORMS = {
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16": saying("UTF-16").encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + saying("UTF-16").encode("utf-16-be"),
    "utf-16 without a mark": saying("UTF-16").encode("utf-16-le"),
    "utf-16 that says latin-1": saying("ISO-8859-1").encode("utf-16"),
    "utf-32": saying("UTF-32").encode("utf-32"),
    "utf-8 that says utf-16": saying("utf-16"),
    "a utf-8 mark before another declaration": saying("windows-1252").encode("utf-8-sig"),
    "windows-1252": saying("windows-1252").encode("cp1252"),
    "windows-1252 that says latin-1": saying("ISO-8859-1").encode("cp1252"),
    "windows-1250": saying("windows-1250").encode("cp1250"),
    "gb18030": saying("GB18030").encode("gb18030"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "one line": CLEAN.replace("\n", ""),
    "blank lines first": "\n \n" + saying("windows-1252").replace("windows-1252", "utf8"),
    "no declaration": CLEAN.removeprefix(DECLARATION),
    "padding at the end": CLEAN + "\0\0\x1a",
    "cdata": CLEAN.replace(TITLE, f"<![CDATA[{TITLE}]]>"),
    "comments": CLEAN.replace("Café", "Ca<!-- x -->fé").replace(">\n", "><!-- y --><?pi z?>\n"),
    "comments with rules": CLEAN.replace(">\n", "><!-- ---- -->\n"),
    "doctype": CLEAN.replace("?>", '?><!DOCTYPE lido:lidoWrap SYSTEM "absent.dtd">'),
    "entities": CLEAN.replace("Café", "&c;").replace(
        "?>", '?><!DOCTYPE x [<!-- it\'s ]> --><!ENTITY e "é"><!ENTITY c "Caf&e;">]>'
    ),
    "another prefix": CLEAN.replace("lido:", "l:").replace("xmlns:lido", "xmlns:l"),
    "default namespace": UNPREFIXED.replace("xmlns:lido", "xmlns"),
    "no namespace": UNPREFIXED.replace(f' xmlns:lido="{LIDO}"', ""),
    "closing slash": CLEAN.replace(LIDO, f"{LIDO}/"),
    "space in the namespace": CLEAN.replace(LIDO, f" {LIDO} "),
    "unprefixed attributes": CLEAN.replace("lido:type", "type"),
    "undeclared prefix": CLEAN.replace(f' xmlns:lido="{LIDO}"', ""),
    "spaces in tags": CLEAN.replace("lido:lido>", "lido:lido\n>"),
    "a wrapper named lido": CLEAN.replace("lido:lidoWrap", "lido"),
    "a wrapper with the records' name": CLEAN.replace("lido:lidoWrap", "lido:lido"),
    "oai-pmh": re.sub(
        "(?s)<lido:lido>.*?</lido:lido>",
        r"<record><header><identifier>x</identifier></header><metadata>\g<0></metadata></record>",
        CLEAN.replace("<lido:lidoWrap", '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"'),
    ).replace("lido:lidoWrap", "OAI-PMH"),
}

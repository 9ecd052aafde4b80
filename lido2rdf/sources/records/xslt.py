"""Runs XSLT 1.0 stylesheets on each record, with no access to files or the network."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from lxml import etree

from lido2rdf.diagnostics import Lido2RdfError, Notify
from lido2rdf.sources import problems
from lido2rdf.sources.records.lido_namespace import normalised
from lido2rdf.sources.records.raw_record import RawRecord
from lido2rdf.vocabulary import Vocabulary

_XSL = "{http://www.w3.org/1999/XSL/Transform}"
_FUNCTIONS = "urn:lido2rdf:xslt"


def shipped_stylesheets() -> dict[str, Path]:
    """They are in the package once it is installed, and beside it in a checkout."""
    package = Path(__file__).resolve().parents[2]
    folder = package / "xslt" if (package / "xslt").is_dir() else package.parent / "xslt"
    return {path.stem: path for path in sorted(folder.glob("*.xsl"))}


class Stylesheets:
    def __init__(self, names: Sequence[str]) -> None:
        functions = _functions(Vocabulary())
        self._transforms = [(name, _compiled(name, functions)) for name in names]

    def apply(self, element: etree._Element, raw: RawRecord, notify: Notify) -> etree._Element:
        def report(place: etree._Element, written: str, meant: str) -> None:
            if written.lower() == meant.lower():
                kind = problems.WRONG_CASE
                message = f"<{written}> is read as <{meant}>. LIDO's names are case-sensitive."
            else:
                kind = problems.UNKNOWN_ELEMENT
                message = f"<{written}> is not LIDO. It is read as <{meant}>; correct the export."
            line = raw.line + (place.sourceline or 1) - 1  # type: ignore[operator]
            notify(kind.at(message, raw.file, line, raw.visible_id(), topic=written))

        for name, transform in self._transforms:
            element = _transformed(normalised(element, report), name, transform, raw, notify)
        return element


def _transformed(
    element: etree._Element, name: str, transform: etree.XSLT, raw: RawRecord, notify: Notify
) -> etree._Element:
    try:
        root = transform(element).getroot()
    except (etree.LxmlError, re.error, TypeError) as error:
        message = f"The stylesheet {name} failed ({_cause(error)}). Mend it or the record."
        raise raw.error(problems.XSLT_FAILED, message) from None
    for entry in transform.error_log:  # type: ignore[attr-defined]
        message = f"The stylesheet {name} says: {' '.join(entry.message.split()).rstrip('.')}."
        notify(
            problems.XSLT_MESSAGE.at(message, raw.file, raw.line, raw.visible_id(), topic=message)
        )
    tops = [] if root is None else [root, *root.itersiblings("*")]
    records = [record for top in tops for record in top.iter("{*}lido")]
    if len(records) != 1:
        message = (
            f"The stylesheet {name} gave {len(records)} records. Make it give one <lido:lido>."
        )
        raise raw.error(problems.XSLT_FAILED, message)
    return records[0]


def _compiled(name: str, functions: dict[tuple[str, str], Callable[..., str]]) -> etree.XSLT:
    shipped = shipped_stylesheets()
    path = (
        Path(name) if Path(name).is_file() else shipped.get(name.removesuffix(".xsl"), Path(name))
    )
    parser = etree.XMLParser(resolve_entities="internal", no_network=True)  # type: ignore[arg-type]
    try:
        sheet = etree.fromstring(path.read_bytes(), parser)
    except OSError as error:
        raise Lido2RdfError(
            f"The stylesheet {name} cannot be read ({error.strerror}). "
            f"Give a file, or one of {', '.join(shipped)}."
        ) from None
    except etree.XMLSyntaxError as error:
        message = f"The stylesheet {name} is not well-formed XML ({error.msg}). Mend it."
        raise Lido2RdfError(message) from None
    # These load files while the stylesheet is compiled, before access control applies.
    for loader in sheet.iter(f"{_XSL}include", f"{_XSL}import"):
        raise Lido2RdfError(
            f"{name}:{loader.sourceline}: A stylesheet may not load other files. "
            "Paste their templates in, or give each with its own --xslt."
        )
    try:
        return etree.XSLT(
            sheet,
            extensions=functions,
            access_control=etree.XSLTAccessControl.DENY_ALL,  # type: ignore[attr-defined]
        )
    except etree.XSLTParseError as error:
        message = f"The stylesheet {name} is not XSLT 1.0 ({_cause(error)}). Mend it."
        raise Lido2RdfError(message) from None


def _cause(error: Exception) -> str:
    return " ".join(str(error).split())[:300]


def _functions(vocabulary: Vocabulary) -> dict[tuple[str, str], Callable[..., str]]:
    """Lets a stylesheet recognise every term and URI that the conversion itself recognises."""

    def lookup(table: str, column: str) -> Callable[..., str]:
        def function(_context: object, text: Any) -> str:
            words = (" ".join(str(text).split()),)
            row = getattr(vocabulary, table).find(words, words)
            return str(getattr(row, column)) if row else ""

        return function

    return {
        (_FUNCTIONS, "event-type"): lookup("event_types", "key"),
        (_FUNCTIONS, "event-stage"): lookup("event_types", "stage"),
        (_FUNCTIONS, "repository-type"): lookup("repository_types", "key"),
    }

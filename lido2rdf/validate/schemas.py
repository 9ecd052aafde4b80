"""Applies the user's XML Schemas to one record at a time, with no network."""

import copy
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from lxml import etree

from lido2rdf.diagnostics import Diagnostic, Kind, Lido2RdfError
from lido2rdf.sources.records.lido_namespace import GML, LIDO, normalised
from lido2rdf.validate.elements import Fault

SCHEMA_VIOLATION = Kind("error", "schema")
SCHEMA_IN_PART = Kind("info", "schema-in-part")

_XSD = "http://www.w3.org/2001/XMLSchema"
_SCHEMATRON = "{http://purl.oclc.org/dsdl/schematron}rule"
_REMOTE = re.compile(r"(?i)(?:https?|ftp)://")
_NAMESPACE = re.compile(r"\{https?://[^{}]*\}(?=\w)")
# The published LIDO schemas import these two from the web.
_XML_STAND_IN = f"""<schema xmlns="{_XSD}" targetNamespace="http://www.w3.org/XML/1998/namespace">
<attribute name="lang"><simpleType><restriction base="token">
<pattern value="([a-zA-Z]{{1,8}}(-[a-zA-Z0-9]{{1,8}})*)?"/></restriction></simpleType></attribute>
</schema>"""
_GML_STAND_IN = f"""<schema xmlns="{_XSD}" targetNamespace="{GML}">
<element name="Point"/><element name="LineString"/><element name="Polygon"/></schema>"""


class Schemas:
    def __init__(self, files: Sequence[str]) -> None:
        self.notes: list[Diagnostic] = []
        self._schemas = [self._load(file) for file in files]

    def faults(self, root: etree._Element) -> Iterator[Fault]:
        if self._schemas and not root.tag.startswith(f"{{{LIDO}}}"):
            # That is reported once, and would hide all else.
            root = normalised(copy.deepcopy(root))
        for schema in self._schemas:
            if not schema.validate(root):
                for entry in schema.error_log:  # type: ignore[attr-defined]
                    yield Fault(SCHEMA_VIOLATION, _NAMESPACE.sub("", entry.message), entry.line)

    def _load(self, file: str) -> etree.XMLSchema:
        path = Path(file).absolute()
        imports = _LocalImports(path.parent)
        parser = etree.XMLParser(no_network=True)
        parser.resolvers.add(imports)
        try:
            root = etree.fromstring(path.read_bytes(), parser, base_url=path.as_uri())
            schema = etree.XMLSchema(root)
        except OSError as error:
            raise Lido2RdfError(
                f"{file}: the schema cannot be read ({error.strerror}). Name a local XSD file."
            ) from None
        except etree.LxmlError as error:
            remedy = "Name an XSD 1.0 file, such as lido-v1.1.xsd."
            if imports.missing:
                remedy = f"Download {' and '.join(imports.missing)} into the schema's folder."
            raise Lido2RdfError(f"{file}: not a usable XML Schema ({error}). {remedy}") from None
        unchecked = [*imports.unchecked]
        if next(root.iter(_SCHEMATRON), None) is not None:
            unchecked.append("Its Schematron rules are not applied.")
        self.notes += (SCHEMA_IN_PART.at(message, file) for message in unchecked)
        return schema


class _LocalImports(etree.Resolver):
    """For a web address: the file of that name beside the schema, or a stand-in."""

    def __init__(self, folder: Path) -> None:
        self.missing: list[str] = []
        self.unchecked: list[str] = []
        self._folder = folder

    def resolve(self, url: str, id: str, context: Any) -> Any:  # type: ignore[override]
        if not _REMOTE.match(url):
            return None
        name = url.rpartition("/")[2]
        if name and (self._folder / name).is_file():
            return self.resolve_filename(str(self._folder / name), context)  # type: ignore[attr-defined]
        if name == "xml.xsd":
            text = _XML_STAND_IN
        elif "opengis.net" in url:
            self.unchecked.append("GML's schema is not beside it, so geometries are not checked.")
            text = _GML_STAND_IN
        else:
            self.missing.append(url)
            text = "<missing/>"
        return self.resolve_string(text, context, base_url=None)

"""Writes any piece of the output alone, in each syntax, so that pieces can be joined as bytes."""

import json
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.rdf.namespaces import RDF
from lido2rdf.rdf.terms import Descriptions, Iri, address_of, is_iri, parts_of, split_pair

_CACHED_PAIRS = 16_000
_LOCAL_NAME = re.compile(r"[A-Za-z0-9_](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?")
_XML_NAME_AT_END = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*$")


class Writer:
    """The document is `head`, the rendered pieces with `separator` between them, and `foot`."""

    separator = ""
    foot = ""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._prefixes = prefixes
        self._prefix_of = {address: prefix for prefix, address in prefixes.items()}

    @property
    def head(self) -> str:
        return ""

    def render(self, descriptions: Descriptions, graph: Iri | None) -> str:
        raise NotImplementedError

    def encoded(self, descriptions: Descriptions, graph: Iri | None) -> bytes:
        return self.render(descriptions, graph).encode()

    def _prefixed(self, address: str) -> str | None:
        cut = max(address.rfind("/"), address.rfind("#")) + 1
        prefix = self._prefix_of.get(address[:cut])
        if prefix is not None and _LOCAL_NAME.fullmatch(address, cut):
            return f"{prefix}:{address[cut:]}"
        return None


class NTriples(Writer):
    def render(self, descriptions: Descriptions, graph: Iri | None) -> str:
        return self.encoded(descriptions, graph).decode()

    def encoded(self, descriptions: Descriptions, graph: Iri | None) -> bytes:
        # Subject by subject, as one accent would make the whole text slow to encode.
        end = self._end(graph)
        return b"".join(
            [
                f"{subject} {f'{end}{subject} '.join(pairs)}{end}".encode()
                for subject, pairs in descriptions.items()
            ]
        )

    def _end(self, graph: Iri | None) -> str:
        return " .\n"


class NQuads(NTriples):
    def _end(self, graph: Iri | None) -> str:
        return f" {graph} .\n" if graph else " .\n"


class Turtle(Writer):
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        super().__init__(prefixes)
        self._short = lru_cache(_CACHED_PAIRS)(self._shorten)
        self._short_pair = lru_cache(_CACHED_PAIRS)(self._shorten_pair)

    @property
    def head(self) -> str:
        return "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in self._prefixes.items())

    def render(self, descriptions: Descriptions, graph: Iri | None) -> str:
        blocks = []
        for subject, pairs in descriptions.items():
            lines: dict[str, str] = {}
            for predicate, value in map(self._short_pair, pairs):
                if predicate in lines:
                    lines[predicate] += f",\n        {value}"
                else:
                    lines[predicate] = f"{predicate} {value}"
            body = " ;\n    ".join(lines.values())
            blocks.append(f"\n{self._short(subject)}\n    {body} .\n")
        return "".join(blocks)

    def _shorten(self, term: str) -> str:
        return self._prefixed(term[1:-1]) or term

    def _shorten_pair(self, pair: str) -> tuple[str, str]:
        predicate, _, value = pair.partition(" ")
        if value[0] == "<":
            value = self._short(value)
        elif value[-1] == ">":
            lexical, _, datatype = value.rpartition("^^")
            value = f"{lexical}^^{self._short(datatype)}"
        return "a" if predicate == RDF.type else self._short(predicate), value


class TriG(Turtle):
    def render(self, descriptions: Descriptions, graph: Iri | None) -> str:
        body = super().render(descriptions, None)
        return f"\n{self._short(graph)} {{{body}}}\n" if graph and body else body


class RdfXml(Writer):
    foot = "</rdf:RDF>\n"

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        super().__init__(prefixes)
        self.property_element = lru_cache(_CACHED_PAIRS)(self._property_element)
        self._tag = lru_cache(_CACHED_PAIRS)(self._tag_and_declaration)

    @property
    def head(self) -> str:
        declarations = "".join(
            f'\n    xmlns:{name}="{xml_text(iri)}"' for name, iri in self._prefixes.items()
        )
        return f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF{declarations}>\n'

    def render(self, descriptions: Descriptions, graph: Iri | None) -> str:
        return "".join(
            f'  <rdf:Description rdf:about="{xml_text(address_of(subject))}">\n'
            f"{''.join(map(self.property_element, pairs))}  </rdf:Description>\n"
            for subject, pairs in descriptions.items()
        )

    def _property_element(self, pair: str) -> str:
        predicate, value = split_pair(pair)
        tag, attributes = self._tag(predicate)
        if is_iri(value):
            return f'    <{tag}{attributes} rdf:resource="{xml_text(address_of(value))}"/>\n'
        text, lang, datatype = parts_of(value)
        if lang:
            attributes += f' xml:lang="{lang}"'
        elif datatype:
            attributes += f' rdf:datatype="{xml_text(datatype)}"'
        return f"    <{tag}{attributes}>{xml_text(text)}</{tag}>\n"

    def _tag_and_declaration(self, predicate: Iri) -> tuple[str, str]:
        address = address_of(predicate)
        name = _XML_NAME_AT_END.search(address)
        if name is None:
            raise Lido2RdfError(f"RDF/XML cannot write the property {predicate}. Use Turtle.")
        namespace = address[: name.start()]
        if prefix := self._prefix_of.get(namespace):
            return f"{prefix}:{name[0]}", ""
        return name[0], f' xmlns="{xml_text(namespace)}"'


def xml_text(text: str) -> str:
    """For element content, and for attributes that hold an IRI, which has no quote."""
    return (
        text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")
    )


class JsonLd(Writer):
    separator = ",\n"
    foot = "\n]}\n"

    @property
    def head(self) -> str:
        return f'{{"@context": {json.dumps(dict(self._prefixes), indent=1)},\n"@graph": [\n'

    def render(self, descriptions: Descriptions, graph: Iri | None) -> str:
        nodes = []
        for subject, pairs in descriptions.items():
            node: dict[str, Any] = {"@id": address_of(subject)}
            for predicate, value in map(split_pair, pairs):
                if predicate == RDF.type and is_iri(value):
                    node.setdefault("@type", []).append(self._name(address_of(value)))
                else:
                    node.setdefault(self._name(address_of(predicate)), []).append(
                        self._value(value)
                    )
            nodes.append(json.dumps(node, ensure_ascii=False))
        return self.separator.join(nodes)

    def _name(self, address: str) -> str:
        return self._prefixed(address) or address

    def _value(self, term: str) -> object:
        if is_iri(term):
            return {"@id": address_of(term)}
        text, lang, datatype = parts_of(term)
        if lang:
            return {"@value": text, "@language": lang}
        return {"@value": text, "@type": self._name(datatype)} if datatype else text

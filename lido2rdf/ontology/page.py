"""Writes the ontology as one page that needs nothing else."""

from collections import defaultdict
from pathlib import Path

from lido2rdf import theme
from lido2rdf.emitters.extension.terms import DATATYPES, Term
from lido2rdf.ontology.contents import LICENCE, VERSION, Contents
from lido2rdf.rdf.terms import Iri, address_of

_SECTIONS = {
    "classes": "Classes",
    "roles": "Roles",
    "relations": "Relations between works",
    "event_relations": "Relations between events",
    "properties": "Other properties",
}


def reference_page(contents: Contents) -> str:
    by_iri = {term.iri: term for term in contents.members}
    namespaces = sorted(contents.prefixes.items(), key=lambda each: -len(each[1]))

    def short(node: Iri) -> str:
        address = address_of(node)
        for prefix, namespace in namespaces:
            if address.startswith(namespace):
                return f"{prefix}:{address.removeprefix(namespace)}"
        return address

    def anchor(node: Iri) -> str:
        """A built-in term's is its fragment, so the page can be served at the namespace."""
        return short(node).removeprefix("lido:") if node in by_iri else ""

    environment = theme.environment(Path(__file__).parent)
    environment.filters.update(short=short, anchor=anchor, address=address_of)
    in_order = sorted(contents.members, key=lambda term: short(term.iri).casefold())
    return environment.get_template("reference.html").render(
        contents=contents,
        version=VERSION,
        licence=LICENCE,
        datatypes=DATATYPES,
        sections=[
            (family, title, members, *_hierarchy(members))
            for family, title in _SECTIONS.items()
            if (members := [term for term in in_order if term.family == family])
        ],
    )


def _hierarchy(members: list[Term]) -> tuple[list[Iri], dict[Iri, list[Iri]]]:
    """The top terms, which may be the base's, and the children of each term."""
    children: dict[Iri, list[Iri]] = defaultdict(list)
    for term in members:
        if term.parents:
            children[term.parents[0]].append(term.iri)
    below = {node for nodes in children.values() for node in nodes}
    return sorted({*children, *(term.iri for term in members)} - below), children

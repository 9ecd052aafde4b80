"""Gives a record's statements by subject, whether the model writes statements or a document."""

from collections import defaultdict

import pyoxigraph
from xxhash import xxh3_128_digest

from lido2rdf.emitters import Document, Model
from lido2rdf.emitters.reconcile import reconcile
from lido2rdf.emitters.statements import Statements, with_inner
from lido2rdf.rdf.syntaxes import choose_syntax
from lido2rdf.rdf.terms import Descriptions, Iri, Term, literal, parts_of, typed


def descriptions_of(out: Statements, model: Model) -> Descriptions:
    """Raises RecordError where the model refuses the record."""
    if model.document:
        return descriptions_in(model.document(out))
    whole = unreconciled(out)
    if records := model.json_records:
        return records.triples(records.render(whole, out.settings).lines)
    # As in the output, where only what several records may describe is reconciled.
    for subject in whole.keys() - out.uris.own:
        whole[subject] = reconcile(subject, whole[subject])
    return whole


def unreconciled(out: Statements) -> Descriptions:
    """With the shared resources, whose pairs are not copied and must not be changed."""
    whole = dict(out.descriptions)
    shared = dict.fromkeys(with_inner(out.shared))
    for part in (out.common, *(each.descriptions for each in shared)):
        for subject, pairs in part.items():
            whole[subject] = whole[subject] | pairs if subject in whole else pairs
    return whole


def digest_of(descriptions: Descriptions) -> bytes:
    """Stands for their N-Triples, by which the merge tells a repeated record from a version."""
    blocks = ["\n".join((subject, *pairs)) for subject, pairs in descriptions.items()]
    return xxh3_128_digest("\n\n".join(blocks).encode())


def descriptions_in(document: Document) -> Descriptions:
    """The one place where compare reads a model's documents. The name tells the syntax."""
    syntax = pyoxigraph.RdfFormat.from_media_type(choose_syntax(None, document.name).media_type)
    descriptions: Descriptions = defaultdict(dict)
    for quad in pyoxigraph.parse(document.content, syntax):
        descriptions[Iri(Term(str(quad.subject)))][f"{quad.predicate} {_term(quad.object)}"] = None
    return descriptions


def _term(term: object) -> str:
    if not isinstance(term, pyoxigraph.Literal):
        return str(term)
    if term.language or term.datatype.value.endswith("#string"):
        return literal(term.value, term.language or "")
    return typed(term.value, Iri(Term(str(term.datatype))))


def text_of(term: str) -> str:
    """A literal's text, on one line."""
    if "\\" in term:
        return " ".join(parts_of(term).value.split())
    return term[1 : term.rindex('"')]

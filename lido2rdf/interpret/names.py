"""Ranks the names of a thing, and tells those that only say "unknown"."""

from collections.abc import Iterable, Sequence

from lido2rdf.interpret.context import Context
from lido2rdf.interpret.identifiers import identify_entity
from lido2rdf.lido.frozen import Fields, revised
from lido2rdf.lido.model import Keyword, Name, Text
from lido2rdf.vocabulary.authorities import identifier_iri

KEYWORD_FIELDS = frozenset(("type", "label", "political_entity", "geographical_entity"))


def complete_entity(context: Context, fields: Fields) -> None:
    add_labels(context, fields)
    if "ids" in fields:
        identify_entity(context, fields)


def add_labels(context: Context, fields: Fields) -> None:
    labels = ranked(fields.get("names", ()), fields.get("terms", ())) or fields.get("display")
    if labels:
        fields["labels"] = labels
        fields["placeholder"] = context.vocabulary.is_placeholder(labels[0].value)


def ranked(names: Iterable[Name], terms: Sequence[Text] = ()) -> tuple[Text, ...]:
    """The texts of names and terms: preferred ones, unmarked ones, alternatives, search terms."""
    texts = list(terms)
    for name in names:
        if name.preferred is None:
            texts += name.values
        else:
            texts += (
                revised(text, preferred=name.preferred and text.preferred is not False)
                for text in name.values
            )
    if len(texts) > 1:
        texts.sort(key=_rank)
    return tuple(texts)


def _rank(text: Text) -> int:
    return 3 if text.search_term else 0 if text.preferred else 1 if text.preferred is None else 2


def keyword(context: Context, value: str) -> Keyword:
    word = Keyword(value)
    word.iri, word.placeholder = identifier_iri(value), context.vocabulary.is_placeholder(value)
    return word

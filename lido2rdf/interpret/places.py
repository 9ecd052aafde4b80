"""Decides what a place is to the event or actor that names it."""

from lido2rdf.interpret.context import Context, key_of
from lido2rdf.lido.frozen import Fields


def complete_place(context: Context, fields: Fields) -> None:
    if "type" in fields:
        fields["topic"] = key_of(context.vocabulary.date_types, fields["type"])

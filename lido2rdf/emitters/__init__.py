"""Lists the models. Other packages add theirs through an entry point."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import NamedTuple

from lido2rdf.diagnostics import Lido2RdfError
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Record
from lido2rdf.rdf.namespaces import PREFIXES
from lido2rdf.rdf.terms import Descriptions
from lido2rdf.settings import Settings

ENTRY_POINTS = "lido2rdf.emitters"

Emitter = Callable[[Statements, Record], None]


DOCUMENT_START = b'<?xml version="1.0" encoding="UTF-8"?>\n<!-- Written by lido2rdf -->\n'
"""By this a later run knows the files that it may replace, so it never changes."""

RECORD_START = '{"@context": "https://linked.art/ns/v1/linked-art.json","id":"'
"""The same for a JSON record. Other programs put a space after both marks or after neither."""


class Document(NamedTuple):
    """One record as a file of its own."""

    name: str
    content: bytes
    assessment: object = None
    """What the model has found out about it, for `validate`."""
    identifier: str = ""
    """What its receiver knows it by, if that may be the same for two records."""


class RenderedRecords(NamedTuple):
    lines: bytes
    """JSON Lines."""
    classes: dict[bytes, bytes]
    """By their URIs, the classes of those records that some reference has with another."""


class JsonRecords(NamedTuple):
    """The functions of a model that is one JSON record an entity, whichever records speak of it."""

    render: Callable[[Descriptions, Settings], RenderedRecords]
    settle_classes: Callable[[bytes, Mapping[bytes, bytes]], bytes]
    triples: Callable[[bytes], Descriptions]


def all_prefixes(settings: Settings) -> Mapping[str, str]:
    return PREFIXES


class Model(NamedTuple):
    """It is sent to the workers, so its functions must be importable."""

    emit: Emitter
    prefixes: Callable[[Settings], Mapping[str, str]] = all_prefixes
    document: Callable[[Statements], Document] | None = None
    """For a model that is delivered as one file a record."""
    proxies: bool = False
    """Whether it follows the setting of that name."""
    json_records: JsonRecords | None = None


# Each module has a MODEL, and is imported only when it is asked for.
_BUILT_IN = {
    "edm": "lido2rdf.emitters.edm",
    "crm": "lido2rdf.emitters.crm",
    "europeana": "lido2rdf.emitters.europeana",
    "lido-edm": "lido2rdf.emitters.extension.lido_edm",
    "lido-crm": "lido2rdf.emitters.extension.lido_crm",
    "linked-art": "lido2rdf.emitters.linked_art",
}


def model_names() -> list[str]:
    from importlib.metadata import entry_points

    return [*_BUILT_IN, *sorted(entry_points(group=ENTRY_POINTS).names - set(_BUILT_IN))]


def load_model(name: str) -> Model:
    if name in _BUILT_IN:
        model: Model = import_module(_BUILT_IN[name]).MODEL
        return model

    from importlib.metadata import entry_points

    for entry in entry_points(group=ENTRY_POINTS, name=name):
        try:
            return Model(entry.load())
        except Exception as error:
            raise Lido2RdfError(
                f"The plug-in for the model '{name}' ({entry.value}) cannot be loaded: {error!r}. "
                "Reinstall or remove its package."
            ) from error
    raise Lido2RdfError(f"There is no model '{name}'. Use one of: {', '.join(model_names())}.")

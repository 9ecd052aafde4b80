"""Knows from its tables what the terms and URIs of museums mean."""

from lido2rdf.vocabulary.attributions.wordings import Wording
from lido2rdf.vocabulary.media import media_format, media_type_of
from lido2rdf.vocabulary.rights import accepted_by_europeana, rights_uri
from lido2rdf.vocabulary.rows import (
    Category,
    EventType,
    Qualifier,
    Relation,
    RepresentationType,
    Role,
    Row,
)
from lido2rdf.vocabulary.table import Table
from lido2rdf.vocabulary.vocabulary import Vocabulary

__all__ = [
    "Category",
    "EventType",
    "Qualifier",
    "Relation",
    "RepresentationType",
    "Role",
    "Row",
    "Table",
    "Vocabulary",
    "Wording",
    "accepted_by_europeana",
    "media_format",
    "media_type_of",
    "rights_uri",
]

"""Reads licences and rights statements, and compares what they allow."""

from lido2rdf.vocabulary.rights.conditions import (
    IN_COPYRIGHT,
    denies_copyright,
    grants_nothing,
    kind_of_right,
    leaves_room_for,
    meets,
    strictest,
)
from lido2rdf.vocabulary.rights.credit_lines import claims_in, is_status
from lido2rdf.vocabulary.rights.statements import accepted_by_europeana, rights_uri

__all__ = [
    "IN_COPYRIGHT",
    "accepted_by_europeana",
    "claims_in",
    "denies_copyright",
    "grants_nothing",
    "is_status",
    "kind_of_right",
    "leaves_room_for",
    "meets",
    "rights_uri",
    "strictest",
]

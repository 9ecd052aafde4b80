"""Chooses what stands in for the lidoRecID of a record that has none."""

from collections.abc import Sequence

from lido2rdf.diagnostics import Diagnostic, Kind
from lido2rdf.lido.model import Record, Text

MISSING_RECORD_ID = Kind("warning", "missing-record-id")


def substitute_id(record: Record) -> tuple[str, Diagnostic]:
    candidates: dict[str, Sequence[Text]] = {
        "recordID": record.local_ids,
        "objectPublishedID": record.published_ids,
        "workID": [id for place in record.work.repositories for id in place.work_ids],
        "recordInfoID": [id for info in record.infos for id in info.ids],
        "recordInfoLink": [link for info in record.infos for link in info.links],
    }
    for name, values in candidates.items():
        if values:
            message = f"The record has no lidoRecID, so its {name} stands in. Export one."
            return values[0].value, MISSING_RECORD_ID.at(message)
    message = (
        "The record has no lidoRecID and no other identifier, so its URIs depend on its "
        "content and change with every edit. Export a lidoRecID."
    )
    return record.content_digest, MISSING_RECORD_ID.at(message)

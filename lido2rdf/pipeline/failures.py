"""Sorts exceptions into messages: those that cost one record, and those that end the run."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from lido2rdf.diagnostics import Diagnostic, Kind, Lido2RdfError, RecordError
from lido2rdf.sources import RawRecord

INTERNAL_ERROR = Kind("error", "internal-error")


def why_rejected(error: Exception, raw: RawRecord) -> Diagnostic:
    """What concerns the whole run is raised again."""
    if isinstance(error, RecordError):
        return error.diagnostic
    if isinstance(error, Lido2RdfError | MemoryError):
        raise error
    message = (
        f"The record was left out because of a fault in lido2rdf or a plug-in ({error!r}). "
        "Please report it, with the record that `convert --rejects` saves."
    )
    return raw.error(INTERNAL_ERROR, message).diagnostic


@contextmanager
def full_temporary_folder_explained() -> Iterator[None]:
    try:
        yield
    except sqlite3.OperationalError as error:
        raise Lido2RdfError(
            f"The run's temporary files cannot be written ({error}). Free some disk space, or "
            "name another folder in TMPDIR (TMP on Windows)."
        ) from None

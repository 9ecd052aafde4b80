"""Keeps write-protected files, which renaming and deleting would pass over."""

import os
import stat
from pathlib import Path

from lido2rdf.diagnostics import Lido2RdfError


def refuse_write_protected(path: Path) -> None:
    """The mode counts even for an administrator, whom the system would let through."""
    if path.exists() and not (path.stat().st_mode & stat.S_IWUSR and os.access(path, os.W_OK)):
        raise Lido2RdfError(
            f"{path} is write-protected, so it was left as it is. Write somewhere else, or lift "
            "the protection."
        )

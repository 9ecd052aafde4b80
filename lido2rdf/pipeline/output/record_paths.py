"""Gives each record the path of its URI, where every file system can have that."""

import hashlib
import re
from urllib.parse import quote

from lido2rdf.diagnostics import Kind, Notify
from lido2rdf.pipeline.temp_database import temp_database

RENAMED_FILE = Kind("warning", "renamed-file")

ELSEWHERE = "_elsewhere"
"""The folder for the records whose URI does not begin with the base."""
RENAMED = "_renamed"

_LONGEST_PATH, _LONGEST_HINT = 200, 60
_SCHEME = re.compile(r"^[A-Za-z][\w+.-]*:(?://)?")
_PORTABLE = re.compile(r"[\w~(),+=@-](?:[\w~(),+=@.-]*[\w~(),+=@-])?", re.ASCII)
# Windows keeps these names for devices. A folder must not have the name of a file.
_UNFIT = re.compile(r"(?i)(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?|.*\.json")


class RecordPaths:
    def __init__(self, base: str, notify: Notify) -> None:
        self._base = quote(base, safe=bytes(range(128)))
        self._notify = notify
        self._taken = temp_database("CREATE TABLE taken (path PRIMARY KEY) WITHOUT ROWID")

    def of(self, uri: str) -> str:
        """A relative path in ASCII, which differs from all earlier ones by more than its case."""
        is_ours = uri.startswith(self._base)
        rest = uri[len(self._base) :] if is_ours else f"{ELSEWHERE}/{_SCHEME.sub('', uri)}"
        if not rest or rest.endswith("/"):
            rest += "index"
        names = rest.split("/")
        is_fit = all(_PORTABLE.fullmatch(name) and not _UNFIT.fullmatch(name) for name in names)
        if is_fit and len(rest) <= _LONGEST_PATH and self._take(path := f"{rest}.json"):
            return path
        hint, digest = re.sub(r"[^A-Za-z0-9]+", "_", rest)[-_LONGEST_HINT:], uri
        while True:
            digest = hashlib.sha256(digest.encode()).hexdigest()[:16]
            if self._take(path := f"{RENAMED}/{hint}_{digest}.json"):
                break
        if is_ours:
            message = (
                f"Not every file system can have a file for {uri}, so its record is {path}. "
                "Have the web server redirect to that."
            )
            self._notify(RENAMED_FILE.at(message))
        return path

    def _take(self, path: str) -> bool:
        query = "INSERT OR IGNORE INTO taken VALUES (?)"
        return bool(self._taken.execute(query, (path.lower(),)).rowcount)

    def close(self) -> None:
        self._taken.close()

"""The members of a tar archive, in one pass."""

import tarfile
from collections.abc import Iterator
from typing import IO

from lido2rdf.sources.streams import Stream


def tar_members(stream: Stream) -> Iterator[tuple[str, IO[bytes] | str]]:
    with tarfile.open(fileobj=stream, mode="r|") as archive:
        while member := archive.next():
            if member.isfile() and (content := archive.extractfile(member)):
                yield member.name, content

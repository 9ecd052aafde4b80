"""Reads the members of a tar archive, in one pass.

TarFile would keep every header in memory, drop the last bytes of a member that is cut short, and
take an archive that is cut between two members for a whole one.
"""

import re
import tarfile
from collections.abc import Iterator

from lido2rdf.sources.files.streams import CHUNK_BYTES, Member, Slice, Stream

_PAX_FIELD = re.compile(rb"(?m)^\d+ (path|size)=(.*)$")


def tar_members(stream: Stream) -> Iterator[Member]:
    extended: dict[bytes, bytes] = {}
    while any(block := stream.read_exactly(tarfile.BLOCKSIZE)):
        try:
            header = tarfile.TarInfo.frombuf(block, "utf-8", "replace")
            size = max(int(extended.get(b"size", header.size)), 0)
        except (tarfile.HeaderError, ValueError) as error:
            raise OSError(f"a header is not valid: {error}") from error
        content = Slice(stream, size)
        if header.type == tarfile.XHDTYPE:
            extended = dict(_PAX_FIELD.findall(content.read(CHUNK_BYTES)))
        elif header.type == tarfile.GNUTYPE_LONGNAME:
            extended = {b"path": content.read(CHUNK_BYTES).rstrip(b"\0")}
        else:
            path = extended.get(b"path", b"").decode("utf-8", "replace") or header.name
            extended = {}
            if header.isfile():
                yield path, content
        content.skip_rest()
        stream.read_exactly(-size % tarfile.BLOCKSIZE)
    # A compressed archive's checksum comes last.
    for _ in stream.chunks():
        pass

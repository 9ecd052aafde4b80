"""Reads the records of one unpacked file, or says in one sentence why it has none."""

from collections.abc import Iterator
from contextlib import suppress

from lido2rdf.diagnostics import Notify
from lido2rdf.sources import problems
from lido2rdf.sources.files import encodings, sniff
from lido2rdf.sources.files.deletions import Deletions
from lido2rdf.sources.files.streams import Stream, damage_errors
from lido2rdf.sources.records.cutter import Cutter
from lido2rdf.sources.records.raw_record import RawRecord

_EXPORT_SUFFIXES = (".xml", ".lido", ".xml.gz", ".xml.bz2", ".xml.xz", ".zip", ".tar.gz", ".tgz")


def document_records(
    deletions: Deletions, stream: Stream, name: str, notify: Notify, named: bool
) -> Iterator[RawRecord]:
    """`named` says that the user asked for this very file, not for its folder or archive."""
    wide, head = _encoding_and_head(stream)
    promised = named or name.lower().endswith(_EXPORT_SUFFIXES)
    damage: list[Exception] = []

    def chunks() -> Iterator[bytes]:
        try:
            yield from encodings.narrowed(stream.chunks(), wide) if wide else stream.chunks()
        except damage_errors() as error:
            damage.append(error)

    if what := sniff.other_than_xml(head, name):
        # A file that cannot be read at all looks empty.
        if stream.head or any(chunks()) or not damage:
            report_no_lido(what, name, notify, named=promised)
        else:
            _report_damage(damage[0], name, notify)
        return

    content, left_out = encodings.with_line_feeds(chunks()), deletions.left_out
    if sniff.is_oai(head):
        content = deletions.without_withdrawn(content, name)
    cutter = Cutter(content, name, notify, known_utf8=bool(wide))
    yield from cutter
    if damage:
        _report_damage(damage[0], name, notify)
    elif cutter.records or deletions.left_out > left_out:
        cutter.report_truncation()
    elif cutter.is_cut_short and promised:
        root = f", with the root <{cutter.root}>" if cutter.root else ""
        report_no_lido(f"XML that is cut short or not well-formed{root}", name, notify, named=True)
    elif not cutter.refused:
        what = sniff.other_xml(cutter.root, head)
        if promised and not named:
            notify(problems.OTHER_XML.at(_skipped(what), name, topic=what))
        else:
            report_no_lido(what, name, notify, named=named)


def collect_deletions(
    deletions: Deletions, stream: Stream, name: str, notify: Notify, named: bool
) -> Iterator[RawRecord]:
    """Takes the place of `document_records` in the search ahead, and gives no records."""
    wide, head = _encoding_and_head(stream)
    if sniff.is_oai(head) and not sniff.other_than_xml(head, name):
        deletions.collect(encodings.with_line_feeds(_undamaged(stream, wide)), name)
    return iter(())


def _undamaged(stream: Stream, wide: str | None) -> Iterator[bytes]:
    with suppress(*damage_errors()):
        yield from encodings.narrowed(stream.chunks(), wide) if wide else stream.chunks()


def _encoding_and_head(stream: Stream) -> tuple[str | None, bytes]:
    wide = encodings.wide_encoding(stream.head)
    return wide, stream.head.decode(wide, "replace").encode() if wide else stream.head


def report_no_lido(what: str, name: str, notify: Notify, *, named: bool) -> None:
    if named:
        notify(problems.NO_LIDO.at(f"The file holds no LIDO record: it {_seems(what)}.", name))
    else:
        report_skipped(what, name, notify)


def report_skipped(what: str, name: str, notify: Notify) -> None:
    notify(problems.FILE_SKIPPED.at(_skipped(what), name, topic=what))


def _skipped(what: str) -> str:
    return f"It was skipped, as it {_seems(what)}."


def _seems(what: str) -> str:
    return "is empty" if what == "empty" else f"seems to be {what}"


def _report_damage(error: Exception, name: str, notify: Notify) -> None:
    if isinstance(error, EOFError):
        kind, problem = problems.FILE_TRUNCATED, "The file is cut short"
    else:
        kind, problem = problems.FILE_UNREADABLE, f"The file cannot be read to its end ({error})"
    notify(kind.at(f"{problem}, so records may be missing. Export or download it again.", name))

"""Reads and adds to the CSV in which a curator settles ambiguous names."""

import codecs
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, unquote

from lido2rdf.diagnostics import Kind, Lido2RdfError, Notify
from lido2rdf.link.authorities.rdf_entries import is_iri
from lido2rdf.link.candidates import Candidate
from lido2rdf.link.name_index import Name
from lido2rdf.link.name_keys import key
from lido2rdf.link.spreadsheets import Sheet, read_sheet
from lido2rdf.pipeline.output.files import whole_file
from lido2rdf.vocabulary.authorities import authority_of, identifier_iri

UNUSED_DECISION = Kind("warning", "unused-decision")

FORMAT = "lido2rdf review 1"
COLUMNS = (
    *("decision", "name", "context", "candidate name", "candidate details", "candidate"),
    *("reason", "kind", "field", "mentions", "score", "source", "uri", "format"),
)
_NEEDED = {"decision", "candidate", "uri"}
_YES = "yes|y|x|1|true|ok|accept|ja|j|wahr|waar|oui|vrai|si|sim|da|tak|ano|igen|kylla|jah|taip"
_NO = "no|n|0|false|reject|nein|falsch|nee|onwaar|non|faux|nao|nu|nie|ne|nem|nej|ei"
_MOST_CONTEXTS = 3


class Decision(NamedTuple):
    line: int
    candidate: str
    accepted: bool


class Review:
    def __init__(self, file: str) -> None:
        self._file = file
        self._listed: set[tuple[str, str]] = set()
        self._decisions: dict[str, list[Decision]] = defaultdict(list)
        self._used: set[str] = set()
        self._added: list[list[str]] = []
        self._original = self._data()
        self._start = self._original or codecs.BOM_UTF8 + ",".join(COLUMNS).encode() + b"\r\n"
        sheet = read_sheet(file, self._start, _NEEDED.issubset)
        if sheet is None:
            raise Lido2RdfError(
                f"{file}: this is no review file, as it lacks the columns decision, candidate and "
                "uri. Restore its header, or name a new file."
            )
        self._sheet: Sheet = sheet
        for line, cells in sheet.rows():
            self._read(line, dict(zip(sheet.header, map(str.strip, cells), strict=False)))

    def _data(self) -> bytes:
        try:
            return Path(self._file).read_bytes()
        except FileNotFoundError:
            return b""
        except OSError as error:
            raise Lido2RdfError(
                f"{self._file}: it cannot be read ({error.strerror}). Close it in other programs."
            ) from None

    def _read(self, line: int, row: dict[str, str]) -> None:
        place = f"{self._file}:{line}"
        if row.get("format", "").lower().startswith("lido2rdf") and row["format"].lower() != FORMAT:
            raise Lido2RdfError(
                f"{place}: the format is '{row['format']}', not '{FORMAT}'. Upgrade lido2rdf."
            )
        node, candidate = _portable(row["uri"]), _portable(row["candidate"])
        self._listed.add((node, candidate))
        if not row["decision"]:
            return
        answer = key(row["decision"])
        if answer not in f"{_YES}|{_NO}".split("|"):
            raise Lido2RdfError(
                f"{place}: the decision is '{row['decision']}'. Write yes or no, or leave it empty."
            )
        accepted = answer in _YES.split("|")
        if not node:
            raise Lido2RdfError(f"{place}: the uri is missing. Copy it from the name's other rows.")
        if accepted and not (is_iri(candidate) and candidate.startswith(("http", "urn:"))):
            raise Lido2RdfError(
                f"{place}: the candidate '{row['candidate']}' is no URI. Give one like "
                "http://www.wikidata.org/entity/Q5580."
            )
        for earlier in self._decisions[node]:
            if _contradict(earlier, Decision(line, candidate, accepted)):
                raise Lido2RdfError(
                    f"{place}: this contradicts line {earlier.line}. A name can be only one entry "
                    "of a source: clear one of the two decisions."
                )
        self._decisions[node].append(Decision(line, candidate, accepted))

    def settle(
        self, name: Name, links: list[Candidate], candidates: Iterable[Candidate]
    ) -> list[Candidate]:
        """The links that stand after the curator's decisions, which outrank the program's."""
        node = _portable(name.node[1:-1])
        self._used.add(node)
        known = {_canonical(each.uri): each for each in candidates}
        accepted = []
        for _, uri, is_accepted in self._decisions.get(node, ()):
            uri = _canonical(uri)
            if is_accepted:
                own = Candidate(_as_published(uri), "", "", Path(self._file).name, "", 0)
                accepted.append(known.get(uri, own)._replace(method="review", score=1.0))
                links = [each for each in links if _source(each.uri) != _source(uri)]
            else:
                links = [
                    each for each in links if uri not in map(_canonical, (each.uri, *each.also))
                ]
        return links + list({each.uri: each for each in accepted}.values())

    def is_decided(self, name: Name, candidates: Iterable[Candidate]) -> bool:
        """Whether one was accepted, or all were refused."""
        decisions = self._decisions.get(_portable(name.node[1:-1]), [])
        refused = {_canonical(each.candidate) for each in decisions}
        return bool(decisions) and (
            any(each.accepted for each in decisions)
            or all(_canonical(each.uri) in refused for each in candidates)
        )

    def add(self, name: Name, category: str, reason: str, candidate: Candidate | None) -> None:
        node, uri = _portable(name.node[1:-1]), _portable(candidate.uri if candidate else "")
        if (node, uri) in self._listed:
            return
        self._listed.add((node, uri))
        contexts = dict.fromkeys(
            filter(None, (str(each) for each, _ in name.contexts.most_common()))
        )
        row = {
            "name": name.usual.labels[0].text,
            "context": " / ".join(list(contexts)[:_MOST_CONTEXTS]),
            "candidate": uri,
            "reason": reason,
            "kind": category,
            "field": " ".join(name.fields),
            "mentions": str(name.contexts.total()),
            "uri": node,
            "format": FORMAT,
        }
        if candidate:
            row["candidate name"], row["candidate details"] = candidate.label, candidate.about
            # With a decimal point, some locales would show a date.
            row["score"], row["source"] = f"{candidate.score:.0%}", candidate.source
        self._added.append([row.get(column, "") for column in self._sheet.header])

    def save(self, notify: Notify) -> None:
        for node, decisions in self._decisions.items():
            if node not in self._used:
                message = (
                    f"No name in these records has the URI {node}, so the decision is unused. "
                    "Use the same records and --base as when the row was written."
                )
                notify(UNUSED_DECISION.at(message, self._file, decisions[0].line))
        if self._original and not self._added:
            return
        if self._data() != self._original:
            raise Lido2RdfError(
                f"{self._file}: it was edited during the run. Run the command again."
            )
        with whole_file(self._file) as stream:
            stream.write(self._start.removesuffix(b"\x1a") + self._sheet.encoded(self._added))


def _portable(uri: str) -> str:
    """In ASCII, which survives whatever encoding the file is saved in."""
    return "".join(each if each.isascii() else quote(each) for each in uri)


def _canonical(uri: str) -> str:
    """A curator may paste the address of an entry's page."""
    uri = _portable(uri)
    if (outside := identifier_iri(uri)) and authority_of(outside):
        return outside
    return uri.replace("https://dbpedia.org/", "http://dbpedia.org/").replace(
        "//dbpedia.org/page/", "//dbpedia.org/resource/"
    )


def _as_published(uri: str) -> str:
    """DBpedia's URIs have their letters unescaped."""
    return unquote(uri) if "dbpedia.org/resource/" in uri and is_iri(unquote(uri)) else uri


def _source(uri: str) -> str:
    return authority_of(uri) or uri.rstrip("/").rpartition("/")[0]


def _contradict(one: Decision, other: Decision) -> bool:
    first, second = _canonical(one.candidate), _canonical(other.candidate)
    if first == second:
        return one.accepted != other.accepted
    return one.accepted and other.accepted and _source(first) == _source(second)
